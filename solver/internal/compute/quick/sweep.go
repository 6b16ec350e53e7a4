package quick

import "math/bits"

const (
	// slots is the most nodes and groups that a frontier may hold.
	slots = 12
	// down is the class of a node that has failed.
	down = 15
	// mostGroups is the number of bits in a link's set of groups.
	mostGroups = 64
	// maxStates is where a sweep gives up.
	maxStates = 1 << 16

	nibbles = 0x111111111111
	// apart is the partition that has every slot alone and no terminal.
	apart    partition = 0xBA9876543210
	markBase           = 4 * slots
)

// A partition says which nodes of the frontier are connected. Nibble i names
// the lowest slot in the class of slot i, and bit markBase+i says that the
// class so named holds a terminal. The slot of a group is a class of its own,
// whose mark says that the group has failed.
type partition uint64

func (s partition) class(slot uint) uint { return uint(s>>(4*slot)) & 15 }

// members has the low bit set in the nibble of every slot of a class.
func (s partition) members(class uint) partition {
	x := s ^ partition(class)*nibbles
	x |= x >> 2
	return ^(x | x>>1) & nibbles
}

// rename gives a class, and its mark, another name.
func (s partition) rename(members partition, from, to uint) partition {
	mark := s >> (markBase + from) & 1
	return (s^members*partition(from^to))&^(1<<(markBase+from)) | mark<<(markBase+to)
}

// free empties a slot. It reports false if that cuts off a terminal.
func (s partition) free(slot uint) (partition, bool) {
	if class := s.class(slot); class != slot {
		return s ^ partition(class^slot)<<(4*slot), true
	}
	others := s.members(slot) &^ (1 << (4 * slot))
	if others == 0 {
		return s, s>>(markBase+slot)&1 == 0
	}
	return s.rename(others, slot, uint(bits.TrailingZeros64(uint64(others))/4)), true
}

type state struct {
	partition partition
	chance    float64
}

// A sweep takes in a graph's nodes one by one, and keeps the chance of each
// way in which the nodes that still have links to come are connected.
type sweep struct {
	// slot is a node's place in the frontier, or −1 before it is taken in. left counts its links to come.
	slot, left []int32
	// near lists the nodes that are not taken in, but are next to one that is.
	near      []int32
	now, next []state
	// index is a hash table of places in next, plus one.
	index []int32
	shift uint
	r, q  float64
	// For each group, groupLeft counts its links to come, and groupMark is its mark, or 0 before it is taken in.
	groupLeft [mostGroups]int32
	groupMark [mostGroups]partition
	// used is the set of the slots that are taken, and groupMarks holds the marks of those that groups have.
	used       uint
	groupMarks partition
	// work counts steps.
	work int64
}

func newSweep(n int) sweep {
	return sweep{slot: make([]int32, n), left: make([]int32, n)}
}

