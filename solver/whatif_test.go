package solver

import (
	"context"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func TestTheoremsSixAndSevenMatchRecomputation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := oracle.RiskyNetwork(t, 5, 8, 3)
		changed := net.Clone()
		var changes []Change
		for _, part := range rapid.Permutation(net.Parts()).Draw(t, "parts") {
			if len(changes) < 3 && net.P(part).P() > 0 && rapid.Bool().Draw(t, "changed") {
				changed.SetP(part, model.Works(rapid.SampledFrom([]float64{0.9, 0.3, 0.999, 0, 1}).Draw(t, "new p")))
				changes = append(changes, ChangeOf(part, changed.P(part)))
			}
		}
		outcome, err := WhatIf(context.Background(), net, changes, Options{})
		if err != nil {
			t.Fatal(err)
		}
		g, _ := graph.Of(changed)
		want, _ := oracle.Reliability(g)
		for theorem, terms := range map[int][]Term{6: outcome.Theorem6, 7: outcome.Theorem7} {
			sum := 0.0
			for _, term := range terms {
				sum += term.Weight * term.Value
			}
			if len(terms) != 1<<len(changes) || math.Abs(sum-want) > 1e-10 || !oracle.Close(outcome.After.Reliability, want) {
				t.Fatalf("Theorem %d gives %v in %d terms, want %v", theorem, sum, len(terms), want)
			}
		}
	})
}

func TestJointImportanceIsTheChangeInSensitivity(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := oracle.Network(t, 5, 8)
		if len(net.Edges) < 2 {
			t.Skip()
		}
		f := rapid.IntRange(1, len(net.Edges)-1).Draw(t, "edge")
		joint, err := JointImportance(context.Background(), net, 0, f, Options{})
		g, _ := graph.Of(net)
		g.Edges[f].On = false
		absent := oracle.Sensitivity(g, 0)
		g.Edges[f].On, g.Edges[f].P, g.Edges[f].Q = true, 1, 0
		if want := oracle.Sensitivity(g, 0) - absent; err != nil || !joint.Exact || math.Abs(joint.Importance-want) > 1e-13 {
			t.Fatalf("got %+v and %v, want %v", joint, err, want)
		}
	})
}

func TestJointImportanceOfAnyParts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := oracle.RiskyNetwork(t, 5, 7, 3)
		parts := rapid.Permutation(net.Parts()).Draw(t, "parts")
		if len(parts) < 2 {
			t.Skip()
		}
		joint, err := JointImportanceOf(context.Background(), net, parts[0], parts[1], Options{})
		var want float64
		for _, p := range [][2]float64{{0, 0}, {0, 1}, {1, 0}, {1, 1}} {
			for i, part := range parts[:2] {
				net.SetOff(part, false)
				net.SetP(part, model.Works(p[i]))
			}
			g, _ := graph.Of(net)
			r, _ := oracle.Reliability(g)
			want += (2*p[0] - 1) * (2*p[1] - 1) * r
		}
		if err != nil || !joint.Exact || math.Abs(joint.Importance-want) > 1e-13 {
			t.Fatalf("got %+v and %v, want %v", joint, err, want)
		}
	})
}

func TestWhatIfSaysWhatIsWrongWithAChange(t *testing.T) {
	net := &model.Network{Nodes: []model.Node{{ID: "a"}, {ID: "b"}}, Edges: []model.Edge{{Target: 1}, {Target: 1, P: model.Works(0.5)}}}
	for want, changes := range map[string][]Change{
		"p = 0":           {{Edge: 0}},
		"index 2":         {{Edge: 2}},
		"no group":        {{Kind: model.GroupKind}},
		"twice":           {{Edge: 1}, {Edge: 1}},
		"between 0 and 1": {{Edge: 1, P: model.Works(2)}},
	} {
		if _, err := WhatIf(t.Context(), net, changes, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
