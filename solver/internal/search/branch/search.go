package branch

import (
	"context"
	"math"
	"slices"
	"sort"

	"netrel/internal/parallel"
	"netrel/model"
	"netrel/solver/internal/search/local"
	"netrel/solver/internal/search/problem"
	"netrel/solver/internal/search/relax"
	"netrel/solver/internal/search/targets"
)

const (
	// batch is the most nodes that a round takes up, and maxWorkers the most goroutines that it uses.
	batch      = 32
	maxWorkers = 16
	// memoryShares is the number of parts of the memory of which a worker may use one for each purpose.
	memoryShares = 6 * maxWorkers
	// A task's quota of work grows from round to round, so that easy problems end at once.
	firstQuota, lastQuota = 2e5, 2e7
	heuristics            = 4
)

// An instance is what stays the same throughout a search.
type instance struct {
	problem.Problem
	// costStep divides every cost, if it is not 0.
	costStep float64
	// upgrade says that the fixed edges join the terminals by themselves.
	upgrade  bool
	symmetry *symmetry
	// targets is set if the goal is a target for every site. The problem is then its own.
	targets *targets.Goal
	// memory is what a worker or a heuristic may take for one purpose.
	memory int64
}

// mostCost returns the most that a design better than best can cost.
func (s *instance) mostCost(best *problem.Record) float64 {
	most, base := best.MaxCost(), s.Graph.BaseCost
	if s.costStep > 0 {
		most = min(most, (base+math.Floor((most-base)/s.costStep)*s.costStep)*(1+1e-12))
	}
	return most
}

// A search is the state between rounds.
type search struct {
	instance
	ctx     context.Context
	workers []*worker
	// cheapest[k] is the least cost of a design with k edges.
	cheapest []float64

	best        problem.Record
	rules       *relax.Rules
	open        frontier
	pseudocosts pseudocosts
	unsettled   float64
	improvers   []improver
	// For a budget, no design has a −ln R under leastNegLogR, and trialNegLogR is the last limit that a trial could not rule out.
	leastNegLogR, trialNegLogR float64

	rounds int
	// totalWork is that of the tree so far, and gainWork what it was at the last improvement.
	totalWork, gainWork           float64
	quota, treeWork               int64
	nodes, inequalities, improved int64
}

// An improver is a heuristic that takes about quota steps, and returns best or a better record.
type improver interface {
	Run(ctx context.Context, best problem.Record, quota int64) problem.Record
}

func newSearch(ctx context.Context, p problem.Problem) *search {
	g := p.Graph
	upgrade := g.ByTerminals() && g.Joins(func(e int) bool { return g.Edges[e].Fixed })
	s := &search{
		instance: instance{Problem: p, costStep: costStep(g), symmetry: newSymmetry(g), upgrade: upgrade},
		ctx:      ctx, quota: firstQuota, unsettled: math.Inf(1), trialNegLogR: math.Inf(1),
		pseudocosts: make(pseudocosts, len(g.Edges)+g.N+1),
	}
	// An open node keeps alive its ranges and a few inequalities of its own.
	s.open = newFrontier(int(min(p.Limits.Memory/4/int64(500+100*len(g.Edges)), 1<<20)))
	s.memory = min(max(p.Limits.Memory/memoryShares, 1<<19), 32<<20)
	for _, edge := range g.Edges {
		s.cheapest = append(s.cheapest, edge.Cost)
	}
	slices.Sort(s.cheapest)
	s.cheapest = slices.Insert(s.cheapest, 0, g.BaseCost)
	for k := range g.Edges {
		s.cheapest[k+1] += s.cheapest[k]
	}
	return s
}

// begin finds a first design, and opens the root.
func (s *search) begin(report func(problem.Result)) {
	if s.targets != nil {
		s.beginForTargets(report)
		return
	}
	start := local.Begin(s.ctx, s.Problem, s.memory, func(start *local.Start) {
		r := problem.Result{On: start.Best.On}
		if s.Requirement.Goal == model.Cheapest {
			r.Bound = start.LeastCost
		}
		report(r)
	})
	s.best, s.leastNegLogR = start.Best, start.LeastNegLogR
	s.rules = s.rulesFor(&s.best)
	if !start.Hopeless {
		s.openRoot(start.LeastCost)
	}
	for i := range heuristics {
		s.improvers = append(s.improvers, start.NewImprover(uint64(i)))
	}
}

func (s *search) openRoot(leastCost float64) {
	s.open.push(&node{bound: max(leastCost, s.cheapest[min(s.rules.LeastEdges(), len(s.Graph.Edges))]*(1-1e-12))})
}

// run goes through rounds until the search is complete or its context ends.
func (s *search) run(report func(problem.Result)) problem.Result {
	result := s.result()
	for ; !result.Optimal && s.open.len() > 0 && s.ctx.Err() == nil; result = s.result() {
		report(result)
		s.round()
	}
	return result
}

// rulesFor returns the rules that a design better than best obeys.
func (s *search) rulesFor(best *problem.Record) *relax.Rules {
	edges := sort.Search(len(s.Graph.Edges), func(k int) bool { return s.cheapest[k+1] > best.MaxCost()*(1+1e-12) })
	if s.targets != nil {
		return relax.NewSiteRules(s.Graph, s.targets.SiteLimits, edges)
	}
	return relax.NewRules(s.Graph, best.MaxNegLogR(), edges)
}

