// Package live keeps the figures of the current design up to date: from the
// table of all designs where there is one, and else from the engine or an estimate.
package live

import (
	"context"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document/doc"
	"netrel/ui/internal/document/work"
)

// Figures are what is known of one design.
type Figures struct {
	solver.Evaluation
	Cost float64
	// Built counts the fixed edges, which Cost leaves out.
	Built int
	// OutagesPerYear and OutageMinutes, their mean length, are 0 where they are not known.
	OutagesPerYear, OutageMinutes float64
	// Known is false until there is an evaluation.
	Known bool
}

// Live follows a document. Its fields are for reading.
type Live struct {
	// Now holds the latest figures, and Before those of the design before the latest change.
	// Both are of the network's measure: a change of that forgets them.
	Now, Before Figures
	// Stale says that Now is of an earlier design. Its sensitivities are dropped once indices may have changed.
	Stale bool
	// Err says why the current design has no figures.
	Err error
	// Changes counts the changes to the fields above. A view keeps the count that it last saw.
	Changes int
	// Bridges says for each edge whether its loss alone would cut a node off, and CutOff lists those that are.
	Bridges []bool
	CutOff  []int
	Table   *Table
	Front   *Front
	Scale   Scale

	doc *doc.Doc
	// seen and seenNet are the document's revision and network at the last Sync.
	seen    doc.Revision
	seenNet *model.Network
	answer  *work.Job
	every   everyPart
	// Only the answer job touches evaluator and progress, so they need no lock.
	evaluator *solver.Evaluator
	progress  func(solver.Evaluation)
}

// New returns figures that follow d from the first Sync on.
func New(d *doc.Doc, runner *work.Runner, options solver.Options) *Live {
	l := &Live{doc: d, answer: runner.NewJob()}
	l.Table = &Table{job: runner.NewJob(), options: options, built: func() { l.lookUp() }}
	l.Front = &Front{live: l, job: runner.NewJob()}
	l.evaluator = solver.NewEvaluator(solver.EvaluateOptions{
		Options: options, Sensitivity: true, Progress: func(e solver.Evaluation) { l.progress(e) },
	})
	l.every = everyPart{job: runner.NewJob(), evaluator: solver.NewEvaluator(solver.EvaluateOptions{
		Options: options, Sensitivity: true, EveryPart: true, Samples: everyPartSamples,
	})}
	return l
}

// Sync starts the work that the document's changes call for.
func (l *Live) Sync() {
	net, now, seen := l.doc.Net(), l.doc.Revision(), l.seen
	if now == seen {
		return
	}
	opened := now.Opened != seen.Opened
	otherMeasure := opened || !topology.SameMeasure(net, l.seenNet)
	l.seen, l.seenNet = now, net
	l.Changes++
	if opened {
		l.Table.asked, l.Scale = false, Scale{}
	}
	if otherMeasure {
		l.Now, l.Before = Figures{}, Figures{}
	} else if !l.Stale {
		l.Before = l.Now
	}
	l.every.job.Cancel()
	if otherMeasure || now.Shape != seen.Shape || now.Parts != seen.Parts {
		l.Now.Sensitivity, l.every.result = nil, solver.Evaluation{}
		l.Scale.fitted = false
	}
	l.Stale, l.Err = true, nil
	l.Bridges, l.CutOff = topology.Bridges(net), topology.CutOff(net)
	if !l.lookUp() {
		l.compute(net)
	}
	if now.Problem != seen.Problem {
		l.Front.outdate(otherMeasure || now.Shape != seen.Shape)
		l.Table.follow(net)
	}
}

// lookUp takes the figures from the table, if it has them.
func (l *Live) lookUp() bool {
	e, ok := l.Table.Evaluate(l.doc.Net())
	if ok {
		l.answer.Cancel()
		l.take(e)
	}
	return ok
}

func (l *Live) take(e solver.Evaluation) {
	net := l.doc.Net()
	l.Now, l.Stale, l.Err = Figures{Evaluation: e, Cost: net.Cost(), Built: Built(net), Known: true}, false, nil
	l.Now.OutagesPerYear, l.Now.OutageMinutes, _ = e.Outages(net)
	l.Scale.fit(e.Unreliability)
	l.Changes++
}

// Built counts the edges that are fixed.
func Built(net *model.Network) (built int) {
	for _, edge := range net.Edges {
		if edge.Fixed {
			built++
		}
	}
	return built
}

func (l *Live) compute(net *model.Network) {
	l.answer.Compute(func(ctx context.Context, post work.Post) {
		l.progress = func(e solver.Evaluation) { post(func() { l.take(e) }) }
		e, err := l.evaluator.Evaluate(ctx, net)
		if err == nil {
			l.progress(e)
			return
		}
		post(func() {
			if l.Stale {
				l.Err = work.Explain(err)
				l.Changes++
			}
		})
	})
}

// AllLost reports whether the nodes that are cut off make R = 0, whatever the probabilities.
func (l *Live) AllLost() bool { return len(l.CutOff) > 0 && topology.AllOrNothing(l.doc.Net()) }

// Working reports whether the figures are still being computed or tightened.
func (l *Live) Working() bool { return l.answer.Running() || l.every.job.Running() }

// Stop ends the computation of the figures, and keeps the best there are.
func (l *Live) Stop() {
	l.answer.Stop()
	l.every.job.Stop()
}
