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

// Dual returns the edge's chances in the current design. Their derivative is its Rate, so that of a Q counts the outages a year.
func (e *Edge) Dual() DualChance {
	if !e.On {
		return Never
	}
	return Sloped(e.P, e.Q, e.Rate)
}

// Dual returns the chances that the risk holds and that it strikes, with its Rate as their derivative.
func (r *Risk) Dual() DualChance { return Sloped(r.P, r.Q, r.Rate) }

// Dual returns the chances of an edge or a risk; see [State] for the numbers of the parts.
func (g *Graph) Dual(part int) DualChance {
	if part < len(g.Edges) {
		return g.Edges[part].Dual()
	}
	return g.Risks[part-len(g.Edges)].Dual()
}

// Result returns the chances as the figures of a service.
func (c DualChance) Result() Result { return Result{R: c.P.Value, Q: c.Q.Value, Outages: c.Q.Slope} }
