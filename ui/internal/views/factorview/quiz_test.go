package factorview

import (
	"testing"

	"netrel/model"
)

func TestRoundsTo(t *testing.T) {
	for _, c := range []struct {
		value, guess float64
		want         bool
	}{
		{0.928, 0.928, true}, {0.928, 0.93, true}, {0.928, 0.9, false}, {0.928, 0.929, false}, {0.925, 0.93, true},
		{0.8, 0.8, true}, {0.9999, 1, false}, {1, 1, true}, {0.001, 0, false}, {0, 0, true},
	} {
		if got := roundsTo(model.Works(c.value), model.Works(c.guess)); got != c.want {
			t.Errorf("%v for %v: got %v", c.guess, c.value, got)
		}
	}
}
