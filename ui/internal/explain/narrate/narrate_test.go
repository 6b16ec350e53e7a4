package narrate

import (
	"strings"
	"testing"

	"netrel/model"
	"netrel/networks"
	"netrel/solver"
)

func load(t *testing.T, name string) *model.Network {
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
		{"bridge", solver.FactorOptions{}, []string{"Split: either e1 (s – a) fails (q = 0.1)", "Loop: e3 (loop at s+a+b)", "no path joins s to t", "R = R(G − e3)"}},
		{"bridge", solver.FactorOptions{Reduce: true}, []string{"through a needs both e3 and e4", "p = 1 − 0.19 × 0.1 = 0.981"}},
		{"triangle", solver.FactorOptions{Reduce: true}, []string{"Series: a needs e1 or e3", "R = (1 − q·q′)·R(G′) = 0.98 × 0.946939 = 0.928"}},
		{"complete:4", solver.FactorOptions{CEM: true}, []string{"keeps it for 1 more look-up", "frees the entry", "not in the memo", "both children are the same", "stores it for 2 look-ups"}},
	} {
		net := load(t, c.network)
		f, err := solver.Factor(net, c.options)
		var all strings.Builder
		for last := false; err == nil && !last; err = f.Move(t.Context(), solver.MoveForward) {
			step := f.Step()
			last = step.Last
			all.WriteString(Sentence(net, step) + "\n")
			if len(step.Children) > 0 {
				symbols, numbers := Formula(step.Minor, step.Children)
				all.WriteString(symbols + " = " + numbers + "\n")
			}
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
	if name := ShapeOf(load(t, "ring:40"), source).NodeName(0); !strings.HasPrefix(name, "1+2+3+") || !strings.HasSuffix(name, " more") {
		t.Errorf("31 merged nodes are named %q", name)
	}
	for source, want := range map[string]string{source: "[…33331…]", "211111111": "[211111…]", "333333321": "[…333321]", "211": "[211]"} {
		if got := Vector(source, 7); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
}
