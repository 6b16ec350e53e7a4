package text

import (
	"fmt"
	"testing"

	"netrel/model"
)

func TestWording(t *testing.T) {
	for _, c := range [][2]string{
		{Clean("a\x1b[2J\n北京\u202e\xff\u009b"), "a\ufffd[2J 北京\ufffd\ufffd\ufffd"},
		{DOT(`a"\N`, "<b>&"), `"a\"\\N\n<b>&amp;"`},
		{List([]string{"a", "b", "c"}, 2), "a, b and c"},
		{List([]string{"a", "b", "c", "d"}, 2), "a, b and 2 more"},
		{Plural(1200, "edge"), "1,200 edges"},
		{Bytes(3 << 29), "1.5 GiB"},
		{DidYouMean("abiline", []string{"bridge", "abilene"}), `; did you mean "abilene"?`},
		{DidYouMean("x", []string{"a"}), ""},
		{Reliability(0.928, 0.072), "0.928"},
		{Reliability(0.99999999123, 8.77e-9), "0.99999999123"},
		{Reliability(1, 6e-25), "1 − 6e-25"},
		{Reliability(3e-9, 1), "3e-9"},
		{Figure(0.00712, 2), "0.0071"},
		{Figure(-5.14e-7, 2), "-5.1e-7"},
		{Cost(-115270.5), "-115,270.5"},
		{Signed(Cost(3)), "+3"},
		{Nines(1e-4), "4.0 nines"},
		{Nines(1.01e-4), "3.9 nines"},
		{Downtime(5.88e-5), "31 min"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestNinesAgreeWithARequirementOfNines(t *testing.T) {
	for k := 1; k <= 30; k++ {
		target, _ := model.ParseProbability(fmt.Sprint(k, " nines"))
		for _, excess := range []float64{-1e-9, 0, 1e-15, 5e-13, 1e-11, 1e-10, 5e-5} {
			q := target.Q() * (1 + excess)
			meets := model.Requirement{Goal: model.Cheapest, MinReliability: target}.MetBy(0, 1-q, q)
			if (CountNines(1-q, q) >= float64(k)) != meets || (Nines(q) == fmt.Sprintf("%d.0 nines", k)) != meets {
				t.Errorf("Q = %v has %v nines, written %q, and meets %d: %v", q, CountNines(1-q, q), Nines(q), k, meets)
			}
		}
	}
}
