package interpret

import (
	"math"
	"slices"
	"strings"

	"netrel/model"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/geo"
)

func (b *builder) readNodes() error {
	candidate, err := b.nodes.flags(roleCandidate)
	if err != nil {
		return err
	}
	chosen, err := b.nodes.flags(roleChosen)
	if err != nil {
		return err
	}
	costs, err := b.nodes.amounts(b.nodes.pick(roleCost), money)
	if err != nil {
		if slices.Contains(candidate, given(true)) {
			return err
		}
		costs = make([]optional[float64], b.nodes.rows) // only a candidate's cost ever counts
	}
	labels, exactLabels, exactIDs := b.nodes.texts(roleLabel), b.nodes.texts(roleExactLabel), b.nodes.texts(roleExactID)
	var free []string
	b.net.Nodes = slices.Grow(b.net.Nodes, len(b.graph.Nodes))
	for i, n := range b.graph.Nodes {
		node := model.Node{ID: n.ID, Label: labels[i].Text, Candidate: candidate[i].value, Chosen: chosen[i].value, Cost: costs[i].value}
		if exactIDs[i].Line != 0 {
			node.ID = exactIDs[i].Text
		}
		if exactLabels[i].Line != 0 {
			node.Label = exactLabels[i].Text
		}
		if node.Candidate && !costs[i].given {
			free = append(free, node.Name())
		}
		b.net.Nodes = append(b.net.Nodes, node)
	}
	if len(free) > 0 {
		b.graph.Notef("the candidate node %s%s has no cost, so it costs 0", draft.Quote(free[0]), andMore(len(free)))
	}
	if b.graph.Tabular {
		b.noteTwinIDs()
		b.noteBlankID()
	}
	return nil
}

// noteTwinIDs reports the first two ids that may be one name typed twice, as happens in a table.
func (b *builder) noteTwinIDs() {
	first := make(map[string]string, len(b.graph.Nodes))
	for _, n := range b.graph.Nodes {
		key := strings.ToLower(strings.ReplaceAll(strings.TrimSuffix(strings.TrimSuffix(n.ID, ".0"), "."), " ", ""))
		if twin, ok := first[key]; ok {
			b.graph.Notef("%s on %s and %s were read as two nodes; if they are one, spell them alike", draft.Quote(n.ID), b.graph.Place(n.Line), draft.Quote(twin))
			return
		}
		first[key] = n.ID
	}
}

// noteBlankID reports the first id that elsewhere in a table would stand for no value.
func (b *builder) noteBlankID() {
	if i := slices.IndexFunc(b.graph.Nodes, func(n draft.Node) bool { return Blank(n.ID) }); i >= 0 {
		n := b.graph.Nodes[i]
		b.graph.Notef("%s on %s was read as the name of a node; if it means that the end is not known, remove the row", draft.Quote(n.ID), b.graph.Place(n.Line))
	}
}

// readPositions takes longitude and latitude, else x and y, else a pair such as
// "pos". A position that cannot be read is left out with a note: it changes no reliability.
func (b *builder) readPositions() error {
	geographic, err := b.whole.flags(roleGeographic)
	if err != nil {
		return err
	}
	defer b.readDrawn()
	b.net.Geographic = geographic[0].or(given(b.net.Geographic)).value
	if b.place(b.nodes.texts(roleLongitude), b.nodes.texts(roleLatitude)) {
		if !geographic[0].given {
			b.net.Geographic = b.onGlobe()
			if !b.net.Geographic {
				b.graph.Notef("some positions are not a longitude and a latitude, so all were read as x and y on a plane")
			}
		}
		return nil
	}
	if !b.place(b.nodes.texts(roleX), b.nodes.texts(roleY)) {
		xs, ys := b.nodes.texts(rolePosition), make([]draft.Cell, b.nodes.rows)
		for i := range xs {
			parts := strings.FieldsFunc(xs[i].Text, func(r rune) bool { return strings.ContainsRune(", ;!()[]", r) })
			if ys[i] = xs[i]; len(parts) >= 2 {
				xs[i].Text, ys[i].Text = parts[0], parts[1]
			} else {
				ys[i].Text = ""
			}
		}
		b.place(xs, ys)
	}
	if b.graph.YDown {
		for i := range b.net.Nodes {
			b.net.Nodes[i].Y = 0 - b.net.Nodes[i].Y
		}
	}
	return nil
}

