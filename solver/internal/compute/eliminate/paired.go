package eliminate

import (
	"math/bits"
	"slices"

	"netrel/solver/internal/compute/eliminate/boundary"
	"netrel/solver/internal/compute/eliminate/order"
)

// A run pairs one state of a step's second table with the states of the first that agree with it.
type run struct {
	second int32
	// The pair with state firsts[n] leads to state to[n].
	firsts, to []int32
	// statuses, in a plan for sites, says for each pair what becomes of each node: see [boundary.RiskAction.Statuses].
	statuses []uint64
}

// addRuns extends a step's column to every pair of states that agree on their
// shared risks, and returns the result's space.
func (b *builder) addRuns(j *order.Join, s step) (*space, error) {
	firsts, seconds := b.spaces[s.first].keys, b.spaces[s.second].keys
	agreeing := groupByDown(firsts, boundary.Settled+s.covered, j.Shared)
	s.covered = len(firsts) - boundary.Settled
	had, fresh, all := len(s.runs), 0, 0
	s.runs = slices.Grow(s.runs, len(seconds)-boundary.Settled)
	for state := boundary.Settled; state < len(seconds); state++ {
		if group := agreeing[pattern(j.Placed(seconds[state].Down()), j.Shared)]; len(group) > 0 {
			s.runs, fresh = append(s.runs, run{second: int32(state), firsts: group}), fresh+len(group)
		}
	}
	for _, r := range s.runs {
		all += len(r.firsts)
	}
	b.countEvaluation(float64(all))
	out, err := b.resultSpace(j, s, fresh)
	if err != nil {
		return nil, err
	}
	for i := had; i < len(s.runs); i++ {
		r := &s.runs[i]
		a := j.RiskAction(seconds[r.second], b.Sites)
		if j.Stay != 0 && !b.Sites && changesNothing(j.Stay, r.second) {
			r.to = r.firsts
			continue
		}
		if r.to = make([]int32, len(r.firsts)); b.Sites {
			r.statuses = make([]uint64, len(r.firsts))
		}
		if err := b.fill(r.to, out, func(keys []boundary.Key, start int) { b.runResults(&a, keys, r, start, firsts) }); err != nil {
			return nil, err
		}
	}
	return out, nil
}

// changesNothing reports whether one state of an edge leaves every state that agrees with
// it as it is, in a step that has a stay. Such a run needs no transitions of its own.
func changesNothing(stay int8, second int32) bool {
	if stay == boundary.Apart {
		return second != boundary.Joined // the edge does not work, and all its variables were there
	}
	// The edge works, so the new node takes the old one's place in its block.
	return second == boundary.Joined
}

// pattern numbers the ways in which some slots can be down, with a bit for each.
func pattern(down uint64, slots uint16) (number int) {
	for ; slots != 0; slots &= slots - 1 {
		number = 2*number + int(down>>(4*boundary.Lowest(slots)&63)&1)
	}
	return number
}

// groupByDown lists the states from start on by their [pattern] in the shared slots.
func groupByDown(keys []boundary.Key, start int, shared uint16) [][]int32 {
	sizes := make([]int, 1<<bits.OnesCount16(shared))
	for _, k := range keys[start:] {
		sizes[pattern(k.Down(), shared)]++
	}
	groups, all := make([][]int32, len(sizes)), make([]int32, len(keys)-start)
	for n, size := range sizes {
		groups[n], all = all[:0:size], all[size:]
	}
	for state := start; state < len(keys); state++ {
		group := &groups[pattern(keys[state].Down(), shared)]
		*group = append(*group, int32(state))
	}
	return groups
}

// runResults fills keys with the states that a run's pairs lead to, from number start on.
func (b *builder) runResults(a *boundary.RiskAction, keys []boundary.Key, r *run, start int, firsts []boundary.Key) {
	for n, state := range r.firsts[start:][:len(keys)] {
		combined := a.Combine(firsts[state])
		if keys[n] = a.Finish(combined); b.Sites {
			r.statuses[start+n] = a.Statuses(combined)
		}
	}
}

// spreadRuns computes the result of a paired step: out[to] is the sum of a[first]·b[second].
func (s *step) spreadRuns(a, b, out []float64) {
	clear(out)
	for i := range s.runCount {
		r := &s.runs[i]
		weight, to := b[r.second], r.to[:len(r.firsts)]
		if weight == 0 {
			continue
		}
		for n, first := range r.firsts {
			out[to[n]] += a[first] * weight
		}
	}
}

// gatherRuns finds the outcomes of both tables of a paired step. ofB starts as zeros.
func (s *backward) gatherRuns(ofB []float64) {
	a, ofA, ofResult := s.a, s.ofA, s.ofResult
	clear(ofA)
	for i := range s.runCount {
		r := &s.runs[i]
		weight, to := s.b[r.second], r.to[:len(r.firsts)]
		var sum float64
		for n, first := range r.firsts {
			outcome := ofResult[to[n]]
			ofA[first] += weight * outcome
			sum += a[first] * outcome
		}
		ofB[r.second] += sum
	}
}
