package boundary

// The statuses of a node in a step of the pass for all sites: it is cut off for good, it has reached the
// core, or it shares the status of the node in slot i of the result, which is FirstSlotColumn + i.
const (
	IfCutOff = iota
	IfReached
	FirstSlotColumn
)

// Statuses says what becomes of each node of a combined state. The four bits of its slot hold its status.
func (a *RiskAction) Statuses(s RiskState) (statuses uint64) {
	for rest := a.Nodes; rest != 0; rest &= rest - 1 {
		leader := uint8(Lowest(rest))
		if s.leader(leader) != leader {
			continue
		}
		block, status := matching(s.Leaders, leader), uint8(IfCutOff)
		if s.marks&nibble(leader) != 0 {
			status = IfReached
		} else if staying := block &^ a.forgotten; staying != 0 {
			status = FirstSlotColumn + a.destination(firstSlot(staying))
		}
		statuses |= block & (uint64(status) * ones)
	}
	return statuses
}

// destination returns the slot of the result to which a slot that is not forgotten goes.
func (s *Shape) destination(slot uint8) uint8 {
	for i, from := range s.From[:s.Moves] {
		if from == slot {
			return s.To[i]
		}
	}
	return slot
}
