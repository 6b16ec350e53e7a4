// Package latex turns netrel's sentences and equations into LaTeX.
package latex

import (
	"regexp"
	"strings"
	"sync"

	"netrel/internal/text"
)

var escapes = strings.NewReplacer(`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`, "[", "{[}", "]", "{]}",
	"–", "--", "−", "$-$", "×", `$\times$`, "·", `$\cdot$`, "≤", `$\le$`, "…", `\ldots{}`)

// Text escapes a sentence, so that a name from a file is only text.
func Text(s string) string { return escapes.Replace(text.Clean(s)) }

var (
	// mathToken matches, in turn: the p of a named node, a number with an exponent, and a letter with its subscript.
	mathToken = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`p\(node (.*)\) =|(\d)e(-\d+)|\b([pqe])(\d+)|G([0-9a-z…\[\]]+)`)
	})
	operators = strings.NewReplacer("−", "-", "×", `\times`, "·", ` \cdot `, "≤", `\le`, "…", `\ldots `, "?", "{?}")
)

// Math turns an equation such as "p6 = p1·p4" into the inside of a formula.
func Math(s string) string {
	var out strings.Builder
	end := 0
	for _, at := range mathToken().FindAllStringSubmatchIndex(s, -1) {
		group := func(i int) string { return s[at[2*i]:at[2*i+1]] }
		out.WriteString(operators.Replace(s[end:at[0]]))
		switch end = at[1]; {
		case at[2] >= 0:
			out.WriteString(`p_{\mbox{\scriptsize ` + Text(group(1)) + "}} =")
		case at[4] >= 0:
			out.WriteString(group(2) + ` \cdot 10^{` + group(3) + "}")
		case at[8] >= 0:
			out.WriteString(group(4) + "_{" + group(5) + "}")
		default:
			out.WriteString("G_{" + operators.Replace(group(6)) + "}")
		}
	}
	return out.String() + operators.Replace(s[end:])
}
