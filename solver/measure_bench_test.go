package solver_test

import (
	"context"
	"fmt"
	"slices"
	"testing"
	"time"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/networks"
	"netrel/solver"
)

// cogentcoUpgrade returns the built Cogentco by its sites, with the first so many of its candidates.
func cogentcoUpgrade(b *testing.B, candidates int) *model.Network {
	net := loadForFront(b, sharedPath(b, "inputs", "Cogentco-upgrade.json"), networks.Options{})
	net.Nodes[183].Core, net.Nodes[105].Core, net.Measure = true, true, model.MeasureSites
	built := slices.IndexFunc(net.Edges, func(e model.Edge) bool { return !e.Fixed })
	topology.KeepEdges(net, func(e int) bool { return e < built+candidates })
	return net
}

// BenchmarkSitesFront proves the front and one budget, and sets each against an evaluation of every design in turn.
func BenchmarkSitesFront(b *testing.B) {
	for _, candidates := range []int{14, 20, 26} {
		b.Run(fmt.Sprint(candidates), func(b *testing.B) {
			net := cogentcoUpgrade(b, candidates)
			var ofFront, ofBudget, ofToggle time.Duration
			for b.Loop() {
				front, took := timeFront(b, net, time.Minute)
				start := time.Now()
				budget := model.Requirement{Goal: model.MostReliable, Budget: 1000}
				best, err := solver.Optimize(b.Context(), net, budget, solver.OptimizeOptions{})
				if err != nil || !front.Exact || !best.Optimal {
					b.Fatalf("not proved: %q, %v", front.Doubt, err)
				}
				ofFront, ofBudget = ofFront+took, ofBudget+time.Since(start)
				ofToggle += timeToggle(b, net)
			}
			b.ReportMetric(ofFront.Seconds()/float64(b.N), "s/front")
			b.ReportMetric(ofBudget.Seconds()/float64(b.N), "s/budget")
			b.ReportMetric(float64(ofToggle<<candidates)/float64(ofFront), "×faster-than-each-design")
		})
	}
}

// timeToggle returns the time of one evaluation by a plan that is there.
func timeToggle(b *testing.B, net *model.Network) time.Duration {
	const repeats = 20
	evaluator := solver.NewEvaluator(solver.EvaluateOptions{})
	var start time.Time
	for i := range 1 + repeats {
		if _, err := evaluator.Evaluate(context.Background(), net); err != nil {
			b.Fatal(err)
		}
		if i == 0 {
			start = time.Now()
		}
	}
	return time.Since(start) / repeats
}

// BenchmarkSitesApproximateFront sets the front of 100 candidates after 2 s against that after a minute.
func BenchmarkSitesApproximateFront(b *testing.B) {
	net := cogentcoUpgrade(b, 100)
	for b.Loop() {
		early, _ := timeFront(b, net, 2*time.Second)
		late, _ := timeFront(b, net, time.Minute)
		var sum, worst float64
		for _, point := range late.Points {
			within := slices.IndexFunc(early.Points, func(p solver.Point) bool { return p.Cost > point.Cost })
			if within < 0 {
				within = len(early.Points)
			}
			excess := early.Points[within-1].Unreliability/point.Unreliability - 1
			sum, worst = sum+excess, max(worst, excess)
		}
		b.ReportMetric(float64(len(early.Points)), "points-at-2s")
		b.ReportMetric(float64(len(late.Points)), "points-at-end")
		b.ReportMetric(100*sum/float64(len(late.Points)), "%-mean-excess-Q")
		b.ReportMetric(100*worst, "%-worst-excess-Q")
	}
}

// BenchmarkSitesTable sets the table of all designs by the sites against that by the terminals.
func BenchmarkSitesTable(b *testing.B) {
	net := builtInNetwork("harary:9,24")
	net.Nodes[0].Core = true
	table, err := solver.NewTable(b.Context(), topology.Measuring(net, model.MeasureSites), solver.TableOptions{})
	if err != nil {
		b.Fatal(err)
	}
	took := map[model.Measure]time.Duration{}
	for b.Loop() {
		for _, measure := range []model.Measure{model.MeasureTerminals, model.MeasureSites} {
			start := time.Now()
			if err := table.Update(b.Context(), topology.Measuring(net, measure)); err != nil {
				b.Fatal(err)
			}
			took[measure] += time.Since(start)
		}
	}
	b.ReportMetric(float64(took[model.MeasureSites])/float64(took[model.MeasureTerminals]), "×terminals")
}
