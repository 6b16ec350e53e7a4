package factor

import (
	"context"
	"encoding/binary"
	"math"

	"netrel/solver/internal/graph"
)

// maxCountWork bounds the nodes and edges that one count may look at, and with them its memory.
const maxCountWork = 1 << 24

// A treeCounter counts the minors of a tree without making them all. Minors of
// the same shape have subtrees of the same size, so each shape is counted once.
type treeCounter struct {
	rules
	sizes    map[string]int64
	workLeft int64
}

func newTreeCounter(r rules) *treeCounter {
	r.memo = nil
	return &treeCounter{rules: r, sizes: map[string]int64{}}
}

// size returns the number of minors in the tree of m, m included.
func (c *treeCounter) size(ctx context.Context, m Minor, maxWork int64) (int64, error) {
	c.workLeft = maxWork
	return c.subtree(ctx, m)
}

func (c *treeCounter) subtree(ctx context.Context, m Minor) (int64, error) {
	if c.workLeft -= workPerMinor(c.g); c.workLeft < 0 {
		return 0, errTooMany
	}
	key := m.key()
	if !c.choiceBelow(m) {
		key = shapeOf(c.g, m).key()
	}
	if size, known := c.sizes[key]; known {
		return size, nil
	}
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	total := int64(1)
	_, children := c.apply(m)
	for _, child := range children {
		size, err := c.subtree(ctx, child)
		if err != nil {
			return 0, err
		}
		if size > math.MaxInt64-total {
			return 0, errTooMany
		}
		total += size
	}
	c.sizes[key] = total
	return total, nil
}

var errTooMany = graph.Refuse("the factoring tree has too many minors to count: switch some edges off, or turn reductions on")

// workPerMinor is about how many nodes, edges and risks are looked at in making one minor.
func workPerMinor(g *graph.Graph) int64 { return int64(g.N+len(g.Edges)+8*len(g.Risks)) + 16 }

// choiceBelow reports whether the learner may have made a choice for m or a minor of it.
func (r *rules) choiceBelow(m Minor) bool {
	own := m.key()
next:
	for key := range r.chosen {
		for i := range len(key) {
			if own[i] != present && own[i] != key[i] {
				continue next
			}
		}
		return true
	}
	return false
}

// key is the same for two shapes that differ only in the numbers of their nodes and
// edges, with the edges in the same order. It starts with a zero byte, unlike the key of a minor.
func (s shape) key() string {
	key := make([]byte, 1, 3*len(s.links)+4)
	if s.terminalDown {
		return string(key)
	}
	write := func(numbers ...int) {
		for _, n := range numbers {
			key = binary.AppendUvarint(key, uint64(n))
		}
	}
	write(len(s.terminals), len(s.fatalRisks))
	write(s.fatalRisks...)
	// Nodes are numbered as the edges meet them: 2, 4, 6, …, and one more for a terminal.
	labels, count := make([]int, len(s.terminal)), 0
	for _, l := range s.links {
		for _, v := range [2]int{l.u, l.v} {
			if labels[v] == 0 {
				count++
				labels[v] = 2 * count
				if s.terminal[v] {
					labels[v]++
				}
			}
			write(labels[v])
		}
		write(len(s.risksOver[l.edge]))
		write(s.risksOver[l.edge]...)
	}
	return string(key)
}
