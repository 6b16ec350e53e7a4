// Package cuts lists the most probable minimal cuts of a design.
//
// A cut is a set of edges whose failure parts the terminals. With −ln q as each
// edge's capacity, the most probable one is a minimum cut. The rest follow by
// Lawler's partitioning: once a cut is found, the other cuts of its problem fall
// into smaller problems by the first of its edges that they lack, and each of
// those takes one maximum flow. A minimal cut lies within one block, so the
// blocks are searched apart, and a bridge is a block of its own.
//
// A risk takes many edges down at one price, which no flow can express. A graph
// with such risks goes to the branch and bound of risks.go.
package cuts

import (
	"cmp"
	"context"
	"math"
	"slices"

	"netrel/internal/priority"
	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/solver/internal/compute/reduce"
	"netrel/solver/internal/graph"
)

// A Cut is a minimal set of edges and risks whose failure parts the terminals, or takes one down.
type Cut struct {
	// Edges and Risks are indices into the graph's, in rising order.
	Edges, Risks []int
	// Probability is the chance that all of them fail.
	Probability float64
	// Loss is what their failure adds to the loss of the design. Only [Worst] sets it.
	Loss float64
}

// problemBytes is about what a queued problem takes.
const problemBytes = 200

// MostProbable returns up to n cuts, the likeliest first. Edges that are off or
// never work count as absent, and a cut that cannot fail is left out. There are
// no cuts if the terminals are apart already.
func MostProbable(ctx context.Context, g *graph.Graph, n int, limits graph.Limits) ([]Cut, error) {
	up := graph.NewState(g)
	if parted(up) {
		return nil, ctx.Err()
	}
	// A risk that takes a terminal down is a cut by itself, and so part of no other.
	var fatal []Cut
	list := edgeCuts
	for i, risk := range g.Risks {
		switch {
		case risk.P == 0 || risk.Q == 0:
		case risk.Fatal:
			fatal = append(fatal, Cut{Risks: []int{i}, Probability: risk.Q})
		case len(risk.Edges) > 0:
			list = mixedCuts
		}
	}
	found, err := list(ctx, g, up, n, limits)
	if err != nil {
		return nil, err
	}
	found = append(found, fatal...)
	slices.SortFunc(found, func(a, b Cut) int {
		return cmp.Or(cmp.Compare(b.Probability, a.Probability), slices.Compare(a.Edges, b.Edges), slices.Compare(a.Risks, b.Risks))
	})
	return found[:min(n, len(found))], ctx.Err()
}

func tooMany(n int, limits graph.Limits) error {
	return graph.Refuse("listing %s needs more than the %s of memory allowed: ask for fewer, or raise %v",
		text.Plural(n, "cut"), text.Bytes(float64(limits.Memory)), setting.Memory)
}

// edgeCuts returns the n likeliest cuts that hold edges only.
func edgeCuts(ctx context.Context, g *graph.Graph, up *graph.State, n int, limits graph.Limits) ([]Cut, error) {
	present := (&graph.Graph{N: g.N, Edges: g.Edges, Terminal: g.Terminal}).Subgraph(up.EdgeUp)
	blocks, _ := reduce.Blocks(present)
	open := priority.New(g.N, (*problem).precedes)
	for _, block := range blocks {
		for _, p := range newNetwork(thin(block, n)).problems() {
			open.Push(p)
		}
	}
	var found []Cut
	for made := 0; open.Len() > 0 && len(found) < n; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if size := int64(made) * problemBytes; size > limits.Memory {
			return nil, tooMany(n, limits)
		}
		p := open.Pop()
		if p.cut == nil {
			if p.solve() {
				open.Push(p)
			}
			continue
		}
		minimal := p.network.minimal(p.cut)
		if len(minimal) == len(p.cut) {
			cut := Cut{Probability: 1}
			for _, arc := range minimal {
				cut.Edges = append(cut.Edges, present.Edges[p.network.Edges[arc/2].Index].Index)
			}
			slices.Sort(cut.Edges)
			for _, e := range cut.Edges {
				cut.Probability *= g.Edges[e].Q
			}
			found = append(found, cut)
		}
		for _, part := range p.without(minimal) {
			open.Push(part)
			made++
		}
	}
	return found, nil
}

// A problem is the cuts of one block that meet some conditions.
type problem struct {
	network *network
	// The terminals ranked below first are on the near side, and that one on the far side.
	first int
	rules *rule
	// cut is the lightest one, as arcs from the far side to the near. While it is nil, weight is only a lower bound.
	cut    []int
	weight float64
	depth  int
}

// A rule says that an arc crosses from the far side to the near, or else that its edge is not cut at all.
type rule struct {
	arc     int
	crosses bool
	next    *rule
}

// without divides the problem's cuts that do not hold all the given arcs.
func (p *problem) without(arcs []int) []*problem {
	var parts []*problem
	rules := p.rules
	for _, arc := range arcs {
		if p.rules.require(arc) {
			continue
		}
		for _, r := range []*rule{{arc ^ 1, true, rules}, {arc, false, rules}} {
			parts = append(parts, &problem{network: p.network, first: p.first, rules: r, weight: p.weight, depth: p.depth + 1})
		}
		rules = &rule{arc, true, rules}
	}
	return parts
}

func (r *rule) require(arc int) bool {
	for ; r != nil; r = r.next {
		if r.arc == arc {
			return true
		}
	}
	return false
}

// precedes puts the lightest problem first. Among equals, solved and deep ones
// lead, so that a graph with very many equal cuts yields a few of them quickly.
func (p *problem) precedes(o *problem) bool {
	if math.Abs(p.weight-o.weight) > 1e-13*p.weight {
		return p.weight < o.weight
	}
	return cmp.Or(cmp.Compare(min(len(o.cut), 1), min(len(p.cut), 1)), cmp.Compare(o.depth, p.depth), cmp.Compare(p.first, o.first)) < 0
}
