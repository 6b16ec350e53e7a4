// Package boundary holds the states of package eliminate's tables, each packed
// in one word, and the rules by which a join makes one state of two.
package boundary

import (
	"iter"
	"math/bits"
)

const (
	// Slots is the number of nodes that a step can have in hand at once.
	Slots = 16
	// MaxWidth is the most boundary nodes of a table. The last slot is empty between steps.
	MaxWidth = Slots - 1

	ones = 0x1111111111111111
	// AllApart is the leaders of the partition in which no two slots are connected.
	AllApart = 0xfedcba9876543210
)

// A Partition says which slots are connected. Each slot has four bits in each
// word. In Leaders they name the lowest slot of its block. In marks they are
// all set for the leader of a block that holds a terminal, present or forgotten.
// An empty slot is an unmarked block of its own.
type Partition struct{ Leaders, marks uint64 }

// A Key is a partition in one word, where a marked leader names the last slot
// in place of itself. Two keys stand for outcomes that are already settled.
type Key uint64

// Every table starts with the settled outcomes, so these are indices as well as keys.
const (
	Failed    = 0
	Succeeded = 1
	Settled   = 2
)

// The states of an edge's table.
const (
	Apart  = Settled
	Joined = Settled + 1
)

// Key packs the partition.
func (p Partition) Key() Key { return Key(p.Leaders | p.marks) }

// Partition unpacks the key of an open state in which nothing is down.
func (k Key) Partition() Partition {
	marks := matching(uint64(k), MaxWidth) &^ nibble(MaxWidth)
	return Partition{uint64(k)&^marks | AllApart&marks, marks}
}

func nibble(slot uint8) uint64 { return 15 << (4 * slot & 63) }

// matching returns all bits of the slots in which word has the value.
func matching(word uint64, value uint8) uint64 {
	x := word ^ uint64(value)*ones
	x |= x >> 2
	x |= x >> 1
	return (^x & ones) * 15
}

func (p Partition) leader(slot uint8) uint8 { return uint8(p.Leaders >> (4 * slot & 63) & 15) }

// Mark notes that a slot's block holds a terminal.
func (p Partition) Mark(slot uint8) Partition {
	p.marks |= nibble(p.leader(slot))
	return p
}

// relabel makes another slot the leader of the members of from's block, and passes it the mark.
func (p Partition) relabel(members uint64, from, to uint8) Partition {
	mark := p.marks >> (4 * from & 63) & 15
	return Partition{p.Leaders ^ members&(uint64(from^to)*ones), p.marks&^nibble(from) | mark<<(4*to&63)}
}

// Merge connects the blocks of two slots.
func (p Partition) Merge(a, b uint8) Partition {
	a, b = p.leader(a), p.leader(b)
	return p.relabel(matching(p.Leaders, max(a, b)), max(a, b), min(a, b))
}

// forget empties a slot. It reports whether that cuts off a terminal for good.
func (p Partition) forget(slot uint8) (_ Partition, cutOff bool) {
	own := nibble(slot)
	if p.leader(slot) != slot {
		p.Leaders = p.Leaders&^own | AllApart&own
		return p, false
	}
	rest := matching(p.Leaders, slot) &^ own
	if rest == 0 {
		return p, p.marks&own != 0
	}
	return p.relabel(rest, slot, uint8(bits.TrailingZeros64(rest)/4)), false
}

// A Shape is all that decides how a step turns a state of each of its two
// tables into a state of the result. It works in the slots of the first table.
type Shape struct {
	// Place is the slot that each slot of the second table stands for.
	Place [Slots]uint8
	// Terminals has a bit for each of those slots that holds one.
	// Fallible has one for each that can be down, and Shared if that is so in both tables.
	Terminals, Fallible, Shared uint16
	// Nodes has a bit for each slot that holds a node of either table.
	Nodes uint16
	// Forget has a bit for each slot whose node has no more edges to come.
	Forget uint16
	// Then the node in From[i] moves to the slot To[i], for each i below Moves.
	From, To [Slots / 2]uint8
	Moves    uint8
	// Complete says that the two tables together have met every terminal, and Last that they hold every edge.
	Complete, Last bool
}

// An Action is what one state of the second table does to any state of the first.
type Action struct {
	*Shape
	merges        [Slots][2]uint8
	marks         [Slots]uint8
	nMerge, nMark int
}

// Action returns the action of one state of the second table.
func (s *Shape) Action(p Partition) Action {
	a := Action{Shape: s}
	for slot := range uint8(MaxWidth) {
		if leader := p.leader(slot); leader != slot {
			a.merges[a.nMerge] = [2]uint8{s.Place[leader], s.Place[slot]}
			a.nMerge++
		} else if p.marks&nibble(slot) != 0 {
			a.marks[a.nMark] = s.Place[slot]
			a.nMark++
		}
	}
	return a
}

// Apply returns the state that a state of the first table leads to. It succeeds once all
// terminals are in one block, and fails once a block with a terminal leaves the boundary.
func (a *Action) Apply(first Key) Key {
	p := first.Partition()
	for _, pair := range a.merges[:a.nMerge] {
		p = p.Merge(pair[0], pair[1])
	}
	for _, slot := range a.marks[:a.nMark] {
		p = p.Mark(slot)
	}
	if a.Complete && bits.OnesCount64(p.marks) == 4 {
		return Succeeded
	}
	var cutOff bool
	for rest := a.Forget; rest != 0; rest &= rest - 1 {
		if p, cutOff = p.forget(uint8(bits.TrailingZeros16(rest))); cutOff {
			return Failed
		}
	}
	for i, from := range a.From[:a.Moves] {
		p, _ = p.Merge(from, a.To[i]).forget(from)
	}
	return p.Key()
}

// Lowest returns the first slot of a set, or Slots if it is empty.
func Lowest(set uint16) int { return bits.TrailingZeros16(set) }

// Highest returns the last slot of a set.
func Highest(set uint16) int { return bits.Len16(set) - 1 }

// EachSlot yields the slots of a set in rising order.
func EachSlot(set uint16) iter.Seq[int] {
	return func(yield func(int) bool) {
		for ; set != 0 && yield(Lowest(set)); set &= set - 1 {
		}
	}
}
