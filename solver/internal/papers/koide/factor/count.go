package factor

import (
	"context"
	"encoding/binary"
	"math"
	"strings"

	"netrel/solver/internal/graph"
)

// countEffort bounds the nodes and edges that one count may look at, and with them its memory.
const countEffort = 1 << 24

// A census counts the minors of a tree without making them all: those of the same shape have the same subtree.
type census struct {
	rules
	sizes  map[string]int64
	effort int64
}

func newCensus(r rules) *census {
	r.memo = nil
	return &census{rules: r, sizes: map[string]int64{}}
}

// size returns the number of minors in the tree of m, with m.
func (c *census) size(ctx context.Context, m Minor, effort int64) (int64, error) {
	c.effort = effort
	return c.subtree(ctx, m)
}

func (c *census) subtree(ctx context.Context, m Minor) (int64, error) {
	if c.effort -= effortPerMinor(c.g); c.effort < 0 {
		return 0, errTooMany
	}
	key := m.Source
	if !c.choiceBelow(m) {
		key = shapeOf(c.g, m.Source).key()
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

func effortPerMinor(g *graph.Graph) int64 { return int64(g.N+len(g.Edges)) + 16 }

// choiceBelow reports whether the learner may have chosen a pivot for m or a minor of it.
func (r *rules) choiceBelow(m Minor) bool {
next:
	for source := range r.pivots {
		for e := range len(source) {
			if m.Source[e] != present && m.Source[e] != source[e] {
				continue next
			}
		}
		return true
	}
	return false
}

// key is the same for two shapes that differ only in the numbers of their nodes
// and edges, with the edges in the same order. It is never a source vector.
func (s shape) key() string {
	var key strings.Builder
	var scratch [binary.MaxVarintLen64]byte
	write := func(n int) { key.Write(binary.AppendUvarint(scratch[:0], uint64(n))) }
	key.Grow(2*len(s.links) + 4)
	write(0)
	write(len(s.terminals))
	labels, count := make([]int32, len(s.terminal)), int32(0)
	for _, l := range s.links {
		for _, v := range [2]int{l.u, l.v} {
			if labels[v] == 0 {
				count++
				labels[v] = 2 * count
				if s.terminal[v] {
					labels[v]++
				}
			}
			write(int(labels[v]))
		}
	}
	return key.String()
}
