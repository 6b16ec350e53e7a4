package interpret

import (
	"cmp"
	"slices"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/networks/internal/draft"
)

// mergeRepeats decides which repeats are one edge, and merges them. Opposite arcs
// are; so are A–B and B–A in a file that lists every edge both ways and does not
// declare a multigraph. Where it lists only most edges so, that is a doubt.
func (b *builder) mergeRepeats(links []link) ([]link, error) {
	g := b.graph
	if g.Choices.Repeats == draft.Parallel && !g.Symmetric {
		return links, nil
	}
	if g.Multigraph == draft.MultigraphNo && !b.native() {
		links = b.dropRepeats(links)
	}
	bothWays := g.Choices.Repeats == draft.Merge
	if !bothWays && g.Multigraph == draft.MultigraphUnsaid && !b.native() {
		switch twoWay, oneWay := countDirections(links); {
		case twoWay > 0 && len(oneWay) == 0:
			bothWays = true
		case twoWay > len(oneWay):
			return nil, draft.Doubtf(oneWay[0].line, "Repeats", []string{draft.Merge, draft.Parallel},
				"%s come in both directions, but %s%s in only one, so A–B and B–A may be one edge or two", text.Plural(twoWay, "edge"), b.describe(oneWay[0]), andMore(len(oneWay)))
		}
	}
	return b.mergeOpposites(links, bothWays), nil
}

// countDirections counts the pairs of undirected edges that are listed as A–B and B–A, and returns those left over, but for loops.
// It returns nothing unless the pairs outnumber those.
func countDirections(links []link) (twoWay int, oneWay []link) {
	arcs := make([]uint64, 0, len(links))
	arc := func(u, v int) uint64 {
		return uint64(min(u, v))<<32 | uint64(max(u, v))<<1 | uint64(max(0, cmp.Compare(u, v)))
	}
	for _, l := range links {
		if !l.directed && l.source != l.target {
			arcs = append(arcs, arc(l.source, l.target))
		}
	}
	// Once sorted, the arcs of one way stand just before those of the way back.
	slices.Sort(arcs)
	waiting := 0
	for i, a := range arcs {
		if i > 0 && a>>1 != arcs[i-1]>>1 {
			waiting = 0
		}
		if a&1 == 0 {
			waiting++
		} else if waiting > 0 {
			waiting, twoWay = waiting-1, twoWay+1
		}
	}
	if twoWay <= len(arcs)-2*twoWay {
		return 0, nil
	}
	partner := slices.Repeat([]int{-1}, len(links))
	undirected := func(l link) bool { return !l.directed }
	pair(links, partner, undirected, func(link) struct{} { return struct{}{} })
	for i, l := range links {
		if partner[i] < 0 && undirected(l) && l.source != l.target {
			oneWay = append(oneWay, l)
		}
	}
	return twoWay, oneWay
}

// dropRepeats keeps one edge between any two nodes, or one arc each way. A later value replaces an earlier one, as in NetworkX.
func (b *builder) dropRepeats(links []link) []link {
	places := map[[2]int]int{}
	kept := links[:0]
	var repeats []link
	for _, l := range links {
		ends := [2]int{l.source, l.target}
		if !l.directed {
			slices.Sort(ends[:])
		}
		if i, repeated := places[ends]; repeated {
			kept[i].values, kept[i].groups = l.or(kept[i].values), append(slices.Clip(l.groups), kept[i].groups...)
			slices.Sort(kept[i].groups)
			kept[i].groups, repeats = slices.Compact(kept[i].groups), append(repeats, l)
		} else {
			places[ends], kept = len(kept), append(kept, l)
		}
	}
	if len(repeats) > 0 {
		b.graph.Notef("the file says that it is no multigraph, "+
			"so the repeat of %s on %s%s is the same edge, and its values count; %v parallel keeps both",
			b.describe(repeats[0]), b.graph.Place(repeats[0].line), andMore(len(repeats)), setting.Option("Repeats"))
	}
	return kept
}

// mergeOpposites makes one edge of two opposite arcs, where the first of them stood. With all, every edge counts as an arc.
func (b *builder) mergeOpposites(links []link, all bool) []link {
	isArc := func(l link) bool { return all || l.directed }
	if !slices.ContainsFunc(links, isArc) {
		return links
	}
	// Arcs that agree are paired first, so that parallel edges keep their own values.
	partner := slices.Repeat([]int{-1}, len(links))
	pair(links, partner, isArc, func(l link) values { return l.values })
	pair(links, partner, isArc, func(link) struct{} { return struct{}{} })

	kept := make([]link, 0, len(links))
	var differing []int
	alone := 0
	for i, l := range links {
		switch j := partner[i]; {
		case j > i:
			back := links[j].values
			l.groups = slices.Concat(l.groups, links[j].groups)
			if l.values = l.or(back); l.values != back.or(l.values) {
				differing = append(differing, i)
			}
		case j >= 0:
			continue
		case l.directed && l.source != l.target:
			alone++
		}
		kept = append(kept, l)
	}
	if pairs := len(links) - len(kept); pairs > 0 && !b.graph.Symmetric {
		b.graph.Notef("%s came in both directions, and each such pair was merged into one edge", text.Plural(pairs, "edge"))
	}
	if alone > 0 && !b.graph.Symmetric {
		b.graph.Notef("the file is directed, but netrel's edges work both ways: the direction of %s was dropped", text.Plural(alone, "arc"))
	}
	if len(differing) > 0 {
		first := links[differing[0]]
		b.graph.Notef("the two directions of %s%s differ: the values on %s were kept, and those of the way back on %s ignored",
			b.describe(first), andMore(len(differing)), b.graph.Place(first.line), b.graph.Place(links[partner[differing[0]]].line))
	}
	return kept
}

// or fills in what v lacks from other.
func (v values) or(other values) values {
	return values{v.p.or(other.p), v.cost.or(other.cost), v.length.or(other.length), v.mttr.or(other.mttr), v.off.or(other.off), v.fixed.or(other.fixed)}
}

// pair gives each free arc the earliest free opposite with the same key as its partner.
func pair[Key comparable](links []link, partner []int, isArc func(link) bool, key func(link) Key) {
	type arc struct {
		source, target int
		key            Key
	}
	waiting := map[arc][]int{}
	for i, l := range links {
		if !isArc(l) || l.source == l.target || partner[i] >= 0 {
			continue
		}
		this, opposite := arc{l.source, l.target, key(l)}, arc{l.target, l.source, key(l)}
		if queue := waiting[opposite]; len(queue) > 0 {
			partner[i], partner[queue[0]], waiting[opposite] = queue[0], i, queue[1:]
		} else {
			waiting[this] = append(waiting[this], i)
		}
	}
}
