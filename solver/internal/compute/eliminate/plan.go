package eliminate

import (
	"context"
	"fmt"

	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
)

// A Plan holds the transitions of every join of a schedule. It evaluates one design at a time.
type Plan struct {
	// Cost is the plan's true size, with the times that follow from it.
	order.Cost
	*order.Variables
	edges, threads int
	// steps come in depth-first order, and step i makes table edges+i.
	steps []step
	// size is the number of states of each table, the settled ones included.
	size []int
	storage
	prober
}

// A step joins two tables. Its transitions give the resulting state for each
// pair of their open states, those of the first table counting fastest. A step
// in which one state of the edge changes nothing, its [order.Join.Stay], lists them only for the other state.
//
// In a paired plan, a step has the first few runs of its column instead.
type step struct {
	first, second int
	stay          int8
	*column
	runCount int
}

// A column is the transitions of one step, or of all steps of one shape within
// one space. It grows with the space, and each step reads as much as it needs.
type column struct {
	to   []int32
	runs []run
	// covered counts the open states of the first table that the runs are for.
	covered int
}

// A Budget bounds a plan.
type Budget struct {
	graph.Limits
	// Seconds is in the terms of [order.Cost].
	Seconds float64
}

// An Overrun says that a plan was given up, and what it would have cost at least.
type Overrun struct{ order.Cost }

func (o *Overrun) Error() string {
	return fmt.Sprintf("the plan would take %.3g s and %.3g bytes", o.Seconds(), o.Bytes)
}

// NewPlan finds the transitions. It returns an [*Overrun] as soon as the tables so
// far show that the rest will not fit, and before it allocates past the budget.
func NewPlan(ctx context.Context, s *order.Schedule, budget Budget) (*Plan, error) {
	m := len(s.Graph.Edges)
	p := &Plan{Variables: s.Variables, edges: m, threads: budget.Threads, steps: make([]step, 0, len(s.Joins)), size: make([]int, m, m+len(s.Joins))}
	b := builder{Plan: p, ctx: ctx, budget: budget, spaces: make([]*space, m, m+len(s.Joins)), leafSpaces: map[leafKind]*space{}, scale: 1}
	number := make([]int, m+len(s.Joins))
	for e := range m {
		b.spaces[e] = b.leafSpace(e)
		number[e], p.size[e] = e, len(b.spaces[e].keys)
	}
	for i := range s.Joins {
		b.ahead, b.widest = b.ahead+s.Joins[i].Fresh, max(b.widest, s.Joins[i].States)
	}
	for _, i := range s.DepthFirst() {
		j := &s.Joins[i]
		number[m+i] = len(p.size)
		if err := b.add(j, number[j.First], number[j.Second]); err != nil {
			return nil, err
		}
	}
	p.Bytes += 8 * float64(p.layOut())
	if p.Bytes > float64(budget.Memory) {
		return nil, &Overrun{p.Cost}
	}
	return p, nil
}
