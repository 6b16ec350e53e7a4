package pareto

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/model"
	"netrel/networks"
	"netrel/solver/internal/compute/table"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/search/costs"
)

func TestMain(m *testing.M) { seeded.Main(m) }

var roomy = graph.Limits{Memory: 2 << 30, Threads: 2}

type failer interface{ Fatalf(string, ...any) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// builtIn returns a built-in network. With a seed, its costs and probabilities are random.
func builtIn(name string, seed uint64) *graph.Graph {
	net := must(networks.Load(name, networks.Options{})).Network
	random := rand.New(rand.NewPCG(seed, 0))
	for e := range net.Edges {
		if seed != 0 {
			net.Edges[e].Cost, net.Edges[e].P = float64(5+random.IntN(95)), model.Works([]float64{0.99, 0.995, 0.999}[random.IntN(3)])
		}
	}
	return must(graph.Of(net))
}

func scanned(g *graph.Graph) Front {
	var t table.Table
	defer t.Free()
	must(0, t.Update(context.Background(), g, roomy, nil))
	return must(Scan(context.Background(), &t, g, roomy, 1))
}

func searched(g *graph.Graph) Front {
	ctx, cancel := context.WithTimeout(context.Background(), time.Hour)
	defer cancel()
	return must(newSearch(g, roomy, 1, nil).run(ctx, nil))
}

func found(g *graph.Graph) Front {
	ctx, cancel := context.WithTimeout(context.Background(), time.Hour)
	defer cancel()
	return must(Find(ctx, g, roomy, 1, nil))
}

// exactTable returns R of every design as a fraction, with each probability read from its decimal.
func exactTable(net *model.Network, g *graph.Graph) []*big.Rat {
	r := make([]*big.Rat, 1<<len(g.Edges))
	for x := range r {
		r[x] = big.NewRat(int64(bit(g.Joins(func(e int) bool { return x>>e&1 == 1 }))), 1)
	}
	for e := range g.Edges {
		p, _ := new(big.Rat).SetString(net.Edges[e].P.String())
		for x := range r {
			if without := r[x&^(1<<e)]; x>>e&1 == 1 {
				r[x].Add(r[x].Mul(r[x].Sub(r[x], without), p), without)
			}
		}
	}
	for _, risk := range g.Risks {
		p, _ := new(big.Rat).SetString(net.P(risk.Part).String())
		if net.Off(risk.Part) {
			p = new(big.Rat)
		}
		down := 0
		for _, e := range risk.Edges {
			down |= 1 << e
		}
		for x := range r {
			if without := r[x&^down]; risk.Fatal {
				r[x].Mul(r[x], p)
			} else if x&down != 0 {
				r[x].Add(r[x].Mul(r[x].Sub(r[x], without), p), without)
			}
		}
	}
	return r
}

type exactPoint struct {
	cost, r *big.Rat
	designs []int
}

func exactFront(g *graph.Graph, r []*big.Rat) (front []exactPoint) {
	var all []exactPoint
designs:
	for x := range r {
		cost := new(big.Rat)
		for e, edge := range g.Edges {
			if x>>e&1 == 1 {
				cost.Add(cost, costs.Decimal(edge.Cost))
			} else if edge.Fixed {
				continue designs
			}
		}
		all = append(all, exactPoint{cost, r[x], []int{x}})
	}
	slices.SortStableFunc(all, func(a, b exactPoint) int { return 2*a.cost.Cmp(b.cost) + b.r.Cmp(a.r) })
	for _, p := range all {
		if last := len(front) - 1; last < 0 || p.r.Cmp(front[last].r) > 0 {
			front = append(front, p)
		} else if p.r.Cmp(front[last].r) == 0 && p.cost.Cmp(front[last].cost) == 0 {
			front[last].designs = append(front[last].designs, p.designs...)
		}
	}
	return front
}

func indexOf(on []bool) (x int) {
	for e, is := range on {
		x |= int(bit(is)) << e
	}
	return x
}

// awkward draws a network whose designs tie, or differ by less than a float64 can tell.
func awkward(t *rapid.T) *model.Network {
	net := oracle.Network(t, 6, 9)
	if rapid.Bool().Draw(t, "risky") {
		net = oracle.RiskyNetwork(t, 6, 8, 3)
	}
	chances := rapid.SampledFrom([][]model.Probability{
		nil, {model.Works(0.9)}, {model.Works(0.5)}, {model.Fails(1e-9)}, {model.Works(1e-6)},
		{model.Works(0.9), model.Fails(1e-11)}, {model.Works(0.99), model.Works(1e-20)}, {model.Works(0.6), model.Works(0.36), model.Works(0.84)},
	}).Draw(t, "chances")
	equalCosts := rapid.Bool().Draw(t, "equal costs")
	for e := range net.Edges {
		if chances != nil {
			net.Edges[e].P = rapid.SampledFrom(chances).Draw(t, "p")
		}
		if equalCosts {
			net.Edges[e].Cost = 0.1
		}
	}
	return net
}

func TestFrontsMatchBruteForceInExactArithmetic(t *testing.T) {
	for name, find := range map[string]func(*graph.Graph) Front{"scan": scanned, "search": searched, "find": found} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			for range 3 {
				net := awkward(t)
				g := must(graph.Of(net))
				checkExact(t, find(g), exactFront(g, exactTable(net, g)))
			}
		}))
	}
}

