package enumerate

import "math/bits"

// A key packs a source vector of 0s, 1s and 3s. Edges are taken in order, so every 3 comes
// before every 1, and the vector is fixed by which edges are not 0 and by the place of the
// first 1. The lowest bits are left free for the number of look-ups still to come.
type key uint64

const (
	firstBits = 5
	useBits   = 5
	useMask   = 1<<useBits - 1
)

func keyOf(present uint32, first int) key { return (key(present)<<firstBits | key(first)) << useBits }

// An entry with no uses left is an empty slot.
type entry struct {
	keyAndUses key
	q          float64
}

// A memo holds the values that will be looked up (the paper's M), in a hash table with linear probing that grows with its contents.
//
// It never holds 2^m entries. Those whose last 3 is at place j (0 for none) all
// share their first j places and have a 0 next, so they number under 2^(m−j−1).
type memo struct {
	slots            []entry
	shift, mostSlots int
	// lastEdges is the first bit of a key that stands for one of the last few edges.
	lastEdges          int
	size, stored, peak int64
}

// memoBytesPerDesign covers 2^m slots together with the half as many that they replace.
const memoBytesPerDesign = 24

func newMemo(edges int) memo {
	m := memo{mostSlots: 1 << edges, lastEdges: useBits + firstBits + max(0, edges-3)}
	m.resize(16)
	return m
}

// firstSlot is the hash function. Keys that differ only in the last few edges get slots
// side by side, because they are used one after another and cache misses are the main cost.
func (m *memo) firstSlot(k key) int {
	last := k >> (m.lastEdges & 63)
	others := (k ^ last<<(m.lastEdges&63)) >> useBits
	return int(uint64(others)*0x9e3779b97f4a7c15>>(m.shift&63)) ^ int(last)
}

// find returns the slot that holds k, or else the empty one where it would go.
func (m *memo) find(k key) int {
	i := m.firstSlot(k)
	for at := m.slots[i].keyAndUses; at != 0 && at^k > useMask; at = m.slots[i].keyAndUses {
		i = (i + 1) & (len(m.slots) - 1)
	}
	return i
}

func (m *memo) resize(slots int) {
	old := m.slots
	m.slots, m.shift = make([]entry, slots), 64-bits.TrailingZeros(uint(slots))
	for _, e := range old {
		if e.keyAndUses != 0 {
			m.slots[m.find(e.keyAndUses)] = e
		}
	}
}

// put memorizes an unreliability until it has been taken the given number of times.
func (m *memo) put(k key, uses int, q float64) {
	if 2*int(m.size) >= len(m.slots) && len(m.slots) < m.mostSlots {
		m.resize(2 * len(m.slots))
	}
	m.slots[m.find(k)] = entry{k | key(uses), q}
	m.size++
	m.stored++
	m.peak = max(m.peak, m.size)
}

// take looks up an unreliability, and frees it after its last use. What was never stored has R = 0.
func (m *memo) take(k key) float64 {
	i := m.find(k)
	found := m.slots[i]
	switch found.keyAndUses & useMask {
	case 0:
		return 1
	case 1:
		m.free(i)
	default:
		m.slots[i].keyAndUses--
	}
	return found.q
}

// free empties a slot, and moves back the entries that had probed past it.
func (m *memo) free(hole int) {
	mask := len(m.slots) - 1
	for i := (hole + 1) & mask; m.slots[i].keyAndUses != 0; i = (i + 1) & mask {
		if (i-m.firstSlot(m.slots[i].keyAndUses))&mask >= (i-hole)&mask {
			m.slots[hole], hole = m.slots[i], i
		}
	}
	m.slots[hole] = entry{}
	m.size--
}
