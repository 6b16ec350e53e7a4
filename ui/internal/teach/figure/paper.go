package figure

import (
	"fmt"
	"html"
	"math"
	"strings"

	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/teach/latex"
)

// A curve is an edge on paper: a cubic Bézier curve, and the point for its label.
type curve struct {
	points [4]layout.Point
	middle layout.Point
}

// onPaper fits the figure into a box, y upwards, and routes its edges. Parallel edges bow apart, and a loop is a petal.
func (f Figure) onPaper(width, height float64) (places []layout.Point, curves []curve) {
	low, high := layout.Bounds(f.Places)
	scaleX, scaleY := width/max(high.X-low.X, 1e-9), height/max(high.Y-low.Y, 1e-9)
	scaleX, scaleY = min(scaleX, 1.6*scaleY), min(scaleY, 1.2*scaleX)
	for _, p := range f.Places {
		places = append(places, layout.Point{X: width/2 + (p.X-(low.X+high.X)/2)*scaleX, Y: height/2 + (p.Y-(low.Y+high.Y)/2)*scaleY})
	}
	total, drawn := map[[2]int]float64{}, map[[2]int]float64{}
	for _, e := range f.Edges {
		total[[2]int{min(e.U, e.V), max(e.U, e.V)}]++
	}
	for _, e := range f.Edges {
		ends := [2]int{min(e.U, e.V), max(e.U, e.V)}
		a, b, nth := places[ends[0]], places[ends[1]], drawn[ends]
		drawn[ends]++
		dx, dy := b.X-a.X, b.Y-a.Y
		swing := (nth - (total[ends]-1)/2) * 0.3 * height / max(math.Hypot(dx, dy), 1e-9)
		first := layout.Point{X: a.X + dx/3 - swing*dy, Y: a.Y + dy/3 + swing*dx}
		second := layout.Point{X: first.X + dx/3, Y: first.Y + dy/3}
		if e.U == e.V {
			petal := func(angle float64) layout.Point {
				sin, cos := math.Sincos(math.Atan2(height/2-a.Y, width/2-a.X) + 1.2 + 1.4*nth + angle)
				return layout.Point{X: a.X + 0.55*height*cos, Y: a.Y + 0.55*height*sin}
			}
			first, second = petal(-0.5), petal(0.5)
		}
		middle := layout.Point{X: (a.X + 3*first.X + 3*second.X + b.X) / 8, Y: (a.Y + 3*first.Y + 3*second.Y + b.Y) / 8}
		curves = append(curves, curve{[4]layout.Point{a, first, second, b}, middle})
	}
	return places, curves
}

// SVG returns the figure as an element for an HTML page, in black and white. Terminals are filled.
func (f Figure) SVG(width, height float64) string {
	const marginX, marginY = 26, 14
	places, curves := f.onPaper(width-2*marginX, height-2*marginY)
	var svg strings.Builder
	x, y := func(p layout.Point) float64 { return marginX + p.X }, func(p layout.Point) float64 { return height - marginY - p.Y }
	fmt.Fprintf(&svg, `<svg width="%g" height="%g" role="img" aria-label="%s" font-size="12" text-anchor="middle" overflow="visible">`, width, height, html.EscapeString(f.List(20)))
	for i, c := range curves {
		p := c.points
		fmt.Fprintf(&svg, `<path d="M%.1f %.1fC%.1f %.1f %.1f %.1f %.1f %.1f" fill="none" stroke="black" stroke-width="%d"/>`,
			x(p[0]), y(p[0]), x(p[1]), y(p[1]), x(p[2]), y(p[2]), x(p[3]), y(p[3]), map[Look]int{Plain: 1, Marked: 3}[f.Looks[f.Edges[i].Index]])
	}
	box := func(at layout.Point, label, fill, stroke, ink string, h float64) {
		w := max(h, float64(7*len(label)+6))
		fmt.Fprintf(&svg, `<rect x="%.1f" y="%.1f" width="%g" height="%g" rx="%g" fill="%s" stroke="%s"/><text x="%.1f" y="%.1f" fill="%s">%s</text>`,
			x(at)-w/2, y(at)-h/2, w, h, h/2, fill, stroke, x(at), y(at)+4, ink, html.EscapeString(label))
	}
	for i, c := range curves {
		box(c.middle, f.label(f.Edges[i]), "white", "none", "black", 14)
	}
	for v, node := range f.Nodes {
		if node.Terminal {
			box(places[v], f.NodeName(v), "black", "black", "white", 20)
		} else {
			box(places[v], f.NodeName(v), "white", "black", "black", 20)
		}
	}
	return svg.String() + "</svg>"
}

// TikZ returns the figure as a picture of the given size in centimetres. Terminals are filled.
func (f Figure) TikZ(width, height float64) []string {
	places, curves := f.onPaper(width, height)
	at := func(p layout.Point) string { return fmt.Sprintf("(%.2f,%.2f)", p.X, p.Y) }
	lines := []string{`\begin{tikzpicture}[font=\scriptsize]`}
	for i, c := range curves {
		pen := map[Look]string{Marked: "[very thick,red!70!black]"}[f.Looks[f.Edges[i].Index]]
		lines = append(lines, fmt.Sprintf(`\draw%s %s .. controls %s and %s .. %s;`, pen, at(c.points[0]), at(c.points[1]), at(c.points[2]), at(c.points[3])))
	}
	for i, c := range curves {
		lines = append(lines, fmt.Sprintf(`\node[fill=white,inner sep=1pt] at %s {$%s$};`, at(c.middle), latex.Math(f.Edges[i].ID)))
	}
	for v, node := range f.Nodes {
		colours := "fill=white"
		if node.Terminal {
			colours = "fill=black,text=white"
		}
		lines = append(lines, fmt.Sprintf(`\node[draw,rounded corners,inner sep=2.5pt,%s] at %s {%s};`, colours, at(places[v]), latex.Text(f.NodeName(v))))
	}
	return append(lines, `\end{tikzpicture}`)
}
