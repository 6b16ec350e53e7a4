package pareto

import (
	"context"
	"math/big"
	"slices"

	"netrel/internal/disjoint"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/costs"
)

const (
	// rationalWork is the most steps, of some nanoseconds each, for one design.
	rationalWork = 1 << 30
	// rationalWords is the most machine words in the chances of one factor.
	rationalWords = 1 << 22
	// widest is the most nodes of a factor whose labels fit a byte.
	widest = 127
)

// A factor gives the chance of each way in which some edges can join some
// nodes, times the product of the edges' denominators. A way has a byte for each
// node: twice the number of its group, plus 1 if the group holds an eliminated terminal.
type factor struct {
	nodes []int
	ways  map[string]*big.Int
}

// An eliminator holds the factors of the nodes that are left.
type eliminator struct {
	ctx  context.Context
	work int
	at   [][]*factor
}

// fraction returns a part's chances to work and to fail, over their denominator.
func fraction(p, q float64) (works, fails, denominator *big.Int) {
	smaller := costs.Decimal(min(p, q))
	works, fails = smaller.Num(), new(big.Int).Sub(smaller.Denom(), smaller.Num())
	if q < p {
		works, fails = fails, works
	}
	return works, fails, smaller.Denom()
}

// rationalReliability returns the exact R of a design. It is far slower than
// the exact engine, and returns nil when ctx ends or the design is out of its reach.
func rationalReliability(ctx context.Context, g *graph.Graph, on []bool) *big.Rat {
	return (&eliminator{ctx: ctx}).withRisks(g, on, g.Risks)
}

// withRisks settles the risks one by one: R = p · R(the risk holds) + q · R(its edges are gone).
func (el *eliminator) withRisks(g *graph.Graph, on []bool, risks []graph.Risk) *big.Rat {
	if el.work += 100 * len(on); el.work > rationalWork {
		return nil
	}
	if !g.Joins(func(e int) bool { return on[e] }) {
		return new(big.Rat)
	}
	if len(risks) == 0 {
		return el.withoutRisks(g, on)
	}
	risk, struck := risks[0], slices.Clone(on)
	for _, e := range risk.Edges {
		struck[e] = false
	}
	ifHolds, ifStrikes := el.withRisks(g, on, risks[1:]), new(big.Rat)
	if ifHolds == nil || !risk.Fatal && slices.Equal(struck, on) {
		return ifHolds
	}
	if !risk.Fatal {
		if ifStrikes = el.withRisks(g, struck, risks[1:]); ifStrikes == nil {
			return nil
		}
	}
	holds, strikes, denominator := fraction(risk.P, risk.Q)
	ifHolds.Mul(ifHolds, new(big.Rat).SetFrac(holds, denominator))
	return ifHolds.Add(ifHolds, ifStrikes.Mul(ifStrikes, new(big.Rat).SetFrac(strikes, denominator)))
}

// withoutRisks eliminates all nodes but one terminal, the one with the
// fewest neighbours first, and drops every way that strands a terminal.
func (el *eliminator) withoutRisks(g *graph.Graph, on []bool) *big.Rat {
	root := slices.Index(g.Terminal, true)
	if root < 0 {
		return big.NewRat(1, 1)
	}
	el.at, el.work = make([][]*factor, g.N), el.work+2000*len(on)
	denominator := big.NewInt(1)
	for e, edge := range g.Edges {
		if !on[e] || edge.U == edge.V {
			continue
		}
		works, fails, whole := fraction(edge.P, edge.Q)
		denominator.Mul(denominator, whole)
		f := &factor{nodes: []int{edge.U, edge.V}, ways: map[string]*big.Int{}}
		f.add([]byte{0, 0}, works)
		f.add([]byte{0, 2}, fails)
		el.at[edge.U], el.at[edge.V] = append(el.at[edge.U], f), append(el.at[edge.V], f)
	}

	numerator := big.NewInt(1)
	left := map[int]int{} // the number of neighbours of each node
	for v := range g.N {
		if v != root && len(el.at[v]) > 0 {
			left[v] = el.neighbours(v)
		}
	}
	for len(left) > 0 {
		v := -1
		for u, n := range left {
			if v < 0 || n < left[v] || n == left[v] && u < v {
				v = u
			}
		}
		delete(left, v)
		el.work += 8 * len(left)
		rest := el.eliminate(v, g.Terminal[v])
		if rest == nil {
			return nil
		}
		if !slices.ContainsFunc(rest.nodes, func(u int) bool { return u != root }) {
			sum := new(big.Int)
			for _, chance := range rest.ways {
				sum.Add(sum, chance)
			}
			numerator.Mul(numerator, sum)
			continue
		}
		for _, u := range rest.nodes {
			if el.at[u] = append(el.at[u], rest); u != root {
				left[u] = el.neighbours(u)
			}
		}
	}
	return new(big.Rat).SetFrac(numerator, denominator)
}

