package narrate

import (
	"fmt"
	"strings"

	"netrel/internal/text"
	"netrel/solver"
)

// vectorDigits is the most digits of a source vector that a sentence holds.
const vectorDigits = 24

// Digits explains a source vector.
const Digits = "0 never built, 1 present, 2 deleted, 3 contracted"

// Twin returns the source vector under which CEM's memo holds a minor: its 2 becomes a 0.
func Twin(source string) string { return strings.ReplaceAll(source, "2", "0") }

func lookUpSentence(m solver.Minor) string {
	same := fmt.Sprintf("Look-up: deleted (2) is as good as never built (0), so this is G%s", Vector(Twin(m.Source), vectorDigits))
	switch {
	case m.R.P() == 0:
		return same + ". That is not in the memo, which would have kept it for this look-up unless it was disconnected. So R = 0."
	case m.Uses == 0:
		return fmt.Sprintf("%s. The memo gives R = %s, and frees the entry after this last use.", same, Value(m.R))
	}
	return fmt.Sprintf("%s. The memo gives R = %s, and keeps it for %s.", same, Value(m.R), text.Plural(m.Uses, "more look-up"))
}

// Savings compares the work of CEM so far with that of SCEM, which factors every design afresh.
func Savings(step solver.Step) string {
	saved := text.Count(step.SCEM-step.Work.Relnet) + " saved"
	if step.SCEM < step.Work.Relnet {
		saved = text.Count(step.Work.Relnet-step.SCEM) + " more, on loops"
	}
	return fmt.Sprintf("CEM has met %s (RELNET), SCEM %s: %s. It has stored %s (MEMNET), at most %s at once (MAX-M).",
		text.Plural(step.Work.Relnet, "network"), text.Count(step.SCEM), saved, text.Count(step.Work.Memnet), text.Count(step.Work.MaxM))
}

// Vector writes a source vector in brackets. One of more than most digits is cut to
// those round the last edge that was deleted or contracted.
func Vector(source string, most int) string {
	if len(source) <= most {
		return "[" + source + "]"
	}
	start := min(max(0, strings.LastIndexAny(source, "23")+3-most), len(source)-most)
	part := source[start : start+most]
	if start > 0 {
		part = "…" + part[1:]
	}
	if start+most < len(source) {
		part = part[:len(part)-1] + "…"
	}
	return "[" + part + "]"
}
