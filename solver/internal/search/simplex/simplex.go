// Package simplex solves the small linear programs of a branch and bound.
//
// It is a dual simplex method on a dense tableau, so a pivot costs rows ×
// columns. Every column and every row has two finite bounds. Any basis can
// then be made dual feasible, and so bounds may change and rows may come and go
// between solves at no cost.
//
// The tableau is never trusted: [Program.Solve] works its bound out again from
// the rows as they were given, with an allowance for rounding, after A. Neumaier
// and O. Shcherbina's safe bounds. An error in the pivots can weaken the bound,
// but not make it wrong.
package simplex

import (
	"math"
	"slices"
)

const (
	feasible   = 1e-7 // how far a value may lie outside its bounds
	leastPivot = 1e-7
	dualSlack  = 1e-10
	// nudge parts equal costs, on which the method would stall.
	nudge = 1e-8
	// drift is the disagreement between tableau and rows at which the tableau is rebuilt.
	drift = 1e-4
)

// A Program minimises cost·x. Its variables are the columns, numbered from 0,
// and then the value of each row. Costs and coefficients should be of the order of 1 or less.
type Program struct {
	cost []float64
	rows [][]float64
	// Low and High bound the variables. The caller may change them between solves.
	Low, High []float64
	// Work counts the steps so far, each of about a nanosecond.
	Work int64

	tableau
	trial  tableau
	spare  [][]float64
	prices []float64
}

// Reset starts a program with no rows and every column between 0 and 1.
func (p *Program) Reset(cost []float64) {
	n := len(cost)
	p.cost = cost
	p.spare = append(p.spare, p.rows...)
	p.rows, p.Low, p.High = p.rows[:0], p.Low[:0], p.High[:0]
	for range n {
		p.Low, p.High = append(p.Low, 0), append(p.High, 1)
	}
	p.restart()
}

// restart makes every row basic.
func (p *Program) restart() {
	n := len(p.cost)
	p.cells, p.basic, p.free, p.reduced = p.cells[:0], p.basic[:0], p.free[:0], p.reduced[:0]
	for j, c := range p.cost {
		_, spread := math.Modf(float64(j+1) * math.Phi)
		p.free, p.reduced = append(p.free, j), append(p.reduced, c+nudge*spread)
	}
	for i, row := range p.rows {
		p.cells, p.basic = append(p.cells, row...), append(p.basic, n+i)
	}
	p.value = append(p.value[:0], p.Low...)
}

// Rows returns the number of rows.
func (p *Program) Rows() int { return len(p.rows) }

// Value returns the value of a variable after the last solve.
func (p *Program) Value(v int) float64 { return p.value[v] }

// AddRow adds a variable that equals coefficients·x, and lies between low and high.
func (p *Program) AddRow(coefficients []float64, low, high float64) {
	n := len(p.cost)
	var row []float64
	if last := len(p.spare) - 1; last >= 0 {
		row, p.spare = p.spare[last][:0], p.spare[:last]
	}
	p.basic = append(p.basic, n+len(p.rows))
	p.rows = append(p.rows, append(row, coefficients...))
	p.Low, p.High, p.value = append(p.Low, low), append(p.High, high), append(p.value, low)
	p.cells = slices.Grow(p.cells, n)[:len(p.cells)+n]
	cells := p.row(len(p.basic) - 1)
	for j, v := range p.free {
		cells[j] = 0
		if v < n {
			cells[j] = coefficients[v]
		}
	}
	for i, v := range p.basic {
		if v < n && coefficients[v] != 0 {
			addScaled(cells, p.row(i), coefficients[v])
			p.Work += int64(n)
		}
	}
}

