// Package shade holds the colours by which pictures and maps show how much a part matters.
package shade

// Colours go from what matters least to what matters most.
var Colours = [...]string{"#7f9cc9", "#2f9c8a", "#e08a1e", "#d0201a"}

// The colours of edges that are off, of those to build, and of what has no figure.
const (
	Off   = "#a9afba"
	Build = "#8a2be2"
	Plain = "#5c6370"
)

// Of returns the index in [Colours] for a value, as a share of the largest.
func Of(share float64) (index int) {
	for _, least := range [...]float64{0.1, 0.35, 0.7} {
		if share >= least {
			index++
		}
	}
	return index
}
