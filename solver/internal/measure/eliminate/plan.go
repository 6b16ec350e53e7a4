package eliminate

import (
	"context"
	"fmt"
	"math"
	"slices"

	"netrel/internal/parallel"
	"netrel/solver/internal/graph"
)

// A Plan holds the transitions of every join of a schedule. It evaluates one design at a time.
type Plan struct {
	// Cost is the plan's true size, with the times that follow from it.
	Cost
	edges, threads int
	// steps come in depth-first order, and step i makes table edges+i.
	steps []step
	// size is the number of states of each table, the settled ones included.
	size []int
	storage
}

// A step joins two tables. Its transitions give the resulting state for each
// pair of their open states, those of the first table counting fastest. A step
// with a stay lists them only for the other state of its edge.
type step struct {
	first, second int
	stay          int8
	*column
}

// A column is the transitions of one step, or of all steps of one shape within
// one space. It grows with the space, and each step reads as much as it needs.
type column struct{ to []int32 }

// A Budget bounds a plan.
type Budget struct {
	graph.Limits
	// Seconds is in the terms of [Cost].
	Seconds float64
}

// An Overrun says that a plan was given up, and what it would have cost at least.
type Overrun struct{ Cost }

func (o *Overrun) Error() string {
	return fmt.Sprintf("the plan would take %.3g s and %.3g bytes", o.Seconds(), o.Bytes)
}

// A builder finds the states of one table after another.
type builder struct {
	*Plan
	ctx    context.Context
	budget Budget
	// spaces holds the states of the tables that are not yet joined, and spare those that are free again.
	spaces, spare []*space
	edgeSpaces    [4]space
	keys          []key
	// The schedule estimates the transitions ahead, and the states of its widest
	// table. Both are scaled by how the largest table so far compares with its own estimate.
	ahead, widest, largest, scale float64
}

// telling is the number of states from which a table says something about the larger ones.
const telling = 20000

// Plan finds the transitions. It returns an [*Overrun] as soon as the tables so
// far show that the rest will not fit, and before it allocates past the budget.
func (s *Schedule) Plan(ctx context.Context, budget Budget) (*Plan, error) {
	m := len(s.graph.Edges)
	p := &Plan{edges: m, threads: budget.Threads, steps: make([]step, 0, len(s.joins)), size: make([]int, m, m+len(s.joins))}
	b := builder{Plan: p, ctx: ctx, budget: budget, spaces: make([]*space, m, m+len(s.joins)), scale: 1}
	number := make([]int, m+len(s.joins))
	for e, edge := range s.graph.Edges {
		number[e], p.size[e] = e, settled+2
		b.spaces[e] = b.edgeSpace(s.graph.Terminal[edge.U], s.graph.Terminal[edge.V])
	}
	for i := range s.joins {
		b.ahead, b.widest = b.ahead+s.joins[i].fresh, max(b.widest, s.joins[i].states)
	}
	for _, i := range s.depthFirst() {
		j := &s.joins[i]
		number[m+i] = len(p.size)
		if err := b.add(j, number[j.first], number[j.second]); err != nil {
			return nil, err
		}
	}
	p.Bytes += 8 * float64(p.layOut())
	if p.Bytes > float64(budget.Memory) {
		return nil, &Overrun{p.Cost}
	}
	return p, nil
}

// depthFirst orders the joins so that each follows right after those that it needs.
func (s *Schedule) depthFirst() []int {
	m := len(s.graph.Edges)
	order := make([]int, 0, len(s.joins))
	for stack := []int{m + len(s.joins) - 1}; len(stack) > 0; {
		table := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; table >= m {
			order = append(order, table-m)
			stack = append(stack, s.joins[table-m].first, s.joins[table-m].second)
		}
	}
	slices.Reverse(order)
	return order
}

func (b *builder) edgeSpace(terminals ...bool) *space {
	kind, ends := 0, partition{leaders: allApart}
	for slot, is := range terminals {
		if is {
			kind, ends = kind|1<<slot, ends.mark(uint8(slot))
		}
	}
	s := &b.edgeSpaces[kind]
	if s.keys == nil {
		s.keys = []key{failed, succeeded, apart: ends.key(), joined: ends.merge(0, 1).key()}
	}
	return s
}

