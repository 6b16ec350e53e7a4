package dengiz

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"netrel/solver/internal/graph"
)

const (
	// trials is the paper's number of Monte Carlo trials for one design.
	trials = 3000
	// A block holds one bit for each of blockTrials trials.
	blockTrials = 256
	blocks      = (trials + blockTrials - 1) / blockTrials
	// stockBlocks is how many blocks of states are drawn for each edge.
	stockBlocks = 64
	stockBytes  = stockBlocks * blockTrials / 8
)

type block [blockTrials / 64]uint64

// A sampler estimates R as the share of trials in which the terminals are
// connected. It runs a block of trials at once, one to a bit.
//
// Drawing the states of the edges would cost more than using them, so each edge
// has a stock of them, which every estimate reads from a new random place.
type sampler struct {
	g      *graph.Graph
	random *rand.Rand
	stock  []*[stockBlocks]block
	// reached says for each node in which trials it is connected to the first terminal.
	reached []block
	links   []link
}

type link struct {
	u, v  *block
	works *[stockBlocks]block
	start uint
}

func newSampler(g *graph.Graph, random *rand.Rand) *sampler {
	return &sampler{g: g, random: random, stock: make([]*[stockBlocks]block, len(g.Edges)), reached: make([]block, g.N)}
}

// estimate returns R and Q of the design that holds the edges of both lists.
func (s *sampler) estimate(fixed, added []int) (r, q float64) {
	first := slices.Index(s.g.Terminal, true)
	if first < 0 {
		return 1, 0
	}
	s.links = s.links[:0]
	for _, edges := range [2][]int{fixed, added} {
		for _, e := range edges {
			edge := &s.g.Edges[e]
			s.links = append(s.links, link{&s.reached[edge.U], &s.reached[edge.V], s.states(e), uint(s.random.Uint32())})
		}
	}
	connected := 0
	for b := range uint(blocks) {
		clear(s.reached)
		for w := range s.reached[first] {
			run := min(max(trials-int(b)*blockTrials-64*w, 0), 64)
			s.reached[first][w] = 1<<run - 1
		}
		// Going back and forth follows a path in a few passes, whichever way its edges are listed.
		for s.spread(b) {
			slices.Reverse(s.links)
		}
		all := s.reached[first]
		for v, is := range s.g.Terminal {
			if at := &s.reached[v]; is {
				all = block{all[0] & at[0], all[1] & at[1], all[2] & at[2], all[3] & at[3]}
			}
		}
		for _, word := range all {
			connected += bits.OnesCount64(word)
		}
	}
	return float64(connected) / trials, float64(trials-connected) / trials
}

// spread carries reached over every link that works, and reports whether that changed anything.
func (s *sampler) spread(b uint) bool {
	var changed uint64
	for i := range s.links {
		l := &s.links[i]
		u, v, works := l.u, l.v, &l.works[(l.start+b)%stockBlocks]
		x0, x1, x2, x3 := (u[0]^v[0])&works[0], (u[1]^v[1])&works[1], (u[2]^v[2])&works[2], (u[3]^v[3])&works[3]
		if x := x0 | x1 | x2 | x3; x != 0 {
			changed = x
			u[0], u[1], u[2], u[3] = u[0]|x0, u[1]|x1, u[2]|x2, u[3]|x3
			v[0], v[1], v[2], v[3] = v[0]|x0, v[1]|x1, v[2]|x2, v[3]|x3
		}
	}
	return changed != 0
}

// states returns the stock of edge e, which it draws at the first call.
func (s *sampler) states(e int) *[stockBlocks]block {
	if s.stock[e] == nil {
		stock := new([stockBlocks]block)
		for b := range stock {
			for w := range stock[b] {
				stock[b][w] = ^chanceWord(s.random, s.g.Edges[e].Q)
			}
		}
		s.stock[e] = stock
	}
	return s.stock[e]
}

// chanceWord returns 64 bits that are each set with the given chance. It
// compares 64 random numbers with it, binary digit by digit, until all differ from it.
func chanceWord(random *rand.Rand, chance float64) uint64 {
	var below uint64
	for open := ^uint64(0); open != 0 && chance > 0; {
		digits := random.Uint64()
		if chance *= 2; chance >= 1 {
			chance--
			below |= open &^ digits
			open &= digits
		} else {
			open &^= digits
		}
	}
	return below
}
