package eliminate

import "math/bits"

// A riskState is a state of a paired plan: a partition, and which slots are down.
//
// Only one table holds each risk's p and q, so the others give their chances on
// condition of its state. Even a state whose outcome is settled must therefore
// go on saying what is down, until the last step.
type riskState struct {
	partition
	// down has all four bits set for each slot that is down. Such a slot is an unmarked block of its own.
	down uint64
	// outcome is 0 while the state is open, and else hasFailed or hasSucceeded.
	outcome uint64
}

const (
	// In a key, a slot that is down names this one as its leader, so no table may use it.
	maxPairedWidth = maxWidth - 1
	allDown        = maxPairedWidth * ones
	pairedSlots    = 1<<(4*maxPairedWidth) - 1

	// The key of a settled state has its outcome above the slots, where that of an open state has all of the last slot.
	hasFailed    = 1 << (4 * maxPairedWidth)
	hasSucceeded = 2 << (4 * maxPairedWidth)
)

func (s riskState) key() key {
	if s.outcome != 0 {
		return key(s.outcome | s.down&allDown)
	}
	return key(uint64(s.partition.key())&^s.down | s.down&allDown)
}

func (k key) down() uint64 { return matching(uint64(k), maxPairedWidth) & pairedSlots }

func (k key) riskState() riskState {
	down := k.down()
	if uint64(k)&nibble(maxWidth) == 0 {
		return riskState{partition{leaders: allApart}, down, uint64(k) &^ pairedSlots}
	}
	return riskState{partition: key(uint64(k)&^down | allApart&down).partition(), down: down}
}

// nibbles returns all four bits of each slot of a set.
func nibbles(set uint16) (mask uint64) {
	for slot := range eachSlot(set) {
		mask |= nibble(uint8(slot))
	}
	return mask
}

func firstSlot(mask uint64) uint8 { return uint8(bits.TrailingZeros64(mask) / 4) }

// A riskAction is an action in a paired plan.
type riskAction struct {
	action
	// down and outcome are those of the second table's state, in the slots of the first.
	down, outcome uint64
	// forgotten has all bits of the slots that the step forgets.
	forgotten uint64
	sites     bool
}

func (s *shape) riskAction(second key, sites bool) riskAction {
	state := second.riskState()
	return riskAction{s.action(state.partition), s.placed(state.down), state.outcome, nibbles(s.forget), sites}
}

// placed moves some slots of the second table to those of the first.
func (s *shape) placed(mask uint64) (moved uint64) {
	for ; mask != 0; mask &^= nibble(firstSlot(mask)) {
		moved |= nibble(s.place[firstSlot(mask)])
	}
	return moved
}

// combine returns the state of both tables together, before anything is forgotten.
func (a *riskAction) combine(first key) riskState {
	s := first.riskState()
	s.down, s.outcome = s.down|a.down, max(s.outcome, a.outcome)
	if s.outcome != 0 {
		return s
	}
	for _, pair := range a.merges[:a.nMerge] {
		s.partition = s.merge(pair[0], pair[1])
	}
	for _, slot := range a.marks[:a.nMark] {
		s.partition = s.mark(slot)
	}
	if a.sites {
		// Blocks that reach the core need not be told apart.
		for bits.OnesCount64(s.marks) > 4 {
			low := firstSlot(s.marks)
			s.partition = s.merge(low, firstSlot(s.marks&^nibble(low)))
		}
	} else if a.complete && bits.OnesCount64(s.marks) == 4 {
		s.outcome = hasSucceeded
	}
	return s
}

// finish forgets and moves the slots of a combined state.
func (a *riskAction) finish(s riskState) key {
	for rest := a.forget; rest != 0 && s.outcome == 0; rest &= rest - 1 {
		var cutOff bool
		if s.partition, cutOff = s.forget(uint8(lowest(rest))); cutOff && a.sites {
			s.marks = 0
		} else if cutOff {
			s.outcome = hasFailed
		}
	}
	s.down &^= a.forgotten
	for i, from := range a.from[:a.moves] {
		if s.down&nibble(from) != 0 {
			s.down ^= nibble(from) | nibble(a.to[i])
		} else if s.outcome == 0 {
			s.partition, _ = s.merge(from, a.to[i]).forget(from)
		}
	}
	switch {
	case a.last && s.outcome == hasFailed:
		return failed
	case a.last && s.outcome == hasSucceeded:
		return succeeded
	}
	return s.key()
}
