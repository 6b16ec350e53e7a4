package report

import (
	"strings"
	"testing"

	"netrel/model"
	"netrel/networks"
	"netrel/solver"
)

func triangle(t *testing.T) *model.Network {
	t.Helper()
	file, err := networks.Load("triangle", networks.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return file.Network
}

func TestOnlyAnApproximatePlotIsCalledSo(t *testing.T) {
	net := triangle(t)
	front, err := solver.Pareto(t.Context(), net, solver.ParetoOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for _, exact := range []bool{true, false} {
		front.Exact = exact
		r := &report{now: &study{Input: Input{Net: net}}, front: front}
		plot := r.paretoPlot()
		if plot.Picture == "" || strings.Contains(plot.Text, "approximate") == exact {
			t.Errorf("exact is %v, and the plot says %q", exact, plot.Text)
		}
	}
}
