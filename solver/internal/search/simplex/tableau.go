package simplex

import "math"

// A tableau gives each basic variable as a sum of the free ones, which rest on a bound.
type tableau struct {
	cells       []float64
	basic, free []int
	// reduced is the cost of each free variable. value is indexed by variable.
	reduced, value []float64
	objective      float64
	// A rayStep other than 0 says that rayRow cannot be met, and that this
	// multiple of it takes the objective past the cutoff.
	rayRow  int
	rayStep float64
}

func (t *tableau) row(i int) []float64 {
	n := len(t.free)
	return t.cells[i*n : (i+1)*n]
}

func addScaled(to, from []float64, factor float64) {
	from = from[:len(to)]
	j := 0
	for ; j+4 <= len(to); j += 4 {
		a, b := to[j:j+4:j+4], from[j:j+4:j+4]
		a[0] += factor * b[0]
		a[1] += factor * b[1]
		a[2] += factor * b[2]
		a[3] += factor * b[3]
	}
	for ; j < len(to); j++ {
		to[j] += factor * from[j]
	}
}

// settle puts each free variable on its cheaper bound, and works out the rest.
func (t *tableau) settle(p *Program) {
	t.objective = 0
	for _, v := range t.basic {
		t.value[v] = 0
	}
	n := len(t.free)
	for j, v := range t.free {
		x := p.Low[v]
		if d := t.reduced[j]; d < -dualSlack || d <= dualSlack && t.value[v] == p.High[v] {
			x = p.High[v]
		}
		if t.value[v] = x; x == 0 {
			continue
		}
		t.objective += x * t.reduced[j]
		for i, b := range t.basic {
			t.value[b] += x * t.cells[i*n+j]
		}
		p.Work += int64(len(t.basic))
	}
}

// iterate pivots until the values are feasible, which it reports, or a limit is reached.
func (t *tableau) iterate(p *Program, cutoff float64, pivots int) bool {
	t.rayStep = 0
	for ; pivots > 0 && t.objective <= cutoff; pivots-- {
		i, shortfall := t.leaving(p)
		if i < 0 {
			return true
		}
		j := t.entering(p, i, shortfall)
		if j < 0 {
			t.rayRow, t.rayStep = i, (cutoff+1-t.objective)/shortfall
			t.objective = cutoff + 1
			return false
		}
		t.pivot(p, i, j, shortfall)
	}
	return false
}

// leaving returns the row that is furthest from its bounds for its length, and how far its value must move.
func (t *tableau) leaving(p *Program) (row int, shortfall float64) {
	row = -1
	var best float64
	for i, v := range t.basic {
		move := p.Low[v] - t.value[v]
		if move <= feasible {
			if move = p.High[v] - t.value[v]; move >= -feasible {
				continue
			}
		}
		if move*move <= best {
			continue
		}
		length := 1.0
		for _, a := range t.row(i) {
			length += a * a
		}
		p.Work += int64(len(t.free))
		if score := move * move / length; score > best {
			row, shortfall, best = i, move, score
		}
	}
	return row, shortfall
}

// entering is Harris's ratio test: of the columns that nearly tie, it takes the largest pivot.
func (t *tableau) entering(p *Program, i int, shortfall float64) int {
	row, sign := t.row(i), math.Copysign(1, shortfall)
	limit := math.Inf(1)
	var ties [16]int
	count := 0
	for j, a := range row {
		size, d := math.Abs(a), math.Abs(t.reduced[j])
		if size < leastPivot || d > limit*size {
			continue
		}
		v := t.free[j]
		if p.Low[v] == p.High[v] || (a*sign > 0) != (t.value[v] == p.Low[v]) {
			continue
		}
		limit = min(limit, (d+dualSlack)/size)
		kept := 0
		for _, k := range ties[:count] {
			if math.Abs(t.reduced[k]) <= limit*math.Abs(row[k]) {
				ties[kept] = k
				kept++
			}
		}
		count = min(kept+1, len(ties))
		ties[count-1] = j
	}
	p.Work += int64(3 * len(row))
	best := -1
	for _, j := range ties[:count] {
		if best < 0 || math.Abs(row[j]) > math.Abs(row[best]) {
			best = j
		}
	}
	return best
}

func (t *tableau) pivot(p *Program, i, j int, shortfall float64) {
	row := t.row(i)
	in, out := t.free[j], t.basic[i]
	inverse := 1 / row[j]
	step := shortfall * inverse
	t.value[in] += step
	t.value[out] = p.Low[out]
	if shortfall < 0 {
		t.value[out] = p.High[out]
	}
	t.objective += step * t.reduced[j]
	for k := range row {
		row[k] *= -inverse
	}
	row[j] = inverse
	for k, v := range t.basic {
		other := t.row(k)
		a := other[j]
		if k == i {
			continue
		}
		if other[j] = 0; math.Abs(a) > 1e-13 {
			t.value[v] += a * step
			addScaled(other, row, a)
			p.Work += int64(len(row) / 2)
		}
	}
	d := t.reduced[j]
	t.reduced[j] = 0
	addScaled(t.reduced, row, d)
	t.free[j], t.basic[i] = out, in
}
