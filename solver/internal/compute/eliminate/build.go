package eliminate

import (
	"context"
	"math"
	"slices"

	"netrel/internal/parallel"
	"netrel/solver/internal/compute/eliminate/boundary"
	"netrel/solver/internal/compute/eliminate/order"
)

// A builder finds the states of one table after another.
type builder struct {
	*Plan
	ctx    context.Context
	budget Budget
	// spaces holds the states of the tables that are not yet joined, and spare those that are free again.
	spaces, spare []*space
	leafSpaces    map[leafKind]*space
	keys          []boundary.Key
	// The schedule estimates the transitions ahead, and the states of its widest
	// table. Both are scaled by how the largest table so far compares with its own estimate.
	ahead, widest, largest, scale float64
}

// A table of at least representative states is large enough to correct the estimates of the tables to come.
const representative = 20000

// add finds the transitions and the resulting states of one join.
func (b *builder) add(j *order.Join, first, second int) error {
	b.ahead -= j.Fresh
	s := step{first: first, second: second, stay: j.Stay, column: &column{}}
	if in := b.spaces[first]; j.Stay != 0 {
		// Every state lives on, so the result shares the space, and with it the columns found so far.
		if in.columns == nil {
			in.columns = map[boundary.Shape]*column{}
		}
		if known := in.columns[j.Shape]; known != nil {
			s.column = known
		}
		in.columns[j.Shape] = s.column
	}
	var out *space
	var err error
	if b.Paired {
		out, err = b.addRuns(j, s)
	} else {
		out, err = b.addAllPairs(j, s)
	}
	if err != nil {
		return err
	}
	s.runCount = len(s.runs)
	b.Bytes += b.Prices().StateBytes * float64(len(out.keys))
	for _, table := range [...]int{first, second} {
		if table >= b.edges && b.spaces[table] != out {
			b.spare = append(b.spare, b.spaces[table])
		}
		b.spaces[table] = nil
	}
	b.steps = append(b.steps, s)
	b.size, b.spaces = append(b.size, len(out.keys)), append(b.spaces, out)
	if states := float64(len(out.keys)); states > b.largest {
		b.largest, b.scale = states, states/(j.States+boundary.Settled)
	}
	return nil
}

// addAllPairs extends a step's column to every pair of open states, and returns the result's space.
func (b *builder) addAllPairs(j *order.Join, s step) (*space, error) {
	firsts, seconds := b.spaces[s.first].keys[boundary.Settled:], b.spaces[s.second].keys[boundary.Settled:]
	b.countEvaluation(float64(len(firsts)) * float64(len(seconds)))
	if j.Stay != 0 {
		firsts, seconds = firsts[len(s.to):], seconds[boundary.Joined-j.Stay:][:1]
	}
	count, had := len(firsts)*len(seconds), len(s.to)
	out, err := b.resultSpace(j, s, count)
	if err != nil {
		return nil, err
	}
	if had+count > cap(s.to) {
		s.to = append(make([]int32, 0, had+count+had/16), s.to...)
	}
	s.to = s.to[:had+count]
	return out, b.fill(s.to[had:], out, func(keys []boundary.Key, start int) { pairResults(&j.Shape, keys, start, firsts, seconds) })
}

func (b *builder) countEvaluation(transitions float64) {
	b.Cost.Evaluate += b.Prices().Step.Evaluate + b.Prices().Transition.Evaluate*transitions
}

// resultSpace returns the space for the result of a step with so many new transitions, if they fit the budget.
func (b *builder) resultSpace(j *order.Join, s step, transitions int) (*space, error) {
	expected := int(min(float64(transitions), j.States*b.scale))
	if err := b.reserve(transitions, expected); err != nil {
		return nil, err
	}
	if j.Stay != 0 {
		return b.spaces[s.first], nil
	}
	return b.newSpace(min(expected, 2*(b.size[s.first]-boundary.Settled))), nil
}

// reserve accounts for a step of so many new transitions and about so many states.
func (b *builder) reserve(transitions, states int) error {
	price := b.Prices()
	b.Build += price.Step.Build + price.Transition.Build*float64(transitions)
	b.Bytes += price.Step.Bytes + price.Transition.Bytes*float64(transitions)
	rest, most := b.ahead*b.scale, max(b.largest, b.widest*b.scale, float64(states))
	if b.largest < representative {
		rest, most = 0, float64(states)
	}
	total := b.Cost
	total.Build += price.Transition.Build * rest
	total.Bytes += price.Transition.Bytes*rest + price.WidestBytes*most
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
	s.reset(states + boundary.Settled)
	return s
}

const (
	// A batch of transitions is looked up by all threads, a piece at a time.
	// One thread then numbers the new states, so the plan is the same for any threads.
	batch = 1 << 16
	piece = 1 << 11
)

// fill numbers the states that some transitions lead to. results gives their keys, from transition start on.
func (b *builder) fill(to []int32, out *space, results func(keys []boundary.Key, start int)) error {
	if size := min(len(to), batch); size > len(b.keys) {
		b.keys = make([]boundary.Key, min(2*size, batch))
	}
	for start := 0; start < len(to); start += batch {
		part := to[start:min(len(to), start+batch)]
		keys := b.keys[:len(part)]
		if len(part) < 4*piece || b.threads == 1 {
			results(keys, start)
			for i, k := range keys {
				part[i] = out.add(k)
			}
		} else {
			parallel.For(b.threads, (len(part)+piece-1)/piece, func(_, n int) {
				from, until := n*piece, min(len(part), (n+1)*piece)
				results(keys[from:until], start+from)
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
			return &Overrun{order.Cost{Build: b.Build, Evaluate: b.Cost.Evaluate, Bytes: size}}
		}
		if err := b.ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// pairResults fills keys with the states that the pairs from number start on lead to.
func pairResults(s *boundary.Shape, keys []boundary.Key, start int, firsts, seconds []boundary.Key) {
	for j, i := start/len(firsts), start%len(firsts); len(keys) > 0; j, i = j+1, 0 {
		a, run := s.Action(seconds[j].Partition()), min(len(keys), len(firsts)-i)
		for n, first := range firsts[i : i+run] {
			keys[n] = a.Apply(first)
		}
		keys = keys[run:]
	}
}
