package plan

import (
	"math/bits"
	"slices"
)

// An outcome is all that the other side needs to know of what has failed on a side.
type outcome struct {
	// blocks has the sets of boundary nodes that the side joins, each at the place of its first node.
	blocks [mostNodes]block
	// struck has a bit for each risk of the boundary that strikes.
	struck uint16
	// A fate other than open needs no blocks.
	fate fate
}

func (o outcome) counted() bool { return o.struck == 0 && o.fate != apart }

// A block has a bit for each of its nodes, and the bit marked if it is joined to a terminal.
type block uint32

const marked block = 1 << 31

type fate uint16

const (
	open fate = iota
	// apart says that a terminal is cut off from the boundary and from another terminal.
	apart
	// connected says that the side alone connects all terminals.
	connected
)

// A piece is an outcome of one of two sides, in the terms of their union.
type piece struct {
	blocks []block
	// struck has the bits of the risks on the union's boundary, and shared those of the risks that both sides touch.
	struck, shared uint16
	fate           fate
}

// A joiner gives the outcome of the union of two sides from theirs.
type joiner struct {
	left, right []piece
	// boundary has the bits of the nodes on the union's boundary, which come first.
	boundary block
	// whole says that the union touches every terminal.
	whole bool
}

func newJoiner(left, right *Side, nodes, risks []int32, whole bool) *joiner {
	j := &joiner{boundary: 1<<len(nodes) - 1, whole: whole}
	all := slices.Clone(nodes)
	for _, v := range union(nil, left.nodes, right.nodes) {
		if !slices.Contains(nodes, v) {
			all = append(all, v)
		}
	}
	shared := intersection(nil, left.risks, right.risks)
	pieces := func(s *Side) []piece {
		list, blocks := make([]piece, len(s.outcomes)), make([]block, 0, len(s.outcomes)*len(s.nodes))
		for i, o := range s.outcomes {
			from := len(blocks)
			for _, b := range o.blocks[:len(s.nodes)] {
				if b != 0 {
					blocks = append(blocks, renumber(b&^marked, s.nodes, all)|b&marked)
				}
			}
			list[i] = piece{blocks[from:], renumber(o.struck, s.risks, risks), renumber(o.struck, s.risks, shared), o.fate}
		}
		return list
	}
	j.left, j.right = pieces(left), pieces(right)
	return j
}

// renumber turns a set of places in one list into the places of the same variables in another, if they have one.
func renumber[Set uint16 | block](set Set, from, to []int32) (moved Set) {
	for ; set != 0; set &= set - 1 {
		if place := slices.Index(to, from[bits.TrailingZeros32(uint32(set))]); place >= 0 {
			moved |= 1 << place
		}
	}
	return moved
}

// agree reports whether two outcomes can happen together, which is when the shared risks strike alike.
func (j *joiner) agree(left, right uint16) bool { return j.left[left].shared == j.right[right].shared }

func (j *joiner) join(left, right uint16) outcome {
	a, b := &j.left[left], &j.right[right]
	struck := a.struck | b.struck
	if a.fate != open || b.fate != open {
		return outcome{struck: struck, fate: max(a.fate, b.fate)}
	}
	var room [2 * mostNodes]block
	blocks := append(room[:0], a.blocks...)
	for _, grown := range b.blocks {
		rest := blocks[:0]
		for _, other := range blocks {
			if other&grown&^marked != 0 {
				grown |= other
			} else {
				rest = append(rest, other)
			}
		}
		blocks = append(rest, grown)
	}
	return outcomeOf(blocks, j.boundary, struck, j.whole)
}

// outcomeOf returns the outcome in which a side's nodes are joined into these blocks.
func outcomeOf(blocks []block, boundary block, struck uint16, whole bool) outcome {
	o := outcome{struck: struck}
	marks, stranded := 0, false
	for _, b := range blocks {
		if b&marked != 0 {
			marks++
			stranded = stranded || b&boundary == 0
		}
		if b&boundary != 0 {
			o.blocks[bits.TrailingZeros32(uint32(b))] = b & (boundary | marked)
		}
	}
	switch {
	case whole && marks == 1:
		return outcome{struck: struck, fate: connected}
	case stranded:
		return outcome{struck: struck, fate: apart}
	}
	return o
}

// number returns the place of an outcome in the side's list, which it joins if it is new.
func (s *Side) number(o outcome) int {
	i, known := s.numbers[o]
	if !known {
		if s.numbers == nil {
			s.numbers = map[outcome]int{}
		}
		i = len(s.outcomes)
		s.numbers[o], s.outcomes = i, append(s.outcomes, o)
	}
	return i
}
