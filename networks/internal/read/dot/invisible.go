package dot

import (
	"slices"
	"strconv"
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/syntax"
)

// dropInvisible takes out the edges that Graphviz would not draw, and then the invisible nodes that have no edge left.
func dropInvisible(g *draft.Graph) {
	of := func(name string) []string { return g.EdgeTable.Texts(name, len(g.Edges)) }
	styles, colours, widths := of("style"), of("color"), of("penwidth")
	syntax.DropInvisibleEdges(g, func(e int) bool {
		return isInvisible(styles[e]) || isTransparent(colours[e]) || isZero(widths[e])
	})
	hidden := map[string]bool{}
	for v, style := range g.NodeTable.Texts("style", len(g.Nodes)) {
		if isInvisible(style) {
			hidden[g.Nodes[v].ID] = true
		}
	}
	syntax.DropDrawnNodes(g, hidden, "invisible node")
}

// isInvisible reads a list of styles, such as "bold,invis".
func isInvisible(styles string) bool {
	return slices.ContainsFunc(strings.FieldsFunc(strings.ToLower(styles), func(r rune) bool { return r == ',' || r == ' ' }),
		func(style string) bool { return style == "invis" || style == "invisible" })
}

// isTransparent reads a colour, or a list such as "black:invis:black", which draws a double line.
func isTransparent(colours string) bool {
	for colour := range strings.SplitSeq(strings.ToLower(colours), ":") {
		colour, _, _ = strings.Cut(strings.TrimSpace(colour), ";")
		noAlpha := len(colour) == len("#rrggbb00") && colour[0] == '#' && strings.HasSuffix(colour, "00")
		if !noAlpha && colour != "transparent" && colour != "invis" && colour != "none" {
			return false
		}
	}
	return true
}

func isZero(width string) bool {
	if width == "" {
		return false
	}
	x, err := strconv.ParseFloat(width, 64)
	return err == nil && x == 0
}
