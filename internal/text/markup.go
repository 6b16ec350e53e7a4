package text

import "strings"

var markdownEscaper = strings.NewReplacer(`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "<", "&lt;", ">", "&gt;",
	"&", "&amp;", "|", `\|`, "#", `\#`, "~", `\~`, "$", `\$`)

// Markdown returns s as one line that Markdown shows as written, also in a table.
func Markdown(s string) string { return markdownEscaper.Replace(Clean(s)) }

// Cell returns s as a CSV cell that no spreadsheet takes for a formula.
func Cell(s string) string {
	if s = Clean(s); strings.IndexAny(strings.TrimSpace(s), "=+-@") == 0 {
		return "'" + s
	}
	return s
}
