package sample

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"netrel/internal/disjoint"
	"netrel/internal/parallel"
	"netrel/solver/internal/graph"
)

const (
	// commonFailure is the mean Q of the sites from which plain states serve better than rounds.
	// A state tells less than a sample of rounds, but costs some hundred times less.
	commonFailure = 1e-5
	// stateBatchEdges is how many edges a batch of states draws in all.
	stateBatchEdges = 1 << 18
	// batchesAtOnce are drawn between two looks at the result.
	batchesAtOnce = 8
)

// A stateSampler estimates all sites by plain Monte Carlo: it draws a state of every part, and counts who is cut off.
// The risks that take a site itself down are an exact factor, so a site counts only the states in which it is up.
type stateSampler struct {
	g     *graph.Graph
	rates graph.Rates
	seed  uint64
	// own holds, for each node, the chances that it is up.
	own     []graph.DualChance
	drawers []stateDrawer
	batches [batchesAtOnce][]stateCount
	// drawn counts the batches so far, and states the states in total.
	drawn, states int64
	total         []stateCount
}

// A stateCount holds, for one site, in how many states it was up, in how many of those it was cut off, and their outages.
type stateCount struct{ up, cutOff, outages float64 }

func newStateSampler(g *graph.Graph, rates graph.Rates, seed uint64, threads int) *stateSampler {
	s := &stateSampler{g: g, rates: rates, seed: seed, own: ownChances(g, rates), total: make([]stateCount, g.N)}
	for range min(threads, batchesAtOnce) {
		s.drawers = append(s.drawers, newStateDrawer(g, rates))
	}
	return s
}

// failuresAreCommon draws a pilot, which it then forgets, so that the choice of method cannot bias the estimate.
func (s *stateSampler) failuresAreCommon(ctx context.Context) bool {
	s.drawBatches(ctx)
	q := 0.0
	for _, site := range s.sites(nil) {
		q += site.Q
	}
	clear(s.total)
	s.states = 0
	return q >= commonFailure*float64(s.g.N)
}

// run draws until every interval is tight or the context ends.
func (s *stateSampler) run(ctx context.Context, known map[int]graph.DualChance, progress func([]Site)) []Site {
	for shown := time.Now(); ; {
		s.drawBatches(ctx)
		sites := s.sites(known)
		if ctx.Err() != nil || allTight(sites) {
			return sites
		}
		if progress != nil && time.Since(shown) >= progressPeriod {
			shown = time.Now()
			progress(sites)
		}
	}
}

// drawBatches adds some batches to the total, and at least one. Each has its own seed, so the threads change nothing.
func (s *stateSampler) drawBatches(ctx context.Context) {
	size := max(1, stateBatchEdges/(s.g.N+len(s.g.Edges)))
	var finished [batchesAtOnce]bool
	parallel.For(len(s.drawers), batchesAtOnce, func(worker, i int) {
		if i > 0 && ctx.Err() != nil {
			return
		}
		s.drawers[worker].source.Seed(mix(s.seed), mix(uint64(s.drawn)+uint64(i)))
		s.batches[i], finished[i] = zeroed(s.batches[i], s.g.N), true
		for range size {
			s.drawers[worker].draw(s.batches[i])
		}
	})
	for i := 0; i < batchesAtOnce && finished[i]; i++ {
		for v, count := range s.batches[i] {
			s.total[v].up += count.up
			s.total[v].cutOff += count.cutOff
			s.total[v].outages += count.outages
		}
		s.states += int64(size)
	}
	s.drawn += batchesAtOnce
}

func (s *stateSampler) sites(known map[int]graph.DualChance) []Site {
	sites := make([]Site, s.g.N)
	for v, count := range s.total {
		// These are given that the site is up. One that never was has no sample.
		q, outages, low, high := 0.0, 0.0, 0.0, 1.0
		if count.up > 0 {
			q, outages = count.cutOff/count.up, count.outages/count.up
			low, high = moments{count.up, min(1, count.cutOff), count.cutOff, count.cutOff}.interval(1)
		}
		whole := func(q, slope float64) graph.Dual { return s.own[v].And(graph.Sloped(1-q, q, slope)).Q }
		sites[v] = siteOf(whole(q, outages), whole(low, 0).Value, whole(high, 0).Value, s.states)
	}
	return withKnown(sites, known)
}

