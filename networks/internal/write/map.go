package write

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"

	"netrel/internal/shade"
	"netrel/internal/text"
	"netrel/model"
	"netrel/networks/internal/identify"
)

// Results are what a map shows besides the network: see networks.Results.
type Results struct {
	Sensitivity       []float64
	SiteUnreliability map[int]float64
	Build             []int
	Estimated         bool
}

// A feature is a node or an edge as a map shows it.
type feature struct {
	name string
	// points is empty for what has no place.
	points     []model.Point
	properties fields
	look
}

// A look is a colour, as "#rrggbb", and a size from 1 to 5.
type look struct {
	colour string
	size   int
}

// Map writes a valid network as GeoJSON or KML, and lists what the map does not show.
func Map(w io.Writer, kind identify.Kind, net *model.Network, results Results) (lost []string, err error) {
	if !net.Geographic {
		return nil, errors.New("the network has no longitudes and latitudes, so it cannot be written as a map: give its nodes those, or write .svg for a picture")
	}
	d := describe(net)
	nodes, edges := d.nodeFeatures(results), d.edgeFeatures(results)
	for _, f := range slices.Concat(nodes, edges) {
		if i := slices.IndexFunc(f.points, func(p model.Point) bool { return math.Abs(p.X) > 360 || math.Abs(p.Y) > 90 }); i >= 0 {
			return nil, fmt.Errorf("%q lies at %v, %v, which is no longitude and latitude: correct it, or write .svg for a picture", f.name, f.points[i].X, f.points[i].Y)
		}
	}
	out := bufio.NewWriter(w)
	if kind == identify.KML {
		writeKML(out, d, nodes, edges)
	} else {
		writeGeoJSON(out, d, nodes, edges)
	}
	return brokenNames(net), out.Flush()
}

func (d description) nodeFeatures(r Results) []feature {
	worst := slices.Max(append(slices.Collect(maps.Values(r.SiteUnreliability)), 0))
	features := make([]feature, len(d.Nodes))
	for v, node := range d.Nodes {
		f := feature{name: cmp.Or(node.Label, node.ID), look: look{shade.Plain, 2}}
		f.properties = fields{{"featureType", "node", textField}, {"id", node.ID, textField}}
		if node.Label == node.ID { // a reader takes a name that repeats the id for no label
			f.properties.text("label", node.Label)
		}
		f.properties.flag("terminal", d.terminal[v], false)
		f.properties = append(f.properties, d.state(v)...)
		if node.Placed {
			f.points = []model.Point{{X: node.X, Y: node.Y}}
		}
		if q, known := r.SiteUnreliability[v]; known {
			f.properties.number("site_unreliability", q)
			f.properties.number("downtime_minutes", q*text.Year.Minutes())
			f.properties.flag("estimated", r.Estimated, false)
			f.look = shaded(q, worst)
		}
		features[v] = f
	}
	return features
}

func (d description) edgeFeatures(r Results) []feature {
	design, build, most := d.Design(), map[int]bool{}, 0.0
	for _, e := range r.Build {
		build[e] = true
	}
	for e, s := range r.Sensitivity {
		if design[e] {
			most = max(most, s)
		}
	}
	features := make([]feature, len(d.Edges))
	for e, edge := range d.Edges {
		source, target := d.Nodes[edge.Source], d.Nodes[edge.Target]
		f := feature{name: source.Name() + "–" + target.Name(), points: edge.Route.Points(), look: look{shade.Plain, 2}}
		f.properties = fields{{"featureType", "edge", textField}, {"id", model.EdgeID(e), textField}, {"source", source.ID, textField}, {"target", target.ID, textField}}
		f.properties = append(f.properties, slices.DeleteFunc(d.edge(e), func(f field) bool { return f.name == "route" })...)
		if len(f.points) == 0 && source.Placed && target.Placed {
			f.points = []model.Point{{X: source.X, Y: source.Y}, {X: target.X, Y: target.Y}}
			f.properties.text("course", "unknown")
		}
		if r.Sensitivity != nil {
			f.properties.number("sensitivity", r.Sensitivity[e])
			f.properties.flag("estimated", r.Estimated, false)
			f.look = shaded(r.Sensitivity[e], most)
		}
		if len(build) > 0 {
			f.properties.flag("build", build[e], !build[e])
		}
		if build[e] {
			f.look = look{shade.Build, 5}
		} else if !design[e] {
			f.look = look{shade.Off, 1}
		}
		features[e] = f
	}
	return features
}

func shaded(value, most float64) look {
	index := shade.Of(value / most)
	return look{shade.Colours[index], 2 + index}
}
