package eliminate

import (
	"iter"
	"math/bits"
)

const (
	// slots is the number of nodes that a step can have in hand at once.
	slots = 16
	// maxWidth is the most boundary nodes of a table. The last slot is empty between steps.
	maxWidth = slots - 1

	ones     = 0x1111111111111111
	allApart = 0xfedcba9876543210
)

// A partition says which slots are connected. Each slot has four bits in each
// word. In leaders they name the lowest slot of its block. In marks they are
// all set for the leader of a block that holds a terminal, present or forgotten.
// An empty slot is an unmarked block of its own.
type partition struct{ leaders, marks uint64 }

// A key is a partition in one word, where a marked leader names the last slot
// in place of itself. Two keys stand for outcomes that are already settled.
type key uint64

// Every table starts with the settled outcomes, so these are indices as well as keys.
const (
	failed    = 0
	succeeded = 1
	settled   = 2
)

func (p partition) key() key { return key(p.leaders | p.marks) }

func (k key) partition() partition {
	marks := matching(uint64(k), maxWidth) &^ nibble(maxWidth)
	return partition{uint64(k)&^marks | allApart&marks, marks}
}

func nibble(slot uint8) uint64 { return 15 << (4 * slot & 63) }

// matching returns all bits of the slots in which word has the value.
func matching(word uint64, value uint8) uint64 {
	x := word ^ uint64(value)*ones
	x |= x >> 2
	x |= x >> 1
	return (^x & ones) * 15
}

func (p partition) leader(slot uint8) uint8 { return uint8(p.leaders >> (4 * slot & 63) & 15) }

func (p partition) mark(slot uint8) partition {
	p.marks |= nibble(p.leader(slot))
	return p
}

// hand makes another slot the leader of the members of from's block, and passes it the mark.
func (p partition) hand(members uint64, from, to uint8) partition {
	mark := p.marks >> (4 * from & 63) & 15
	return partition{p.leaders ^ members&(uint64(from^to)*ones), p.marks&^nibble(from) | mark<<(4*to&63)}
}

func (p partition) merge(a, b uint8) partition {
	a, b = p.leader(a), p.leader(b)
	return p.hand(matching(p.leaders, max(a, b)), max(a, b), min(a, b))
}

// forget empties a slot. It reports whether that cuts off a terminal for good.
func (p partition) forget(slot uint8) (_ partition, cutOff bool) {
	own := nibble(slot)
	if p.leader(slot) != slot {
		p.leaders = p.leaders&^own | allApart&own
		return p, false
	}
	rest := matching(p.leaders, slot) &^ own
	if rest == 0 {
		return p, p.marks&own != 0
	}
	return p.hand(rest, slot, uint8(bits.TrailingZeros64(rest)/4)), false
}

// A shape is all that decides how a step turns a state of each of its two
// tables into a state of the result. It works in the slots of the first table.
type shape struct {
	// place is the slot that each slot of the second table stands for.
	place [slots]uint8
	// terminals has a bit for each of those slots that holds one.
	// fallible has one for each that can be down, and shared if that is so in both tables.
	terminals, fallible, shared uint16
	// nodes has a bit for each slot that holds a node of either table.
	nodes uint16
	// forget has a bit for each slot whose node has no more edges to come.
	forget uint16
	// Then the node in from[i] moves to the slot to[i], for each i below moves.
	from, to [slots / 2]uint8
	moves    uint8
	// complete says that the two tables together have met every terminal, and last that they hold every edge.
	complete, last bool
}

// An action is what one state of the second table does to any state of the first.
type action struct {
	*shape
	merges        [slots][2]uint8
	marks         [slots]uint8
	nMerge, nMark int
}

func (s *shape) action(p partition) action {
	a := action{shape: s}
	for slot := range uint8(maxWidth) {
		if leader := p.leader(slot); leader != slot {
			a.merges[a.nMerge] = [2]uint8{s.place[leader], s.place[slot]}
			a.nMerge++
		} else if p.marks&nibble(slot) != 0 {
			a.marks[a.nMark] = s.place[slot]
			a.nMark++
		}
	}
	return a
}

func (a *action) apply(first key) key {
	p := first.partition()
	for _, pair := range a.merges[:a.nMerge] {
		p = p.merge(pair[0], pair[1])
	}
	for _, slot := range a.marks[:a.nMark] {
		p = p.mark(slot)
	}
	if a.complete && bits.OnesCount64(p.marks) == 4 {
		return succeeded
	}
	var cutOff bool
	for rest := a.forget; rest != 0; rest &= rest - 1 {
		if p, cutOff = p.forget(uint8(bits.TrailingZeros16(rest))); cutOff {
			return failed
		}
	}
	for i, from := range a.from[:a.moves] {
		p, _ = p.merge(from, a.to[i]).forget(from)
	}
	return p.key()
}

func lowest(set uint16) int  { return bits.TrailingZeros16(set) }
func highest(set uint16) int { return bits.Len16(set) - 1 }

func eachSlot(set uint16) iter.Seq[int] {
	return func(yield func(int) bool) {
		for ; set != 0 && yield(lowest(set)); set &= set - 1 {
		}
	}
}
