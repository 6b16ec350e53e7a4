package states

import (
	"math"
	"slices"
	"strings"
	"testing"

	"netrel/networks"
	"netrel/solver"
)

func TestStatesAndArcsAgreeWithDirectEvaluation(t *testing.T) {
	for _, c := range []struct {
		name                 string
		radius, states, arcs int
	}{
		{"triangle", -1, 8, 12}, {"triangle", 0, 1, 0}, {"triangle", 9, 8, 12}, {"bridge", -1, 32, 80},
		{"abilene", 1, 21, 20}, {"abilene", 2, 211, 400}, {"ring:9", 2, 46, 81},
	} {
		file, _ := networks.Load(c.name, networks.Options{})
		n, err := Build(t.Context(), file.Network, c.radius, solver.Options{})
		if err != nil || len(n.States) != c.states || len(n.Arcs) != c.arcs || !n.Exact {
			t.Fatalf("%v: %+v, %v", c, n, err)
		}
		for _, s := range n.States {
			net := file.Network.WithDesign(s.Design)
			want, _ := solver.Evaluate(t.Context(), net, solver.EvaluateOptions{})
			if s.Cost != net.Cost() || math.Abs(s.Unreliability-want.Unreliability) > 1e-11*want.Unreliability ||
				math.Abs(s.Reliability-want.Reliability) > 1e-11*want.Reliability {
				t.Errorf("%v: state %s has R %v, want %v", c, n.Vector(s), s.Reliability, want.Reliability)
			}
		}
		for _, arc := range n.Arcs {
			added := slices.Clone(n.States[arc.From].Design)
			if added[arc.Edge] = !added[arc.Edge]; !added[arc.Edge] || !slices.Equal(added, n.States[arc.To].Design) {
				t.Errorf("%v: arc %v does not add its edge", c, arc)
			}
		}
	}
}

func TestTooManyStatesAskForARadius(t *testing.T) {
	file, _ := networks.Load("dengiz-17", networks.Options{})
	for radius, want := range map[int]string{-1: "--radius 1", 3: "--radius 1"} {
		if _, err := Build(t.Context(), file.Network, radius, solver.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("radius %d: %v", radius, err)
		}
	}
}
