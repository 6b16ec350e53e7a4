package sitesview

import (
	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/explain/sites"
)

func (p *sitePane) drawList(c canvas.Canvas) {
	f := p.figures
	c = c.Box("Sites", orderNames[p.order]+" · "+f.source(), !p.onCauses)
	if f.explainEmpty(c) {
		return
	}
	net, hasCustomers := f.net, sites.HasCustomers(f.net)
	of := func(cell func(solver.Site) string) func(int) canvas.Span {
		return func(row int) canvas.Span { return canvas.S(cell(p.rows[row]), f.ink()) }
	}
	table := widget.Table{
		widget.Text("", func(row int) canvas.Span { return p.sign(p.rows[row]) }),
		widget.Text("site", of(func(site solver.Site) string { return canvas.Truncate(net.Nodes[site.Node].Name(), max(12, c.W/3)) })),
		widget.Figures("nines", of(func(site solver.Site) string { return sites.Nines(site.Evaluation) })),
		widget.Figures("down a year", func(row int) canvas.Span {
			downtime := canvas.S(sites.Downtime(p.rows[row].Evaluation), f.ink())
			return say.Guessed(downtime, f.assumed > 0 && p.rows[row].Unreliability > 0)
		}),
		widget.Figures("change", func(row int) canvas.Span {
			before, known := siteIn(f.before, p.rows[row].Node)
			if !known || !f.comparable() {
				return canvas.Span{}
			}
			change := sites.Change(before.Unreliability, p.rows[row].Unreliability)
			return canvas.S(change, changeInk(change))
		}).Optional(1),
		widget.Figures("outages", of(sites.Outages)).Optional(2),
	}
	if hasCustomers && (c.W >= 84 || p.order == byCustomerMinutes) {
		table = append(table, widget.Figures("customers", of(func(site solver.Site) string { return text.Cost(net.Nodes[site.Node].Weight()) })).Optional(3))
	}
	// The last column is the main cause, in the room that the figures leave.
	longest := 0
	for _, node := range net.Nodes {
		longest = max(longest, len(node.Name()))
	}
	room := max(8, c.W-min(longest, max(12, c.W/3))-9*(len(table)-2)-5)
	p.list.DrawTable(c, !p.onCauses, append(table, widget.Names("hangs on", func(row int) canvas.Span {
		causes := p.diagnoses.causes[p.rows[row].Node]
		if len(causes) == 0 {
			return canvas.Span{}
		}
		if causes[0].Part == (model.Part{Kind: model.NodeKind, Index: p.rows[row].Node}) {
			return canvas.S("itself", theme.Dim)
		}
		return canvas.S(canvas.Truncate(briefly(net, causes, room), room), theme.Dim)
	})))
}

// briefly names the main cause in full if that fits w cells, and else by its id, with the next if that is close.
func briefly(net *model.Network, causes []solver.Cause, w int) string {
	if name := say.PartName(net, causes[0].Part); canvas.Width(name) <= w {
		return name
	}
	words := say.ShortName(net, causes[0].Part)
	if len(causes) > 1 && 2*causes[1].Share > causes[0].Share {
		if both := words + ", " + say.ShortName(net, causes[1].Part); canvas.Width(both) <= w {
			return both
		}
	}
	return words
}

func (p *sitePane) sign(site solver.Site) canvas.Span {
	switch standing := sites.StandingOf(p.figures.net, site); {
	case site.Unreliability == 1:
		return canvas.S(string(drawing.CutOffGlyph), theme.Bad|theme.Bold)
	case p.figures.net.Nodes[site.Node].Core:
		return canvas.S(string(coreGlyph), theme.Mark)
	case standing == sites.Misses:
		return canvas.S("!", theme.Bad|theme.Bold)
	case standing == sites.Unsure:
		return canvas.S("?", theme.Warn)
	}
	return canvas.S(" ", theme.Plain)
}

