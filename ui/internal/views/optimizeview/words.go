package optimizeview

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/goal"
	"netrel/ui/internal/explain/say"
)

func seconds(s float64) string {
	switch {
	case s < 0.001:
		return "<1 ms"
	case s < 0.9995:
		return text.Figure(s*1000, 2) + " ms"
	}
	return text.Figure(s, 2) + " s"
}

// label names the run's method: the one that auto took, and with its seed if that matters.
func (r *run) label() string {
	switch {
	case isGenetic(r.method):
		return fmt.Sprintf("%s, seed %d", r.method, r.seed)
	case r.method == solver.MethodAuto && r.best.Search != "":
		return string(r.best.Search)
	}
	return nameOf(r.method)
}

func (r *run) reliability() string { return say.R(r.best.Evaluation) }

// source says where the design's figures come from.
func (r *run) source() string {
	if !r.best.Exact() {
		return "estimate"
	}
	return string(r.best.Method)
}

// result sums the run up in a word or two.
func (r *run) result() canvas.Span {
	gap, bounded := goal.Gap(r.req, r.best)
	switch {
	case r.infeasible():
		return canvas.S("impossible", theme.Bad)
	case r.err != nil:
		return canvas.S("refused", theme.Bad)
	case r.best.Optimal:
		return say.Guessed(canvas.S("proved", theme.Good), r.restsOnGuesses())
	case r.active() && bounded:
		return canvas.S("gap "+text.Percent(gap)+"…", theme.Accent)
	case r.active():
		return canvas.S("searching…", theme.Accent)
	case r.best.Network == nil:
		return canvas.S("none found", theme.Warn)
	case bounded:
		return canvas.S("gap "+text.Percent(gap), theme.Warn)
	}
	return canvas.S("not proved", theme.Warn)
}

// outcome says in a sentence how the run stands.
func (r *run) outcome(timeLimit time.Duration) string {
	standing := goal.Standing(r.req, r.best)
	if !r.active() {
		standing = strings.Replace(standing, "no design yet", "no design was found", 1)
	}
	switch {
	case r.err != nil:
		standing = r.err.Error()
	case r.state == running:
		standing = fmt.Sprintf("searching for up to %s: %s", seconds(timeLimit.Seconds()), standing)
	case r.state == stopping:
		standing = "stopping: " + standing
	case r.state == stopped:
		standing = "stopped: " + standing
	case r.state == timedOut:
		standing = "out of time: " + standing
	case isGenetic(r.method):
		standing += ", as with any genetic search"
	}
	return say.Sentence(standing)
}

// Status implements [view.View].
func (v *View) Status() []canvas.Span {
	r := v.selected()
	if r == nil {
		return []canvas.Span{canvas.S(v.scope(), theme.Dim)}
	}
	if r.err != nil {
		return []canvas.Span{canvas.S("t, b and m search again with another target, budget or method.", theme.Dim)}
	}
	var spans []canvas.Span
	if !r.best.Optimal {
		spans = append(spans, canvas.S(r.outcome(v.env.TimeLimit)+" ", r.result().Style))
	}
	switch {
	case r.otherMeasure:
		was := "In this run R is the chance that " + say.Measure(r.net) + "; Space searches again."
		spans = append(spans, canvas.S(was, theme.Warn))
	case r.stale:
		spans = append(spans, canvas.S("The network has changed since; Space searches again.", theme.Warn))
	case r.current:
		spans = append(spans, canvas.S("It is the current design.", theme.Dim))
	case r.best.Network != nil && !r.active():
		spans = append(spans, canvas.S("Enter adopts the plan."+v.explainStep(r), theme.Plain))
	}
	return append(spans, r.caveat)
}

