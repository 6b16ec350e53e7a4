package solver_test

import (
	"fmt"
	"strings"
	"testing"

	"netrel/model"
	"netrel/solver"
)

func TestPolynomialCountsTheEdgesThatAreOn(t *testing.T) {
	net := builtInNetwork("complete:4")
	if got, err := solver.Polynomial(t.Context(), net, solver.Options{}); err != nil || fmt.Sprint(got) != "[0 0 0 16 15 6 1]" {
		t.Errorf("got %v, %v", got, err)
	}
	net.Edges[0].Off, net.Edges[1].P = true, model.Works(0)
	if got, err := solver.Polynomial(t.Context(), net, solver.Options{}); err != nil || fmt.Sprint(got) != "[0 0 0 8 5 1]" {
		t.Errorf("without an edge: got %v, %v", got, err)
	}
}

func TestPolynomialRefusesRisks(t *testing.T) {
	net := builtInNetwork("complete:4")
	net.SetP(model.Part{Kind: model.NodeKind, Index: 2}, model.Works(0.9))
	if _, err := solver.Polynomial(t.Context(), net, solver.Options{}); err == nil || !strings.Contains(err.Error(), `node "3" can fail`) {
		t.Errorf("got %v", err)
	}
}
