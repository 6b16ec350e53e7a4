package factor

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/papers/koide/enumerate"
)

func TestMain(m *testing.M) { seeded.Main(m) }

var (
	roomy = graph.Limits{Memory: 2 << 30, Threads: 1}
	ctx   = context.Background()
)

type fataler interface{ Fatal(...any) }

func must(t fataler, err error) {
	if err != nil {
		t.Fatal(err)
	}
}

// A snapshot is all that a stepper says about a step.
type snapshot struct {
	Current             Minor
	Children, Tree, Now []Minor
	Number, SCEM        int64
	Lower, Upper        Chance
	Counters            enumerate.Counters
}

func snap(s *Stepper) snapshot {
	shot := snapshot{Tree: s.Tree(), Number: s.Number()}
	shot.Current, shot.Children = s.Current()
	shot.Children = slices.Clone(shot.Children)
	shot.Now, _ = s.Memo(math.MaxInt)
	shot.Lower, shot.Upper = s.Bounds()
	shot.Counters, shot.SCEM = s.Counters()
	return shot
}

func allSteps(t fataler, s *Stepper) []snapshot {
	s.Restart()
	shots := []snapshot{snap(s)}
	for !s.Last() {
		must(t, s.Forward())
		shots = append(shots, snap(s))
	}
	return shots
}

// anyStepper draws plain SFM, reductions or a lesson, and for the first two risks and some choices.
func anyStepper(t *rapid.T) *Stepper {
	if rapid.IntRange(0, 3).Draw(t, "kind") == 0 {
		s, err := NewCEM(oracle.Graph(t, 4, 5), roomy)
		must(t, err)
		return s
	}
	var g *graph.Graph
	if rapid.Bool().Draw(t, "risky") {
		g = oracle.RiskyGraph(t, 6, 6, 3)
	} else {
		g = oracle.Graph(t, 6, 8)
	}
	s := New(g, rapid.Bool().Draw(t, "reduce"), roomy)
	for picking := rapid.Bool().Draw(t, "picking"); picking && !s.Last(); must(t, s.Forward()) {
		if s.top().at <= 0 && rapid.Bool().Draw(t, "pick") {
			choices, err := s.Choices(ctx)
			must(t, err)
			must(t, s.Choose(rapid.SampledFrom(choices).Draw(t, "choice")))
		}
	}
	return s
}

func TestEveryChoiceEndsAtTheSameR(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := anyStepper(t)
		shots := allSteps(t, s)
		r, q := oracle.Reliability(s.g)
		last := shots[len(shots)-1]
		if v := last.Current.Value; !oracle.Close(v.P, r) || !oracle.Close(v.Q, q) || last.Lower != v || last.Upper != v {
			t.Fatalf("ended at %v within %v and %v; want %v, %v", v, last.Lower, last.Upper, r, q)
		}
		if s.memo != nil {
			return
		}
		made, lower, upper := int64(-1), 0.0, 1.0
		for _, shot := range shots {
			if shot.Lower.P < lower-1e-12 || shot.Upper.P > upper+1e-12 || math.Abs(shot.Lower.P+shot.Lower.Q-1) > 1e-12 {
				t.Fatalf("step %d: bounds %v and %v after %v and %v", shot.Number, shot.Lower, shot.Upper, lower, upper)
			}
			lower, upper = shot.Lower.P, shot.Upper.P
			if !shot.Current.Known || shot.Children == nil {
				made++
			}
		}
		if counted, err := s.Minors(ctx); err != nil || counted != made {
			t.Fatalf("counted %d minors, %v; the steps made %d", counted, err, made)
		}
	})
}

func TestBackUndoesForward(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := anyStepper(t)
		shots := allSteps(t, s)
		for i, want := range slices.Backward(shots) {
			if got := snap(s); got.Number != int64(i+1) || !reflect.DeepEqual(got, want) {
				t.Fatalf("step %d going back:\n%+v\ngoing forward:\n%+v", i+1, got, want)
			}
			must(t, s.Back(ctx))
		}
	})
}

func TestJumpsLandOnTheSameSteps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := anyStepper(t)
		shots := allSteps(t, s)
		s.Restart()
		for range 30 {
			from, _ := s.Current()
			move := rapid.SampledFrom([]string{"forward", "forward", "forward", "back", "over", "out", "end", "start"}).Draw(t, "move")
			there := true
			switch move {
			case "forward":
				must(t, s.Forward())
			case "back":
				must(t, s.Back(ctx))
			case "over":
				must(t, s.Over(ctx))
				there = from.Known || s.top().Known && s.top().Source == from.Source
			case "out":
				must(t, s.Out(ctx))
				there = from.Depth == 0 || s.top().Known && s.top().Depth == from.Depth-1
			case "end":
				must(t, s.End(ctx))
				there = s.Last()
			case "start":
				s.Restart()
				there = s.Number() == 1
			}
			if got := snap(s); !there || !reflect.DeepEqual(got, shots[got.Number-1]) {
				t.Fatalf("%s from %s came to %+v", move, from.Source, got)
			}
		}
	})
}

func TestLessonCountsAsTheEnumerationDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Graph(t, 5, 7)
		s, err := NewCEM(g, roomy)
		must(t, err)
		must(t, s.End(ctx))
		on := *g
		on.Edges = slices.DeleteFunc(slices.Clone(g.Edges), func(e graph.Edge) bool { return !e.On })
		_, cem, err := enumerate.Run(ctx, &on, enumerate.Procedure{K: 1}, roomy, nil)
		must(t, err)
		_, scem, err := enumerate.Run(ctx, &on, enumerate.Procedure{K: 7}, roomy, nil)
		must(t, err)
		_, held := s.Memo(0)
		if got, gotSCEM := s.Counters(); got != cem || gotSCEM != scem.Relnet || held != 0 {
			t.Fatalf("got %+v against %d with %d held; want %+v against %d", got, gotSCEM, held, cem, scem.Relnet)
		}
	})
}

