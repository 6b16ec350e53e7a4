package optimizeview

import (
	"slices"
	"strconv"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/goal"
	"netrel/ui/internal/views/view"
)

// Draw implements [view.View]. Under a line for the next search, the design
// stands beside the plot, and the runs beside the counters where there is room.
func (v *View) Draw(c canvas.Canvas) {
	line, c := c.CutTop(1)
	v.drawSetup(line.Inset(1, 0))
	r := v.selected()
	if r == nil {
		design, intro := c.CutLeft(c.W - min(max(c.W*2/5, 33), 56))
		v.drawCurrent(design)
		v.drawIntro(intro)
		return
	}
	v.roomy = c.W >= 110 && c.H >= 22
	rows := min(len(v.runs)+3, max(c.H/3, 5))
	if v.roomy {
		rows = min(max(len(v.runs)+3, 10), c.H*2/5)
	}
	top, runs := c.CutTop(c.H - rows)
	design, side := top.CutLeft(c.W - min(c.W*9/20+2, 84))
	switch {
	case r.err != nil:
		v.drawFailure(top, r)
	case v.onCounters && !v.roomy:
		v.drawDesign(design, r)
		drawCounters(side.Box("Counters", "tab: plot", false), r)
	default:
		v.drawDesign(design, r)
		v.drawPlot(side, r, !v.roomy)
	}
	if v.roomy {
		var counters canvas.Canvas
		runs, counters = runs.CutLeft(runs.W - min(runs.W/3, 56))
		drawCounters(counters.Box("Counters", r.label(), false), r)
	}
	v.drawRuns(runs)
}

func (v *View) drawSetup(c canvas.Canvas) {
	req, origin := v.requirement()
	wanted, ask := "cheapest with ", v.askTarget
	if req.Goal == model.MostReliable {
		wanted, ask = "most reliable with ", v.askBudget
	}
	goalSpans := []canvas.Span{canvas.S("Find the ", theme.Dim), canvas.S(wanted, theme.Plain), canvas.S(goal.Short(req), theme.Accent|theme.Bold)}
	method := []canvas.Span{canvas.S(" by ", theme.Dim), canvas.S(nameOf(v.method()), theme.Accent|theme.Bold)}
	if note := canvas.S(" ("+origin+")", theme.Dim); origin != "" && canvas.LineWidth(slices.Concat(goalSpans, method, []canvas.Span{note})...) < c.W {
		goalSpans = append(goalSpans, note)
	}
	middle := c.Line(0, 0, goalSpans...)
	end := c.Line(middle, 0, method...)
	c.Sub(0, 0, middle, 1).On(canvas.Click, func(int, int) { ask() })
	c.Sub(middle, 0, end-middle, 1).On(canvas.Click, func(int, int) { v.askMethod() })
}

func (v *View) drawIntro(c canvas.Canvas) {
	c = c.Box("Search", "", true).Inset(1, 0)
	offers := []widget.Key{
		{Press: "space", Help: "search as set out above", Do: v.start},
		{Press: "t", Help: "cheapest for a target", Do: v.askTarget},
		{Press: "b", Help: "best within a budget", Do: v.askBudget},
		{Press: "n", Help: "one more nine than now", Do: v.askOneMoreNine},
		{Press: "m", Help: "method, or expansion", Do: v.askMethod},
	}
	y := widget.DrawMenu(c, min(1, c.H/14), offers)
	c.Paragraph(y+1, canvas.S("Nothing changes until you adopt a result with Enter. A search goes on while you use the other views.", theme.Dim))
}

func (v *View) drawCurrent(c canvas.Canvas) {
	c = c.Box("Current design", "", false)
	switch {
	case len(v.env.Doc.Net().Nodes) == 0:
		c.Notice("An empty network. Add nodes and edges in Explore, or open another with o.")
	case v.env.Placing():
		c.Notice("Laying out the network…")
	default:
		drawing.Draw(c, v.env.Scene(), nil)
	}
}

func (v *View) drawFailure(c canvas.Canvas, r *run) {
	c = c.Box("Run "+strconv.Itoa(r.number), r.result().Text, false)
	c = c.Inset(max(1, (c.W-70)/2), 0)
	message := canvas.S(r.outcome(v.env.TimeLimit), theme.Bad)
	lines := c.Wrap(message)
	y := c.Paragraph(max(0, (c.H-len(lines)-3)/2), message)
	if r.infeasible() && r.req.Goal == model.Cheapest {
		c.Paragraph(y+1, canvas.S("In Explore, S suggests new edges, A adds a candidate edge, and w shows the weak points.", theme.Dim))
	}
}

func (v *View) drawDesign(c canvas.Canvas, r *run) {
	found, title := r.best.Network, "Best design"
	if r.active() {
		title = "Best so far"
	}
	note := ""
	if found != nil {
		note = text.Plural(len(found.Design().Edges()), "edge") + " · " + text.Nines(r.best.Unreliability)
		if longer := note + " · " + r.source(); c.W > len(title)+canvas.Width(longer)+10 {
			note = longer
		}
	}
	c = c.Box(title, note, false)
	switch {
	case found == nil && r.active():
		c.Notice("Looking for a first design…")
	case found == nil:
		c.Notice("The search ended before it had a design.")
	case len(r.layout.Points) != len(found.Nodes):
		c.Notice("The nodes have no places yet.")
	default:
		drawn := drawing.Draw(c, v.scene(r, c), nil)
		c.On(canvas.Click, func(x, y int) {
			if e, ok := drawn.EdgeAt(x, y); ok && !r.reshaped {
				v.selectEdge(found, e)
			}
		})
	}
}

// scene shows the run's design, and the way there from the current one where that would not hide it.
func (v *View) scene(r *run, c canvas.Canvas) drawing.Scene {
	found := r.best.Network
	s, was, design := drawing.Of(found, r.layout), v.baseline(r), found.Design()
	for _, e := range design.Edges() {
		s.Edges[e].Style = theme.Plain
	}
	add, drop := view.Changes(was, design)
	if len(drop) > max(6, len(found.Nodes)/2) {
		for _, e := range drop {
			was[e], s.Edges[e].Hidden = false, true
		}
		drop = nil
	}
	s.Compare(was, design)
	if len(add)+len(drop) > c.W*c.H/60 {
		for e := range s.Edges {
			s.Edges[e].Label = ""
		}
	}
	for _, node := range r.best.Added {
		s.Nodes[node].Set('✚', theme.Good|theme.Bold, drawing.Selected)
	}
	return s
}

func drawCounters(c canvas.Canvas, r *run) {
	if c = c.Inset(1, 0); len(r.best.Counters) == 0 {
		c.Notice("Nothing counted.")
	}
	for y, counter := range r.best.Counters {
		if y == c.H-1 && len(r.best.Counters) > c.H {
			c.Text(0, y, "d shows the rest", theme.Dim)
			break
		}
		start := c.Right(y, canvas.S(text.Count(counter.Value), theme.Plain))
		c.Sub(0, y, start-1, 1).Text(0, 0, counter.Name, theme.Dim)
	}
}
