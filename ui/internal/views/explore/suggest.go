package explore

import (
	"context"
	"slices"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/views/view"
)

// suggestPane ranks edges that the design lacks, by their gain in R for their cost or by the customer-minutes that they save.
type suggestPane struct {
	ranking[solver.Suggestion]
	aim solver.Aim
	// candidates holds the edges that the pane has added, off. takenAsOn counts those that the ranking takes to be on.
	candidates []model.Edge
	takenAsOn  int
}

func newSuggestPane(env *document.Env) *suggestPane {
	p := &suggestPane{}
	p.ranking = ranking[solver.Suggestion]{env: env, most: 20, subject: p.withCandidates}
	p.list.Chosen = p.add(false)
	p.aimAt(solver.ForNetwork)
	return p
}

// aimAt has the edges ranked anew for an aim.
func (p *suggestPane) aimAt(aim solver.Aim) {
	p.aim, p.seen, p.list.Cursor = aim, 0, 0
	p.find = func(ctx context.Context, net *model.Network, n int, options solver.Options) ([]solver.Suggestion, error) {
		return solver.SuggestEdges(ctx, net, n, solver.SuggestOptions{Options: options, Aim: aim, MarkAssumed: true})
	}
}

func (p *suggestPane) hasCore() bool { return topology.Core(p.env.Doc.Net()) != nil }

func (p *suggestPane) sync() {
	if p.aim == solver.ForCustomers && !p.hasCore() {
		p.aimAt(solver.ForNetwork)
	}
	p.ranking.sync()
}

func (p *suggestPane) changeAim() {
	switch {
	case p.aim == solver.ForCustomers:
		p.aimAt(solver.ForNetwork)
	case p.hasCore():
		p.aimAt(solver.ForCustomers)
	default:
		p.env.Refuse("Customer-minutes are lost when a site cannot reach the core, and there is no core yet. Choose it in Sites, view 6.")
	}
}

// withCandidates returns the network with the pane's candidates on. Were they left
// off, each next suggestion would only mend the same weak point in another way.
func (p *suggestPane) withCandidates() *model.Network {
	net := p.env.Doc.Net().Clone()
	p.takenAsOn = 0
	for e, edge := range net.Edges {
		if edge.Off && slices.ContainsFunc(p.candidates, func(c model.Edge) bool { return c.Source == edge.Source && c.Target == edge.Target }) {
			net.Edges[e].Off = false
			p.takenAsOn++
		}
	}
	return net
}

func (p *suggestPane) add(off bool) func() {
	return func() {
		s, ok := p.selected()
		switch {
		case !ok:
			p.env.Refuse("There is no suggestion to add.")
		case s.Exists && off:
			p.env.Refuse("%s is a candidate already. Enter switches it on.", model.EdgeID(s.Index))
		case s.Exists:
			p.env.Doc.Selected = s.Index
			edit.Toggle(p.env)
		default:
			if s.Edge.Off = off; off {
				p.candidates = append(p.candidates, s.Edge)
			}
			edit.Add(p.env, s.Edge)
		}
	}
}

func (p *suggestPane) keys() []widget.Key {
	rank := widget.Key{Press: "s", Help: "rank by gain for the cost, or by customer-minutes", Do: p.changeAim}
	if p.hasCore() {
		rank.Hint = "rank"
	}
	return slices.Concat([]widget.Key{
		{Press: "enter", Hint: "add", Help: "add the suggested edge, on", Do: p.add(false)},
		{Press: "space", Hint: "add as candidate", Help: "add the suggested edge, off, for a search to choose", Do: p.add(true)},
		rank,
	}, p.list.Keys("suggestion"))
}

func (p *suggestPane) decorate(s *drawing.Scene) []int {
	suggestion, ok := p.selected()
	switch {
	case !ok:
		return nil
	case suggestion.Exists:
		return view.Highlight(s, suggestion.Index, theme.Good, "[+"+model.EdgeID(suggestion.Index)+"]")
	}
	s.Edges = append(s.Edges, drawing.Edge{U: suggestion.Edge.Source, V: suggestion.Edge.Target})
	return view.Highlight(s, len(s.Edges)-1, theme.Good, "[new]")
}

func (p *suggestPane) name(s solver.Suggestion) string {
	net := p.env.Doc.Net()
	if s.Exists {
		return say.PartName(net, model.Part{Kind: model.EdgeKind, Index: s.Index})
	}
	return say.EndsOf(net, s.Edge)
}

// saving writes what an edge saves in a year: downtime, or a count of customer-minutes.
func (p *suggestPane) saving(s solver.Suggestion) canvas.Span {
	saved := text.Downtime(s.Gain)
	if p.aim == solver.ForCustomers {
		saved = text.Figure(s.MinutesSaved, 2)
	}
	return say.Guessed(canvas.S(say.Roughly(s.Exact)+saved, theme.Good), s.Edge.Assumed&model.AssumedP != 0)
}

func (p *suggestPane) draw(c canvas.Canvas, focused bool) {
	note, saves, gain := "by gain for the cost", "saves a year", "gain in R"
	if p.aim == solver.ForCustomers {
		note, saves, gain = "by customer-minutes saved", "minutes a year", "gain in mean R"
	}
	if p.takenAsOn > 0 {
		note = "on top of " + text.Plural(p.takenAsOn, "candidate")
	}
	c = c.Box("Suggested edges", note, focused)
	if p.explainEmpty(c, "No one new edge would raise R.") {
		return
	}
	p.list.DrawTable(c, focused, widget.Table{
		widget.Names("new edge", func(i int) canvas.Span { return canvas.S(p.name(p.items[i]), theme.Plain) }),
		widget.Figures("p", func(i int) canvas.Span { return say.EdgeP(p.items[i].Edge, theme.Plain) }).Optional(1),
		widget.Figures("cost", func(i int) canvas.Span { return say.EdgeCost(p.items[i].Edge, theme.Plain) }),
		widget.Figures(saves, func(i int) canvas.Span { return p.saving(p.items[i]) }),
		widget.Figures(gain, func(i int) canvas.Span {
			return canvas.S(say.Roughly(p.items[i].Exact)+"+"+text.Figure(p.items[i].Gain, 2), theme.Dim)
		}).Optional(2),
	})
}

func (p *suggestPane) status() []canvas.Span {
	s, ok := p.selected()
	if !ok {
		return nil
	}
	unit := " of downtime a year."
	caveat := canvas.S(" Assumed: its p, "+say.P(s.Edge.P)+", and its cost, from the other edges.", theme.Warn)
	if p.aim == solver.ForCustomers {
		unit = " customer-minutes a year."
	}
	if s.Exists {
		caveat = say.Caveat(p.env.Doc.Net(), []int{s.Index})
	}
	return []canvas.Span{canvas.S(p.name(s)+" would save ", theme.Plain), p.saving(s), canvas.S(unit, theme.Plain), caveat}
}