func grid(side int) *graph.Graph {
	g := &graph.Graph{N: side * side, Terminal: slices.Repeat([]bool{true}, side*side)}
	join := func(u, v int) { g.Edges = append(g.Edges, graph.Edge{U: u, V: v, P: 0.9, Q: 0.1, On: true}) }
	for v := range g.N {
		if (v+1)%side != 0 {
			join(v, v+1)
		}
		if v+side < g.N {
			join(v, v+side)
		}
	}
	return g
}

func TestFortyEdges(t *testing.T) {
	const want = 0.9398131321152041 // by 60-digit arithmetic
	s := New(grid(5), false, roomy)
	for range 500 {
		must(t, s.Forward())
	}
	for !s.Last() {
		must(t, s.Out(ctx))
	}
	if got := s.top().Value.P; !oracle.Close(got, want) || s.Number() != 0 {
		t.Errorf("R = %v at step %d, want %v at a step beyond count", got, s.Number(), want)
	}
	for range 5 {
		must(t, s.Back(ctx))
	}
	if lower, upper := s.Bounds(); len(s.path) != 6 || !oracle.Close(lower.P, want) || !oracle.Close(upper.P, want) {
		t.Errorf("five steps before the end: depth %d, bounds %v and %v", len(s.path)-1, lower, upper)
	}
	if minors, err := s.Minors(ctx); err != nil || minors < 557568000 { // one leaf at least for each spanning tree
		t.Errorf("%d minors, %v", minors, err)
	}
}

func TestLimits(t *testing.T) {
	s := New(grid(12), false, graph.Limits{Memory: 1 << 20, Threads: 1})
	if _, err := s.Minors(ctx); !errors.Is(err, graph.ErrLimit) {
		t.Errorf("counting: got %v", err)
	}
	if err := s.End(ctx); !errors.Is(err, graph.ErrLimit) || s.Number() != 1 {
		t.Errorf("to the end: got %v at step %d", err, s.Number())
	}
	if _, err := NewCEM(grid(4), roomy); !errors.Is(err, graph.ErrLimit) {
		t.Errorf("a lesson on 24 edges: got %v", err)
	}
}

func TestPivotsThatCannotBe(t *testing.T) {
	s := New(grid(2), false, roomy)
	must(t, s.Forward())
	if err := s.Pivot(0); err == nil || !strings.Contains(err.Error(), "not in this minor") {
		t.Errorf("a deleted edge: got %v", err)
	}
	must(t, s.Forward())
	if err := s.Pivot(3); err == nil || !strings.Contains(err.Error(), "needs no factoring") {
		t.Errorf("a disconnected minor: got %v", err)
	}
}

// Each choice is checked on its own, as a wrong one deep in a tree can have too little weight to show in R.
func TestEveryChoiceKeepsTheValueOfItsMinor(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := New(oracle.RiskyGraph(t, 6, 7, 3), true, roomy)
		value := func(m Minor) Minor {
			m.Value = never
			if !shapeOf(s.g, m).terminalDown {
				m.Value.P, m.Value.Q = oracle.Reliability(m.graph(s.g))
			}
			return m
		}
		for !s.top().Known {
			want := value(s.top().Minor).Value
			choices, err := s.Choices(ctx)
			must(t, err)
			for _, c := range append(choices, rapid.SampledFrom(choices).Draw(t, "followed")) {
				must(t, s.Choose(c))
				got, children := s.top().Minor, slices.Clone(s.top().children)
				for i := range children {
					children[i] = value(children[i])
				}
				if !got.Known {
					got = got.settled(children)
				}
				if !oracle.Close(got.Value.P, want.P) || !oracle.Close(got.Value.Q, want.Q) {
					t.Fatalf("%+v on %s gives %v, want %v", c, got.key(), got.Value, want)
				}
			}
			if children := s.top().children; len(children) > 0 {
				s.path = []frame{s.reached(rapid.SampledFrom(children).Draw(t, "child"))}
			}
		}
	})
}

func TestTheEngineTakesAMinorWithItsRisks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := New(oracle.RiskyGraph(t, 6, 8, 3), true, roomy)
		for ; !s.Last(); must(t, s.Forward()) {
			if top := s.top().Minor; !top.Known {
				want := s.walk(top, new(int64(math.MaxInt64))).Value
				got, err := s.byEngine(ctx, top)
				if err != nil || !oracle.Close(got.Value.P, want.P) || !oracle.Close(got.Value.Q, want.Q) {
					t.Fatalf("%s: got %v, %v; want %v", top.key(), got.Value, err, want)
				}
			}
		}
	})
}

// Two minors here have the same two parallel edges, in one under the same group and in the other under two.
func TestCountTellsApartMinorsThatDifferOnlyInTheirRisks(t *testing.T) {
	g := &graph.Graph{N: 2, Terminal: []bool{true, true}, Edges: slices.Repeat([]graph.Edge{{V: 1, P: 0.9, Q: 0.1, On: true}}, 5)}
	for _, edges := range [][]int{{0, 4}, {1, 3}, {2, 3}, {4}} {
		g.Risks = append(g.Risks, graph.Risk{P: 0.9, Q: 0.1, Edges: edges})
	}
	s := New(g, false, roomy)
	made := len(s.appendFactored(nil, s.root(s.design))) - 1
	if counted, err := s.Minors(ctx); err != nil || counted != int64(made) {
		t.Errorf("counted %d minors, %v; there are %d", counted, err, made)
	}
}
