package join

import (
	"math"

	"netrel/networks/internal/geo"
)

// assemble numbers the nodes, and splits the lines into pieces between them.
func (j *joiner) assemble() {
	for l := range j.Lines {
		j.settleCuts(l)
	}
	added := map[int]int{}
	node := func(place int) int {
		root := j.same.Find(place)
		if site := j.site[root]; site != Free {
			return site
		}
		if _, known := added[root]; !known {
			added[root] = len(j.Sites) + len(j.Added)
			j.Added = append(j.Added, j.newNode(place))
		}
		return added[root]
	}
	for l, line := range j.Lines {
		stops, cuts := []int{node(j.place(l, 0))}, make([]geo.Cut, len(j.cuts[l]))
		for i, c := range j.cuts[l] {
			stops, cuts[i] = append(stops, node(c.place)), c.Cut
			if v := node(c.place) - len(j.Sites); v >= 0 {
				j.Added[v].At = c.At
			}
		}
		stops = append(stops, node(j.place(l, 1)))
		for i, points := range geo.Split(line.Points, cuts) {
			j.Pieces = append(j.Pieces, Piece{l, [2]int{stops[i], stops[i+1]}, points})
		}
	}
}

// newNode returns the node at an end of a line. For a loose end, it looks for what the end may have been meant to reach.
func (j *joiner) newNode(place int) Node {
	line, side := j.endOf(place)
	n := Node{At: j.Lines[line].end(side), Line: line, Loose: !j.met[place], NearSite: Free, NearLine: Free}
	if !n.Loose {
		return n
	}
	reach := math.Inf(1)
	if hit, found := j.sites.Nearest(n.At, reach, nil); found {
		n.Gap, n.NearSite, reach = hit.Gap, hit.Line, hit.Gap-j.Snap // a line that ends at the site is not nearer than the site
	}
	if hit, found := j.lines(0).Nearest(n.At, max(reach, 0), func(h geo.Hit) bool { return h.Line != line }); found {
		n.Gap, n.NearSite, n.NearLine = hit.Gap, Free, hit.Line
	}
	return n
}
