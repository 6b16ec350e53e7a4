package optimizeview

import (
	"cmp"
	"context"
	"slices"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/explain/sites"
)

// A plan is the way from one design to that of a run.
type plan struct {
	// from and to are the networks before and after.
	from, to *model.Network
	// steps has the edges to build, the most useful first, and then those to drop.
	steps []step
	// before and after hold the figures of the two designs, once evaluated is set.
	before, after figures
	evaluated     bool
}

// A step is one edge to build or to drop.
type step struct {
	edge  int
	build bool
	// worth is the unreliability that the edge takes away when all other steps are made. It counts only if known.
	worth        float64
	known, exact bool
}

// figures are those of one design. It has those of the sites only if there is a core.
type figures struct {
	whole solver.Evaluation
	sites solver.Availability
	// missing counts the sites below their target.
	missing int
}

func newPlan(from, to *model.Network) plan {
	p := plan{from: from, to: to}
	build, drop := say.Changes(from.Design(), to.Design())
	for i, e := range slices.Concat(build, drop) {
		p.steps = append(p.steps, step{edge: e, build: i < len(build)})
	}
	return p
}

// planSamples is the size of each estimate, where a plan has to make do with those.
const planSamples = 2000

// evaluate returns the plan with its figures. It is background work.
// Targets for the sites are judged by the sites' mean, whatever the network's measure.
func (p plan) evaluate(ctx context.Context, req model.Requirement, options solver.Options) (_ plan, err error) {
	p.steps, p.evaluated = slices.Clone(p.steps), true
	whole := solver.NewEvaluator(solver.EvaluateOptions{Options: options, Sensitivity: true, Samples: planSamples})
	bySite := solver.NewSitesEvaluator(solver.SitesOptions{Options: options, Samples: planSamples})
	figuresOf := func(net *model.Network) (f figures, err error) {
		net = net.Clone()
		net.Requirement = req
		if req.Goal == model.EverySite {
			net.Measure = model.MeasureSites
		}
		f.whole, err = whole.Evaluate(ctx, net)
		if err != nil || topology.Core(net) == nil {
			return f, err
		}
		f.sites, err = bySite.Sites(ctx, net)
		f.sites = sites.WithoutJunctions(net, f.sites)
		for _, site := range f.sites.Sites {
			if sites.StandingOf(net, site) == sites.Misses {
				f.missing++
			}
		}
		return f, err
	}
	if p.before, err = figuresOf(p.from); err != nil {
		return p, err
	}
	if p.after, err = figuresOf(p.to); err != nil {
		return p, err
	}
	for i := range p.steps {
		s := &p.steps[i]
		sensitivity, known := p.after.whole.SensitivityOf(model.Part{Kind: model.EdgeKind, Index: s.edge})
		s.worth = p.to.Edges[s.edge].P.P() * sensitivity
		s.known, s.exact = known, p.after.whole.Exact()
	}
	builds := len(p.edges(true))
	for _, steps := range [][]step{p.steps[:builds], p.steps[builds:]} {
		slices.SortStableFunc(steps, func(a, b step) int { return cmp.Compare(b.worth, a.worth) })
	}
	return p, nil
}

// edges returns the edges to build, or those to drop.
func (p plan) edges(build bool) (edges []int) {
	for _, s := range p.steps {
		if s.build == build {
			edges = append(edges, s.edge)
		}
	}
	return edges
}

// looksBuilt reports whether the edges that are on probably exist already, though none is marked so: they
// make a sparse, connected network, and the network does not pose a design problem of its own.
func looksBuilt(net *model.Network) bool {
	on, n := len(net.Design().Edges()), len(net.Nodes)
	ownProblem := net.Requirement.Goal == model.Cheapest || net.Requirement.Goal == model.MostReliable
	return !ownProblem && on <= 2*n && on < n*(n-1)/2 && topology.CutOff(net) == nil &&
		!slices.ContainsFunc(net.Edges, func(e model.Edge) bool { return e.Fixed })
}

// followPlan keeps the plan that of the selected run.
func (v *View) followPlan() {
	r := v.selected()
	if r == nil || r.best.Network == nil {
		v.plan, v.steps.Len = plan{}, 0
		v.planJob.Cancel()
		return
	}
	from := v.baseline(r)
	outdated := v.plan.from != from || v.plan.to != r.best.Network
	figuresDue := !v.plan.evaluated && !v.planAsked && !r.active()
	if outdated || figuresDue {
		v.plan, v.planAsked = newPlan(from, r.best.Network), !r.active()
		v.planJob.Cancel()
		if p, req, options := v.plan, r.req, v.env.Options; v.planAsked {
			v.planJob.Compute(func(ctx context.Context, post work.Post) {
				if evaluated, err := p.evaluate(ctx, req, options); err == nil {
					post(func() { v.plan = evaluated })
				}
			})
		}
	}
	v.steps.SetLen(len(v.plan.steps))
	adoptable := !r.active() && !r.stale && !r.current
	mayAsk := !v.askedIfBuilt && !v.env.Dialogs.Open()
	if adoptable && mayAsk && v.plan.edges(false) != nil && looksBuilt(v.plan.from) {
		v.askIfBuilt()
	}
}

// baseline returns the network that a run's design is set against: the open one, unless that
// has the design already or poses another problem, and then the one that the run began with.
func (v *View) baseline(r *run) *model.Network {
	if r.stale || r.current {
		return r.net
	}
	return v.env.Doc.Net()
}

func (v *View) askIfBuilt() {
	v.askedIfBuilt = true
	drop := v.plan.edges(false)
	v.env.Dialogs.Ask("Are these edges built already?",
		"This plan would drop "+text.Plural(len(drop), "edge")+
			" now on, such as "+say.Ends(v.plan.to, drop[0])+", and count their cost as saved.",
		widget.Key{Press: "y", Hint: "built", Help: "yes: keep all edges that are on, and only add to them", Do: func() {
			edit.FixBuilt(v.env)
			v.env.Sync()
			v.asked = v.selected().req
			v.forget()
			v.start()
		}},
		widget.Key{Press: "n esc", Hint: "not built", Help: "no: any edge may go", Do: func() {}})
}
