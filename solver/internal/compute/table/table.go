// Package table computes the unreliability of all 2^m designs of a graph.
//
// It gives the table of Koide, Shinmori and Ishii's CEM_k (2002), whose insight
// is that deleting an edge from a design leaves a design that is already known.
// The paper goes design by design and needs a memo. Going edge by edge needs none:
//
//  1. Set f(x) = the loss of the state in which just the edges of x work.
//     For the terminals that is 1 if they are apart, else 0.
//  2. For each edge e and each x that holds e, set f(x) = q·f(x − e) + p·f(x).
//  3. For each risk and each x, set f(x) = q·f(x without the risk's edges) + p·f(x).
//
// Step 2 takes m·2^(m−1) multiply-adds and 8·2^m bytes. No term is negative, so a
// tiny Q keeps its digits. Where the terminals' R is the tiny one in every design, the table holds R.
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
	// own holds the graph's [ownLosses], and atNodes their mean.
	own     []float64
	atNodes float64
	// choices is set if the table holds only the designs with all fixed edges; see [OfChoices].
	choices []int
}

// From returns the table of g whose unreliabilities were computed elsewhere. It keeps both.
func From(g *graph.Graph, q []float64) *Table {
	return &Table{g: g, store: &store{values: q}, connected: countJoined(g), drift: freshDrift(g), own: ownLosses(g)}
}

// OfChoices returns a table for a search to read, whose unreliabilities were computed elsewhere. It holds
// the designs that have all fixed edges, and bit i of an index is edge choices[i]. It covers no graph.
func OfChoices(g *graph.Graph, choices []int, q []float64) *Table {
	return &Table{g: g, store: &store{values: q}, drift: freshDrift(g), choices: choices}
}

// Edges returns the edge that each bit of an index stands for.
func (t *Table) Edges() []int {
	if t.choices != nil {
		return t.choices
	}
	edges := make([]int, len(t.g.Edges))
	for e := range edges {
		edges[e] = e
	}
	return edges
}

// freshDrift allows each edge and risk a rounded weight, a product and a sum. A loss may be a sum over the nodes.
func freshDrift(g *graph.Graph) float64 {
	steps := g.Parts() + 1
	if !g.ByTerminals() {
		steps += g.N
	}
	return 4 * roundoff * float64(steps)
}

// Graph returns the graph that the table was last brought to, or nil if it covers none.
func (t *Table) Graph() *graph.Graph { return t.g }

// Covers reports whether the entries are those of g, whatever its costs and its current design.
func (t *Table) Covers(g *graph.Graph) bool {
	return t.differsOnlyInEdgeP(g) && len(t.changed(g)) == 0
}

// differsOnlyInEdgeP reports whether g has the ends, the measure and the risks of the table's graph.
// Risks that never strike do not count, since they change no entry.
func (t *Table) differsOnlyInEdgeP(g *graph.Graph) bool {
	if t.g == nil || t.choices != nil {
		return false
	}
	own, other := *t.g, *g
	own.Risks, other.Risks = nil, nil
	if !own.WiredAs(&other) || !sameRisks(t.g, g) {
		return false
	}
	atNodes, _ := g.LossAtNodes(t.own)
	return atNodes == t.atNodes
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

// Connected returns the number of designs that lose nothing while all their edges work.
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
	if t.g != nil && !t.g.ByTerminals() && 1-entry <= t.drift {
		return 0, 1 // Shares that sum to 1 may round to a little less.
	}
	return 1 - entry, entry
}

// Read lends the entries, which are Q unless holdsR, for the length of the call.
func (t *Table) Read(read func(entries []float64, holdsR bool)) {
	read(t.store.values[:1<<len(t.Edges())], t.holdsR)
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
	t.drift, t.own, t.choices = freshDrift(g), ownLosses(g), nil
	t.atNodes, _ = g.LossAtNodes(t.own)
	for _, t.holdsR = range []bool{false, true} {
		b := newBuilder(g, t.store.values[:size], t.holdsR, supported()[0])
		b.atNodes = t.atNodes
		joined, err := b.run(ctx, limits.Threads, progress)
		if err != nil {
			return err
		}
		t.connected = joined >> (b.edges - m)
		best, _ := t.At(1<<m - 1)
		keepsDigits := best > 0.5 || joined == 0 || LeastReliability(g) > smallReliability
		if keepsDigits || !g.ByTerminals() {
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
