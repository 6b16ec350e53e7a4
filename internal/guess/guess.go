// Package guess makes up new edges in the likeness of those that a network has.
package guess

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat"

	"netrel/model"
)

// usualP is the p of a new edge in a network that has none to go by.
const usualP = 0.99

// A Guesser makes up the new edges of one network.
type Guesser struct {
	net *model.Network
	// points are the nodes in space: on the unit sphere, if they are geographic.
	points [][3]float64
	// placed says which of them count.
	placed []bool
	// odds is q/p, which grows with the length of a cable.
	cost, odds, length trend
	medianP            model.Probability
	// shortest keeps an edge between two nodes in one place from being free and perfect.
	shortest float64
}

// A trend is how a figure of the edges depends on the distance between their ends.
type trend struct {
	median float64
	// base and slope are a fitted line. The slope is 0 if distance explains little.
	base, slope float64
}

// For studies the edges of net.
func For(net *model.Network) *Guesser {
	g := &Guesser{net: net, medianP: model.Works(usualP)}
	for _, node := range net.Nodes {
		point := [3]float64{node.X, node.Y}
		if net.Geographic {
			east, north := node.X*math.Pi/180, node.Y*math.Pi/180
			point = [3]float64{math.Cos(north) * math.Cos(east), math.Cos(north) * math.Sin(east), math.Sin(north)}
		}
		g.points, g.placed = append(g.points, point), append(g.placed, node.Placed)
	}
	var costs, odds, lengths []observation
	var chances []model.Probability
	for _, e := range net.Edges {
		if e.Source == e.Target {
			continue
		}
		d := g.distance(e.Source, e.Target)
		if d > 0 && (g.shortest == 0 || d < g.shortest) {
			g.shortest = d
		}
		// An edge that is already built often has no cost on record.
		if e.Cost > 0 {
			costs = append(costs, observation{d, e.Cost})
		}
		if e.P.P() > 0 {
			odds, chances = append(odds, observation{d, e.P.Q() / e.P.P()}), append(chances, e.P)
		}
		if e.Length > 0 {
			lengths = append(lengths, observation{d, e.Length})
		}
	}
	g.cost, g.odds, g.length = fit(costs, 1), fit(odds, 0), fit(lengths, 0)
	// Costs that were themselves made up say nothing, and by their median an edge across an ocean would
	// cost as much as one across a town. So an edge of the usual length gets the usual cost, and others pay by length.
	if net.Geographic && g.cost.slope == 0 && !slices.ContainsFunc(net.Edges, func(e model.Edge) bool { return e.Assumed&model.AssumedCost == 0 }) {
		if usual := medianDistance(costs); usual > 0 {
			g.cost.base, g.cost.slope = 0, g.cost.median/usual
		}
	}
	if len(chances) > 0 {
		slices.SortFunc(chances, func(a, b model.Probability) int { return cmp.Compare(a.Q(), b.Q()) })
		g.medianP = chances[len(chances)/2]
	}
	g.placeAtNeighbours()
	return g
}

// placeAtNeighbours takes a node without a position to lie at a neighbour that has one.
// Otherwise an edge from anywhere to it would be guessed at the median, and look like a bargain.
func (g *Guesser) placeAtNeighbours() {
	neighbours, queue := make([][]int, len(g.placed)), []int(nil)
	for _, e := range g.net.Edges {
		neighbours[e.Source], neighbours[e.Target] = append(neighbours[e.Source], e.Target), append(neighbours[e.Target], e.Source)
	}
	for v, is := range g.placed {
		if is {
			queue = append(queue, v)
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, v := range neighbours[queue[i]] {
			if !g.placed[v] {
				g.points[v], g.placed[v], queue = g.points[queue[i]], true, append(queue, v)
			}
		}
	}
}

// distance is in any unit, and NaN unless both nodes are placed.
func (g *Guesser) distance(u, v int) float64 {
	if !g.placed[u] || !g.placed[v] {
		return math.NaN()
	}
	a, b := g.points[u], g.points[v]
	chord := math.Hypot(math.Hypot(a[0]-b[0], a[1]-b[1]), a[2]-b[2])
	if g.net.Geographic {
		return 2 * math.Asin(min(1, chord/2))
	}
	return chord
}

// Worth returns the p and the cost that [Guesser.Edge] would guess, before rounding.
func (g *Guesser) Worth(u, v int) (p, cost float64) {
	d := max(g.distance(u, v), g.shortest/2)
	return 1 / (1 + g.odds.at(d)), g.cost.at(d)
}

// Edge returns a new edge between two nodes. Its cost and its odds of failing
// follow the distance where those of the other edges do, and are else their median.
func (g *Guesser) Edge(u, v int) model.Edge {
	d := max(g.distance(u, v), g.shortest/2)
	e := model.Edge{Source: u, Target: v, P: g.medianP, Cost: g.cost.median}
	if g.cost.follows(d) {
		e.Cost = round(g.cost.at(d))
	}
	if g.odds.follows(d) {
		e.P = model.Fails(round(g.odds.at(d) / (1 + g.odds.at(d))))
	}
	if g.length.follows(d) {
		e.Length = round(g.length.at(d))
	}
	return e
}

// round keeps the three digits that a guess deserves.
func round(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 2, 64), 64)
	return rounded
}

func (t trend) follows(distance float64) bool { return t.slope > 0 && distance > 0 }

func (t trend) at(distance float64) float64 {
	if !t.follows(distance) {
		return t.median
	}
	return min(t.base+t.slope*distance, 1e300)
}

type observation struct{ distance, value float64 }

func fit(observations []observation, otherwise float64) trend {
	if len(observations) == 0 {
		return trend{median: otherwise}
	}
	slices.SortFunc(observations, func(a, b observation) int { return cmp.Compare(a.value, b.value) })
	t := trend{median: observations[len(observations)/2].value}
	var xs, ys []float64
	for _, o := range observations {
		if !math.IsNaN(o.distance) {
			xs, ys = append(xs, o.distance), append(ys, o.value)
		}
	}
	if len(xs) < 2 || ys[0] == ys[len(ys)-1] || !(stat.Correlation(xs, ys, nil) > 0.5) {
		return t
	}
	if t.base, t.slope = stat.LinearRegression(xs, ys, nil, false); t.base < 0 {
		t.base, t.slope = stat.LinearRegression(xs, ys, nil, true)
	}
	return t
}

// medianDistance returns that of the observations that have one, or 0.
func medianDistance(observations []observation) float64 {
	var distances []float64
	for _, o := range observations {
		if o.distance > 0 {
			distances = append(distances, o.distance)
		}
	}
	if slices.Sort(distances); distances == nil {
		return 0
	}
	return distances[len(distances)/2]
}
