package solver_test

import (
	"context"
	"fmt"
	"slices"
	"testing"
	"time"

	"netrel/model"
	"netrel/solver"
)

// designLimit is the commands' default time limit.
const designLimit = time.Minute

func timeDesign(b *testing.B, net *model.Network, want model.Requirement, method solver.Method) (solver.Solution, float64) {
	return timeDesignWith(b, net, want, solver.OptimizeOptions{Method: method})
}

func timeDesignWith(b *testing.B, net *model.Network, want model.Requirement, options solver.OptimizeOptions) (solver.Solution, float64) {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.Context(), designLimit)
	defer cancel()
	start := time.Now()
	solution, err := solver.Optimize(ctx, net, want, options)
	if err != nil {
		b.Fatal(err)
	}
	return solution, min(time.Since(start), designLimit).Seconds()
}

// BenchmarkDesignAgainstJan counts a run of Jan's method that is cut off as its limit. Little memory forces its quicker route.
func BenchmarkDesignAgainstJan(b *testing.B) {
	for _, name := range []string{"dengiz-20", "dengiz-15"} {
		b.Run(name, func(b *testing.B) {
			net := builtIn(b, name)
			var exactSeconds, janSeconds, quickerSeconds float64
			for b.Loop() {
				exact, ours := timeDesign(b, net, net.Requirement, solver.MethodExact)
				jan, theirs := timeDesign(b, net, net.Requirement, solver.MethodJan)
				if !exact.Optimal || jan.Optimal && jan.Cost != exact.Cost {
					b.Fatalf("exact gives %v, proved %v, and jan %v", exact.Cost, exact.Optimal, jan.Cost)
				}
				_, quicker := timeDesignWith(b, net, net.Requirement, solver.OptimizeOptions{Method: solver.MethodJan, Options: solver.Options{Memory: 100 << 20}})
				exactSeconds, janSeconds, quickerSeconds = exactSeconds+ours, janSeconds+theirs, quickerSeconds+quicker
			}
			b.ReportMetric(exactSeconds/float64(b.N), "exact-s")
			b.ReportMetric(janSeconds/float64(b.N), "jan-s")
			b.ReportMetric(quickerSeconds/float64(b.N), "quicker-jan-s")
			b.ReportMetric(min(janSeconds, quickerSeconds)/exactSeconds, "times-faster")
		})
	}
}

func BenchmarkDesignPapers(b *testing.B) {
	for i := 1; i <= 20; i++ {
		b.Run(fmt.Sprint("dengiz-", i), func(b *testing.B) {
			net := builtIn(b, fmt.Sprint("dengiz-", i))
			for b.Loop() {
				if solution, _ := timeDesign(b, net, net.Requirement, solver.MethodAuto); !solution.Optimal {
					b.Fatal("not proved")
				}
			}
		})
	}
}

// BenchmarkDesignSquare asks for R = 0.95 on random points in a square, with
// all edges allowed at the cost of their length, for the seeds 1, 2 and so on.
// The gap is the mean of (cost − bound)/cost when the search ends.
func BenchmarkDesignSquare(b *testing.B) {
	for _, c := range []struct {
		nodes int
		p     float64
		seeds int
	}{{12, 0.9, 10}, {16, 0.9, 3}, {20, 0.95, 10}, {24, 0.95, 3}, {50, 0.95, 1}} {
		b.Run(fmt.Sprintf("nodes=%d/p=%v", c.nodes, c.p), func(b *testing.B) {
			for b.Loop() {
				var times []float64
				var proved, gap float64
				for seed := range c.seeds {
					solution, seconds := timeDesign(b, pointsInSquare(c.nodes, c.p, uint64(seed+1)), atLeast(0.95), solver.MethodExact)
					times, gap = append(times, seconds), gap+1-solution.Bound/solution.Cost
					if solution.Optimal {
						proved++
					}
				}
				slices.Sort(times)
				b.ReportMetric(float64(c.seeds), "seeds")
				b.ReportMetric(proved, "proved")
				b.ReportMetric(times[len(times)/2], "median-s")
				b.ReportMetric(times[len(times)-1], "worst-s")
				b.ReportMetric(100*gap/float64(c.seeds), "gap-%")
			}
		})
	}
}

// BenchmarkDesignForSites upgrades a built ring of 30 sites, which may get any chord over 2 to 5 hops, until each reaches 0.99999.
func BenchmarkDesignForSites(b *testing.B) {
	net := builtIn(b, "ring:30")
	for e := range net.Edges {
		net.Edges[e].P, net.Edges[e].Fixed = model.Works(0.9995), true
	}
	for v := range net.Nodes {
		net.Nodes[v].Core = v%15 == 0
		for hops := 2; hops <= 5; hops++ {
			net.Edges = append(net.Edges, model.Edge{Source: v, Target: (v + hops) % 30, P: model.Works(0.999), Cost: float64(10*hops + v*hops%7)})
		}
	}
	for b.Loop() {
		solution, _ := timeDesign(b, net, model.Requirement{Goal: model.EverySite, MinReliability: model.Works(0.99999)}, solver.MethodAuto)
		b.ReportMetric(100*(1-solution.Bound/solution.Cost), "gap-%")
	}
}