func (f *factor) add(way []byte, chance *big.Int) {
	if sum := f.ways[string(way)]; sum != nil {
		sum.Add(sum, chance)
	} else if chance.Sign() != 0 {
		f.ways[string(way)] = new(big.Int).Set(chance)
	}
}

func (el *eliminator) neighbours(v int) int {
	var all []int
	for _, f := range el.at[v] {
		all = append(all, f.nodes...)
	}
	el.work += 8 * len(all)
	slices.Sort(all)
	return len(slices.Compact(all))
}

// eliminate takes out the factors of v, and returns their product summed over v, or nil if that is out of reach.
func (el *eliminator) eliminate(v int, terminal bool) *factor {
	product := &factor{nodes: []int{v}, ways: map[string]*big.Int{string(rune(bit(terminal))): big.NewInt(1)}}
	factors := slices.Clone(el.at[v])
	slices.SortStableFunc(factors, func(a, b *factor) int { return len(a.ways) - len(b.ways) })
	for _, f := range factors {
		for _, u := range f.nodes {
			el.at[u] = slices.DeleteFunc(el.at[u], func(other *factor) bool { return other == f })
		}
		if product = el.multiply(product, f); product == nil {
			return nil
		}
	}
	rest := &factor{nodes: product.nodes[1:], ways: map[string]*big.Int{}}
	for way, chance := range product.ways {
		others := []byte(way[1:])
		if stranded := way[0]&1 == 1 && !slices.Contains(others, way[0]); !stranded {
			rest.add(renumber(others), chance)
		}
	}
	return rest
}

// multiply returns a factor whose nodes are those of a and then the others of b, or nil if that is out of reach.
func (el *eliminator) multiply(a, b *factor) *factor {
	product := &factor{nodes: slices.Clone(a.nodes), ways: map[string]*big.Int{}}
	place := make([]int, len(b.nodes))
	for i, v := range b.nodes {
		if place[i] = slices.Index(product.nodes, v); place[i] < 0 {
			place[i], product.nodes = len(product.nodes), append(product.nodes, v)
		}
	}
	n := len(product.nodes)
	if el.work += 100 * len(a.ways) * len(b.ways); n > widest {
		return nil
	}
	// The groups of a are numbered from 0 in groups, and those of b from n.
	groups, marked := disjoint.New(2*n), make([]byte, 2*n)
	way, chance := make([]byte, n), new(big.Int)
	for wayB, chanceB := range b.ways {
		for wayA, chanceA := range a.ways {
			el.work += len(chanceA.Bits()) * len(chanceB.Bits())
			if el.work > rationalWork || len(product.ways)*(16+len(chance.Bits())) > rationalWords || el.ctx.Err() != nil {
				return nil
			}
			groups.Reset()
			clear(marked)
			for i, at := range place {
				if at < len(wayA) {
					groups.Union(int(wayA[at]/2), n+int(wayB[i]/2))
				}
			}
			mark := func(at, group int, label byte) {
				way[at] = byte(groups.Find(group))
				marked[way[at]] |= label & 1
			}
			for at := range len(wayA) {
				mark(at, int(wayA[at]/2), wayA[at])
			}
			for i, at := range place {
				mark(at, n+int(wayB[i]/2), wayB[i])
			}
			product.add(relabel(way, func(group byte) byte { return marked[group] }), chance.Mul(chanceA, chanceB))
		}
	}
	return product
}

// renumber closes the gap that a missing group leaves in a way.
func renumber(way []byte) []byte { return relabel(way, func(label byte) byte { return label & 1 }) }

// relabel turns names of groups into a way, in place, numbering the groups as they first appear.
func relabel(groups []byte, mark func(group byte) byte) []byte {
	var number [256]byte
	var count byte
	for i, group := range groups {
		if number[group] == 0 {
			count++
			number[group] = count
		}
		groups[i] = 2*(number[group]-1) | mark(group)
	}
	return groups
}
