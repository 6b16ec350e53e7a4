package sitesview

import (
	"context"
	"slices"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/doc"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/explain/sites"
)

// none stands for no node.
const none = -1

// mostNotable is how many of the worst sites keep their symbol where the map is crowded.
const mostNotable = 12

// figures keeps the availability of all sites in step with the document.
type figures struct {
	env *document.Env
	// net is the document's network, with a proposed core if it has none. It is nil if there are no nodes.
	net      *model.Network
	proposed bool
	// assumed counts the edges in service whose p is assumed.
	assumed int
	// now holds the latest figures, and before those of the design before the latest change.
	now, before solver.Availability
	// stale says that now is of an earlier design. err says why the current design has no figures.
	stale bool
	err   error
	// worst is the largest unreliability short of 1, and changes counts the times that now has changed.
	worst   float64
	changes int
	// ordinary is the largest share among the sites that are not notable.
	ordinary float64

	seen     doc.Revision
	proposal int
	job      *work.Job
	// Only the job touches evaluator and progress, so they need no lock.
	evaluator *solver.SitesEvaluator
	progress  func(solver.Availability)
}

func newFigures(env *document.Env) *figures {
	f := &figures{env: env, job: env.Runner.NewJob()}
	f.evaluator = solver.NewSitesEvaluator(solver.SitesOptions{Options: env.Options, Progress: func(a solver.Availability) { f.progress(a) }})
	return f
}

func (f *figures) sync() {
	now, net := f.env.Doc.Revision(), f.env.Doc.Net()
	if now == f.seen {
		return
	}
	switch {
	case now.Shape != f.seen.Shape && !f.hasSameSites(net) || now.Opened != f.seen.Opened:
		// The proposal stays through toggles, or no two designs could be compared.
		f.proposal, f.before = topology.ProposeCore(net), solver.Availability{}
		f.take(solver.Availability{})
	case !f.stale:
		f.before = f.now
	}
	f.seen, f.stale, f.err = now, true, nil
	if f.proposed = topology.Core(net) == nil; f.proposal == none {
		f.net = nil
		f.job.Cancel()
		return
	} else if f.proposed {
		net = net.Clone()
		net.Measure = net.Measured() // A core that is only proposed does not change what R measures.
		net.Nodes[f.proposal].Core = true
	}
	f.net, f.assumed = net, len(say.Assumed(net, net.Design().Edges(), model.AssumedP))
	f.job.Compute(func(ctx context.Context, post work.Post) {
		f.progress = func(a solver.Availability) {
			a = sites.WithoutJunctions(net, a)
			post(func() { f.take(a) })
		}
		if a, err := f.evaluator.Sites(ctx, net); err == nil {
			f.progress(a)
		} else {
			post(func() { f.err = work.Explain(err) })
		}
	})
}

func (f *figures) hasSameSites(net *model.Network) bool {
	return f.net != nil && slices.EqualFunc(f.net.Nodes, net.Nodes, func(a, b model.Node) bool { return a.ID == b.ID && a.Present() == b.Present() })
}

func (f *figures) take(a solver.Availability) {
	f.now, f.stale, f.worst, f.ordinary = a, false, 0, 0
	f.changes++
	for _, site := range a.Sites {
		if site.Unreliability < 1 {
			f.worst = max(f.worst, site.Unreliability)
		}
	}
	if len(a.Sites) > mostNotable {
		shares := make([]float64, len(a.Sites))
		for i, site := range a.Sites {
			shares[i] = f.share(site)
		}
		slices.Sort(shares)
		f.ordinary = shares[len(shares)-1-mostNotable]
	}
}

// share returns a site's downtime as a share of the worst one's.
func (f *figures) share(site solver.Site) float64 {
	if site.Unreliability == 0 {
		return 0
	}
	return min(1, site.Unreliability/f.worst)
}

// comparable reports whether the change since the last step can be told: two estimates differ by chance.
func (f *figures) comparable() bool { return !f.stale && f.now.Exact && f.before.Exact }

func (f *figures) ink() theme.Style {
	if f.stale {
		return theme.Ghost
	}
	return theme.Plain
}

// source says how far the figures can be trusted.
func (f *figures) source() string {
	switch {
	case f.err != nil:
		return "no answer"
	case f.stale:
		return "computing…"
	case f.now.Exact && f.assumed > 0:
		return "exact, on assumed p"
	case f.now.Exact:
		return "exact"
	case f.job.Running():
		return "estimating…"
	}
	return "estimate"
}

// explainEmpty says on c why there are no figures, and reports whether that is so.
func (f *figures) explainEmpty(c canvas.Canvas) bool {
	switch {
	case f.err != nil:
		c.Notice(say.Sentence(f.err.Error()) + " Any change starts again.")
	case f.now.Sites == nil:
		f.env.Busy(c, "Working out every site…")
	default:
		return false
	}
	return true
}

// siteIn returns a node's figures among those of all sites.
func siteIn(a solver.Availability, node int) (solver.Site, bool) {
	i, found := slices.BinarySearchFunc(a.Sites, node, func(site solver.Site, node int) int { return site.Node - node })
	if !found {
		return solver.Site{}, false
	}
	return a.Sites[i], true
}
