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
