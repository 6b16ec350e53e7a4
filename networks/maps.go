package networks

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"slices"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/geo"
	"netrel/networks/internal/geo/ducts"
	"netrel/networks/internal/identify"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/write"
)

// The formats of maps. GeoJSON and KML are written too.
const (
	GeoJSON Format = "geojson"
	KML     Format = "kml"
	KMZ     Format = "kmz"
	// OFDS is the JSON of the Open Fibre Data Standard.
	OFDS Format = "ofds"
)

// IsMap reports whether [WriteMap] writes the format.
func (f Format) IsMap() bool { return f == GeoJSON || f == KML }

// Results are what a map shows besides the network, as properties and colours. Any of them may be left out.
type Results struct {
	// Sensitivity has a value for each edge.
	Sensitivity []float64
	// SiteUnreliability gives, by a node's index, the chance that it does not reach the core.
	SiteUnreliability map[int]float64
	// Build lists the edges to build.
	Build []int
	// Estimated says that not all the figures are exact.
	Estimated bool
}

// WriteMap is like [Write] for GeoJSON and KML, with results. The network must be geographic.
// The map reads back as the same network, whatever the results.
func WriteMap(w io.Writer, f Format, net *model.Network, results Results) (lost []string, err error) {
	if err := net.Validate(); err != nil {
		return nil, err
	}
	figures := slices.AppendSeq(slices.Clone(results.Sensitivity), maps.Values(results.SiteUnreliability))
	switch count := len(results.Sensitivity); {
	case w == nil:
		return nil, errors.New("no writer was given")
	case !f.IsMap():
		return nil, fmt.Errorf("%q is no format of maps: choose geojson or kml", f)
	case results.Sensitivity != nil && count != len(net.Edges):
		return nil, fmt.Errorf("there are %d sensitivities for %d edges: give one for each", count, len(net.Edges))
	case slices.ContainsFunc(figures, func(x float64) bool { return !(math.Abs(x) <= 2) }):
		return nil, errors.New("a sensitivity or an unreliability is out of range: give numbers from 0 to 1")
	}
	return write.Map(w, identify.Kind(f), net, write.Results(results))
}

// mostDistance is the longest snap distance or width of a duct, in km.
const mostDistance = 1000

func checkDistance(field string, km float64) error {
	if !(km >= 0 && km <= mostDistance) {
		return setting.Errorf("the value of %v is %v km: give a distance from 0 to %s km",
			setting.Option(field), km, text.Count(mostDistance))
	}
	return nil
}

func (o Options) checkForMaps() error {
	if o.DuctsWithin > 0 && (o.Length == nil || o.P != nil) {
		return setting.Errorf("a duct's p comes from its length, so %v needs %v",
			setting.Option("DuctsWithin"), setting.Option("Length"))
	}
	return errors.Join(checkDistance("Snap", o.Snap), checkDistance("DuctsWithin", o.DuctsWithin))
}

// readNodes hands the draft the file that Options.Nodes names.
func (o Options) readNodes(g *draft.Graph) error {
	if o.Nodes == "" {
		return nil
	}
	file, err := os.Open(o.Nodes)
	if err != nil {
		return cannotRead(o.Nodes, err)
	}
	defer file.Close()
	data, err := readAll(file)
	switch {
	case err != nil:
		return cannotRead(o.Nodes, err)
	case len(data) > limit.Bytes:
		return tooLarge(o.Nodes)
	}
	g.Choices.NodesName, g.Choices.Nodes = o.Nodes, string(data)
	return nil
}

// finishMap finds the ducts that the options ask for, and refuses the options of maps for a network that is none.
func (o Options) finishMap(file *File) error {
	if !slices.Contains([]Format{GeoJSON, KML, KMZ, OFDS}, file.Format) {
		if o.Nodes != "" {
			return setting.Errorf("this is no map of lines, in GeoJSON or KML, so it takes no file of points: leave out %v",
				setting.Option("Nodes"))
		} else if o.Snap != 0 {
			file.addNote(setting.Errorf("this is no map of lines, so %v changes nothing", setting.Option("Snap")))
		}
	}
	if o.DuctsWithin == 0 {
		return nil
	}
	net := file.Network
	lengths, err := FindDucts(net, o.DuctsWithin, *o.Length)
	if err != nil {
		return err
	}
	total := 0.0
	for i, km := range lengths {
		if total += km; o.GroupP != nil {
			net.Groups[len(net.Groups)-len(lengths)+i].P = *o.GroupP
		}
	}
	note := fmt.Sprintf("no routes run within %s of each other for %s or more, so no duct is shared", text.Distance(o.DuctsWithin), text.Distance(ducts.Shortest))
	if len(lengths) > 0 {
		note = fmt.Sprintf("found %s, %s in all, where routes run within %s of each other", text.Plural(len(lengths), "shared duct"), text.Distance(total), text.Distance(o.DuctsWithin))
	}
	if e := slices.IndexFunc(net.Edges, func(e model.Edge) bool { return e.Route.Len() == 0 }); e >= 0 {
		note += fmt.Sprintf("; edges with no route, such as %s, could not be searched", model.EdgeID(e))
	}
	file.addNote(errors.New(note))
	return nil
}

// FindDucts adds to net a shared-risk group for each stretch of 1 km or more in which the same
// routes run within so many km of each other, in place of the groups that it added before.
// A group gets its p from the stretch's length, and every edge that has a route from the
// rest of its own. It returns the km of each new group; these come last in net.Groups.
func FindDucts(net *model.Network, within float64, m LengthModel) (lengths []float64, err error) {
	if _, err := (Options{Length: &m, DuctsWithin: within}).check(); err != nil {
		return nil, err
	}
	if err := net.Validate(); err != nil {
		return nil, err
	}
	found, err := ducts.AddGroups(net, within, m.Availability, m.RepairHours)
	for _, duct := range found {
		lengths = append(lengths, duct.Length)
	}
	return lengths, err
}

// A LooseEnd is a node that was made for a line of a map which ended short of everything else.
type LooseEnd struct {
	Node int
	// Nearest is the node or the edge that it comes closest to, Gap km away. Gap is +Inf if there is no other edge.
	Nearest model.Part
	Gap     float64
}

// LooseEnds returns those of a network that no edge has joined since, the narrowest gap first. An invalid network has none.
func LooseEnds(net *model.Network) (ends []LooseEnd) {
	if net.Validate() != nil || !net.Geographic {
		return nil
	}
	nodes := topology.LooseEnds(net)
	if nodes == nil {
		return nil
	}
	parts, gaps := geo.NearestOther(net, nodes)
	for i, v := range nodes {
		ends = append(ends, LooseEnd{v, parts[i], gaps[i]})
	}
	slices.SortStableFunc(ends, func(a, b LooseEnd) int { return cmp.Compare(a.Gap, b.Gap) })
	return ends
}
