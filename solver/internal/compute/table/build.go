package table

import (
	"context"
	"sync/atomic"

	"netrel/internal/parallel"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

// A thread builds a block of at most 2^blockEdges designs on its own, depth
// first, so that most of the mixing finds its rows in cache.
const blockEdges = 18

// stripe is the number of columns in one thread's share of a pass over the whole table.
const stripe = 1 << 14

// A builder holds what the threads of one build share.
type builder struct {
	kernels
	g *graph.Graph
	// edges counts those of g, and the loops that pad a tiny table to a whole leaf.
	edges   int
	f       []float64
	weights []weight
	risks   []riskPass
	rows    rowLookup
	// apart is the value of a design whose terminals are apart: 1 for Q, 0 for R.
	apart float64
	// atNodes is the mean loss that no design changes; see [ownLosses].
	atNodes float64
}

// A leafFiller is one thread's room for step 1.
type leafFiller interface {
	// hopeless reports whether a design, and so every part of it, has the value apart. It may always say no.
	hopeless(design int) bool
	// fillLeaf fills f with the designs from first on, with six edges mixed in. It returns how many lose nothing.
	fillLeaf(f []float64, first int) (whole int64)
}

// newFiller returns the quickest filler for the measure. The last one serves any measure.
func (b *builder) newFiller() leafFiller {
	switch m := measure.Of(b.g).(type) {
	case measure.Terminals:
		return terminalsFiller{b, newWiring(b.g).connector(b.kernels)}
	case measure.Sites:
		return newSitesFiller(b, m)
	}
	return newLossFiller(b)
}

// A terminalsFiller finds for a whole leaf at once which designs join the terminals.
type terminalsFiller struct {
	b *builder
	*connector
}

func (t terminalsFiller) hopeless(design int) bool { return !t.joins(design) }

func (t terminalsFiller) fillLeaf(f []float64, first int) int64 {
	joined := t.leaf(first)
	t.b.expand(f, &t.joined, &t.b.rows, t.b.weights[3:])
	return joined
}

// newBuilder prepares to fill f, which has room for a leaf at least.
func newBuilder(g *graph.Graph, f []float64, holdsR bool, k kernels) *builder {
	b := &builder{kernels: k, g: g, edges: max(len(g.Edges), leafEdges), f: f, risks: riskPasses(g), apart: 1}
	if holdsR {
		b.apart = 0
	}
	b.weights = make([]weight, b.edges)
	for e, edge := range g.Edges {
		b.weights[e] = weightOf(edge.P, edge.Q)
	}
	for joined := range b.rows {
		row := b.rows[joined][:]
		for x := range row {
			row[x] = b.apart
			if joined>>x&1 == 1 {
				row[x] = 1 - b.apart
			}
		}
		mix3Plain(row, 1, 1, b.weights)
	}
	return b
}

// run fills the table and returns how many of its designs, padding included, lose nothing.
func (b *builder) run(ctx context.Context, threads int, progress func(done float64)) (int64, error) {
	m := b.edges
	passes := max(0, m-blockEdges+2) / 3
	low := m - 3*passes
	// A block takes about as long as four passes over it.
	const blockWork = 4
	share := func(before, work, tasks int, do func(worker, task int)) {
		parallel.For(threads, tasks, func(worker, task int) {
			if ctx.Err() != nil {
				return
			}
			do(worker, task)
			if worker == 0 {
				progress((float64(before) + float64(work*task)/float64(tasks)) / float64(blockWork+passes+len(b.risks)))
			}
		})
	}

	var joined atomic.Int64
	blocks := 1 << (m - low)
	fillers := make([]leafFiller, min(threads, blocks))
	for i := range fillers {
		fillers[i] = b.newFiller()
	}
	share(0, blockWork, blocks, func(worker, i int) { joined.Add(b.block(fillers[worker], i<<low, low)) })
	for pass := range passes {
		e := low + 3*pass
		stride := 1 << e
		share(blockWork+pass, 1, len(b.f)/8/stripe, func(_, i int) {
			group, column := i*stripe/stride, i*stripe%stride
			b.mix3(b.f[8*stride*group+column:], stride, stripe, b.weights[e:])
		})
	}
	for i, risk := range b.risks {
		progress(float64(blockWork+passes+i) / float64(blockWork+passes+len(b.risks)))
		b.mixRisk(ctx, threads, risk)
	}
	return joined.Load(), ctx.Err()
}

// block builds the designs from first on that differ in the first few edges
// only, mixes those edges in, and returns how many lose nothing.
func (b *builder) block(c leafFiller, first, edges int) (joined int64) {
	f := b.f[first : first+1<<edges]
	if c.hopeless(first + len(f) - 1) {
		fill(f, b.apart)
		return 0
	}
	if edges == leafEdges {
		joined = c.fillLeaf(f, first)
		for i := 0; i < leafSize; i += 512 {
			b.mix3(f[i:], 64, 64, b.weights[6:])
		}
		b.mix3(f, 512, 512, b.weights[9:])
		return joined
	}
	inner, mix := edges-3, b.mix3
	if inner < leafEdges {
		inner, mix = edges-1, b.mix1
	}
	for i := 0; i < len(f); i += 1 << inner {
		joined += b.block(c, first+i, inner)
	}
	mix(f, 1<<inner, 1<<inner, b.weights[inner:])
	return joined
}

// fill sets all of f, which is a whole number of leaves.
func fill(f []float64, value float64) {
	const run = 512
	for i := range run {
		f[i] = value
	}
	for i := run; i < len(f); i += run {
		copy(f[i:], f[:run])
	}
}
