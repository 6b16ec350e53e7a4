// Package priority is a binary heap that, unlike container/heap, allocates nothing for an item.
package priority

// A Queue hands out its least item first.
type Queue[T any] struct {
	items []T
	less  func(a, b T) bool
}

// New returns an empty queue with room for so many items before it grows.
func New[T any](room int, less func(a, b T) bool) *Queue[T] {
	return &Queue[T]{make([]T, 0, room), less}
}

// Len returns the number of items.
func (q *Queue[T]) Len() int { return len(q.items) }

// Least returns the least item. The queue must not be empty.
func (q *Queue[T]) Least() T { return q.items[0] }

// Clear removes all items, and keeps their room.
func (q *Queue[T]) Clear() {
	clear(q.items)
	q.items = q.items[:0]
}

// Push adds an item.
func (q *Queue[T]) Push(item T) {
	q.items = append(q.items, item)
	i := len(q.items) - 1
	for ; i > 0 && q.less(item, q.items[(i-1)/2]); i = (i - 1) / 2 {
		q.items[i] = q.items[(i-1)/2]
	}
	q.items[i] = item
}

// Pop removes the least item and returns it. The queue must not be empty.
func (q *Queue[T]) Pop() T {
	n := len(q.items) - 1
	least, last := q.items[0], q.items[n]
	i := 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && q.less(q.items[child+1], q.items[child]) {
			child++
		}
		if !q.less(q.items[child], last) {
			break
		}
		q.items[i] = q.items[child]
	}
	q.items[i] = last
	clear(q.items[n:])
	q.items = q.items[:n]
	return least
}
