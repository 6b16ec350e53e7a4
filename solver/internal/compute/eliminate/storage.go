package eliminate

import "math"

// storage is where a plan keeps the values of its tables.
type storage struct {
	// passing places each table for as long as a pass needs it. It holds the
	// chances when no backward pass follows, and otherwise that pass's outcomes.
	passing arena
	// kept holds the chances for the backward pass. The steps are cut into
	// segments. Tables used only within their segment share memory with those of
	// other segments, and are computed again when the backward pass gets there.
	kept     arena
	segments []int
}

// An arena gives each table a place in one array, which is allocated on first use.
type arena struct {
	offset []int
	length int
	values []float64
	// lasting says, in the kept arena, which tables are used outside their segment and so share no memory.
	lasting []bool
}

func (p *Plan) table(a *arena, t int) []float64 {
	if a.values == nil {
		a.values = make([]float64, a.length)
	}
	return a.values[a.offset[t]:][:p.size[t]]
}

// withEdges returns an arena that has a place for each edge's table.
func (p *Plan) withEdges() arena {
	a := arena{offset: make([]int, len(p.size))}
	for e := range p.edges {
		a.offset[e] = a.length
		a.length += p.size[e]
	}
	return a
}

// layOut plans the passing arena and returns its length. It is two stacks: each
// step pops its tables from one and pushes its result on the other.
func (p *Plan) layOut() int {
	p.passing = p.withEdges()
	side := make([]uint8, len(p.size))
	for i := len(p.steps) - 1; i >= 0; i-- {
		side[p.steps[i].first], side[p.steps[i].second] = 1-side[p.edges+i], 1-side[p.edges+i]
	}
	var top, height [2]int
	for i, s := range p.steps {
		t := p.edges + i
		p.passing.offset[t] = top[side[t]]
		top[side[t]] += p.size[t]
		height[side[t]] = max(height[side[t]], top[side[t]])
		for _, used := range [...]int{s.first, s.second} {
			if used >= p.edges {
				top[side[used]] -= p.size[used]
			}
		}
	}
	for t := p.edges; t < len(p.size); t++ {
		p.passing.offset[t] += p.passing.length + int(side[t])*height[0]
	}
	p.passing.length += height[0] + height[1]
	return p.passing.length
}

// keepAll is the most values that are all kept, though segments would need fewer.
const keepAll = 1 << 23

// PrepareSensitivity plans the memory of the backward pass, within spare bytes
// if it can, and returns how many bytes that takes.
func (p *Plan) PrepareSensitivity(spare float64) float64 {
	total := 0
	for _, size := range p.size {
		total += size
	}
	p.kept, p.segments = p.segment(total)
	if total > keepAll || 8*float64(total) > spare {
		for count := 2.0; count < 4*math.Sqrt(float64(len(p.steps))); count *= 1.3 {
			if kept, segments := p.segment(int(float64(total) / count)); kept.length < p.kept.length {
				p.kept, p.segments = kept, segments
			}
		}
	}
	return 8 * float64(p.kept.length)
}

// segment cuts the steps into segments of about so many values, and returns their first steps.
func (p *Plan) segment(values int) (arena, []int) {
	starts, filled := []int{0}, 0
	crosses := make([]bool, len(p.size))
	for i, s := range p.steps {
		if filled > values {
			starts, filled = append(starts, i), 0
		}
		filled += p.size[p.edges+i]
		start := p.edges + starts[len(starts)-1]
		crosses[s.first], crosses[s.second] = s.first < start, s.second < start
	}
	a := p.withEdges()
	a.lasting = crosses
	for t := p.edges; t < len(p.size); t++ {
		if crosses[t] {
			a.offset[t] = a.length
			a.length += p.size[t]
		}
	}
	shared := a.length
	starts = append(starts, len(p.steps))
	for n, start := range starts[:len(starts)-1] {
		next := shared
		for t := p.edges + start; t < p.edges+starts[n+1]; t++ {
			if !crosses[t] {
				a.offset[t] = next
				next += p.size[t]
			}
		}
		a.length = max(a.length, next)
	}
	return a, starts
}
