package say

import (
	"strings"
	"testing"
)

func TestAColumnIsWrittenInOneNotation(t *testing.T) {
	for want, values := range map[string][]float64{
		"0.32 0.26":                  {0.32, 0.26},
		"0.995900 0.004000 0.000074": {0.9959, 0.004, 7.39e-5},
		"0.999936 0":                 {0.99993618, 0},
		"0.5000000 <0.0000001":       {0.5, 1e-12},
		"4.0e-6 -1.2e-11":            {4e-6, -1.2e-11},
	} {
		var got []string
		for _, x := range values {
			got = append(got, Notation(values, 2)(x))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%v is written %v, want %s", values, got, want)
		}
	}
}
