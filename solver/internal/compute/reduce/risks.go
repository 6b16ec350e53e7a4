package reduce

import (
	"fmt"
	"slices"

	"netrel/solver/internal/graph"
)

// mostRisks is the number of risks up to which a series reduction may gather them
// on one edge. Gathering more would tie risks together that were far apart.
const mostRisks = 4

// A riskIndex says which risks lie over which edges while the graph shrinks.
// A failing node is no more than the risk of its own edges.
type riskIndex struct {
	// over lists each edge's risks in rising order. It is nil if only fatal risks are left.
	over [][]int32
	// under lists the edges that each risk has ever been over, and count says how many it is over now.
	under [][]int32
	count []int32
	// lone holds risks that may be over one edge only.
	lone []int32
	// coreRisks gives the place in the recorded graph of each risk of the core.
	coreRisks []int32
}

// ofRisk returns the place of a risk among the tape's parts, which follow the edges.
func (t *Tape) ofRisk(r int32) int32 { return int32(t.edges) + r }

// indexRisks splits off the fatal risks as factors of R, and lists the others.
func (t *Tape) indexRisks(g *graph.Graph) {
	t.riskIndex = riskIndex{}
	for i, risk := range g.Risks {
		r := int32(i)
		if risk.Fatal {
			t.steps = append(t.steps, step{rule: factor, a: t.ofRisk(r), b: t.ofRisk(r)})
			continue
		}
		if t.over == nil {
			t.over, t.under, t.count = make([][]int32, len(g.Edges)), make([][]int32, len(g.Risks)), make([]int32, len(g.Risks))
		}
		t.under[r], t.count[r] = make([]int32, len(risk.Edges)), int32(len(risk.Edges))
		for n, e := range risk.Edges {
			t.over[e], t.under[r][n] = append(t.over[e], r), int32(e)
		}
		t.lone = append(t.lone, r)
	}
}

func (x *riskIndex) risksOver(e int32) []int32 {
	if x.over == nil {
		return nil
	}
	return x.over[e]
}

// uncover takes an edge that has left the graph out of its risks.
func (x *riskIndex) uncover(e int32) {
	if x.over == nil {
		return
	}
	for _, r := range x.over[e] {
		if x.count[r]--; x.count[r] == 1 {
			x.lone = append(x.lone, r)
		}
	}
	x.over[e] = nil
}

// gather puts edge a under the risks of edge b as well, for a series reduction.
// It returns false, and changes nothing, if a would then be under too many.
func (x *riskIndex) gather(a, b int32) bool {
	if x.over == nil {
		return true
	}
	var added []int32
	staying := len(x.over[a])
	for _, r := range x.over[b] {
		if !slices.Contains(x.over[a], r) {
			added = append(added, r)
		} else if x.count[r] == 2 {
			staying-- // it will be over a alone, and merge into it
		}
	}
	if staying+len(added) > max(len(x.over[a]), len(x.over[b]), mostRisks) {
		return false
	}
	for _, r := range added {
		x.under[r] = append(x.under[r], a)
		x.count[r]++
	}
	x.over[a] = append(x.over[a], added...)
	slices.Sort(x.over[a])
	return true
}

// absorb merges a risk that is over one edge into that edge: both must hold, as in a series.
func (t *Tape) absorb(r int32) {
	if t.count[r] == 1 {
		e := t.under[r][slices.IndexFunc(t.under[r], func(e int32) bool { return slices.Contains(t.over[e], r) })]
		t.steps = append(t.steps, step{rule: series, a: e, b: t.ofRisk(r)})
		t.lift(r)
	}
}

// splitOffRisks makes factors of R of some risks that would each cut a terminal off.
func (t *Tape) splitOffRisks(risks []int32) {
	for _, r := range risks {
		t.steps = append(t.steps, step{rule: factor, a: t.ofRisk(r), b: t.ofRisk(r)})
		t.lift(r)
	}
}

// lift takes a risk off its edges, which may allow further reductions there.
func (t *Tape) lift(r int32) {
	for _, e := range t.under[r] {
		at := slices.Index(t.over[e], r)
		if at < 0 {
			continue
		}
		t.over[e] = slices.Delete(t.over[e], at, at+1)
		if t.enter(e) {
			t.review(t.at[2*e])
			t.review(t.at[2*e+1])
		} else {
			t.delete(e)
		}
	}
	t.count[r] = 0
}

// sharedRisks returns the risks that are over both of two edges.
func (x *riskIndex) sharedRisks(a, b int32) []int32 {
	return slices.DeleteFunc(slices.Clone(x.risksOver(a)), func(r int32) bool { return !slices.Contains(x.over[b], r) })
}

// collectRisks gives the core the risks over its edges. Risks over the same edges merge, as in a series.
func (t *Tape) collectRisks() {
	if t.over == nil {
		return
	}
	members := make([][]int, len(t.under))
	for i, e := range t.Core.Edges {
		for _, r := range t.over[e.Index] {
			members[r] = append(members[r], i)
		}
	}
	byMembers := map[string]int32{}
	for i, edges := range members {
		if edges == nil {
			continue
		}
		r, key := int32(i), fmt.Sprint(edges)
		if twin, found := byMembers[key]; found {
			t.steps = append(t.steps, step{rule: series, a: t.ofRisk(twin), b: t.ofRisk(r)})
			continue
		}
		byMembers[key] = r
		t.Core.Risks, t.coreRisks = append(t.Core.Risks, graph.Risk{Edges: edges}), append(t.coreRisks, r)
	}
}