// run needs two terminals or more, each with a link.
func (s *sweep) run(d *design, steps int64) (r, q float64, ok bool) {
	links, terminal, terminals := d.links, d.terminal, d.terminals
	s.countGroups(d)
	first := -1
	for v, at := range links {
		s.slot[v], s.left[v] = -1, int32(len(at))
		if terminal[v] && (first < 0 || len(at) < len(links[first])) {
			first = v
		}
	}
	s.near = append(s.near[:0], int32(first))
	s.now = append(s.now[:0], state{apart, 1})
	s.r, s.q, s.used, s.groupMarks = 0, 0, 0, 0
	limit := s.work + steps
	for len(s.near) > 0 && len(s.now) > 0 {
		v := s.choose(links)
		slot := s.takeSlot()
		if slot >= slots {
			return 0, 0, false
		}
		s.split(d.node[v], down<<(4*slot))
		s.slot[v] = int32(slot)
		if terminal[v] {
			terminals--
			for i := range s.now {
				s.now[i].partition |= 1 << (markBase + slot)
			}
		}
		for _, l := range links[v] {
			if s.slot[l.to] < 0 && int(s.left[l.to]) == len(links[l.to]) {
				s.near = append(s.near, l.to)
			}
			s.left[l.to]--
		}
		// Links that free a slot go first, which keeps the states few.
		todo := len(links[v]) - int(s.left[v])
		for _, frees := range [2]bool{true, false} {
			for i, l := range links[v] {
				if s.slot[l.to] < 0 || (s.left[l.to] == 0) != frees {
					continue
				}
				var done uint
				if frees && (len(d.groups) == 0 || !leadsTo(links[v][i+1:], l.to)) {
					done = 1 << s.slot[l.to]
				}
				if todo--; todo == 0 && s.left[v] == 0 {
					done |= 1 << slot
				}
				var risks crossing
				if l.groups != 0 && !s.takeGroups(d, &l, &risks) {
					return 0, 0, false
				}
				s.cross(l.chance, risks, slot, uint(s.slot[l.to]), done, terminals == 0)
				s.used &^= done | uint(risks.closing>>markBase)
				s.groupMarks &^= risks.closing
				if len(s.now) > maxStates || s.work > limit {
					return 0, 0, false
				}
			}
		}
	}
	return s.r, s.q, true
}

// choose takes from near the node that widens the frontier least.
func (s *sweep) choose(links [][]link) int32 {
	best, bestScore := 0, int32(-1<<30)
	for i, v := range s.near {
		score := int32(len(links[v])) - 2*s.left[v]
		if s.left[v] == 0 {
			score += 64
		}
		for _, l := range links[v] {
			switch {
			case s.slot[l.to] < 0:
			case s.left[l.to] == 1:
				score += 64
			case s.left[l.to] == 2:
				score++
			}
		}
		if score > bestScore {
			best, bestScore = i, score
		}
	}
	s.work += int64(8 * len(s.near))
	v := s.near[best]
	s.near = append(s.near[:best], s.near[best+1:]...)
	return v
}

// cross takes in the link between slots a and b, then frees the slots in the
// set done. last says that no terminal is still to come.
func (s *sweep) cross(l chance, risks crossing, a, b, done uint, last bool) {
	order := uint(bits.Len(uint(4 * len(s.now))))
	if len(s.index) < 1<<order {
		s.index = make([]int32, 1<<order)
	}
	clear(s.index[:1<<order])
	s.shift = 64 - order
	s.next = s.next[:0]
	for _, st := range s.now {
		x, y := st.partition.class(a), st.partition.class(b)
		failed := st.partition&risks.marks != 0
		st.partition &^= risks.closing
		high := max(x, y)
		if x == y || high == down || failed {
			s.add(st.partition, st.chance, done)
			continue
		}
		if l.q > 0 {
			s.add(st.partition, st.chance*l.q, done)
		}
		joined := st.partition.rename(st.partition.members(high), high, min(x, y))
		if marks := joined &^ s.groupMarks >> markBase; last && marks&(marks-1) == 0 {
			s.r += st.chance * l.p
		} else {
			s.add(joined, st.chance*l.p, done)
		}
	}
	s.work += int64(16*len(s.now) + 30)
	s.now, s.next = s.next, s.now
}

func (s *sweep) add(p partition, chance float64, done uint) {
	for ; done != 0; done &= done - 1 {
		var alive bool
		if p, alive = p.free(uint(bits.TrailingZeros(done))); !alive {
			s.q += chance
			return
		}
	}
	mask := ^uint64(0) >> s.shift
	for h := uint64(p) * 0x9E3779B97F4A7C15 >> s.shift; ; h = (h + 1) & mask {
		i := s.index[h]
		if i == 0 {
			s.next = append(s.next, state{p, chance})
			s.index[h] = int32(len(s.next))
			return
		}
		if st := &s.next[i-1]; st.partition == p {
			st.chance += chance
			return
		}
	}
}
