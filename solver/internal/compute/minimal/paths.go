package minimal

import (
	"context"
	"slices"

	"netrel/solver/internal/graph"
)

// Paths calls found with each minimal path set of g, whose edges all count as on, until it returns false.
//
// Such a set is a tree whose leaves are terminals. It is grown from the first terminal: the next terminal
// that is not in it yet joins it by any simple path. A tree has only one such path, so none comes twice.
func Paths(ctx context.Context, g *graph.Graph, found func(edges []int) bool) error {
	if !joined(g) {
		return nil
	}
	t := &treeSearch{search: newSearch(ctx, g, found), inTree: make([]bool, g.N)}
	if len(t.terminals) > 0 {
		t.inTree[t.terminals[0]], t.nodes = true, []int{t.terminals[0]}
	}
	t.joinNextTerminal()
	return ctx.Err()
}

type treeSearch struct {
	search
	// nodes are those of the tree, and edges those of the tree and of the path that is on its way to it.
	inTree       []bool
	nodes, edges []int
}

// joinNextTerminal tries every way to finish the tree, and reports whether the search goes on.
func (t *treeSearch) joinNextTerminal() bool {
	next := slices.IndexFunc(t.terminals, func(v int) bool { return !t.inTree[v] })
	if next < 0 {
		return t.found(slices.Sorted(slices.Values(t.edges)))
	}
	return t.extend(nil, make([]bool, t.g.N), t.terminals[next])
}

// extend adds node v to a path that has not reached the tree, and tries each edge that can still lead there.
func (t *treeSearch) extend(path []int, onPath []bool, v int) bool {
	path, onPath[v] = append(path, v), true
	leadsToTree := t.reach(t.nodes, onPath)
	goOn := t.ctx.Err() == nil
	for _, arc := range t.arcs[v] {
		if !goOn || !leadsToTree[arc.To] {
			continue
		}
		t.edges = append(t.edges, arc.Edge)
		if t.inTree[arc.To] {
			goOn = t.withPath(path)
		} else {
			goOn = t.extend(path, onPath, arc.To)
		}
		t.edges = t.edges[:len(t.edges)-1]
	}
	onPath[v] = false
	return goOn
}

// withPath goes on with the path's nodes in the tree, and then takes them out again.
func (t *treeSearch) withPath(path []int) bool {
	t.nodes = append(t.nodes, path...)
	for _, v := range path {
		t.inTree[v] = true
	}
	goOn := t.joinNextTerminal()
	for _, v := range path {
		t.inTree[v] = false
	}
	t.nodes = t.nodes[:len(t.nodes)-len(path)]
	return goOn
}
