package solver_test

import (
	"fmt"
	"path/filepath"
	"testing"
	"time"

	"netrel/model"
	"netrel/networks"
	"netrel/solver"
)

// cogentcoDucts loads Cogentco with failing nodes and 43 ducts. Two of its nodes are the core.
func cogentcoDucts(b *testing.B) (net *model.Network, core []int) {
	file, err := networks.Load(filepath.Join(zooFolder(b), "..", "inputs", "Cogentco-ducts.json"), networks.Options{})
	if err != nil {
		b.Fatal(err)
	}
	core = []int{105, 183}
	for _, v := range core {
		file.Network.Nodes[v].Core = true
	}
	return file.Network, core
}

// toggleInTurn takes one part after another out of service and back, and reports the time of each as a share of a budget.
func toggleInTurn(b *testing.B, net *model.Network, budget time.Duration, unit string, evaluate func() time.Duration) {
	parts, first := net.Parts(), evaluate()
	for i := 0; b.Loop(); i++ {
		part := parts[i/2*7%len(parts)]
		net.SetOff(part, !net.Off(part))
		evaluate()
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(budget), unit+"/toggle")
	b.ReportMetric(float64(first)/float64(budget), unit+"/first")
}

// BenchmarkRiskToggle times a toggle of an edge, a node or a group with every sensitivity, as a share of a 60 Hz frame.
func BenchmarkRiskToggle(b *testing.B) {
	for _, name := range []string{"Cogentco-ducts", "Cogentco-ducts two terminals", "Kdl", "Kdl two terminals"} {
		b.Run(name, func(b *testing.B) {
			net, core := cogentcoDucts(b)
			switch name {
			case "Cogentco-ducts two terminals":
				net.Terminals = core
			case "Kdl":
				net = zooFile(b, "Kdl.gml")
			case "Kdl two terminals":
				net = zooFile(b, "Kdl.gml")
				net.Terminals = []int{0, len(net.Nodes) / 2}
			}
			evaluator := solver.NewEvaluator(solver.EvaluateOptions{Sensitivity: true, EveryPart: true})
			toggleInTurn(b, net, time.Second/60, "frames", func() time.Duration { return timeEvaluation(b, evaluator, net) })
		})
	}
}

// BenchmarkFailingNodes evaluates two corners of a grid in which every node and edge works with 0.9.
func BenchmarkFailingNodes(b *testing.B) {
	for _, name := range []string{"grid:8x8", "grid:10x10"} {
		b.Run(name, func(b *testing.B) {
			net := builtInNetwork(name)
			net.Terminals = []int{0, len(net.Nodes) - 1}
			for v := range net.Nodes {
				net.SetP(model.Part{Kind: model.NodeKind, Index: v}, model.Works(0.9))
			}
			for b.Loop() {
				timeEvaluation(b, solver.NewEvaluator(solver.EvaluateOptions{Method: solver.MethodExact}), net)
			}
		})
	}
}

func timeSites(b *testing.B, evaluator *solver.SitesEvaluator, net *model.Network) time.Duration {
	start := time.Now()
	if result, err := evaluator.Sites(b.Context(), net); err != nil || !result.Exact {
		b.Fatalf("exact is %v, %v", result.Exact, err)
	}
	return time.Since(start)
}

// BenchmarkSitesOfKdl compares all sites with one of them as a two-terminal evaluation, each from nothing.
func BenchmarkSitesOfKdl(b *testing.B) {
	net := zooFile(b, "Kdl.gml")
	net.Nodes[0].Core = true
	var all, one time.Duration
	for i := 0; b.Loop(); i++ {
		all += timeSites(b, solver.NewSitesEvaluator(solver.SitesOptions{}), net)
		net.Terminals = []int{0, 1 + i*97%(len(net.Nodes)-1)}
		one += timeEvaluation(b, solver.NewEvaluator(solver.EvaluateOptions{}), net)
	}
	b.ReportMetric(all.Seconds()*1e3/float64(b.N), "ms/all")
	b.ReportMetric(float64(all)/float64(one), "×one")
}

// BenchmarkSitesToggle times all sites of Cogentco with ducts after a toggle, as a share of 50 ms.
func BenchmarkSitesToggle(b *testing.B) {
	net, _ := cogentcoDucts(b)
	evaluator := solver.NewSitesEvaluator(solver.SitesOptions{})
	toggleInTurn(b, net, 50*time.Millisecond, "50ms", func() time.Duration { return timeSites(b, evaluator, net) })
}

// BenchmarkSitesScale compares all sites of a long grid with those of one a tenth as long.
func BenchmarkSitesScale(b *testing.B) {
	for _, width := range []int{3, 6} {
		b.Run(fmt.Sprint("width ", width), func(b *testing.B) {
			short, long := builtInNetwork(fmt.Sprintf("grid:%dx100", width)), builtInNetwork(fmt.Sprintf("grid:%dx1000", width))
			short.Nodes[0].Core, long.Nodes[0].Core = true, true
			var few, many time.Duration
			for b.Loop() {
				few += timeSites(b, solver.NewSitesEvaluator(solver.SitesOptions{}), short)
				many += timeSites(b, solver.NewSitesEvaluator(solver.SitesOptions{}), long)
			}
			b.ReportMetric(float64(many)/float64(few), "×time-for-10×sites")
		})
	}
}

// BenchmarkPolynomial counts the connecting sets of a dense network, a grid and two backbones.
func BenchmarkPolynomial(b *testing.B) {
	for _, name := range []string{"complete:12", "grid:8x8", "Cogentco.gml", "Cogentco.gml two terminals", "Kdl.gml"} {
		b.Run(name, func(b *testing.B) {
			var net *model.Network
			switch name {
			case "Cogentco.gml", "Kdl.gml":
				net = zooFile(b, name)
			case "Cogentco.gml two terminals":
				net = zooFile(b, "Cogentco.gml")
				net.Terminals = []int{105, 183}
			default:
				net = builtInNetwork(name)
			}
			for b.Loop() {
				if _, err := solver.Polynomial(b.Context(), net, solver.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkMaintain takes every part of Cogentco with ducts out in turn.
func BenchmarkMaintain(b *testing.B) {
	net, _ := cogentcoDucts(b)
	for b.Loop() {
		if _, err := solver.Maintain(b.Context(), net, solver.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
