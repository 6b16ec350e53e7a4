package pareto

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"

	"netrel/internal/parallel"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
)

const (
	// A row is the designs that differ in the first rowBits optional edges, and a page is 2^pageBits rows.
	rowBits, pageBits = 6, 9
	// bucketBits sets how finely the quick test of a scan tells costs apart.
	bucketBits = 12
)

// Scan returns the front of g, whose designs the table holds. It reads the table once
// to find the front in floating point, and then rereads the few rows that came
// close to it. Besides those designs it keeps one bit for each 64 entries.
// If ctx ends during the first pass it returns the context's error.
func Scan(ctx context.Context, t *compute.AllDesigns, g *graph.Graph, limits graph.Limits, seed uint64) (front Front, err error) {
	t.Read(func(entries []float64, holdsR bool) {
		s := newScan(newSpace(g), t, entries, holdsR)
		rough := s.findRough(ctx, limits.Threads)
		if err = ctx.Err(); err != nil {
			return
		}
		at := func(c choice) (r, q float64) { return t.At(s.index(c)) }
		front.Points, front.Doubt = s.findTies(ctx, rough, limits.Threads).settle(ctx, s.tolerance, t.LeastPreciseR(), at)
		if front.Points == nil {
			for _, step := range rough.steps {
				r, q := at(step.design)
				front.Points = append(front.Points, s.lone(s.design(step.design), r, q))
			}
		}
		front.FromTable = true
		front.Cloud, front.Seen = dominated(s.cloud(seed, at), front.Points), 1<<len(s.optional)
	})
	return front, err
}

// A scan sees the entries of a table as pages of rows of columns.
type scan struct {
	*space
	scale
	entries []float64
	// bitOf gives the bit of an index for each edge that the table has one for.
	bitOf map[int]int
	// sign turns an entry into a score.
	sign float64
	// apart is the score of a design whose terminals are apart. It is also the worst, unless a tiny R rounds to it.
	apart                float64
	columns, rows, pages []part
	// A cost's bucket is the cost shifted right by shift.
	shift, buckets int
	// stars holds the edges of each node that is no terminal, and priced the edges that cost something, as bits of an index.
	stars  []int
	priced int
	// close has a bit for each row that may hold a point of the front.
	close [][1 << pageBits / 64]uint64
}

// A part is a choice among some of the optional edges.
type part struct {
	choice choice
	index  int
	cost   int64
	bucket int
}

func (p part) plus(o part) part {
	return part{p.choice | o.choice, p.index | o.index, p.cost + o.cost, p.bucket + o.bucket}
}

func newScan(space *space, t *compute.AllDesigns, entries []float64, holdsR bool) *scan {
	s := &scan{space: space, entries: entries, bitOf: map[int]int{}, sign: 1, apart: 1}
	s.scale = scale{tolerance: 3 * t.Drift(), worst: 1, best: 0}
	switch {
	case holdsR:
		s.sign, s.apart, s.worst, s.best = -1, 0, 0, math.NaN()
	case !s.g.ByTerminals():
		s.worst = 1 - t.Drift() // The table takes any greater Q as 1.
	case t.LeastReliability() < 2*t.Drift():
		s.worst = math.NaN()
	}
	for bit, e := range t.Edges() {
		s.bitOf[e] = bit
	}
	k := len(s.optional)
	total := s.unitsOf(1<<k - 1)
	s.shift = max(0, bits.Len64(uint64(total))-bucketBits)
	s.buckets = int(total>>s.shift) + 1
	parts := func(from, until int) []part {
		from, until = min(from, k), min(until, k)
		all := make([]part, 1<<(until-from))
		for i := range all {
			c := choice(i) << from
			cost := s.unitsOf(c)
			all[i] = part{c, s.index(c), cost, int(cost >> s.shift)}
		}
		return all
	}
	s.columns, s.rows, s.pages = parts(0, rowBits), parts(rowBits, rowBits+pageBits), parts(rowBits+pageBits, k)
	s.close = make([][1 << pageBits / 64]uint64, len(s.pages))
	if s.g.ByTerminals() {
		s.findStars()
	}
	return s
}

// findStars prepares for dangles. A table of the terminals has a bit for every edge, in order.
func (s *scan) findStars() {
	for v, arcs := range s.g.Arcs() {
		star := 0
		for _, arc := range arcs {
			star |= 1 << arc.Edge
		}
		if !s.g.Terminal[v] && star != 0 {
			s.stars = append(s.stars, star)
		}
	}
	for e, units := range s.units {
		s.priced |= int(bit(units > 0)) << e
	}
}

// dangles reports whether a design pays for an edge that leads nowhere. With few
// terminals, millions of such designs can have exactly the R of a point.
func (s *scan) dangles(index int) bool {
	for _, star := range s.stars {
		if held := index & star; held&(held-1) == 0 && held&s.priced != 0 {
			return true
		}
	}
	return false
}

