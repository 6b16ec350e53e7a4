package sitesview

import (
	"context"
	"slices"

	"netrel/internal/lists"
	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/doc"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/explain/sites"
)

// maintenancePane lists what is left while each part is out, and says whether the marked parts may be out at once.
type maintenancePane struct {
	env     *document.Env
	figures *figures
	list    widget.List
	rows    []solver.Maintenance
	err     error
	// marked holds the parts for one night's work, and together what they leave, once that is known.
	marked   []model.Part
	together *solver.Maintenance

	seen                 doc.Revision
	listJob, togetherJob *work.Job
}

func newMaintenancePane(env *document.Env, f *figures) *maintenancePane {
	p := &maintenancePane{env: env, figures: f, listJob: env.Runner.NewJob(), togetherJob: env.Runner.NewJob()}
	p.list.Chosen = p.mark
	return p
}

func (p *maintenancePane) sync() {
	now, net, options := p.env.Doc.Revision(), p.figures.net, p.env.Options
	if now == p.seen {
		return
	}
	if now.Problem != p.seen.Problem {
		p.marked = nil // Their indices may now mean other parts.
	}
	p.seen, p.rows, p.err, p.list.Len = now, nil, nil, 0
	p.listJob.Cancel()
	if p.checkTogether(); net == nil {
		return
	}
	p.listJob.Compute(func(ctx context.Context, post work.Post) {
		list, err := solver.Maintain(ctx, net, options)
		list = sites.MostHarmfulFirst(net, list)
		post(func() {
			p.rows, p.err = list, work.Explain(err)
			p.list.SetLen(len(list))
		})
	})
}

func (p *maintenancePane) checkTogether() {
	p.together = nil
	p.togetherJob.Cancel()
	if len(p.marked) == 0 {
		return
	}
	net, parts, options := p.figures.net, slices.Clone(p.marked), p.env.Options
	p.togetherJob.Compute(func(ctx context.Context, post work.Post) {
		m, err := solver.MaintainTogether(ctx, net, parts, options)
		post(func() {
			if err != nil {
				p.env.Refuse("%s", say.Sentence(work.Explain(err).Error()))
				return
			}
			p.together = &m
		})
	})
}

func (p *maintenancePane) keys() []widget.Key {
	keys := []widget.Key{{Press: "space enter", Hint: "mark", Help: "mark the part, to see whether the marked ones may be out in the same night", Do: p.mark}}
	if len(p.marked) > 0 {
		keys = append(keys, widget.Key{Press: "esc", Hint: "unmark", Help: "unmark all parts", Do: func() {
			p.marked = nil
			p.checkTogether()
		}})
	}
	return slices.Concat(keys, []widget.Key{{Press: "/", Hint: "find", Help: "find a part", Do: p.find}}, p.list.Keys("part"))
}

func (p *maintenancePane) find() {
	parts := lists.Map(p.rows, func(m solver.Maintenance) model.Part { return m.Parts[0] })
	pickPart(p.env, "Find part", parts, func(i int) { p.list.Cursor = i })
}

func (p *maintenancePane) mark() {
	if len(p.rows) == 0 {
		p.env.Refuse("No part is listed yet.")
		return
	}
	part := p.rows[p.list.Cursor].Parts[0]
	if i := slices.Index(p.marked, part); i >= 0 {
		p.marked = slices.Delete(p.marked, i, i+1)
	} else {
		p.marked = append(p.marked, part)
	}
	p.checkTogether()
}

// shown returns the maintenance that the details are of: that of the marked parts, else that under the cursor.
func (p *maintenancePane) shown() *solver.Maintenance {
	if len(p.marked) > 0 || len(p.rows) == 0 {
		return p.together
	}
	return &p.rows[p.list.Cursor]
}

