package plan

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"netrel/internal/priority"
)

const (
	// mostNodes and mostRisks bound a boundary.
	mostNodes, mostRisks = 8, 12
	// roughNodes bounds a boundary before annealing, which seldom takes off more than a few.
	roughNodes = mostNodes + 3
	// rotations is the number of steps of annealing for each edge.
	rotations = 150
	// mostTries bounds the trees that are compared.
	mostTries = 12
)

// A tree is a branch decomposition. Its first vertices are the leaves, one for each edge, and its last is the top.
type tree struct {
	// A boundary lists variables in rising order: node v is variable v, and risk i is variable nodes + i.
	nodes    int32
	children [][2]int
	boundary [][]int32
}

// decompose returns the best of some trees, or nil if the network is too wide. It tries more of them the more work is at stake.
func decompose(ctx context.Context, net *Network, mostWork float64) *tree {
	random := rand.New(rand.NewPCG(1, 1))
	var best *tree
	least := math.Inf(1)
	for try := 0; try < mostTries && ctx.Err() == nil; try++ {
		if spent := float64(try * rotations * len(net.Edges)); 2*spent > min(least, mostWork) {
			break
		}
		t := eliminate(net, random)
		if t == nil {
			break
		}
		t.anneal(random)
		if work := t.work(); work < least {
			best, least = t, work
		}
	}
	if best == nil || slices.ContainsFunc(best.boundary, func(b []int32) bool {
		nodes, risks := best.split(b)
		return len(nodes) > mostNodes || len(risks) > mostRisks
	}) {
		return nil
	}
	return best
}

// split parts a boundary into its nodes and its risks.
func (t *tree) split(boundary []int32) (nodes, risks []int32) {
	n := len(boundary)
	for n > 0 && boundary[n-1] >= t.nodes {
		n--
	}
	return boundary[:n], boundary[n:]
}

// bell counts the partitions of a set of each size.
var bell = [...]float64{1, 1, 2, 5, 15, 52, 203, 877, 4140, 21147}

// size is about the number of outcomes on a boundary.
func (t *tree) size(boundary []int32) float64 {
	nodes, risks := t.split(boundary)
	size := bell[min(len(nodes), len(bell)-1)]
	for range len(nodes) - (len(bell) - 1) {
		size *= 6
	}
	for range risks {
		size *= 1.6
	}
	return size
}

// vertexWork estimates the work at a vertex from the sizes of its three branches: a step for each triple of outcomes, and some for each branch alone.
func vertexWork(x, y, z float64) float64 { return x*y*z + (x*x*x+y*y*y+z*z*z)/8 }

func (t *tree) work() (total float64) {
	for x, pair := range t.children {
		if pair[0] >= 0 {
			total += vertexWork(t.size(t.boundary[x]), t.size(t.boundary[pair[0]]), t.size(t.boundary[pair[1]]))
		}
	}
	return total
}

