//go:build unix

package solver_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// A process is one finished run of a program. Its peak memory is in the system's
// own unit, and on Linux is never below the benchmark's, so run that by itself.
type process struct {
	stdout, stderr []byte
	wall, cpu      time.Duration
	peak           float64
}

func runProcess(b *testing.B, program string, args ...string) process {
	var stderr bytes.Buffer
	command, start := exec.CommandContext(b.Context(), program, args...), time.Now()
	command.Stderr = &stderr
	stdout, err := command.Output()
	if err != nil {
		b.Fatalf("%s: %v\n%s", program, err, &stderr)
	}
	state := command.ProcessState
	return process{stdout, stderr.Bytes(), time.Since(start), state.UserTime() + state.SystemTime(), float64(state.SysUsage().(*syscall.Rusage).Maxrss)}
}

// BenchmarkPeer runs netrel beside junkawahara/reliability_tdzdd, whose program
// $NETREL_PEER names, and compares the whole processes. The peer gets the edges
// in lexicographic order, which sweeps a grid row by row. With failing nodes it
// gets -vertex and a file of their p, which it would otherwise take to be 0.5.
func BenchmarkPeer(b *testing.B) {
	peer := os.Getenv("NETREL_PEER")
	if peer == "" {
		b.Skip("set NETREL_PEER to the program built from junkawahara/reliability_tdzdd")
	}
	netrel := filepath.Join(b.TempDir(), "netrel")
	runProcess(b, "go", "build", "-o", netrel, "netrel")
	for _, c := range []struct{ name, network, terminals, nodeP string }{
		{"grid:12x12", "grid:12x12", "", ""},
		{"grid:10x10 1,100", "grid:10x10", "1,100", ""},
		{"complete:14", "complete:14", "", ""},
		{"failing nodes grid:8x8 1,64", "grid:8x8", "1,64", "0.9"},
	} {
		b.Run(c.name, func(b *testing.B) {
			args := []string{"eval", c.network, "--method", "exact", "--json"}
			if c.terminals != "" {
				args = append(args, "--terminals", c.terminals)
			}
			files := writePeerInput(b, c.network, c.terminals)
			if c.nodeP != "" {
				args = append(args, "--node-p", c.nodeP)
				files = append([]string{"-vertex", "--vertexfile=" + writePeerNodes(b, c.network, c.nodeP)}, files...)
			}
			var ours, theirs process
			for b.Loop() {
				ours, theirs = runProcess(b, netrel, args...), runProcess(b, peer, files...)
			}
			checkPeerAgrees(b, ours, theirs)
			b.ReportMetric(ours.wall.Seconds(), "s/netrel")
			b.ReportMetric(theirs.wall.Seconds(), "s/peer")
			b.ReportMetric(float64(theirs.wall)/float64(ours.wall), "×faster")
			b.ReportMetric(float64(theirs.cpu)/float64(ours.cpu), "×less-CPU")
			b.ReportMetric(ours.peak/theirs.peak, "share-of-memory")
		})
	}
}

// writePeerInput returns the paths of a file of edges and a file of terminals.
func writePeerInput(b *testing.B, network, terminals string) []string {
	net := builtInNetwork(network)
	var edges, all []byte
	for _, e := range net.Edges {
		edges = fmt.Appendln(edges, net.Nodes[e.Source].ID, net.Nodes[e.Target].ID, e.P)
	}
	for _, node := range net.Nodes {
		all = fmt.Appendf(all, "%s ", node.ID)
	}
	if terminals != "" {
		all = []byte(strings.ReplaceAll(terminals, ",", " "))
	}
	folder := b.TempDir()
	paths := []string{filepath.Join(folder, "edges"), filepath.Join(folder, "terminals")}
	if err := errors.Join(os.WriteFile(paths[0], edges, 0o600), os.WriteFile(paths[1], append(all, '\n'), 0o600)); err != nil {
		b.Fatal(err)
	}
	return paths
}

// writePeerNodes returns the path of a file that gives every node the same p.
func writePeerNodes(b *testing.B, network, p string) string {
	var nodes []byte
	for _, node := range builtInNetwork(network).Nodes {
		nodes = fmt.Appendln(nodes, node.ID, p)
	}
	path := filepath.Join(b.TempDir(), "nodes")
	if err := os.WriteFile(path, nodes, 0o600); err != nil {
		b.Fatal(err)
	}
	return path
}

// checkPeerAgrees compares the peer's last answer. With -vertex, an earlier one is for the edges alone.
func checkPeerAgrees(b *testing.B, ours, theirs process) {
	var answer struct{ Reliability float64 }
	matches := regexp.MustCompile(`prob = (\S+)`).FindAllSubmatch(theirs.stderr, -1)
	if err := json.Unmarshal(ours.stdout, &answer); err != nil || matches == nil {
		b.Fatalf("an answer is missing: %v\n%s", err, theirs.stderr)
	}
	last := string(matches[len(matches)-1][1])
	if r, err := strconv.ParseFloat(last, 64); err != nil || math.Abs(r-answer.Reliability) > 1e-9 {
		b.Fatalf("netrel gives %v and the peer %s", answer.Reliability, last)
	}
}
