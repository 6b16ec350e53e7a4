package sitesview

import (
	"context"
	"slices"

	"netrel/solver"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/work"
)

// nearby is how many rows on each side of the cursor get their causes worked out.
const nearby = 50

// diagnoses works out, in the background, what sites hang on and what would help the selected one.
type diagnoses struct {
	env     *document.Env
	figures *figures
	// causes holds those of the sites so far, by node, for the current design.
	causes map[int][]solver.Cause
	// fix is the edge that would help the selected site most, or nil.
	fix *solver.Suggestion
	err error

	job                *work.Job
	revision, selected int
}

func newDiagnoses(env *document.Env, f *figures) *diagnoses {
	return &diagnoses{env: env, figures: f, job: env.Runner.NewJob()}
}

// forget drops what is known of an earlier design, whose parts may be gone.
func (d *diagnoses) forget() {
	if revision := d.env.Doc.Revision().Any; revision != d.revision {
		d.job.Cancel()
		d.revision, d.causes, d.selected, d.fix = revision, map[int][]solver.Cause{}, none, nil
	}
}

// sync starts on the site under the cursor, and goes on to those around it. It waits for the figures of all sites, which come first.
func (d *diagnoses) sync(rows []solver.Site, cursor int) {
	if d.figures.stale || rows[cursor].Node == d.selected {
		return
	}
	d.selected, d.fix, d.err = rows[cursor].Node, nil, nil
	sites := []int{d.selected}
	for distance := 1; distance <= nearby && d.figures.now.Exact; distance++ {
		for _, row := range []int{cursor + distance, cursor - distance} {
			if row < 0 || row >= len(rows) {
				continue
			}
			if _, known := d.causes[rows[row].Node]; !known {
				sites = append(sites, rows[row].Node)
			}
		}
	}
	net, options := d.figures.net, d.env.Options
	d.job.Compute(func(ctx context.Context, post work.Post) {
		for i, site := range sites {
			causes, err := solver.Causes(ctx, net, site, options)
			if err != nil {
				post(func() { d.err = work.Explain(err) })
				return
			}
			post(func() { d.causes[site] = causes })
			if i > 0 {
				continue
			}
			if fixes, _ := solver.SuggestEdges(ctx, net, 20, solver.SuggestOptions{Options: options, Aim: solver.ForSite, Site: site, MarkAssumed: true}); len(fixes) > 0 {
				post(func() { d.fix = &fixes[bestOf(fixes)] })
			}
		}
	})
}

// bestOf chooses among fixes that are ranked by gain. A candidate of the network's own has a real p
// and a real cost, so it wins over a made-up edge if it gains nearly as much.
func bestOf(fixes []solver.Suggestion) int {
	const nearly = 0.9
	return max(0, slices.IndexFunc(fixes, func(s solver.Suggestion) bool { return s.Exists && s.Gain >= nearly*fixes[0].Gain }))
}
