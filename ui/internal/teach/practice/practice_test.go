package practice

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"netrel/model"
	"netrel/networks"
	"netrel/solver"
	"netrel/ui/internal/teach/worked"
)

// needsSplit reports whether reductions and bridges, taken last first, come to a network that only a split can help.
func needsSplit(t *testing.T, net *model.Network) bool {
	f, _ := solver.Factor(net, solver.FactorOptions{})
	for !f.Step().Last {
		if step := f.Step(); !step.Known {
			choices, _ := f.Choices(t.Context())
			choices = slices.DeleteFunc(choices, func(c solver.Choice) bool { return c.Rule == solver.RuleSplit })
			if len(choices) == 0 {
				return true
			}
			f.Choose(choices[len(choices)-1])
		}
		f.Move(t.Context(), solver.MoveForward)
	}
	return false
}

func TestExercisesDifferNeedASplitAndHaveTheRightKey(t *testing.T) {
	for seed, difficulty := range []Difficulty{Easy, Medium, Hard} {
		exercises, err := Make(t.Context(), uint64(seed), difficulty, 6)
		first, _ := Make(t.Context(), uint64(seed), difficulty, 1)
		other, _ := Make(t.Context(), uint64(seed)+9, difficulty, 1)
		if err != nil || !reflect.DeepEqual(first[0].Net, exercises[0].Net) || reflect.DeepEqual(first[0].Net.Edges, other[0].Net.Edges) {
			t.Fatalf("%s: the seed does not decide the exercises; error %v", difficulty, err)
		}
		seen := map[string]bool{}
		for _, e := range exercises {
			exact, _ := solver.Evaluate(t.Context(), e.Net, solver.EvaluateOptions{})
			key := e.Key()
			if last := key[len(key)-1].Working[0]; math.Abs(exact.Reliability-e.R().P()) > 1e-12 || last.Name != "R(G)" || last.Value != e.Answer() {
				t.Errorf("%s: the key ends in %v, and R is %v", e.Net.Name, last, exact.Reliability)
			}
			if seen[structure(e.Net)] || !needsSplit(t, e.Net) {
				t.Errorf("%s is a repeat, or needs no split:\n%s", e.Net.Name, textDrawing(e.Net))
			}
			seen[structure(e.Net)] = true
			for i := range e.Net.Edges {
				if !strings.Contains(textDrawing(e.Net)+"\n", model.EdgeID(i)) {
					t.Errorf("%s is not drawn:\n%s", model.EdgeID(i), textDrawing(e.Net))
				}
			}
		}
	}
}

func TestSlipsComeToTheValuesThatAStudentWouldGet(t *testing.T) {
	for _, c := range []struct {
		network string
		slip    worked.Slip
		want    float64
	}{
		{"triangle", worked.PlainSeries, 1 - 0.28*0.2}, {"triangle", worked.LostWeight, 0.928 / 0.98},
		{"bridge", worked.SwappedWeights, 0.9*0.9639 + 0.1*0.9801}, {"bridge", worked.PlainSeries, 0.97848},
	} {
		file, _ := networks.Load(c.network, networks.Options{})
		solution, _, err := worked.Solve(t.Context(), file.Network)
		if got := solution.With(file.Network, c.slip); err != nil || math.Abs(got-c.want) > 1e-12 {
			t.Errorf("%+v: got %v, %v", c, got, err)
		}
	}
}
