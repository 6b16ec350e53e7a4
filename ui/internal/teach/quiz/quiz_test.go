package quiz

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/narrate"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestMarkingAProbability(t *testing.T) {
	q := Probability("", model.Works(0.879174), "hint", "", Mistake{0.880632, "series"}, Mistake{0.8794, "near"})
	for typed, want := range map[string]Verdict{
		"0.879174": {Right, ""}, "0.8792": {Right, ""}, ",8792": {Right, ""}, "87.92%": {Right, ""}, " 1 - 0.120826 ": {Right, ""},
		"0.879174*2^2/(3+1)": {Right, ""}, "2(0.439587)": {Right, ""}, "879174e-6": {Right, ""},
		"0.88": {Unsure, "more decimals"}, "0.879": {Unsure, "more decimals"}, "0.8790": {Unsure, "Very close"}, "0.8791": {Right, ""}, "0.9376*0.9376": {Right, ""},
		"0.8806": {Wrong, "series"}, "0.881": {Wrong, "series"}, "0.1208": {Wrong, "opposite"}, "0.9": {Wrong, "hint"}, "1": {Wrong, "hint"}, "1.7": {Wrong, "between 0 and 1"},
		"e": {Unsure, "no number"}, "1/0": {Unsure, "no number"}, "(0.8": {Unsure, "no number"}, "0.8 0.9": {Unsure, "no number"}, "0.8.1": {Unsure, "no number"}, "2*": {Unsure, "no number"},
	} {
		if got := q.Mark(typed); got.Grade != want.Grade || !strings.Contains(got.Reason, want.Reason) {
			t.Errorf("%q: got %v, want %v", typed, got, want)
		}
	}
	if got := Probability("", model.Works(0.99999), "", "").Mark("1.000"); got.Grade != Unsure {
		t.Errorf("five nines rounded to certainty: got %v", got)
	}
}

func randomNetwork(t *rapid.T) *model.Network {
	net, n := &model.Network{}, rapid.IntRange(2, 5).Draw(t, "nodes")
	named := rapid.Bool().Draw(t, "named terminals")
	for v := range n {
		net.Nodes = append(net.Nodes, model.Node{ID: strconv.Itoa(v)})
		if named && (v < 2 || rapid.Bool().Draw(t, "terminal")) {
			net.Terminals = append(net.Terminals, v)
		}
	}
	for e := range rapid.IntRange(n-1, 7).Draw(t, "edges") {
		u, v := rapid.IntRange(0, n-1).Draw(t, "u"), rapid.IntRange(0, n-1).Draw(t, "v")
		if e+1 < n {
			u, v = u%(e+1), e+1
		}
		net.Edges = append(net.Edges, model.Edge{Source: u, Target: v, P: model.Works(rapid.SampledFrom([]float64{0.9, 0.8, 0.65, 0.5, 0.99}).Draw(t, "p"))})
	}
	return net
}

// joined reports whether the edges that are up connect the terminals of a shape.
func joined(s narrate.Shape, up func(i int) bool) bool {
	reached := make([]bool, len(s.Nodes))
	reached[slices.IndexFunc(s.Nodes, func(n narrate.Node) bool { return n.Terminal })] = true
	for range s.Nodes {
		for i, e := range s.Edges {
			if up(i) && reached[e.U] != reached[e.V] {
				reached[e.U], reached[e.V] = true, true
			}
		}
	}
	for v, node := range s.Nodes {
		if node.Terminal && !reached[v] {
			return false
		}
	}
	return true
}

// bruteForce sums the states of the shape that the learner sees.
func bruteForce(s narrate.Shape) (r float64) {
	for state := range 1 << len(s.Edges) {
		chance := 1.0
		for i, e := range s.Edges {
			chance *= [2]float64{e.P.Q(), e.P.P()}[state>>i&1]
		}
		if joined(s, func(i int) bool { return state>>i&1 == 1 }) {
			r += chance
		}
	}
	return r
}

