package enumerate

import "math/bits"

// A partition says which nodes of the frontier are joined, in a byte for each.
// The frontier holds the nodes with edges both decided and undecided. A byte's
// low bit says that the node's block holds a terminal. The rest is the rank of
// the block's last node to leave the frontier, so equal partitions have equal bytes.
type partition [(maxEdges + 2) / 8]uint64

const eachByte = 0x0101010101010101

func (p *partition) at(place uint8) uint64 { return p[place/8] >> (place % 8 * 8) & 0xff }

// A vertex of the diagram is a partition, with the probability of coming to it.
type vertex struct {
	partition
	chance float64
}

// A diagram is the method that the paper compares itself with, after Imai, Sekine and Imai: for each design
// it builds a binary decision diagram from the top down, one level an edge, in
// which minors with the same partition of the frontier are one vertex. Only
// two levels are kept, as the probabilities are pushed down while it is built.
type diagram struct {
	*network
	work *workCounter
	// place is each node's byte in a partition, of which only the first words are in use.
	place [64]uint8
	words int
	// rank orders the nodes by when they leave the frontier of the design at hand.
	rank        [64]uint64
	level, next []vertex
	// index is a hash table of places in next, counted from 1.
	index []int32
}

func newDiagram(net *network, work *workCounter) *diagram {
	d := &diagram{network: net, work: work}
	// A node is on no design's frontier for longer than on the whole network's.
	d.rankNodes(1<<len(net.edges) - 1)
	var placed, taken uint64
	for e, edge := range net.edges {
		for _, v := range [2]uint8{edge.u, edge.v} {
			if placed>>v&1 == 0 {
				d.place[v] = uint8(bits.TrailingZeros64(^taken))
				placed, taken = placed|1<<v, taken|1<<d.place[v]
				d.words = max(d.words, int(d.place[v])/8+1)
			}
		}
		for _, v := range [2]uint8{edge.u, edge.v} {
			if d.leavesAt(v, e) {
				taken &^= 1 << d.place[v]
			}
		}
	}
	return d
}

func (d *diagram) rankNodes(design uint32) {
	for ; design != 0; design &= design - 1 {
		e := bits.TrailingZeros32(design)
		d.rank[d.edges[e].u], d.rank[d.edges[e].v] = uint64(2*e+2), uint64(2*e+3)
	}
}

func (d *diagram) leavesAt(v uint8, e int) bool { return int(d.rank[v])/2 == e+1 }

// design returns the unreliability of a design.
func (d *diagram) design(design uint32) (q float64) {
	d.work.units++
	d.choose(design)
	if !d.connected() {
		return 1
	}
	if d.terminals&(d.terminals-1) == 0 {
		return 0
	}
	d.rankNodes(design)
	d.level = append(d.level[:0], vertex{chance: 1})
	var entered uint64
	for ; design != 0 && !d.work.stopped(); design &= design - 1 {
		q += d.decide(bits.TrailingZeros32(design), &entered)
	}
	return q
}

// decide builds the level below edge e, and returns the probability of the outcomes in which the terminals are now apart for good.
func (d *diagram) decide(e int, entered *uint64) (failChance float64) {
	edge := &d.edges[e]
	var entering partition
	var ends [2]uint8
	leaving := ends[:0]
	for i, v := range [2]uint8{edge.u, edge.v} {
		if *entered>>v&1 == 0 {
			*entered |= 1 << v
			entering[d.place[v]/8] |= (d.rank[v]<<1 | d.terminals>>v&1) << (d.place[v] % 8 * 8)
		}
		if d.leavesAt(v, e) && (i == 0 || v != edge.u) {
			leaving = append(leaving, v)
		}
	}
	allEntered := d.terminals&^*entered == 0
	d.startLevel()
	for i := range d.level {
		failed := d.level[i]
		for w := range d.words {
			failed.partition[w] |= entering[w]
		}
		if a, b := failed.at(d.place[edge.u]), failed.at(d.place[edge.v]); a != b {
			worked := failed
			d.join(&worked.partition, a, b)
			worked.chance *= edge.p
			failed.chance *= edge.q
			failChance += d.add(&worked, leaving, allEntered)
		}
		failChance += d.add(&failed, leaving, allEntered)
	}
	d.work.units += int64(len(d.level))
	d.level, d.next = d.next, d.level
	return failChance
}

func (d *diagram) startLevel() {
	size := 4 << bits.Len(uint(len(d.level)))
	if cap(d.index) < size {
		d.index = make([]int32, size)
	}
	d.index, d.next = d.index[:size], d.next[:0]
	clear(d.index)
}

// join makes one block of those whose bytes are a and b.
func (d *diagram) join(p *partition, a, b uint64) {
	both := (max(a, b) | (a|b)&1) * eachByte
	for w := range d.words {
		members := bytesEqual(p[w], a) | bytesEqual(p[w], b)
		p[w] = p[w]&^members | both&members
	}
}

// bytesEqual returns 0xff in each byte of word that equals b. All are under 0x80.
func bytesEqual(word, b uint64) uint64 {
	return (0x80*eachByte - (word ^ b*eachByte)) >> 7 & eachByte * 0xff
}

// add takes the leaving nodes off the frontier of x, and sends it to the next
// level or to a leaf. It returns the probability of the outcomes in which the terminals are now apart for good.
func (d *diagram) add(x *vertex, leaving []uint8, allEntered bool) (failChance float64) {
	for _, v := range leaving {
		label := x.at(d.place[v])
		x.partition[d.place[v]/8] &^= 0xff << (d.place[v] % 8 * 8)
		if label == d.rank[v]<<1|1 { // A block of terminals is closed: it must hold them all.
			if p := &x.partition; allEntered && (p[0]|p[1]|p[2]|p[3])&eachByte == 0 {
				return 0
			}
			return x.chance
		}
	}
	var hash uint64
	for w := range d.words {
		hash = (hash ^ x.partition[w]) * 0x9e3779b97f4a7c15
	}
	mask := len(d.index) - 1
	i := int(hash >> bits.LeadingZeros64(uint64(mask)))
	for ; d.index[i] != 0; i = (i + 1) & mask {
		if same := &d.next[d.index[i]-1]; same.partition == x.partition {
			same.chance += x.chance
			return 0
		}
	}
	d.next = append(d.next, *x)
	d.index[i] = int32(len(d.next))
	return 0
}
