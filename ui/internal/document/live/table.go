package live

import (
	"context"
	"sync"

	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document/work"
)

// autoEdges is the most edges for which the table is built without being asked for.
const autoEdges = 24

// A Table is the table of all designs, kept in step with the network in the background.
type Table struct {
	// Done is the share of the build that is finished, while Building.
	Done float64

	job     *work.Job
	options solver.Options
	asked   bool
	built   func()

	mu    sync.RWMutex
	table *solver.Table
	// progress is that of the build under way. The table keeps one callback for life, which calls this.
	progress func(float64)
}

// Building reports whether the table is being built or brought up to date.
func (t *Table) Building() bool { return t.job.Running() }

// Cancel gives up the build.
func (t *Table) Cancel() {
	t.job.Cancel()
	t.asked = false
}

// Evaluate returns the figures of net's design, or false if the table does not have them just now.
func (t *Table) Evaluate(net *model.Network) (solver.Evaluation, bool) {
	if !t.mu.TryRLock() {
		return solver.Evaluation{}, false
	}
	defer t.mu.RUnlock()
	if t.table == nil {
		return solver.Evaluation{}, false
	}
	return t.table.Evaluate(net)
}

// use lends the table, or nil, to background work. It waits for a build under
// way, so start such work once Building is false.
func (t *Table) use(read func(*solver.Table)) {
	t.mu.RLock()
	defer t.mu.RUnlock()
	read(t.table)
}

// RequestTable builds the table whatever the number of edges, and keeps it from then on. It calls done with the outcome.
func (l *Live) RequestTable(done func(error)) {
	l.Front.Restart() // A search gives way to the table, from which the front is exact.
	l.Table.asked = true
	l.Table.build(l.doc.Net(), done)
}

func (t *Table) follow(net *model.Network) {
	usable := 0
	for e := range net.Edges {
		if net.Usable(e) {
			usable++
		}
	}
	if usable <= autoEdges || t.asked {
		t.build(net, func(error) {}) // The engine answers where the table does not fit.
		return
	}
	t.job.Start(func(context.Context, work.Post) {
		t.mu.Lock()
		defer t.mu.Unlock()
		t.table = nil
	})
}

func (t *Table) build(net *model.Network, done func(error)) {
	t.Done = 0
	t.job.Start(func(ctx context.Context, post work.Post) {
		err := t.update(ctx, net, func(share float64) { post(func() { t.Done = share }) })
		post(func() {
			t.asked = t.asked && err == nil
			t.built()
			done(err)
		})
	})
}

func (t *Table) update(ctx context.Context, net *model.Network, progress func(float64)) (err error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.progress = progress
	if t.table != nil {
		return t.table.Update(ctx, net)
	}
	t.table, err = solver.NewTable(ctx, net, solver.TableOptions{Options: t.options, Progress: func(share float64) { t.progress(share) }})
	return err
}
