package table

import (
	"fmt"
	"runtime"
	"testing"
	"time"

	"netrel/solver/internal/graph"
)

// onePass is the yardstick: one thread reads and writes every entry once, unrolled so that memory sets its pace.
func onePass(f []float64) {
	for i := 0; i+8 <= len(f); i += 8 {
		s := (*[8]float64)(f[i:])
		s[0], s[1], s[2], s[3] = 1-s[0], 1-s[1], 1-s[2], 1-s[3]
		s[4], s[5], s[6], s[7] = 1-s[4], 1-s[5], 1-s[6], 1-s[7]
	}
}

// BenchmarkBuild reports a build into memory that is already there, in passes over that memory.
func BenchmarkBuild(b *testing.B) {
	for _, m := range []int{24, 26} {
		g := mesh(10, m)
		for _, k := range supported() {
			b.Run(fmt.Sprintf("m=%d/%s", m, k.name), func(b *testing.B) {
				table := mustBuild(b, g)
				defer table.Free()
				var passes time.Duration
				for b.Loop() {
					if _, err := newBuilder(g, table.store.values, false, k).run(b.Context(), runtime.GOMAXPROCS(0), func(float64) {}); err != nil {
						b.Fatal(err)
					}
					b.StopTimer()
					start := time.Now()
					onePass(table.store.values)
					passes += time.Since(start)
					b.StartTimer()
				}
				b.ReportMetric(float64(b.Elapsed())/float64(passes), "build/pass")
			})
		}
	}
}

// BenchmarkBuildWithRisks reports what each of eight ducts adds to a build, in passes over the memory.
func BenchmarkBuildWithRisks(b *testing.B) {
	plain, risky := mesh(10, 24), mesh(10, 24)
	for i := range 8 {
		risky.Risks = append(risky.Risks, graph.Risk{P: 0.99, Q: 0.01, Edges: []int{2 * i, 2*i + 3, 23 - i/2}})
	}
	table := mustBuild(b, plain)
	defer table.Free()
	timed := func(g *graph.Graph) time.Duration {
		start := time.Now()
		if _, err := newBuilder(g, table.store.values, false, supported()[0]).run(b.Context(), runtime.GOMAXPROCS(0), func(float64) {}); err != nil {
			b.Fatal(err)
		}
		return time.Since(start)
	}
	var added, passes time.Duration
	for b.Loop() {
		added += timed(risky) - timed(plain)
		start := time.Now()
		onePass(table.store.values)
		passes += time.Since(start)
	}
	b.ReportMetric(float64(added)/8/float64(passes), "risk/pass")
}
