package dynamic

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// candidates are the labels of one state so far.
//
// The Q of a whole design is, up to a constant and a factor that are the same for all labels of
// the state, Σ weight · q over the cases. The weights depend on the other side's design, but lie
// within known bounds. A label dominates another if its sum is no greater for any such weights.
type candidates struct {
	// byCost says that a label dominates only those that are no cheaper. Otherwise its cost is part of its q.
	byCost  bool
	weights []weight
	// totalSpread bounds by how much all the weights together exceed their least.
	totalSpread float64
	// size is the number of masses of a label.
	size int

	// labels, masses and rows have room for each candidate, by its slot. free lists the slots of those that were dropped.
	labels       []label
	masses, rows []float64
	free         []int32
	// order lists the candidates. The first sifted of them are sorted, and none of those dominates a later one.
	order  []entry
	sifted int
	// lowest has, for each of those, the least sum at the least weights up to it.
	lowest []float64
	// eased is the row of the candidate at hand, made worse by rounding.
	eased []float64
}

// A weight lies between least and least + spread.
type weight struct{ least, spread float64 }

// An entry ranks a candidate.
//
// A row has q for each case, or −r = q − 1 where that has more digits. At the least
// weights, Σ weight · q is then whole + sum, where whole adds up those omitted ones.
type entry struct {
	cost       int64
	whole, sum float64
	slot       int32
}

func (c *candidates) clear(size int) {
	c.size, c.sifted = size, 0
	c.weights, c.labels, c.masses, c.rows = c.weights[:0], c.labels[:0], c.masses[:0], c.rows[:0]
	c.free, c.order, c.lowest = c.free[:0], c.order[:0], c.lowest[:0]
}

func (c *candidates) bytes() int64 {
	return 2*labelBytes*int64(cap(c.labels)) + 8*int64(cap(c.masses)+cap(c.rows))
}

func (c *candidates) row(slot int32) []float64 {
	return c.rows[int(slot)*len(c.weights):][:len(c.weights)]
}

// add takes a label, unless one that is already sifted dominates it. It reports whether it has sifted anew.
func (c *candidates) add(l *label, masses []float64, cases []outerCase) (sifted bool) {
	if len(c.free) == 0 {
		c.free, c.labels = append(c.free, int32(len(c.labels))), append(c.labels, label{})
		c.masses = slices.Grow(c.masses, c.size)[:len(c.masses)+c.size]
		c.rows = slices.Grow(c.rows, len(cases))[:len(c.rows)+len(cases)]
	}
	e := entry{cost: l.cost, slot: c.free[len(c.free)-1]}
	costP, costQ := 1.0, 0.0
	if !c.byCost {
		e.cost, costP, costQ = 0, l.costP, l.costQ
	}
	row := c.row(e.slot)
	for i := range row {
		x := costQ + costP*cases[i].q
		if x > 0.5 {
			// The tiny term keeps the sign where r is 0.
			x = -costP*cases[i].r - 1e-300
			e.whole += c.weights[i].least
		}
		row[i] = x
		e.sum += c.weights[i].least * x
	}
	if c.sifted > 0 && c.dominated(e, sort.Search(c.sifted, func(i int) bool { return c.order[i].cost > e.cost })) {
		return false
	}
	c.free, c.order = c.free[:len(c.free)-1], append(c.order, e)
	c.labels[e.slot] = *l
	copy(c.masses[int(e.slot)*c.size:], masses)
	if sifted = len(c.order) >= 64+2*c.sifted; sifted {
		c.sift()
	}
	return sifted
}

// dominated reports whether one of the first n candidates dominates e.
func (c *candidates) dominated(e entry, n int) bool {
	c.eased = c.eased[:0]
	sum := 0.0
	for i, x := range c.row(e.slot) {
		x += rounding * math.Abs(x)
		c.eased = append(c.eased, x)
		sum += c.weights[i].least * x
	}
	eased, weights := c.eased, c.weights[:len(c.eased)]
rivals:
	for n--; n >= 0 && c.lowest[n] <= e.whole+sum; n-- {
		// The rival leads by so much at the least weights. Each case in which it is worse may weigh more.
		rival := &c.order[n]
		lead := (e.whole - rival.whole) + (sum - rival.sum)
		if lead < 0 {
			continue
		}
		sum, most := 0.0, 0.0
		for i, x := range c.row(rival.slot)[:len(eased)] {
			worse := x - eased[i]
			if (x < 0) != (eased[i] < 0) {
				worse += math.Copysign(1, -x)
			}
			if worse <= 0 {
				continue
			}
			if sum += weights[i].spread * worse; worse > most {
				most = worse
			}
			if sum > lead && c.totalSpread*most > lead {
				continue rivals
			}
		}
		return true
	}
	return false
}

// sift sorts the candidates so that each comes after those that could dominate it, and drops the dominated.
func (c *candidates) sift() {
	slices.SortFunc(c.order, func(a, b entry) int {
		switch {
		case a.cost != b.cost:
			return cmp.Compare(a.cost, b.cost)
		case a.whole < b.whole, a.whole == b.whole && a.sum < b.sum:
			return -1
		case a.whole == b.whole && a.sum == b.sum:
			return 0
		}
		return 1
	})
	kept, lowest := 0, math.Inf(1)
	c.lowest = c.lowest[:0]
	for _, e := range c.order {
		if kept > 0 && c.dominated(e, kept) {
			c.free = append(c.free, e.slot)
			continue
		}
		if e.whole+e.sum < lowest {
			lowest = e.whole + e.sum
		}
		c.order[kept], c.lowest = e, append(c.lowest, lowest)
		kept++
	}
	c.order, c.sifted = c.order[:kept], kept
}

// shelve appends the candidates that are not dominated to a shelf, by rising value, and returns the least value.
func (c *candidates) shelve(out *shelf) float64 {
	if len(c.order) > 1 {
		c.sift()
		slices.SortFunc(c.order, func(a, b entry) int { return cmp.Compare(c.labels[a.slot].value, c.labels[b.slot].value) })
	}
	for _, e := range c.order {
		l := c.labels[e.slot]
		l.masses = int32(len(out.masses))
		out.labels, out.masses = append(out.labels, l), append(out.masses, c.masses[int(e.slot)*c.size:][:c.size]...)
	}
	return c.labels[c.order[0].slot].value
}
