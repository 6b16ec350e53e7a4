package explore

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"netrel/internal/lists"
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
)

// A weakPoint is a minimal cut, with what its failure does.
type weakPoint struct {
	solver.Cut
	// cutOff and notDiverse are as [topology.CutOffBy] returns them.
	cutOff, notDiverse []int
}

// downtime writes the downtime a year that the cut causes.
func (w weakPoint) downtime() string { return text.Downtime(say.Unreliability(w.Cut)) }

func findWeakPoints(ctx context.Context, net *model.Network, n int, options solver.Options) ([]weakPoint, error) {
	cuts, err := solver.Cuts(ctx, net, n, options)
	points := make([]weakPoint, len(cuts))
	for i, cut := range cuts {
		points[i].Cut = cut
		points[i].cutOff, points[i].notDiverse = topology.CutOffBy(net, cut.Parts()...)
	}
	return points, err
}

// weakPane ranks the cuts of edges, nodes and groups by the downtime that they cause.
type weakPane struct {
	ranking[weakPoint]
	// part is the selected part of the cut under the cursor, on which Space, p, + and − act. Its index is −1 before there is one.
	part model.Part
}

func newWeakPane(env *document.Env) *weakPane {
	p := &weakPane{ranking[weakPoint]{env: env, find: findWeakPoints, most: 100, subject: env.Doc.Net}, model.Part{Index: -1}}
	p.list.Moved = func() {
		if cut, ok := p.selected(); ok {
			p.selectPart(cut.Parts()[0])
		}
	}
	return p
}

func (p *weakPane) selectPart(part model.Part) {
	if p.part = part; part.Kind == model.EdgeKind {
		p.env.Doc.Selected = part.Index
	}
}

// sync keeps the selected part within the cut under the cursor. Where a change
// of its p moves the cut in the list, the cursor goes with it.
func (p *weakPane) sync() {
	p.ranking.sync()
	holds := func(w weakPoint) bool { return slices.Contains(w.Parts(), p.part) }
	if cut, ok := p.selected(); !ok || holds(cut) {
		return
	}
	if i := slices.IndexFunc(p.items, holds); i >= 0 {
		p.list.Cursor = i
	} else {
		p.list.Move(-p.list.Len)
	}
}

func (p *weakPane) keys() []widget.Key {
	env := p.env
	onCut := func(act func(parts []model.Part)) func() {
		return func() {
			if cut, ok := p.selected(); ok {
				act(cut.Parts())
			} else {
				env.Refuse("No weak point is listed.")
			}
		}
	}
	// A held key must not wait for the list, so the part counts for as long as it exists.
	onPart := func(act func([]model.Part)) func() {
		return func() {
			if len(p.items) == 0 && !(p.job.Running() && slices.Contains(env.Doc.Net().Parts(), p.part)) {
				env.Refuse("No weak point is listed.")
				return
			}
			act([]model.Part{p.part})
		}
	}
	next := func(by int) func() {
		return onCut(func(parts []model.Part) { p.selectPart(parts[(slices.Index(parts, p.part)+by+len(parts))%len(parts)]) })
	}
	return slices.Concat([]widget.Key{
		{Press: "space", Hint: "try its loss", Help: "switch the selected part of the cut off, or back on", Do: func() {
			if slices.Contains(env.Doc.Net().Parts(), p.part) && (len(p.items) > 0 || env.Doc.Net().Off(p.part)) {
				edit.SwitchPart(env, p.part)
			} else {
				env.Refuse("No weak point is listed.")
			}
		}},
		{Press: "left h", Hint: "part", Help: "select another part of the cut", Name: "previous part of the cut", Do: next(-1)},
		{Press: "right l", Name: "next part of the cut", Do: next(1)},
	}, probabilityKeys(env, "the selected part of the cut", onPart), []widget.Key{
		{Press: "m enter", Hint: "mark", Help: "mark the parts of the cut, to change or to group them", Do: onCut(func(parts []model.Part) {
			env.Doc.Mark(true, parts...)
			env.Say("Marked %s. In their list, + raises their p and esc unmarks.", say.PartNames(env.Doc.Net(), parts, 3))
		})},
	}, p.list.Keys("cut"))
}

func (p *weakPane) decorate(s *drawing.Scene) []int {
	cut, ok := p.selected()
	if !ok {
		return nil
	}
	dimEdges(s)
	for _, v := range cut.cutOff {
		s.Nodes[v].Set(drawing.CutOffGlyph, theme.Bad, drawing.Notable)
	}
	var nodes []int
	for _, part := range cut.Parts() {
		nodes = append(nodes, highlightPart(s, p.env, part, theme.Bad)...)
	}
	return nodes
}

