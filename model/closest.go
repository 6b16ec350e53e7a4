package model

import "strings"

// ClosestName returns the name that a mistyped one most likely stands for, or "" if none is close.
func ClosestName(typed string, names []string) string {
	want := []rune(strings.ToLower(typed))
	if len(want) == 0 || len(want) > 100 {
		return ""
	}
	best, least := "", min(len(want), 2+len(want)/4)
	for _, name := range names {
		have := []rune(strings.ToLower(name))
		d := least
		if len(want) >= 3 && strings.HasPrefix(string(have), string(want)) {
			d = 1
		} else if len(have) < len(want)+least && len(want) < len(have)+least {
			d = distance(want, have)
		}
		if d < least {
			best, least = name, d
		}
	}
	return best
}

// distance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func distance(a, b []rune) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, last, row = last, row, older
		row[0] = i + 1
		for j := range b {
			change := last[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, row[j]+1, last[j+1]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
