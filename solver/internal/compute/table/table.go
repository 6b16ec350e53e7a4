// Package table computes the unreliability of all 2^m designs of a graph.
//
// It gives the table of Koide, Shinmori and Ishii's CEM_k (2002), whose insight
// is that deleting an edge from a design leaves a design that is already known.
// The paper goes design by design and needs a memo. Going edge by edge needs none:
//
//  1. Set f(x) = 1 for each design x whose terminals are apart, else 0.
//  2. For each edge e and each x that holds e, set f(x) = q·f(x − e) + p·f(x).
//  3. For each risk and each x, set f(x) = q·f(x without the risk's edges) + p·f(x).
//
// Step 2 takes m·2^(m−1) multiply-adds and 8·2^m bytes. No term is negative, so a
// tiny Q keeps its digits. Where R is the tiny one in every design, the table holds R.
package table

import (
	"context"
	"runtime"
	"slices"

	"netrel/solver/internal/graph"
)

// roundoff is the relative error of one operation.
const roundoff = 0x1p-53

// A Table has an entry for each design of a graph. Bit e of a design's index
// says whether it holds edge e. The zero value covers no graph.
type Table struct {
	// g is the graph that the entries are of, or nil.
	g         *graph.Graph
	store     *store
	holdsR    bool
	connected int64
	// drift bounds the relative error of every entry.
	drift float64
}

// From returns the table of g whose unreliabilities were computed elsewhere. It keeps both.
func From(g *graph.Graph, q []float64) *Table {
	return &Table{g: g, store: &store{values: q}, connected: countJoined(g), drift: freshDrift(g)}
}

// freshDrift allows each edge and risk a rounded weight, a product and a sum.
func freshDrift(g *graph.Graph) float64 { return 4 * roundoff * float64(len(g.Edges)+len(g.Risks)+1) }

// Graph returns the graph that the table was last brought to, or nil if it covers none.
func (t *Table) Graph() *graph.Graph { return t.g }

// Covers reports whether the entries are those of g, whatever its costs and its current design.
func (t *Table) Covers(g *graph.Graph) bool {
	return t.differsOnlyInEdgeP(g) && len(t.changed(g)) == 0
}

// differsOnlyInEdgeP reports whether g has the ends, the terminals and the risks of the table's graph.
// Risks that never strike do not count, since they change no entry.
func (t *Table) differsOnlyInEdgeP(g *graph.Graph) bool {
	if t.g == nil {
		return false
	}
	own, other := *t.g, *g
	own.Risks, other.Risks = nil, nil
	return own.WiredAs(&other) && sameRisks(t.g, g)
}

// changed lists the edges whose probability differs in g, which is wired as the table's graph.
func (t *Table) changed(g *graph.Graph) (edges []int) {
	for e, old := range t.g.Edges {
		if old.P != g.Edges[e].P || old.Q != g.Edges[e].Q {
			edges = append(edges, e)
		}
	}
	return edges
}

// Connected returns the number of designs whose edges join the terminals.
func (t *Table) Connected() int64 { return t.connected }

// Drift bounds the relative error of every entry.
func (t *Table) Drift() float64 { return t.drift }

// At returns the reliability and the unreliability of a design.
func (t *Table) At(design int) (r, q float64) {
	entry := min(1, t.store.values[design])
	runtime.KeepAlive(t.store)
	if t.holdsR {
		return entry, 1 - entry
	}
	return 1 - entry, entry
}

// Read lends the entries, which are Q unless holdsR, for the length of the call.
func (t *Table) Read(read func(entries []float64, holdsR bool)) {
	read(t.store.values[:1<<len(t.g.Edges)], t.holdsR)
	runtime.KeepAlive(t.store)
}

// Free gives the memory back without waiting for the collector. The table then covers no graph.
func (t *Table) Free() {
	t.store.free()
	*t = Table{}
}

// Update makes t the table of g, which it keeps. It reuses its memory where that
// is large enough. Progress may be nil. After an error t covers no graph.
func (t *Table) Update(ctx context.Context, g *graph.Graph, limits graph.Limits, progress func(done float64)) error {
	defer runtime.KeepAlive(t)
	if progress == nil {
		progress = func(float64) {}
	}
	steps, ok := t.reweighings(g)
	t.g = nil
	var err error
	if ok {
		err = t.reweigh(ctx, len(g.Edges), steps, limits.Threads)
	} else {
		err = t.rebuild(ctx, g, limits, progress)
	}
	if err == nil {
		t.g = g
	}
	return err
}

func (t *Table) rebuild(ctx context.Context, g *graph.Graph, limits graph.Limits, progress func(float64)) error {
	m := len(g.Edges)
	if err := Fits(m, limits.Memory); err != nil {
		return err
	}
	size := max(1<<m, leafSize)
	if t.store == nil || len(t.store.values) < size {
		t.Free()
		s, err := allocate(size)
		if err != nil {
			return err
		}
		t.store = s
	}
	t.drift = freshDrift(g)
	for _, t.holdsR = range []bool{false, true} {
		b := newBuilder(g, t.store.values[:size], t.holdsR, supported()[0])
		joined, err := b.run(ctx, limits.Threads, progress)
		if err != nil {
			return err
		}
		t.connected = joined >> (len(b.ends) - m)
		if best, _ := t.At(1<<m - 1); best > 0.5 || joined == 0 || LeastReliability(g) > smallReliability {
			break
		}
	}
	progress(1)
	return nil
}

// smallReliability is the R under which 1 − Q starts to lose digits that matter.
const smallReliability = 1e-4

// LeastReliability returns a lower bound on every R of g that is not 0: the
// chance that the worst edges that could make up a tree all work, and that no risk strikes.
func LeastReliability(g *graph.Graph) float64 {
	var chances []float64
	for _, e := range g.Edges {
		if e.P > 0 && e.U != e.V {
			chances = append(chances, e.P)
		}
	}
	slices.Sort(chances)
	least := 1.0
	for _, p := range chances[:min(len(chances), max(0, g.N-1))] {
		least *= p
	}
	for _, risk := range g.Risks {
		if risk.P > 0 {
			least *= risk.P
		}
	}
	return least
}