// DropSlackRows removes the rows, from the first on, that do not bind. Each
// time the last row takes the place of the one removed, which it tells dropped.
func (p *Program) DropSlackRows(first int, dropped func(row int)) {
	n := len(p.cost)
	for i := len(p.basic) - 1; i >= 0; i-- {
		v := p.basic[i]
		if v < n+first || p.value[v] < p.Low[v]+1e-3 {
			continue
		}
		last := len(p.basic) - 1
		copy(p.row(i), p.row(last))
		p.basic[i] = p.basic[last]
		p.basic, p.cells = p.basic[:last], p.cells[:last*n]

		moved := n + last
		p.spare = append(p.spare, p.rows[v-n])
		p.rows[v-n], p.Low[v], p.High[v], p.value[v] = p.rows[last], p.Low[moved], p.High[moved], p.value[moved]
		p.rows, p.Low, p.High, p.value = p.rows[:last], p.Low[:moved], p.High[:moved], p.value[:moved]
		if k := slices.Index(p.basic, moved); k >= 0 {
			p.basic[k] = v
		} else if k := slices.Index(p.free, moved); k >= 0 {
			p.free[k] = v
		}
		dropped(v - n)
	}
}

// Solve returns a lower bound on the cost of every point of the program. It
// stops early once the bound passes cutoff, which must be finite, or after that
// many pivots. optimal says that the values solve the program.
func (p *Program) Solve(cutoff float64, pivots int) (bound float64, optimal bool) {
	for attempt := 0; ; attempt++ {
		p.settle(p)
		optimal = p.iterate(p, cutoff+2*nudge*float64(len(p.cost)), pivots)
		bound = p.certify()
		if bound > cutoff || math.Abs(bound-p.objective) <= drift {
			return bound, optimal
		}
		p.restart()
		if attempt > 0 {
			return bound, false
		}
	}
}

// Try estimates, by a few pivots on a copy, how much the cost of a solved
// program would rise if variable v lay between low and high.
func (p *Program) Try(v int, low, high, cutoff float64, pivots int) float64 {
	t := &p.trial
	t.cells, t.reduced, t.value = append(t.cells[:0], p.cells...), append(t.reduced[:0], p.reduced...), append(t.value[:0], p.value...)
	t.basic, t.free, t.objective = append(t.basic[:0], p.basic...), append(t.free[:0], p.free...), p.objective
	p.Work += int64(len(t.cells) / 4)
	low, high, p.Low[v], p.High[v] = p.Low[v], p.High[v], low, high
	t.iterate(p, cutoff, pivots)
	p.Low[v], p.High[v] = low, high
	return min(t.objective, cutoff) - p.objective
}

// Price returns how much the bound of the last solve rises for each unit that
// a variable moves up from its lower bound or, if negative, down from its upper one.
func (p *Program) Price(v int) float64 { return p.prices[v] }

// certify returns the Lagrangian bound that the tableau's multipliers give.
func (p *Program) certify() float64 {
	n := len(p.cost)
	p.prices = append(p.prices[:0], p.cost...)
	p.prices = append(p.prices, make([]float64, len(p.rows))...)
	// size is at least the sum of the magnitudes of all terms, columns being at most 1.
	var bound, size float64
	for j, v := range p.free {
		if v < n {
			continue
		}
		y := p.reduced[j]
		if p.rayStep != 0 {
			y -= p.rayStep * p.row(p.rayRow)[j]
		}
		p.prices[v] = y
	}
	if p.rayStep != 0 && p.basic[p.rayRow] >= n {
		p.prices[p.basic[p.rayRow]] = p.rayStep
	}
	for i, row := range p.rows {
		if y := p.prices[n+i]; y != 0 {
			var sum float64
			for j, a := range row {
				p.prices[j] -= y * a
				sum += math.Abs(a)
			}
			size += math.Abs(y) * sum
			p.Work += int64(n)
		}
	}
	for v, price := range p.prices {
		term := min(price*p.Low[v], price*p.High[v])
		bound += term
		size += math.Abs(term) + math.Abs(price)
	}
	if bound -= size * float64(len(p.prices)) * 0x1p-51; math.IsNaN(bound) {
		return math.Inf(-1)
	}
	return bound
}
