package explore

import (
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/views/view"
)

// weakPane lists the minimal cuts of the design that are likeliest to fail.
type weakPane struct {
	ranking[solver.Cut]
	// chosen is the edge that the pane last selected, or −1.
	chosen int
}

func newWeakPane(env *view.Env) *weakPane {
	p := &weakPane{ranking[solver.Cut]{env: env, find: solver.Cuts, most: 100, subject: env.Doc.Net}, -1}
	p.list.Moved = func() {
		if cut, _ := p.selected(); len(cut.Edges) > 0 {
			env.Doc.Selected, p.chosen = cut.Edges[0], cut.Edges[0]
		}
	}
	return p
}

// sync keeps the selected edge, on which + and − act, within the cut under the cursor.
// Where a change of its p moves the cut in the list, the cursor goes with it.
func (p *weakPane) sync() {
	p.ranking.sync()
	holds := func(cut solver.Cut) bool { return slices.Contains(cut.Edges, p.env.Doc.Selected) }
	if cut, ok := p.selected(); !ok || holds(cut) {
		return
	}
	if i := slices.IndexFunc(p.items, holds); i >= 0 && p.env.Doc.Selected == p.chosen {
		p.list.Cursor = i
	} else {
		p.list.Move(-p.list.Len)
	}
}

func (p *weakPane) keys() []widget.Key {
	return slices.Concat([]widget.Key{{Press: "m enter", Hint: "mark its edges", Help: "mark the edges of the cut, to raise their p together", Do: func() {
		cut, ok := p.selected()
		if !ok {
			p.env.Refuse("There is no cut to mark.")
			return
		}
		for _, e := range cut.Edges {
			p.env.Doc.Mark(e, true)
		}
		p.env.Say("Marked %s. + raises their p; in the edge list, esc unmarks.", view.EdgeIDs(cut.Edges, 4))
	}}}, p.list.Keys("cut"))
}

// stranded returns the terminals that are lost when a cut fails.
func (p *weakPane) stranded(cut solver.Cut) []int {
	net := p.env.Doc.Net()
	design := net.Design()
	for _, e := range cut.Edges {
		design[e] = false
	}
	return topology.CutOff(net.WithDesign(design))
}

func (p *weakPane) decorate(s *drawing.Scene) []int {
	cut, ok := p.selected()
	if !ok {
		return nil
	}
	for e := range s.Edges {
		if s.Edges[e].Pen == canvas.Solid {
			s.Edges[e].Style = theme.Dim
		}
	}
	for _, v := range p.stranded(cut) {
		s.Nodes[v].Set(drawing.CutOffGlyph, theme.Bad, drawing.Notable)
	}
	var ends []int
	for _, e := range cut.Edges {
		ends = append(ends, view.Highlight(s, e, theme.Bad, "["+model.EdgeID(e)+"]")...)
	}
	return ends
}

// share writes how much of the design's unreliability a cut's failure accounts for.
func (p *weakPane) share(cut solver.Cut) string {
	live := p.env.Live
	if live.Stale || live.Now.Unreliability == 0 {
		return "…"
	}
	return view.Roughly(live.Now.Exact()) + text.Percent(min(1, cut.Probability/live.Now.Unreliability))
}

func (p *weakPane) draw(c canvas.Canvas, focused bool) {
	net, bridges := p.env.Doc.Net(), 0
	for _, is := range p.env.Live.Bridges {
		if is {
			bridges++
		}
	}
	c = c.Box("Weak points", text.Plural(bridges, "bridge")+" · likeliest cuts first", focused)
	none := "No set of edges that can fail parts the terminals."
	if len(p.env.Live.CutOff) > 0 {
		none = "The terminals are apart already. Switch edges on to join them."
	}
	if p.explainEmpty(c, none) {
		return
	}
	p.list.DrawTable(c, focused, widget.Table{
		widget.Names("edges that fail together", func(i int) canvas.Span {
			var ids, names []string
			for _, e := range p.items[i].Edges {
				ids, names = append(ids, model.EdgeID(e)), append(names, view.Ends(net, e))
			}
			if len(ids) == 1 {
				ids[0] += "!"
			}
			return canvas.S(strings.Join(ids, "+")+" "+strings.Join(names, ", "), theme.Plain)
		}),
		widget.Figures("chance", func(i int) canvas.Span { return canvas.S(text.Figure(p.items[i].Probability, 2), theme.Plain) }),
		widget.Figures("of Q", func(i int) canvas.Span { return canvas.S(p.share(p.items[i]), theme.Plain) }),
		widget.Bars(func(i int) (float64, theme.Style) {
			share := p.items[i].Probability / p.items[0].Probability
			return share, theme.Heat(share)
		}),
	})
}

func (p *weakPane) status() []canvas.Span {
	cut, ok := p.selected()
	if !ok {
		return nil
	}
	net := p.env.Doc.Net()

	return []canvas.Span{
		canvas.S("Losing "+view.EdgeIDs(cut.Edges, 4)+" cuts off ", theme.Plain),
		canvas.S(view.NodeNames(net, p.stranded(cut), 2), theme.Bad),
		canvas.S(": "+text.Downtime(cut.Probability)+" a year, "+p.share(cut)+" of all downtime.", theme.Plain),
	}
}