func (p *sitePane) drawDetails(c canvas.Canvas) {
	net, causes := p.figures.net, p.causes()
	if len(p.rows) == 0 {
		c.Box("Hangs on", "", false)
		return
	}
	c = c.Box(canvas.Truncate(net.Nodes[p.selected].Name(), c.W-16)+" hangs on", "share of its downtime", p.onCauses)
	_, known := p.diagnoses.causes[p.selected]
	switch q := p.rows[p.list.Cursor].Unreliability; {
	case len(causes) > 0:
	case p.diagnoses.err != nil:
		c.Notice(say.Sentence(p.diagnoses.err.Error()))
	case !known:
		p.env.Busy(c, "Working it out…")
	case q == 1:
		c.Notice("Nothing: it is cut off already.")
	default:
		c.Notice("Nothing: no part that can fail cuts it off.")
	}
	if len(causes) == 0 {
		return
	}
	p.causeList.DrawTable(c, p.onCauses, widget.Table{
		widget.Names("part", func(i int) canvas.Span {
			return canvas.S(say.PartName(net, causes[i].Part), p.figures.ink())
		}),
		widget.Figures("share", func(i int) canvas.Span {
			return say.Guessed(canvas.S(shareOf(causes[i]), p.figures.ink()), hasAssumedP(net, causes[i].Part))
		}),
		widget.Bars(func(i int) (float64, theme.Style) { return causes[i].Share, theme.Heat(causes[i].Share) }),
	})
}

func hasAssumedP(net *model.Network, part model.Part) bool {
	return part.Kind == model.EdgeKind && net.Edges[part.Index].Assumed&model.AssumedP != 0
}

func (p *sitePane) decorate(s *drawing.Scene) []int {
	if len(p.rows) == 0 {
		return nil
	}
	const marked, leastShare = 4, 0.1
	focus := []int{p.selected}
	for i, cause := range p.causes() {
		if p.onCauses && i == p.causeList.Cursor {
			focus = append(focus, markPart(s, p.figures.net, cause.Part, theme.Accent)...)
		} else if !p.onCauses && i < marked && cause.Share >= leastShare {
			markPart(s, p.figures.net, cause.Part, theme.Warn)
		}
	}
	if fix := p.diagnoses.fix; fix != nil {
		s.Edges = append(s.Edges, drawing.Edge{U: fix.Edge.Source, V: fix.Edge.Target, Pen: canvas.Dashed, Style: theme.Good, Label: "fix", Rank: drawing.Notable})
	}
	node := &s.Nodes[p.selected]
	node.Rank, node.LabelStyle = drawing.Selected, theme.Accent|theme.Bold|theme.Reverse
	return focus
}

// markPart draws a part's edges thick and its nodes bold, and returns the nodes that it touches.
func markPart(s *drawing.Scene, net *model.Network, part model.Part, ink theme.Style) (touched []int) {
	switch i := part.Index; {
	case part.Kind == model.GroupKind:
		for _, member := range topology.Members(net.Groups[i]) {
			touched = append(touched, markPart(s, net, member, ink)...)
		}
	case part.Kind == model.NodeKind:
		s.Nodes[i].Set(s.Nodes[i].Glyph, ink|theme.Bold, drawing.Notable)
		touched = []int{i}
	case !net.Edges[i].Off:
		s.Edges[i].Set(canvas.Thick, ink, model.EdgeID(i), drawing.Notable)
		touched = []int{s.Edges[i].U, s.Edges[i].V}
	}
	return touched
}

// status says why the selected site is down, and what would help it most.
func (p *sitePane) status() []canvas.Span {
	if len(p.rows) == 0 {
		return nil
	}
	net, site := p.figures.net, p.rows[p.list.Cursor]
	spans := []canvas.Span{canvas.S(net.Nodes[site.Node].Name(), theme.Bold)}
	switch causes := p.causes(); {
	case site.Unreliability == 1:
		spans = append(spans, canvas.S(" is cut off from the core.", theme.Bad))
	case !site.Exact():
		spans = append(spans, canvas.S(" is down for "+sites.Range(site.Evaluation)+" a year, at 99%.", theme.Warn))
	case len(causes) > 0:
		blame := ": " + say.PartName(net, causes[0].Part) + " causes " + shareOf(causes[0]) + " of its downtime."
		spans = append(spans, canvas.S(blame, theme.Plain))
	default:
		spans = append(spans, canvas.S(" is down for "+sites.Downtime(site.Evaluation)+" a year.", theme.Plain))
	}
	if fix := p.diagnoses.fix; fix != nil {
		spans = append(spans, canvas.S(" Best fix: ", theme.Plain),
			say.Guessed(canvas.S(say.EndsOf(net, fix.Edge)+" saves "+say.Roughly(fix.Exact)+text.Downtime(fix.Gain), theme.Good),
				fix.Edge.Assumed&model.AssumedP != 0),
			canvas.S(" for ", theme.Plain), say.EdgeCost(fix.Edge, theme.Plain))
	}
	return spans
}

func shareOf(cause solver.Cause) string { return say.Roughly(cause.Exact) + text.Percent(cause.Share) }
