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
}

func project(net *model.Network) projection {
	p := projection{geographic: net.Geographic, squeeze: 1, seam: -180}
	var longitudes, latitudes []float64
	for _, node := range net.Nodes {
		if node.Placed && net.Geographic {
			longitudes, latitudes = append(longitudes, node.X), append(latitudes, node.Y)
		}
	}
	if longitudes == nil {
		return p
	}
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
	return p
}

func (p projection) onto(x, y float64) Point {
	if !p.geographic {
		return Point{x, y}
	}
	return Point{(x - 360*math.Floor((x-p.seam)/360)) * p.squeeze, y}
}

// Position returns the X and Y that put a node at a point.
func (p projection) Position(at Point) (x, y float64) {
	if !p.geographic {
		return at.X, at.Y
	}
	return math.Remainder(at.X/p.squeeze, 360), min(max(at.Y, -90), 90)
}
