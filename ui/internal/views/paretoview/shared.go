package paretoview

import (
	"cmp"
	"fmt"
	"slices"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/frontier"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/explain/states"
)

// A costRange is the points from an anchor to the selected one, with the edges that their designs share.
type costRange struct {
	anchor int
	// first and last are its ends, in order.
	first, last int
	frontier.Consensus
}

// toggleRange starts a range that reaches from the selected point to the next in the list, or ends the range.
func (v *View) toggleRange() {
	switch {
	case v.costs != nil:
		v.costs = nil
	case v.stale():
		v.env.Refuse("The front is not up to date yet.")
	case len(v.front.Points) < 2:
		v.env.Refuse("The front has only one point.")
	default:
		v.costs = &costRange{anchor: v.selected}
		if v.list.Cursor+1 < v.list.Len {
			v.list.Move(1)
		} else {
			v.list.Move(-1)
		}
	}
}

// extendRange makes the range reach to the selected point.
func (v *View) extendRange() {
	if r := v.costs; r != nil {
		r.first, r.last = min(r.anchor, v.selected), max(r.anchor, v.selected)
		r.Consensus = frontier.Agree(v.front.Points[r.first:r.last+1], states.Optional(v.env.Doc.Net()))
	}
}

func (v *View) rangeWords() string {
	return text.Cost(v.front.Points[v.costs.first].Cost) + " to " + text.Cost(v.front.Points[v.costs.last].Cost)
}

// rangeScene draws the edges that every design of the range holds as solid lines, and those that some hold as dashes.
func (v *View) rangeScene() drawing.Scene {
	net := v.env.Doc.Net()
	design := v.design()
	for _, e := range v.costs.Sometimes {
		design[e] = true
	}
	scene := drawing.Of(net.WithDesign(design), v.env.Layout)
	if len(scene.Edges) == 0 {
		return scene
	}
	for _, e := range v.costs.Always {
		scene.Edges[e].Set(canvas.Solid, theme.Good, "", drawing.Normal)
	}
	for _, e := range v.costs.Sometimes {
		label := ""
		if len(v.costs.Sometimes) <= manyChanges {
			label = model.EdgeID(e)
		}
		scene.Edges[e].Set(canvas.Dashed, theme.Warn, label, drawing.Notable)
	}
	return scene
}

func (v *View) rangeStatus() []canvas.Span {
	r := v.costs
	if r.Points == 0 {
		return []canvas.Span{canvas.S("Every design of this range has R 0. → widens it.", theme.Warn)}
	}
	// Where ties are not counted, a point shows one of its designs, and another might differ.
	every := " in every best design"
	if v.point().Ties == 0 {
		every = " at every point"
	}
	return []canvas.Span{
		canvas.S(v.rangeWords()+": ", theme.Accent),
		canvas.S(text.Plural(len(r.Always), "edge")+every, theme.Good), canvas.S(", ", theme.Plain),
		canvas.S(fmt.Sprint(len(r.Sometimes), " in some"), theme.Warn), canvas.S(fmt.Sprint(", ", len(r.Never), " in none"), theme.Plain),
		canvas.S(" · "+text.Plural(r.Points, "point"), theme.Dim),
	}
}

// nameShared lists the edges of the range by name.
func (v *View) nameShared() {
	if v.costs == nil {
		if v.toggleRange(); v.costs == nil {
			return
		}
	}
	net, r := v.env.Doc.Net(), v.costs
	var sections []dialog.Section
	add := func(heading string, edges []int, withShare bool) {
		section := dialog.Section{Heading: fmt.Sprintf("%s (%d)", heading, len(edges))}
		for _, e := range edges {
			words := say.Ends(net, e) + ", cost " + say.EdgeCost(net.Edges[e], theme.Plain).Text
			if withShare {
				words += fmt.Sprintf(", in %.0f%%", min(max(100*r.Share[e], 1), 99))
			}
			section.Entries = append(section.Entries, dialog.Entry{Term: model.EdgeID(e), Text: words})
		}
		if len(edges) > 0 {
			sections = append(sections, section)
		}
	}
	byShare := slices.SortedStableFunc(slices.Values(r.Sometimes), func(a, b int) int { return cmp.Compare(r.Share[b], r.Share[a]) })
	// The two lists that leave something to decide are usually short, so they come first.
	add("In some", byShare, true)
	add("In none", r.Never, false)
	add("In every one", r.Always, false)
	if sections == nil {
		v.env.Refuse("Every design of this range has R 0.")
		return
	}
	v.env.Dialogs.Show("Edges of the best designs from "+v.rangeWords(), sections...)
}
