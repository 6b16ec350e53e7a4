package eliminate

import (
	"cmp"
	"context"
	"slices"

	"netrel/solver/internal/graph"
)

// A probe finds the sensitivity of a certain risk, such as a node that never fails.
// It flips the risk, computes again only the tables between its edges and the step
// where they meet, and weighs the change there by the outcomes of the backward pass.
type probe struct {
	risk  int
	edges []int
	// top is the first step whose result holds all the edges.
	top int
}

// A prober is what a plan keeps for its certain risks.
type prober struct {
	// strikes counts for each edge the certain risks that have struck it.
	strikes []int
	// parent is the step that uses each table, and flipped marks the tables that a probe changes.
	parent  []int
	flipped []bool
	spare   [][]float64
}

func (p *Plan) countStrikes(g *graph.Graph) {
	if len(p.Certain) == 0 {
		return
	}
	p.strikes = append(p.strikes[:0], make([]int, p.edges)...)
	for _, r := range p.Certain {
		if g.Risks[r].P == 0 {
			for _, e := range g.Risks[r].Edges {
				p.strikes[e]++
			}
		}
	}
}

func (p *prober) isStruck(e int) bool { return p.strikes != nil && p.strikes[e] > 0 }

// probes returns one for each certain risk, in the order of the backward pass.
func (p *Plan) probes(g *graph.Graph) []probe {
	if p.parent == nil && len(p.Certain) > 0 {
		p.parent, p.flipped = make([]int, len(p.size)), make([]bool, len(p.size))
		for i, s := range p.steps {
			p.parent[s.first], p.parent[s.second] = i, i
		}
	}
	var probes []probe
	for _, r := range p.Certain {
		edges := slices.Clone(g.Risks[r].Edges)
		slices.SortFunc(edges, func(a, b int) int { return cmp.Compare(p.parent[a], p.parent[b]) })
		// A node that is left with one edge is as useless as one that is down, so the farthest edge may stay.
		if last := len(edges) - 1; last > 0 && p.RiskNodes[r] != graph.NotANode && g.Risks[r].Q == 0 {
			if p.meeting(edges[:last]) < p.meeting(edges) {
				edges = edges[:last]
			} else {
				edges = edges[1:]
			}
		}
		probes = append(probes, probe{r, edges, p.meeting(edges)})
	}
	slices.SortFunc(probes, func(a, b probe) int { return cmp.Compare(b.top, a.top) })
	return probes
}

// meeting returns the first step whose result holds some edges, which are sorted by their steps.
func (p *Plan) meeting(edges []int) int {
	step := p.parent[edges[0]]
	for step < p.parent[edges[len(edges)-1]] {
		step = p.parent[p.edges+step]
	}
	return step
}

// runProbe returns how much the rarer outcome's chance changes from the risk struck
// to the risk held. The backward pass is at the probe's top, in the segment that starts at a step.
func (p *Plan) runProbe(ctx context.Context, g *graph.Graph, pr probe, segment int) (float64, error) {
	top := p.edges + pr.top
	p.flipped[top] = true
	for _, e := range pr.edges {
		for t := e; !p.flipped[t]; t = p.edges + p.parent[t] {
			p.flipped[t] = true
		}
	}
	holds := g.Risks[pr.risk].Q == 0

	// values returns a table with the risk flipped, and whether its memory is the prober's own.
	var values func(t int) ([]float64, bool)
	values = func(t int) ([]float64, bool) {
		if !p.flipped[t] && (t < p.edges || t >= p.edges+segment || p.kept.lasting[t]) {
			return p.table(&p.kept, t), false
		}
		if p.flipped[t] = false; t < p.edges {
			leaf := p.borrow(p.size[t])
			p.loadLeaf(leaf, g, t, holds || p.strikes[t] > 1)
			return leaf, true
		}
		s := &p.steps[t-p.edges]
		a, ownA := values(s.first)
		b, ownB := values(s.second)
		out := p.borrow(p.size[t])
		if checkContext(ctx, t, len(a)*len(b)) == nil {
			p.join(s, a, b, out)
		}
		p.giveBack(a, ownA)
		p.giveBack(b, ownB)
		return out, true
	}
	after, own := values(top)
	defer p.giveBack(after, own)
	before, outcomes := p.table(&p.kept, top), p.table(&p.passing, top)
	var change float64
	for state, outcome := range outcomes {
		change += (after[state] - before[state]) * outcome
	}
	if holds {
		change = -change
	}
	return change, ctx.Err()
}

// borrow returns memory for so many values.
func (p *prober) borrow(size int) []float64 {
	best := -1
	for i, s := range p.spare {
		if cap(s) >= size && (best < 0 || cap(s) < cap(p.spare[best])) {
			best = i
		}
	}
	if best < 0 {
		return make([]float64, size, size+size/4)
	}
	values := p.spare[best][:size]
	p.spare = slices.Delete(p.spare, best, best+1)
	return values
}

func (p *prober) giveBack(values []float64, own bool) {
	if own {
		p.spare = append(p.spare, values)
	}
}
