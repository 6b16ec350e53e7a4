package priority

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPopGivesTheLeast(t *testing.T) {
	random, queue := rand.New(rand.NewPCG(1, 2)), New(0, cmp.Less[int])
	var held []int
	for step := 0; step < 2000 || len(held) > 0; step++ {
		if step < 2000 && (len(held) == 0 || random.IntN(5) < 3) {
			held = append(held, random.IntN(100))
			queue.Push(held[len(held)-1])
			continue
		}
		slices.Sort(held)
		if least, got := queue.Least(), queue.Pop(); least != got || got != held[0] || queue.Len() != len(held)-1 {
			t.Fatalf("step %d: got %d and %d left, want %d and %d", step, got, queue.Len(), held[0], len(held)-1)
		}
		held = held[1:]
	}
}

func TestClearForgetsEveryItem(t *testing.T) {
	queue := New(0, cmp.Less[int])
	queue.Push(1)
	queue.Clear()
	if queue.Push(2); queue.Len() != 1 || queue.Least() != 2 {
		t.Errorf("%d items, the least of them %d", queue.Len(), queue.Least())
	}
}
