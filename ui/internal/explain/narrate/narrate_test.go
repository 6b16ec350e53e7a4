package narrate

import (
	"fmt"
	"strings"
	"testing"

	"netrel/model"
	"netrel/networks"
	"netrel/solver"
)

func load(t *testing.T, name string) *model.Network {
	if name == "risky" {
		net := load(t, "bridge")
		net.Nodes[0], net.Nodes[2] = net.Nodes[0].WithP(model.Works(0.99)), net.Nodes[2].WithP(model.Works(0.5))
		net.Groups = []model.Group{{Name: "duct", P: model.Works(0.9), Edges: []int{0, 2}}}
		return net
	}
	file, err := networks.Load(name, networks.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return file.Network
}

func TestEveryRuleHasItsSentence(t *testing.T) {
	for _, c := range []struct {
		network string
		options solver.FactorOptions
		want    []string
	}{
		{"bridge", solver.FactorOptions{}, []string{"Split: either e1 (s – a) fails and is deleted (G1)", "Loop: e3 (loop at s+a+b)", "no path joins s to t", "R(G) = q1·R(G1) + p1·R(G2)"}},
		{"bridge", solver.FactorOptions{Reduce: true}, []string{"node a is not a terminal, only a way through, which needs both e3 and e4", "p6 = p3·p4 = 0.9 × 0.9 = 0.81",
			"e6 and e5 join the same", "p7 = 1 − q6·q5 = 1 − 0.19 × 0.1 = 0.981", "only e8 (s – t) is left", "R(G1b) = R(G1c) = 0.8829"}},
		{"triangle", solver.FactorOptions{Reduce: true}, []string{"Series at a terminal: node a needs e1 or e3", "w = 1 − q1·q3 = 1 − 0.1 × 0.2 = 0.98",
			"p4 = p1·p3 / w = 0.9 × 0.8 / 0.98 = 0.734694", "R(G) = w·R(Ga) = 0.98 × 0.946939 = 0.928"}},
		{"complete:4", solver.FactorOptions{CEM: true}, []string{"keeps it for 1 more look-up", "frees the entry", "not in the memo", "both children are the same", "stores it for 2 look-ups"}},
		{"risky", solver.FactorOptions{}, []string{"Split on a node: either node s fails and takes down a terminal", "the terminal s is down", "Split on a group: either group duct fails and takes down e1 and e3"}},
		{"risky", solver.FactorOptions{Reduce: true}, []string{"Dead end: ", "and the node itself", "·p(node b) = "}},
	} {
		n := Narrator{Net: load(t, c.network), Notation: c.options.CEM}
		f, err := solver.Factor(n.Net, c.options)
		var all strings.Builder
		for last := false; err == nil && !last; err = f.Move(t.Context(), solver.MoveForward) {
			step := f.Step()
			last = step.Last
			fmt.Fprintln(&all, n.Sentence(step), n.Working(step))
		}
		for _, want := range c.want {
			if !strings.Contains(all.String(), want) {
				t.Errorf("%s, %+v: error %v, and no step says %q", c.network, c.options, err, want)
			}
		}
	}
}

func TestLongNamesAndVectorsAreCut(t *testing.T) {
	source := strings.Repeat("3", 30) + strings.Repeat("1", 10)
	if name := (Narrator{Net: load(t, "ring:40")}).Shape(solver.Minor{Source: source}).NodeName(0); !strings.HasPrefix(name, "1+2+3+") || !strings.HasSuffix(name, " more") {
		t.Errorf("31 merged nodes are named %q", name)
	}
	for source, want := range map[string]string{source: "[…33331…]", "211111111": "[211111…]", "333333321": "[…333321]", "211": "[211]"} {
		if got := Vector(source, 7); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
}
