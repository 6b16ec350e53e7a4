package explore

import (
	"context"

	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
)

// A ranking is a list that a solver makes for the current design, in the background.
type ranking[T any] struct {
	env  *document.Env
	find func(context.Context, *model.Network, int, solver.Options) ([]T, error)
	most int
	// subject returns the network to ask about.
	subject func() *model.Network

	job   *work.Job
	seen  int
	items []T
	err   error
	list  widget.List
}

func (r *ranking[T]) sync() {
	if r.job == nil {
		r.job = r.env.Runner.NewJob()
	}
	revision, options := r.env.Doc.Revision().Any, r.env.Options
	if revision == r.seen {
		return
	}
	r.seen, r.items, r.err, r.list.Len = revision, nil, nil, 0
	net, find := r.subject(), r.find
	r.job.Compute(func(ctx context.Context, post work.Post) {
		items, err := find(ctx, net, r.most, options)
		post(func() {
			r.items, r.err = items, work.Explain(err)
			r.list.SetLen(len(items))
		})
	})
}

// selected returns the item under the cursor, or false if the list is empty.
func (r *ranking[T]) selected() (item T, ok bool) {
	if len(r.items) == 0 {
		return item, false
	}
	return r.items[r.list.Cursor], true
}

// explainEmpty says on c why the list is empty, and reports whether it is.
func (r *ranking[T]) explainEmpty(c canvas.Canvas, none string) bool {
	switch {
	case len(r.items) > 0:
		return false
	case r.err != nil:
		c.Notice(say.Sentence(r.err.Error()))
	case r.job.Running():
		r.env.Busy(c, "Searching…")
	default:
		c.Notice(none)
	}
	return true
}
