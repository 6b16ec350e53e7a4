// Package lists holds what package slices lacks.
package lists

// Map returns what f makes of each item. The list is never nil, so JSON writes an empty one as [].
func Map[T, U any](items []T, f func(T) U) []U {
	list := make([]U, len(items))
	for i, item := range items {
		list[i] = f(item)
	}
	return list
}