func checkExact(t failer, got Front, want []exactPoint) {
	if got.Doubt != "" || len(got.Points) != len(want) {
		t.Fatalf("got %d points (%s), want %d", len(got.Points), got.Doubt, len(want))
	}
	for i, p := range got.Points {
		var designs []int
		for j := range p.Kept {
			designs = append(designs, indexOf(p.Design(j)))
		}
		cost, _ := want[i].cost.Float64()
		r, _ := want[i].r.Float64()
		q, _ := new(big.Rat).Sub(big.NewRat(1, 1), want[i].r).Float64()
		if p.Cost != cost || math.Abs(p.R-r) > 1e-9*r || !oracle.Close(p.Q, q) || !slices.Equal(designs, want[i].designs) || p.Ties != int64(len(designs)) {
			t.Fatalf("point %d: got %v with %d ties %b, want {%v %v %v} with %b", i, p.Sample, p.Ties, designs, cost, r, q, want[i].designs)
		}
	}
}

func TestRationalsAndShapesAgreeWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := awkward(t)
		g := must(graph.Of(net))
		want, shaper := exactTable(net, g), newShaper(newSpace(g))
		byName := map[string]*big.Rat{}
		for c := range choice(1) << len(shaper.optional) {
			on := shaper.design(c)
			name := string(shaper.nameOf(c, c%2 == 0 && want[indexOf(on)].Sign() > 0))
			if byName[name] == nil {
				byName[name] = rationalReliability(context.Background(), g, on)
			}
			if byName[name].Cmp(want[indexOf(on)]) != 0 {
				t.Fatalf("design %b: its shape has R = %v, want %v", indexOf(on), byName[name], want[indexOf(on)])
			}
		}
	})
}

func TestTiesOfACompleteGraphAreCounted(t *testing.T) {
	// Cayley's 7^5 trees come first, and then the 6!/2 rings.
	points := scanned(builtIn("complete:7", 0)).Points
	if len(points) != 17 || points[1].Ties != 16807 || points[1].Kept != mostKept || points[2].Ties != 360 || points[15].Ties != 21 {
		t.Errorf("got %d points, with %d, %d and %d ties", len(points), points[1].Ties, points[2].Ties, points[15].Ties)
	}
}

func TestScanAndSearchAgreeOverManyPages(t *testing.T) {
	for seed, optional := range map[uint64]int{1: 21, 2: 17} {
		g := builtIn("harary:11,21", seed)
		for e := range len(g.Edges) - optional {
			g.Edges[5*e].Fixed, g.Edges[5*e].Cost = true, 0
		}
		for e := range g.Edges {
			g.Edges[e].Cost *= 1 + float64(seed-1)*math.Sqrt(float64(e))
		}
		a, b := scanned(g), searched(g)
		if a.Doubt+b.Doubt != "" || !slices.EqualFunc(a.Points, b.Points, func(p, q Point) bool {
			return p.Ties == q.Ties && slices.Equal(p.Design(0), q.Design(0)) && oracle.Close(p.Q, q.Q)
		}) {
			t.Errorf("seed %d: %d points from the table (%s), and %d without (%s)", seed, len(a.Points), a.Doubt, len(b.Points), b.Doubt)
		}
		for _, s := range slices.Concat(a.Cloud, b.Cloud) {
			if !slices.ContainsFunc(a.Points, func(p Point) bool { return p.Cost == s.Cost && p.Q < s.Q || p.Cost < s.Cost && p.Q < s.Q*(1+1e-12) }) {
				t.Fatalf("%v of the cloud is not dominated", s)
			}
		}
		if len(a.Cloud) < 100 || len(b.Cloud) < 100 {
			t.Errorf("the clouds have %d and %d designs", len(a.Cloud), len(b.Cloud))
		}
	}
}
