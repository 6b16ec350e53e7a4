package eliminate

import (
	"context"

	"netrel/solver/internal/compute/eliminate/boundary"
	"netrel/solver/internal/graph"
)

// ModularValues returns how many values [Plan.Modular] works in.
func (p *Plan) ModularValues() int { return p.passing.length }

// Modular is the forward pass on remainders: it returns R modulo m, for a plan without
// risks in which every edge fails with q. Threads may call it together, each with its own values.
func (p *Plan) Modular(ctx context.Context, m graph.Modulus, q uint64, values []uint64) (uint64, error) {
	table := func(t int) []uint64 { return values[p.passing.offset[t]:][:p.size[t]] }
	for e := range p.edges {
		copy(table(e), []uint64{boundary.Apart: q, boundary.Joined: m.Sub(1, q)})
	}
	for i := range p.steps {
		s := &p.steps[i]
		a, b, out := table(s.first), table(s.second), table(p.edges+i)
		open, weights := a[boundary.Settled:], b[boundary.Settled:]
		clear(out)
		if s.stay != 0 {
			for n, x := range open {
				out[boundary.Settled+n] = m.Mul(x, b[s.stay])
			}
			weights = b[boundary.Apart+boundary.Joined-s.stay:][:1]
		}
		for j, weight := range weights {
			for n, to := range s.to[j*len(open):][:len(open)] {
				out[to] = m.MulAdd(open[n], weight, out[to])
			}
		}
		// As in [Plan.join]. Failures need no count.
		either := m.MulAdd(m.Sub(1, a[boundary.Succeeded]), b[boundary.Succeeded], a[boundary.Succeeded])
		out[boundary.Succeeded] = m.MulAdd(1, either, out[boundary.Succeeded])
		if err := checkContext(ctx, i, len(a)*len(b)); err != nil {
			return 0, err
		}
	}
	return table(len(p.size) - 1)[boundary.Succeeded], nil
}
