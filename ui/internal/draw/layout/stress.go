package layout

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// hops returns the number of edges from a node to each other of a connected graph.
func hops(next [][]int, from int) []float64 {
	d := slices.Repeat([]float64{-1}, len(next))
	d[from] = 0
	queue := append(make([]int, 0, len(next)), from)
	for i := 0; i < len(queue); i++ {
		for _, w := range next[queue[i]] {
			if d[w] < 0 {
				d[w], queue = d[queue[i]]+1, append(queue, w)
			}
		}
	}
	return d
}

// scaling places a connected graph by classical scaling from a few far-apart
// pivots (Brandes and Pich, 2006), in time linear in its size.
func scaling(next [][]int) []Point {
	n, k := len(next), min(len(next), 24)
	c := mat.NewDense(k, n, nil)
	nearest, mean := slices.Repeat([]float64{math.Inf(1)}, n), make([]float64, n)
	for i, pivot := 0, 0; i < k; i++ {
		row, total := c.RawRowView(i), 0.0
		for v, d := range hops(next, pivot) {
			nearest[v], row[v], total = min(nearest[v], d), d*d, total+d*d
		}
		for v := range row {
			row[v] -= total / float64(n)
			mean[v] += row[v] / float64(k)
		}
		pivot = slices.Index(nearest, slices.Max(nearest))
	}
	c.Apply(func(_, v int, x float64) float64 { return x - mean[v] }, c)
	var gram mat.SymDense
	gram.SymOuterK(1, c)
	var eigen mat.EigenSym
	if !eigen.Factorize(&gram, true) {
		return circle(n)
	}
	var axes, placed mat.Dense
	eigen.VectorsTo(&axes)
	placed.Mul(axes.Slice(0, k, k-2, k).T(), c)
	points, length := make([]Point, n), 0.0
	for v := range points {
		points[v] = Point{placed.At(1, v), placed.At(0, v)}
	}
	for v, p := range points {
		length += p.distance(points[next[v][0]]) / float64(n)
	}
	for v, p := range points {
		points[v] = Point{p.X / max(length, 1e-9), p.Y / max(length, 1e-9)}
	}
	return points
}

type pair struct {
	u, v int32
	hops float32
}

func allPairs(next [][]int) []pair {
	pairs := make([]pair, 0, len(next)*(len(next)-1)/2)
	for u := range next {
		for v, d := range hops(next, u)[:u] {
			pairs = append(pairs, pair{int32(u), int32(v), float32(d)})
		}
	}
	return pairs
}

// relax moves the points until their distances match the graph's, by stochastic
// gradient descent on the stress (Zheng, Pawar and Goodman, 2018). Try 0 keeps
// the shape that it is given; other tries start hot enough to find another.
func relax(ctx context.Context, points []Point, pairs []pair, try uint64) {
	random := rand.New(rand.NewPCG(try, 1))
	rounds, first, last := 40, 4.0, 0.02
	if try > 0 {
		first = float64(len(points) * len(points))
	}
	if len(points) > 200 {
		rounds = 12
	}
	for round := 0; round < rounds && ctx.Err() == nil; round++ {
		if round == 0 || len(points) <= 200 {
			random.Shuffle(len(pairs), func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })
		}
		rate := first * math.Pow(last/first, float64(round)/float64(rounds-1))
		for _, p := range pairs {
			a, b, want := &points[p.u], &points[p.v], float64(p.hops)
			if a.distance(*b) < 1e-6 {
				*b = b.towards(random.Float64()*2*math.Pi, 0.01)
			}
			have := a.distance(*b)
			pull := min(1, rate/(want*want)) * (have - want) / (2 * have)
			dx, dy := pull*(a.X-b.X), pull*(a.Y-b.Y)
			a.X, a.Y, b.X, b.Y = a.X-dx, a.Y-dy, b.X+dx, b.Y+dy
		}
	}
}
