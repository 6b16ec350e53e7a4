package draft

import (
	"strconv"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/networks/internal/limit"
)

// An Error is a fault in a file. Line is 0 if it is in no one line.
type Error struct {
	Line    int
	message error
}

func (e *Error) Error() string { return e.message.Error() }

func (e *Error) Unwrap() error { return e.message }

// Errorf returns an [*Error]. Its message should give the value, then the remedy.
func Errorf[Line int | int32](line Line, format string, args ...any) error {
	return &Error{int(line), setting.Errorf(format, args...)}
}

// TooMany is the refusal of a file that is past a limit.
func TooMany(line, most int, things string) error {
	return Errorf(line, "the file is past the limit of %s %s: cut it down to the part that you need", text.Count(most), things)
}

// TooManyTogether is the refusal of a file with too many values of one thing.
func TooManyTogether(line int) error { return TooMany(line, limit.Together, "values in one place") }

// TooDeep is the refusal of a file that nests past the limit.
func TooDeep(line int) error {
	return Errorf(line, "the file is past the limit of nesting %d deep: flatten it", limit.Depth)
}

// Quote writes text from a file for a message: in quotes, without controls, and not too long.
func Quote(s string) string {
	const most = 60
	runes := 0
	for i := range s {
		if runes++; runes > most {
			return strconv.Quote(s[:i] + "…")
		}
	}
	return strconv.Quote(s)
}
