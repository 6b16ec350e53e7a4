package gis

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"netrel/internal/setting"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/geo"
	"netrel/networks/internal/geo/join"
	"netrel/networks/internal/interpret"
)

// usualSnap is the widest gap that is closed unless the user gives another, in km.
const usualSnap = 0.1

// A builder makes the nodes and edges of a draft from the features of a map.
type builder struct {
	*reader
	native bool
	snap   float64

	sites []site
	// hasPoints says that some sites are features of their own.
	hasPoints bool
	// ends are the two properties that name a line's ends, if any do, and tables find the sites with such a name.
	ends   [2]string
	tables []map[string][]int
	// unbuilt marks the sites that carry no traffic yet, and nor does any of their lines.
	unbuilt []bool
	// reserved holds the ids that are taken, and numbers the last number that was put after each stem.
	reserved map[string]bool
	numbers  map[string]int

	// Each of the lines comes from the feature with its index in owners.
	lines      []join.Line
	owners     []*feature
	shortfalls []shortfall
}

func (r *reader) fillDraft() error {
	b := &builder{reader: r, snap: cmp.Or(r.graph.Choices.Snap, usualSnap), reserved: map[string]bool{}, numbers: map[string]int{}}
	b.native, _ = interpret.Native(r.graph)
	for _, f := range r.features {
		f.isNode = f.isNode || key(f.value("featuretype")) == "node"
	}
	b.listSites()
	if err := b.findEnds(); err != nil {
		return err
	}
	if err := b.listLines(); err != nil {
		return err
	}
	if len(b.lines) == 0 && !b.native {
		return b.withoutLines()
	}
	net, err := join.Join(join.Map{Sites: b.sitePoints(), Lines: b.lines, Snap: b.snap, Courses: r.courses})
	if err != nil {
		return err
	}
	b.findUnbuilt(net)
	if err := b.declareSites(); err != nil {
		return err
	}
	if err := b.declareJunctions(net); err != nil {
		return err
	}
	if err := b.addEdges(net.Pieces); err != nil {
		return err
	}
	b.addNotes(net)
	return r.graph.Set(&r.graph.GraphTable, 0, draft.Attr{Name: "geographic", Text: "true", Line: 1})
}

// declareJunctions adds the junctions and loose ends that joining the lines has made.
func (b *builder) declareJunctions(net join.Network) error {
	for _, node := range net.Added {
		stem := topology.JunctionID
		if node.Loose {
			stem = topology.LooseEndID
		}
		if err := b.declare(b.newID(stem), b.owners[node.Line].place, []model.Point{node.At}, nil); err != nil {
			return err
		}
		b.graph.Nodes[len(b.graph.Nodes)-1].MadeUp = true
	}
	return nil
}

func (b *builder) withoutLines() error {
	switch {
	case b.passed[networkLink] > 0:
		return errors.New("the map has no lines of its own, only links to other files, which netrel never follows: open the linked file, or save its contents from Google Earth")
	case len(b.sites) > 0:
		return setting.Errorf("the map has points but no lines: open the file of lines, and give this one to %v",
			setting.Option("Nodes"))
	}
	return errors.New("the map has no lines" + b.passedOver(", only ") + ": draw each cable as a line, or get the file that has them")
}

func (b *builder) sitePoints() [][]model.Point {
	points := make([][]model.Point, len(b.sites))
	for v, s := range b.sites {
		points[v] = s.at
	}
	return points
}

func (b *builder) findUnbuilt(net join.Network) {
	b.unbuilt = make([]bool, len(b.sites)+len(net.Added))
	for v, s := range b.sites {
		b.unbuilt[v] = s.carriesNoTraffic()
	}
	if !slices.Contains(b.unbuilt, true) {
		return
	}
	for _, piece := range net.Pieces {
		if !b.owners[piece.Line].carriesNoTraffic() {
			b.unbuilt[piece.Ends[0]], b.unbuilt[piece.Ends[1]] = false, false
		}
	}
}

// ignoredKeys are the properties that only style a feature, that netrel writes as results, or that this package has read.
var ignoredKeys = strings.Fields(`stroke strokewidth strokeopacity fill fillopacity markercolor markersize markersymbol
	styleurl stylehash icon tessellate extrude visibility altitudemode draworder
	sensitivity downtimeminutes siteunreliability estimated build featuretype course directed`)

// columns returns the properties of a feature that package interpret is to see.
func (b *builder) columns(f *feature) []draft.Attr {
	return slices.DeleteFunc(slices.Clone(f.attrs), func(a draft.Attr) bool { return slices.Contains(ignoredKeys, key(a.Name)) })
}

func (b *builder) addEdges(pieces []join.Piece) error {
	lengths, totals, counts := make([]float64, len(pieces)), map[*feature]float64{}, map[*feature]int{}
	for _, piece := range pieces {
		counts[b.owners[piece.Line]]++
	}
	for i, piece := range pieces {
		if f := b.owners[piece.Line]; counts[f] > 1 {
			lengths[i] = max(geo.LengthOf(piece.Points), join.Touching)
			totals[f] += lengths[i]
		}
	}
	var idle []int
	for i, piece := range pieces {
		f := b.owners[piece.Line]
		e := draft.Edge{
			Source: b.graph.Nodes[piece.Ends[0]].ID, Target: b.graph.Nodes[piece.Ends[1]].ID,
			Line: f.place, Route: model.NewRoute(piece.Points), Directed: f.value("directed") == "true",
		}
		if counts[f] > 1 {
			e.Share = lengths[i] / totals[f]
		}
		attrs := slices.DeleteFunc(b.columns(f), func(a draft.Attr) bool {
			name := key(a.Name)
			return slices.Contains(b.ends[:], a.Name) || name == "id" || name == "name" || name == "fibrelength"
		})
		if f.carriesNoTraffic() && f.find("on", "off") < 0 {
			attrs, idle = append(attrs, draft.Attr{Name: "off", Text: "true", Line: f.place}), append(idle, f.place)
		}
		if status := key(f.value("status")); status == "operational" || f.carriesNoTraffic() {
			attrs = slices.DeleteFunc(attrs, func(a draft.Attr) bool { return key(a.Name) == "status" })
		}
		if err := b.graph.AddEdge(e, attrs); err != nil {
			return err
		}
	}
	if len(idle) > 0 {
		b.graph.Notef(`the line on %s%s carries no traffic by its "status", so it starts switched off`, b.graph.Place(idle[0]), andMore(len(idle)))
	}
	return nil
}