func (b *builder) add(j *join, first, second int) error {
	firsts, seconds := b.spaces[first].keys[settled:], b.spaces[second].keys[settled:]
	b.Cost.Evaluate += stepSeconds + evaluateSeconds*float64(len(firsts))*float64(len(seconds))
	b.ahead -= j.fresh
	out, col := b.spaces[first], &column{}
	if j.stay != 0 {
		// Every state lives on, so the result shares the space, and with it the columns found so far.
		if out.columns == nil {
			out.columns = map[shape]*column{}
		}
		if known := out.columns[j.shape]; known != nil {
			col = known
		}
		out.columns[j.shape] = col
		firsts, seconds = firsts[len(col.to):], seconds[joined-j.stay:][:1]
	}
	count := len(firsts) * len(seconds)
	expected := int(min(float64(count), j.states*b.scale))
	if err := b.reserve(count, expected); err != nil {
		return err
	}
	if j.stay == 0 {
		out = b.newSpace(min(expected, 2*len(firsts)))
	}
	if had := len(col.to); had+count > cap(col.to) {
		col.to = append(make([]int32, 0, had+count+had/16), col.to...)
	}
	to := col.to[len(col.to):][:count]
	col.to = col.to[:len(col.to)+count]
	if err := b.fill(to, &j.shape, firsts, seconds, out); err != nil {
		return err
	}
	for _, table := range [...]int{first, second} {
		if table >= b.edges && b.spaces[table] != out {
			b.spare = append(b.spare, b.spaces[table])
		}
		b.spaces[table] = nil
	}
	b.steps = append(b.steps, step{first, second, j.stay, col})
	b.size, b.spaces = append(b.size, len(out.keys)), append(b.spaces, out)
	if states := float64(len(out.keys)); states > b.largest {
		b.largest, b.scale = states, states/(j.states+settled)
	}
	return nil
}

// reserve accounts for a step of so many new transitions and about so many states.
func (b *builder) reserve(transitions, states int) error {
	b.Build += stepBuildSeconds + buildSeconds*float64(transitions)
	b.Bytes += stepBytes + 4*float64(transitions)
	rest, most := b.ahead*b.scale, max(b.largest, b.widest*b.scale, float64(states))
	if b.largest < telling {
		rest, most = 0, float64(states)
	}
	total := Cost{b.Build + buildSeconds*rest, b.Cost.Evaluate, b.Bytes + 4*rest + stateBytes*most}
	if total.Seconds() > b.budget.Seconds || total.Bytes > float64(b.budget.Memory) || states > math.MaxInt32/4 {
		return &Overrun{total}
	}
	return b.ctx.Err()
}

func (b *builder) newSpace(states int) *space {
	if len(b.spare) == 0 {
		b.spare = append(b.spare, &space{})
	}
	// The spare one that is closest in size.
	best := 0
	misfit := func(i int) float64 { return math.Abs(math.Log(float64(cap(b.spare[i].keys)+1) / float64(states+1))) }
	for i := 1; i < len(b.spare); i++ {
		if misfit(i) < misfit(best) {
			best = i
		}
	}
	s := b.spare[best]
	b.spare = slices.Delete(b.spare, best, best+1)
	s.reset(states + settled)
	return s
}

const (
	// A batch of transitions is looked up by all threads, a piece at a time.
	// One thread then numbers the new states, so the plan is the same for any threads.
	batch = 1 << 16
	piece = 1 << 11
)

// fill finds the transitions for all pairs of states.
func (b *builder) fill(to []int32, s *shape, firsts, seconds []key, out *space) error {
	if size := min(len(to), batch); size > len(b.keys) {
		b.keys = make([]key, min(2*size, batch))
	}
	for start := 0; start < len(to); start += batch {
		part := to[start:min(len(to), start+batch)]
		keys := b.keys[:len(part)]
		if len(part) < 4*piece || b.threads == 1 {
			s.results(keys, start, firsts, seconds)
			for i, k := range keys {
				part[i] = out.add(k)
			}
		} else {
			parallel.For(b.threads, (len(part)+piece-1)/piece, func(_, n int) {
				from, until := n*piece, min(len(part), (n+1)*piece)
				s.results(keys[from:until], start+from, firsts, seconds)
				for i := from; i < until; i++ {
					part[i] = out.find(keys[i])
				}
			})
			for i, state := range part {
				if state == unknown {
					part[i] = out.add(keys[i])
				}
			}
		}
		if size := b.Bytes + 2*float64(out.bytes()); size > float64(b.budget.Memory) {
			return &Overrun{Cost{b.Build, b.Cost.Evaluate, size}}
		}
		if err := b.ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// results fills keys with the outcomes of the pairs of states from number start on.
func (s *shape) results(keys []key, start int, firsts, seconds []key) {
	for j, i := start/len(firsts), start%len(firsts); len(keys) > 0; j, i = j+1, 0 {
		a, run := s.action(seconds[j]), min(len(keys), len(firsts)-i)
		for n, first := range firsts[i : i+run] {
			keys[n] = a.apply(first)
		}
		keys = keys[run:]
	}
}
