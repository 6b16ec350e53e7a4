package eliminate

import (
	"context"
	"iter"
	"slices"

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
	// outside has a row of so many columns for each state, one for each status, laid out as the passing arena is.
	outside []graph.Dual
	columns int
	// nodes lists for each step the columns of its two tables.
	nodes [][2][]nodeColumn
	// inside has a row like those of outside for each state of every table. It is nil until the mean is differentiated.
	inside []float64
	// home is, for each node, the edge at whose table it is counted.
	home []int
}

// A nodeColumn is a node's column in the rows of one table, and its place in the statuses of the step that uses the table.
type nodeColumn struct{ column, shift uint8 }

// status returns the column of the step's result that tells what becomes of the node.
func (n nodeColumn) status(statuses uint64) uint64 { return statuses >> (n.shift & 63) & 15 }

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
	p.home = make([]int, p.Graph.N)
	for e := p.edges - 1; e >= 0; e-- {
		for _, v := range p.OfEdge(e)[:2] {
			p.home[v] = e
		}
	}
	return p, nil
}

// Evaluate returns the figures of each node of g as a service, and their mean by the nodes' shares.
// For the sensitivities of that mean, [SitePlan.PrepareMean] must have been called.
func (p *SitePlan) Evaluate(ctx context.Context, g *graph.Graph, shares []float64, sensitivity bool) (graph.Result, error) {
	for e := range p.edges {
		p.loadLeaf(g, e)
		if sensitivity {
			p.loadInside(e, shares)
		}
	}
	for i, s := range p.steps {
		p.stepForward(i)
		if sensitivity {
			p.insideForward(i)
		}
		if err := checkContext(ctx, i, p.size[s.first]*p.size[s.second]); err != nil {
			return graph.Result{}, err
		}
	}
	unreliability, err := p.backward(ctx, boundary.IfCutOff, sensitivity)
	if err != nil {
		return graph.Result{}, err
	}
	var mean graph.Result
	if sensitivity {
		mean = p.readSensitivities(g, shares)
	}
	sites := make([]graph.DualChance, len(unreliability))
	for v, q := range unreliability {
		sites[v] = graph.DualChance{P: q.Complement(), Q: q}
	}
	// 1 − Q would lose the digits of a small R, so that is summed apart.
	if slices.ContainsFunc(unreliability, func(q graph.Dual) bool { return q.Value > 0.5 }) {
		reliability, err := p.backward(ctx, boundary.IfReached, false)
		if err != nil {
			return graph.Result{}, err
		}
		for v, r := range reliability {
			if r.Value < 0.5 {
				sites[v] = graph.DualChance{P: r, Q: r.Complement()}
			}
		}
	}
	mean.Services = make([]graph.Result, len(sites))
	for v, site := range sites {
		mean.Services[v] = site.Result()
	}
	mean.TakeMean(shares)
	return mean, nil
}

func (p *SitePlan) chancesOf(t int) []graph.Dual { return p.chances[p.offset[t]:p.offset[t+1]] }

func (p *SitePlan) outsideOf(t int) []graph.Dual {
	return p.outside[p.columns*p.passing.offset[t]:][:p.columns*p.size[t]]
}

func (p *SitePlan) loadLeaf(g *graph.Graph, e int) {
	table, edge := p.chancesOf(e), g.Edges[e].Dual()
	table[boundary.Joined], table[boundary.Apart] = edge.P, edge.Q
	for state := boundary.Joined + 1; state < len(table); state++ {
		table[state] = graph.Dual{Value: 1}
	}
	var buffer [boundary.Slots]ownedRisk
	for _, o := range p.owned(buffer[:0], e) {
		risk := g.Risks[o.risk].Dual()
		for state := boundary.Settled; state < len(table); state++ {
			factor := risk.P
			if o.strikes(state) {
				factor = risk.Q
			}
			table[state] = table[state].Times(factor)
		}
	}
}

func (p *SitePlan) stepForward(i int) {
	s := &p.steps[i]
	a, b, out := p.chancesOf(s.first), p.chancesOf(s.second), p.chancesOf(p.edges+i)
	clear(out)
	for _, r := range s.runs[:s.runCount] {
		weight := b[r.second]
		for n, first := range r.firsts {
			out[r.to[n]].AddProduct(a[first], weight)
		}
	}
}

// backward returns for each node the chance of one status, IfCutOff or IfReached.
// With outcomes, it also finds the derivative of the mean by each state's chance.
func (p *SitePlan) backward(ctx context.Context, status int, outcomes bool) ([]graph.Dual, error) {
	p.startBackward(status, outcomes)
	for i, s := range slices.Backward(p.steps) {
		p.stepBackward(i, status)
		if outcomes {
			p.outcomesBackward(i)
		}
		if err := checkContext(ctx, i, p.size[s.first]*p.size[s.second]); err != nil {
			return nil, err
		}
	}
	sites := make([]graph.Dual, p.Graph.N)
	for e := range p.edges {
		for v, column := range p.countedAt(e) {
			for state, chance := range p.chancesOf(e) {
				sites[v].AddProduct(chance, p.outsideOf(e)[state*p.columns+column])
			}
		}
	}
	return sites, nil
}

// startBackward fills the rows of the last table, outside which there is nothing.
func (p *SitePlan) startBackward(status int, outcomes bool) {
	root := len(p.size) - 1
	clear(p.outsideOf(root))
	p.outsideOf(root)[boundary.Settled*p.columns+status].Value = 1
	if outcomes {
		clear(p.outcomesOf(root))
	}
}

// countedAt yields the ends of edge e whose home it is, each with its column in the edge's table.
func (p *SitePlan) countedAt(e int) iter.Seq2[int, int] {
	return func(yield func(v, column int) bool) {
		for slot, v := range p.OfEdge(e)[:2] {
			if p.home[v] == e && !yield(int(v), boundary.FirstSlotColumn+slot) {
				return
			}
		}
	}
}

// stepBackward finds the rows of a step's two tables from those of its result.
// To each table, the other one is a part of the outside.
func (p *SitePlan) stepBackward(i, status int) {
	s, nodes, width := &p.steps[i], p.nodes[i], p.columns
	a, b := p.chancesOf(s.first), p.chancesOf(s.second)
	ofA, ofB, ofResult := p.outsideOf(s.first), p.outsideOf(s.second), p.outsideOf(p.edges+i)
	clear(ofA)
	clear(ofB)
	for _, r := range s.runs[:s.runCount] {
		y, rowB := b[r.second], ofB[int(r.second)*width:][:width]
		for n, first := range r.firsts {
			x, rowA := a[first], ofA[int(first)*width:][:width]
			row, statuses := ofResult[int(r.to[n])*width:][:width], r.statuses[n]
			rowA[status].AddProduct(y, row[status])
			rowB[status].AddProduct(x, row[status])
			for _, node := range nodes[0] {
				rowA[node.column].AddProduct(y, row[node.status(statuses)])
			}
			for _, node := range nodes[1] {
				rowB[node.column].AddProduct(x, row[node.status(statuses)])
			}
		}
	}
}