// index returns the entry of a choice. Entries of parts combine by bitwise or.
func (s *scan) index(c choice) int {
	index := len(s.entries) - 1
	for i, e := range s.optional {
		index ^= int(^c>>i&1) << s.bitOf[e]
	}
	return index
}

// A sieve is a staircase with its limit at the low end of each bucket of costs.
type sieve struct {
	staircase[choice]
	limits []float64
}

func (s *scan) newSieve() *sieve {
	v := &sieve{staircase: staircase[choice]{scale: s.scale}, limits: make([]float64, s.buckets)}
	for b := range v.limits {
		v.limits[b] = v.limit(int64(b) << s.shift)
	}
	return v
}

func (s *scan) add(v *sieve, cost int64, score float64, c choice) {
	if !v.add(cost, score, c) {
		return
	}
	// Past the bucket of this cost, the new step sets one limit as far as it is the best.
	own := int(cost >> s.shift)
	v.limits[own] = v.limit(int64(own) << s.shift)
	limit := v.limit(int64(own+1) << s.shift)
	for b := own + 1; b < len(v.limits) && v.limits[b] > limit; b++ {
		v.limits[b] = limit
	}
}

// sift calls found for each design of a row that the sieve does not rule out.
func (s *scan) sift(v *sieve, row part, found func(design part, score float64)) {
	entries, limits, sign := s.entries, v.limits[row.bucket:], s.sign
	for i := range s.columns {
		column := &s.columns[i]
		if score := sign * entries[row.index|column.index]; score <= limits[column.bucket] {
			if design := row.plus(*column); !s.dangles(design.index) && score <= v.limit(design.cost) {
				found(design, score)
			}
		}
	}
}

// findRough returns the front in floating point, and marks the rows that were close to it when they were read.
func (s *scan) findRough(ctx context.Context, threads int) *sieve {
	sieves := make([]*sieve, min(threads, len(s.pages)))
	for i := range sieves {
		sieves[i] = s.newSieve()
	}
	fullest := s.columns[len(s.columns)-1].index
	parallel.For(threads, len(s.pages), func(worker, piece int) {
		if ctx.Err() != nil {
			return
		}
		// Pages from all over the table give a good staircase sooner than pages in order.
		page := piece * 0x9e3779b1 & (len(s.pages) - 1)
		v := sieves[worker]
		for i, row := range s.rows {
			row = row.plus(s.pages[page])
			// No design of a row is cheaper than its first or more reliable than its last.
			best := s.sign * s.entries[row.index|fullest]
			beaten := best-s.tolerance*math.Abs(best) > v.limits[row.bucket]
			if beaten || best == s.worst && row.cost > 0 {
				continue
			}
			s.sift(v, row, func(design part, score float64) {
				s.close[page][i/64] |= 1 << (i % 64)
				s.add(v, design.cost, score, design.choice)
			})
		}
	})
	for _, other := range sieves[1:] {
		for _, step := range other.steps {
			s.add(sieves[0], step.cost, step.score, step.design)
		}
	}
	return sieves[0]
}

// findTies collects the designs that the rough front does not rule out.
func (s *scan) findTies(ctx context.Context, rough *sieve, threads int) *contenders {
	found := make([]*contenders, min(threads, len(s.pages)))
	for i := range found {
		found[i] = newContenders(s.space)
	}
	parallel.For(threads, len(s.pages), func(worker, page int) {
		if ctx.Err() != nil {
			return
		}
		for word, marks := range s.close[page] {
			for ; marks != 0; marks &= marks - 1 {
				row := s.rows[64*word+bits.TrailingZeros64(marks)].plus(s.pages[page])
				s.sift(rough, row, func(design part, score float64) {
					if s.g.ByTerminals() || rough.hasStepAt(design.cost) {
						found[worker].add(design.choice, design.cost, score, score != s.apart)
					}
				})
			}
		}
	})
	for _, other := range found[1:] {
		found[0].merge(other)
	}
	return found[0]
}

// cloud returns all designs if they are few, and else a sample that is spread evenly over their sizes.
func (s *scan) cloud(seed uint64, at func(choice) (r, q float64)) (samples []Sample) {
	random := rand.New(rand.NewPCG(seed, 0))
	all := 1 << len(s.optional)
	for draw := 0; draw < min(all, 2*cloudSize) && len(samples) < cloudSize; draw++ {
		c := choice(draw)
		if all > cloudSize {
			c = 0
			density := random.Uint32()
			for i := range s.optional {
				if random.Uint32() < density {
					c |= 1 << i
				}
			}
		}
		if r, q := at(c); r > 0 {
			samples = append(samples, s.sample(s.design(c), r, q))
		}
	}
	return samples
}
