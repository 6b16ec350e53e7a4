package targets

import (
	"math"
	"slices"
	"testing"

	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/search/problem"
)

// Package branch holds the whole search to brute force.
func TestASitesLimitCountsEachFatalRiskOnce(t *testing.T) {
	g := oracle.Complete(4, 0.1)
	for _, nodes := range [][]int{{0, 1, 2}, {2}, {0}, {0, 3}} {
		g.Risks = append(g.Risks, graph.Risk{P: 0.9, Q: 0.1, Nodes: nodes, Edges: []int{0, 1, 2, 3, 4, 5}})
	}
	g = oracle.BySites(oracle.Between(g, 0, 1))
	goal := NewGoal(problem.Problem{Graph: g, Targets: slices.Repeat([]model.Probability{model.Works(0.5)}, 4)})
	for site := 1; site <= 2; site++ {
		if want := -math.Log(0.5 / 0.81); !oracle.Close(goal.SiteLimits[site], want) {
			t.Errorf("site %d has the limit %v; want %v", site, goal.SiteLimits[site], want)
		}
	}
}
