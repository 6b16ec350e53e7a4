package relax

import "netrel/internal/disjoint"

// pebbles finds the partition that maximises the sum of x inside its groups,
// less a price for each merger, by a fractional pebble game. Each group owns
// the price in pebbles. An edge is paid for with pebbles from its ends, which
// may be fetched back along edges paid for earlier. If its ends cannot pay and
// keep the price besides, all that they can reach becomes one group.
type pebbles struct {
	sets disjoint.Sets
	own  []float64
	// Payments come in pairs, 2i and 2i+1, for the two ends of an edge. Those of a group form a list.
	paid       []float64
	to, next   []int32
	head, tail []int32
	// via is the payment by which a search reached a group, and seen lists those groups.
	via, seen []int32
	labels    []int32
}

const (
	unseen = -1
	source = -2
)

func newPebbles(n int) pebbles {
	return pebbles{
		sets: disjoint.New(n), own: make([]float64, n),
		head: make([]int32, n), tail: make([]int32, n), via: make([]int32, n), labels: make([]int32, n),
	}
}

// separateDenseGroups coarsens from the best partitions at a few prices near the
// number of edges that the rules ask for each further node.
func (s *Separator) separateDenseGroups() {
	least := s.rules.least
	k := len(least) - 1
	slope := float64(least[k]-least[k/3+1]) / float64(max(1, k-k/3-1))
	for _, factor := range [...]float64{1, 1.12, 0.9} {
		s.regroup(s.densest(max(slope*factor, 1.001)))
		if s.coarsen(false); len(s.found) > 0 || slope <= 1 {
			return
		}
	}
}

func (s *Separator) densest(price float64) []int32 {
	p := &s.pebbles
	p.sets.Reset()
	p.paid, p.to, p.next = p.paid[:0], p.to[:0], p.next[:0]
	for v := range p.own {
		p.own[v], p.head[v], p.via[v] = price, -1, unseen
	}
	for _, e := range s.support {
		u, v := int32(p.sets.Find(s.g.Edges[e].U)), int32(p.sets.Find(s.g.Edges[e].V))
		if u == v {
			continue
		}
		enough := true
		for enough && p.own[u]+p.own[v] < price+s.x[e]-1e-9 {
			enough = p.fetch(u, v, price+s.x[e]-p.own[u]-p.own[v])
			s.Work += int64(20 * len(p.seen))
		}
		if !enough {
			p.contract(price)
			continue
		}
		share := min(p.own[u], s.x[e])
		p.pay(u, v, share)
		p.pay(v, u, s.x[e]-share)
	}
	for v := range p.labels {
		p.labels[v] = int32(p.sets.Find(v))
	}
	return p.labels
}

func (p *pebbles) pay(from, to int32, amount float64) {
	if p.head[from] < 0 {
		p.tail[from] = int32(len(p.paid))
	}
	p.own[from] -= amount
	p.next, p.head[from] = append(p.next, p.head[from]), int32(len(p.paid))
	p.paid, p.to = append(p.paid, amount), append(p.to, to)
}

// fetch brings up to that many pebbles to u or v from the nearest group that
// has some. If none has, it returns false, and seen lists all that they reach.
func (p *pebbles) fetch(u, v int32, amount float64) bool {
	p.seen = append(p.seen[:0], u, v)
	p.via[u], p.via[v] = source, source
	rich := int32(-1)
	for i := 0; i < len(p.seen) && rich < 0; i++ {
		for k := p.head[p.seen[i]]; k >= 0 && rich < 0; k = p.next[k] {
			if p.paid[k] < 1e-9 {
				continue
			}
			if w := int32(p.sets.Find(int(p.to[k]))); p.via[w] == unseen {
				p.via[w], p.seen = k, append(p.seen, w)
				if p.own[w] > 1e-9 {
					rich = w
				}
			}
		}
	}
	if rich >= 0 {
		amount = min(amount, p.own[rich])
		for k := p.via[rich]; k != source; k = p.via[p.sets.Find(int(p.to[k^1]))] {
			amount = min(amount, p.paid[k])
		}
		w := int(rich)
		for ; p.via[w] != source; w = p.sets.Find(int(p.to[p.via[w]^1])) {
			p.paid[p.via[w]] -= amount
			p.paid[p.via[w]^1] += amount
		}
		p.own[rich] -= amount
		p.own[w] += amount
	}
	for _, w := range p.seen {
		p.via[w] = unseen
	}
	return rich >= 0
}

// contract makes one group of those in seen.
func (p *pebbles) contract(price float64) {
	head, tail := int32(-1), int32(-1)
	for _, w := range p.seen {
		p.sets.Union(int(p.seen[0]), int(w))
		if p.head[w] < 0 {
			continue
		}
		if head < 0 {
			tail = p.tail[w]
		}
		p.next[p.tail[w]], head = head, p.head[w]
	}
	root := p.sets.Find(int(p.seen[0]))
	p.own[root], p.head[root], p.tail[root] = price, head, tail
}
