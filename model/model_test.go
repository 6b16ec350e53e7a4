package model

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/topo"
	"pgregory.net/rapid"

	"netrel/internal/seeded"
)

func square() *Network {
	return &Network{
		Nodes: []Node{{ID: "a", Label: "New-York"}, {ID: "b", Label: "Twin"}, {ID: "c", Label: "Twin"}, {ID: "d", Candidate: true, Cost: 100}},
		Edges: []Edge{{Source: 0, Target: 1, Cost: 1}, {Source: 1, Target: 2, Cost: 2, Fixed: true}, {Source: 2, Target: 1, Cost: 4, Off: true}, {Source: 2, Target: 3, Cost: 8}},
	}
}

func TestParseProbabilityKeepsTheDigitsOfQ(t *testing.T) {
	for in, q := range map[string]float64{
		"0.9": 0.1, " 99.99% ": 1e-4, "4 nines": 1e-4, "1 nine": 0.1, "0,93": 0.07, "1": 0, "0": 1, "100%": 0, "5%": 0.95, "9e1%": 0.1,
		"0.999999999": 1e-9, "0.99999999999999999999": 1e-20, "99.999999999999999999%": 1e-20, "25 nines": 1e-25, ".5": 0.5, "1e-3": 0.999,
	} {
		if p, err := ParseProbability(in); err != nil || p.Q() != q {
			t.Errorf("%q: q = %v, %v; want %v", in, p.Q(), err, q)
		}
	}
	for _, in := range []string{"", "nan", "1.2", "-0.2", "101%", "inf", "x", "0.9s", "-1 nines", "4 nines%"} {
		if p, err := ParseProbability(in); err == nil || !strings.Contains(err.Error(), `"`+in+`"`) {
			t.Errorf("%q: got %v, %v", in, p, err)
		}
	}
}

func TestProbabilityReadsBackFromItsString(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := rapid.Float64Range(0, 1).Draw(t, "x")
		for _, p := range []Probability{Works(x), Fails(x / 2)} {
			if got, err := ParseProbability(p.String()); err != nil || got != p {
				t.Fatalf("%#v as %q read back as %#v, %v", p, p, got, err)
			}
		}
	})
}

func TestCandidatesAndFixedEdgesInTheCost(t *testing.T) {
	n := square()
	if n.Cost() != 1 || n.Design()[3] || n.Graph().Nodes().Len() != 3 {
		t.Errorf("cost %v, design %v", n.Cost(), n.Design())
	}
	n.Nodes[3].Chosen = true
	if parts := topo.ConnectedComponents(n.Graph()); n.Cost() != 109 || len(parts) != 1 {
		t.Errorf("cost %v in %d parts", n.Cost(), len(parts))
	}
	if other := n.WithDesign(Design{false, true, true}); other.Cost() != 104 || n.Cost() != 109 {
		t.Errorf("cost %v, and %v for the original", other.Cost(), n.Cost())
	}
}

func TestRequirementAllowsForRoundingOnly(t *testing.T) {
	least := func(p Probability) Requirement { return Requirement{Goal: Cheapest, MinReliability: p} }
	for i, c := range []struct {
		req        Requirement
		cost, r, q float64
		want       bool
	}{
		{least(Works(0.72)), 0, 0.7199999999999999, 0.2800000000000001, true},
		{least(Works(0.72)), 0, 0.71999999, 0.28000001, false},
		{least(Fails(1e-20)), 0, 1, 2e-20, false},
		{least(Fails(1e-12)), 0, 1, 1.00005e-12, false},
		{least(Fails(1e-12)), 0, 1, 1.0000000000001e-12, true},
		{least(Works(0.9999999999989999)), 0, 1, 1.00014e-12, true},
		{least(Works(0.9999999999989999)), 0, 1, 1.0003e-12, false},
		{least(Works(1e-20)), 0, 0, 1, false},
		{least(Works(0)), 0, 0, 1, true},
		{least(Works(1)), 0, 1, 1e-30, false},
		{Requirement{Goal: MostReliable, Budget: 0.3}, 0.30000000000000004, 0, 1, true},
		{Requirement{Goal: MostReliable, Budget: 0.3}, 0.3001, 0, 1, false},
	} {
		if c.req.MetBy(c.cost, c.r, c.q) != c.want {
			t.Errorf("case %d: want %v", i, c.want)
		}
	}
}

func TestNames(t *testing.T) {
	n := square()
	for name, want := range map[string]int{"e4": 3, "E1": 0, "b-a": 0, "new-york-b": 0, "Twin–d": 3} {
		if got, err := n.FindEdge(name); err != nil || got != want {
			t.Errorf("%q: %d, %v", name, got, err)
		}
	}
	for name, want := range map[string]string{"e5": "e1 to e4", "b-c": "e2 and e3", "a-d": "no edge", "b-Twni": `did you mean "Twin"`} {
		if _, err := n.FindEdge(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", name, err)
		}
	}
	if _, err := n.FindNode("Twin"); err == nil || !strings.Contains(err.Error(), `"b" and "c"`) {
		t.Error(err)
	}
}

func TestValidateNamesTheFault(t *testing.T) {
	for want, spoil := range map[string]func(*Network){
		"p = NaN":    func(n *Network) { n.Edges[0].P = Works(math.NaN()) },
		"p = 1.5":    func(n *Network) { n.Edges[0].P = Works(1.5) },
		"cost -1":    func(n *Network) { n.Edges[1].Cost = -1 },
		"e3 joins":   func(n *Network) { n.Edges[2].Target = 4 },
		`id "a"`:     func(n *Network) { n.Nodes[1].ID = "a" },
		"terminal 9": func(n *Network) { n.Terminals = []int{9} },
	} {
		n := square()
		spoil(n)
		if err := n.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestMain(m *testing.M) { seeded.Main(m) }
