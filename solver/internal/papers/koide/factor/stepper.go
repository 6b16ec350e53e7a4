// Package factor walks a factoring tree one step at a time, in both directions.
//
// The tree is that of Procedure SFM in T. Koide, S. Shinmori and H. Ishii, "An
// efficient complete enumeration method for network design problems and its
// applications" (2002), or that of CEM_1 on each design in turn. The
// learner's choices, the reductions, and nodes and groups as pivots are additions.
//
// Only the path from the root is kept, so a step takes O(n+m) time and the walk
// O(m) memory for each level of depth. A subtree that is jumped, or entered
// from its end, is factored if it is small, and else goes to the exact engine.
package factor

import (
	"context"
	"math"
	"slices"
	"strings"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
)

// maxWalkWork bounds the nodes and edges looked at in factoring a subtree that is jumped.
const maxWalkWork = 1 << 20

// A frame is a minor on the path from the root.
type frame struct {
	Minor
	children []Minor
	// at is the child that the path goes through. On the last frame it is −1 as
	// the minor is reached, and past the children once its value is known.
	at int
}

// A Stepper stands at one step. A minor has a step when it is reached and, if
// it has children, another when its value returns.
type Stepper struct {
	rules
	limits graph.Limits
	// design is the source vector of the edges that are on.
	design string
	path   []frame
}

// New returns a stepper at the first step of factoring the edges of g that are on.
func New(g *graph.Graph, reduce bool, limits graph.Limits) *Stepper {
	design := make([]byte, len(g.Edges))
	for e, edge := range g.Edges {
		design[e] = absent
		if edge.On {
			design[e] = present
		}
	}
	s := &Stepper{rules: rules{g: g, reduce: reduce, chosen: map[string]Choice{}}, limits: limits, design: string(design)}
	s.Restart()
	return s
}

// root returns a design as the root of its tree, with every risk still open.
func (r *rules) root(source string) Minor {
	return Minor{Source: source, RiskVector: strings.Repeat(string(present), len(r.g.Risks)), Weight: 1}
}

func (s *Stepper) top() *frame { return &s.path[len(s.path)-1] }

// reached returns the frame of m at its first step.
func (s *Stepper) reached(m Minor) frame {
	m, children := s.apply(m)
	if m.Known {
		return frame{Minor: m}
	}
	return frame{m, children, -1}
}

// finished returns f at its last step.
func (s *Stepper) finished(ctx context.Context, f frame) (frame, error) {
	if f.Known {
		return f, nil
	}
	f.children = slices.Clone(f.children)
	for i := max(f.at, 0); i < len(f.children); i++ {
		var err error
		if f.children[i], err = s.solve(ctx, f.children[i]); err != nil {
			return f, err
		}
	}
	return frame{f.settled(f.children), f.children, len(f.children)}, nil
}

// solve returns m with its rule and its value.
func (s *Stepper) solve(ctx context.Context, m Minor) (Minor, error) {
	workLeft := int64(maxWalkWork)
	m = s.walk(m, &workLeft)
	if m.Known {
		return m, nil
	}
	return s.byEngine(ctx, m)
}

// byEngine returns m with its value from the exact engine, for a subtree that is too large to factor.
func (s *Stepper) byEngine(ctx context.Context, m Minor) (Minor, error) {
	meter := compute.Meter{Limits: s.limits}
	result, err := meter.Measure(ctx, m.graph(s.g), compute.Request{Method: compute.Exact})
	m.Known, m.Value, m.steps = true, Chance{result.R, result.Q}, math.NaN()
	return m, err
}

// walk factors m, and leaves its value unknown if that takes more work than is left.
func (r *rules) walk(m Minor, workLeft *int64) Minor {
	m, children := r.apply(m)
	if m.Known {
		return m
	}
	for i := range children {
		if *workLeft -= workPerMinor(r.g); *workLeft < 0 && r.memo == nil {
			return m
		}
		if children[i] = r.walk(children[i], workLeft); !children[i].Known {
			return m
		}
	}
	return m.settled(children)
}

