// Package paretoview is the Pareto view: the front of cost against reliability
// as a plot and a list, with a drawing of the selected point.
package paretoview

import (
	"sort"

	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/frontier"
	"netrel/ui/internal/views/view"
)

// View is the Pareto view.
type View struct {
	env *view.Env
	// front is a copy of taken, the latest that the view has seen. It has no points while there is none.
	front  solver.Front
	taken  *solver.Front
	opened int

	list widget.List
	// tie is the selected design of the selected point.
	tie int
	// chosen says that the user has picked a point. Until then the selection follows the current design.
	chosen bool
	linear bool
	// around is the zoom, as in [frontier.Chart].
	around int
	// swapped gives the drawing the place of the plot.
	swapped bool
}

// New returns the view. It starts no work before its first Sync.
func New(env *view.Env) *View {
	v := &View{env: env}
	v.list.Moved = func() { v.chosen, v.tie = true, v.currentTie() }
	v.list.Chosen = v.adopt
	return v
}

// Sync implements [view.View].
func (v *View) Sync() {
	if opened := v.env.Doc.Revision().Opened; opened != v.opened {
		v.opened, v.chosen, v.around = opened, false, 0
	}
	shared := v.env.Live.Front
	if shared.Want(); shared.Latest == v.taken {
		return
	}
	if v.taken = shared.Latest; v.taken != nil {
		v.take(*v.taken)
	} else {
		v.front = solver.Front{}
		v.list.SetLen(0)
	}
}

// take shows a new front, and keeps the selection at the same cost.
func (v *View) take(front solver.Front) {
	budget := v.env.Doc.Net().Cost()
	if v.chosen && v.ready() {
		budget = v.point().Cost
	}
	v.front = front
	v.list.Cursor, _ = frontier.Best(front.Points, model.Requirement{Goal: model.MostReliable, Budget: budget})
	v.list.SetLen(len(front.Points))
	v.tie = v.currentTie()
}

func (v *View) ready() bool          { return len(v.front.Points) > 0 }
func (v *View) working() bool        { return v.env.Live.Front.Working() || v.env.Live.Table.Building() }
func (v *View) stale() bool          { return v.env.Live.Front.Stale }
func (v *View) point() solver.Point  { return v.front.Points[v.list.Cursor] }
func (v *View) design() model.Design { return v.point().Design(v.tie) }

// currentTie returns the place of the current design among those of the selected point, or 0 if it is not one.
func (v *View) currentTie() int {
	current, point := v.env.Doc.Net().Design(), v.point()
	i, found := sort.Find(point.Designs(), func(i int) int {
		add, drop := view.Changes(point.Design(i), current)
		return last(add) - last(drop)
	})
	if !found {
		return 0
	}
	return i
}

func last(edges []int) int {
	if len(edges) == 0 {
		return -1
	}
	return edges[len(edges)-1]
}

// current returns the place of the current design, or nil while it cannot be compared with the front.
func (v *View) current() *frontier.Place {
	live := v.env.Live
	if !live.Now.Known || live.Stale || v.stale() {
		return nil
	}
	return frontier.Locate(v.front.Points, v.env.Doc.Net(), live.Now.Evaluation)
}

func (v *View) chart() frontier.Chart {
	return frontier.Chart{Front: v.front, Linear: v.linear, Current: v.current(), Selected: v.list.Cursor, Around: v.around}
}
