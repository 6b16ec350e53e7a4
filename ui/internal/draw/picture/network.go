package picture

import (
	"cmp"
	"fmt"
	"image"
	"io"
	"math"
	"slices"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/views/view"
)

// The drawing of a network lies within these margins of the page.
const sideMargin, topMargin, bottomMargin = 90, 110, 90

// shades go from the edges that matter least to those that matter most.
var shades = [...]struct {
	share  float64
	colour string
}{{0, "#7f9cc9"}, {0.1, "#2f9c8a"}, {0.35, "#e08a1e"}, {0.7, "#d0201a"}}

// Network draws the current design. With an evaluation, it states the figures and shades the edges by sensitivity.
func Network(w io.Writer, net *model.Network, l layout.Layout, e *solver.Evaluation) error {
	width := 1000.0
	if len(net.Nodes) > 150 {
		width = 1600
	}
	at, height := fit(l.Points, width)
	s := newSheet(width, height, cmp.Or(net.Name, "Network"), summary(net, e))
	var sensitivity []float64
	if e != nil && len(e.Sensitivity) > 0 && slices.Max(e.Sensitivity) > 0 {
		sensitivity = e.Sensitivity
	}
	scale := min(1, max(0.45, 8/math.Sqrt(float64(len(net.Nodes)+1))))
	s.edges(net, at, sensitivity, scale)
	s.nodes(net, at, scale)
	s.labels(net, at, image.Rect(4, 70, int(width)-4, int(height)-50), scale)
	s.legend(net, height-30, sensitivity != nil)
	return s.writeTo(w)
}

func summary(net *model.Network, e *solver.Evaluation) string {
	line := text.Plural(len(net.Nodes), "node") + " · " + text.Plural(len(net.Edges), "edge") + " · cost " + text.Cost(net.Cost())
	if e == nil {
		return line
	}
	r := "R = " + text.Reliability(e.Reliability, e.Unreliability) + " (exact)"
	if !e.Exact() {
		r = "R ≈ " + view.Estimate(*e) + " (estimate)"
	}
	return r + " · " + text.Nines(e.Unreliability) + " · " + text.Downtime(e.Unreliability) + " down a year · " + line
}

// fit returns the points on a page of this width, and the height that the page needs.
func fit(points []layout.Point, width float64) ([]layout.Point, float64) {
	low, high := layout.Bounds(points)
	least := layout.Extent(points) / 1000
	scale := min((width-2*sideMargin)/max(high.X-low.X, least), 0.6*width/max(high.Y-low.Y, least))
	at := make([]layout.Point, len(points))
	for v, p := range points {
		at[v] = layout.Point{X: width/2 + (p.X-(low.X+high.X)/2)*scale, Y: topMargin + (high.Y-p.Y)*scale}
	}
	return at, math.Round(topMargin + (high.Y-low.Y)*scale + bottomMargin)
}

func (s *sheet) edges(net *model.Network, at []layout.Point, sensitivity []float64, scale float64) {
	most, twins := 0.0, map[[2]int]int{}
	if sensitivity != nil {
		most = slices.Max(sensitivity)
	}
	paths := make([]string, len(net.Edges))
	for e, edge := range net.Edges {
		ends := [2]int{min(edge.Source, edge.Target), max(edge.Source, edge.Target)}
		paths[e] = curve(at[ends[0]], at[ends[1]], twins[ends])
		twins[ends]++
	}
	design := net.Design()
	for _, on := range []bool{false, true} {
		for e, edge := range net.Edges {
			if design[e] != on {
				continue
			}
			look := fmt.Sprintf(`stroke="%s" stroke-width="%.1f" stroke-dasharray="5 4"`, faint, scale)
			if on && sensitivity == nil {
				look = fmt.Sprintf(`stroke="%s" stroke-width="%.1f"`, muted, 2*scale)
			} else if on {
				look = fmt.Sprintf(`stroke="%s" stroke-width="%.1f"`, shade(sensitivity[e]/most), (1.6+3*sensitivity[e]/most)*scale)
			}
			s.add(`<path d="%s" fill="none" %s><title>%s, p %s, cost %s</title></path>`, paths[e], look, model.EdgeID(e), edge.P, text.Cost(edge.Cost))
		}
	}
}

