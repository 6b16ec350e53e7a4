package canvas

import (
	"strings"
	"unicode"
)

// plainer lists the symbols that each piece of ASCII stands for.
var plainer = [...][2]string{
	{"+", "╭╮╰╯┏┓┗┛┌┐└┘├┤┬┴┼✚"}, {"-", "─–—−╌┄"}, {"=", "━═"}, {"|", "│┃▏▎┆╎║"}, {"#", "█▉▊▋▌▐■▓▒"}, {":", "▍░"},
	{".", "·∙"}, {"~", "…≈"}, {"*", "●•★"}, {"o", "○◌◦°"}, {"@", "◆◉"}, {"%", "◇"}, {"x", "×✕✗✖"}, {"?", "□\ufffd"},
	{">", "▸▶›»"}, {"<", "◂◀‹«"}, {"^", "▲"}, {"v", "▼✓"}, {"/", "╱"}, {`\`, "╲"}, {`"`, "“”"}, {"'", "‘’′"},
	{"->", "→"}, {"<-", "←"}, {"up", "↑"}, {"down", "↓"}, {"<->", "↔"}, {">=", "≥"}, {"<=", "≤"}, {"!=", "≠"}, {"+-", "±"}, {"inf", "∞"}, {"{}", "∅"},
	{"u", "µ"}, {"a", "α"}, {"b", "β"}, {"d", "δΔ"}, {"sum", "Σ"}, {"0", "₀"}, {"1", "₁"}, {"2", "²₂"}, {"3", "³₃"},
}

// dots tells a dot that separates from one that multiplies. A dot that stands for itself, as in a legend, is written ∙.
var dots = strings.NewReplacer(" · ", " | ", "·R", "*R", "·p", "*p", "·q", "*q", "·2^", "*2^")

// ToASCII replaces the symbols in s. Other letters and digits stay, since they come from the user's own names.
func ToASCII(s string) string {
	var b strings.Builder
	for _, r := range dots.Replace(s) {
		if r < unicode.MaxASCII {
			b.WriteRune(r)
		} else {
			b.WriteString(plain(r))
		}
	}
	return b.String()
}

func plain(r rune) string {
	for _, pair := range plainer {
		if strings.ContainsRune(pair[1], r) {
			return pair[0]
		}
	}
	if unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) {
		return string(r)
	}
	return "*"
}
