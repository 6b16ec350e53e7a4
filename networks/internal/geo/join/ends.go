package join

import (
	"netrel/model"
	"netrel/networks/internal/geo"
)

// endsToSites joins each end to the site that it names, else to the nearest.
func (j *joiner) endsToSites() {
	for l, line := range j.Lines {
		for side, site := range line.Ends {
			if site != Free {
				j.merge(j.place(l, side), site)
			} else if hit, found := j.sites.Nearest(line.end(side), j.Snap, nil); found {
				j.merge(j.place(l, side), hit.Line)
				j.closed(&j.ToSites, hit.Gap)
			}
		}
	}
}

// endsToEnds joins the ends that have no site to the other ends within reach, the closest first.
// A route that is drawn in pieces shorter than the snap distance must not fold up into one node.
// So two ends that short lines link already are joined only if they touch, or both are alone.
func (j *joiner) endsToEnds() {
	ends := make([][]model.Point, len(j.met))
	first := map[model.Point]int{}
	var seeking []int
	for place := len(j.Sites); place < len(j.met); place++ {
		at, ok := j.point(place)
		if !ok {
			continue
		}
		// Of the ends in exactly one spot, only the first need be found or seek.
		if twin, seen := first[at]; seen && j.merge(place, twin) {
			continue
		}
		if first[at], ends[place] = place, []model.Point{at}; !j.met[place] {
			seeking = append(seeking, place)
		}
	}
	if len(seeking) == 0 {
		return
	}
	for l, line := range j.Lines {
		if len(line.Points) > 0 && geo.Between(line.end(0), line.end(1)) <= 2*j.Snap && geo.LengthOf(line.Points) <= 2*j.Snap {
			j.near.Union(j.place(l, 0), j.place(l, 1))
		}
	}
	index := j.index(ends, geo.Straight)
	for _, reach := range []float64{min(Touching, j.Snap), j.Snap / 8, j.Snap / 4, j.Snap / 2, j.Snap} {
		for _, place := range seeking {
			for _, hit := range index.Near(ends[place][0], reach) {
				if other := hit.Line; j.mayMeet(place, other, hit.Gap) && j.merge(place, other) {
					j.closed(&j.ToEnds, hit.Gap)
				}
			}
		}
	}
}

func (j *joiner) mayMeet(a, b int, gap float64) bool {
	switch {
	case j.same.Find(a) == j.same.Find(b):
		return false
	case gap <= Touching || j.near.Find(a) != j.near.Find(b):
		return true
	}
	lineA, _ := j.endOf(a)
	lineB, _ := j.endOf(b)
	return !j.met[a] && !j.met[b] && lineA != lineB
}