// eliminate builds a tree by taking the variable with the fewest neighbours, and joining all subtrees that touch it.
// Chance breaks near ties. It returns nil as soon as a boundary is hopelessly wide.
func eliminate(net *Network, random *rand.Rand) *tree {
	t := &tree{nodes: int32(len(net.Terminal))}
	// touching lists, for each variable, the subtrees that have it on their boundary.
	touching := make([][]int, len(net.Terminal)+len(net.Risks))
	for e, edge := range net.Edges {
		boundary := []int32{int32(min(edge.U, edge.V)), int32(max(edge.U, edge.V))}
		for _, risk := range edge.Risks {
			boundary = append(boundary, t.nodes+int32(risk))
		}
		for _, v := range boundary {
			touching[v] = append(touching[v], e)
		}
		t.children, t.boundary = append(t.children, [2]int{-1, -1}), append(t.boundary, boundary)
	}
	inner := func(v int32) bool { return len(touching[v]) < 2 }
	for e := range t.boundary {
		t.boundary[e] = slices.DeleteFunc(t.boundary[e], inner)
	}

	noise := make([]float64, len(touching))
	var all, merged []int32
	rate := func(v int32) candidate {
		all = all[:0]
		for _, x := range touching[v] {
			if merged = union(merged[:0], all, t.boundary[x]); len(merged) > 2*(roughNodes+mostRisks) {
				break
			}
			all, merged = merged, all
		}
		size := t.size(all)
		if len(all) > 3 {
			size *= noise[v]
		}
		return candidate{v, size}
	}
	queue := priority.New(len(touching), func(a, b candidate) bool { return a.size < b.size })
	for v := range touching {
		noise[v] = 1 + 4*random.Float64()
		queue.Push(rate(int32(v)))
	}
	for queue.Len() > 0 {
		next := queue.Pop()
		if inner(next.variable) || rate(next.variable) != next {
			continue
		}
		for !inner(next.variable) {
			a, b := t.closestPair(touching[next.variable])
			boundary := union(nil, t.boundary[a], t.boundary[b])
			for _, v := range boundary {
				touching[v] = append(slices.DeleteFunc(touching[v], func(x int) bool { return x == a || x == b }), len(t.children))
			}
			boundary = slices.DeleteFunc(boundary, inner)
			if nodes, risks := t.split(boundary); len(nodes) > roughNodes || len(risks) > 2*mostRisks {
				return nil
			}
			t.children, t.boundary = append(t.children, [2]int{a, b}), append(t.boundary, boundary)
		}
		for _, v := range t.boundary[len(t.boundary)-1] {
			queue.Push(rate(v))
		}
	}
	return t
}

// A candidate is a variable with the size of its neighbourhood.
type candidate struct {
	variable int32
	size     float64
}

// closestPair returns the two subtrees, among the first few, whose boundaries have the smallest union.
func (t *tree) closestPair(subtrees []int) (a, b int) {
	subtrees = subtrees[:min(len(subtrees), 16)]
	least := math.Inf(1)
	var both []int32
	for i, x := range subtrees {
		for _, y := range subtrees[:i] {
			if both = union(both[:0], t.boundary[x], t.boundary[y]); t.size(both) < least {
				least, a, b = t.size(both), x, y
			}
		}
	}
	return a, b
}

// anneal improves the tree by rotations, each of which turns ((a b) c) into ((a c) b) and so changes one boundary.
func (t *tree) anneal(random *rand.Rand) {
	leaves := (len(t.children) + 1) / 2
	if leaves < 3 {
		return
	}
	size := make([]float64, len(t.boundary))
	for x, boundary := range t.boundary {
		size[x] = t.size(boundary)
	}
	var inside, outside, shared []int32
	steps := rotations * leaves
	for step := range steps {
		draw := random.Uint64()
		top, i, j := leaves+int(draw>>2%uint64(leaves-1)), draw&1, draw>>1&1
		x, c := t.children[top][i], t.children[top][1-i]
		if x < leaves {
			continue
		}
		a, b := t.children[x][j], t.children[x][1-j]
		inside, outside = union(inside[:0], t.boundary[a], t.boundary[c]), union(outside[:0], t.boundary[b], t.boundary[top])
		shared = intersection(shared[:0], inside, outside)
		newSize := t.size(shared)
		before := vertexWork(size[a], size[b], size[x]) + vertexWork(size[x], size[c], size[top])
		after := vertexWork(size[a], size[c], newSize) + vertexWork(newSize, size[b], size[top])
		temperature := 0.6 * (0.95 - float64(step)/float64(steps))
		if after <= before || math.Log(after/before) < temperature*random.ExpFloat64() {
			t.children[x][1-j], t.children[top][1-i] = c, b
			t.boundary[x], size[x] = append(t.boundary[x][:0], shared...), newSize
		}
	}
}

// union appends to out the variables of either list, in order.
func union(out, a, b []int32) []int32 {
	for len(a) > 0 && len(b) > 0 {
		v := min(a[0], b[0])
		out = append(out, v)
		if a[0] == v {
			a = a[1:]
		}
		if b[0] == v {
			b = b[1:]
		}
	}
	return append(append(out, a...), b...)
}

// intersection appends to out the variables of both lists, in order.
func intersection(out, a, b []int32) []int32 {
	for _, v := range a {
		if slices.Contains(b, v) {
			out = append(out, v)
		}
	}
	return out
}
