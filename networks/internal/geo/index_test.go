package geo

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/model"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// anyLines are a few km long, and lie by the date line, the pole or the origin.
func anyLines(t *rapid.T) (lines [][]model.Point, point *rapid.Generator[model.Point]) {
	middle := rapid.SampledFrom([]model.Point{{}, {X: 180, Y: -17}, {X: 15, Y: 80}}).Draw(t, "middle")
	point = rapid.Custom(func(t *rapid.T) model.Point {
		offset := func() float64 { return float64(rapid.IntRange(-40, 40).Draw(t, "offset")) / 1000 }
		return model.Point{X: math.Remainder(middle.X+offset(), 360), Y: middle.Y + offset()}
	})
	return rapid.SliceOfN(rapid.SliceOfN(point, 2, 11), 2, 5).Draw(t, "lines"), point
}

// walk visits a line every few metres.
func walk(line []model.Point, step float64, visit func(p model.Point, along float64)) {
	along := 0.0
	for i := 1; i < len(line); i++ {
		km := Between(line[i-1], line[i])
		for k, parts := 0.0, math.Floor(km/step)+1; k <= parts; k++ {
			visit(Straight(line[i-1], line[i], k/parts), along+km*k/parts)
		}
		along += km
	}
}

func TestNearestAgreesWithWalkingEveryLine(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		lines, point := anyLines(t)
		p, want := point.Draw(t, "p"), math.Inf(1)
		for _, line := range lines {
			walk(line, 0.04, func(q model.Point, _ float64) { want = min(want, Between(p, q)) })
		}
		hit, _ := NewIndex(lines, Straight).Nearest(p, math.Inf(1), nil)
		pieces := Split(lines[hit.Line], []Cut{hit.Cut()})
		if math.Abs(hit.Gap-want) > 0.025 || math.Abs(LengthOf(pieces[0])-hit.Along) > 0.01 || math.Abs(LengthOf(pieces[0])+LengthOf(pieces[1])-LengthOf(lines[hit.Line])) > 0.01 {
			t.Fatalf("got %+v and %v, want a gap of %v", hit, pieces, want)
		}
	})
}

func TestBesideCoversJustThePointsThatAreNear(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		lines, _ := anyLines(t)
		const within, slack = 0.5, 0.01
		index := NewIndex(lines, Straight)
		var near []Stretch
		index.Beside(0, Stretch{To: index.Length(0)}, within, func(other int, here, _ Stretch) {
			if other == 1 {
				near = append(near, here)
			}
		})
		walk(lines[0], 0.3, func(p model.Point, along float64) {
			hit, _ := index.Nearest(p, math.Inf(1), func(h Hit) bool { return h.Line == 1 })
			covered := false
			for _, s := range near {
				covered = covered || s.From-1e-6 <= along && along <= s.To+1e-6
			}
			if index.Length(0) > 0 && math.Abs(hit.Gap-within) > slack && covered != (hit.Gap < within) {
				t.Fatalf("%v km along, the gap is %v, and the stretches %v", along, hit.Gap, near)
			}
		})
	})
}
