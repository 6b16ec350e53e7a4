package explore

import (
	"context"
	"math"
	"slices"

	"netrel/internal/text"
	"netrel/model"
	"netrel/networks"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
)

// loosePane lists the ends of a map's lines that reach nothing, the narrowest miss first.
type loosePane struct {
	env  *document.Env
	job  *work.Job
	list widget.List
	// ends belong to the document's shape with this revision.
	ends  []networks.LooseEnd
	shape int
}

const looseGlyph = '○'

func newLoosePane(env *document.Env) *loosePane {
	return &loosePane{env: env, job: env.Runner.NewJob(), shape: -1}
}

func (p *loosePane) sync() {
	if shape, net := p.env.Doc.Revision().Shape, p.env.Doc.Net(); shape != p.shape {
		p.shape, p.ends = shape, nil
		p.job.Start(func(_ context.Context, post work.Post) {
			ends := networks.LooseEnds(net)
			post(func() {
				p.ends = ends
				p.list.SetLen(len(ends))
			})
		})
	}
}

func (p *loosePane) selected() (networks.LooseEnd, bool) {
	if p.list.Cursor >= len(p.ends) {
		return networks.LooseEnd{}, false
	}
	return p.ends[p.list.Cursor], true
}

func (p *loosePane) keys() []widget.Key {
	on := func(act func(node int)) func() {
		return func() {
			if end, ok := p.selected(); ok {
				act(end.Node)
			} else {
				p.env.Refuse("There is no loose end.")
			}
		}
	}
	return slices.Concat([]widget.Key{
		{Press: "a enter", Hint: "join", Help: "add an edge from the loose end", Do: on(func(v int) { edit.AddEdge(p.env, v, false) })},
		{Press: "x delete", Hint: "delete", Help: "delete the loose end and its edge", Do: on(func(v int) { edit.DeleteNode(p.env, v) })},
	}, p.list.Keys("loose end"))
}

func (p *loosePane) decorate(s *drawing.Scene) []int {
	end, ok := p.selected()
	if !ok {
		return nil
	}
	dimEdges(s)
	for _, other := range p.ends {
		s.Nodes[other.Node].Set(looseGlyph, theme.Warn|theme.Bold, drawing.Notable)
	}
	if !math.IsInf(end.Gap, 1) {
		highlightPart(s, p.env, end.Nearest, theme.Mark)
	}
	return highlightPart(s, p.env, model.Part{Kind: model.NodeKind, Index: end.Node}, theme.Warn)
}

// miss words what a loose end comes nearest to, and how near.
func (p *loosePane) miss(end networks.LooseEnd) (nearest, gap string) {
	if math.IsInf(end.Gap, 1) {
		return "nothing", ""
	}
	return say.PartName(p.env.Doc.Net(), end.Nearest), text.Distance(end.Gap)
}

func (p *loosePane) draw(c canvas.Canvas, focused bool) {
	c = c.Box("Loose ends", "narrowest gap first", focused)
	switch {
	case p.job.Running() && p.ends == nil:
		p.env.Busy(c, "Looking for loose ends…")
		return
	case len(p.ends) == 0:
		c.Notice("No loose ends. They are where a line of a map stops short of every point and every other line.")
		return
	}
	p.list.DrawTable(c, focused, widget.Table{
		widget.Names("end", func(i int) canvas.Span { return canvas.S(p.env.Doc.Net().Nodes[p.ends[i].Node].Name(), theme.Plain) }).Tight(),
		widget.Names("nearest", func(i int) canvas.Span { nearest, _ := p.miss(p.ends[i]); return canvas.S(nearest, theme.Plain) }),
		widget.Figures("gap", func(i int) canvas.Span { _, gap := p.miss(p.ends[i]); return canvas.S(gap, theme.Warn) }),
	})
}

func (p *loosePane) status() []canvas.Span {
	end, ok := p.selected()
	if !ok || math.IsInf(end.Gap, 1) {
		return nil
	}
	nearest, gap := p.miss(end)
	return []canvas.Span{
		canvas.S("The line stops ", theme.Plain), canvas.S(gap, theme.Warn), canvas.S(" from "+nearest+".", theme.Plain),
		canvas.S(" If they do meet, add an edge, or open the map with a wider --snap.", theme.Dim),
	}
}
