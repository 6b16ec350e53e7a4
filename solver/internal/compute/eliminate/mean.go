package eliminate

import (
	"netrel/solver/internal/compute/eliminate/boundary"
	"netrel/solver/internal/graph"
)

// The sensitivities of the mean over all sites take one more row for each state, beside its chance c.
//
// The inside row w holds the mean share of customers, in that state, of the nodes counted within
// the table: those that are cut off for good, and those whose status is that of each boundary node.
// The outcome of a state is the mean loss, given that state, of the nodes counted outside. At any table
//
//	Q = Σ over the states of c · outcome + w · outside.
//
// At an edge's table that is linear in the edge's chances, and so gives its sensitivity.

// MeanBytes returns the memory that [SitePlan.PrepareMean] takes.
func (p *SitePlan) MeanBytes() float64 { return 8 * float64(p.columns*len(p.chances)) }

// PrepareMean sets aside the memory for sensitivities.
func (p *SitePlan) PrepareMean() {
	if p.inside == nil {
		p.inside = make([]float64, p.columns*len(p.chances))
	}
}

func (p *SitePlan) insideOf(t int) []float64 {
	return p.inside[p.columns*p.offset[t] : p.columns*p.offset[t+1]]
}

func (p *SitePlan) outcomesOf(t int) []float64 { return p.table(&p.passing, t) }

// loadInside fills the inside rows of edge e, whose chances are loaded.
func (p *SitePlan) loadInside(e int, shares []float64) {
	rows := p.insideOf(e)
	for v, column := range p.countedAt(e) {
		for state, chance := range p.chancesOf(e) {
			rows[state*p.columns+column] = chance.Value * shares[v]
		}
	}
}

// insideForward finds the inside rows of a step's result. Each share follows its node to that node's status.
func (p *SitePlan) insideForward(i int) {
	s, nodes, width := &p.steps[i], p.nodes[i], p.columns
	a, b := p.chancesOf(s.first), p.chancesOf(s.second)
	inA, inB, inResult := p.insideOf(s.first), p.insideOf(s.second), p.insideOf(p.edges+i)
	clear(inResult)
	for _, r := range s.runs[:s.runCount] {
		y, rowB := b[r.second].Value, inB[int(r.second)*width:][:width]
		if y == 0 {
			continue
		}
		for n, first := range r.firsts {
			x, rowA := a[first].Value, inA[int(first)*width:][:width]
			if x == 0 {
				continue
			}
			row, statuses := inResult[int(r.to[n])*width:][:width], r.statuses[n]
			row[boundary.IfCutOff] += y*rowA[boundary.IfCutOff] + x*rowB[boundary.IfCutOff]
			for _, node := range nodes[0] {
				row[node.status(statuses)] += y * rowA[node.column]
			}
			for _, node := range nodes[1] {
				row[node.status(statuses)] += x * rowB[node.column]
			}
		}
	}
}

// outcomesBackward finds the outcomes of a step's two tables. To each, the nodes of the other lie outside.
func (p *SitePlan) outcomesBackward(i int) {
	s, nodes, width := &p.steps[i], p.nodes[i], p.columns
	a, b := p.chancesOf(s.first), p.chancesOf(s.second)
	inA, inB, outside := p.insideOf(s.first), p.insideOf(s.second), p.outsideOf(p.edges+i)
	ofA, ofB, ofResult := p.outcomesOf(s.first), p.outcomesOf(s.second), p.outcomesOf(p.edges+i)
	clear(ofA)
	clear(ofB)
	for _, r := range s.runs[:s.runCount] {
		y, rowB := b[r.second].Value, inB[int(r.second)*width:][:width]
		for n, first := range r.firsts {
			x, rowA := a[first].Value, inA[int(first)*width:][:width]
			row, outcome := outside[int(r.to[n])*width:][:width], ofResult[r.to[n]]
			if y > 0 {
				ofA[first] += y*outcome + lossOf(rowB, nodes[1], row, r.statuses[n])
			}
			if x > 0 {
				ofB[r.second] += x*outcome + lossOf(rowA, nodes[0], row, r.statuses[n])
			}
		}
	}
}

// lossOf returns how much of an inside row ends up cut off, given the outside row of the state that it leads to.
func lossOf(inside []float64, nodes []nodeColumn, outside []graph.Dual, statuses uint64) float64 {
	loss := inside[boundary.IfCutOff] * outside[boundary.IfCutOff].Value
	for _, node := range nodes {
		loss += inside[node.column] * outside[node.status(statuses)].Value
	}
	return loss
}

// readSensitivities returns those of all edges and risks, once the backward pass has reached the edges.
func (p *SitePlan) readSensitivities(g *graph.Graph, shares []float64) graph.Result {
	result := graph.Result{Sensitivity: make([]float64, p.edges), RiskSensitivity: make([]float64, len(g.Risks))}
	var q float64
	for e := range p.edges {
		outcomes, outside := p.outcomesOf(e), p.outsideOf(e)
		for v, column := range p.countedAt(e) {
			for state := range outcomes {
				loss := shares[v] * outside[state*p.columns+column].Value
				outcomes[state] += loss
				q += loss * p.chancesOf(e)[state].Value
			}
		}
		p.readLeaf(outcomes, g, e, &result)
	}
	turnIntoGains(&result, -1, q)
	return result
}
