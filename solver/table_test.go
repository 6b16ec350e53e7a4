package solver

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func TestTableLookupsMatchBruteForce(t *testing.T) {
	table := new(Table)
	rapid.Check(t, func(t *rapid.T) {
		net := oracle.Network(t, 6, 9)
		for range 3 {
			g, _ := graph.Of(net)
			if err := table.Update(context.Background(), net); err != nil {
				t.Fatal(err)
			}
			r, q := oracle.Reliability(g)
			got := evaluationOf(net, g, compute.Complete(g, table.entries.Lookup(g)))
			if math.Abs(got.Reliability-r) > 1e-9*r || !oracle.Close(got.Unreliability, q) {
				t.Fatalf("got %v, %v, want %v, %v", got.Reliability, got.Unreliability, r, q)
			}
			for e, s := range got.Sensitivity {
				if want := oracle.Sensitivity(g, e); math.Abs(s-want) > 1e-9*max(want, q) {
					t.Fatalf("edge %d: got s_e %v, want %v", e, s, want)
				}
			}
			if public, ok := table.Evaluate(net); ok && !slices.Equal(public.Sensitivity, got.Sensitivity) || !ok && r > 0.01 {
				t.Fatalf("Evaluate gave %v, %v", public, ok)
			}
			if len(net.Edges) > 0 {
				edited := &net.Edges[rapid.IntRange(0, len(net.Edges)-1).Draw(t, "edited")]
				edited.P = model.Works(rapid.SampledFrom([]float64{0.85, 0.999, 1e-12, 1e-3, 0, 1}).Draw(t, "new p"))
			}
		}
	})
}

func TestATableAnswersOnlyForItsOwnNetwork(t *testing.T) {
	net := &model.Network{
		Nodes: []model.Node{{ID: "a"}, {ID: "b"}, {ID: "c"}, {ID: "d", Candidate: true}},
		Edges: []model.Edge{
			{Source: 0, Target: 3, P: model.Works(0.5)},
			{Source: 0, Target: 1, P: model.Works(0.9), Cost: 0.1},
			{Source: 1, Target: 2, P: model.Works(0.8), Cost: 0.2},
		},
	}
	table, err := NewTable(t.Context(), net, TableOptions{})
	if err != nil {
		t.Fatal(err)
	}
	summary, rows := table.Summary(), slices.Collect(table.Rows())
	if !slices.Equal(summary.Edges, []int{1, 2}) || summary.Designs != 4 || summary.Connected != 1 || len(rows) != 4 || rows[3].Cost != 0.3 {
		t.Errorf("got %+v and %+v", summary, rows)
	}
	for name, change := range map[string]func(*model.Network){
		"p":         func(n *model.Network) { n.Edges[1].P = model.Works(0.5) },
		"ends":      func(n *model.Network) { n.Edges[1].Target = 2 },
		"terminals": func(n *model.Network) { n.Terminals = []int{0, 1} },
		"nodes":     func(n *model.Network) { n.Nodes[3].Chosen = true },
	} {
		other := net.Clone()
		change(other)
		if _, ok := table.Evaluate(other); ok {
			t.Errorf("the table answered for other %s", name)
		}
	}
	if _, err := NewTable(t.Context(), net, TableOptions{Options: Options{Memory: 31}}); !errors.Is(err, ErrLimit) {
		t.Errorf("32 bytes in a limit of 31: got %v", err)
	}
	if err := table.Update(t.Context(), nil); err == nil || table.Summary().Designs != 0 {
		t.Errorf("after a failed update: error %v, %+v", err, table.Summary())
	}
}

func TestRowsKeepTheDigitsOfATinyR(t *testing.T) {
	rare := model.Works(1e-9)
	net := &model.Network{
		Nodes: []model.Node{{ID: "a"}, {ID: "b"}, {ID: "c"}},
		Edges: []model.Edge{{Source: 0, Target: 1, P: rare}, {Source: 1, Target: 2, P: rare}},
	}
	enumerated, _, err := Enumerate(t.Context(), net, EnumerateOptions{})
	if got := enumerated.Summary().Reliability; err != nil || !oracle.Close(got, 1e-18) {
		t.Errorf("with every edge on: got %v, %v, want 1e-18", got, err)
	}

	// With these two the best design is good, so the table holds Q.
	net.Edges = append(net.Edges, model.Edge{Source: 0, Target: 1, P: model.Works(0.9)}, model.Edge{Source: 1, Target: 2, P: model.Works(0.9)})
	table, err := NewTable(t.Context(), net, TableOptions{})
	if err != nil {
		t.Fatal(err)
	}
	rows := slices.Collect(table.Rows())
	for design, want := range map[int]float64{0b0011: 1e-18, 0b0110: 9e-10, 0b0101: 0, 0b1100: 0.81} {
		if got := rows[design].Reliability; !oracle.Close(got, want) {
			t.Errorf("design %04b: got %v, want %v", design, got, want)
		}
	}
}