// A stateDrawer is one thread's memory for drawing states.
type stateDrawer struct {
	g      *graph.Graph
	rates  graph.Rates
	source *rand.PCG
	// failures counts, for each edge, the failed parts that take it down. isDown is by node.
	failures                 []int
	isDown                   []bool
	failedEdges, failedRisks []int
	// components are those of the state, with the whole core as one. repaired joins their roots while one repair is tried.
	components, repaired disjoint.Sets
	// outages is by the root of a component.
	outages []float64
	touched []int
}

func newStateDrawer(g *graph.Graph, rates graph.Rates) stateDrawer {
	return stateDrawer{
		g: g, rates: rates, source: &rand.PCG{}, failures: make([]int, len(g.Edges)), isDown: make([]bool, g.N),
		components: disjoint.New(g.N), repaired: disjoint.New(g.N), outages: make([]float64, g.N),
	}
}

func (d *stateDrawer) fails(q float64) bool { return uniform(d.source) < q }

// draw adds one state to the counts.
func (d *stateDrawer) draw(counts []stateCount) {
	core := d.drawComponents()
	d.findOutages(core)
	for v := range counts {
		if d.isDown[v] {
			continue
		}
		counts[v].up++
		if root := d.components.Find(v); root != core {
			counts[v].cutOff++
			counts[v].outages += d.outages[root]
		}
	}
}

// drawComponents draws which parts have failed, and returns the root of the core's component.
func (d *stateDrawer) drawComponents() (core int) {
	clear(d.failures)
	clear(d.isDown)
	d.failedEdges, d.failedRisks = d.failedEdges[:0], d.failedRisks[:0]
	for i := range d.g.Risks {
		if risk := &d.g.Risks[i]; d.fails(risk.Q) {
			d.failedRisks = append(d.failedRisks, i)
			for _, e := range risk.Edges {
				d.failures[e]++
			}
			for _, v := range risk.Nodes {
				d.isDown[v] = true
			}
		}
	}
	d.components.Reset()
	for e := range d.g.Edges {
		if edge := &d.g.Edges[e]; d.fails(edge.Q) {
			d.failedEdges = append(d.failedEdges, e)
			d.failures[e]++
		} else if d.failures[e] == 0 {
			d.components.Union(edge.U, edge.V)
		}
	}
	// A core node that is down has no edge left, so joining it to the others serves no one.
	core = -1
	for v, isCore := range d.g.Terminal {
		if isCore {
			if core >= 0 {
				d.components.Union(core, v)
			}
			core = d.components.Find(v)
		}
	}
	return core
}

// findOutages fills in the outages of the state that was drawn last.
//
// A site that is cut off comes back when a failed part that would join it to the core is repaired. That happens at the
// part's rate of repair, which is its rate of failure over its q, and in the long run as often as the site goes down.
func (d *stateDrawer) findOutages(core int) {
	clear(d.outages)
	for _, e := range d.failedEdges {
		if chance := d.rates.OfEdge(d.g, e).Q; chance.Slope > 0 {
			d.repair(core, chance.Slope/chance.Value, e)
		}
	}
	for _, i := range d.failedRisks {
		if chance := d.rates.OfRisk(d.g, i).Q; chance.Slope > 0 {
			d.repair(core, chance.Slope/chance.Value, d.g.Risks[i].Edges...)
		}
	}
}

// repair adds rate to the outages of each component that would reach the core if the part over these edges worked.
func (d *stateDrawer) repair(core int, rate float64, edges ...int) {
	d.touched = d.touched[:0]
	for _, e := range edges {
		if u, v := d.components.Find(d.g.Edges[e].U), d.components.Find(d.g.Edges[e].V); u != v && d.failures[e] == 1 {
			d.touched = append(d.touched, u, v)
			d.repaired.Union(u, v)
		}
	}
	slices.Sort(d.touched)
	d.touched = slices.Compact(d.touched)
	for _, root := range d.touched {
		if d.repaired.Find(root) == d.repaired.Find(core) {
			d.outages[root] += rate
		}
	}
	d.repaired.Part(d.touched)
}
