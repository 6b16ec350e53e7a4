package solver_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"netrel/model"
	"netrel/solver"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func ExampleEvaluate() {
	result, err := solver.Evaluate(context.Background(), builtInNetwork("triangle"), solver.EvaluateOptions{Sensitivity: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("R = %.3f, s_e = %.2f\n", result.Reliability, result.Sensitivity)
	// Output: R = 0.928, s_e = [0.32 0.26 0.26]
}

func ExampleEvaluator() {
	net := builtInNetwork("grid:6x6")
	evaluator := solver.NewEvaluator(solver.EvaluateOptions{})
	for _, off := range []bool{false, true} {
		net.Edges[0].Off = off
		result, err := evaluator.Evaluate(context.Background(), net)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%.4f %s\n", result.Reliability, result.Method)
	}
	// Output:
	// 0.9351 exact
	// 0.8349 exact
}

func asResult(e solver.Evaluation) graph.Result {
	return graph.Result{R: e.Reliability, Q: e.Unreliability, Sensitivity: e.Sensitivity}
}

func TestTheEngineAgreesWithTheTableThroughEdits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := oracle.Network(t, 9, 17)
		var evaluators []*solver.Evaluator
		for _, method := range []solver.Method{solver.MethodTable, solver.MethodExact, solver.MethodAuto} {
			evaluators = append(evaluators, solver.NewEvaluator(solver.EvaluateOptions{Method: method, Sensitivity: true}))
		}
		for range 4 {
			var results []solver.Evaluation
			for _, evaluator := range evaluators {
				result, err := evaluator.Evaluate(t.Context(), net)
				if err != nil || !result.Exact() || len(result.Sensitivity) != len(net.Edges) {
					t.Fatalf("got %+v, %v", result, err)
				}
				results = append(results, result)
			}
			table, engine := results[0], results[1]
			// The table promises nine digits, and only of Q where R is small.
			near := func(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(b, engine.Unreliability) }
			if !near(table.Unreliability, engine.Unreliability) || !slices.EqualFunc(table.Sensitivity, engine.Sensitivity, near) {
				t.Fatalf("the table gives %+v and the engine %+v", table, engine)
			}
			oracle.CheckSame(t, asResult(results[2]), asResult(engine))
			editOnce(t, net)
		}
	})
}

func editOnce(t *rapid.T, net *model.Network) {
	if len(net.Edges) == 0 {
		return
	}
	e := &net.Edges[rapid.IntRange(0, len(net.Edges)-1).Draw(t, "edge")]
	switch rapid.IntRange(0, 3).Draw(t, "edit") {
	case 0:
		e.Off = !e.Off
	case 1:
		e.P = model.Works(rapid.SampledFrom([]float64{0, 0.6, 1}).Draw(t, "p"))
	case 2:
		net.Terminals = []int{e.Source, e.Target}
	case 3:
		net.Nodes[e.Source].Candidate = true
	}
}

func TestAutoEstimatesWhatIsOutOfReach(t *testing.T) {
	for name, memory := range map[string]int64{"grid:20x20": 0, "grid:12x12": 4 << 20} {
		options := solver.EvaluateOptions{Options: solver.Options{Memory: memory}, Samples: 100, Sensitivity: true}
		net := builtInNetwork(name)
		got, err := solver.Evaluate(t.Context(), net, options)
		if err != nil || got.Exact() || got.Samples != 100 || len(got.Sensitivity) != len(net.Edges) ||
			!(got.Interval[0] < got.Unreliability && got.Unreliability < got.Interval[1]) {
			t.Errorf("%s: got %v in %v by %q, %v", name, got.Unreliability, got.Interval, got.Method, err)
		}
		options.Method = solver.MethodExact
		if _, err := solver.Evaluate(t.Context(), net, options); !errors.Is(err, solver.ErrLimit) {
			t.Errorf("%s: the exact method gives %v", name, err)
		}
	}
}

func TestAutoHeedsTheDeadline(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Second)
	defer cancel()
	got, err := solver.Evaluate(ctx, builtInNetwork("complete:25"), solver.EvaluateOptions{Samples: 10})
	if err != nil || got.Exact() {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestAutoShowsAnEstimateBeforeLongExactWorkAndKeepsItIfStopped(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var shown solver.Evaluation
	options := solver.EvaluateOptions{Samples: 10, Progress: func(e solver.Evaluation) { shown = e; cancel() }}
	got, err := solver.Evaluate(ctx, builtInNetwork("complete:20"), options)
	if err != nil || shown.Samples != 10 || got.Exact() || got.Interval != shown.Interval {
		t.Errorf("got %+v, %v after showing %+v", got, err, shown)
	}
}

func TestEvaluateTakesAnEmptyNetworkAndNamesBadInput(t *testing.T) {
	for _, method := range []solver.Method{"", solver.MethodTable, solver.MethodExact, solver.MethodSample} {
		got, err := solver.Evaluate(t.Context(), &model.Network{}, solver.EvaluateOptions{Method: method, Sensitivity: true})
		if err != nil || got.Reliability != 1 || got.Unreliability != 0 || got.Sensitivity == nil {
			t.Errorf("%q on no nodes: got %+v, %v", method, got, err)
		}
		if _, err := solver.Evaluate(t.Context(), nil, solver.EvaluateOptions{Method: method}); err == nil {
			t.Errorf("%q accepts no network", method)
		}
	}
	for want, options := range map[string]solver.EvaluateOptions{`"jan"`: {Method: solver.MethodJan}, "-1 samples": {Samples: -1}} {
		if _, err := solver.Evaluate(t.Context(), &model.Network{}, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error that names %s", err, want)
		}
	}
}
