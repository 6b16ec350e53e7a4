package graph

// A Dual is a number with its derivative in one direction. Sums and products of
// duals carry the derivative through a whole computation.
type Dual struct{ Value, Slope float64 }

// Times returns x·y, by the product rule.
func (x Dual) Times(y Dual) Dual { return Dual{x.Value * y.Value, x.Value*y.Slope + x.Slope*y.Value} }

// AddProduct adds x·y.
func (sum *Dual) AddProduct(x, y Dual) {
	sum.Value += x.Value * y.Value
	sum.Slope += x.Value*y.Slope + x.Slope*y.Value
}

// Complement returns 1 − x.
func (x Dual) Complement() Dual { return Dual{1 - x.Value, -x.Slope} }

// A DualChance holds the chances that something works and that it fails.
type DualChance struct{ P, Q Dual }

// Sloped returns the chances p and q, where q has the derivative dq.
func Sloped(p, q, dq float64) DualChance { return DualChance{Dual{p, -dq}, Dual{q, dq}} }

// The chances of what always works, and of what never does.
var Always, Never = Sloped(1, 0, 0), Sloped(0, 1, 0)

// And returns the chances that two independent things both work: q = q_a + p_a·q_b.
func (a DualChance) And(b DualChance) DualChance {
	a.Q.AddProduct(a.P, b.Q)
	a.P = a.P.Times(b.P)
	return a
}

// Rates give a derivative of q for each edge and each risk of a graph. With rates of
// q / mttr, the derivative of a Q counts the outages an hour. A nil list stands for zeros.
type Rates struct{ Edges, Risks []float64 }

// OfEdge returns the chances of edge e in the current design.
func (r Rates) OfEdge(g *Graph, e int) DualChance {
	p, q := g.Edges[e].Chances()
	if r.Edges == nil || !g.Edges[e].On {
		return Sloped(p, q, 0)
	}
	return Sloped(p, q, r.Edges[e])
}

// OfRisk returns the chances that risk i holds and that it strikes.
func (r Rates) OfRisk(g *Graph, i int) DualChance {
	if r.Risks == nil {
		return Sloped(g.Risks[i].P, g.Risks[i].Q, 0)
	}
	return Sloped(g.Risks[i].P, g.Risks[i].Q, r.Risks[i])
}

// OfSubgraph returns the rates of a [Graph.Subgraph].
func (r Rates) OfSubgraph(sub *Graph) Rates {
	if all := r.Edges; all != nil {
		r.Edges = make([]float64, len(sub.Edges))
		for i, e := range sub.Edges {
			r.Edges[i] = all[e.Index]
		}
	}
	return r
}
