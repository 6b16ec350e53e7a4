// Package whatif shows what changes of p do: plots of R against p, the terms
// of Theorems 6 and 7 of Koide, Shinmori and Ishii, and the joint importance of two edges.
package whatif

import (
	"context"
	"slices"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document/doc"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/views/view"
)

// A Study follows the document's design, selection and marked edges.
type Study struct {
	env *view.Env
	// base holds each edge's p before the user's changes.
	base   []model.Probability
	pinned model.Design
	// linear says that the plots show probabilities rather than nines.
	linear, scaleChosen bool

	asked     question
	edge, all plot
	terms     terms
	joint     joint
}

// A question is everything that the answers depend on.
type question struct {
	revision doc.Revision
	selected int
	marked   []int
}

type joint struct {
	job   *work.Job
	edges []int
	solver.Joint
	err error
}

// New returns a study that starts at its first Sync.
func New(env *view.Env) *Study {
	s := &Study{env: env}
	s.edge.job, s.all.job, s.terms.job, s.joint.job = env.Runner.NewJob(), env.Runner.NewJob(), env.Runner.NewJob(), env.Runner.NewJob()
	return s
}

// Sync starts the work that changes call for.
func (s *Study) Sync() {
	d, before := s.env.Doc, s.asked
	now := question{d.Revision(), d.Selected, d.Marked()}
	if now.revision.Shape != before.revision.Shape {
		s.rebase()
	}
	if now.revision.Opened != before.revision.Opened {
		s.scaleChosen = false
	}
	if live := s.env.Live; !s.scaleChosen && !live.Stale {
		// Plots of a network for the classroom are best linear, and of a real one in nines.
		s.linear, s.scaleChosen = live.Now.Unreliability > 0.01, true
		before = question{}
	}
	s.asked = now
	changed := now.revision != before.revision
	if changed {
		s.plotAll()
	}
	if changed || now.selected != before.selected {
		s.plotEdge()
	}
	if changed || now.selected != before.selected || !slices.Equal(now.marked, before.marked) {
		s.findTerms()
		s.findJoint()
	}
}

// rebase takes the file's p as the base for each edge that is still the file's, and the current p for the others.
func (s *Study) rebase() {
	net, saved := s.env.Doc.Net(), s.env.Doc.Saved()
	s.base, s.pinned, s.edge.curves, s.all.curves = make([]model.Probability, len(net.Edges)), nil, nil, nil
	for e, edge := range net.Edges {
		if s.base[e] = edge.P; e < len(saved.Edges) && saved.Edges[e].Source == edge.Source && saved.Edges[e].Target == edge.Target {
			s.base[e] = saved.Edges[e].P
		}
	}
}

// Pin keeps the current design in the plots, or lets go of the one that is pinned.
func (s *Study) Pin() {
	if s.pinned == nil {
		s.pinned = s.env.Doc.Net().Design()
		s.env.Say("Pinned this design. Switch edges to compare another with it.")
	} else {
		s.pinned = nil
		s.env.Say("Unpinned.")
	}
	s.plotEdge()
	s.plotAll()
}

// FlipScale changes between nines and probabilities.
func (s *Study) FlipScale() {
	s.linear, s.scaleChosen, s.edge.curves, s.all.curves = !s.linear, true, nil, nil
	s.plotEdge()
	s.plotAll()
}

// findJoint studies two marked edges, or one with the selected edge.
func (s *Study) findJoint() {
	net, pair := s.env.Doc.Net(), s.env.Doc.Marked()
	if len(pair) == 1 && pair[0] != s.env.Doc.Selected {
		pair = append(pair, s.env.Doc.Selected)
	}
	s.joint.job.Cancel()
	if s.joint.edges = nil; len(pair) != 2 {
		return
	}
	s.joint.edges = pair
	options := s.env.Options
	s.joint.job.Compute(func(ctx context.Context, post work.Post) {
		j, err := solver.JointImportance(ctx, net, pair[0], pair[1], options)
		post(func() { s.joint.Joint, s.joint.err = j, work.Explain(err) })
	})
}

// Status gives the joint importance of two edges, or else the effect of the selected one.
func (s *Study) Status() []canvas.Span {
	j := s.joint
	if j.edges == nil {
		sensitivity, ok := s.env.Live.Sensitivity(s.env.Doc.Selected)
		if !ok || s.env.Live.Stale {
			return nil
		}
		return []canvas.Span{
			canvas.S(model.EdgeID(s.env.Doc.Selected)+": ", theme.Bold),
			canvas.S("while it is on, ΔR "+equals(s.env.Live.Now.Exact())+" "+text.Figure(sensitivity, 3)+" × Δp.", theme.Plain),
			canvas.S(" Mark it with m and select another edge for their joint importance.", theme.Dim),
		}
	}
	pair, verdict := canvas.S(view.EdgeIDs(j.edges, 2), theme.Bold), " need each other: each is worth more when the other works."
	switch {
	case j.job.Running():
		return []canvas.Span{pair, canvas.S(": computing their joint importance…", theme.Dim)}
	case j.err != nil:
		return []canvas.Span{pair, canvas.S(": "+j.err.Error(), theme.Bad)}
	case j.Importance < -j.Margin:
		verdict = " stand in for each other: each is worth less when the other works."
	case j.Importance <= j.Margin && j.Exact:
		verdict = " are independent: neither changes what the other is worth."
	case j.Importance <= j.Margin:
		verdict = ": the estimate cannot tell whether they affect each other."
	}
	return []canvas.Span{pair, canvas.S(verdict, theme.Plain), canvas.S(" Joint importance "+equals(j.Exact)+" "+text.Signed(text.Figure(j.Importance, 3)), theme.Dim)}
}

func equals(exact bool) string {
	if exact {
		return "="
	}
	return "≈"
}
