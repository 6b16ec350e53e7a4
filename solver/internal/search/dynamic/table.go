package dynamic

import (
	"unsafe"

	"netrel/solver/internal/search/dynamic/plan"
)

// A label is a design of one side, filed under a state.
type label struct {
	cost int64
	// value is price · cost − ln R, if the other side has its nominal outcome and the boundary's risks hold.
	value float64
	// A price makes a cost act like one more part in series, which works with chance
	// costP = e^(−price · cost), and fails with costQ. Then e^(−value) = costP · R.
	costP, costQ float64
	// masses is where its masses start in the side's list.
	masses int32
	// left and right are the labels of the side's parts that it is made of.
	left, right int32
}

const labelBytes = int64(unsafe.Sizeof(label{}))

// A shelf holds the labels of one side, state by state, and within a state by rising value.
type shelf struct {
	labels []label
	masses []float64
	// starts has the place of each state's first label, and then the number of labels.
	starts []int32
	// least has the value of each state's first label, or +Inf if it has none.
	least []float64
}

func (s *shelf) of(state int32) []label { return s.labels[s.starts[state]:s.starts[state+1]] }

func (s *shelf) massesOf(l *label, n *plan.Nominal) []float64 {
	return s.masses[l.masses : int(l.masses)+len(n.Support)]
}

func (s *shelf) bytes() int64 {
	return labelBytes*int64(cap(s.labels)) + int64(8*cap(s.masses)+4*cap(s.starts)+8*cap(s.least))
}

// clear empties the shelf, and keeps its memory.
func (s *shelf) clear() {
	*s = shelf{s.labels[:0], s.masses[:0], append(s.starts[:0], 0), s.least[:0]}
}

// A table has a shelf for each side of the plan.
type table []shelf

func (t table) bytes() (total int64) {
	for i := range t {
		total += t[i].bytes()
	}
	return total
}
