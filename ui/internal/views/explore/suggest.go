package explore

import (
	"slices"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/views/view"
)

// suggestPane ranks edges that are not there yet by their gain in R for their cost.
type suggestPane struct {
	ranking[solver.Suggestion]
	// candidates holds the edges that the pane has added, off. assumed counts those that the ranking takes to be on.
	candidates []model.Edge
	assumed    int
}

func newSuggestPane(env *view.Env) *suggestPane {
	p := &suggestPane{}
	p.ranking = ranking[solver.Suggestion]{env: env, find: solver.Suggest, most: 20, subject: p.withCandidates}
	p.list.Chosen = p.add(false)
	return p
}

// withCandidates returns the network with the pane's candidates on. Were they left
// off, each next suggestion would only mend the same weak point in another way.
func (p *suggestPane) withCandidates() *model.Network {
	net := p.env.Doc.Net().Clone()
	p.assumed = 0
	for e, edge := range net.Edges {
		if edge.Off && slices.ContainsFunc(p.candidates, func(c model.Edge) bool { return c.Source == edge.Source && c.Target == edge.Target }) {
			net.Edges[e].Off = false
			p.assumed++
		}
	}
	return net
}

func (p *suggestPane) add(off bool) func() {
	return func() {
		suggestion, ok := p.selected()
		if !ok {
			p.env.Refuse("There is no suggestion to add.")
			return
		}
		if suggestion.Edge.Off = off; off {
			p.candidates = append(p.candidates, suggestion.Edge)
		}
		edit.Add(p.env, suggestion.Edge)
	}
}

func (p *suggestPane) keys() []widget.Key {
	return slices.Concat([]widget.Key{
		{Press: "enter", Hint: "add", Help: "add the edge, on", Do: p.add(false)},
		{Press: "space", Hint: "add as candidate", Help: "add the edge, off, for a search to choose", Do: p.add(true)},
	}, p.list.Keys("suggestion"))
}

func (p *suggestPane) decorate(s *drawing.Scene) []int {
	suggestion, ok := p.selected()
	if !ok {
		return nil
	}
	s.Edges = append(s.Edges, drawing.Edge{U: suggestion.Edge.Source, V: suggestion.Edge.Target})
	return view.Highlight(s, len(s.Edges)-1, theme.Good, "[new]")
}

func (p *suggestPane) name(s solver.Suggestion) string {
	nodes := p.env.Doc.Net().Nodes
	return nodes[s.Edge.Source].Name() + "–" + nodes[s.Edge.Target].Name()
}

func (p *suggestPane) draw(c canvas.Canvas, focused bool) {
	note := "by gain for the cost"
	if p.assumed > 0 {
		note = "on top of " + text.Plural(p.assumed, "candidate")
	}
	c = c.Box("Suggested edges", note, focused)
	if p.explainEmpty(c, "No one new edge would raise R.") {
		return
	}
	p.list.DrawTable(c, focused, widget.Table{
		widget.Names("new edge", func(i int) canvas.Span { return canvas.S(p.name(p.items[i]), theme.Plain) }),
		widget.Figures("p", func(i int) canvas.Span { return view.EdgeP(edit.Guessed(p.items[i].Edge), theme.Plain) }).Optional(2),
		widget.Figures("cost", func(i int) canvas.Span { return view.EdgeCost(edit.Guessed(p.items[i].Edge), theme.Plain) }),
		widget.Figures("saves a year", func(i int) canvas.Span {
			return view.Guessed(canvas.S(view.Roughly(p.items[i].Exact)+text.Downtime(p.items[i].Gain), theme.Good), true)
		}),
		widget.Figures("gain in R", func(i int) canvas.Span {
			return canvas.S(view.Roughly(p.items[i].Exact)+"+"+text.Figure(p.items[i].Gain, 2), theme.Good)
		}).Optional(1),
	})
}

func (p *suggestPane) status() []canvas.Span {
	s, ok := p.selected()
	if !ok {
		return nil
	}
	return []canvas.Span{
		canvas.S(p.name(s)+" would save ", theme.Plain), canvas.S(view.Roughly(s.Exact)+text.Downtime(s.Gain), theme.Good),
		canvas.S(" of downtime a year.", theme.Plain),
		canvas.S(" Assumed: its p, "+view.P(s.Edge.P)+", and its cost, from the other edges.", theme.Warn),
	}
}
