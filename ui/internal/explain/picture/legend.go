package picture

import (
	"fmt"
	"slices"

	"netrel/internal/shade"
	"netrel/internal/text"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/explain/say"
)

// legend explains the looks that the picture uses: those of the edges on one row, and of the nodes on the next.
func (n *networkPicture) legend(y float64) {
	x := 30.0
	entry := func(words string) {
		n.text(x, y+4, 12, muted, "", words)
		x += 6.2*float64(len(words)) + 24
	}
	line := func(look string) {
		n.add(`<path d="M%.0f %.0fh24" %s/>`, x, y, look)
		x += 28
	}
	if n.mostSensitive > 0 {
		for i, colour := range shade.Colours {
			line(stroke(colour, float64(2+i)))
		}
		entry("on, from least to most sensitive")
	} else {
		line(stroke(muted, 2))
		entry("on")
	}
	for _, kind := range []edgeKind{offEdge, downEdge, buildEdge, dropEdge} {
		if slices.Contains(n.edgeKinds, kind) {
			line(kind.look(1))
			entry(kind.name)
		}
	}

	x, y = 30, y+22
	if n.worstSite > 0 {
		for i, colour := range shade.Colours {
			n.symbol(siteSymbol(colour, float64(i)/3), layout.Point{X: x + 6, Y: y}, 1, "site")
			x += 20
		}
		entry("sites by downtime, up to " + say.Roughly(!n.Estimated) + text.Downtime(n.worstSite) + " a year")
	}
	for _, look := range []symbol{coreNode, terminalNode, cutOffNode, downNode, candidateNode} {
		if slices.Contains(n.symbols, look) {
			n.symbol(look, layout.Point{X: x + 6, Y: y}, 1, look.name)
			x += 20
			entry(look.name)
		}
	}
	if n.layout.Narrowed() {
		entry("not to scale: wide empty stretches are drawn narrower")
	}
}

func stroke(colour string, width float64) string {
	return fmt.Sprintf(`stroke="%s" stroke-width="%.1f"`, colour, width)
}
