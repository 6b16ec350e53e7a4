package leastcost

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestQueueGivesTheLeast(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var q queue
	var held []float64
	var last float64
	for step := 0; step < 6000 || len(held) > 0; step++ {
		if step < 6000 && (len(held) == 0 || random.IntN(5) < 4) {
			g := last + []float64{0, 1, 7, random.Float64(), 1e200}[random.IntN(5)]
			i, _ := slices.BinarySearch(held, g)
			held = slices.Insert(held, i, g)
			q.push(node{g: g})
			continue
		}
		if last = q.pop().g; last != held[0] || q.n != len(held)-1 {
			t.Fatalf("step %d: got %v and %d left, want %v and %d", step, last, q.n, held[0], len(held)-1)
		}
		held = held[1:]
	}
}

func TestQueueTakesAGThatRoundedDown(t *testing.T) {
	var q queue
	q.push(node{g: 2})
	q.push(node{g: 3})
	q.pop()
	q.push(node{g: 2 - 1e-15})
	if first, second := q.pop().g, q.pop().g; first != 2-1e-15 || second != 3 {
		t.Errorf("got %v, then %v", first, second)
	}
}