// explainStep says what the figure beside the selected edge of the plan means.
func (v *View) explainStep(r *run) string {
	if len(v.plan.steps) == 0 || !v.plan.steps[v.steps.Cursor].known || r.restsOnGuesses() {
		return ""
	}
	s := v.plan.steps[v.steps.Cursor]
	downtime := say.Roughly(s.exact) + text.Downtime(s.worth)
	if s.build {
		return " Without " + model.EdgeID(s.edge) + ", it would have " + downtime + " more downtime a year."
	}
	return " With " + model.EdgeID(s.edge) + " kept, it would have " + downtime + " less downtime a year."
}

// scope says what a search would be free to choose.
func (v *View) scope() string {
	o := v.outline
	switch {
	case v.method() == solver.MethodForest:
		return "An expansion keeps the current design, and adds one candidate node □ with some of its edges."
	case o.optional == 0:
		return "No edge is open to choice. In Explore, A adds a candidate edge and S suggests some; B frees the fixed ones."
	case o.spare > 0 && o.spare < o.optional:
		return fmt.Sprintf("The search chooses among %s, and may drop those that are on. B fixes them as built, so that it only adds.", text.Plural(o.optional, "edge"))
	case o.spare == 0:
		return fmt.Sprintf("All %s are on, so the search can only save. For more reliability, A and S in Explore add candidate edges.", text.Plural(o.optional, "optional edge"))
	}
	return fmt.Sprintf("The search chooses among %s, and keeps the fixed ones.", text.Plural(o.optional, "edge"))
}

func (v *View) showDetails() {
	r := v.selected()
	if r == nil {
		v.env.Refuse("There is no run yet. Space starts one.")
		return
	}
	entry := func(term, words string) dialog.Entry { return dialog.Entry{Term: term, Text: words} }
	summary := dialog.Section{Heading: "Search", Entries: []dialog.Entry{
		entry("measure", say.Measure(r.net)),
		entry("goal", goal.Long(r.req)),
		entry("method", r.label()),
		entry("time", seconds(r.elapsed.Seconds())),
		entry("result", r.outcome(v.env.TimeLimit)),
	}}
	counters := dialog.Section{Heading: "Counters"}
	for _, c := range r.best.Counters {
		counters.Entries = append(counters.Entries, entry(text.Count(c.Value), c.Name))
	}
	edges := dialog.Section{Heading: "Edges besides the fixed ones; + is new"}
	if net := r.best.Network; net != nil {
		q := r.best.Unreliability
		figures := fmt.Sprintf("%s (%s), %s, %s down a year", r.reliability(), r.source(), text.Nines(q), text.Downtime(q))
		summary.Entries = append(summary.Entries, entry("cost", text.Cost(r.best.Cost)), entry("R", figures))
		for _, node := range r.best.Added {
			summary.Entries = append(summary.Entries, entry("new node", net.Nodes[node].Name()+", cost "+text.Cost(net.Nodes[node].Cost)))
		}
		was := v.baseline(r).Design()
		for _, e := range net.Design().Edges() {
			id := model.EdgeID(e)
			if !was[e] {
				id = "+" + id
			}
			if !net.Edges[e].Fixed {
				edges.Entries = append(edges.Entries, entry(id, say.Ends(net, e)+", cost "+text.Cost(net.Edges[e].Cost)))
			}
		}
	}
	sections := []dialog.Section{summary}
	for _, s := range []dialog.Section{edges, counters} {
		if s.Entries != nil {
			sections = append(sections, s)
		}
	}
	v.env.Dialogs.Show(fmt.Sprintf("Run %d", r.number), sections...)
}

// selectEdge makes an edge that was clicked the selection that the views share, and says which it is.
func (v *View) selectEdge(e int) {
	net := v.env.Doc.Net()
	if r := v.selected(); r != nil && r.reshaped {
		return
	} else if i := slices.IndexFunc(v.plan.steps, func(s step) bool { return s.edge == e }); i >= 0 {
		v.steps.Cursor = i
	}
	v.env.Doc.Selected = e
	v.env.Say("%s %s: p %s, cost %s.", model.EdgeID(e), say.Ends(net, e), say.P(net.Edges[e].P), text.Cost(net.Edges[e].Cost))
}
