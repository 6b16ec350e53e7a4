// Package remedy words the errors and notes of solver and networks for people: each
// setting that one carries becomes its flag. Every such message passes through here before it is shown.
package remedy

import (
	"strings"
	"unicode"

	"netrel/internal/setting"
	"netrel/networks"
)

// irregular holds the flags that are not simply their field's name in lower case with dashes.
var irregular = map[string]string{"Length": "--p-from-length", "MTTR": "--mttr"}

// Flag writes a setting as a flag: the field DefaultP is --default-p. The value may be empty.
func Flag(field, value string) string {
	flag, is := irregular[field]
	if !is {
		flag = "-"
		for _, r := range field {
			if unicode.IsUpper(r) {
				flag += "-"
			}
			flag += string(unicode.ToLower(r))
		}
	}
	return strings.TrimSpace(flag + " " + value)
}

// Message returns the message of an error, with a flag for each setting that it carries.
func Message(err error) string {
	return setting.Word(err, func(s setting.Setting) string { return Flag(s.Field, s.Value) })
}

// Error returns an error that has that message, and wraps err.
func Error(err error) error { return worded{err} }

type worded struct{ err error }

func (w worded) Error() string { return Message(w.err) }

func (w worded) Unwrap() error { return w.err }

// WordNotes gives the notes of a file that has just been read a flag for each setting that they carry.
func WordNotes(file *networks.File) { file.Notes = file.NotesWith(Flag) }
