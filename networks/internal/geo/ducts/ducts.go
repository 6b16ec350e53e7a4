// Package ducts finds the stretches in which routes run side by side, and makes shared-risk groups of them.
package ducts

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"netrel/model"
	"netrel/networks/internal/geo"
)

// Shortest is the length in km below which running side by side is just crossing, or leaving the same site.
const Shortest = 1.0

// ErrCrowded says that the search gave up.
var ErrCrowded = errors.New("too many routes run side by side to search for ducts: give a shorter distance, or cut the map down to the part that you need")

// A Duct is a stretch in which the same routes run side by side.
type Duct struct {
	// Routes are in rising order.
	Routes []int
	Length float64
	// Stretch is where the duct lies along the route On.
	On      int
	Stretch geo.Stretch
}

// Find returns the ducts in which routes run within a distance of each other.
//
// Each route is divided into stretches by which others run beside it. Every duct is so
// seen once from each of its routes, and these candidates may differ: of three routes abreast,
// the outer two may be too far apart. So the candidates are taken in turn, those with the most
// routes first, and each claims the ground that it covers on all its routes.
func Find(routes [][]model.Point, within float64) ([]Duct, error) {
	return findIn(geo.NewIndex(routes, geo.Straight), len(routes), within)
}

// findIn is [Find] for an index that holds so many routes.
func findIn(index *geo.Index, routes int, within float64) ([]Duct, error) {
	var candidates []Duct
	for r := range routes {
		candidates = append(candidates, divide(r, companions(index, r, within))...)
	}
	slices.SortStableFunc(candidates, func(a, b Duct) int { return len(b.Routes) - len(a.Routes) })

	var found []Duct
	claimed := make([]stretches, routes)
	for _, candidate := range candidates {
		for _, free := range claimed[candidate.On].gapsIn(candidate.Stretch) {
			if free.Length() < Shortest {
				continue
			}
			duct := Duct{candidate.Routes, free.Length(), candidate.On, free}
			covered := make([]stretches, len(candidate.Routes))
			index.Beside(candidate.On, free, within, func(other int, _, there geo.Stretch) {
				if i, member := slices.BinarySearch(candidate.Routes, other); member {
					covered[i].add(there)
					claimed[other].add(there)
				}
			})
			// A route that goes there and back in the duct is twice as long as the duct.
			for _, ground := range covered {
				duct.Length = min(duct.Length, max(ground.length(), Shortest))
			}
			found = append(found, duct)
		}
	}
	if index.Overworked() {
		return nil, ErrCrowded
	}
	slices.SortFunc(found, func(a, b Duct) int { return cmp.Or(a.On-b.On, cmp.Compare(a.Stretch.From, b.Stretch.From)) })
	return found, nil
}

// A companion is another route, and a stretch in which it runs beside this one.
type companion struct {
	route int
	geo.Stretch
}

// companions returns those that stay beside a route for Shortest or more, by where they begin.
func companions(index *geo.Index, route int, within float64) []companion {
	beside := map[int]*stretches{}
	index.Beside(route, geo.Stretch{To: index.Length(route)}, within, func(other int, here, _ geo.Stretch) {
		if other == route {
			return
		}
		if beside[other] == nil {
			beside[other] = &stretches{}
		}
		beside[other].add(here)
	})
	var found []companion
	for _, other := range slices.Sorted(maps.Keys(beside)) {
		for _, s := range *beside[other] {
			if s.Length() >= Shortest {
				found = append(found, companion{other, s})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b companion) int { return cmp.Compare(a.From, b.From) })
	return found
}

// divide cuts a route wherever a companion comes or goes. Where that happens more often
// than once in Shortest, several pieces are taken as one, with the companions that stay throughout.
func divide(route int, waiting []companion) (candidates []Duct) {
	var cuts []float64
	for _, c := range waiting {
		cuts = append(cuts, c.From, c.To)
	}
	slices.Sort(cuts)
	var present []companion
	for start, end := 0, 1; end < len(cuts); end++ {
		if cuts[end]-cuts[end-1] >= Shortest {
			start = end - 1
		}
		s := geo.Stretch{From: cuts[start], To: cuts[end]}
		if s.Length() < Shortest {
			continue
		}
		for ; len(waiting) > 0 && waiting[0].From <= s.From; waiting = waiting[1:] {
			present = append(present, waiting[0])
		}
		present = slices.DeleteFunc(present, func(c companion) bool { return c.To < s.To })
		if start = end; len(present) > 0 {
			routes := []int{route}
			for _, c := range present {
				routes = append(routes, c.route)
			}
			slices.Sort(routes)
			candidates = append(candidates, Duct{routes, s.Length(), route, s})
		}
	}
	return candidates
}

// stretches are parts of one route, in order and apart from each other.
type stretches []geo.Stretch

// rounding is the gap in km, a millimetre, across which two stretches are one.
const rounding = 1e-6

// from returns the index of the first stretch that reaches as far as along.
func (all stretches) from(along float64) int {
	i, _ := slices.BinarySearchFunc(all, along, func(s geo.Stretch, along float64) int { return cmp.Compare(s.To, along) })
	return i
}

func (all *stretches) add(s geo.Stretch) {
	first := all.from(s.From - rounding)
	end := first
	for ; end < len(*all) && (*all)[end].From <= s.To+rounding; end++ {
		s = geo.Stretch{From: min(s.From, (*all)[end].From), To: max(s.To, (*all)[end].To)}
	}
	*all = slices.Replace(*all, first, end, s)
}

func (all stretches) length() (km float64) {
	for _, s := range all {
		km += s.Length()
	}
	return km
}

// gapsIn returns the parts of s that none of the stretches covers.
func (all stretches) gapsIn(s geo.Stretch) (gaps []geo.Stretch) {
	for i := all.from(s.From); i < len(all) && all[i].From < s.To; i++ {
		gaps, s.From = append(gaps, geo.Stretch{From: s.From, To: all[i].From}), all[i].To
	}
	return append(gaps, s)
}
