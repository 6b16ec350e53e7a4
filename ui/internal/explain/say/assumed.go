package say

import (
	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
)

// Guessed gives a figure the one mark of a value that was made up, or that rests on one: a question mark, in the warning ink.
func Guessed(figure canvas.Span, guessed bool) canvas.Span {
	if guessed {
		return canvas.S(figure.Text+"?", theme.Warn)
	}
	return figure
}

// EdgeP writes an edge's p, marked if it is assumed.
func EdgeP(edge model.Edge, ink theme.Style) canvas.Span {
	return Guessed(canvas.S(P(edge.P), ink), edge.Assumed&model.AssumedP != 0)
}

// EdgeCost writes an edge's cost, marked if it is assumed, or "built" if the edge is fixed.
func EdgeCost(edge model.Edge, ink theme.Style) canvas.Span {
	if edge.Fixed {
		return canvas.S("built", theme.Dim)
	}
	return Guessed(canvas.S(text.Cost(edge.Cost), ink), edge.Assumed&model.AssumedCost != 0)
}

// Assumed returns those of the edges that have any of the given values assumed. A fixed edge's cost shapes no answer, so it does not count.
func Assumed(net *model.Network, edges []int, values model.Assumption) (assumed []int) {
	for _, e := range edges {
		has := net.Edges[e].Assumed & values
		if has != 0 && (has != model.AssumedCost || !net.Edges[e].Fixed) {
			assumed = append(assumed, e)
		}
	}
	return assumed
}

// Caveat returns a sentence for the end of an answer that rests on these edges,
// such as " Assumed: p of e3, cost of e3 and e5.", or nothing if all their values were given.
func Caveat(net *model.Network, edges []int) canvas.Span {
	return CaveatOn(net, edges, model.AssumedP|model.AssumedCost)
}

// CaveatOn is [Caveat] for an answer that rests on some of the values only.
func CaveatOn(net *model.Network, edges []int, values model.Assumption) canvas.Span {
	words, joint := "", " Assumed: "
	for _, value := range []struct {
		name string
		is   model.Assumption
	}{{"p", model.AssumedP}, {"cost", model.AssumedCost}} {
		if assumed := Assumed(net, edges, value.is&values); len(assumed) > 3 {
			words, joint = words+joint+value.name+" of "+text.Plural(len(assumed), "edge"), ", "
		} else if len(assumed) > 0 {
			words, joint = words+joint+value.name+" of "+EdgeIDs(assumed, 3), ", "
		}
	}
	if words == "" {
		return canvas.Span{}
	}
	return canvas.S(words+".", theme.Warn)
}
