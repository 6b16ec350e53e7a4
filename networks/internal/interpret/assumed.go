package interpret

import (
	"slices"
	"strings"

	"netrel/model"
)

// assumedNames are the words in a file for the bits of a [model.Assumption], from the lowest.
var assumedNames = []string{"p", "cost", "length"}

// AssumedText writes which of an edge's values were made up, as in "p cost".
func AssumedText(a model.Assumption) string {
	var names []string
	for bit, name := range assumedNames {
		if a&(1<<bit) != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, " ")
}

// parseAssumed undoes AssumedText, and passes over any other word.
func parseAssumed(text string) (a model.Assumption) {
	for word := range strings.FieldsSeq(text) {
		if bit := slices.Index(assumedNames, word); bit >= 0 {
			a |= 1 << bit
		}
	}
	return a
}
