package compute

import (
	"context"
	"math"

	"netrel/solver/internal/compute/exact"
	"netrel/solver/internal/compute/table"
	"netrel/solver/internal/graph"
)

// AllDesigns is a table of a graph's designs, for a search that reads every one.
type AllDesigns = table.Table

// A TablePlan is the quickest way to a table of all designs that hold the fixed edges.
type TablePlan struct {
	// Seconds is about how long Build takes on one thread.
	Seconds float64

	g      *graph.Graph
	limits graph.Limits
	// choices is set where the measure can leave out the designs that lack a fixed edge, and that pays.
	choices *exact.Choices
}

// PlanTable plans a table of g, or refuses one that does not fit the memory.
func PlanTable(ctx context.Context, g *graph.Graph, limits graph.Limits) (*TablePlan, error) {
	p := &TablePlan{Seconds: table.Seconds(g), g: g, limits: limits}
	refusal := table.Fits(len(g.Edges), limits.Memory)
	if refusal != nil {
		p.Seconds = math.Inf(1)
	}
	if p.choices = p.quickerChoices(ctx); p.choices != nil {
		p.Seconds = p.choices.Seconds
	} else if refusal != nil {
		return nil, refusal
	}
	return p, nil
}

// quickerChoices returns the route over the optional edges alone if it fits, and beats p.Seconds. Else it returns nil.
func (p *TablePlan) quickerChoices(ctx context.Context) *exact.Choices {
	// A table this quick is not worth a second plan.
	const quickSeconds = 0.005
	optional := len(p.g.Optional())
	if p.Seconds < quickSeconds || table.Fits(optional, p.limits.Memory) != nil {
		return nil
	}
	beside := graph.Limits{Memory: p.limits.Memory - 8<<optional, Threads: p.limits.Threads}
	choices := exact.PlanChoices(ctx, p.g, beside)
	if choices == nil || choices.Bytes > float64(beside.Memory) || choices.Seconds > p.Seconds {
		return nil
	}
	return choices
}

// Build returns the table, which the caller should free.
func (p *TablePlan) Build(ctx context.Context) (*AllDesigns, error) {
	if p.choices != nil {
		entries := make([]float64, 1<<len(p.choices.Edges))
		if err := p.choices.Fill(ctx, entries); err != nil {
			return nil, err
		}
		return table.OfChoices(p.g, p.choices.Edges, entries), nil
	}
	t := &AllDesigns{}
	if err := t.Update(ctx, p.g, p.limits, nil); err != nil {
		t.Free()
		return nil, err
	}
	return t, nil
}
