package interpret

import (
	"slices"

	"netrel/internal/text"
)

// merge makes one edge of two opposite arcs, where the first of them stood. In
// a file that may mirror its edges, all are arcs if each has an opposite.
func (b *builder) merge(links []link) []link {
	if b.graph.Tabular && mirrored(links) {
		for i := range links {
			links[i].directed = true
		}
	}
	if !slices.ContainsFunc(links, func(l link) bool { return l.directed }) {
		return links
	}
	// Arcs that agree are paired first, so that parallel edges keep their own values.
	partner := slices.Repeat([]int{-1}, len(links))
	pair(links, partner, func(l link) values { return l.values })
	pair(links, partner, func(link) struct{} { return struct{}{} })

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

// mirrored reports whether every two nodes are joined as often one way as the other.
func mirrored(links []link) bool {
	// The differences of the ends cancel in a mirrored list, which rules out most others without a map.
	sum := 0
	for _, l := range links {
		sum += l.source - l.target
	}
	if sum != 0 {
		return false
	}
	balance := map[[2]int]int{}
	for _, l := range links {
		balance[[2]int{min(l.source, l.target), max(l.source, l.target)}] += l.source - l.target
	}
	for _, excess := range balance {
		if excess != 0 {
			return false
		}
	}
	return true
}

// pair gives each free arc the earliest free opposite with the same key as its partner.
func pair[Key comparable](links []link, partner []int, key func(link) Key) {
	type arc struct {
		source, target int
		key            Key
	}
	waiting := map[arc][]int{}
	for i, l := range links {
		if !l.directed || l.source == l.target || partner[i] >= 0 {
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
