package whatif

import (
	"context"
	"math"
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
)

// mostChanges is the largest set of parts whose terms, 2^k of them, are shown.
const mostChanges = 3

// terms holds the theorems' sums for the way from the base to the current p of a few parts.
type terms struct {
	job *work.Job
	// changed counts the parts with a new p. changes lists in words those that outcome is for.
	changed int
	changes string
	outcome solver.Outcome
	err     error
}

// findTerms takes all changed parts if they are few, and else those of them that are marked or selected.
func (s *Study) findTerms() {
	net := s.env.Doc.Net()
	parts := slices.DeleteFunc(net.Parts(), func(part model.Part) bool { return net.P(part) == s.base[part] })
	if s.terms.changed = len(parts); len(parts) > mostChanges {
		chosen := s.asked.marked
		if chosen == nil {
			chosen = []model.Part{s.asked.selected}
		}
		parts = slices.DeleteFunc(parts, func(part model.Part) bool { return !slices.Contains(chosen, part) })
	}
	s.terms.job.Cancel()
	if s.terms.changes = ""; len(parts) == 0 || len(parts) > mostChanges {
		return
	}
	before := net.Clone()
	var changes []solver.Change
	var words []string
	for _, part := range parts {
		before.SetP(part, s.base[part])
		changes = append(changes, solver.ChangeOf(part, net.P(part)))
		words = append(words, say.ShortName(net, part)+" "+say.P(s.base[part])+" → "+say.P(net.P(part)))
	}
	options := s.env.Options
	s.terms.job.Compute(func(ctx context.Context, post work.Post) {
		outcome, err := solver.WhatIf(ctx, before, changes, options)
		post(func() {
			s.terms.changes, s.terms.outcome, s.terms.err = strings.Join(words, ", "), outcome, work.Explain(err)
		})
	})
}

// DrawTheorem6 shows the new R as a weighted sum over designs with fewer edges.
func (s *Study) DrawTheorem6(c canvas.Canvas) {
	s.drawTerms(c, "Theorem 6", "R' = Σ α_F × R(G−F)", "α_F", "R(G−F)", s.terms.outcome.Theorem6)
}

// DrawTheorem7 shows the new R as the old one plus the effect of each set of changes.
func (s *Study) DrawTheorem7(c canvas.Canvas) {
	s.drawTerms(c, "Theorem 7", "R' = Σ β_F × D(G,F)", "β_F", "D(G,F)", s.terms.outcome.Theorem7)
}

func (s *Study) drawTerms(c canvas.Canvas, title, formula, weight, value string, list []solver.Term) {
	t := s.terms
	if t.job.Running() {
		formula = "computing…"
	}
	c = c.Box(title, formula, false).Inset(1, 0)
	switch {
	case t.changed == 0:
		c.Notice("Change p with + and −, or type it after p. The new R is then a sum over designs that were known already.")
		return
	case t.changes == "" && !t.job.Running():
		c.Notice(text.Plural(t.changed, "part") + " have a new p, which makes too many terms. Select one of them, or mark up to three.")
		return
	case t.changes == "":
		return
	case t.err != nil:
		c.Notice(say.Sentence(t.err.Error()))
		return
	}
	w := min((c.W-min(16, c.W/4))/3, 16) - 1
	c.Text(0, 0, t.changes, theme.Bold)
	before, after := t.outcome.Before, t.outcome.After
	// The terms get the digits that the sum needs.
	digits := int(min(max(4-math.Log10(after.Unreliability), 6), 10))
	shown := list[:min(len(list), max(c.H-3, 0))]
	if len(shown) < len(list) && len(shown) > 0 {
		shown = shown[:len(shown)-1]
		c.Text(0, 2+len(shown), "… and "+text.Plural(len(list)-len(shown), "more term"), theme.Dim)
	}
	widget.Table{
		widget.Text("F", func(i int) canvas.Span {
			return canvas.S("{"+strings.Join(say.ShortNames(s.env.Doc.Net(), shown[i].Parts), ",")+"}", theme.Plain)
		}),
		widget.Figures(weight, func(i int) canvas.Span { return fitted(shown[i].Weight, 6, w) }),
		widget.Figures(value, func(i int) canvas.Span { return fitted(shown[i].Value, digits, w) }),
		widget.Figures("product", func(i int) canvas.Span { return fitted(shown[i].Weight*shown[i].Value, digits, w) }).Optional(1),
	}.Draw(c.Sub(0, 1, c.W, c.H-1), len(shown))
	c.Line(0, min(2+len(list), c.H-1),
		canvas.S("R' "+equals(after.Exact())+" "+text.Reliability(after.Reliability, after.Unreliability), theme.Good|theme.Bold),
		canvas.S(", from R "+equals(before.Exact())+" "+text.Reliability(before.Reliability, before.Unreliability), theme.Dim))
}

// fitted writes x with as many of the digits as leave a gap in w cells, since a number that is cut off may lose its exponent.
func fitted(x float64, digits, w int) canvas.Span {
	for digits > 1 && len(text.Figure(x, digits)) >= w {
		digits--
	}
	return canvas.S(text.Figure(x, digits), theme.Plain)
}
