package optimizeview

import (
	"errors"
	"slices"
	"strconv"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/goal"
	"netrel/ui/internal/explain/say"
)

// Draw implements [view.View]. Under a line for the next search, the design stands beside
// the plan, or beside the search while that runs. Earlier runs are listed below.
func (v *View) Draw(c canvas.Canvas) {
	line, c := c.CutTop(1)
	v.drawSetup(line.Inset(1, 0))
	r := v.selected()
	if r == nil {
		design, intro := c.CutLeft(c.W - min(max(c.W*2/5, 40), 56))
		v.picture.Draw(design, "Current design", false, v.env.Scene(), nil)
		v.drawIntro(intro)
		return
	}
	if len(v.runs) > 1 {
		var runs canvas.Canvas
		c, runs = c.CutTop(c.H - min(len(v.runs)+3, max(c.H/4, 5)))
		v.drawRuns(runs)
	}
	if r.err != nil {
		design, message := c.CutLeft(c.W - min(max(c.W*9/20, 44), 80))
		v.picture.Draw(design, "Current design", false, v.env.Scene(), nil)
		v.drawFailure(message, r)
		return
	}
	design, side := c.CutLeft(c.W - min(max(c.W*9/20, min(c.W*2/3, 60)), 80))
	if design.W < 20 {
		side = c
	} else {
		v.drawDesign(design, r)
	}
	if r.active() == v.flipped {
		v.drawPlan(side, r)
		return
	}
	if rows := min(len(r.best.Counters), side.H/2-3); rows > 0 {
		var counters canvas.Canvas
		side, counters = side.CutTop(side.H - rows - 2)
		drawCounters(counters.Box("Counters", r.label(), false), r)
	}
	v.drawPlot(side, r)
}

func (v *View) drawSetup(c canvas.Canvas) {
	req, origin := v.requirement()
	wanted, ask := "cheapest with ", v.askTarget
	if req.Goal == model.MostReliable {
		wanted, ask = "most reliable with ", v.askBudget
	} else if req.Goal == model.EverySite {
		ask = v.askSiteTarget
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
	c = c.Box("What to find", "", true).Inset(1, 0)
	offers := []widget.Key{
		{Press: "space", Help: "search as set out above", Do: v.start},
		{Press: "t", Help: "cheapest for a target", Do: v.askTarget},
		{Press: "b", Help: "best within a budget", Do: v.askBudget},
		{Press: "s", Help: "cheapest for every site's target", Do: v.askSiteTarget},
		{Press: "n", Help: "one more nine than now", Do: v.askOneMoreNine},
		{Press: "m", Help: "method, or expansion", Do: v.askMethod},
	}
	y := widget.DrawMenu(c, min(1, c.H/14), offers)
	c.Paragraph(y+1, canvas.S("Nothing changes until you adopt a result with Enter. A search goes on while you use the other views.", theme.Dim))
}

func (v *View) drawFailure(c canvas.Canvas, r *run) {
	c = c.Box("Run "+strconv.Itoa(r.number), r.result().Text, false)
	c = c.Inset(max(1, (c.W-70)/2), 0)
	message := canvas.S(r.outcome(v.env.TimeLimit), theme.Bad)
	lines := c.Wrap(message)
	y := c.Paragraph(max(0, (c.H-len(lines)-3)/2), message)
	if errors.Is(r.err, solver.ErrNoCore) {
		c.Paragraph(y+1, canvas.S("In Sites, on 6, C names the core.", theme.Dim))
	} else if r.infeasible() && r.req.Goal != model.MostReliable {
		c.Paragraph(y+1, canvas.S("In Explore, S suggests new edges, A adds a candidate edge, and w shows the weak points.", theme.Dim))
	}
}

func (v *View) drawDesign(c canvas.Canvas, r *run) {
	found, title := r.best.Network, "Best design"
	if r.active() {
		title = "Best so far"
	}
	switch {
	case found == nil && r.active():
		v.env.Busy(c.Box(title, "", false), "Looking for a first design…")
	case found == nil:
		c.Box(title, "", false).Notice("The search ended before it had a design.")
	case len(r.layout.Points) != len(found.Nodes):
		c.Box(title, "", false).Notice("The nodes have no places yet.")
	default:
		s, selection := v.scene(r, c), []int(nil)
		if len(v.plan.steps) > 0 && !r.active() {
			e := v.plan.steps[v.steps.Cursor].edge
			edge := &s.Edges[e]
			edge.Set(edge.Pen, edge.Style|theme.Bold, "["+model.EdgeID(e)+"]", drawing.Selected)
			selection = []int{edge.U, edge.V}
		}
		v.picture.Draw(c, title, false, s, selection)
	}
}

// scene shows the run's design, and the way there from the current one where that would not hide it.
func (v *View) scene(r *run, c canvas.Canvas) drawing.Scene {
	found := r.best.Network
	s, was, design := drawing.Of(found, r.layout), v.baseline(r).Design(), found.Design()
	for _, e := range design.Edges() {
		s.Edges[e].Style = theme.Plain
	}
	add, drop := say.Changes(was, design)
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
	c = c.Inset(1, 0)
	for y, counter := range r.best.Counters {
		if y == c.H-1 && len(r.best.Counters) > c.H {
			c.Text(0, y, "d shows the rest", theme.Dim)
			break
		}
		start := c.Right(y, canvas.S(text.Count(counter.Value), theme.Plain))
		c.Sub(0, y, start-1, 1).Text(0, 0, counter.Name, theme.Dim)
	}
}
