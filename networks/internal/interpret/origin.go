package interpret

import (
	"slices"
	"strings"

	"netrel/networks/internal/draft"
)

// readOrigin takes what the file's own conventions fix: OSMnx gives lengths in metres,
// a graph may name its "length_unit", and the "crs" EPSG:4326 makes x and y degrees.
func (b *builder) readOrigin() error {
	g := b.graph
	says := func(name string) string {
		for _, c := range b.whole.columns {
			if strings.Join(words(c.Name), " ") == name {
				return strings.ToLower(c.Cells[len(c.Cells)-1].Text)
			}
		}
		return ""
	}
	hasOSMID := slices.ContainsFunc(g.EdgeTable.Columns, func(c *draft.Column) bool { return strings.EqualFold(c.Name, "osmid") })
	switch unit := says("length unit"); {
	case g.LengthUnit != "":
	case kilometres(unit) > 0:
		g.LengthUnit = unit
	case hasOSMID || strings.HasPrefix(says("created with"), "osmnx"):
		g.LengthUnit = "m"
	}
	crs := says("crs")
	b.net.Geographic = strings.Contains(crs, "epsg:4326") || strings.Contains(crs, "+proj=longlat")
	return nil
}
