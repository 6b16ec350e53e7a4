package dense

import (
	"context"
	"math/bits"

	"netrel/solver/internal/graph"
)

// With failing nodes, a set S is the first terminal's component if its nodes are up and
// connected, and every other node v is down or has no working edge into S:
//
//	P(S) = connected[S] · Π_{v in S} p_v · Π_{v not in S} (q_v + p_v·cut(v, S)).

// failingNodes are the chances of a graph's nodes.
type failingNodes struct {
	up, down [MaxNodes]float64
	// riskNodes is the node of each risk, and perfect says that no node can be down.
	riskNodes []int
	perfect   bool
	// cut(v, S) is the product of cutLow[v] at the lower half of S's bits, and cutHigh[v] at the rest.
	cutLow, cutHigh [MaxNodes][]float64
}

// Takes reports whether a [Solver] can evaluate g: it is small enough, and each of its risks is a failing node.
func Takes(g *graph.Graph) bool {
	for _, v := range g.RiskNodes() {
		if v == graph.NotANode {
			return false
		}
	}
	return g.N <= MaxNodes
}

func (s *Solver) loadNodes(g *graph.Graph) {
	if s.nodes == nil {
		s.nodes = &failingNodes{}
	}
	nodes, half := s.nodes, s.n/2
	nodes.riskNodes, nodes.perfect = g.RiskNodes(), true
	for v := range s.n {
		nodes.up[v], nodes.down[v] = 1, 0
		nodes.cutLow[v] = subsetProducts(nodes.cutLow[v], s.q[v][:half])
		nodes.cutHigh[v] = subsetProducts(nodes.cutHigh[v], s.q[v][half:s.n])
	}
	for r, v := range nodes.riskNodes {
		nodes.up[v], nodes.down[v] = g.Risks[r].P, g.Risks[r].Q
		nodes.perfect = nodes.perfect && nodes.down[v] == 0
	}
}

// subsetProducts returns the product of every subset of the factors, in the memory of table.
func subsetProducts(table, factors []float64) []float64 {
	table = append(table[:0], 1)
	for _, factor := range factors {
		for _, x := range table {
			table = append(table, x*factor)
		}
	}
	return table
}

// cut returns the chance that all edges fail between v and some nodes.
func (s *Solver) cut(v uint8, nodes set) float64 {
	half := s.n / 2
	return s.nodes.cutLow[v][nodes&(1<<half-1)] * s.nodes.cutHigh[v][nodes>>half]
}

// sumWithNodes returns R, Q and, if asked, the sensitivities of the nodes.
func (s *Solver) sumWithNodes(ctx context.Context, sensitivity bool) graph.Result {
	// Each pair holds Q and R: overall, with one node perfect, and with it down.
	var total [2]float64
	var held, struck [MaxNodes][2]float64
	first := s.terminals & -s.terminals
	for component := first; component <= s.all(); component = (component + 1) | first {
		if component%(1<<12) == first && ctx.Err() != nil {
			break
		}
		outcome := 0
		if s.terminals&^component == 0 {
			outcome = 1
		}
		// The factor of node v is up·ifUp + down·ifDown, and before is the product of those before it.
		var ifUp, ifDown, before [MaxNodes]float64
		chance := s.connected[component]
		for v := range uint8(s.n) {
			if ifUp[v] = 1; component>>v&1 == 0 {
				ifUp[v], ifDown[v] = s.cut(v, component), 1
			}
			before[v] = chance
			chance *= s.nodes.up[v]*ifUp[v] + s.nodes.down[v]*ifDown[v]
		}
		total[outcome] += chance
		for v, after := s.n-1, 1.0; v >= 0 && sensitivity; v-- {
			held[v][outcome] += before[v] * ifUp[v] * after
			struck[v][outcome] += before[v] * ifDown[v] * after
			after *= s.nodes.up[v]*ifUp[v] + s.nodes.down[v]*ifDown[v]
		}
	}
	result := graph.Result{Q: total[0], R: total[1]}
	if sensitivity {
		for _, v := range s.nodes.riskNodes {
			gain := graph.Gain(graph.Result{Q: held[v][0], R: held[v][1]}, graph.Result{Q: struck[v][0], R: struck[v][1]})
			result.RiskSensitivity = append(result.RiskSensitivity, gain)
		}
	}
	return result
}

// weighFarEnds is the part of [Solver.addCrossings] that changes with failing nodes. It sets
// weight[v] to the chance that near is the first terminal's component if v's edges
// into it are left out, and that v is then connected to all terminals outside it.
func (s *Solver) weighFarEnds(weight *[MaxNodes]float64, near set) {
	far, nodes := s.all()&^near, s.nodes
	terminals, free := far&s.terminals, far&^s.terminals
	nearChance := s.connected[near] * product(&nodes.up, near)
	var apart, before [MaxNodes]float64
	var buffer [MaxNodes]uint8
	for _, v := range members(buffer[:0], far) {
		apart[v] = s.cut(v, near)
	}
	for chosen := set(0); ; {
		component := chosen | terminals
		chance := nearChance * s.connected[component]
		for rest := free &^ chosen; rest != 0; rest &= rest - 1 {
			v := uint8(bits.TrailingZeros32(rest))
			chance *= nodes.down[v] + nodes.up[v]*apart[v]*s.cut(v, component)
		}
		inside := members(buffer[:0], component)
		for _, v := range inside {
			before[v] = chance * nodes.up[v]
			chance = before[v] * apart[v]
		}
		for i, after := len(inside)-1, 1.0; i >= 0; i-- {
			v := inside[i]
			weight[v] += before[v] * after
			after *= nodes.up[v] * apart[v]
		}
		if chosen = nextSubset(chosen, free); chosen == 0 {
			return
		}
	}
}
