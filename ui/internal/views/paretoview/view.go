// Package paretoview is the Pareto view: the front of cost against reliability
// as a plot and a list, with a drawing of the selected point.
package paretoview

import (
	"slices"
	"sort"

	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/frontier"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/views/view"
)

// View is the Pareto view.
type View struct {
	env *document.Env
	// front is a copy of taken, the latest that the view has seen. It has no points while there is none.
	front  solver.Front
	taken  *solver.Front
	opened int

	// digits tells the points' R apart, and anyTies says that some point has several designs.
	digits  int
	anyTies bool

	// selected is a point, and currentPoint that of the current design, or −1.
	selected, currentPoint int
	// rows has the point of each row of the list.
	outline outline
	rows    []int
	list    widget.List
	// costs is the range whose shared edges are shown, or nil.
	costs   *costRange
	drawing *view.Map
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
func New(env *document.Env) *View {
	v := &View{env: env}
	v.list.Moved = func() { v.goTo(v.rows[v.list.Cursor]) }
	v.drawing = view.NewMap(env, v.selectEdge, func(int) {})
	v.list.Chosen = v.adopt
	return v
}

// Sync implements [view.View].
func (v *View) Sync() {
	if opened := v.env.Doc.Revision().Opened; opened != v.opened {
		v.opened, v.chosen, v.around = opened, false, 0
	}
	shared := v.env.Live.Front
	if shared.Want(); shared.Latest != v.taken {
		v.take(shared.Latest)
	}
	if shared.Stale {
		v.costs = nil
	}
	point := -1
	if current := v.current(); current != nil && v.ready() {
		point = frontier.Compare(v.front.Points, *current).Same
	}
	if point != v.currentPoint {
		v.currentPoint = point
		v.listRows()
	}
}

// take shows a new front, or none, and keeps the selection at the same cost.
func (v *View) take(front *solver.Front) {
	budget := v.env.Doc.Net().Cost()
	if v.chosen && v.ready() {
		budget = v.point().Cost
	}
	v.taken, v.front, v.costs, v.currentPoint = front, solver.Front{}, nil, -1
	if front == nil {
		v.listRows()
		return
	}
	v.front, v.outline = *front, newOutline(len(front.Points), frontier.Corners(*front))
	v.digits = frontier.Digits(front.Points, 8)
	v.anyTies = slices.ContainsFunc(front.Points, func(p solver.Point) bool { return p.Ties > 1 })
	best, _ := frontier.Best(front.Points, model.Requirement{Goal: model.MostReliable, Budget: budget})
	v.selected = max(best, 0)
	v.tie = v.currentTie()
	v.listRows()
}

// goTo selects a point, or the nearest that there is.
func (v *View) goTo(point int) {
	v.chosen, v.selected = true, max(0, min(point, len(v.front.Points)-1))
	v.tie = v.currentTie()
	v.extendRange()
	v.listRows()
}

// listRows lists what the outline shows, and the points that are singled out, with the cursor on the selected one.
func (v *View) listRows() {
	v.rows = nil
	if anchor := -1; v.ready() {
		if v.costs != nil {
			anchor = v.costs.anchor
		}
		v.rows = v.outline.rows(v.selected, v.currentPoint, anchor)
	}
	v.list.Cursor = sort.SearchInts(v.rows, v.selected)
	v.list.SetLen(len(v.rows))
}

func (v *View) ready() bool          { return len(v.front.Points) > 0 }
func (v *View) working() bool        { return v.env.Live.Front.Working() || v.env.Live.Table.Building() }
func (v *View) stale() bool          { return v.env.Live.Front.Stale }
func (v *View) point() solver.Point  { return v.front.Points[v.selected] }
func (v *View) design() model.Design { return v.point().Design(v.tie) }

// currentTie returns the place of the current design among those of the selected point, or 0 if it is not one.
func (v *View) currentTie() int {
	current, point := v.env.Doc.Net().Design(), v.point()
	i, found := sort.Find(point.Designs(), func(i int) int {
		add, drop := say.Changes(point.Design(i), current)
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
	chart := frontier.Chart{Front: v.front, Linear: v.linear, Current: v.current(), Selected: v.selected, Around: v.around}
	if v.costs != nil {
		chart.Range = [2]int{v.costs.first, v.costs.last}
	}
	return chart
}
