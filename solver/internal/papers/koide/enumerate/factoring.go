package enumerate

import "math/bits"

// A factoring runs the paper's two procedures: SFM, which is plain factoring, and FM_k, which
// looks up every minor made by a deletion. The minor at hand is the chosen design with the ends of
// its contracted edges merged. In each method, rest has a bit for each edge that is still in it.
type factoring struct {
	*network
	k    int
	work *workCounter
	memo memo
	// parent is a union-find structure without path compression, so that a merge can be undone.
	parent [64]uint8
	// holdsTerminal is kept for the roots of parent, and terminalNodes counts the roots that hold one.
	holdsTerminal uint64
	terminalNodes int
}

func newFactoring(net *network, k int, work *workCounter) *factoring {
	f := &factoring{network: net, k: k, work: work, memo: newMemo(len(net.edges))}
	f.holdsTerminal, f.terminalNodes = net.terminals, bits.OnesCount64(net.terminals)
	for v := range f.parent {
		f.parent[v] = uint8(v)
	}
	return f
}

// design returns the unreliability of a design. Designs must come in lexicographic order.
func (f *factoring) design(design uint32) float64 {
	f.choose(design)
	if !f.connected() {
		f.work.units++
		return 1
	}
	return f.fm(design)
}

// fm is Procedure FM_k: Q = q·Q(G − e) + p·Q(G / e) on the lowest edge e, with Q(G − e) taken from
// the memo. The minor must be connected, and made by contractions alone.
func (f *factoring) fm(rest uint32) (q float64) {
	size := bits.OnesCount32(rest)
	e := bits.TrailingZeros32(rest)
	if size <= f.k {
		q = f.sfm(rest)
	} else {
		f.work.units += 2 // this minor and the one that is looked up
		deleted := f.memo.take(keyOf(f.present&^(1<<e), bits.TrailingZeros32(rest&(rest-1))))
		undo := f.merge(f.ends(e))
		q = f.edges[e].q*deleted + f.edges[e].p*f.fm(rest&(rest-1))
		f.unmerge(undo)
	}
	// Lemma 4: one look-up for each 0 between the last contracted edge and the first that is left.
	if uses := e - bits.Len32(f.present&^rest); size >= f.k && uses > 0 && q < 1 {
		f.memo.put(keyOf(f.present, e), uses, q)
	}
	return q
}

// sfm is Procedure SFM: Q = q·Q(G − e) + p·Q(G / e) on the lowest edge e. The minor must be connected.
func (f *factoring) sfm(rest uint32) float64 {
	f.work.units++
	e := bits.TrailingZeros32(rest)
	if rest &= rest - 1; rest == 0 {
		if f.terminalNodes < 2 {
			return 0
		}
		return f.edges[e].q
	}
	if f.work.stopped() {
		return 1
	}
	u, v := f.ends(e)
	if u == v {
		return f.sfm(rest)
	}
	deleted := 1.0
	f.flip(e)
	if f.connected() {
		deleted = f.sfm(rest)
	} else {
		f.work.units++
	}
	f.flip(e)
	undo := f.merge(u, v)
	contracted := f.sfm(rest)
	f.unmerge(undo)
	return f.edges[e].q*deleted + f.edges[e].p*contracted
}

// ends returns the nodes of the minor that edge e joins.
func (f *factoring) ends(e int) (u, v uint8) {
	return f.root(f.edges[e].u), f.root(f.edges[e].v)
}

func (f *factoring) root(v uint8) uint8 {
	for f.parent[v&63] != v {
		v = f.parent[v&63]
	}
	return v
}

// A mergeRecord holds what is needed to undo a merge.
type mergeRecord struct {
	node          uint8
	holdsTerminal uint64
	terminalNodes int
}

// merge joins two nodes of the minor. They may be the same.
func (f *factoring) merge(u, v uint8) mergeRecord {
	u, v = min(u, v)&63, max(u, v)&63
	undo := mergeRecord{v, f.holdsTerminal, f.terminalNodes}
	f.parent[v] = u
	if u != v {
		f.terminalNodes -= int(f.holdsTerminal >> u & (f.holdsTerminal >> v) & 1)
		f.holdsTerminal |= f.holdsTerminal >> v & 1 << u
	}
	return undo
}

func (f *factoring) unmerge(m mergeRecord) {
	f.parent[m.node&63], f.holdsTerminal, f.terminalNodes = m.node, m.holdsTerminal, m.terminalNodes
}
