package optimizeview

import (
	"cmp"
	"slices"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/goal"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/explain/sites"
)

func (v *View) drawPlan(c canvas.Canvas, r *run) {
	c = c.Box("Plan", r.label()+" · tab: the search", true)
	p, words := v.plan, c.Inset(1, 0)
	if p.to == nil {
		c.Notice("The search has no design.")
		return
	}
	y := words.Paragraph(0, v.headline(r)...)
	if roomy := c.H >= 18; roomy {
		y = v.drawFigures(words.Sub(0, y+1, min(words.W, 48), 6), r, true) + y + 2
	} else {
		y += v.drawFigures(words.Sub(0, y, min(words.W, 48), 4), r, false)
	}
	if len(p.steps) == 0 {
		return
	}
	worth := "down a year"
	if r.req.Goal == model.EverySite {
		worth = sites.MeanOf(p.to)
	}
	inks, verbs := map[bool]theme.Style{true: theme.Good, false: theme.Bad}, map[bool]string{true: "build", false: "drop"}
	_, c = c.CutTop(y)
	if rows := len(p.steps) + 2; c.H > rows+3 {
		var rest canvas.Canvas
		c, rest = c.CutTop(rows)
		p.drawSiteGains(rest.Sub(1, 0, min(rest.W-2, 48), rest.H))
	}
	v.steps.DrawTable(c, true, widget.Table{
		widget.Text("", func(i int) canvas.Span { return canvas.S(verbs[p.steps[i].build], inks[p.steps[i].build]) }),
		widget.Text("", func(i int) canvas.Span { return canvas.S(model.EdgeID(p.steps[i].edge), theme.Dim) }).Optional(1),
		widget.Names("edge", func(i int) canvas.Span { return canvas.S(say.Ends(p.to, p.steps[i].edge), theme.Plain) }),
		widget.Figures("cost", func(i int) canvas.Span {
			cost := say.EdgeCost(p.to.Edges[p.steps[i].edge], theme.Plain)
			if !p.steps[i].build {
				cost.Text = "-" + cost.Text
			}
			return cost
		}),
		widget.Figures(worth, func(i int) canvas.Span {
			s, sign := p.steps[i], map[bool]string{true: "-", false: "+"}
			if !s.known {
				return canvas.S("…", theme.Ghost)
			}
			figure := canvas.S(say.Roughly(s.exact)+sign[s.build]+text.Downtime(s.worth), inks[s.build])
			return say.Guessed(figure, p.to.Edges[s.edge].Assumed&model.AssumedP != 0)
		}),
	})
}

// drawSiteGains lists the sites whose downtime changes, the largest gain first.
func (p plan) drawSiteGains(c canvas.Canvas) {
	before, after := p.before.sites.Sites, p.after.sites.Sites
	var changed []int
	for i := 0; i < len(after) && len(before) == len(after); i++ {
		if sites.Downtime(before[i].Evaluation) != sites.Downtime(after[i].Evaluation) {
			changed = append(changed, i)
		}
	}
	if changed == nil {
		return
	}
	gain := func(i int) float64 { return before[i].Unreliability - after[i].Unreliability }
	slices.SortStableFunc(changed, func(a, b int) int { return cmp.Compare(gain(b), gain(a)) })
	widget.Table{
		widget.Names("down a year", func(row int) canvas.Span { return canvas.S(p.to.Nodes[after[changed[row]].Node].Name(), theme.Plain) }),
		widget.Figures("before", func(row int) canvas.Span {
			return canvas.S(sites.Downtime(before[changed[row]].Evaluation), theme.Plain)
		}),
		widget.Figures("after", func(row int) canvas.Span { return canvas.S(sites.Downtime(after[changed[row]].Evaluation), theme.Bold) }),
	}.Draw(c, len(changed))
}

// headline says what the plan does, and how sure it is to be the best.
func (v *View) headline(r *run) []canvas.Span {
	p := v.plan
	var doings []string
	if len(r.best.Added) > 0 {
		doings = append(doings, "add "+say.NodeNames(p.to, r.best.Added, 1))
	}
	for i, edges := range [][]int{p.edges(true), p.edges(false)} {
		if edges != nil {
			doings = append(doings, [...]string{"build ", "drop "}[i]+text.Plural(len(edges), "edge"))
		}
	}
	if doings == nil {
		doings = []string{"change nothing"}
	}
	return []canvas.Span{canvas.S(say.Sentence(text.List(doings, 3))+" ", theme.Bold), r.verdict()}
}

// verdict says in a few words whether a better plan could exist.
func (r *run) verdict() canvas.Span {
	best := "the cheapest"
	if r.req.Goal == model.MostReliable {
		best = "the most reliable"
	}
	switch gap, bounded := goal.Gap(r.req, r.best); {
	case r.best.Optimal && r.restsOnGuesses():
		return canvas.S("Proved "+best+" only if the assumed values hold.", theme.Warn)
	case r.best.Optimal:
		return canvas.S("Proved "+best+".", theme.Good)
	case bounded:
		return canvas.S("Not proved: the best may be up to "+text.Percent(gap)+" better.", theme.Warn)
	}
	return canvas.S("Not proved "+best+".", theme.Warn)
}

// drawFigures sets the figures before and after side by side, and returns the rows that this takes.
func (v *View) drawFigures(c canvas.Canvas, r *run, all bool) int {
	p := v.plan
	var rows [][3]string
	row := func(name string, write func(figures) string) {
		if rows = append(rows, [3]string{name, "…", "…"}); p.evaluated {
			rows[len(rows)-1] = [3]string{name, write(p.before), write(p.after)}
		}
	}
	if r.req.Goal == model.EverySite {
		row("sites below target", func(f figures) string { return say.Roughly(f.sites.Exact) + text.Count(f.missing) })
		row(sites.MeanOf(p.to)+", a year", func(f figures) string { return sites.Downtime(f.whole) })
	} else {
		row("down a year", func(f figures) string { return sites.Downtime(f.whole) })
	}
	if all && r.req.Goal != model.EverySite {
		row("R", func(f figures) string { return say.R(f.whole) })
		row("nines", func(f figures) string { return sites.Nines(f.whole) })
	}
	rows = append(rows, [3]string{"cost", text.Cost(p.from.Cost()), text.Cost(p.to.Cost())})
	column := func(i int, ink theme.Style) func(int) canvas.Span {
		return func(row int) canvas.Span { return canvas.S(rows[row][i], ink) }
	}
	return widget.Table{
		widget.Text("", column(0, theme.Dim)),
		widget.Text("before", column(1, theme.Plain)),
		widget.Text("after", column(2, theme.Bold)),
	}.Draw(c, len(rows))
}
