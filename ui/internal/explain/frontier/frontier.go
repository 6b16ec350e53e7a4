// Package frontier reads and plots a Pareto front, the same for the Pareto view,
// the pareto command and the picture.
package frontier

import (
	"math"
	"slices"
	"sort"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/say"
)

// Best returns the point that answers a requirement: the most reliable within a
// budget, or the cheapest that reaches a target. It returns false if none meets it.
func Best(points []solver.Point, r model.Requirement) (int, bool) {
	meets := func(i int) bool { return r.MetBy(points[i].Cost, points[i].Reliability, points[i].Unreliability) }
	if r.Goal == model.MostReliable {
		i := sort.Search(len(points), func(i int) bool { return !meets(i) }) - 1
		return i, i >= 0
	}
	i := sort.Search(len(points), meets)
	return i, i < len(points)
}

// Answer returns what [solver.Optimize] would, read off the network's exact front. It returns false if the
// front is nil or approximate, if no point meets the requirement, or if that is not a target or a budget.
func Answer(front *solver.Front, net *model.Network, r model.Requirement) (solver.Solution, bool) {
	if front == nil || !front.Exact || r.Goal != model.Cheapest && r.Goal != model.MostReliable {
		return solver.Solution{}, false
	}
	i, found := Best(front.Points, r)
	if !found {
		return solver.Solution{}, false
	}
	p := front.Points[i]
	s := solver.Solution{Network: net.WithDesign(p.Design(0)), Cost: p.Cost, Evaluation: p.Evaluation, Optimal: true, Bound: p.Cost, Search: front.Search}
	if r.Goal == model.MostReliable {
		s.Bound = p.Reliability
	}
	return s, true
}

// A Milestone is the cheapest point that has some number of nines.
type Milestone struct {
	Nines, Point int
	// Extra is what it costs beyond the milestone before, or for the first beyond the cheapest point with R > 0.
	Extra float64
}

// Milestones returns the points at which the front gains whole nines. One that
// gains several is listed once, with the most. A point with R = 1 is not listed.
func Milestones(points []solver.Point) (list []Milestone) {
	first := firstWorking(points)
	reached, before := 0, first
	for i := first; i < len(points) && points[i].Unreliability > 0; i++ {
		if nines := int(text.CountNines(points[i].Reliability, points[i].Unreliability)); nines > reached {
			list = append(list, Milestone{nines, i, points[i].Cost - points[before].Cost})
			reached, before = nines, i
		}
	}
	return list
}

// firstWorking returns the index of the first point with R > 0, or their number.
func firstWorking(points []solver.Point) int {
	return sort.Search(len(points), func(i int) bool { return points[i].Reliability > 0 })
}

// A Place is where a design lies in the plot.
type Place struct{ Cost, R, Q float64 }

// PlaceOf returns the place of a point.
func PlaceOf(p solver.Point) Place { return Place{p.Cost, p.Reliability, p.Unreliability} }

// Locate returns the place of a network's design, which has been evaluated. If it is a point of
// the front it takes the point's place, since two estimates of one design differ only by chance.
func Locate(points []solver.Point, net *model.Network, e solver.Evaluation) *Place {
	place := Place{net.Cost(), e.Reliability, e.Unreliability}
	i, found := Best(points, model.Requirement{Goal: model.MostReliable, Budget: place.Cost})
	if found && !(e.Exact() && points[i].Exact()) && slices.Equal(points[i].Design(0), net.Design()) {
		place = PlaceOf(points[i])
	}
	return &place
}

// A Standing compares a design with the front.
type Standing struct {
	// Cheaper is the cheapest point that is as reliable, Safer the most reliable
	// that is as cheap, and Same the point where the design lies. Each is −1 unless
	// it exists and, for the first two, is better than the design.
	Cheaper, Safer, Same int
}

// sameWithin is the relative difference under which figures from two computations count as equal.
const sameWithin = 1e-11

// Compare returns the standing of a design.
func Compare(points []solver.Point, design Place) Standing {
	s := Standing{-1, -1, -1}
	asReliable := func(a, b Place) bool { return a.R >= b.R*(1-sameWithin) && a.Q <= b.Q*(1+sameWithin) }
	asCheap := func(a, b Place) bool { return a.Cost <= b.Cost*(1+sameWithin) }
	if i := sort.Search(len(points), func(i int) bool { return !asCheap(PlaceOf(points[i]), design) }) - 1; i >= 0 {
		switch point := PlaceOf(points[i]); {
		case !asReliable(design, point):
			s.Safer = i
		case asReliable(point, design) && asCheap(design, point):
			s.Same = i
			return s
		}
	}
	if i := sort.Search(len(points), func(i int) bool { return asReliable(PlaceOf(points[i]), design) }); i < len(points) && !asCheap(design, PlaceOf(points[i])) {
		s.Cheaper = i
	}
	return s
}

// Verdict words a standing as what the design is or could be: "could be 3 cheaper".
func (s Standing) Verdict(front solver.Front, design Place) string {
	var ways []string
	if s.Cheaper >= 0 {
		ways = append(ways, "cost "+text.Cost(design.Cost-front.Points[s.Cheaper].Cost)+" less")
	}
	if s.Safer >= 0 {
		ways = append(ways, "reach R "+Reliability(front.Points[s.Safer], 3)+" for its cost")
	}
	switch {
	case ways != nil:
		return "could " + strings.Join(ways, ", or ")
	case !front.Exact:
		return "is as good as any that was found"
	}
	return "is on the front"
}

// Reliability writes a point's R to some digits of the smaller of R and Q, with a sign if it is an estimate.
func Reliability(p solver.Point, digits int) string {
	if !p.Exact() {
		return say.R(p.Evaluation)
	}
	return text.ReliabilityTo(p.Reliability, p.Unreliability, digits)
}

// Digits returns the digits, from 4 to most, that [Reliability] needs to tell each point from the next.
func Digits(points []solver.Point, most int) int {
	closest := 1.0
	for i := 1; i < len(points); i++ {
		a, b := points[i-1], points[i]
		if size := min(b.Reliability, a.Unreliability); size > 0 {
			closest = min(closest, max(1e-16, say.Gain(a.Reliability, a.Unreliability, b.Reliability, b.Unreliability)/size))
		}
	}
	return min(max(4, 1+int(math.Ceil(-math.Log10(closest)))), most)
}

// Source says how far a front can be trusted, and where it came from.
func Source(front solver.Front) string {
	switch {
	case !front.Exact:
		return "approximate"
	case front.Search == solver.MethodTable:
		return "exact · table"
	case front.Search == solver.MethodDynamic:
		return "exact · dynamic programming"
	}
	return "exact · branch and bound"
}
