// Package optimizeview is the Optimize view: a requirement, the search for the best design
// while it runs, and then the plan: the edges to build and to drop, and what each costs and gains.
package optimizeview

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/doc"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/frontier"
	"netrel/ui/internal/explain/goal"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/views/view"
)

// mostRuns is how many runs are kept. Each holds a copy of the network.
const mostRuns = 50

// View is the Optimize view.
type View struct {
	env *document.Env
	job *work.Job
	// asked and chosen are the user's requirement and method. They are zero until set.
	asked  model.Requirement
	chosen solver.Method
	// runs has the newest first. Only that one can be under way.
	runs    []*run
	list    widget.List
	started int
	// flipped shows the plan of a search that is running, and the search of one that has ended.
	flipped bool
	picture *view.Map

	// plan is that of the selected run, and planAsked says that its figures have been asked for.
	plan      plan
	planAsked bool
	planJob   *work.Job
	steps     widget.List
	// askedIfBuilt says that the user was asked, for this network, whether its edges are built.
	askedIfBuilt bool

	// own is the network's requirement as last seen.
	own     model.Requirement
	outline outline
	seen    doc.Revision
	// news is the message that a run has ended. It is meant for the other views, so this one clears it.
	news string
}

// New returns the view. It starts no work by itself.
func New(env *document.Env) *View {
	v := &View{env: env, job: env.Runner.NewJob(), planJob: env.Runner.NewJob()}
	v.picture = view.NewMap(env, v.selectEdge, func(int) {})
	v.list.Chosen = v.adopt
	v.steps.Moved = func() {
		if !v.selected().reshaped {
			env.Doc.Selected = v.plan.steps[v.steps.Cursor].edge
		}
	}
	return v
}

// Sync implements [view.View].
func (v *View) Sync() {
	net, now := v.env.Doc.Net(), v.env.Doc.Revision()
	if now.Opened != v.seen.Opened {
		v.job.Cancel()
		v.asked, v.chosen, v.runs, v.started, v.askedIfBuilt = model.Requirement{}, "", nil, 0, false
	}
	if net.Requirement != v.own {
		v.own, v.asked = net.Requirement, model.Requirement{} // A requirement set elsewhere, as in Sites, replaces the one typed here.
	}
	if now != v.seen {
		v.seen, v.outline = now, outlineOf(net)
		for _, r := range v.runs {
			r.follow(net)
		}
	}
	for _, r := range v.runs {
		if !r.reshaped && !v.env.Placing() {
			r.layout = v.env.Layout
		}
	}
	if v.news != "" && v.env.Message.Text == v.news {
		v.env.Message.Text = "" // The status line here says more.
	}
	v.news = ""
	v.list.SetLen(len(v.runs))
	v.followPlan()
}

// selected returns the run under the cursor, or nil.
func (v *View) selected() *run {
	if len(v.runs) == 0 {
		return nil
	}
	return v.runs[v.list.Cursor]
}

func (v *View) searching() bool { return len(v.runs) > 0 && v.runs[0].active() }

// Keys implements [view.View].
func (v *View) Keys() []widget.Key {
	keys := []widget.Key{{Press: "space", Hint: "search", Help: "search for the best design", Do: v.start}}
	if v.searching() {
		keys[0] = widget.Key{Press: "space esc", Hint: "stop", Help: "stop the search, and keep its best design", Do: v.stop}
	}
	adopt := widget.Key{Press: "enter", Help: "adopt the design of the selected run", Do: v.adopt}
	if r := v.selected(); r != nil && r.best.Network != nil {
		adopt.Hint = "adopt"
	}
	return slices.Concat(keys, []widget.Key{
		adopt,
		{Press: "t", Hint: "target", Help: "find the cheapest design for a target: 0.9999, 99.99% or 4 nines", Do: v.askTarget},
		{Press: "b", Hint: "budget", Help: "find the most reliable design within a budget", Do: v.askBudget},
		{Press: "s", Hint: "every site", Help: "find the cheapest design in which every site meets a target", Do: v.askSiteTarget},
		{Press: "m", Hint: "method", Help: "search with another method, or by expansion", Do: v.askMethod},
		{Press: "n", Hint: "next nine", Help: "find the cheapest design with one more nine than now", Do: v.askOneMoreNine},
		{Press: "d", Hint: "details", Help: "the selected run in full: its edges and its counters", Do: v.showDetails},
		{Press: "tab shift+tab", Help: "the search, with its plot and counters, in place of the plan, and back", Do: v.flip},
		{Press: "x delete", Help: "forget the selected run", Do: v.forget},
		{Press: "left h", Help: "an earlier or a later run", Name: "an earlier run", Do: func() { v.list.Move(1) }},
		{Press: "right l", Name: "a later run", Do: func() { v.list.Move(-1) }},
	}, v.steps.Keys("edge of the plan"), v.picture.ZoomKeys())
}

