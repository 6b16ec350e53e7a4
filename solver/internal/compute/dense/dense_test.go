package dense

import (
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/solver/internal/graph/oracle"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Mesh(t, 7, 10)
		oracle.AddRisks(t, g, 4, false)
		got, err := New(g.N, 1).Evaluate(t.Context(), g, true)
		if err != nil {
			t.Fatal(err)
		}
		oracle.CheckResult(t, g, got)
	})
}
