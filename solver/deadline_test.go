package solver

import (
	"testing"
	"time"

	"netrel/model"
)

func TestAVariantThatOverrunsItsShareOfTheTimeIsEstimated(t *testing.T) {
	net := incumbentFor(t, "triangle", cheapestWith(0.9)).net
	// The first of 3,000 variants gets 20 ms of the minute.
	results, err := evaluateVariants(t.Context(), 3000, Options{}, func(i int) *model.Network {
		if i == 0 {
			time.Sleep(30 * time.Millisecond)
		}
		return net
	})
	if err != nil {
		t.Fatal(err)
	}
	if first := results[0]; first.Exact() || first.Interval[0] > 0.0721 || first.Interval[1] < 0.0719 {
		t.Errorf("got %+v, want an interval around Q = 0.072", first)
	}
}
