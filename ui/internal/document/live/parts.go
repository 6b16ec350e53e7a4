package live

import (
	"context"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/explain/states"
)

// everyPart holds the sensitivities of the nodes and groups that never fail. They
// take more work than R does, so they are found apart from it, and only on request.
type everyPart struct {
	job       *work.Job
	evaluator *solver.Evaluator
	// asked is the revision for which work was last started, and answered the one that result is for.
	asked, answered int
	result          solver.Evaluation
}

// everyPartSamples bounds the work where the sensitivities can only be estimated.
const everyPartSamples = 3000

// WantEveryPart has the sensitivities of nodes and groups that never fail found too. A view calls it from its Sync.
func (l *Live) WantEveryPart() {
	every, net, revision := &l.every, l.doc.Net(), l.seen.Any
	if every.asked == revision {
		return
	}
	every.asked = revision
	every.job.Compute(func(ctx context.Context, post work.Post) {
		// After an error there are no such sensitivities, which the lists show.
		result, _ := every.evaluator.Evaluate(ctx, net)
		post(func() {
			every.result, every.answered = result, revision
			l.Changes++
		})
	})
}

// A Reading is a part's sensitivity, and how far it can be trusted.
type Reading struct {
	Value               float64
	Known, Exact, Stale bool
}

// SensitivityOf returns R with a part perfect less R with it failed.
func (l *Live) SensitivityOf(part model.Part) Reading {
	if s, known := l.Now.SensitivityOf(part); known && l.Now.Sensitivity != nil || part.Kind == model.EdgeKind {
		return Reading{s, known, l.Now.Exact(), l.Stale}
	}
	s, known := l.every.result.SensitivityOf(part)
	return Reading{s, known, l.every.result.Exact(), l.every.answered != l.seen.Any}
}

// Sensitivity returns s_e, perhaps stale, or false if it is not known.
func (l *Live) Sensitivity(e int) (float64, bool) {
	s := l.SensitivityOf(model.Part{Kind: model.EdgeKind, Index: e})
	return s.Value, s.Known
}

// Switched returns R and Q of the design with a part switched, or false if they are not known.
// R changes by p × sensitivity.
func (l *Live) Switched(part model.Part) (r, q float64, ok bool) {
	net, s := l.doc.Net(), l.SensitivityOf(part)
	if !s.Known || s.Stale || l.Stale {
		return 0, 0, false
	}
	r, q = states.Switched(l.Now.Evaluation, model.Edge{P: net.P(part), Off: net.Off(part)}, s.Value)
	// Where a bridge takes all with it, R is 0, whatever rounding or sampling has left of it.
	const rounding = 1e-12
	isBridge := part.Kind == model.EdgeKind && l.Bridges[part.Index]
	if isBridge && (topology.AllOrNothing(net) || r < rounding) {
		return 0, 1, true
	}
	return r, q, true
}
