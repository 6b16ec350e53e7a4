package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/remedy"
	"netrel/ui/internal/explain/sites"
)

// An Input is a network, with what was noted in reading it.
type Input struct {
	Net   *model.Network
	Notes []string
}

const (
	worstSites = 15
	weakPoints = 10
	// frontTime is the longest that a report waits for its Pareto plot.
	frontTime = 10 * time.Second
)

// A study holds the figures of one design.
type study struct {
	Input
	whole solver.Evaluation
	sites solver.Availability
}

// A report holds all that its page shows.
type report struct {
	// before is nil in a report on one design.
	before, now *study
	// measure is that of both designs.
	measure model.Measure
	// causes has an entry for each of the worst sites, by node.
	causes map[int][]solver.Cause
	cuts   []solver.Cut
	front  solver.Front
	// remarks say what the report itself assumed or left out.
	remarks []string
}

// Of returns the report on one design or, given two, on the change from the first to the second.
// It shares out the time until the context's deadline, which must be set. A part that does not fit is left out, with a remark.
func Of(ctx context.Context, options solver.Options, inputs ...Input) (Page, error) {
	r := &report{measure: Measure(inputs...), causes: map[int][]solver.Cause{}}
	var err error
	for _, input := range r.withOneCore(r.withOneMeasure(inputs)) {
		r.before, r.now = r.now, &study{Input: input}
		if err := r.now.evaluate(ctx, options); err != nil {
			return Page{}, err
		}
	}
	net := r.now.Net
	r.attempt(ctx, "The weak points are", func(ctx context.Context) error {
		r.cuts, err = solver.Cuts(ctx, net, weakPoints, options)
		return err
	})
	r.attempt(ctx, "What some sites hang on is", func(ctx context.Context) error {
		for _, site := range r.worst() {
			if r.causes[site.Node], err = solver.Causes(ctx, net, site.Node, options); err != nil {
				return err
			}
		}
		return nil
	})
	r.attempt(ctx, "The Pareto plot is", func(ctx context.Context) error {
		ctx, cancel := context.WithTimeout(ctx, frontTime)
		defer cancel()
		r.front, err = solver.Pareto(ctx, net, solver.ParetoOptions{Options: options})
		return err
	})
	if errors.Is(ctx.Err(), context.Canceled) {
		return Page{}, ctx.Err()
	}
	return r.page(context.WithoutCancel(ctx)), nil
}

// shareOfTime returns a context with one of so many equal shares of the time that is left.
func shareOfTime(ctx context.Context, shares time.Duration) (context.Context, context.CancelFunc) {
	deadline, _ := ctx.Deadline()
	return context.WithTimeout(ctx, time.Until(deadline)/shares)
}

func (s *study) evaluate(ctx context.Context, options solver.Options) (err error) {
	share, cancel := shareOfTime(ctx, 5)
	defer cancel()
	s.whole, err = solver.Evaluate(share, s.Net, solver.EvaluateOptions{Options: options, Sensitivity: true})
	if err != nil || topology.Core(s.Net) == nil {
		return err
	}
	share, cancel = shareOfTime(ctx, 4)
	defer cancel()
	s.sites, err = solver.Sites(share, s.Net, solver.SitesOptions{Options: options})
	s.sites = sites.WithoutJunctions(s.Net, s.sites)
	return err
}

// attempt gives half of the time that is left to a part that the report can do without.
func (r *report) attempt(ctx context.Context, subject string, work func(context.Context) error) {
	share, cancel := shareOfTime(ctx, 2)
	defer cancel()
	switch err := work(share); {
	case errors.Is(err, context.DeadlineExceeded):
		r.remarks = append(r.remarks, subject+" left out, for lack of time.")
	case err != nil:
		r.remarks = append(r.remarks, fmt.Sprintf("%s left out: %s.", subject, remedy.Message(err)))
	}
}

// withOneCore gives a design without a core that of the other design, so that sites can be compared.
// If neither has one it proposes one, but not under the measure sites, where every figure would rest on that guess.
func (r *report) withOneCore(inputs []Input) []Input {
	core := coreIDs(inputs)
	if first := inputs[0].Net; len(core) == 0 && !r.bySites() {
		if v := topology.ProposeCore(first); v >= 0 {
			core[first.Nodes[v].ID] = true
			const remark = "No core was named, so sites are measured against %s, the node with the most edges."
			r.remarks = append(r.remarks, fmt.Sprintf(remark, first.Nodes[v].Name()))
		}
	}
	var cored []Input
	for _, input := range inputs {
		if topology.Core(input.Net) == nil {
			input.Net = input.Net.Clone()
			for v, node := range input.Net.Nodes {
				input.Net.Nodes[v].Core = core[node.ID]
			}
		}
		cored = append(cored, input)
	}
	return cored
}

func (r *report) worst() []solver.Site {
	all := sites.WorstFirst(r.now.sites)
	return all[:min(worstSites, len(all))]
}

func (s *study) name() string { return cmp.Or(s.Net.Name, "Network") }
