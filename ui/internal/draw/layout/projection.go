package layout

import (
	"math"
	"slices"

	"netrel/model"
)

// A projection maps the positions of a network onto the page. For a map it is
// equirectangular, true to scale at the network's middle latitude, and cut open
// where there are no nodes, so that a network across the Pacific stays whole.
type projection struct {
	geographic bool
	squeeze    float64 // the length of a degree of longitude, in degrees of latitude
	seam       float64 // the longitude of the left edge
	// across and up are the empty bands of each axis that are drawn narrower.
	across, up bands
}

func project(net *model.Network) projection {
	var p projection
	var longitudes, latitudes []float64
	for _, node := range net.Nodes {
		if node.Placed && net.Geographic {
			longitudes, latitudes = append(longitudes, math.Remainder(node.X, 360)), append(latitudes, node.Y)
		}
	}
	if longitudes == nil {
		return p
	}
	p.geographic = true
	p.squeeze = max(0.3, math.Cos((slices.Min(latitudes)+slices.Max(latitudes))/2*math.Pi/180))
	slices.Sort(longitudes)
	last := longitudes[len(longitudes)-1]
	// The usual map wins unless another cut is clearly better.
	widest := 1.25 * (longitudes[0] + 360 - last)
	p.seam = (longitudes[0] + last - 360) / 2
	for i := 1; i < len(longitudes); i++ {
		if gap := longitudes[i] - longitudes[i-1]; gap > widest {
			widest, p.seam = gap, longitudes[i]-gap/2
		}
	}
	for i, x := range longitudes {
		longitudes[i] = p.eastOfSeam(x)
	}
	p.across, p.up = emptyBands(longitudes), emptyBands(latitudes)
	return p
}

func (p projection) eastOfSeam(x float64) float64 { return x - 360*math.Floor((x-p.seam)/360) }

func (p projection) onto(x, y float64) Point {
	if !p.geographic {
		return Point{x, y}
	}
	return Point{p.across.narrow(p.eastOfSeam(x)) * p.squeeze, p.up.narrow(y)}
}

// Position returns the X and Y that put a node at a point.
func (p projection) Position(at Point) (x, y float64) {
	if !p.geographic {
		return at.X, at.Y
	}
	return math.Remainder(p.across.widen(at.X/p.squeeze), 360), min(max(p.up.widen(at.Y), -90), 90)
}

// Narrowed reports whether the map is not to scale, because wide empty bands are drawn narrower.
func (p projection) Narrowed() bool { return len(p.across)+len(p.up) > 0 }

// A band is a range of one axis that holds no node, and the width at which it is drawn.
type band struct{ from, width, drawn float64 }

// bands are in rising order.
type bands []band

// emptyBands finds the gaps, such as an ocean, that would leave the nodes heaped at the
// sides of the page: those over a quarter of the whole. Among few nodes, all gaps are wide.
func emptyBands(values []float64) (found bands) {
	const enough = 40
	if len(values) < enough {
		return nil
	}
	slices.Sort(values)
	whole := values[len(values)-1] - values[0]
	rest := whole
	for i := 1; i < len(values); i++ {
		if gap := values[i] - values[i-1]; gap > whole/4 {
			found, rest = append(found, band{from: values[i-1], width: gap}), rest-gap
		}
	}
	for i := range found {
		found[i].drawn = max(rest/8, whole/100)
	}
	return found
}

func (all bands) narrow(x float64) float64 {
	narrowed := x
	for _, b := range all {
		narrowed -= min(max((x-b.from)/b.width, 0), 1) * (b.width - b.drawn)
	}
	return narrowed
}

// widen undoes narrow.
func (all bands) widen(x float64) float64 {
	for _, b := range all {
		x += min(max((x-b.from)/b.drawn, 0), 1) * (b.width - b.drawn)
	}
	return x
}