func shade(share float64) (colour string) {
	for _, s := range shades {
		if share >= s.share || colour == "" {
			colour = s.colour
		}
	}
	return colour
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

// A symbol is the look of one kind of node.
type symbol struct{ name, shape string }

var (
	plainNode     = symbol{"", `<circle r="5" fill="` + ink + `" stroke="white"/>`}
	terminalNode  = symbol{"terminal", `<path d="M0-8 8 0 0 8-8 0z" fill="` + blue + `" stroke="white"/>`}
	cutOffNode    = symbol{"cut off", `<path d="M-5-5 5 5M-5 5 5-5" stroke="` + red + `" stroke-width="3"/>`}
	candidateNode = symbol{"candidate", `<rect x="-5" y="-5" width="10" height="10" fill="white" stroke="` + muted + `" stroke-width="1.5"/>`}
)

func symbols(net *model.Network) []symbol {
	looks := slices.Repeat([]symbol{plainNode}, len(net.Nodes))
	for _, v := range net.Terminals {
		looks[v] = terminalNode
	}
	for _, v := range topology.CutOff(net) {
		looks[v] = cutOffNode
	}
	for v, node := range net.Nodes {
		if !node.Present() {
			looks[v] = candidateNode
		}
	}
	return looks
}

func (s *sheet) symbol(look symbol, at layout.Point, scale float64, title string) {
	s.add(`<g transform="translate(%.1f %.1f) scale(%.2f)"><title>%s</title>%s</g>`, at.X, at.Y, scale, escape(title), look.shape)
}

func (s *sheet) nodes(net *model.Network, at []layout.Point, scale float64) {
	for v, look := range symbols(net) {
		s.symbol(look, at[v], scale, net.Nodes[v].Name())
	}
}

// labels writes each node's name where it covers no node or label, is least like
// another node's, and hides the least of the edges, or leaves it out.
func (s *sheet) labels(net *model.Network, at []layout.Point, page image.Rectangle, scale float64) {
	const grain, edged, ambiguous, taken = 4, 1, 100, 1000
	cover, nodes := map[image.Point]int{}, map[image.Point]bool{}
	cellOf := func(p layout.Point) image.Point { return image.Pt(int(p.X)/grain, int(p.Y)/grain) }
	for e, on := range net.Design() {
		a, b := at[net.Edges[e].Source], at[net.Edges[e].Target]
		for t, step := 0.0, grain/(math.Hypot(b.X-a.X, b.Y-a.Y)+1); on && t < 1; t += step {
			cover[cellOf(layout.Point{X: a.X + t*(b.X-a.X), Y: a.Y + t*(b.Y-a.Y)})] = edged
		}
	}
	for _, p := range at {
		cover[cellOf(p)], nodes[cellOf(p)] = taken, true
	}
	cells := func(box image.Rectangle, visit func(image.Point)) {
		for y := box.Min.Y / grain; y <= box.Max.Y/grain; y++ {
			for x := box.Min.X / grain; x <= box.Max.X/grain; x++ {
				visit(image.Pt(x, y))
			}
		}
	}
	size, gap := math.Round(7+6*scale), grain+1+int(5*scale)
	for v, node := range net.Nodes {
		name := canvas.Truncate(node.Name(), 30)
		w, h := int(0.58*size*float64(canvas.Width(name)))+1, int(size)
		best, least := image.Rectangle{}, taken
		for _, corner := range [...]image.Point{
			{gap, -h / 2}, {-gap - w, -h / 2}, {-w / 2, -gap - h}, {-w / 2, gap},
			{gap / 2, -gap - h}, {gap / 2, gap}, {-gap/2 - w, -gap - h}, {-gap/2 - w, gap},
		} {
			box, weight := image.Rect(0, 0, w, h).Add(corner).Add(image.Pt(int(at[v].X), int(at[v].Y))), 0
			cells(box, func(p image.Point) { weight += cover[p] })
			if weight >= least {
				continue
			}
			cells(box.Inset(-gap-grain), func(p image.Point) {
				if nodes[p] && p != cellOf(at[v]) {
					weight += ambiguous
				}
			})
			if weight < least && box.In(page) {
				best, least = box, weight
			}
		}
		if least < taken {
			cells(best, func(p image.Point) { cover[p] = taken })
			s.text(float64(best.Min.X+w/2), float64(best.Max.Y)-0.15*size, size, ink,
				`text-anchor="middle" stroke="white" stroke-width="3" stroke-linejoin="round" paint-order="stroke"`, name)
		}
	}
}

func (s *sheet) legend(net *model.Network, y float64, shaded bool) {
	x := 30.0
	entry := func(words string) {
		s.text(x, y+4, 12, muted, "", words)
		x += 6.2*float64(len(words)) + 24
	}
	line := func(colour, attributes string) {
		s.add(`<path d="M%.0f %.0fh24" stroke="%s" %s/>`, x, y, colour, attributes)
		x += 28
	}
	if shaded {
		for i, shade := range shades {
			line(shade.colour, fmt.Sprintf(`stroke-width="%d"`, 2+i))
		}
		entry("on, from least to most sensitive")
	} else {
		line(muted, `stroke-width="2"`)
		entry("on")
	}
	if slices.Contains(net.Design(), false) {
		line(faint, `stroke-dasharray="5 4"`)
		entry("off")
	}
	used := symbols(net)
	for _, look := range []symbol{terminalNode, cutOffNode, candidateNode} {
		if slices.Contains(used, look) {
			s.symbol(look, layout.Point{X: x + 6, Y: y}, 1, look.name)
			x += 20
			entry(look.name)
		}
	}
}
