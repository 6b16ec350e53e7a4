package reduce

import (
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestReductionsKeepEveryFigure(t *testing.T) {
	var tape Tape // reused, as the sampler does
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Graph(t, 8, 12)
		tape.Record(g)
		tape.Forward(g)
		var core graph.Result
		core.R, core.Q = oracle.Reliability(&tape.Core)
		for e := range tape.Core.Edges {
			core.Sensitivity = append(core.Sensitivity, oracle.Sensitivity(&tape.Core, e))
		}
		oracle.CheckResult(t, g, tape.Backward(core, true))
	})
}

func TestALadderReducesToNothing(t *testing.T) {
	var tape Tape
	if tape.Record(oracle.Grid(2, 500, 0.1)); tape.Core.N != 0 {
		t.Errorf("%d nodes remain", tape.Core.N)
	}
}

func TestReliabilityIsTheProductOverBlocks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Graph(t, 10, 13)
		blocks, joined := Blocks(g)
		product := 1.0
		for _, block := range blocks {
			r, _ := oracle.Reliability(block)
			product *= r
		}
		want, _ := oracle.Reliability(g)
		if joined != g.Joins(func(int) bool { return true }) || joined && !oracle.Close(product, want) {
			t.Fatalf("joined is %v and the product %v; R is %v", joined, product, want)
		}
	})
}
