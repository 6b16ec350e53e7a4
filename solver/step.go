package solver

import (
	"bytes"
	"fmt"
	"slices"

	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/papers/koide/factor"
)

// A Step is where a [Factoring] stands. A minor has one step when it is reached
// and, if it has children, a second when its value returns.
type Step struct {
	// Minor is the one at hand.
	Minor
	// Children are the minors in which the pivot fails and works, or the one that a loop or a reduction leaves.
	Children []Minor
	// Number counts from 1. It is 0 after a jump over a subtree too large to walk.
	Number int64
	Last   bool
	// Lower and Upper bound the R of the root, given the values so far.
	Lower, Upper model.Probability
	// With FactorOptions.CEM, Work holds the counters so far, Held the size of
	// the memo, and SCEM the networks that SCEM meets to come as far.
	Work       Work
	Held, SCEM int64
}

// A Minor is a node of the factoring tree: the design with some edges deleted and some contracted.
type Minor struct {
	// Source is the source vector, a digit for each edge of the network: 0 not in the
	// design, 1 in the minor, 2 deleted, 3 contracted. Without risks, no two minors of a tree share one.
	Source string
	// RiskVector is empty in a network without risks. Otherwise it has a digit for each node and
	// then each group: 0 never fails, 1 may still fail, 2 has failed, 3 works or is part of a
	// reduced edge. No two minors of a tree share both vectors.
	RiskVector string
	// Reductions are those made on the way from the root, the earliest first.
	Reductions []Reduction
	// Path has a digit for each step from the root: 1 where the pivot failed, 2 where it worked, and 0 for an only child.
	Path string
	// Depth is 0 for the root.
	Depth int
	// Weight multiplies this minor's R in its parent's formula.
	Weight float64
	// Rule is empty for a minor that has not been reached. Edges are those that it
	// acts on, and P holds their probabilities, and then that of the edge that a reduction makes.
	Rule  Rule
	Edges []int
	P     []model.Probability
	// Risks holds, for RuleRisk, the node or group that is the pivot; P then holds its probability
	// alone, and Edges are those that it takes down. For RuleSeries it holds the middle node, if that can fail.
	Risks []model.Part
	// R counts only if it is Known.
	Known bool
	R     model.Probability
	// Uses is, with FactorOptions.CEM, how often the memo's entry for this minor
	// will still be looked up. It is set in a Step and by [Factoring.Memo].
	Uses int
}

// A Reduction is a use of RuleSeries, RuleParallel or RuleDeadEnd.
type Reduction struct {
	Rule Rule
	// Edge now stands for two edges, and works with probability P. A dead end leaves no edge, and sets neither.
	Edge int
	P    model.Probability
	// Nodes are those that are no longer part of the minor.
	Nodes []int
}

// A Choice is a rule with the place where it applies: one edge, two edges in rising order,
// a node or a group for RuleRisk, and nothing for RuleDisconnected and RuleBase.
type Choice struct {
	Rule  Rule
	Edges []int
	Risks []model.Part
}

// A Rule says how the reliability of a [Minor] is found.
type Rule string

// The rules. Each value is the word that the factor command's JSON has.
//
// RuleSeries has two forms. If the middle node is no terminal, the new edge has p = p₁·p₂. If it
// and both its neighbours are terminals, the child has the weight w = 1 − q₁·q₂, and the new
// edge p = p₁·p₂ / w. In the source vector, the second edge counts as contracted.
const (
	RuleDisconnected Rule = "disconnected" // the terminals are apart, or one is down: R = 0
	RuleBase         Rule = "base"         // R is the p of the last edge, or 1 if the terminals are one node
	RuleLoop         Rule = "loop"         // the pivot is a loop, and does not matter
	RuleBridge       Rule = "bridge"       // as RuleSplit, but G − e is disconnected
	RuleSplit        Rule = "split"        // R = q·R(G − e) + p·R(G / e)
	RuleSeries       Rule = "series"       // the first edge stands for both, and the node between them goes
	RuleParallel     Rule = "parallel"     // the second edge is deleted, and the first stands for both
	RuleLookUp       Rule = "look-up"      // CEM takes R from its memo
	RuleDeadEnd      Rule = "dead-end"     // the edge leads only to a node that is no terminal, and is deleted
	RuleRisk         Rule = "risk"         // the pivot is a node or a group: R = q·R(it has failed) + p·R(it works)
)

func (f *Factoring) minors(inner []factor.Minor) []Minor {
	var minors []Minor
	for _, m := range inner {
		minors = append(minors, f.minor(m))
	}
	return minors
}

// minor renumbers the edges, nodes and risks of the graph as those of the network.
func (f *Factoring) minor(inner factor.Minor) Minor {
	m := Minor{
		Source: inner.Source, RiskVector: f.riskVector(inner.RiskVector), Path: inner.Path, Depth: inner.Depth, Weight: inner.Weight,
		Rule: Rule(inner.Rule), Edges: f.networkEdges(inner.Edges), Risks: f.parts(inner.Risks), Known: inner.Known, Uses: inner.Uses,
	}
	if len(inner.Source) < f.edges {
		source := bytes.Repeat([]byte{'0'}, f.edges)
		for e, edge := range f.g.Edges {
			source[edge.Index] = inner.Source[e]
		}
		m.Source = string(source)
	}
	for _, r := range inner.Reductions() {
		reduction := Reduction{Rule: Rule(r.Rule)}
		if r.Rule != factor.DeadEnd {
			reduction.Edge, reduction.P = f.g.Edges[r.Edge].Index, probabilityOf(r.Chance.P, r.Chance.Q)
		}
		for _, v := range r.Nodes {
			reduction.Nodes = append(reduction.Nodes, (*f.nodeIndex)[v])
		}
		m.Reductions = append(m.Reductions, reduction)
	}
	for _, c := range inner.Chances {
		m.P = append(m.P, probabilityOf(c.P, c.Q))
	}
	if inner.Known {
		m.R = probabilityOf(inner.Value.P, inner.Value.Q)
	}
	return m
}

// riskVector spreads a digit for each risk of the graph over the nodes and groups of the network.
func (f *Factoring) riskVector(digits string) string {
	if digits == "" {
		return ""
	}
	vector := bytes.Repeat([]byte{'0'}, f.nodes+f.groups)
	for i, risk := range f.g.Risks {
		place := risk.Part.Index
		if risk.Part.Kind == model.GroupKind {
			place += f.nodes
		}
		vector[place] = digits[i]
	}
	return string(vector)
}

func (f *Factoring) networkEdges(graphEdges []int) (edges []int) {
	for _, e := range graphEdges {
		edges = append(edges, f.g.Edges[e].Index)
	}
	return edges
}

func (f *Factoring) parts(risks []int) (parts []model.Part) {
	for _, i := range risks {
		parts = append(parts, f.g.Risks[i].Part)
	}
	return parts
}

func (f *Factoring) graphEdge(edge int) (int, error) {
	e := slices.IndexFunc(f.g.Edges, func(e graph.Edge) bool { return e.Index == edge })
	if e < 0 {
		return 0, fmt.Errorf("%s is not in the network: pick one of the edges of this minor", model.EdgeID(edge))
	}
	return e, nil
}

// probabilityOf goes by the smaller of p and q, which has the more digits.
func probabilityOf(p, q float64) model.Probability {
	if p < q {
		return model.Works(p)
	}
	return model.Fails(q)
}
