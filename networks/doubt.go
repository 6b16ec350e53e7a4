package networks

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"

	"netrel/internal/text"
)

// A DoubtError refuses a file that has two plausible readings, which give
// different networks. Its message has several lines, each safe to print: the
// doubt, the first rows of the file, and the remedy.
type DoubtError struct {
	// Setting is the field of [Options] that settles the doubt, such as "Ends".
	Setting string
	// Answers are the likely values of that field. There may be none.
	Answers []string

	question string
	rows     [][]string
}

func (e *DoubtError) Error() string {
	lines := append([]string{text.Clean(e.question)}, alignRows(e.rows)...)
	var remedies []string
	for _, answer := range e.Answers {
		if strings.ContainsFunc(answer, func(r rune) bool {
			return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_,", r)
		}) {
			answer = strconv.Quote(answer)
		}
		remedies = append(remedies, "Options."+e.Setting+" "+answer)
	}
	if remedies == nil {
		remedies = []string{"Options." + e.Setting}
	}
	return strings.Join(append(lines, fmt.Sprintf("To settle it, give %s.", strings.Join(remedies, " or "))), "\n")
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
