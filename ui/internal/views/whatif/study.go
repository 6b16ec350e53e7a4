// Package whatif shows what changes of p do to the downtime: in words, in plots and, for those who
// ask, as the terms of Theorems 6 and 7 of Koide, Shinmori and Ishii. It also says how two parts affect each other.
package whatif

import (
	"context"
	"slices"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/doc"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/say"
)

// A Study follows the document's design, the selected part and the marked ones.
type Study struct {
	env *document.Env
	// base holds each part's p before the user's changes.
	base   map[model.Part]model.Probability
	pinned model.Design
	// linear says that the plots show probabilities rather than nines.
	linear bool

	asked     question
	part, all plot
	terms     terms
	joint     joint
}

// A question is everything that the answers depend on.
type question struct {
	revision doc.Revision
	// selected means nothing unless hasSelected is set.
	selected    model.Part
	hasSelected bool
	marked      []model.Part
}

type joint struct {
	job   *work.Job
	parts []model.Part
	solver.Joint
	err error
}

// New returns a study that starts at its first Sync.
func New(env *document.Env) *Study {
	s := &Study{env: env}
	s.part.job, s.all.job, s.terms.job, s.joint.job = env.Runner.NewJob(), env.Runner.NewJob(), env.Runner.NewJob(), env.Runner.NewJob()
	return s
}

// Sync starts the work that changes call for.
func (s *Study) Sync(selected model.Part, hasSelected bool) {
	d, before := s.env.Doc, s.asked
	now := question{revision: d.Revision(), selected: selected, hasSelected: hasSelected}
	for kind := range model.GroupKind + 1 {
		now.marked = append(now.marked, doc.Parts(kind, d.MarkedOf(kind)...)...)
	}
	if now.revision.Shape != before.revision.Shape || now.revision.Parts != before.revision.Parts {
		s.rebase()
	}
	if inR := s.env.Live.Scale.InR; inR != s.linear {
		s.linear, s.part.curves, s.all.curves = inR, nil, nil
		before = question{}
	}
	s.asked = now
	changed := now.revision != before.revision || now.hasSelected != before.hasSelected
	if changed {
		s.plotAll()
	}
	if changed || now.selected != before.selected {
		s.plotPart()
	}
	if changed || now.selected != before.selected || !slices.Equal(now.marked, before.marked) {
		s.findTerms()
		s.findJoint()
	}
}

// rebase takes the file's p as the base for each part that is still the file's, and the current p for the others.
func (s *Study) rebase() {
	net, saved := s.env.Doc.Net(), s.env.Doc.Saved()
	s.base, s.pinned, s.part.curves, s.all.curves = map[model.Part]model.Probability{}, nil, nil, nil
	inFile := map[model.Part]bool{}
	for _, part := range saved.Parts() {
		inFile[part] = true
	}
	for _, part := range net.Parts() {
		if s.base[part] = net.P(part); inFile[part] && say.PartName(saved, part) == say.PartName(net, part) {
			s.base[part] = saved.P(part)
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
	s.plotPart()
	s.plotAll()
}

// findJoint studies two marked parts, or one with the selected part.
func (s *Study) findJoint() {
	net, pair := s.env.Doc.Net(), slices.Clone(s.asked.marked)
	if len(pair) == 1 && s.asked.hasSelected && pair[0] != s.asked.selected {
		pair = append(pair, s.asked.selected)
	}
	s.joint.job.Cancel()
	if s.joint.parts = nil; len(pair) != 2 {
		return
	}
	s.joint.parts = pair
	options := s.env.Options
	s.joint.job.Compute(func(ctx context.Context, post work.Post) {
		j, err := solver.JointImportanceOf(ctx, net, pair[0], pair[1], options)
		post(func() { s.joint.Joint, s.joint.err = j, work.Explain(err) })
	})
}

// Status says how two parts affect each other, or else how to ask that. With theory it adds the figures of the textbooks.
func (s *Study) Status(theory bool) []canvas.Span {
	net, j := s.env.Doc.Net(), s.joint
	if j.parts == nil {
		hint := canvas.S("Mark a part with m and select another, to see whether they need or stand in for each other.", theme.Dim)
		if sensitivity, exact, known := s.sensitivity(); known && theory {
			return []canvas.Span{
				canvas.S(say.ShortName(net, s.asked.selected)+": ", theme.Bold),
				canvas.S("while it is in service, ΔR "+equals(exact)+" "+text.Figure(sensitivity, 3)+" × Δp. ", theme.Plain), hint,
			}
		}
		return []canvas.Span{hint}
	}
	pair := canvas.S(say.ShortName(net, j.parts[0])+" and "+say.ShortName(net, j.parts[1]), theme.Bold)
	verdict := " need each other: each is worth more when the other works."
	switch {
	case j.job.Running():
		return []canvas.Span{pair, canvas.S(": working out how they affect each other…", theme.Dim)}
	case j.err != nil:
		return []canvas.Span{pair, canvas.S(": "+j.err.Error(), theme.Bad)}
	case j.Importance < -j.Margin:
		verdict = " stand in for each other: each is worth less when the other works."
	case j.Importance <= j.Margin && j.Exact:
		verdict = " are independent: neither changes what the other is worth."
	case j.Importance <= j.Margin:
		verdict = ": the estimate cannot tell whether they affect each other."
	}
	if !theory {
		return []canvas.Span{pair, canvas.S(verdict, theme.Plain)}
	}
	return []canvas.Span{pair, canvas.S(verdict, theme.Plain), canvas.S(" Joint importance "+equals(j.Exact)+" "+text.Signed(text.Figure(j.Importance, 3)), theme.Dim)}
}

// sensitivity returns that of the selected part in the current design, if it is known.
func (s *Study) sensitivity() (value float64, exact, known bool) {
	if !s.asked.hasSelected || s.env.Live.Stale {
		return 0, false, false
	}
	reading := s.env.Live.SensitivityOf(s.asked.selected)
	return reading.Value, reading.Exact && s.env.Live.Now.Exact(), reading.Known && !reading.Stale
}

func equals(exact bool) string {
	if exact {
		return "="
	}
	return "≈"
}
