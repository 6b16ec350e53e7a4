package solver

import (
	"cmp"
	"context"
	"slices"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/model"
	"netrel/solver/internal/compute/minimal"
	"netrel/solver/internal/graph"
)

// PathsOptions bound the work of [Paths].
type PathsOptions struct {
	Options
	// MaxSets is the most minimal paths that are listed, and the most minimal cuts. 0 means 10,000.
	MaxSets int
}

// MinimalSets are all the minimal path sets of a design, or all its minimal cut sets.
type MinimalSets struct {
	// Capped says that there are more than PathsOptions.MaxSets. The other fields are then empty.
	Capped bool
	// Sets holds the edges of each, in rising order, with the smallest sets first.
	Sets [][]int
	// Bound is Esary and Proschan's bound on R: the upper one from paths, and the lower one from cuts.
	Bound model.Probability
}

// Paths lists the minimal path sets and the minimal cut sets of the current design. A path set connects the
// terminals, and the failure of a cut set parts them; either is minimal if it needs every one of its edges.
// With all nodes as terminals, the minimal path sets are the spanning trees.
//
// The sets hold only edges, so a network with risks is refused; [Cuts] takes one.
func Paths(ctx context.Context, net *model.Network, options PathsOptions) (paths, cuts MinimalSets, err error) {
	whole, err := beginBy(ctx, net, model.MeasureTerminals)
	if err != nil {
		return paths, cuts, err
	}
	if len(whole.Risks) > 0 {
		return paths, cuts, setting.Errorf("minimal paths and cuts are sets of edges, and here nodes or groups fail too, "+
			"so their bounds would not hold: evaluate the network for its exact R, or %v", errMakePerfect)
	}
	if options.MaxSets <= 0 {
		options.MaxSets = 10_000
	}
	g := whole.Subgraph(func(e int) bool { return whole.Edges[e].On })
	list := func(search setSearch, bound func(*graph.Graph, [][]int) (r, q float64)) (MinimalSets, error) {
		sets, err := collectSets(ctx, g, search, options)
		if err != nil || len(sets) > options.MaxSets {
			return MinimalSets{Capped: err == nil}, err
		}
		r, q := bound(g, sets)
		for _, set := range sets {
			for i, e := range set {
				set[i] = whole.Edges[g.Edges[e].Index].Index
			}
		}
		return MinimalSets{Sets: sets, Bound: probabilityOf(r, q)}, nil
	}
	if paths, err = list(minimal.Paths, minimal.UpperBound); err == nil {
		cuts, err = list(minimal.Cuts, minimal.LowerBound)
	}
	return paths, cuts, err
}

type setSearch func(context.Context, *graph.Graph, func(edges []int) bool) error

// collectSets runs a search until it ends or has found one set more than the cap, and sorts the sets.
func collectSets(ctx context.Context, g *graph.Graph, search setSearch, options PathsOptions) ([][]int, error) {
	var sets [][]int
	bytes, limit := int64(0), options.limits().Memory
	err := search(ctx, g, func(edges []int) bool {
		sets, bytes = append(sets, edges), bytes+int64(8*cap(edges)+48)
		return len(sets) <= options.MaxSets && bytes <= limit
	})
	if bytes > limit {
		return nil, graph.Refuse("the first %s fill the %s of memory allowed: raise %v, or lower %v",
			text.Plural(len(sets), "minimal set"), text.Bytes(float64(limit)), setting.Memory, setting.Option("MaxSets"))
	}
	slices.SortFunc(sets, func(a, b []int) int { return cmp.Or(len(a)-len(b), slices.Compare(a, b)) })
	return sets, err
}
