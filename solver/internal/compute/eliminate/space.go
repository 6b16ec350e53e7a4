package eliminate

import (
	"math/bits"

	"netrel/solver/internal/compute/eliminate/boundary"
)

// A space numbers the states of a table, in the order they are met.
type space struct {
	keys []boundary.Key
	// index is a hash table of places in keys, with 0 for none.
	index []int32
	shift uint8
	// columns remembers the transitions of the steps that stayed within the space.
	columns map[boundary.Shape]*column
}

// reset empties the space and sizes its index for about so many states.
func (s *space) reset(states int) {
	s.keys, s.columns = append(s.keys[:0], boundary.Failed, boundary.Succeeded), nil
	s.rehash(states)
}

func (s *space) bytes() int { return 8*cap(s.keys) + 4*cap(s.index) }

func (s *space) rehash(states int) {
	width := bits.Len(uint(2 * states))
	if size := 1 << width; size > cap(s.index) {
		s.index = make([]int32, size)
	} else {
		s.index = s.index[:size]
		clear(s.index)
	}
	s.shift = uint8(64 - width)
	for i := boundary.Settled; i < len(s.keys); i++ {
		*s.entry(s.keys[i]) = int32(i)
	}
}

// entry returns the place in the index that holds k, or else the one where it belongs.
func (s *space) entry(k boundary.Key) *int32 {
	mask := uint64(len(s.index) - 1)
	for i := uint64(k^k>>29) * 0x9e3779b97f4a7c15 >> (s.shift & 63); ; i++ {
		if entry := &s.index[i&mask]; *entry == 0 || s.keys[*entry] == k {
			return entry
		}
	}
}

const unknown = -1

// find returns the number of a state, or unknown. Threads may call it together.
func (s *space) find(k boundary.Key) int32 {
	if k < boundary.Settled {
		return int32(k)
	}
	if number := *s.entry(k); number != 0 {
		return number
	}
	return unknown
}

// add returns the number of a state, which it gives one if it is new.
func (s *space) add(k boundary.Key) int32 {
	if k < boundary.Settled {
		return int32(k)
	}
	entry := s.entry(k)
	if *entry != 0 {
		return *entry
	}
	number := int32(len(s.keys))
	if *entry = number; len(s.keys) == cap(s.keys) {
		s.keys = append(make([]boundary.Key, 0, 2*len(s.keys)), s.keys...)
	}
	if s.keys = append(s.keys, k); 2*len(s.keys) > len(s.index) {
		s.rehash(len(s.keys))
	}
	return number
}
