// Package solver answers questions about the reliability of a [model.Network]:
// how likely its terminals are to stay connected when its parts fail at random,
// how available each of its sites is, and which edges to build.
//
// Load a network with package [netrel/networks], or write one as a literal. Its
// current design is the edges that are not off. Edges, nodes and groups are named by their index.
//
// # The measure
//
// The network's [model.Measure] says what R and Q are about. Unless it has one, R is the chance
// that the terminals are connected. With [model.MeasureSites], Q is the mean share of the customers who are
// cut off from the core. Every figure, table, front and design follows it, with these exceptions:
// [Factor], [Paths] and [Polynomial] are always about the terminals, and [Sites] and [Causes] about the sites.
// [Enumerate], and [Optimize] by MethodDynamic or a paper's method, refuse any measure but the terminals.
//
// # One design
//
// [Evaluate] gives the reliability R, the unreliability Q and each edge's
// sensitivity, on a network of any size: exactly where that is in reach, and else
// as an estimate with an interval. [Evaluation.Exact] says which. To evaluate a
// network again and again as it changes, keep an [Evaluator].
//
// [Cuts] lists the design's weak points, and [Suggest] the new edges that would
// help most. [WhatIf] and [JointImportanceOf] take apart the effect of changing some parts.
//
// # Risks
//
// A risk is a node or a [model.Group] that can fail or is out of service. It takes
// all its edges down at once. [Evaluation.SensitivityOf] gives its sensitivity, and
// [Evaluation.Outages] turns repair times into outages a year.
//
// Every function counts the risks, or refuses a network that has any. Those that
// refuse are defined for failing edges only: [Polynomial], [Paths], [Enumerate],
// [Factor] with CEM, and [Optimize] by MethodJan, MethodGAKBS or MethodSGA.
//
// # Sites and maintenance
//
// [Sites] gives for every node the chance that it is up and reaches a node of the
// core; see [model.Node.Core]. [Causes] ranks the parts behind one site's downtime,
// and [SuggestEdges] the edges that would help one site, or all customers.
//
// [Maintain] takes each part out of service in turn, and says who is then cut off and
// what becomes a single point of failure. [MaintainTogether] takes out several at once.
//
// # Choosing a design
//
// [Optimize] finds the cheapest design that is reliable enough, the most reliable
// within a budget, or the cheapest in which every site reaches its target. [Expand]
// chooses among candidate nodes. [Solution.Optimal] says whether the answer is proved.
//
// [Pareto] gives the whole trade between cost and reliability. The front is exact on a small
// network, and on a narrow one of some hundreds of edges, as real backbones are; see [Front.Exact].
//
// For up to about 28 edges, [NewTable] computes every design at once.
//
// # Teaching
//
// [Factor] steps through the factoring of a design, forwards and back. [Paths] lists
// its minimal path sets and cut sets, with the bounds on R that follow from them.
// [Polynomial] counts exactly the sets of k edges that connect the terminals.
// [Enumerate] builds the table by the published procedures, and counts their work.
//
// # Limits and errors
//
// A time limit comes with the context, and the other limits with [Options]. Work
// that is seen not to fit is refused with an error that matches [ErrLimit].
// When the context ends, an estimate or a search returns the best that it has,
// and any other work returns the context's error.
//
// No function changes the network that it is given, so any number of goroutines
// may share one. Structs here may gain fields: write their literals with field names.
package solver

import (
	"context"
	"errors"
	"runtime"

	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

// Options are the limits and the seed of one piece of work. The zero value is ready to use.
type Options struct {
	// Memory is the most that the work may allocate, in bytes. 0 means 2 GiB.
	Memory int64
	// Threads is the most threads that it may use. 0 means one a core.
	Threads int
	// Seed starts every random choice.
	Seed uint64
}

func (o Options) limits() graph.Limits {
	l := graph.Limits{Memory: o.Memory, Threads: o.Threads}
	if l.Memory <= 0 {
		l.Memory = 2 << 30
	}
	if l.Threads <= 0 {
		l.Threads = runtime.GOMAXPROCS(0)
	}
	l.Threads = min(l.Threads, mostThreads)
	return l
}

// mostThreads bounds the memory that methods set aside for each thread.
const mostThreads = 1024

var errNoContext = errors.New("no context was given: pass context.Background() for work without a time limit")

// begin checks the first two arguments of a public function, and returns the network's graph, by its measure.
func begin(ctx context.Context, net *model.Network) (*graph.Graph, error) {
	if ctx == nil {
		return nil, errNoContext
	}
	return measuredGraph(net, graph.Of)
}

// beginBy is like begin, for a question that has a measure of its own.
func beginBy(ctx context.Context, net *model.Network, name model.Measure) (*graph.Graph, error) {
	if ctx == nil {
		return nil, errNoContext
	}
	g, err := graph.Of(net)
	if err != nil {
		return nil, err
	}
	return g, measure.Apply(g, net, name)
}

// measuredGraph returns the graph that build makes of the network, by the network's measure.
func measuredGraph(net *model.Network, build func(*model.Network) (*graph.Graph, error)) (*graph.Graph, error) {
	g, err := build(net)
	if err != nil {
		return nil, err
	}
	return g, measure.Apply(g, net, net.Measured())
}

// presentNodes returns the network's index of each node of its graph, and the graph's numbers of the core nodes.
func presentNodes(net *model.Network) (present, core []int) {
	for v, node := range net.Nodes {
		if !node.Present() {
			continue
		}
		if node.Core {
			core = append(core, len(present))
		}
		present = append(present, v)
	}
	return present, core
}

// ErrLimit matches, with [errors.Is], every refusal of work that does not fit
// the memory or the time. The error's own message says what the work would need.
var ErrLimit = graph.ErrLimit

// A Method names a way to answer a question. Each function says which it
// accepts, and takes the empty Method as its default.
type Method string

// The methods. Each value is the word that the commands' --method takes.
const (
	MethodAuto    Method = "auto"    // the best of the others for the network
	MethodTable   Method = "table"   // look-ups in the table of all designs
	MethodExact   Method = "exact"   // the exact engine; for a best design, branch and bound
	MethodDynamic Method = "dynamic" // dynamic programming over a branch decomposition, for best designs and fronts
	MethodSample  Method = "sample"  // a Monte Carlo estimate
	MethodFast    Method = "fast"    // the table, built edge by edge
	MethodCEM     Method = "cem"     // the table by Koide, Shinmori and Ishii's CEM_k
	MethodSCEM    Method = "scem"    // the table by factoring each design
	MethodBDD     Method = "bdd"     // the table by a decision diagram for each design
	MethodJan     Method = "jan"     // Jan, Hwang and Cheng's branch and bound
	MethodGAKBS   Method = "gakbs"   // Dengiz, Altiparmak and Smith's genetic search
	MethodSGA     Method = "sga"     // their simple genetic search
	MethodForest  Method = "forest"  // Shao and Zhao's forest search, for an expansion
)
