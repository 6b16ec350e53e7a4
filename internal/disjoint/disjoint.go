// Package disjoint keeps track of which nodes have been joined.
package disjoint

// Sets is a union-find structure. A root holds minus the size of its set, and any other node its parent.
type Sets []int32

// New returns n sets of one node each.
func New(n int) Sets {
	s := make(Sets, n)
	s.Reset()
	return s
}

// Reset parts all nodes again.
func (s Sets) Reset() {
	for i := range s {
		s[i] = -1
	}
}

// Find returns the root of the set that holds v.
func (s Sets) Find(v int) int {
	for s[v] >= 0 {
		if up := s[s[v]]; up >= 0 {
			s[v] = up
		}
		v = int(s[v])
	}
	return v
}

// Union joins the sets of u and v, and reports whether they were apart.
func (s Sets) Union(u, v int) bool {
	u, v = s.Find(u), s.Find(v)
	if u == v {
		return false
	}
	if s[u] > s[v] {
		u, v = v, u
	}
	s[u] += s[v]
	s[v] = int32(u)
	return true
}