// Restart goes to the first step. The learner's choices stay.
func (s *Stepper) Restart() {
	first := s.design
	if s.memo != nil {
		first = s.memo.restart(s.design)
	}
	s.path = []frame{s.reached(s.root(first))}
	s.memo.arrive(s.path)
}

// Last reports whether no step follows.
func (s *Stepper) Last() bool { return s.path[0].Known && s.path[0].Source == s.design }

// Forward goes to the next step, if there is one.
func (s *Stepper) Forward() error {
	top := s.top()
	switch {
	case s.Last():
		return nil
	case !top.Known:
		if need := int64(len(s.path)+1) * 2 * int64(len(s.design)+len(s.g.Risks)+len(s.path)); need > s.limits.Memory {
			return graph.Refuse("a path of %s would need %s: raise %v",
				text.Plural(len(s.path)+1, "minor"), text.Bytes(float64(need)), setting.Memory)
		}
	case len(s.path) == 1:
		s.path[0] = s.reached(s.root(nextDesign(top.Source, s.design, present)))
		s.memo.arrive(s.path)
		return nil
	default:
		value := top.Minor
		s.path = s.path[:len(s.path)-1]
		top = s.top()
		top.children[top.at] = value
	}
	if top.at++; top.at < len(top.children) {
		s.path = append(s.path, s.reached(top.children[top.at]))
	} else {
		top.Minor = top.settled(top.children)
	}
	s.memo.arrive(s.path)
	return nil
}

// Back goes to the step before, if there is one.
func (s *Stepper) Back(ctx context.Context) error {
	depth := len(s.path) - 1 // of the frame whose place among its children changes
	if s.top().at <= 0 {
		depth--
	}
	if depth < 0 {
		return s.backToDesign(ctx)
	}
	f := s.reached(s.path[depth].Minor)
	f.at = s.path[depth].at - 1
	tail := []frame{f}
	if f.at >= 0 {
		copy(f.children, s.path[depth].children[:f.at])
		child, err := s.finished(ctx, s.reached(f.children[f.at]))
		if err != nil {
			return err
		}
		tail = append(tail, child)
	}
	s.memo.leave(s.path)
	s.path = append(s.path[:depth], tail...)
	return nil
}

// Over goes to the value of the minor at hand. From a value, it goes to the next
// step, or with CEM past the designs that are disconnected.
func (s *Stepper) Over(ctx context.Context) error {
	if !s.top().Known {
		return s.finish(ctx, len(s.path)-1)
	}
	return s.forwardUntil(ctx, func() bool { return s.path[0].Rule != Disconnected })
}

// Out goes to the value of the parent, or at the root acts as Over.
func (s *Stepper) Out(ctx context.Context) error {
	if len(s.path) == 1 {
		return s.Over(ctx)
	}
	return s.finish(ctx, len(s.path)-2)
}

// End goes to the last step.
func (s *Stepper) End(ctx context.Context) error {
	if s.memo != nil {
		return s.forwardUntil(ctx, s.Last)
	}
	return s.finish(ctx, 0)
}

// finish goes to the value of the minor at the given depth of the path.
func (s *Stepper) finish(ctx context.Context, depth int) error {
	if s.memo != nil { // The memo must see every step.
		return s.forwardUntil(ctx, func() bool { return s.path[depth].Known })
	}
	f, err := s.finished(ctx, s.path[depth])
	if err == nil {
		s.path = append(s.path[:depth], f)
	}
	return err
}

// forwardUntil takes at least one step, unless it is at the last.
func (s *Stepper) forwardUntil(ctx context.Context, there func() bool) error {
	for {
		if err := s.Forward(); err != nil || s.Last() || there() {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
}

// Minors counts the minors that factoring the design makes, without the root.
func (s *Stepper) Minors(ctx context.Context) (int64, error) {
	size, err := newTreeCounter(s.rules).size(ctx, s.root(s.design), min(maxCountWork, s.limits.Memory/4))
	return max(0, size-1), err
}
