package relax

import (
	"math"
	"slices"

	"netrel/solver/internal/graph"
)

// groups is a partition of the nodes. A group is named by one of its nodes.
type groups struct {
	of       []int32
	names    []int32
	terminal []bool
	// pull, indexed by group, is scratch space that is all 0 between uses.
	pull []float64
	// size and strength are the sums of x, and of x times strength, over the edges that leave each group.
	size, strength []float64
	// between lists the edges of the support that join two groups.
	between []int32
	// Copies of of, at the levels where an inequality was broken most.
	bestPartition, bestIsolation []int32
	head, next                   []int32
}

func newGroups(n int) groups {
	return groups{
		of: make([]int32, n), terminal: make([]bool, n), head: make([]int32, n),
		pull: make([]float64, n), size: make([]float64, n), strength: make([]float64, n),
	}
}

func (p *groups) reset(g *graph.Graph) {
	p.names = p.names[:0]
	for v := range p.of {
		p.of[v], p.terminal[v] = int32(v), g.Terminal[v]
		p.names = append(p.names, int32(v))
	}
}

// merge puts group b into group a.
func (p *groups) merge(a, b int32) {
	for v, name := range p.of {
		if name == b {
			p.of[v] = a
		}
	}
	p.terminal[a] = p.terminal[a] || p.terminal[b]
	i := slices.Index(p.names, b)
	p.names = slices.Delete(p.names, i, i+1)
}

// coarsen merges the two groups that x joins most, again and again, and looks at
// every level for a broken partition inequality: contracting a group never
// lowers R, so k groups with terminals need the edges that k nodes need. With
// cuts set it looks for cover and isolation inequalities too, and returns
// false if a cover was broken.
func (s *Separator) coarsen(cuts bool) (covered bool) {
	p := &s.groups
	p.between = append(p.between[:0], s.support...)
	covered = true
	worstPartition, worstIsolation, least := 0.02, s.rules.maxNegLogR*1.01, 0
	p.bestIsolation = p.bestIsolation[:0]
	for fresh := int32(-1); ; {
		total, terminals := s.measureGroups()
		if terminals < 2 {
			break
		}
		if short := float64(s.rules.least[terminals]) - total; short > worstPartition && terminals == len(p.names) {
			worstPartition, least = short, s.rules.least[terminals]
			p.bestPartition = append(p.bestPartition[:0], p.of...)
		}
		if cuts {
			for _, a := range p.names {
				if (fresh < 0 || a == fresh) && p.terminal[a] && s.mayBeUncovered(a) && s.cover(s.crossing(p.of, a), s.rules.limitAround(p.of, a)) {
					covered = false
				}
			}
			if negLogR, _ := s.isolationNegLogR(); negLogR > worstIsolation {
				worstIsolation, p.bestIsolation = negLogR, append(p.bestIsolation[:0], p.of...)
			}
		}
		a, b := s.closestGroups(terminals < len(p.names))
		p.merge(a, b)
		fresh = a
	}
	if least > 0 {
		for _, e := range s.live {
			if edge := &s.g.Edges[e]; p.bestPartition[edge.U] != p.bestPartition[edge.V] {
				s.weights[e] = 1
			}
		}
		s.emit(float64(least))
	}
	if covered && len(p.bestIsolation) > 0 {
		s.regroup(p.bestIsolation)
		s.isolate()
	}
	return covered
}

// regroup makes the groups those that the labels give. Each label is a node of its group.
func (s *Separator) regroup(labels []int32) {
	p := &s.groups
	copy(p.of, labels)
	clear(p.terminal)
	p.names = p.names[:0]
	for v, name := range p.of {
		p.terminal[name] = p.terminal[name] || s.g.Terminal[v]
		if int(name) == v {
			p.names = append(p.names, name)
		}
	}
	p.between = append(p.between[:0], s.support...)
}

// measureGroups returns the sum of x between the groups, and how many hold a terminal.
func (s *Separator) measureGroups() (total float64, terminals int) {
	p := &s.groups
	for _, a := range p.names {
		p.size[a], p.strength[a] = 0, 0
		if p.terminal[a] {
			terminals++
		}
	}
	kept := p.between[:0]
	for _, e := range p.between {
		if a, b := p.of[s.g.Edges[e].U], p.of[s.g.Edges[e].V]; a != b {
			kept = append(kept, e)
			x, strength := s.x[e], s.x[e]*s.strength[e]
			total += x
			p.size[a], p.strength[a] = p.size[a]+x, p.strength[a]+strength
			p.size[b], p.strength[b] = p.size[b]+x, p.strength[b]+strength
		}
	}
	p.between = kept
	s.Work += int64(20*len(kept) + 2*len(p.of))
	return total, terminals
}