func (p *maintenancePane) drawList(c canvas.Canvas) {
	net, note := p.figures.net, "most harmful first"
	if len(p.marked) > 0 {
		note = text.Count(len(p.marked)) + " marked · " + note
	}
	switch c = c.Box("Maintenance", note, true); {
	case p.err != nil:
		c.Notice(say.Sentence(p.err.Error()))
		return
	case p.listJob.Running():
		p.env.Busy(c, "Taking each part out in turn…")
		return
	case len(p.rows) == 0:
		c.Notice("No part is in service.")
		return
	}
	count := func(n int, ink theme.Style) canvas.Span {
		if n == 0 {
			return canvas.S("–", theme.Ghost)
		}
		return canvas.S(text.Count(n), ink)
	}
	p.list.DrawTable(c, true, widget.Table{
		widget.Text("", func(i int) canvas.Span {
			if slices.Contains(p.marked, p.rows[i].Parts[0]) {
				return canvas.S("*", theme.Mark|theme.Bold)
			}
			return canvas.S(" ", theme.Plain)
		}),
		widget.Names("out of service", func(i int) canvas.Span {
			return canvas.S(say.PartName(net, p.rows[i].Parts[0]), theme.Plain)
		}),
		widget.Figures("R left", func(i int) canvas.Span { return canvas.S(say.R(p.rows[i].Evaluation), theme.Plain) }),
		widget.Figures("cut off", func(i int) canvas.Span { return count(len(p.rows[i].CutOff), theme.Bad) }),
		widget.Figures("customers", func(i int) canvas.Span {
			if !sites.HasCustomers(net) || p.rows[i].CutOff == nil {
				return canvas.Span{}
			}
			return canvas.S(text.Cost(sites.CustomersCutOff(net, p.rows[i])), theme.Bad)
		}).Optional(1),
		widget.Figures("single points", func(i int) canvas.Span { return count(len(p.rows[i].SinglePoints), theme.Warn) }),
	})
}

func (p *maintenancePane) drawDetails(c canvas.Canvas) {
	net, m, title := p.figures.net, p.shown(), "While it is out"
	if len(p.marked) > 0 {
		title = "While the marked parts are out"
	}
	if c = c.Box(title, "", false).Inset(1, 0); m == nil {
		return
	}
	lost, points := canvas.S("nobody", theme.Good), canvas.S("none", theme.Good)
	if m.CutOff != nil {
		lost = canvas.S(say.NodeNames(net, m.CutOff, c.H), theme.Bad)
	}
	if m.SinglePoints != nil {
		points = canvas.S(say.PartNames(net, m.SinglePoints, c.H*c.W/80), theme.Warn)
	}
	y := c.Paragraph(0, canvas.S(say.PartNames(net, m.Parts, 3), theme.Bold))
	measure := canvas.S(say.MeasureHeading(net, c.W*2/3)+": ", theme.Dim)
	y = c.Paragraph(y, measure, canvas.S("R "+say.R(m.Evaluation), theme.Plain))
	y = c.Paragraph(y, canvas.S("Cut off: ", theme.Dim), lost)
	c.Paragraph(y, canvas.S("New single points of failure: ", theme.Dim), points)
}

func (p *maintenancePane) decorate(s *drawing.Scene) (focus []int) {
	net := p.figures.net
	if m := p.shown(); m != nil {
		for _, part := range m.SinglePoints {
			markPart(s, net, part, theme.Warn)
		}
		for _, part := range m.Parts {
			markPart(s, net, part, theme.Mark)
		}
		for _, v := range m.CutOff {
			s.Nodes[v].Set(drawing.CutOffGlyph, theme.Bad|theme.Bold, drawing.Notable)
		}
	}
	if len(p.rows) > 0 {
		focus = markPart(s, net, p.rows[p.list.Cursor].Parts[0], theme.Accent)
	}
	return focus
}

func (p *maintenancePane) status() []canvas.Span {
	m, question := p.shown(), "May it be out? "
	if m == nil {
		return nil
	}
	if len(m.Parts) > 1 {
		question = "May they be out in the same night? "
	}
	ink := theme.Good
	if len(sites.NewlyCutOff(*m)) > 0 {
		ink = theme.Bad
	} else if m.SinglePoints != nil {
		ink = theme.Warn
	}
	return []canvas.Span{canvas.S(question, theme.Bold), canvas.S(sites.Verdict(p.figures.net, *m), ink)}
}
