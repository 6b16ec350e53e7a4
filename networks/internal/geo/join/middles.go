package join

import (
	"cmp"
	"slices"

	"netrel/internal/disjoint"
	"netrel/networks/internal/geo"
)

// A cut is where a line is split, and the place that joins it there.
type cut struct {
	geo.Cut
	place int
	// spur tells the end of another line from a node that is spliced in.
	spur bool
}

// endsToMiddles joins each end that is still alone to the nearest other line.
func (j *joiner) endsToMiddles() {
	for place := len(j.Sites); place < len(j.met); place++ {
		own, _ := j.endOf(place)
		at, _ := j.point(place)
		for course := 0; course < len(j.Courses) && !j.met[place]; course++ {
			other := func(h geo.Hit) bool { return h.Line != own && !j.leadsTo(h, place) && !j.otherEndIsNearer(h, place) }
			if hit, found := j.lines(course).Nearest(at, j.Snap, other); found {
				j.cuts[hit.Line], j.met[place] = append(j.cuts[hit.Line], cut{hit.Cut(), place, true}), true
			}
		}
	}
}

// leadsTo reports whether a hit is just the approach of a line that goes on to the place through short pieces.
func (j *joiner) leadsTo(h geo.Hit, place int) bool {
	for side, rest := range [2]float64{h.Along, j.lines(0).Length(h.Line) - h.Along} {
		if rest <= 2*j.Snap && j.near.Find(j.place(h.Line, side)) == j.near.Find(place) {
			return true
		}
	}
	return false
}

// otherEndIsNearer reports whether the place is the far end of a stub, so short that both its ends are within reach of a line.
func (j *joiner) otherEndIsNearer(h geo.Hit, place int) bool {
	line, side := j.endOf(place)
	if j.lines(0).Length(line) > 2*j.Snap {
		return false
	}
	_, nearer := j.lines(0).Nearest(j.Lines[line].end(1-side), h.Gap, func(other geo.Hit) bool { return other.Line == h.Line && other.Gap < h.Gap })
	return nearer
}

// splice joins a node to the lines that pass through it, if they are in another part of the network.
// So a ring that is drawn as one line takes in the sites along it, while a line that passes a site
// which it reaches anyway stays an express route. A line that names both its ends is left whole.
func (j *joiner) splice() {
	isFree := func(l Line) bool { return slices.Contains(l.Ends[:], Free) }
	if !slices.ContainsFunc(j.Lines, isFree) {
		return
	}
	parts := j.connectedParts()
	if -int(parts[parts.Find(0)]) == len(parts) {
		return
	}
	seen := make([]bool, len(j.met))
	for place := range j.met {
		at, ok := j.point(place)
		if node := j.same.Find(place); !ok || seen[node] {
			continue
		}
		seen[j.same.Find(place)] = true
		var hits []geo.Hit
		for course := 0; course < len(j.Courses) && len(hits) == 0; course++ {
			hits = slices.DeleteFunc(j.lines(course).Near(at, j.Snap), func(h geo.Hit) bool {
				inMiddle := min(h.Along, j.lines(0).Length(h.Line)-h.Along) > j.Snap
				return !inMiddle || !isFree(j.Lines[h.Line]) || parts.Find(j.place(h.Line, 0)) == parts.Find(place)
			})
		}
		for _, hit := range hits {
			j.cuts[hit.Line], j.met[place] = append(j.cuts[hit.Line], cut{hit.Cut(), place, false}), true
		}
	}
}

// connectedParts returns the sets of places that the lines link so far.
func (j *joiner) connectedParts() disjoint.Sets {
	parts := slices.Clone(j.same)
	for l, cuts := range j.cuts {
		parts.Union(j.place(l, 0), j.place(l, 1))
		for _, c := range cuts {
			parts.Union(j.place(l, 0), c.place)
		}
	}
	return parts
}

// settleCuts puts a line's cuts in order, and makes one node of those that are within
// the snap distance of each other or of an end of the line.
func (j *joiner) settleCuts(line int) {
	cuts := j.cuts[line]
	slices.SortStableFunc(cuts, func(a, b cut) int { return cmp.Compare(a.Along, b.Along) })
	j.cuts[line] = nil
	last := cut{place: j.place(line, 0)}
	for _, c := range cuts {
		if c.Along-last.Along <= j.Snap && j.merge(c.place, last.place) ||
			j.lines(0).Length(line)-c.Along <= j.Snap && j.merge(c.place, j.place(line, 1)) {
			continue
		}
		if j.cuts[line], last = append(j.cuts[line], c), c; c.spur {
			j.Spurs++
		} else {
			j.Spliced++
		}
	}
}
