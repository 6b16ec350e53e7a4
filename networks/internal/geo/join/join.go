// Package join makes a network of the points and lines of a map, which meet only roughly.
//
// An end of a line that names no node joins the nearest site within the snap distance, else
// the ends of other lines, else the middle of another line, which is split there. Failing
// all, it is a loose end. Lines that only cross do not join. Last, a site or junction that
// lies on a line which it has no other way to reach is spliced into that line.
package join

import (
	"slices"

	"netrel/internal/disjoint"
	"netrel/internal/setting"
	"netrel/model"
	"netrel/networks/internal/geo"
)

// Free stands for an end that names no site.
const Free = -1

// Touching is the distance in km within which two points are meant to be the same.
const Touching = 0.001

// ErrCrowded says that the search gave up.
var ErrCrowded = setting.Errorf("too many lines end or run in one place to join them: "+
	"give a shorter %v, or cut the map down to the part that you need",
	setting.Option("Snap"))

// A Map is what is to be joined.
type Map struct {
	// Sites holds one point for each site, or none if its place is not known.
	Sites [][]model.Point
	Lines []Line
	// Snap is the widest gap that is closed, in km.
	Snap float64
	// Courses are the ways in which a line may have been drawn between its points, the likeliest first.
	Courses []geo.Course
}

// A Line has two points or more, or none if it names both its ends.
type Line struct {
	Points []model.Point
	// Ends are the sites at its first and last point, or Free.
	Ends [2]int
}

func (l Line) end(side int) model.Point { return l.Points[side*(len(l.Points)-1)] }

// A Network is a map after joining. Its nodes are the sites, and then those that were added.
type Network struct {
	Added []Node
	// Pieces are the edges, in the order of the lines and along each.
	Pieces []Piece
	// ToSites and ToEnds count the ends that were joined across a gap, and WidestGap is the widest of those.
	ToSites, ToEnds int
	WidestGap       float64
	// Spurs and Spliced count the lines' splits: for the end of another line, and for a node that lay on them.
	Spurs, Spliced int
}

// A Node is a junction of lines, or a loose end.
type Node struct {
	At model.Point
	// Line is the first that ends here.
	Line  int
	Loose bool
	// Gap is the way from a loose end to the nearest site or other line: NearSite or NearLine, the other being Free.
	// Both are Free if there is nothing else on the map.
	Gap                float64
	NearSite, NearLine int
}

// A Piece is a line or, if that was split, a part of it.
type Piece struct {
	Line   int
	Ends   [2]int
	Points []model.Point
}

// A joiner works on places: first the sites, then the two ends of each line.
type joiner struct {
	Map
	Network
	// same holds the places that are one node. For the root of each set, site is its site or Free.
	same disjoint.Sets
	site []int
	// near holds the places that are one node, or that only short lines part.
	near disjoint.Sets
	// met says that a place has been joined to something.
	met []bool
	// cuts lists for each line where it is to be split.
	cuts [][]cut
	// indices has an index of the lines for each course, made when it is first needed.
	indices  []*geo.Index
	sites    *geo.Index
	searched []*geo.Index
}

// Join returns the network of a map, in O(n log n) for n points.
func Join(m Map) (Network, error) {
	places := len(m.Sites) + 2*len(m.Lines)
	m.Snap = max(m.Snap, Touching/1000) // rounding must not part what is drawn in one place
	j := &joiner{
		Map: m, same: disjoint.New(places), near: disjoint.New(places), site: slices.Repeat([]int{Free}, places),
		met: make([]bool, places), cuts: make([][]cut, len(m.Lines)), indices: make([]*geo.Index, len(m.Courses)),
	}
	for s := range m.Sites {
		j.site[s] = s
	}
	j.sites = j.index(m.Sites, geo.Straight)
	j.endsToSites()
	j.endsToEnds()
	j.endsToMiddles()
	j.splice()
	j.assemble()
	if slices.ContainsFunc(j.searched, (*geo.Index).Overworked) {
		return Network{}, ErrCrowded
	}
	return j.Network, nil
}

func (j *joiner) index(lines [][]model.Point, course geo.Course) *geo.Index {
	j.searched = append(j.searched, geo.NewIndex(lines, course))
	return j.searched[len(j.searched)-1]
}

// lines returns the index of the lines as they run on the course with this number.
func (j *joiner) lines(course int) *geo.Index {
	if j.indices[course] == nil {
		lines := make([][]model.Point, len(j.Lines))
		for l, line := range j.Lines {
			lines[l] = line.Points
		}
		j.indices[course] = j.index(lines, j.Courses[course])
	}
	return j.indices[course]
}

func (j *joiner) place(line, side int) int { return len(j.Sites) + 2*line + side }

// endOf undoes place, for one that is no site.
func (j *joiner) endOf(place int) (line, side int) {
	return (place - len(j.Sites)) / 2, (place - len(j.Sites)) % 2
}

// point returns where a place is. It is not ok for a site or a line that is not on the map.
func (j *joiner) point(place int) (at model.Point, ok bool) {
	if place < len(j.Sites) {
		if len(j.Sites[place]) == 0 {
			return at, false
		}
		return j.Sites[place][0], true
	}
	line, side := j.endOf(place)
	if len(j.Lines[line].Points) == 0 {
		return at, false
	}
	return j.Lines[line].end(side), true
}

// merge makes one node of two places, unless that would make one of two sites. It reports whether they now are one.
func (j *joiner) merge(a, b int) bool {
	siteA, siteB := j.site[j.same.Find(a)], j.site[j.same.Find(b)]
	if siteA != Free && siteB != Free && siteA != siteB {
		return false
	}
	j.same.Union(a, b)
	j.near.Union(a, b)
	j.site[j.same.Find(a)], j.met[a], j.met[b] = max(siteA, siteB), true, true
	return true
}

// closed counts a gap that was closed, unless the two sides were touching.
func (j *joiner) closed(count *int, gap float64) {
	if gap > Touching {
		*count++
		j.WidestGap = max(j.WidestGap, gap)
	}
}