// readDrawn takes the places at which netrel last drew the nodes that have no position.
func (b *builder) readDrawn() {
	for i, cell := range b.nodes.texts(roleDrawn) {
		first, second, _ := strings.Cut(cell.Text, ",")
		x, okX := coordinate(first)
		y, okY := coordinate(second)
		if node := &b.net.Nodes[i]; okX && okY && !node.Placed {
			node.X, node.Y, node.Drawn = x, y, true
		}
	}
}

// place sets the nodes that have both coordinates, and reports whether any has.
func (b *builder) place(xs, ys []draft.Cell) (placed bool) {
	var bad []int
	for i := range b.net.Nodes {
		if Blank(xs[i].Text) && Blank(ys[i].Text) {
			continue
		}
		x, okX := coordinate(xs[i].Text)
		y, okY := coordinate(ys[i].Text)
		if node := &b.net.Nodes[i]; okX && okY {
			node.X, node.Y, node.Placed, placed = x, y, true, true
		} else {
			bad = append(bad, i)
		}
	}
	if len(bad) > 0 {
		i := bad[0]
		b.graph.Notef("the position %s, %s on %s%s is not two numbers, and was ignored",
			draft.Quote(xs[i].Text), draft.Quote(ys[i].Text), b.graph.Place(int(max(xs[i].Line, ys[i].Line))), andMore(len(bad)))
	}
	return placed
}

// coordinate reads a number that may be in degrees with a compass point, as in "74.0° W".
func coordinate(cell string) (float64, bool) {
	n := split(cell)
	m, _ := n.mark()
	x, ok := n.value(m)
	switch strings.Trim(n.unit, "° ") {
	case "", "n", "e":
		return x, ok
	case "s", "w":
		return -x, ok
	}
	return 0, false
}

func (b *builder) onGlobe() bool {
	return !slices.ContainsFunc(b.net.Nodes, func(n model.Node) bool { return math.Abs(n.X) > 360 || math.Abs(n.Y) > 90 })
}

// inferGeographic takes plain positions for degrees if most of the lengths in
// the file are close to the distances on the globe, as they are in TopoHub's files.
func (b *builder) inferGeographic(links []link) {
	if b.net.Geographic || b.whole.texts(roleGeographic)[0].Line != 0 || !b.onGlobe() {
		return
	}
	agree := 0
	for _, l := range links {
		if km, ok := greatCircle(b.net, l.source, l.target); ok && km > 0 && l.length.value > 0.9*km && l.length.value < 2*km {
			agree++
		}
	}
	if b.net.Geographic = 2*agree > len(links); b.net.Geographic {
		b.graph.Notef("the positions agree with the lengths in km, so they were read as longitude and latitude")
	}
}

// greatCircle returns the km between two nodes, to the metre, if both are placed.
func greatCircle(net *model.Network, u, v int) (km float64, ok bool) {
	if a, b := net.Nodes[u], net.Nodes[v]; a.Placed && b.Placed {
		return math.Round(geo.Distance(a, b)*1000) / 1000, true
	}
	return 0, false
}

// readRoutes takes each edge's course from a column of well-known text. A column of
// that name which holds anything else, such as the names of roads, stays unused.
func (b *builder) readRoutes(links []link) {
	for _, c := range slices.Backward(b.edges.withRole(roleRoute)) {
		c.used = false
		for _, cell := range c.Cells {
			if route, ok := geo.ParseWKT(cell.Text); ok {
				links[cell.Row].route, c.used = route, true
			}
		}
	}
}