// trueChoices reads off the drawing, by the course's definitions, every rule and place that applies.
func trueChoices(s narrate.Shape) (all []string) {
	add := func(applies bool, rule solver.Rule, edges ...int) {
		if applies {
			all = append(all, fmt.Sprint(rule, edges))
		}
	}
	connected := joined(s, func(int) bool { return true })
	terminals := len(slices.DeleteFunc(slices.Clone(s.Nodes), func(n narrate.Node) bool { return !n.Terminal }))
	add(!connected, solver.RuleDisconnected)
	add(connected && (terminals == 1 || len(s.Edges) == 1), solver.RuleBase)
	loose := func(v int) bool { return !s.Nodes[v].Terminal && len(s.At(v)) == 1 }
	for i, e := range s.Edges {
		add(true, solver.RuleSplit, e.Index)
		add(e.U == e.V, solver.RuleLoop, e.Index)
		add(connected && !joined(s, func(j int) bool { return j != i }), solver.RuleBridge, e.Index)
		add(e.U != e.V && (loose(e.U) || loose(e.V)), solver.RuleDeadEnd, e.Index)
		for _, f := range s.Edges[i+1:] {
			add(e.U != e.V && min(e.U, e.V) == min(f.U, f.V) && max(e.U, e.V) == max(f.U, f.V), solver.RuleParallel, e.Index, f.Index)
		}
	}
	for v, node := range s.Nodes {
		if at := s.At(v); len(at) == 2 {
			left, right := at[0].OtherEnd(v), at[1].OtherEnd(v)
			add(left != right && left != v && right != v && (!node.Terminal || s.Nodes[left].Terminal && s.Nodes[right].Terminal), solver.RuleSeries, at[0].Index, at[1].Index)
		}
	}
	slices.Sort(all)
	return all
}

// trueValues works out from the drawing what a step asks for.
func trueValues(s narrate.Shape, step solver.Step) []float64 {
	if step.Known {
		return []float64{bruteForce(s)}
	}
	x, y := s.Edge(step.Edges[0]).P.P(), s.Edge(step.Edges[1]).P.P()
	either := x + y - x*y
	switch {
	case step.Rule == solver.RuleParallel:
		return []float64{either}
	case s.Nodes[s.Middle(step.Edges)].Terminal:
		return []float64{either, x * y / either}
	}
	return []float64{x * y}
}

func TestTheQuizAcceptsExactlyTheTrueAnswers(t *testing.T) {
	ctx := context.Background()
	rapid.Check(t, func(t *rapid.T) {
		n := narrate.Narrator{Net: randomNetwork(t)}
		f, err := solver.Factor(n.Net, solver.FactorOptions{Reduce: rapid.Bool().Draw(t, "reduce")})
		for last := false; err == nil && !last; err = f.Move(ctx, solver.MoveForward) {
			shape := n.Shape(f.Step().Minor)
			if !narrate.Returning(f.Step()) {
				choices, _ := f.Choices(ctx)
				var accepted []string
				for _, rule := range []solver.Rule{"disconnected", "base", "loop", "bridge", "split", "series", "parallel", "dead-end", "risk"} {
					for _, place := range Places(choices, rule) {
						accepted = append(accepted, fmt.Sprint(rule, place.Edges))
					}
					if len(Places(choices, rule)) == 0 && strings.Contains(WhyNot(shape, choices, rule), "take") {
						t.Fatalf("%s is refused for a risk, where there is none", rule)
					}
				}
				if slices.Sort(accepted); !slices.Equal(accepted, trueChoices(shape)) {
					t.Fatalf("%s: accepted %v, want %v", shape.List(9), accepted, trueChoices(shape))
				}
				choice := rapid.SampledFrom(choices).Draw(t, "choice")
				if err := f.Choose(choice); err != nil || len(choice.Edges) > 0 && !slices.Equal(f.Step().Edges, choice.Edges) {
					t.Fatalf("%v was not followed: %v", choice, err)
				}
			}
			step := f.Step()
			for i, q := range AtStep(n, step) {
				want := trueValues(shape, step)[i]
				other := rapid.Float64Range(0, 1).Draw(t, "guess")
				for typed, right := range map[string]bool{
					q.Answer: true, fmt.Sprintf("%.12f", want): true, fmt.Sprintf("%.5f", want+0.0002): false, fmt.Sprintf("%.3f", want-0.002): false,
					fmt.Sprintf("%.12f", other): math.Abs(other-want) <= carriedError(want)+1e-12,
				} {
					if got := q.Mark(typed); (got.Grade == Right) != right && math.Abs(other-want) > 2e-4 || got.Grade != Right && got.Reason == "" {
						t.Fatalf("%s: %s got %v; the answer is %v", q.Ask, typed, got, want)
					}
				}
			}
			last = step.Last
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}
