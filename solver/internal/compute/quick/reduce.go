package quick

import (
	"math/bits"
	"slices"
)

// reduce takes out nodes of degree 2 or less for as long as that is valid.
func (ev *Evaluator) reduce() {
	for len(ev.pending) > 0 && ev.terminals > 1 && ev.weight > 0 {
		v := ev.pending[len(ev.pending)-1]
		ev.pending = ev.pending[:len(ev.pending)-1]
		switch at := ev.links[v]; {
		case len(at) == 0 && ev.terminal[v]:
			ev.require(chance{0, 1})
		case len(at) == 1:
			// A terminal needs its only link, and the node at the other end takes its place.
			if a := at[0]; ev.terminal[v] {
				ev.require(a.chance)
				ev.requireGroups(a.groups)
				ev.setTerminal(a.to, true)
			}
			ev.remove(v)
		case len(at) != 2:
		case !ev.terminal[v]:
			a, b := at[0], at[1]
			ev.remove(v)
			ev.join(a.to, b.to, link{chance: a.and(ev.node[v]).and(b.chance), groups: a.groups | b.groups})
		case ev.terminal[at[0].to] && ev.terminal[at[1].to] && at[0].groups == at[1].groups && at[0].to != at[1].to:
			// The terminal needs one of its two links. Given that, it joins its neighbours if both work.
			a, b := at[0], at[1]
			either := a.p + a.q*b.p
			ev.require(chance{either, a.q * b.q})
			ev.requireGroups(a.groups)
			ev.remove(v)
			ev.join(a.to, b.to, link{chance: chance{a.p * b.p / either, (a.p*b.q + a.q*b.p) / either}})
		}
	}
}

// join adds a link between u and v, in parallel with one under the same groups if there is one.
func (ev *Evaluator) join(u, v int32, l link) {
	if u == v || l.p == 0 {
		return
	}
	if len(ev.links[u]) > len(ev.links[v]) {
		u, v = v, u
	}
	if i := find(ev.links[u], v, l.groups); i >= 0 {
		// Two such links may be there already, if requireGroups made them alike. Both lists must change the same one.
		old := ev.links[u][i]
		both := chance{old.p + old.q*l.p, old.q * l.q}
		ev.links[u][i].chance = both
		ev.links[v][slices.Index(ev.links[v], link{old.chance, u, l.groups})].chance = both
		return
	}
	ev.links[u] = append(ev.links[u], link{l.chance, v, l.groups})
	ev.links[v] = append(ev.links[v], link{l.chance, u, l.groups})
}

func find(links []link, to int32, groups uint64) int {
	for i := range links {
		if links[i].to == to && links[i].groups == groups {
			return i
		}
	}
	return -1
}

// require makes the design depend on an event that is independent of all else.
func (ev *Evaluator) require(event chance) {
	ev.lost += ev.weight * event.q
	ev.weight *= event.p
}

// requireGroups makes the design depend on some groups, which from then on are known to hold.
func (ev *Evaluator) requireGroups(groups uint64) {
	if groups == 0 {
		return
	}
	for rest := groups; rest != 0; rest &= rest - 1 {
		ev.require(ev.groups[bits.TrailingZeros64(rest)])
	}
	for _, at := range ev.links {
		for i := range at {
			at[i].groups &^= groups
		}
	}
	ev.work += int64(5 * len(ev.links))
}

// setTerminal says whether v must be connected. If so it must be up, which from then on it is known to be.
func (ev *Evaluator) setTerminal(v int32, is bool) {
	switch {
	case ev.terminal[v] == is:
	case is:
		ev.require(ev.node[v])
		ev.node[v] = certain
		ev.terminals++
	default:
		ev.terminals--
	}
	ev.terminal[v] = is
}

func (ev *Evaluator) remove(v int32) {
	for _, l := range ev.links[v] {
		at := ev.links[l.to]
		at[find(at, v, l.groups)] = at[len(at)-1]
		ev.links[l.to] = at[:len(at)-1]
		ev.pending = append(ev.pending, l.to)
	}
	ev.links[v] = ev.links[v][:0]
	ev.setTerminal(v, false)
}
