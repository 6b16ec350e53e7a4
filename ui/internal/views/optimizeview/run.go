package optimizeview

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"sync"
	"time"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/explain/goal"
)

// A state is how a run stands.
type state int

const (
	running state = iota
	stopping
	stopped
	timedOut
	finished
)

// A run is one search, with the network as it was when it began.
type run struct {
	number int
	net    *model.Network
	layout layout.Layout
	req    model.Requirement
	method solver.Method
	seed   uint64
	// caveat names the assumed values that the run rests on. It is empty if there are none.
	caveat canvas.Span

	report
	state state
	err   error
	// stale says that the open network now poses another problem, and reshaped that it has other nodes or edges.
	stale, reshaped bool
	// otherMeasure says that the run's R is not that of the open network.
	otherMeasure bool
	// current says that the open network has the run's design.
	current bool
}

// A report is what a search has said so far.
type report struct {
	best    solver.Solution
	elapsed time.Duration
	trace   []mark
}

// A mark is the best design and the bound at one moment. Both are
// costs, or for a budget nines, and NaN while there is none.
type mark struct {
	at          time.Duration
	best, bound float64
}

const (
	// refresh is how often a running search is shown anew.
	refresh = 100 * time.Millisecond
	// mostNines stands for Q = 0 in a plot.
	mostNines = 30
)

func nines(q float64) float64 { return min(text.CountNines(1-q, q), mostNines) }

// take adds a solution to the report.
func (r *report) take(req model.Requirement, s solver.Solution, at time.Duration) {
	m := mark{at, s.Cost, s.Bound}
	if req.Goal == model.MostReliable {
		m.best, m.bound = nines(s.Unreliability), nines(1-s.Bound)
	}
	switch {
	case s.Optimal:
		m.bound = m.best
	case !goal.Bounded(req, s):
		m.bound = math.NaN()
	}
	if s.Network == nil {
		m.best = math.NaN()
	}
	r.best, r.elapsed = s, at
	// Marks too close to tell apart on a logarithmic axis become one, so that a long run has a short trace.
	if n := len(r.trace); n >= 2 && at-r.trace[n-2].at < at/100 {
		r.trace = r.trace[:n-1]
	}
	r.trace = append(r.trace, m)
}

// A recorder takes a search's solutions on its goroutines, and hands out copies of the report.
type recorder struct {
	req   model.Requirement
	start time.Time
	mu    sync.Mutex
	report
}

func (r *recorder) record(s solver.Solution) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.take(r.req, s, time.Since(r.start))
}

func (r *recorder) snapshot() report {
	r.mu.Lock()
	defer r.mu.Unlock()
	return report{r.best, time.Since(r.start), slices.Clone(r.trace)}
}

// search is the run's background work. It changes the run only through post, and calls done there at the end.
func (r *run) search(ctx context.Context, post work.Post, limits solver.Options, done func()) {
	rec := &recorder{req: r.req, start: time.Now()}
	ended := make(chan struct{})
	var ticker sync.WaitGroup
	ticker.Go(func() {
		for {
			select {
			case <-ended:
				return
			case <-time.After(refresh):
				latest := rec.snapshot()
				post(func() { r.report = latest })
			}
		}
	})
	stopTicker := sync.OnceFunc(func() {
		close(ended)
		ticker.Wait()
	})
	defer stopTicker()

	var search goal.Search = solver.Optimize
	if r.method == solver.MethodForest {
		search = solver.Expand
	}
	limits.Seed = r.seed
	best, err := search(ctx, r.net, r.req, solver.OptimizeOptions{Options: limits, Method: r.method, Progress: rec.record})
	end := finished
	switch {
	case best.Optimal || err != nil && !errors.Is(err, ctx.Err()):
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		end, err = timedOut, nil
	case ctx.Err() != nil:
		end, err = stopped, nil
	}
	stopTicker()
	rec.record(best)
	last := rec.snapshot()
	post(func() {
		r.report, r.state, r.err = last, end, work.Explain(err)
		done()
	})
}

func (r *run) active() bool { return r.state == running || r.state == stopping }

func (r *run) infeasible() bool {
	_, is := errors.AsType[*solver.InfeasibleError](r.err)
	return is
}

// follow notes how the run stands to the open network. Switching edges, moving
// and renaming nodes, and adopting the run's own expansion leave its problem as it was.
func (r *run) follow(net *model.Network) {
	r.reshaped = len(net.Nodes) != len(r.net.Nodes) ||
		!slices.EqualFunc(net.Edges, r.net.Edges, func(a, b model.Edge) bool { return a.Source == b.Source && a.Target == b.Target })
	adopted := r.best.Network != nil && sameProblem(net, r.best.Network)
	r.current = adopted && slices.Equal(net.Design(), r.best.Network.Design())
	r.stale = !adopted && !sameProblem(net, r.net)
	r.otherMeasure = r.stale && !topology.SameMeasure(net, r.net)
}

// sameProblem reports whether two networks differ in no more than the design, and the names and places of nodes.
func sameProblem(a, b *model.Network) bool {
	sameNode := func(x, y model.Node) bool {
		x.Label, x.X, x.Y, x.Placed, x.Drawn = y.Label, y.X, y.Y, y.Placed, y.Drawn
		return x == y
	}
	sameEdge := func(x, y model.Edge) bool {
		x.Off = y.Off
		return x == y
	}
	sameGroups := len(a.Groups)+len(b.Groups) == 0 || reflect.DeepEqual(a.Groups, b.Groups)
	return topology.SameMeasure(a, b) && sameGroups &&
		slices.EqualFunc(a.Nodes, b.Nodes, sameNode) && slices.EqualFunc(a.Edges, b.Edges, sameEdge)
}

// choosable returns the edges whose values shape the run's answer: all that a design may hold.
func (r *run) choosable() (edges []int) {
	for e := range r.net.Edges {
		if r.net.Usable(e) || r.method == solver.MethodForest {
			edges = append(edges, e)
		}
	}
	return edges
}

func (r *run) restsOnGuesses() bool { return r.caveat.Text != "" }
