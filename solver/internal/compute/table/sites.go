package table

import (
	"gonum.org/v1/gonum/floats"

	"netrel/solver/internal/measure"
)

// A sitesFiller finds for a whole leaf at once in which designs each site reaches the core.
// Mixing is linear, so the leaf is the sum of one such leaf for each site, times its share.
type sitesFiller struct {
	b *builder
	*connector
	// shares holds those of the wiring's nodes, and unlinked that of the sites without any edge.
	shares   []float64
	unlinked float64
	// ofComponent and ofOne are room for the shares of the components, and for the leaf of one.
	ofComponent, ofOne []float64
}

func newSitesFiller(b *builder, sites measure.Sites) *sitesFiller {
	merged, number := b.g.MergeCore(sites.Core)
	merged.Between(0)
	w := newWiring(merged)
	s := &sitesFiller{
		b: b, connector: w.connector(b.kernels),
		shares: make([]float64, w.nodes), ofComponent: make([]float64, w.nodes), ofOne: make([]float64, leafSize),
	}
	wired := map[int]int{0: w.terminals[0]}
	for e, edge := range merged.Edges {
		wired[edge.U], wired[edge.V] = w.ends[e][0], w.ends[e][1]
	}
	for v, share := range sites.Shares {
		if node, linked := wired[number[v]]; linked {
			s.shares[node] += share
		} else {
			s.unlinked += share
		}
	}
	return s
}

func (*sitesFiller) hopeless(int) bool { return false }

func (s *sitesFiller) fillLeaf(f []float64, first int) int64 {
	core := s.terminals[0]
	s.joinAll()
	s.spreadFrom(core, first)
	clear(s.ofComponent)
	for v, share := range s.shares {
		s.ofComponent[s.sets.Find(v)] += share
	}
	s.ofComponent[s.sets.Find(core)] = 0
	fill(f, s.unlinked+s.b.atNodes)
	for root, share := range s.ofComponent {
		if share > 0 {
			s.b.expand(s.ofOne, &s.reached[root], &s.b.rows, s.b.weights[3:])
			floats.AddScaled(f, share, s.ofOne)
			s.require(&s.reached[root])
		}
	}
	if s.unlinked > 0 {
		return 0
	}
	return s.count()
}
