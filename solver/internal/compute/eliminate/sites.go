package eliminate

import (
	"context"
	"math"

	"netrel/solver/internal/compute/eliminate/boundary"
	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
)

// A SitePlan finds, for all nodes at once, how likely each is to reach a terminal.
// The terminals are here the core, and need not be connected to each other.
//
// The forward pass finds the chance of every state, in which one block at most is
// marked as reaching the core. The backward pass finds for each state, and each
// node of its boundary, the chance that the edges outside the table leave that
// node apart from the core. At the table of any of a site's edges, the sum over
// the states of the two chances multiplied is the site's Q.
type SitePlan struct {
	*Plan
	// chances holds every table, each at its offset.
	chances []graph.Dual
	offset  []int
	// outside has a row of so many columns for each state, one for each fate, laid out as the passing arena is.
	outside []graph.Dual
	columns int
	// nodes lists for each step the columns of its two tables.
	nodes [][2][]nodeColumn
}

// A nodeColumn is a node's column in the rows of one table, and its place in the fates of the step that uses the table.
type nodeColumn struct{ column, shift uint8 }

// NewSitePlan is like [NewPlan], for a schedule from [order.ChooseForSites].
func NewSitePlan(ctx context.Context, s *order.Schedule, budget Budget) (*SitePlan, error) {
	plan, err := NewPlan(ctx, s, budget)
	if err != nil {
		return nil, err
	}
	p := &SitePlan{Plan: plan, offset: make([]int, len(plan.size)+1), columns: boundary.FirstSlotColumn + 2}
	for t, size := range p.size {
		p.offset[t+1] = p.offset[t] + size
	}
	for _, i := range s.DepthFirst() {
		j := &s.Joins[i]
		var nodes [2][]nodeColumn
		for slot := range boundary.EachSlot(j.FirstNodes) {
			nodes[0] = append(nodes[0], nodeColumn{uint8(boundary.FirstSlotColumn + slot), uint8(4 * slot)})
		}
		for slot := range boundary.EachSlot(j.SecondNodes) {
			nodes[1] = append(nodes[1], nodeColumn{uint8(boundary.FirstSlotColumn + slot), 4 * j.Place[slot]})
		}
		p.nodes, p.columns = append(p.nodes, nodes), max(p.columns, boundary.FirstSlotColumn+boundary.Highest(j.FirstNodes|j.SecondNodes)+1)
	}
	if p.Bytes += 16 * float64(p.columns*p.passing.length); p.Bytes > float64(budget.Memory) {
		return nil, &Overrun{p.Cost}
	}
	p.chances, p.outside = make([]graph.Dual, p.offset[len(p.size)]), make([]graph.Dual, p.columns*p.passing.length)
	return p, nil
}

// Evaluate returns each node's R and Q, given the chances of the edges and the risks.
func (p *SitePlan) Evaluate(ctx context.Context, edges, risks []graph.DualChance) ([]graph.DualChance, error) {
	for e, chance := range edges {
		p.loadLeaf(e, chance, risks)
	}
	for i := range p.steps {
		if err := p.stepForward(ctx, i); err != nil {
			return nil, err
		}
	}
	unreliability, err := p.backward(ctx, boundary.IfCutOff)
	if err != nil {
		return nil, err
	}
	sites, worst := make([]graph.DualChance, len(unreliability)), 0.0
	for v, q := range unreliability {
		sites[v], worst = graph.DualChance{P: q.Complement(), Q: q}, math.Max(worst, q.Value)
	}
	if worst <= 0.5 {
		return sites, nil
	}
	// 1 − Q would lose the digits of a small R, so that is summed apart.
	reliability, err := p.backward(ctx, boundary.IfReached)
	for v, r := range reliability {
		if r.Value < 0.5 {
			sites[v] = graph.DualChance{P: r, Q: r.Complement()}
		}
	}
	return sites, err
}

func (p *SitePlan) chancesOf(t int) []graph.Dual { return p.chances[p.offset[t]:p.offset[t+1]] }

func (p *SitePlan) outsideOf(t int) []graph.Dual {
	return p.outside[p.columns*p.passing.offset[t]:][:p.columns*p.size[t]]
}

func (p *SitePlan) loadLeaf(e int, edge graph.DualChance, risks []graph.DualChance) {
	table := p.chancesOf(e)
	table[boundary.Joined], table[boundary.Apart] = edge.P, edge.Q
	for state := boundary.Joined + 1; state < len(table); state++ {
		table[state] = graph.Dual{Value: 1}
	}
	var buffer [boundary.Slots]ownedRisk
	for _, o := range p.owned(buffer[:0], e) {
		for state := boundary.Settled; state < len(table); state++ {
			factor := risks[o.risk].P
			if o.strikes(state) {
				factor = risks[o.risk].Q
			}
			table[state] = table[state].Times(factor)
		}
	}
}

func (p *SitePlan) stepForward(ctx context.Context, i int) error {
	s := &p.steps[i]
	a, b, out := p.chancesOf(s.first), p.chancesOf(s.second), p.chancesOf(p.edges+i)
	clear(out)
	for _, r := range s.runs[:s.runCount] {
		weight := b[r.second]
		for n, first := range r.firsts {
			out[r.to[n]].AddProduct(a[first], weight)
		}
	}
	return checkContext(ctx, i, len(a)*len(b))
}

// backward returns for each node the chance of one fate, ifCutOff or ifReached.
func (p *SitePlan) backward(ctx context.Context, fate int) ([]graph.Dual, error) {
	root := p.outsideOf(len(p.size) - 1)
	clear(root)
	root[boundary.Settled*p.columns+fate].Value = 1
	for i := len(p.steps) - 1; i >= 0; i-- {
		p.stepBackward(i, fate)
		if err := checkContext(ctx, i, p.size[p.steps[i].first]*p.size[p.steps[i].second]); err != nil {
			return nil, err
		}
	}
	sites, done := make([]graph.Dual, p.Graph.N), make([]bool, p.Graph.N)
	for e := range p.edges {
		for slot, v := range p.OfEdge(e)[:2] {
			if done[v] {
				continue
			}
			done[v] = true
			for state, chance := range p.chancesOf(e) {
				sites[v].AddProduct(chance, p.outsideOf(e)[state*p.columns+boundary.FirstSlotColumn+slot])
			}
		}
	}
	return sites, nil
}

// stepBackward finds the rows of a step's two tables from those of its result.
// To each table, the other one is a part of the outside.
func (p *SitePlan) stepBackward(i, fate int) {
	s, nodes, width := &p.steps[i], p.nodes[i], p.columns
	a, b := p.chancesOf(s.first), p.chancesOf(s.second)
	ofA, ofB, ofResult := p.outsideOf(s.first), p.outsideOf(s.second), p.outsideOf(p.edges+i)
	clear(ofA)
	clear(ofB)
	for _, r := range s.runs[:s.runCount] {
		y, rowB := b[r.second], ofB[int(r.second)*width:][:width]
		for n, first := range r.firsts {
			x, rowA := a[first], ofA[int(first)*width:][:width]
			row, fates := ofResult[int(r.to[n])*width:][:width], r.fates[n]
			rowA[fate].AddProduct(y, row[fate])
			rowB[fate].AddProduct(x, row[fate])
			for _, node := range nodes[0] {
				rowA[node.column].AddProduct(y, row[fates>>(node.shift&63)&15])
			}
			for _, node := range nodes[1] {
				rowB[node.column].AddProduct(x, row[fates>>(node.shift&63)&15])
			}
		}
	}
}
