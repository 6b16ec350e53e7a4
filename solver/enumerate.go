package solver

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"netrel/internal/setting"
	"netrel/model"
	"netrel/solver/internal/measure"
	"netrel/solver/internal/papers/koide/enumerate"
)

// EnumerateOptions choose the procedure of [Enumerate].
type EnumerateOptions struct {
	Options
	// Method is MethodCEM (the default), MethodSCEM or MethodBDD.
	Method Method
	// K is the cut-off of CEM_k: minors of at most K edges are factored, not looked up. 0 means 1.
	K int
	// Progress, if it is set, is told from time to time the share of the work done.
	Progress func(done float64)
}

// Work holds Koide, Shinmori and Ishii's counters of an enumeration.
type Work struct {
	// Relnet counts the networks met: designs, minors that are factored, and minors that are looked up.
	Relnet int64
	// Memnet counts the networks that were memorized, and MaxM the most that were held at once.
	Memnet, MaxM int64
}

// Enumerate builds the same table as [NewTable] by the procedures of Koide,
// Shinmori and Ishii (2002), as they wrote them, on one thread. It is for
// teaching and comparison: NewTable is far faster. For MethodBDD the counters are 0.
// These procedures know only edges that fail, and terminals, so a network with risks or another measure is refused.
//
// Work that cannot fit the memory or the context's deadline is refused before it starts; see [ErrLimit].
func Enumerate(ctx context.Context, net *model.Network, options EnumerateOptions) (*Table, Work, error) {
	g, err := begin(ctx, net)
	if err != nil {
		return nil, Work{}, err
	}
	method := string(cmp.Or(options.Method, MethodCEM))
	if err := measure.NeedsTerminals(g, method, setting.Method("fast")); err != nil {
		return nil, Work{}, err
	}
	if options.K < 0 {
		return nil, Work{}, fmt.Errorf("the cut-off k is %d: give a number of edges, from 1 up", options.K)
	}
	how := enumerate.Procedure{K: max(options.K, 1)}
	switch options.Method {
	case "", MethodCEM:
	case MethodSCEM:
		how.K = math.MaxInt
	case MethodBDD:
		how.BDD = true
	default:
		return nil, Work{}, fmt.Errorf("%q is no method of enumeration: use cem, scem or bdd", options.Method)
	}
	q, counters, err := enumerate.Run(ctx, g, how, options.limits(), options.Progress)
	if err != nil {
		return nil, Work{}, err
	}
	return tableFrom(g, q), Work(counters), nil
}
