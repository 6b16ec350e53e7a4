package branch

import (
	"math"

	"netrel/internal/priority"
	"netrel/solver/internal/search/relax"
)

// A node of the search tree stands for the designs within its ranges and those of its ancestors.
type node struct {
	parent *node
	ranges []span
	// bound is the least that a better design among them can cost.
	bound float64
	// inherited holds the inequalities that bound its parent.
	inherited []*relax.Inequality
	// origin is the branching that made the node. Its rise is not known yet.
	origin outcome
}

// A span confines a variable: an edge, the degree of a node, or the number of edges.
type span struct{ variable, low, high int32 }

// A frontier holds the open nodes. It hands out the least bound first while
// there is room. Past that it goes depth first, which needs hardly any more.
type frontier struct {
	best     *priority.Queue[*node]
	overflow []*node
	room     int
}

func newFrontier(room int) frontier {
	return frontier{best: priority.New(0, func(a, b *node) bool { return a.bound < b.bound }), room: room}
}

func (f *frontier) len() int { return f.best.Len() + len(f.overflow) }

func (f *frontier) push(n *node) {
	if f.best.Len() < f.room {
		f.best.Push(n)
	} else {
		f.overflow = append(f.overflow, n)
	}
}

func (f *frontier) pop() *node {
	if len(f.overflow) > 0 {
		return popLast(&f.overflow)
	}
	return f.best.Pop()
}

// bound returns the least bound of an open node.
func (f *frontier) bound() float64 {
	bound := math.Inf(1)
	if f.best.Len() > 0 {
		bound = f.best.Least().bound
	}
	for _, n := range f.overflow {
		bound = min(bound, n.bound)
	}
	return bound
}

func popLast(nodes *[]*node) *node {
	last := len(*nodes) - 1
	n := (*nodes)[last]
	(*nodes)[last], *nodes = nil, (*nodes)[:last]
	return n
}
