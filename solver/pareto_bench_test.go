//go:build unix

package solver_test

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/networks"
	"netrel/solver"
)

func sharedPath(b *testing.B, parts ...string) string {
	shared := os.Getenv("NETREL_SHARED")
	if shared == "" {
		b.Skip("NETREL_SHARED is not set")
	}
	return filepath.Join(shared, filepath.Join(parts...))
}

func loadForFront(b *testing.B, path string, options networks.Options) *model.Network {
	file, err := networks.Load(path, options)
	if err != nil {
		b.Fatal(err)
	}
	return file.Network
}

func timeFront(b *testing.B, net *model.Network, limit time.Duration) (solver.Front, time.Duration) {
	ctx, cancel := context.WithTimeout(b.Context(), limit)
	defer cancel()
	start := time.Now()
	front, err := solver.Pareto(ctx, net, solver.ParetoOptions{})
	if err != nil {
		b.Fatal(err)
	}
	return front, time.Since(start)
}

// BenchmarkFrontBesideTrial runs the one-thread C++ trial of the method that $NETREL_FRONT_TRIAL names. It compares
// Pareto with the time that the trial reports for itself, and the whole command with the trial's whole process.
func BenchmarkFrontBesideTrial(b *testing.B) {
	trial, inputs := os.Getenv("NETREL_FRONT_TRIAL"), sharedPath(b, "inputs")
	if trial == "" {
		b.Skip("NETREL_FRONT_TRIAL is not set")
	}
	netrel := filepath.Join(b.TempDir(), "netrel")
	runProcess(b, "go", "build", "-o", netrel, "netrel")
	for _, name := range []string{"Geant2012", "Bellcanada", "Dfn", "Colt", "Cogentco", "Bellcanada-upgrade", "Cogentco-upgrade"} {
		b.Run(name, func(b *testing.B) {
			path := filepath.Join(inputs, name+".json")
			net := loadForFront(b, path, networks.Options{})
			input := writeTrialInput(b, net)
			var ours, theirs, ourProcess, theirProcess, ourCPU, theirCPU float64
			for b.Loop() {
				front, took := timeFront(b, net, time.Minute)
				command, peer := runProcess(b, netrel, "pareto", path, "--json"), runProcess(b, trial, input, "front")
				var answer struct {
					Points  int `json:"front_points"`
					Seconds float64
				}
				// The trial leaves out the point at R = 0.
				working := len(slices.DeleteFunc(front.Points, func(p solver.Point) bool { return p.Reliability == 0 }))
				if err := json.Unmarshal(peer.stdout, &answer); err != nil || !front.Exact || working != answer.Points {
					b.Fatalf("%d points (%s), and the trial has %d (%v)", working, front.Doubt, answer.Points, err)
				}
				ours, ourProcess, ourCPU = ours+took.Seconds(), ourProcess+command.wall.Seconds(), ourCPU+command.cpu.Seconds()
				theirs, theirProcess, theirCPU = theirs+answer.Seconds, theirProcess+peer.wall.Seconds(), theirCPU+peer.cpu.Seconds()
			}
			b.ReportMetric(ours/float64(b.N), "s/front")
			b.ReportMetric(ourProcess/float64(b.N), "s/command")
			b.ReportMetric(theirProcess/float64(b.N), "s/trial")
			b.ReportMetric(theirs/ours, "×faster")
			b.ReportMetric(theirProcess/ourProcess, "×faster-command")
			b.ReportMetric(theirCPU/ourCPU, "×less-CPU-command")
		})
	}
}

// writeTrialInput returns the path of a file with a line "u v cost p" for each edge. A fixed edge costs 0.
func writeTrialInput(b *testing.B, net *model.Network) string {
	lines := fmt.Appendln(nil, len(net.Nodes), len(net.Edges))
	for _, e := range net.Edges {
		if e.Fixed {
			e.Cost = 0
		}
		lines = fmt.Appendf(lines, "%d %d %.0f %s\n", e.Source, e.Target, e.Cost, e.P)
	}
	path := filepath.Join(b.TempDir(), "edges")
	if err := os.WriteFile(path, lines, 0o600); err != nil {
		b.Fatal(err)
	}
	return path
}

// BenchmarkDesignKdl proves one target on 899 edges, as a whole command.
func BenchmarkDesignKdl(b *testing.B) {
	path, netrel := sharedPath(b, "inputs", "Kdl.json"), filepath.Join(b.TempDir(), "netrel")
	runProcess(b, "go", "build", "-o", netrel, "netrel")
	var run process
	for b.Loop() {
		run = runProcess(b, netrel, "design", path, "--min-reliability", "0.9889", "--json")
	}
	var answer struct{ Optimal bool }
	if err := json.Unmarshal(run.stdout, &answer); err != nil || !answer.Optimal {
		b.Fatalf("not proved (%v)", err)
	}
	b.ReportMetric(run.cpu.Seconds(), "s-CPU")
	if runtime.GOOS == "linux" {
		b.ReportMetric(run.peak/1024, "MiB")
	}
}

// BenchmarkFrontWithDucts has failing nodes and 27 ducts, between all nodes and between two far apart.
func BenchmarkFrontWithDucts(b *testing.B) {
	for name, terminals := range map[string][]int{"all": nil, "two": {0, 30}} {
		b.Run(name, func(b *testing.B) {
			net := loadForFront(b, sharedPath(b, "inputs", "Geant2012-ducts.json"), networks.Options{})
			net.Terminals = terminals
			for b.Loop() {
				front, _ := timeFront(b, net, time.Minute)
				if !front.Exact {
					b.Fatal(front.Doubt)
				}
				b.ReportMetric(float64(len(front.Points)), "points")
			}
		})
	}
}

// BenchmarkZooFronts counts the networks of the Topology Zoo whose largest component has an exact
// front in 10 s, with every edge optional and p from its length, or 0.99 where it has none.
func BenchmarkZooFronts(b *testing.B) {
	paths, _ := filepath.Glob(sharedPath(b, "zoo", "*.gml"))
	lengths, p := networks.UsualLengthModel(), model.Works(0.99)
	for b.Loop() {
		var missed []string
		for _, path := range paths {
			net := loadForFront(b, path, networks.Options{Length: &lengths, DefaultP: &p})
			topology.KeepNodes(net, topology.LargestComponent(net))
			if front, _ := timeFront(b, net, 10*time.Second); !front.Exact {
				missed = append(missed, strings.TrimSuffix(filepath.Base(path), ".gml"))
			}
		}
		b.Logf("not exact: %v", missed)
		b.ReportMetric(float64(len(paths)-len(missed)), "exact")
		b.ReportMetric(float64(len(paths)), "networks")
	}
}
