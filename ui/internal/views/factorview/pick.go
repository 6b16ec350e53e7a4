package factorview

import (
	"slices"

	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
)

// pickKeys are the keys for choosing among the offered pivots, or among the places where a rule applies.
func (v *View) pickKeys() []widget.Key {
	if v.offered == nil || v.driver.busy() {
		return nil
	}
	return []widget.Key{
		{Press: "down j", Hint: "another", Help: "pick another", Do: func() { v.moveCursor(1) }},
		{Press: "up k", Do: func() { v.moveCursor(-1) }},
		{Press: "enter", Hint: "take this one", Help: "take the one that is picked", Do: func() { v.choose(v.offered[v.picked]) }},
		{Press: "esc", Hint: "cancel", Help: "stop picking", Do: func() { v.offered = nil }},
	}
}

func (v *View) moveCursor(by int) {
	v.picked = (v.picked + by + len(v.offered)) % len(v.offered)
	if edges := v.offered[v.picked].Edges; v.lesson == nil && len(edges) > 0 {
		v.env.Doc.Selected = edges[0]
	}
}

func (v *View) choose(choice solver.Choice) { v.driver.do(action{move: choosing, choice: choice}) }

// offerPivots offers the edges, nodes and groups of the minor at hand, or says why it cannot.
func (v *View) offerPivots() bool {
	switch {
	case !v.ready():
		v.env.Refuse("The step is still being made.")
	case v.quiz.asking():
		v.env.Refuse("Answer first, or press → to be shown.")
	case v.options.CEM:
		v.env.Refuse("CEM always takes the lowest edge, so that every deleted minor has been met before.")
	case len(v.frame.step.Children) == 0:
		v.env.Refuse("This minor needs no factoring, so it has no pivot.")
	default:
		v.player.stop()
		step, shape := v.frame.step, v.frame.shape(v.frame.step.Minor)
		for _, e := range shape.Edges {
			v.offered = append(v.offered, solver.Choice{Rule: solver.RuleSplit, Edges: []int{e.Index}})
		}
		for _, part := range shape.Risks {
			v.offered = append(v.offered, solver.Choice{Rule: solver.RuleRisk, Risks: []model.Part{part}})
		}
		v.picked = max(0, slices.IndexFunc(v.offered, func(c solver.Choice) bool {
			if step.Rule == solver.RuleRisk {
				return slices.Equal(c.Risks, step.Risks)
			}
			return slices.Equal(c.Edges, step.Edges[:1])
		}))
	}
	return v.offered != nil
}

func (v *View) pickPivot(by int) {
	if v.offerPivots() {
		v.moveCursor(by)
	}
}

// clickEdge picks what is offered at an edge, and takes it if it is picked already.
func (v *View) clickEdge(e int) {
	if v.offered != nil && slices.Contains(v.offered[v.picked].Edges, e) {
		v.choose(v.offered[v.picked])
	} else if v.offered != nil || v.offerPivots() {
		if i := slices.IndexFunc(v.offered, func(c solver.Choice) bool { return slices.Contains(c.Edges, e) }); i >= 0 {
			v.moveCursor(i - v.picked)
		}
	}
}

// pickLines says what is picked.
func (v *View) pickLines(c canvas.Canvas) []string {
	choice, shape := v.offered[v.picked], v.frame.shape(v.frame.step.Minor)
	verb, place := "factor on ", ""
	switch {
	case choice.Rule == solver.RuleRisk:
		place = v.narrator().PartName(choice.Risks[0])
	case len(choice.Edges) == 2:
		verb, place = "replace ", shape.EdgeName(choice.Edges[0])+" and "+shape.EdgeName(choice.Edges[1])
	case choice.Rule == solver.RuleLoop || choice.Rule == solver.RuleDeadEnd:
		verb, place = "delete ", shape.EdgeName(choice.Edges[0])
	default:
		place = shape.EdgeName(choice.Edges[0])
	}
	return slices.Concat(
		c.Wrap(v.quiz.praise, canvas.S("Where? Every choice ends at the same R, but some take less work.", theme.Plain)),
		c.Wrap(canvas.S("Press enter to "+verb, theme.Warn|theme.Bold), canvas.S(place, theme.Accent|theme.Bold), canvas.S(", or ↑ ↓ for another.", theme.Warn|theme.Bold)))
}
