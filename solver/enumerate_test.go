package solver_test

import (
	"context"
	"fmt"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"netrel/model"
	"netrel/networks"
	"netrel/solver"
	"netrel/solver/internal/graph/oracle"
)

func builtInNetwork(name string) *model.Network {
	file, err := networks.Load(name, networks.Options{})
	if err != nil {
		panic(err)
	}
	return file.Network
}

func ExampleEnumerate() {
	file, _ := networks.Load("triangle", networks.Options{})
	for _, method := range []solver.Method{solver.MethodSCEM, solver.MethodCEM} {
		table, work, _ := solver.Enumerate(context.Background(), file.Network, solver.EnumerateOptions{Method: method})
		fmt.Printf("%s: R = %.3f, %+v\n", method, table.Summary().Reliability, work)
	}
	// Output:
	// scem: R = 0.928, {Relnet:20 Memnet:0 MaxM:0}
	// cem: R = 0.928, {Relnet:18 Memnet:2 MaxM:2}
}

func TestAllFourMethodsGiveTheSameTable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := oracle.Network(t, 7, 10)
		want, err := solver.NewTable(context.Background(), net, solver.TableOptions{})
		if err != nil {
			t.Fatal(err)
		}
		choices := []solver.EnumerateOptions{{Method: solver.MethodSCEM}, {Method: solver.MethodBDD}}
		for k := range len(net.Edges) + 1 {
			choices = append(choices, solver.EnumerateOptions{Method: solver.MethodCEM, K: k})
		}
		for _, opts := range choices {
			got, _, err := solver.Enumerate(context.Background(), net, opts)
			same := func(a, b solver.TableRow) bool {
				return a.Design == b.Design && a.Cost == b.Cost && oracle.Close(a.Unreliability, b.Unreliability)
			}
			if err != nil || !slices.EqualFunc(slices.Collect(got.Rows()), slices.Collect(want.Rows()), same) ||
				got.Summary().Connected != want.Summary().Connected {
				t.Fatalf("%s with k = %d differs from the fast table; error %v", opts.Method, opts.K, err)
			}
		}
	})
}

func TestEnumerateKeepsThePapersMemo(t *testing.T) {
	_, work, err := solver.Enumerate(t.Context(), builtInNetwork("harary:8,20"), solver.EnumerateOptions{})
	near := func(got, paper int64) bool { return 100*max(got-paper, paper-got) < paper }
	if err != nil || !near(work.Memnet, 3820508) || !near(work.MaxM, 467780) {
		t.Errorf("got %+v, %v; want MEMNET and MAX-M within 1%% of Table 1", work, err)
	}
}

func TestEnumerateRejectsBadOptions(t *testing.T) {
	for _, opts := range []solver.EnumerateOptions{{K: -1}, {Method: solver.MethodJan}} {
		if _, _, err := solver.Enumerate(t.Context(), builtInNetwork("triangle"), opts); err == nil {
			t.Errorf("%+v was accepted", opts)
		}
	}
	if _, _, err := solver.Enumerate(t.Context(), nil, solver.EnumerateOptions{}); err == nil {
		t.Error("a nil network was accepted")
	}
}

// BenchmarkEnumerate times SCEM, the BDD method, CEM_1 and the default table side
// by side. Each makes a new table; the quick ones are averaged over a second.
func BenchmarkEnumerate(b *testing.B) {
	net := builtInNetwork("harary:8,20")
	seconds := func(method solver.Method) float64 {
		start, runs := time.Now(), 0
		for ; time.Since(start) < time.Second; runs++ {
			var err error
			if method == solver.MethodFast {
				_, err = solver.NewTable(b.Context(), net, solver.TableOptions{})
			} else {
				_, _, err = solver.Enumerate(b.Context(), net, solver.EnumerateOptions{Method: method})
			}
			if err != nil {
				b.Fatal(err)
			}
		}
		return time.Since(start).Seconds() / float64(runs)
	}
	var scem, bdd, cem, fast float64
	for b.Loop() {
		scem, bdd, cem, fast = seconds(solver.MethodSCEM), seconds(solver.MethodBDD), seconds(solver.MethodCEM), seconds(solver.MethodFast)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(scem, "scem-s")
	b.ReportMetric(bdd, "bdd-s")
	b.ReportMetric(cem, "cem1-s")
	b.ReportMetric(1e3*fast, "fast-ms")
	b.ReportMetric(scem/cem, "scem/cem1")
	b.ReportMetric(cem/fast, "cem1/fast")
}