// guessed marks a figure of a cut that holds an edge whose p is assumed.
func (p *weakPane) guessed(cut weakPoint, figure string) canvas.Span {
	return say.Guessed(canvas.S(figure, theme.Plain), say.Assumed(p.env.Doc.Net(), cut.Edges, model.AssumedP) != nil)
}

// share writes how much of the design's unreliability a cut's failure accounts for.
func (p *weakPane) share(cut weakPoint) string {
	live := p.env.Live
	if live.Stale || live.Now.Unreliability == 0 {
		return "…"
	}
	return say.Roughly(live.Now.Exact()) + text.Percent(say.Share(cut.Cut, live.Now.Evaluation))
}

// kinds says what a cut is made of, as in "e3!", "e2+e3", "node" or "group+e7".
func kinds(cut weakPoint) canvas.Span {
	var words []string
	for _, part := range cut.Parts() {
		if words = append(words, part.Kind.String()); part.Kind == model.EdgeKind {
			words[len(words)-1] = model.EdgeID(part.Index)
		}
	}
	switch {
	case len(words) == 1:
		return canvas.S(words[0]+"!", theme.Warn|theme.Bold)
	case len(words) > 3:
		return canvas.S(strconv.Itoa(len(words))+" parts", theme.Bold)
	}
	return canvas.S(strings.Join(words, "+"), theme.Bold)
}

func (p *weakPane) draw(c canvas.Canvas, focused bool) {
	net, note := p.env.Doc.Net(), "worst first"
	if bridges := len(model.Design(p.env.Live.Bridges).Edges()); bridges > 0 {
		note = text.Plural(bridges, "bridge") + " · " + note
	}
	c = c.Box("Weak points", note, focused)
	none := "No failure of any parts would add to the downtime."
	if p.env.Live.AllLost() {
		none = "The terminals are apart already. u undoes the last change."
	}
	if p.explainEmpty(c, none) {
		return
	}
	p.list.DrawTable(c, focused, widget.Table{
		widget.Text("", func(i int) canvas.Span { return kinds(p.items[i]) }),
		widget.Names("what fails together", func(i int) canvas.Span {
			names := lists.Map(p.items[i].Parts(), func(part model.Part) string { return name(net, part) })
			if len(p.items[i].notDiverse) > 0 {
				return canvas.S(names[0]+": not diverse", theme.Warn)
			}
			return canvas.S(strings.Join(names, ", "), theme.Plain)
		}),
		widget.Figures("chance", func(i int) canvas.Span {
			return p.guessed(p.items[i], text.Figure(p.items[i].Probability, 2))
		}).Optional(2),
		widget.Figures("a year", func(i int) canvas.Span { return p.guessed(p.items[i], p.items[i].downtime()) }),
		widget.Figures("share", func(i int) canvas.Span { return canvas.S(p.share(p.items[i]), theme.Plain) }),
		widget.Bars(func(i int) (float64, theme.Style) {
			share := say.Unreliability(p.items[i].Cut) / say.Unreliability(p.items[0].Cut)
			return share, theme.Heat(share)
		}),
	})
}

func (p *weakPane) status() []canvas.Span {
	cut, ok := p.selected()
	if !ok {
		return nil
	}
	net, parts := p.env.Doc.Net(), cut.Parts()
	spans := []canvas.Span{canvas.S("Losing ", theme.Plain)}
	for i, part := range parts {
		switch {
		case part == p.part:
			selected := canvas.S(say.ShortName(net, part), theme.Accent|theme.Bold|theme.Reverse)
			spans = append(spans, selected, canvas.S(" + ", theme.Plain))
		case i < 4:
			spans = append(spans, canvas.S(say.ShortName(net, part), theme.Bold), canvas.S(" + ", theme.Plain))
		case i == 4:
			spans = append(spans, canvas.S("…", theme.Bold), canvas.S(" + ", theme.Plain))
		}
	}
	return append(spans[:len(spans)-1],
		canvas.S(" cuts off ", theme.Plain), canvas.S(say.NodeNames(net, cut.cutOff, 2), theme.Bad),
		canvas.S(": "+cut.downtime()+" a year, "+p.share(cut)+" of all downtime.", theme.Plain),
		notDiverseNote(net, cut.notDiverse), say.CaveatOn(net, cut.Edges, model.AssumedP))
}
