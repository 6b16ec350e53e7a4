package picture

import (
	"cmp"
	"fmt"
	"image"
	"io"
	"math"
	"strings"

	"netrel/internal/shade"
	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/explain/mapped"
	"netrel/ui/internal/explain/say"
)

// The drawing of a network lies within these margins of the page.
const sideMargin, topMargin, bottomMargin = 90, 110, 110

// Results draws the current design with whichever results there are: it states the figures, shades the edges
// by sensitivity, shades and sizes the sites by their downtime, and marks the edges to build and to drop.
func Results(w io.Writer, net *model.Network, l layout.Layout, r mapped.Results) error {
	width := 1000.0
	if len(net.Nodes) > 150 {
		width = 1600
	}
	n := &networkPicture{Results: r, net: net, layout: l, scene: drawing.Of(net, l), scale: min(1, max(0.45, 8/math.Sqrt(float64(len(net.Nodes)+1))))}
	height := n.fit(width)
	n.sheet = newSheet(width, height, cmp.Or(net.Name, "Network"), summary(net, r.Whole))
	n.chooseLooks()
	n.drawEdges()
	n.drawNodes()
	n.labels(n.names(), n.at, n.lines, image.Rect(4, 70, int(width)-4, int(height)-70), n.scale)
	n.legend(height - 50)
	return n.writeTo(w)
}

// A networkPicture is a network on its way to a sheet.
type networkPicture struct {
	*sheet
	mapped.Results
	net    *model.Network
	layout layout.Layout
	scene  drawing.Scene
	// scale shrinks symbols and lines where there are many.
	scale float64
	// at holds the nodes on the page, and lines the edges.
	at    []layout.Point
	lines [][]layout.Point

	symbols                  []symbol
	edgeKinds                []edgeKind
	mostSensitive, worstSite float64
}

// subtitleCells is the room that a subtitle has for the measure.
const subtitleCells = 30

func summary(net *model.Network, e *solver.Evaluation) string {
	line := text.Plural(len(net.Nodes), "node") + " · " + text.Plural(len(net.Edges), "edge") + " · cost " + text.Cost(net.Cost())
	if e == nil {
		return line
	}
	r := "R = " + text.Reliability(e.Reliability, e.Unreliability) + " (exact"
	if !e.Exact() {
		r = "R ≈ " + say.Estimate(*e) + " (estimate"
	}
	if say.Assumed(net, net.Design().Edges(), model.AssumedP) != nil {
		r += ", on assumed p"
	}
	r = say.MeasureHeading(net, subtitleCells) + ": " + r + ")"
	return r + " · " + text.Nines(e.Unreliability) + " · " + text.Downtime(e.Unreliability) + " down a year · " + line
}

// fit puts the nodes and the edges on a page of this width, and returns the height that the page needs.
func (n *networkPicture) fit(width float64) (height float64) {
	low, high := n.scene.Bounds()
	least := layout.Extent([]layout.Point{low, high}) / 1000
	zoom := min((width-2*sideMargin)/max(high.X-low.X, least), 0.75*width/max(high.Y-low.Y, least))
	onPage := func(p layout.Point) layout.Point {
		return layout.Point{X: width/2 + (p.X-(low.X+high.X)/2)*zoom, Y: topMargin + (high.Y-p.Y)*zoom}
	}
	for _, node := range n.scene.Nodes {
		n.at = append(n.at, onPage(node.At))
	}
	for _, edge := range n.scene.Edges {
		line := []layout.Point{n.at[edge.U]}
		if edge.Course != nil {
			const stray = 0.25 // of a pixel, which leaves room to enlarge the picture
			for _, p := range edge.Course.Within(stray / zoom) {
				line = append(line, onPage(p))
			}
		}
		n.lines = append(n.lines, append(line, n.at[edge.V]))
	}
	return math.Round(topMargin + (high.Y-low.Y)*zoom + bottomMargin)
}

// An edgeKind is the look of an edge. That of one which is on has no colour of its own.
type edgeKind struct {
	name, colour, dashes string
	width                float64
}

var (
	onEdge    = edgeKind{name: "on"}
	offEdge   = edgeKind{"off", faint, "5 4", 1}
	downEdge  = edgeKind{"out of service", red, "1 4", 2}
	dropEdge  = edgeKind{"to drop", red, "8 5", 2}
	buildEdge = edgeKind{"to build", shade.Build, "none", 5}
)

func (k edgeKind) look(scale float64) string {
	return stroke(k.colour, k.width*scale) + ` stroke-dasharray="` + k.dashes + `"`
}

// A symbol is the look of one kind of node.
type symbol struct{ name, shape string }

var (
	plainNode     = symbol{"", `<circle r="5" fill="` + ink + `" stroke="white"/>`}
	madeUpNode    = symbol{"", `<circle r="2.5" fill="` + muted + `"/>`}
	terminalNode  = symbol{"terminal", `<path d="M0-8 8 0 0 8-8 0z" fill="` + blue + `" stroke="white"/>`}
	coreNode      = symbol{"core", `<rect x="-7" y="-7" width="14" height="14" fill="` + ink + `" stroke="white"/>`}
	cutOffNode    = symbol{"cut off", `<path d="M-5-5 5 5M-5 5 5-5" stroke="` + red + `" stroke-width="3"/>`}
	downNode      = symbol{"out of service", `<circle r="5" fill="white" stroke="` + red + `" stroke-width="2"/>`}
	candidateNode = symbol{"candidate", `<rect x="-5" y="-5" width="10" height="10" fill="white" stroke="` + muted + `" stroke-width="1.5"/>`}
)