// start begins a run. One that is under way stays in the list with the best it had.
func (v *View) start() {
	if v.method() == solver.MethodForest && !v.outline.candidates {
		v.chosen = ""
		v.env.Refuse("There is no candidate node to expand with. In Explore, t lists the nodes and C makes one a candidate; or open shao-1.")
		return
	}
	if v.searching() {
		v.runs[0].state = stopped
		v.runs[0].follow(v.env.Doc.Net())
	}
	env := v.env
	v.started++
	r := &run{number: v.started, net: env.Doc.Net(), method: v.method(), seed: env.Options.Seed}
	var origin string
	r.req, origin = v.requirement()
	r.caveat = say.Caveat(r.net, r.choosable())
	// The same seed would only repeat a genetic search.
	if i := slices.IndexFunc(v.runs, func(old *run) bool { return old.method == r.method && old.req == r.req }); i >= 0 && isGenetic(r.method) {
		r.seed = v.runs[i].seed + 1
	}
	v.runs = slices.Insert(v.runs[:min(len(v.runs), mostRuns-1)], 0, r)
	v.list.Cursor, v.steps.Cursor, v.flipped = 0, 0, false
	if best, known := frontier.Answer(env.Live.Front.Known(), r.net, r.req); known && r.method == solver.MethodAuto {
		best.Search = "front"
		v.job.Cancel()
		r.take(r.req, best, 0)
		r.state = finished
		r.follow(r.net)
		return
	}
	limits, opened, now := env.Options, env.Doc.Revision().Opened, env.Live.Now.Unreliability
	v.job.Compute(func(ctx context.Context, post work.Post) {
		r.search(ctx, post, limits, func() {
			v.flipped = false
			if origin == nextNine && env.Doc.Net() == r.net && v.lowerGoal(r, now) {
				return
			}
			if r.follow(env.Doc.Net()); env.Doc.Revision().Opened == opened && env.Message.Text == "" {
				env.Say("Run %d of Optimize has ended: %s. 5 shows it.", r.number, r.result().Text)
				v.news = env.Message.Text
			}
		})
	})
}

// lowerGoal follows a run whose goal was the view's own guess, if that has proved out of reach. It replaces
// the run with one for nine tenths of what can be gained from the unreliability now, and reports whether it did.
func (v *View) lowerGoal(r *run, now float64) bool {
	refusal, is := errors.AsType[*solver.InfeasibleError](r.err)
	if !is || refusal.Best.Unreliability >= now {
		return false
	}
	least := refusal.Best.Unreliability
	q := least + (now-least)/10
	if rounded(q) > least && rounded(q) < now {
		q = rounded(q)
	}
	v.asked, v.runs, v.started = atLeast(model.Fails(q)), v.runs[1:], v.started-1
	v.start()
	v.env.Inform("One more nine is out of reach: with every edge on, it is down %s a year. This goal gets most of that gain.", text.Downtime(least))
	return true
}

func (v *View) stop() {
	v.job.Stop()
	v.runs[0].state = stopping
}

func (v *View) flip() {
	if len(v.runs) == 0 {
		v.env.Refuse("There is no run yet. Space starts one.")
		return
	}
	v.flipped = !v.flipped
}

func (v *View) forget() {
	if len(v.runs) == 0 {
		v.env.Refuse("There is no run to forget.")
		return
	}
	if v.selected().active() {
		v.job.Cancel()
	}
	v.runs = slices.Delete(v.runs, v.list.Cursor, v.list.Cursor+1)
	v.list.SetLen(len(v.runs))
}

func (v *View) adopt() {
	r := v.selected()
	switch {
	case r == nil:
		v.start()
		return
	case r.best.Network == nil:
		v.env.Refuse("Run %d has no design to adopt.", r.number)
		return
	case r.reshaped:
		v.env.Refuse("Nodes or edges have changed since run %d, so its design no longer fits. Space searches again.", r.number)
		return
	}
	found := r.best.Network
	changed := v.env.Doc.Edit(fmt.Sprintf("adopt run %d", r.number), func(net *model.Network) {
		for i, node := range found.Nodes {
			if node.Candidate && net.Nodes[i].Candidate {
				net.Nodes[i].Chosen = node.Chosen
			}
		}
		*net = *net.WithDesign(found.Design())
	})
	switch r.follow(v.env.Doc.Net()); {
	case !changed:
		v.env.Refuse("The design of run %d is the current one already.", r.number)
	case r.stale:
		v.env.Refuse("Adopted run %d, but the network has changed since, so it may not have %s now. u undoes that.", r.number, goal.Short(r.req))
	default:
		v.env.Say("Adopted run %d: cost %s, R %s. u undoes that.", r.number, text.Cost(r.best.Cost), r.reliability())
	}
}
