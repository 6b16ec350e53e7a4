package solver

import (
	"errors"
	"testing"
	"time"

	"netrel/model"
)

func TestAVariantThatOverrunsItsShareOfTheTimeIsEstimated(t *testing.T) {
	net := reporterFor(t, "triangle", cheapestWith(0.9)).net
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

func TestSuggestionsThatOutlastTheirOwnTimeLimitAreRefused(t *testing.T) {
	net := reporterFor(t, "grid:3x3", cheapestWith(0.9)).net
	net.Nodes[0].Core = true
	if _, err := suggestForCustomers(t.Context(), net, 16, 0, SuggestOptions{Aim: ForCustomers}); !errors.Is(err, ErrLimit) {
		t.Errorf("got %v, though the caller's context has not ended", err)
	}
}
