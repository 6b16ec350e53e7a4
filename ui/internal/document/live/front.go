package live

import (
	"context"

	"netrel/solver"
	"netrel/ui/internal/document/work"
)

// A Front is the Pareto front, which the views share. It is computed only once one of them wants it.
type Front struct {
	// Latest is the newest front, or nil. It is never changed, only replaced.
	// While Stale, it is of the network before a change of p, cost, customers or fixed edges.
	Latest *solver.Front
	Stale  bool
	// Err says why there is no front for the network as it is.
	Err error

	live    *Live
	job     *work.Job
	started bool
}

// Want starts the computation if need be, and returns the front of the network
// as it is now, or nil while there is none. A view calls it from its Sync.
func (f *Front) Want() *solver.Front {
	if !f.started && !f.live.Table.Building() {
		f.start()
	}
	return f.Known()
}

// Known returns the front of the network as it is now, or nil if there is none. It starts no work.
func (f *Front) Known() *solver.Front {
	if f.Stale {
		return nil
	}
	return f.Latest
}

// Working reports whether the front is being computed or improved.
func (f *Front) Working() bool { return f.job.Running() }

// Stop ends the search, and keeps the front that it has.
func (f *Front) Stop() { f.job.Stop() }

// Restart has the next Want compute the front anew.
func (f *Front) Restart() { f.outdate(false) }

// outdate follows a change of the network. After one of its shape or its measure, the old front is to be forgotten.
func (f *Front) outdate(forget bool) {
	f.job.Cancel()
	f.started, f.Stale, f.Err = false, true, nil
	if forget {
		f.Latest = nil
	}
}

func (f *Front) start() {
	l, net := f.live, f.live.doc.Net()
	f.started = true
	f.job.Compute(func(ctx context.Context, post work.Post) {
		take := func(front solver.Front) { post(func() { f.Latest, f.Stale = &front, false }) }
		l.Table.use(func(table *solver.Table) {
			front, err := solver.Pareto(ctx, net, solver.ParetoOptions{Options: l.Table.options, Table: table, Progress: take})
			if err != nil {
				post(func() { f.Err = work.Explain(err) })
				return
			}
			take(front)
		})
	})
}