// siteSymbol is larger for a site with a greater share of the worst downtime.
func siteSymbol(colour string, share float64) symbol {
	return symbol{"", fmt.Sprintf(`<circle r="%.1f" fill="%s" stroke="white"/>`, 4.5+4*share, colour)}
}

func (n *networkPicture) chooseLooks() {
	inService, down := topology.InService(n.net)
	for e, on := range n.net.Design() {
		kind := onEdge
		if !on {
			kind = offEdge
		} else if !inService[e] {
			kind = downEdge
		} else if e < len(n.Sensitivity) {
			n.mostSensitive = max(n.mostSensitive, n.Sensitivity[e])
		}
		n.edgeKinds = append(n.edgeKinds, kind)
	}
	for _, e := range n.Build {
		n.edgeKinds[e] = buildEdge
	}
	for _, e := range n.Drop {
		n.edgeKinds[e] = dropEdge
	}

	for _, q := range n.SiteUnreliability {
		n.worstSite = max(n.worstSite, q)
	}
	for v, node := range n.net.Nodes {
		look := plainNode
		switch q, isSite := n.SiteUnreliability[v]; {
		case !node.Present():
			look = candidateNode
		case down[v]:
			look = downNode
		case n.scene.Nodes[v].Glyph == drawing.CutOffGlyph:
			look = cutOffNode
		case node.Core:
			look = coreNode
		case isSite && n.worstSite > 0:
			look = siteSymbol(shade.Colours[shade.Of(q/n.worstSite)], q/n.worstSite)
		case n.scene.Nodes[v].Glyph == drawing.TerminalGlyph:
			look = terminalNode
		case topology.MadeUp(node):
			look = madeUpNode
		}
		n.symbols = append(n.symbols, look)
	}
}

func (n *networkPicture) drawEdges() {
	paths, twins := make([]string, len(n.lines)), map[[2]int]int{}
	for e, edge := range n.scene.Edges {
		if ends := [2]int{min(edge.U, edge.V), max(edge.U, edge.V)}; edge.Course == nil {
			paths[e] = curve(n.at[ends[0]], n.at[ends[1]], twins[ends])
			twins[ends]++
		} else {
			paths[e] = polyline(n.lines[e])
		}
	}
	n.add(`<g fill="none" stroke-linejoin="round">`)
	for _, kind := range []edgeKind{offEdge, downEdge, dropEdge, onEdge, buildEdge} {
		for e, edge := range n.net.Edges {
			if n.edgeKinds[e] != kind {
				continue
			}
			look := kind.look(n.scale)
			if kind == onEdge && n.mostSensitive == 0 {
				look = stroke(muted, 2*n.scale)
			} else if kind == onEdge {
				share := n.Sensitivity[e] / n.mostSensitive
				look = stroke(shade.Colours[shade.Of(share)], (1.6+3*share)*n.scale)
			}
			n.add(`<path d="%s" %s><title>%s, p %s, cost %s</title></path>`, paths[e], look, model.EdgeID(e), edge.P, text.Cost(edge.Cost))
		}
	}
	n.add(`</g>`)
}

func polyline(points []layout.Point) string {
	var path strings.Builder
	for _, p := range points {
		fmt.Fprintf(&path, " %.1f %.1f", p.X, p.Y)
	}
	return "M" + path.String()[1:]
}

// curve returns the path of the nth edge between two points: straight for the first, then bowed to either side.
func curve(a, b layout.Point, nth int) string {
	dx, dy := b.X-a.X, b.Y-a.Y
	length := math.Hypot(dx, dy)
	if length < 1 {
		size := float64(30 + 8*min(nth, 4))
		return fmt.Sprintf("M%.1f %.1fc%.0f %.0[3]f %.0f %.0[3]f 0 0", a.X, a.Y, -size, size)
	}
	swing := float64((nth+1)/2*(nth%2*2-1)) * min(16, length/4) / length
	return fmt.Sprintf("M%.1f %.1fQ%.1f %.1f %.1f %.1f", a.X, a.Y, a.X+dx/2-swing*dy, a.Y+dy/2+swing*dx, b.X, b.Y)
}

func (s *sheet) symbol(look symbol, at layout.Point, scale float64, title string) {
	s.add(`<g transform="translate(%.1f %.1f) scale(%.2f)"><title>%s</title>%s</g>`, at.X, at.Y, scale, escape(title), look.shape)
}

func (n *networkPicture) drawNodes() {
	for v, look := range n.symbols {
		title := n.net.Nodes[v].Name()
		if q, isSite := n.SiteUnreliability[v]; isSite {
			title += ", " + say.Roughly(!n.Estimated) + text.Downtime(q) + " down a year"
		}
		n.symbol(look, n.at[v], n.scale, title)
	}
}

// names returns the labels, the most important first. The sites with most downtime are among those.
func (n *networkPicture) names() (names []label) {
	for v, q := range n.SiteUnreliability {
		if n.worstSite > 0 && q > 0.7*n.worstSite {
			n.scene.Nodes[v].Importance += 10 * q / n.worstSite
		}
	}
	for _, v := range n.scene.ByImportance() {
		if node := n.scene.Nodes[v]; node.Label != "" && node.Rank > drawing.Background {
			names = append(names, label{v, node.Label})
		}
	}
	return names
}
