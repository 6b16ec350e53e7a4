package interpret

import (
	"math"
	"slices"

	"netrel/internal/setting"
	"netrel/model"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/geo"
)

// readLengths returns the km of each row of edges: as the file gives them, else along the route.
// For a piece of a line, it is the km of the whole line, of which [builder.shareOut] takes its part.
func (b *builder) readLengths(links []link) ([]optional[float64], error) {
	c := b.edges.pick(roleLength)
	drawn := !slices.ContainsFunc(b.graph.Edges, func(e draft.Edge) bool { return e.Route.Len() == 0 })
	hasUnit := func(cell draft.Cell) bool { return split(cell.Text).unit != "" }
	if c != nil && drawn && c.unit == "" && b.graph.Choices.LengthUnit == "" && !b.native() && !slices.ContainsFunc(c.Cells, hasUnit) {
		// A GIS program writes metres, feet or degrees there, whichever its map is in.
		b.graph.Notef("%s names no unit, so each line was measured instead; %v has it read",
			c.quoted(), setting.Option("LengthUnit"))
		c = nil
	}
	lengths, err := b.edges.amounts(c, distance)
	if err != nil {
		return nil, err
	}
	b.readRoutes(links)
	for i, l := range links {
		if share := b.graph.Edges[i].Share; !lengths[i].given && l.route.Len() > 0 && b.net.Geographic {
			if lengths[i] = given(geo.Length(l.route)); share > 0 {
				lengths[i].value /= share
			}
		}
	}
	return lengths, nil
}

// shareOut gives each piece of a line its share s of the line's values: s × length,
// s × cost, and p to the power s, so that all the pieces together work with the line's p.
func (b *builder) shareOut(links []link) {
	noted := false
	for i := range links {
		l, share := &links[i], b.graph.Edges[i].Share
		if share == 0 {
			continue
		}
		if !noted && (l.p.given || l.cost.given) {
			b.graph.Notef("the line on %s became several edges, which share its cost and its chance of failing by their length; so do others like it", b.graph.Place(l.line))
			noted = true
		}
		l.length.value, l.cost.value = math.Round(l.length.value*share*1000)/1000, l.cost.value*share
		if l.p.given {
			l.p.value = model.Fails(-math.Expm1(share * math.Log1p(-l.p.value.Q())))
		}
	}
}
