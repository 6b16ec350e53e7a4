package targets

import (
	"cmp"
	"context"
	"math"
	"slices"

	"netrel/solver/internal/compute"
	"netrel/solver/internal/measure"
	"netrel/solver/internal/search/problem"
	"netrel/solver/internal/search/relax"
)

// An Inspector checks designs against the sites' targets. It serves one goroutine at a time.
type Inspector struct {
	*Goal
	guide      *compute.Guide
	examiner   *relax.Examiner
	linearizer *relax.Linearizer
	// found holds the findings that the goal has not been given yet.
	found []Finding
	work  int64
}

// NewInspector returns an inspector whose evaluations take at most that much memory.
func (goal *Goal) NewInspector(memory int64) *Inspector {
	guide := compute.NewGuide(goal.Graph.Clone(), goal.Limits, memory, goal.Seed)
	guide.QuickSteps = 1e6
	return &Inspector{
		Goal: goal, guide: guide,
		examiner: relax.NewExaminer(goal.Graph, memory), linearizer: relax.NewLinearizer(goal.Graph),
	}
}

// Work counts the steps so far, each of about a nanosecond.
func (in *Inspector) Work() int64 {
	return in.work + in.guide.Work() + in.examiner.Work() + in.linearizer.Work()
}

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

// A Report says how a design stands.
type Report struct {
	// Meets says that every site reaches its target: exactly, or by the worse end of an estimate.
	Meets bool
	// Found holds new inequalities that the design breaks. They rest on exact figures.
	Found []Finding
	// unsure lists the sites that could be shown neither to reach their targets nor to miss them.
	unsure []int
}

// Inspect checks a design, and seeks an inequality for up to most of the sites that fall short.
func (in *Inspector) Inspect(ctx context.Context, on []bool, most int) (report Report) {
	short, measured := in.shortSites(ctx, on, most)
	for _, site := range short {
		want := in.Target(site)
		enough := func(r, q float64) bool { return want.MetBy(0, r, q) }
		inequality, proved := in.examiner.ExcludeSite(ctx, on, in.edges, site, enough)
		if f := (Finding{&inequality, site}); !proved {
			report.unsure = append(report.unsure, site)
		} else if !slices.ContainsFunc(report.Found, f.sameAs) {
			report.Found = append(report.Found, f)
		}
	}
	in.found, report.Meets = append(in.found, report.Found...), measured && len(short) == 0
	return report
}

// Shortfalls returns inequalities that x breaks, for the sites that fall short in the design
// of its whole edges. They hold for the designs of live edges. The sites take turns, from the first.
func (in *Inspector) Shortfalls(ctx context.Context, x []float64, live []int32, first int) (broken []relax.Inequality) {
	const mostTries, mostBroken = 12, 4
	whole := make([]bool, len(x))
	for e, share := range x {
		whole[e] = share > 0.9
	}
	short, _ := in.shortSites(ctx, whole, singleSites)
	for i := 0; i < min(len(short), mostTries) && len(broken) < mostBroken && ctx.Err() == nil; i++ {
		site := short[(first+i)%len(short)]
		alone := problem.NewRecord(problem.Problem{Requirement: in.Target(site)})
		maxQ := -math.Expm1(-alone.MaxNegLogR())
		inequality, ok := in.linearizer.Shortfall(whole, live, site, maxQ)
		if ok && inequality.BrokenBy(x) {
			broken = append(broken, inequality)
		}
	}
	return broken
}

// singleSites is how many sites are measured one by one, before one pass measures them all.
const singleSites = 24

// shortSites returns up to most sites that may miss their targets. It reports false if it could not measure the design.
func (in *Inspector) shortSites(ctx context.Context, on []bool, most int) (short []int, measured bool) {
	order := in.order()
	for count := 0; len(order) > 0 && count < singleSites && len(short) < most; count++ {
		in.guide.Between(order[0], 0)
		r, q, ok := in.guide.Quick(on)
		if !ok {
			break
		}
		if !in.Target(order[0]).MetBy(0, r, q) {
			short = append(short, order[0])
		}
		order = order[1:]
	}
	if len(order) == 0 || short != nil {
		return short, true
	}
	all := in.guide.Services(ctx, on, measure.Sites{Core: []int{0}, Shares: make([]float64, in.Graph.N)})
	if all == nil {
		return nil, false
	}
	short = slices.DeleteFunc(order, func(site int) bool { return all[site].Meets(in.Target(site)) })
	excess := func(site int) float64 { return all[site].Q / in.Targets[site].Q() }
	slices.SortStableFunc(short, func(a, b int) int { return cmp.Compare(excess(b), excess(a)) })
	return short[:min(most, len(short))], true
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
