package paretoview

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/document/doc"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/frontier"
	"netrel/ui/internal/explain/say"
)

// A few changed edges must show even on a large network, and a great many must not bury the design.
const fewChanges, manyChanges = 8, 30

// drawDesign draws how the selected point differs from the current design, or what the designs of a range share.
func (v *View) drawDesign(c canvas.Canvas) {
	v.drawing.Keyless = !v.swapped
	if v.costs != nil {
		v.drawing.Draw(c, "Shared edges", false, v.rangeScene(), nil)
		return
	}
	net, design := v.env.Doc.Net(), v.design()
	add, drop := say.Changes(net.Design(), design)
	scene := drawing.Of(net.WithDesign(design), v.env.Layout)
	if len(scene.Edges) == len(design) {
		scene.Compare(net.Design(), design)
		if len(add)+len(drop) <= fewChanges {
			for _, e := range slices.Concat(add, drop) {
				scene.Edges[e].Rank = drawing.Selected
			}
		} else if len(drop) > manyChanges {
			for _, e := range drop {
				scene.Edges[e].Label, scene.Edges[e].Hidden = "", len(drop) > 2*len(net.Nodes)
			}
		}
		// The keys that change p act on the selected edge, so it is named here too.
		if e := v.env.Doc.Selected; e < len(scene.Edges) && !slices.Contains(add, e) && !slices.Contains(drop, e) {
			scene.Edges[e].Set(scene.Edges[e].Pen, theme.Accent, model.EdgeID(e), drawing.Normal)
		}
	}
	v.drawing.Draw(c, "Point "+text.Count(v.selected+1)+": "+cmp.Or(countChanges(add, drop), "current"), false, scene, nil)
}

func (v *View) selectEdge(e int) {
	v.env.Doc.Selected = e
	v.env.Say("%s %s is selected: +, - and p change its p.", model.EdgeID(e), say.Ends(v.env.Doc.Net(), e))
}

// Status implements [view.View]. It says what adopting the selected point would do.
func (v *View) Status() []canvas.Span {
	switch {
	case !v.ready():
		return nil
	case v.env.Live.Front.Err != nil:
		return []canvas.Span{canvas.S(v.absence(), theme.Warn)}
	case v.stale():
		return []canvas.Span{canvas.S("These points are of the network before the last change. The new front is on its way.", theme.Warn)}
	case v.costs != nil:
		return v.rangeStatus()
	}
	net, p := v.env.Doc.Net(), v.point()
	title := "Point " + text.Count(v.selected+1)
	if p.Ties > 1 {
		title += fmt.Sprintf(", tie %s of %s", text.Count(v.tie+1), text.Count(p.Ties))
	}
	spans := []canvas.Span{canvas.S(title+": ", theme.Accent)}
	spans = append(spans, canvas.S("R "+frontier.Reliability(p, frontier.Digits(v.front.Points[max(0, v.selected-1):min(len(v.front.Points), v.selected+2)], 8)), theme.Bold), canvas.S(", "+text.Downtime(p.Unreliability)+" down a year", theme.Plain))
	if least := p.LeastUnreliability; least > 0 && least < p.Unreliability*(1-1e-9) {
		spans = append(spans, canvas.S(" (no design of this cost has under "+text.Downtime(least)+")", theme.Warn))
	}
	caveat := say.Caveat(net, v.design().Edges())
	add, drop := say.Changes(net.Design(), v.design())
	if len(add)+len(drop) == 0 {
		return append(spans, canvas.S(" · the current design.", theme.Dim), caveat)
	}
	change := p.Cost - net.Cost()
	if math.Abs(change) <= 1e-12*p.Cost {
		change = 0
	}
	spans = append(spans, canvas.S(", cost "+text.Signed(text.Cost(change)), theme.Plain))
	name := func(edges []int) string {
		if len(add)+len(drop) > 2 {
			return say.EdgeIDs(edges, 4)
		}
		return say.PartNames(net, doc.Parts(model.EdgeKind, edges...), 2)
	}
	if len(add) > 0 {
		spans = append(spans, canvas.S(" · ", theme.Dim), canvas.S("add "+name(add), theme.Good))
	}
	if len(drop) > 0 {
		spans = append(spans, canvas.S(" · ", theme.Dim), canvas.S("drop "+name(drop), theme.Bad))
	}
	return append(spans, canvas.S(".", theme.Plain), caveat)
}
