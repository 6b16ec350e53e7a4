package gis

import (
	"cmp"
	"fmt"
	"slices"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/geo/join"
)

// A shortfall is the gap between a line and a node that it names.
type shortfall struct {
	place int
	gap   float64
}

// addNotes says what was joined, split, left loose or passed over.
func (b *builder) addNotes(net join.Network) {
	g := b.graph
	if joined := counted([]int{net.ToSites, net.ToEnds}, "line end", " to the nearest point", " to another line's end"); joined != "" {
		g.Notef("joined %s, across gaps of up to %s", joined, text.Distance(net.WidestGap))
	}
	if split := counted([]int{net.Spurs, net.Spliced}, "place", " where another line ends on them", " where they pass through a node that they would not otherwise reach"); split != "" {
		g.Notef("split lines in %s", split)
	}
	if len(b.shortfalls) > 0 {
		widest := slices.MaxFunc(b.shortfalls, func(a, b shortfall) int { return cmp.Compare(a.gap, b.gap) })
		g.Notef("the line on %s stops %s from a node that it names%s; such a gap adds nothing to an edge's length",
			g.Place(widest.place), text.Distance(widest.gap), more(len(b.shortfalls), " (and %s more stop short by less)"))
	}
	b.noteLooseEnds(net)
	if passed := b.passedOver("passed over "); passed != "" && b.passed[networkLink] > 0 {
		g.Notef("%s; a link is never followed", passed)
	} else if passed != "" {
		g.Notef("%s", passed)
	}
}

// noteLooseEnds describes the few loose ends that miss most narrowly, which are the likeliest slips of the hand.
func (b *builder) noteLooseEnds(net join.Network) {
	var loose []int
	for i, node := range net.Added {
		if node.Loose {
			loose = append(loose, i)
		}
	}
	if loose == nil {
		return
	}
	slices.SortStableFunc(loose, func(u, v int) int { return cmp.Compare(net.Added[u].Gap, net.Added[v].Gap) })
	const most = 3
	words := make([]string, len(loose))
	for i, v := range loose[:min(len(loose), most+1)] {
		node := net.Added[v]
		words[i] = draft.Quote(b.graph.Nodes[len(b.sites)+v].ID) + " on " + b.graph.Place(b.owners[node.Line].place)
		if s := node.NearSite; s != join.Free {
			words[i] += fmt.Sprintf(" (%s from %s)", text.Distance(node.Gap), draft.Quote(cmp.Or(b.sites[s].name, b.graph.Nodes[s].ID)))
		} else if node.NearLine != join.Free {
			words[i] += fmt.Sprintf(" (%s from the line on %s)", text.Distance(node.Gap), b.graph.Place(b.owners[node.NearLine].place))
		}
	}
	b.graph.Notef("a line's end with nothing within %s is a node of its own: %s; a wider %v closes such gaps",
		text.Distance(b.snap), text.List(words, most), setting.Option("Snap"))
}

// passedOver lists what was left out after a lead-in, or returns "" if nothing was.
func (b *builder) passedOver(leadIn string) string {
	if len(b.passedNames) == 0 {
		return ""
	}
	var things []string
	for _, name := range b.passedNames {
		things = append(things, text.Plural(b.passed[name], name))
	}
	return leadIn + text.List(things, len(things))
}

// counted lists the counts that are not 0, each with the noun and its own ending.
func counted(counts []int, noun string, endings ...string) string {
	var items []string
	for i, count := range counts {
		if count > 0 {
			items = append(items, text.Plural(count, noun)+endings[i])
		}
	}
	return text.List(items, len(items))
}

func andMore(count int) string { return more(count, " (and %s more)") }

// more words how many things there are besides the one that a note names.
func more(count int, format string) string {
	if count <= 1 {
		return ""
	}
	return fmt.Sprintf(format, text.Count(count-1))
}
