package leastcost

import (
	"math"
	"math/bits"
	"slices"
)

const chunkSize = 1 << 10

// chunks is a list that grows without copying, so that it takes little more memory than it holds.
type chunks[T any] struct {
	parts []*[chunkSize]T
	n     int
}

func (c *chunks[T]) at(i int) *T { return &c.parts[uint(i)/chunkSize][uint(i)%chunkSize] }

func (c *chunks[T]) add(item T) {
	if c.n == len(c.parts)*chunkSize {
		c.parts = append(c.parts, new([chunkSize]T))
	}
	*c.at(c.n) = item
	c.n++
}

// A queue hands out the node of least g, and the newest among equals. It is a
// radix heap, which needs that no g is pushed below the last that was popped. One
// that is, by rounding, counts as equal to it.
//
// It reads and writes its memory in order. With millions of nodes, a binary heap mostly waits for the cache.
type queue struct {
	n int
	// last is the g that was popped last, as bits, which rise as g does.
	last uint64
	// buckets[i] holds the nodes whose g differs from last first in bit i − 1, and buckets[0] those equal to it.
	buckets [64]*block
	spare   *block
}

// A block is a part of a stack of nodes. None in a bucket is empty. With the allocator's header it fits 4 KiB.
type block struct {
	below *block
	n     int
	nodes [254]node
}

func (q *queue) push(v node) {
	q.n++
	q.file(v)
}

func (q *queue) file(v node) {
	top := &q.buckets[bits.Len64(max(math.Float64bits(v.g), q.last)^q.last)]
	b := *top
	if b == nil || b.n == len(b.nodes) {
		if b = q.spare; b == nil {
			b = new(block)
		}
		q.spare, b.below, b.n, *top = b.below, *top, 0, b
	}
	b.nodes[b.n] = v
	b.n++
}

// pop needs a queue that is not empty.
func (q *queue) pop() node {
	if q.buckets[0] == nil {
		q.advance()
	}
	b := q.buckets[0]
	q.n--
	if b.n--; b.n == 0 {
		q.release(&q.buckets[0])
	}
	return b.nodes[b.n]
}

// advance raises last to the least g, which spreads the first bucket that has nodes over those before it.
func (q *queue) advance() {
	top := &q.buckets[slices.IndexFunc(q.buckets[:], func(b *block) bool { return b != nil })]
	q.last = math.MaxUint64
	for b := *top; b != nil; b = b.below {
		for _, v := range b.nodes[:b.n] {
			q.last = min(q.last, math.Float64bits(v.g))
		}
	}
	for ; *top != nil; q.release(top) {
		for _, v := range (*top).nodes[:(*top).n] {
			q.file(v)
		}
	}
}

// release moves the top block of a bucket to the spare ones.
func (q *queue) release(top **block) {
	b := *top
	*top, b.below, q.spare = b.below, q.spare, b
}

// reset empties the queue, and keeps its blocks.
func (q *queue) reset() {
	for i := range q.buckets {
		for q.buckets[i] != nil {
			q.release(&q.buckets[i])
		}
	}
	q.n, q.last = 0, 0
}
