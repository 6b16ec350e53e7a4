package course

import (
	"slices"
	"strings"

	"netrel/internal/lists"
	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/explain/narrate"
	"netrel/ui/internal/teach/figure"
)

// A subject is a network that a page is about.
type subject struct {
	net    *model.Network
	points []layout.Point
	shape  narrate.Shape
	// edges are those that are on.
	edges []int
}

func newSubject(net *model.Network, points []layout.Point) subject {
	return subject{net, points, narrate.Narrator{Net: net}.Whole(), net.Design().Edges()}
}

// places gives the nodes of a network their names, of one letter each, and their places.
type places map[rune]layout.Point

// edge is an edge by the letters of its ends, as in {"ab", 0.9}.
type edge struct {
	ends string
	p    float64
}

// network makes one of the course's networks. If it has nodes s and t they are its terminals, and else all nodes are.
func network(at places, edges ...edge) subject {
	net, letters := &model.Network{}, []rune{}
	node := func(letter rune) int {
		if !slices.Contains(letters, letter) {
			letters = append(letters, letter)
			net.Nodes = append(net.Nodes, model.Node{ID: string(letter), X: at[letter].X, Y: at[letter].Y, Placed: true})
		}
		return slices.Index(letters, letter)
	}
	for _, e := range edges {
		net.Edges = append(net.Edges, model.Edge{Source: node(rune(e.ends[0])), Target: node(rune(e.ends[1])), P: model.Works(e.p), Cost: 1})
	}
	if slices.Contains(letters, 's') {
		net.Terminals = []int{node('s'), node('t')}
	}
	return newSubject(net, figure.Points(net))
}

func xy(x, y float64) layout.Point { return layout.Point{X: x, Y: y} }

// The networks that several chapters use.

func triangle() subject {
	return network(places{'a': xy(0, 0), 'b': xy(4, 0), 'c': xy(2, 2.5)}, edge{"ab", 0.9}, edge{"bc", 0.8}, edge{"ca", 0.8})
}

func detour() subject {
	return network(places{'s': xy(0, 0), 't': xy(4, 0), 'a': xy(2, 2.5)}, edge{"st", 0.7}, edge{"sa", 0.9}, edge{"at", 0.8})
}

func diamond() places { return places{'s': xy(0, 0), 'a': xy(2, 1.3), 'b': xy(2, -1.3), 't': xy(4, 0)} }

func bridge() subject {
	return network(diamond(), edge{"sa", 0.9}, edge{"sb", 0.9}, edge{"ab", 0.9}, edge{"at", 0.9}, edge{"bt", 0.9})
}

func kite() subject {
	return network(places{'s': xy(0, 0), 'a': xy(2, 0), 'b': xy(3.5, 2.2), 't': xy(5, 0)}, edge{"sa", 0.9}, edge{"at", 0.7}, edge{"ab", 0.8}, edge{"bt", 0.6})
}

// figure returns the network with the p of its edges.
func (s subject) figure() figure.Figure {
	f := figure.Of(s.shape, s.points)
	f.ShowP = true
	return f
}

// plain returns the network without the p of its edges.
func (s subject) plain() figure.Figure { return figure.Of(s.shape, s.points) }

func show(title string, f figure.Figure) Panel { return Panel{Title: title, Figure: &f} }

func (s subject) factoring(quiz bool, rules ...solver.Rule) *Factoring {
	return &Factoring{Net: s.net, Points: s.points, Quiz: quiz, Rules: rules}
}

// task says what must be connected.
func (s subject) task() string {
	if len(s.net.Terminals) == 0 {
		return "All nodes are terminals"
	}
	return "The terminals are " + s.shape.Terminals(4)
}

// others returns the edges that are not in the set.
func (s subject) others(set []int) []int {
	return slices.DeleteFunc(slices.Clone(s.edges), func(e int) bool { return slices.Contains(set, e) })
}

// only returns the design that has just the given edges.
func (s subject) only(built []int) *model.Network {
	design := make(model.Design, len(s.net.Edges))
	for _, e := range built {
		design[e] = true
	}
	return s.net.WithDesign(design)
}

// cutOff returns the nodes of the shape that lose their connection when only the given edges work.
func (s subject) cutOff(working []int) (nodes []int) {
	lost := topology.CutOff(s.only(working))
	for v, node := range s.shape.Nodes {
		if node.Terminal && slices.Contains(lost, node.Members[0]) {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

func (s subject) connects(working []int) bool { return s.cutOff(working) == nil }

// withP returns the network with another p for edge e.
func (s subject) withP(e int, p float64) *model.Network {
	net := s.net.Clone()
	net.Edges[e].P = model.Works(p)
	return net
}

// reliability returns the exact R of a network.
func (w *writer) reliability(net *model.Network) model.Probability {
	e, err := solver.Evaluate(w.ctx, net, solver.EvaluateOptions{Method: solver.MethodExact})
	w.ok(err)
	return model.Fails(e.Unreliability)
}

// firstStep applies a rule to a network, and returns the figures of the network and of each child.
func (w *writer) firstStep(s subject, rule solver.Rule, edges ...int) (whole figure.Figure, children [2]figure.Figure) {
	f, err := solver.Factor(s.net, solver.FactorOptions{})
	if w.ok(err) && w.ok(f.Choose(solver.Choice{Rule: rule, Edges: edges})) {
		for i, child := range f.Step().Children {
			children[i] = figure.Of(narrate.Narrator{Net: s.net}.Shape(child), s.points)
			if rule != solver.RuleSplit {
				children[i] = children[i].With(figure.Marked, edges[0])
				children[i].ShowP = true
			}
		}
	}
	return s.figure().With(figure.Marked, edges...), children
}

// ids writes a set of edges, as in "e1 e4".
func ids(edges []int) string {
	if len(edges) == 0 {
		return "none"
	}
	return strings.Join(lists.Map(edges, model.EdgeID), " ")
}

// decimal writes a probability that was found as a plain number.
func decimal(x float64) string {
	if x < 0.5 {
		return text.Figure(x, 6)
	}
	return narrate.Value(model.Works(min(x, 1)))
}
