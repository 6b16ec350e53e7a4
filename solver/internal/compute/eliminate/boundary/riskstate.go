package boundary

import "math/bits"

// A RiskState is a state of a paired plan: a partition, and which slots are down.
//
// Only one table holds each risk's p and q, so the others give their chances on
// condition of its state. Even a state whose outcome is settled must therefore
// go on saying what is down, until the last step.
type RiskState struct {
	Partition
	// Down has all four bits set for each slot that is down. Such a slot is an unmarked block of its own.
	Down uint64
	// outcome is 0 while the state is open, and else hasFailed or hasSucceeded.
	outcome uint64
}

const (
	// MaxPairedWidth is the most variables of a table in a paired plan. It is also the
	// number that stands for "down" in a key, so the slot of that number stays empty.
	MaxPairedWidth = MaxWidth - 1
	allDown        = MaxPairedWidth * ones
	pairedSlots    = 1<<(4*MaxPairedWidth) - 1

	// The key of a settled state has its outcome above the slots, where that of an open state has all of the last slot.
	hasFailed    = 1 << (4 * MaxPairedWidth)
	hasSucceeded = 2 << (4 * MaxPairedWidth)
)

// Key packs the state.
func (s RiskState) Key() Key {
	if s.outcome != 0 {
		return Key(s.outcome | s.Down&allDown)
	}
	return Key(uint64(s.Partition.Key())&^s.Down | s.Down&allDown)
}

// Down returns all four bits of each slot that is down.
func (k Key) Down() uint64 { return matching(uint64(k), MaxPairedWidth) & pairedSlots }

func (k Key) riskState() RiskState {
	down := k.Down()
	if uint64(k)&nibble(MaxWidth) == 0 {
		return RiskState{Partition{Leaders: AllApart}, down, uint64(k) &^ pairedSlots}
	}
	return RiskState{Partition: Key(uint64(k)&^down | AllApart&down).Partition(), Down: down}
}

// Nibbles returns all four bits of each slot of a set.
func Nibbles(set uint16) (mask uint64) {
	for slot := range EachSlot(set) {
		mask |= nibble(uint8(slot))
	}
	return mask
}

func firstSlot(mask uint64) uint8 { return uint8(bits.TrailingZeros64(mask) / 4) }

// A RiskAction is an [Action] in a paired plan.
type RiskAction struct {
	Action
	// down and outcome are those of the second table's state, in the slots of the first.
	down, outcome uint64
	// forgotten has all bits of the slots that the step forgets.
	forgotten uint64
	sites     bool
}

// RiskAction returns the action of one state of the second table. sites says that the terminals are a core.
func (s *Shape) RiskAction(second Key, sites bool) RiskAction {
	state := second.riskState()
	return RiskAction{s.Action(state.Partition), s.Placed(state.Down), state.outcome, Nibbles(s.Forget), sites}
}

// Placed moves some slots of the second table to those of the first.
func (s *Shape) Placed(mask uint64) (moved uint64) {
	for ; mask != 0; mask &^= nibble(firstSlot(mask)) {
		moved |= nibble(s.Place[firstSlot(mask)])
	}
	return moved
}

// Combine returns the state of both tables together, before anything is forgotten.
func (a *RiskAction) Combine(first Key) RiskState {
	s := first.riskState()
	s.Down, s.outcome = s.Down|a.down, max(s.outcome, a.outcome)
	if s.outcome != 0 {
		return s
	}
	for _, pair := range a.merges[:a.nMerge] {
		s.Partition = s.Merge(pair[0], pair[1])
	}
	for _, slot := range a.marks[:a.nMark] {
		s.Partition = s.Mark(slot)
	}
	if a.sites {
		// Blocks that reach the core need not be told apart.
		for bits.OnesCount64(s.marks) > 4 {
			low := firstSlot(s.marks)
			s.Partition = s.Merge(low, firstSlot(s.marks&^nibble(low)))
		}
	} else if a.Complete && bits.OnesCount64(s.marks) == 4 {
		s.outcome = hasSucceeded
	}
	return s
}

// Finish forgets and moves the slots of a combined state.
func (a *RiskAction) Finish(s RiskState) Key {
	for rest := a.Forget; rest != 0 && s.outcome == 0; rest &= rest - 1 {
		var cutOff bool
		if s.Partition, cutOff = s.forget(uint8(Lowest(rest))); cutOff && a.sites {
			s.marks = 0
		} else if cutOff {
			s.outcome = hasFailed
		}
	}
	s.Down &^= a.forgotten
	for i, from := range a.From[:a.Moves] {
		if s.Down&nibble(from) != 0 {
			s.Down ^= nibble(from) | nibble(a.To[i])
		} else if s.outcome == 0 {
			s.Partition, _ = s.Merge(from, a.To[i]).forget(from)
		}
	}
	switch {
	case a.Last && s.outcome == hasFailed:
		return Failed
	case a.Last && s.outcome == hasSucceeded:
		return Succeeded
	}
	return s.Key()
}