// closestGroups returns the two groups with the most x between them, and among
// equals those with the most x around them. With stray set, one has no terminal.
func (s *Separator) closestGroups(stray bool) (int32, int32) {
	p := &s.groups
	// Each edge is listed under its group of the lower name.
	for _, a := range p.names {
		p.head[a] = -1
	}
	p.next = p.next[:0]
	for i, e := range p.between {
		a := min(p.of[s.g.Edges[e].U], p.of[s.g.Edges[e].V])
		p.next, p.head[a] = append(p.next, p.head[a]), int32(i)
	}
	bestA, bestB, best := p.names[0], p.names[1], 0.0
	if stray {
		i := slices.IndexFunc(p.names, func(a int32) bool { return !p.terminal[a] })
		bestA, bestB = p.names[(i+1)%len(p.names)], p.names[i]
	}
	for _, a := range p.names {
		for i := p.head[a]; i >= 0; i = p.next[i] {
			e := p.between[i]
			b := p.of[s.g.Edges[e].U] ^ p.of[s.g.Edges[e].V] ^ a
			p.pull[b] += s.x[e]
			if score := p.pull[b] + 1e-3*(p.size[a]+p.size[b]); score > best && !(stray && p.terminal[a] && p.terminal[b]) {
				bestA, bestB, best = a, b, score
			}
		}
		for i := p.head[a]; i >= 0; i = p.next[i] {
			edge := &s.g.Edges[p.between[i]]
			p.pull[p.of[edge.U]^p.of[edge.V]^a] = 0
		}
	}
	return bestA, bestB
}

// mayBeUncovered is a quick test of whether cover could find the cut around a group too weak.
func (s *Separator) mayBeUncovered(a int32) bool {
	size := s.groups.size[a]
	return size < float64(s.rules.connectivity)-tolerance || (!s.rules.equal || s.rules.sites != nil) && size < float64(s.rules.connectivity+3)
}

// isolationNegLogR estimates the sum of the chances that each group with a terminal
// is cut off. It leaves out the group with the least, which it returns as the root.
func (s *Separator) isolationNegLogR() (negLogR float64, root int32) {
	p := &s.groups
	least := math.Inf(1)
	for _, a := range p.names {
		if !p.terminal[a] {
			continue
		}
		var q float64
		if s.rules.equal {
			d := min(int(p.size[a]), len(s.rules.power)-1)
			q = s.rules.power[d] * (1 - s.rules.p*min(1, p.size[a]-float64(d)))
		} else {
			q = math.Exp(-p.strength[a])
		}
		if negLogR += q; q < least {
			least, root = q, a
		}
	}
	s.Work += int64(5 * len(p.names))
	return negLogR - least, root
}

// isolate reports an isolation inequality for the groups. Where the terminals
// are joined, a tree gives each group but the root a working edge of its own.
// So by the inequality of van den Berg and Kesten, the chances that each
// group's cut fails sum to at most −ln R. Each chance is convex in x, and
// is replaced by the better at x of two lines below it.
func (s *Separator) isolate() {
	p := &s.groups
	s.measureGroups()
	_, root := s.isolationNegLogR()
	var least float64
	for _, a := range p.names {
		if a == root || !p.terminal[a] {
			continue
		}
		cut := s.crossing(p.of, a)
		// The first line joins the chances of the best d edges, and of the best d + 1.
		d := min(int(p.size[a]+1e-6), len(cut))
		chance, slope := 1.0, 0.0
		for _, e := range cut[:d] {
			chance *= s.g.Edges[e].Q
		}
		if d < len(cut) {
			slope = chance * s.g.Edges[cut[d]].P
		}
		// The second is the tangent of exp(−strength).
		if tangent := math.Exp(-p.strength[a]); tangent > 1.01*(chance-slope*(p.size[a]-float64(d))) && tangent > 0 {
			height := tangent * (1 + p.strength[a])
			least += height
			for _, e := range cut {
				s.weights[e] += min(tangent*s.strength[e], height)
			}
			continue
		}
		least += chance + slope*float64(d)
		for _, e := range cut {
			s.weights[e] += slope
		}
	}
	s.emit(least*(1-margin) - s.rules.maxNegLogR)
}
