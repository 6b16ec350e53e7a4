package practice

import (
	"cmp"
	"image"
	"math/rand/v2"
	"slices"
	"strings"

	"netrel/model"
)

// The nodes of an exercise stand on a lattice, and an edge joins two that are next to each other, straight
// or diagonally. No two diagonals cross, so the network can be drawn cleanly even as plain text.
const columns, rows = 4, 3

// chances are the values of p, chosen to be easy on paper.
var chances = []float64{0.6, 0.7, 0.8, 0.9}

// onLattice draws a random network with the given number of nodes, and at most the given number of edges.
func onLattice(random *rand.Rand, nodes, edges int, allTerminal bool) *model.Network {
	places := []image.Point{{1, 1}}
	for len(places) < nodes {
		next := places[random.IntN(len(places))].Add(image.Pt(random.IntN(3)-1, random.IntN(3)-1))
		if next.In(image.Rect(0, 0, columns, rows)) && !slices.Contains(places, next) {
			places = append(places, next)
		}
	}
	slices.SortFunc(places, func(a, b image.Point) int { return cmp.Or(a.X-b.X, a.Y-b.Y) })
	net := &model.Network{}
	for v, at := range places {
		net.Nodes = append(net.Nodes, model.Node{ID: string(rune('a' + v)), X: float64(100 * at.X), Y: float64(-100 * at.Y), Placed: true})
	}
	if !allTerminal {
		net.Terminals, net.Nodes[0].ID, net.Nodes[nodes-1].ID = []int{0, nodes - 1}, "s", "t"
		for v := 1; v < nodes-1; v++ {
			net.Nodes[v].ID = string(rune('a' + v - 1))
		}
	}
	// Two edges cross only if they have the same midpoint.
	midpoints := map[image.Point]bool{}
	for _, pair := range random.Perm(nodes * nodes) {
		u, v := pair/nodes, pair%nodes
		step, midpoint := places[v].Sub(places[u]), places[u].Add(places[v])
		if u < v && step.In(image.Rect(-1, -1, 2, 2)) && !midpoints[midpoint] && len(net.Edges) < edges {
			midpoints[midpoint] = true
			net.Edges = append(net.Edges, model.Edge{Source: u, Target: v, P: model.Works(chances[random.IntN(len(chances))]), Cost: 1})
		}
	}
	slices.SortFunc(net.Edges, func(a, b model.Edge) int { return cmp.Or(a.Source-b.Source, a.Target-b.Target) })
	return net
}

// textDrawing draws an exercise in ASCII, with its terminals in square brackets.
func textDrawing(net *model.Network) string {
	const across, down = 12, 6
	grid := make([][]byte, (rows-1)*down+1)
	for y := range grid {
		grid[y] = []byte(strings.Repeat(" ", columns*across))
	}
	left := slices.MinFunc(net.Nodes, func(a, b model.Node) int { return cmp.Compare(a.X, b.X) }).X
	place := func(v int) image.Point {
		return image.Pt(2+int(net.Nodes[v].X-left)/100*across, int(-net.Nodes[v].Y)/100*down)
	}
	write := func(at image.Point, label string) { copy(grid[at.Y][at.X-len(label)/2:], label) }
	for e, edge := range net.Edges {
		from, way := place(edge.Source), place(edge.Target).Sub(place(edge.Source))
		stroke, steps := "/", down
		switch {
		case way.Y == 0:
			stroke, steps = "-", across
		case way.X == 0:
			stroke = "|"
		case way.Y > 0:
			stroke = `\`
		}
		for i := 1; i < steps; i++ {
			write(from.Add(way.Mul(i).Div(steps)), stroke)
		}
		write(from.Add(way.Div(2)), " "+model.EdgeID(e)+" ")
	}
	for v, node := range net.Nodes {
		if len(net.Terminals) == 0 || slices.Contains(net.Terminals, v) {
			write(place(v), "["+node.ID+"]")
		} else {
			write(place(v), "("+node.ID+")")
		}
	}
	var lines strings.Builder
	for _, row := range grid {
		lines.WriteString(strings.TrimRight(string(row), " ") + "\n")
	}
	return strings.Trim(lines.String(), "\n")
}
