package oracle

import (
	"math"
	"slices"

	"pgregory.net/rapid"

	"netrel/model"
	"netrel/solver/internal/graph"
)

// Mesh draws a 2-connected graph without loops or parallel edges, and with two terminals or more.
func Mesh(t *rapid.T, maxNodes, maxEdges int) *graph.Graph {
	g := &graph.Graph{N: rapid.IntRange(3, maxNodes).Draw(t, "nodes")}
	all := rapid.Bool().Draw(t, "all terminals")
	var ring []int
	for v := range g.N {
		ring = append(ring, v)
		g.Terminal = append(g.Terminal, all || v < 2 || rapid.Bool().Draw(t, "terminal"))
	}
	ring = rapid.Permutation(ring).Draw(t, "ring")
	chances := rapid.SampledFrom([][2]float64{{0.9, 0.1}, {0.5, 0.5}, {0.75, 0.25}, {0.99999, 1e-5}, {1e-6, 0.999999}, {0.3, 0.7}, {1, 0}, {0, 1}})
	add := func(u, v int) {
		same := func(e graph.Edge) bool { return e.U == u && e.V == v || e.U == v && e.V == u }
		if u != v && len(g.Edges) < maxEdges && !slices.ContainsFunc(g.Edges, same) {
			c := chances.Draw(t, "p")
			g.Edges = append(g.Edges, graph.Edge{U: u, V: v, P: c[0], Q: c[1], On: true, Index: len(g.Edges)})
		}
	}
	for i, v := range ring {
		add(v, ring[(i+1)%g.N])
	}
	for u := range 2 * g.N {
		add(u%g.N, rapid.IntRange(0, g.N-1).Draw(t, "chord"))
	}
	return g
}

// CheckResult holds R, Q and every sensitivity to brute force.
func CheckResult(t *rapid.T, g *graph.Graph, got graph.Result) {
	if g.ByTerminals() {
		CheckSame(t, got, Result(g))
	} else {
		checkMeanLoss(t, got, Result(g))
	}
}

// checkMeanLoss holds Q to ten digits, and R and each sensitivity to ten digits of Q.
func checkMeanLoss(t rapid.TB, got, want graph.Result) {
	t.Helper()
	figures := func(r graph.Result) []float64 { return slices.Concat([]float64{r.Q}, r.Sensitivity, r.RiskSensitivity) }
	near := func(a, b float64) bool { return math.Abs(a-b) <= 1e-10*max(b, want.Q) }
	if !slices.EqualFunc(figures(got), figures(want), near) || math.Abs(got.R+got.Q-1) > 1e-15 {
		t.Fatalf("got R = %v and %v, want %v", got.R, figures(got), figures(want))
	}
}

// Result returns R, Q and every sensitivity by brute force.
func Result(g *graph.Graph) (want graph.Result) {
	want.R, want.Q = Reliability(g)
	for e := range g.Edges {
		want.Sensitivity = append(want.Sensitivity, Sensitivity(g, e))
	}
	for i := range g.Risks {
		want.RiskSensitivity = append(want.RiskSensitivity, RiskSensitivity(g, i))
	}
	return want
}

// CheckSame holds R and Q to ten digits, and each sensitivity to ten digits of itself or of the smaller of R and Q.
func CheckSame(t rapid.TB, got, want graph.Result) {
	t.Helper()
	if !Close(got.R, want.R) || !Close(got.Q, want.Q) || len(got.Sensitivity) != len(want.Sensitivity) || len(got.RiskSensitivity) != len(want.RiskSensitivity) {
		t.Fatalf("got %v, want %v", got, want)
	}
	all := slices.Concat(got.Sensitivity, got.RiskSensitivity)
	for i, s := range slices.Concat(want.Sensitivity, want.RiskSensitivity) {
		if !(math.Abs(all[i]-s) <= 1e-10*max(s, min(want.R, want.Q))) {
			t.Fatalf("sensitivity %d, of %d edges and then the risks, is %v, want %v", i, len(want.Sensitivity), all[i], s)
		}
	}
}

// Grid returns a grid whose edges all fail with q, and whose nodes are all terminals.
func Grid(rows, columns int, q float64) *graph.Graph {
	g := &graph.Graph{N: rows * columns, Terminal: slices.Repeat([]bool{true}, rows*columns)}
	for v := range g.N {
		if (v+1)%columns != 0 {
			Link(g, v, v+1, q)
		}
		if v+columns < g.N {
			Link(g, v, v+columns, q)
		}
	}
	return g
}

// Complete returns a complete graph whose edges all fail with q, and whose nodes are all terminals.
func Complete(n int, q float64) *graph.Graph {
	g := &graph.Graph{N: n, Terminal: slices.Repeat([]bool{true}, n)}
	for u := range n {
		for v := range u {
			Link(g, v, u, q)
		}
	}
	return g
}

// Link adds an edge that fails with q.
func Link(g *graph.Graph, u, v int, q float64) {
	p := model.Fails(q)
	g.Edges = append(g.Edges, graph.Edge{U: u, V: v, P: p.P(), Q: p.Q(), On: true, Index: len(g.Edges)})
}

// Between makes the given nodes the only terminals of g, and returns it.
func Between(g *graph.Graph, terminals ...int) *graph.Graph {
	clear(g.Terminal)
	for _, v := range terminals {
		g.Terminal[v] = true
	}
	return g
}