func (s *search) newTask(n *node, best problem.Record, rules *relax.Rules) *task {
	return &task{open: []*node{n}, best: best, rules: rules, quota: s.quota, unsettled: math.Inf(1)}
}

// round runs a batch of tasks and the heuristics, and takes in what they found in a fixed order.
func (s *search) round() {
	var jobs []func(*worker)
	improvers, quota := s.heuristicShare()
	found := make([]problem.Record, len(improvers))
	for i, improver := range improvers {
		jobs = append(jobs, func(*worker) { found[i] = improver.Run(s.ctx, s.best, quota) })
	}
	var tasks []*task
	for maxCost := s.mostCost(&s.best); len(tasks) < batch && s.open.len() > 0; {
		if n := s.open.pop(); n.bound <= maxCost {
			t := s.newTask(n, s.best, s.rules)
			tasks, jobs = append(tasks, t), append(jobs, func(w *worker) { w.run(t, s.pseudocosts) })
		}
	}
	trial, negLogR := s.newTrial()
	if trial != nil {
		jobs = append(jobs, func(w *worker) { w.run(trial, s.pseudocosts) })
	}
	s.runAll(jobs)

	s.shareFindings(tasks)
	s.rounds++
	s.quota, s.treeWork = min(s.quota*3/2, lastQuota), 0
	for _, t := range tasks {
		found = append(found, t.best)
		for _, n := range t.open {
			s.open.push(n)
		}
		for _, l := range t.outcomes {
			s.pseudocosts.learn(l)
		}
		s.unsettled = min(s.unsettled, t.unsettled)
		s.nodes, s.inequalities, s.treeWork = s.nodes+t.nodes, s.inequalities+t.inequalities, s.treeWork+t.work
	}
	if trial != nil {
		found = append(found, trial.best)
		if len(trial.open) == 0 && math.IsInf(trial.unsettled, 1) {
			s.leastNegLogR = max(s.leastNegLogR, trial.best.NegLogR)
		} else {
			s.trialNegLogR = negLogR
		}
	}
	s.totalWork += float64(s.treeWork)
	before := s.improved
	for _, record := range found {
		if s.best.Merge(record) {
			s.improved++
		}
	}
	if s.improved > before {
		s.rules, s.gainWork = s.rulesFor(&s.best), s.totalWork
	}
}

// heuristicShare returns the heuristics that run in this round, and the quota of each.
// They get as much work as the tree while the best design is fresh, and less as it ages.
func (s *search) heuristicShare() ([]improver, int64) {
	share := min(1, (5e7+s.gainWork/4)/(1+s.totalWork-s.gainWork))
	if !s.Graph.ByTerminals() {
		share *= 4 // The bounds are weak there, so the tree seldom finds a design.
	}
	work := max(0.03, share/2) * float64(max(s.treeWork, heuristics*s.quota))
	return s.improvers, int64(work) / heuristics
}

// newTrial returns, for a budget, a short search for a design whose −ln R is under a limit
// well below the best so far. If it ends without one, that limit is a bound.
func (s *search) newTrial() (*task, float64) {
	high := min(s.trialNegLogR, s.best.NegLogR)
	if s.Requirement.Goal != model.MostReliable || s.rounds < 8 || math.IsInf(high, 1) || s.leastNegLogR > 0.99*high {
		return nil, 0
	}
	record := problem.NewRecord(s.Problem)
	record.NegLogR = math.Sqrt(max(s.leastNegLogR, high/100)) * math.Sqrt(high)
	t := s.newTask(&node{}, record, s.rulesFor(&record))
	t.quota *= 4
	return t, record.NegLogR
}

func (s *search) runAll(jobs []func(*worker)) {
	threads := min(len(jobs), s.Limits.Threads, maxWorkers, max(1, int(s.Limits.Memory/(memoryShares/maxWorkers)/s.memory)))
	for len(s.workers) < threads {
		s.workers = append(s.workers, newWorker(s.ctx, &s.instance))
	}
	parallel.For(threads, len(jobs), func(w, job int) { jobs[job](s.workers[w]) })
}

func (s *search) result() problem.Result {
	bound := min(s.open.bound(), s.unsettled)
	r := problem.Result{
		On:      s.best.On,
		Optimal: bound > s.mostCost(&s.best) || math.IsInf(bound, 1),
		Counters: []problem.Counter{
			{Name: "nodes", Value: s.nodes}, {Name: "open", Value: int64(s.open.len())},
			{Name: "inequalities", Value: s.inequalities}, {Name: "improvements", Value: s.improved},
		},
	}
	switch base := s.Graph.BaseCost; {
	case s.Requirement.Goal == model.MostReliable:
		r.Optimal = r.Optimal || s.leastNegLogR >= s.best.MaxNegLogR()
		r.Bound = -math.Expm1(-s.FatalNegLogR - min(s.leastNegLogR, s.best.NegLogR))
	case s.costStep > 0:
		r.Bound = min(s.best.Cost, base+math.Ceil(max(0, (bound*(1-1e-14)-base)/s.costStep*(1-1e-9)))*s.costStep)
	default:
		r.Bound = min(s.best.Cost, bound)
	}
	return r
}
