package oracle

import (
	"slices"
	"strconv"

	"pgregory.net/rapid"

	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

// RiskyNetwork draws a [Network] with up to maxRisks failing nodes and groups. Some are
// certain, dead or out of service, and groups overlap, hold nodes, or are empty.
func RiskyNetwork(t *rapid.T, maxNodes, maxEdges, maxRisks int) *model.Network {
	net := Network(t, maxNodes, maxEdges)
	chance := rapid.SampledFrom([]float64{0.9, 0.8, 0.99, 0.5, 0.7, 0.95, 0.99999, 0.9999999, 0.1, 1, 0})
	oneIn := func(n int, label string) bool { return rapid.IntRange(1, n).Draw(t, label) == n }
	for range rapid.IntRange(1, maxRisks).Draw(t, "risks") {
		part := model.Part{Kind: model.NodeKind, Index: rapid.IntRange(0, len(net.Nodes)-1).Draw(t, "node")}
		if rapid.Bool().Draw(t, "group") {
			group := model.Group{Name: "g" + strconv.Itoa(len(net.Groups)+1)}
			for e := range net.Edges {
				if oneIn(3, "member") {
					group.Edges = append(group.Edges, e)
				}
			}
			if oneIn(4, "holds a node") {
				group.Nodes = []int{part.Index}
			}
			part, net.Groups = model.Part{Kind: model.GroupKind, Index: len(net.Groups)}, append(net.Groups, group)
		}
		net.SetP(part, model.Works(chance.Draw(t, "p")))
		net.SetOff(part, oneIn(12, "out of service"))
	}
	return net
}

// RiskyGraph draws the graph of a [RiskyNetwork].
func RiskyGraph(t *rapid.T, maxNodes, maxEdges, maxRisks int) *graph.Graph {
	g, err := graph.Of(RiskyNetwork(t, maxNodes, maxEdges, maxRisks))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// RiskSensitivity returns R if risk i never strikes less R if it does.
func RiskSensitivity(g *graph.Graph, i int) float64 {
	rHeld, qHeld := Reliability(settled(g, i, false))
	rStruck, qStruck := struck(g, i)
	return gain(rHeld, qHeld, rStruck, qStruck)
}

// struck returns R and Q given that risk i strikes.
func struck(g *graph.Graph, i int) (r, q float64) {
	if g.Risks[i].Fatal {
		return 0, 1
	}
	if !g.ByTerminals() {
		g = g.Clone()
		g.Risks[i].P, g.Risks[i].Q = 0, 1
		return Reliability(g)
	}
	return Reliability(settled(g, i, true))
}

// settled returns g without risk i, and without that risk's edges if it strikes.
func settled(g *graph.Graph, i int, strikes bool) *graph.Graph {
	rest := *g
	rest.Edges, rest.Risks = slices.Clone(g.Edges), slices.Concat(g.Risks[:i], g.Risks[i+1:])
	for _, e := range g.Risks[i].Edges {
		rest.Edges[e].On = rest.Edges[e].On && !strikes
	}
	return &rest
}

// AddRisks gives a [Mesh] up to so many more risks: failing nodes that are no terminals and, if asked, groups.
func AddRisks(t *rapid.T, g *graph.Graph, most int, groups bool) {
	chances := rapid.SampledFrom([][2]float64{{0.9, 0.1}, {0.5, 0.5}, {1, 0}, {0.9999999, 1e-7}, {0.25, 0.75}, {0, 1}})
	order := make([]int, g.N)
	for v := range order {
		order[v] = v
	}
	order = rapid.Permutation(order).Draw(t, "nodes")
	for _, v := range order[:rapid.IntRange(0, min(most, g.N)).Draw(t, "risks")] {
		c, group := chances.Draw(t, "p"), groups && (g.Terminal[v] || rapid.Bool().Draw(t, "group"))
		risk := graph.Risk{P: c[0], Q: c[1]}
		for e, edge := range g.Edges {
			if group && rapid.IntRange(0, 3).Draw(t, "member") == 3 || !group && (edge.U == v || edge.V == v) {
				risk.Edges = append(risk.Edges, e)
			}
		}
		if group || !g.Terminal[v] {
			g.Risks = append(g.Risks, risk)
		}
	}
}

// FailingNodes makes every node of g, which has no loops, a risk that strikes with q. It returns g.
func FailingNodes(g *graph.Graph, q float64) *graph.Graph {
	for v, arcs := range g.Arcs() {
		risk := graph.Risk{P: 1 - q, Q: q, Nodes: []int{v}, Fatal: g.Terminal[v], Part: model.Part{Kind: model.NodeKind, Index: v}}
		for _, arc := range arcs {
			risk.Edges = append(risk.Edges, arc.Edge)
		}
		g.Risks = append(g.Risks, risk)
	}
	return g
}

// Site returns the chances that node v is up and reaches a core node that is up, and their
// derivatives by the rates. It does not use the loss of g's measure, which must be its sites.
func Site(g *graph.Graph, v int) graph.DualChance {
	// The core nodes hang on one more node, by perfect edges that go down with them.
	rooted := g.Clone()
	rooted.N, rooted.Terminal, rooted.Measure = g.N+1, make([]bool, g.N+1), nil
	rooted.Terminal[v], rooted.Terminal[g.N] = true, true
	for _, u := range g.Measure.(measure.Sites).Core {
		for i, risk := range rooted.Risks {
			if slices.Contains(risk.Nodes, u) {
				rooted.Risks[i].Edges = append(slices.Clip(risk.Edges), len(rooted.Edges))
			}
		}
		Link(rooted, u, g.N, 0)
	}
	result, slope := Result(rooted), 0.0
	for e := range g.Edges {
		slope += result.Sensitivity[e] * g.Edges[e].Dual().Q.Slope
	}
	for i := range g.Risks {
		slope += result.RiskSensitivity[i] * g.Risks[i].Rate
	}
	return graph.Sloped(result.R, result.Q, slope)
}
