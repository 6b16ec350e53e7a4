package networks

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/networks/internal/draft"
)

// A DoubtError refuses a file that has two plausible readings, which give
// different networks. Its message has several lines, each safe to print: the
// doubt, the first rows of the file, and the remedy.
type DoubtError struct {
	// Setting is the field of [Options] that settles the doubt, such as "Ends".
	Setting string
	// Answers are the likely values of that field. There may be none.
	Answers []string

	message error
}

func (e *DoubtError) Error() string {
	if e.message == nil {
		return e.remedy().Error()
	}
	return e.message.Error()
}

// Unwrap returns the same message, which carries its settings as data.
func (e *DoubtError) Unwrap() error { return e.message }

func newDoubtError(doubt *draft.Doubt, question error, rows [][]string) *DoubtError {
	e := &DoubtError{Setting: doubt.Setting, Answers: doubt.Answers}
	var table string
	for _, line := range alignRows(rows) {
		table += line + "\n"
	}
	e.message = setting.Errorf("%v\n%s%v", setting.Cleaned(question), table, e.remedy())
	return e
}

// remedy names the setting, with each of the likely answers.
func (e *DoubtError) remedy() error {
	needsQuotes := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_,", r)
	}
	choices := setting.Errorf("%v", setting.Option(e.Setting))
	for i, answer := range e.Answers {
		if strings.ContainsFunc(answer, needsQuotes) {
			answer = strconv.Quote(answer)
		}
		choice := setting.Setting{Field: e.Setting, Value: answer}
		if i == 0 {
			choices = setting.Errorf("%v", choice)
		} else {
			choices = setting.Errorf("%v or %v", choices, choice)
		}
	}
	return setting.Errorf("To settle it, give %v.", choices)
}

// alignRows sets the first rows in columns, below the columns' numbers.
func alignRows(rows [][]string) []string {
	const mostRows, mostColumns, widest = 6, 10, 20
	rows = rows[:min(len(rows), mostRows)]
	if len(rows) == 0 {
		return nil
	}
	lines := make([]string, 1+len(rows))
	for column := range mostColumns {
		cells, width := make([]string, len(lines)), 0
		for i, row := range rows {
			if column < len(row) {
				cells[0] = "[" + strconv.Itoa(column+1) + "]"
				cells[1+i] = runewidth.Truncate(text.Clean(row[column]), widest, "…")
				width = max(width, len(cells[0]), runewidth.StringWidth(cells[1+i]))
			}
		}
		for i, cell := range cells {
			lines[i] += "  " + runewidth.FillRight(cell, width)
		}
	}
	for i, line := range lines {
		lines[i] = strings.TrimRight("  "+line, " ")
	}
	return lines
}
