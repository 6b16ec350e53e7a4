package sites

import (
	"cmp"
	"context"
	"slices"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
	"netrel/solver/internal/search/relax"
)

// An Inspector checks designs against the sites' targets. It serves one goroutine at a time.
type Inspector struct {
	*Goal
	designs  *measure.Designs
	examiner *relax.Examiner
	// found holds the findings that the goal has not been given yet.
	found []Finding
	work  int64
}

// NewInspector returns an inspector whose evaluations take at most that much memory.
func (goal *Goal) NewInspector(memory int64) *Inspector {
	return &Inspector{
		Goal: goal, examiner: relax.NewExaminer(goal.Graph, memory),
		designs: measure.NewDesigns(goal.Graph.Clone(), graph.Limits{Memory: memory, Threads: 1}, goal.Seed),
	}
}

// Work counts the steps so far, each of about a nanosecond.
func (in *Inspector) Work() int64 { return in.work + in.designs.Work() + in.examiner.Work() }

// TakeFindings returns what the inspector has found since the last call.
func (in *Inspector) TakeFindings() []Finding {
	found := in.found
	in.found = nil
	return found
}

// Findings yields the inequalities that the goal knows, and then the inspector's own.
func (in *Inspector) Findings(yield func(Finding) bool) {
	for _, list := range [][]Finding{in.known, in.found} {
		for _, f := range list {
			if in.work += int64(4 + len(f.Edges)); !yield(f) {
				return
			}
		}
	}
}

// Inspect reports whether every site is proved to reach its target in a design. If not, it returns up
// to most new inequalities that the design breaks. There are none if the design is out of exact reach.
func (in *Inspector) Inspect(ctx context.Context, on []bool, most int) (meets bool, found []Finding) {
	meets = true
	for _, site := range in.order() {
		want := in.target(site)
		in.designs.Between(site, 0)
		r, q, ok := in.designs.Exact(ctx, on)
		if ok && want.MetBy(0, r, q) {
			continue
		}
		meets = false
		inequality, proved := in.examiner.ExcludeSite(ctx, on, in.edges, site, func(r, q float64) bool { return want.MetBy(0, r, q) })
		if f := (Finding{&inequality, site}); proved && !slices.ContainsFunc(found, f.sameAs) {
			found = append(found, f)
		}
		if most--; most == 0 || !proved {
			break
		}
	}
	in.found = append(in.found, found...)
	return meets, found
}

// order lists the sites, those first that have lately fallen short.
func (in *Inspector) order() []int {
	latest, count := make([]int, in.Graph.N), 0
	for f := range in.Findings {
		count++
		latest[f.site] = count
	}
	return slices.SortedStableFunc(slices.Values(in.sites), func(a, b int) int { return cmp.Compare(latest[b], latest[a]) })
}
