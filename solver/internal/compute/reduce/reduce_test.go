package reduce

import (
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/solver/internal/graph/oracle"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestReductionsKeepEveryFigure(t *testing.T) {
	var tape Tape // reused, as the sampler does
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Graph(t, 8, 12)
		if rapid.Bool().Draw(t, "risks") {
			g = oracle.RiskyGraph(t, 7, 9, 5)
		}
		tape.Record(g)
		tape.Forward(g)
		oracle.CheckResult(t, g, tape.Backward(oracle.Result(&tape.Core), true))
	})
}

func TestFailingNodesDoNotStopSeriesAndParallelReductions(t *testing.T) {
	ring := oracle.Grid(1, 100, 0.1)
	oracle.Link(ring, 0, 99, 0.1)
	oracle.Link(ring, 10, 20, 0.1)
	var tape Tape
	if tape.Record(oracle.FailingNodes(oracle.Between(ring, 0, 50), 0.1)); tape.Core.N != 0 {
		t.Errorf("%d nodes remain", tape.Core.N)
	}
}

func TestReliabilityIsTheProductOverPieces(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.RiskyGraph(t, 9, 12, 4)
		pieces, joined := Split(g)
		product := 1.0
		for _, piece := range pieces {
			r, _ := oracle.Reliability(piece.Graph)
			product *= r
		}
		if want, _ := oracle.Reliability(g); joined && !oracle.Close(product, want) || !joined && want != 0 {
			t.Fatalf("joined is %v and the product %v; R is %v", joined, product, want)
		}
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
