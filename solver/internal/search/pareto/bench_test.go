package pareto

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"netrel/networks"
	"netrel/solver/internal/compute/table"
	"netrel/solver/internal/graph"
)

// BenchmarkScan reports the time of the front at m = 24 over that of building
// the table into memory that is already there. Equal p and costs give the most ties.
func BenchmarkScan(b *testing.B) {
	limits := graph.Limits{Memory: roomy.Memory, Threads: runtime.GOMAXPROCS(0)}
	for _, name := range []string{"harary:8,24", "random:12,24", "grid:4x4"} {
		for seed, kind := range []string{"equal", "mixed"} {
			b.Run(name+"/"+kind, func(b *testing.B) {
				g, other := builtIn(name, uint64(seed)), builtIn(name, 2)
				var t table.Table
				defer t.Free()
				var builds time.Duration
				b.ReportAllocs()
				for b.Loop() {
					b.StopTimer()
					must(0, t.Update(b.Context(), other, limits, nil))
					start := time.Now()
					must(0, t.Update(b.Context(), g, limits, nil))
					builds += time.Since(start)
					b.StartTimer()
					if front := must(Scan(b.Context(), &t, g, limits, 1)); front.Doubt != "" {
						b.Fatal(front.Doubt)
					}
				}
				b.ReportMetric(float64(b.Elapsed())/float64(builds), "front/build")
			})
		}
	}
}

// BenchmarkUpgrades proves the front of 16 optional edges on a real backbone. Each joins two nodes a short walk apart.
func BenchmarkUpgrades(b *testing.B) {
	shared := os.Getenv("NETREL_SHARED")
	if shared == "" {
		b.Skip("NETREL_SHARED is not set")
	}
	for _, name := range []string{"Geant2012", "Cogentco", "Kdl"} {
		b.Run(name, func(b *testing.B) {
			g := must(graph.Of(must(networks.Load(filepath.Join(shared, "zoo", name+".gml"), networks.Options{})).Network))
			for e := range g.Edges {
				g.Edges[e].Fixed, g.Edges[e].Cost = true, 0
			}
			random, arcs := rand.New(rand.NewPCG(1, 2)), g.Arcs()
			for added := 0; added < 16; {
				u := random.IntN(g.N)
				v := u
				for range 12 {
					v = arcs[v][random.IntN(len(arcs[v]))].To
				}
				if u != v {
					g.Edges = append(g.Edges, graph.Edge{U: u, V: v, P: 0.99, Q: 0.01, Cost: float64(5 + random.IntN(95))})
					added++
				}
			}
			for b.Loop() {
				front := found(g)
				if front.Doubt != "" {
					b.Fatal(front.Doubt)
				}
				b.ReportMetric(float64(front.Seen), "evaluations")
			}
		})
	}
}
