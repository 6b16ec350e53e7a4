package quick

import (
	"math/bits"
	"slices"
)

// A crossing holds the marks of the groups that take one link down, and of those among them whose last link it is.
type crossing struct{ marks, closing partition }

// takeSlot returns the lowest free slot, which may be past the last one.
func (s *sweep) takeSlot() uint {
	slot := uint(bits.TrailingZeros(^s.used))
	s.used |= 1 << slot
	return slot
}

// split takes in a node or a group that can fail. Each state gets a twin in which it has, with these bits set.
func (s *sweep) split(holds chance, failed partition) {
	if holds.q == 0 {
		return
	}
	for i := range len(s.now) {
		s.now = append(s.now, state{s.now[i].partition | failed, s.now[i].chance * holds.q})
		s.now[i].chance *= holds.p
	}
}

func (s *sweep) countGroups(d *design) {
	if len(d.groups) == 0 {
		return
	}
	clear(s.groupLeft[:])
	clear(s.groupMark[:])
	for v, at := range d.links {
		for _, l := range at {
			for rest := l.groups; rest != 0 && int(l.to) > v; rest &= rest - 1 {
				s.groupLeft[bits.TrailingZeros64(rest)]++
			}
		}
	}
}

// takeGroups takes in the groups of a link that is about to be crossed, and reports whether there were
// slots for them. A group that the reductions have left with only this link becomes a factor of its p.
func (s *sweep) takeGroups(d *design, l *link, risks *crossing) bool {
	for rest := l.groups; rest != 0; rest &= rest - 1 {
		i := bits.TrailingZeros64(rest)
		if s.groupLeft[i]--; s.groupMark[i] == 0 {
			if s.groupLeft[i] == 0 {
				l.chance = l.and(d.groups[i])
				continue
			}
			slot := s.takeSlot()
			if slot >= slots {
				return false
			}
			s.groupMark[i] = 1 << (markBase + slot)
			s.groupMarks |= s.groupMark[i]
			s.split(d.groups[i], s.groupMark[i])
		}
		if risks.marks |= s.groupMark[i]; s.groupLeft[i] == 0 {
			risks.closing |= s.groupMark[i]
		}
	}
	return true
}

// leadsTo reports whether one of the links goes to node v. Links under different groups can be parallel.
func leadsTo(links []link, v int32) bool {
	return slices.ContainsFunc(links, func(l link) bool { return l.to == v })
}
