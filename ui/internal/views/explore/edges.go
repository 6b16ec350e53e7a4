package explore

import (
	"cmp"
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/document/doc"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/views/view"
)

// An order is a way to sort the edge list.
type order int

const (
	byFile order = iota
	bySensitivity
	byP
	byCost
	byName
	orders
)

var orderNames = [orders]string{"in file order", "by sensitivity", "by p", "by cost", "by name"}

// edgePane is the list of edges. Its cursor is the document's selection.
type edgePane struct {
	env    *view.Env
	list   widget.List
	order  order
	filter string
	// rows holds the edges that are listed, and from what that was made.
	rows []int
	from listing
}

type listing struct {
	revision doc.Revision
	order    order
	filter   string
	figures  int
}

func newEdgePane(env *view.Env) *edgePane {
	p := &edgePane{env: env}
	p.list.Moved = func() { env.Doc.Selected = p.rows[p.list.Cursor] }
	p.list.Chosen = func() { edit.Toggle(env) }
	return p
}

func (p *edgePane) sync() {
	d := p.env.Doc
	now := listing{d.Revision(), p.order, p.filter, 0}
	if p.order == bySensitivity {
		now.figures = p.env.Live.Changes
	}
	if now != p.from {
		p.relist()
		if now.filter != p.from.filter && len(p.rows) > 0 && !slices.Contains(p.rows, d.Selected) {
			d.Selected = p.rows[0]
		}
		p.from = now
	}
	// An edge that was selected elsewhere, or no longer fits the filter, stays listed until the next change.
	if len(p.rows) > 0 && !slices.Contains(p.rows, d.Selected) {
		p.rows = slices.Insert(p.rows, min(p.list.Cursor, len(p.rows)), d.Selected)
	}
	p.list.Cursor = slices.Index(p.rows, d.Selected)
	p.list.SetLen(len(p.rows))
}

func (p *edgePane) relist() {
	net, words := p.env.Doc.Net(), strings.Fields(strings.ToLower(p.filter))
	p.rows = p.rows[:0]
	for e := range net.Edges {
		if !slices.ContainsFunc(words, func(word string) bool { return !p.matches(e, word) }) {
			p.rows = append(p.rows, e)
		}
	}
	sensitivity := func(e int) float64 {
		s, _ := p.env.Live.Sensitivity(e)
		return float64(float32(s)) // so that rounding does not reorder edges that are equal
	}
	compare := [orders]func(a, b int) int{
		bySensitivity: func(a, b int) int { return cmp.Compare(sensitivity(b), sensitivity(a)) },
		byP:           func(a, b int) int { return cmp.Compare(net.Edges[b].P.Q(), net.Edges[a].P.Q()) },
		byCost:        func(a, b int) int { return cmp.Compare(net.Edges[b].Cost, net.Edges[a].Cost) },
		byName: func(a, b int) int {
			name, x, y := func(v int) string { return net.Nodes[v].Name() }, net.Edges[a], net.Edges[b]
			return cmp.Or(cmp.Compare(name(x.Source), name(y.Source)), cmp.Compare(name(x.Target), name(y.Target)))
		},
	}[p.order]
	if compare != nil {
		slices.SortStableFunc(p.rows, compare)
	}
}

// matches reports whether a word of the filter names an edge's state, its id, or part of the name of an end.
func (p *edgePane) matches(e int, word string) bool {
	net := p.env.Doc.Net()
	switch on := !net.Edges[e].Off && net.Usable(e); word {
	case ":on":
		return on
	case ":off":
		return !on
	case ":fixed":
		return net.Edges[e].Fixed
	case ":bridge":
		return p.env.Live.Bridges[e]
	}
	return word == model.EdgeID(e) || strings.Contains(strings.ToLower(view.Ends(net, e)), strings.ReplaceAll(word, "-", "–")) ||
		strings.Contains(strings.ToLower(view.Ends(net, e)), word)
}

// listed guards an action on the selected edge against a filter that hides it.
func (p *edgePane) listed(act func(*view.Env)) func() {
	return func() {
		if len(p.rows) == 0 && len(p.env.Doc.Net().Edges) > 0 {
			p.env.Refuse("No edge matches %q. Esc clears the filter.", p.filter)
			return
		}
		act(p.env)
	}
}

func (p *edgePane) keys() []widget.Key {
	env := p.env
	keys := slices.Concat([]widget.Key{
		{Press: "space", Hint: "toggle", Help: "switch the edge on or off; so does a second click", Do: p.listed(edit.Toggle)},
		{Press: "+ =", Hint: "p", Help: "raise or lower p of the selected or the marked edges", Do: p.listed(func(env *view.Env) { edit.StepP(env, 1) })},
		{Press: "- _", Do: p.listed(func(env *view.Env) { edit.StepP(env, -1) })},
	}, p.list.Keys("edge"), []widget.Key{
		{Press: "s", Hint: "sort", Help: "sort by file order, sensitivity, p, cost or name", Do: func() { p.order = (p.order + 1) % orders }},
		{Press: "/", Help: "filter by name, id or state", Do: p.askFilter},
		{Press: "m", Help: "mark the edge, to change several at once", Do: p.listed(func(env *view.Env) { p.mark(env.Doc.Selected) })},
		{Press: "M", Help: "mark all listed edges", Do: func() { p.mark(p.rows...) }},
		{Press: "c", Help: "type the cost", Do: p.listed(edit.TypeCost)},
		{Press: "F", Help: "fix the edge as built, or free it", Do: p.listed(edit.ToggleFixed)},
		{Press: "D", Help: "set every p from distance, by a failure rate and a repair time", Do: func() { edit.PFromLength(env) }},
		{Press: "x delete", Help: "delete the edge", Do: p.listed(edit.DeleteEdges)},
	})
	if p.filter != "" {
		return slices.Insert(keys, 1, widget.Key{Press: "esc", Hint: "clear filter", Help: "clear the filter", Do: func() { p.filter = "" }})
	}
	if marked := env.Doc.Marked(); len(marked) > 0 {
		return slices.Insert(keys, 1, widget.Key{Press: "esc", Hint: "unmark", Help: "unmark all edges", Do: func() { p.mark(marked...) }})
	}
	return keys
}

// mark marks the edges, or unmarks them if all are marked.
func (p *edgePane) mark(edges ...int) {
	d := p.env.Doc
	if len(d.Net().Edges) == 0 || len(edges) == 0 {
		p.env.Refuse("There is no edge to mark.")
		return
	}
	some := slices.ContainsFunc(edges, func(e int) bool { return !d.IsMarked(e) })
	for _, e := range edges {
		d.Mark(e, some)
	}
}

func (p *edgePane) askFilter() {
	p.env.Dialogs.Prompt(dialog.Prompt{
		Title: "Filter", Hint: "part of a name, an id such as e3, or :on :off :fixed :bridge", Initial: p.filter,
		Changed: func(typed string) { p.filter = strings.TrimSpace(typed) },
		Accept:  func(string) error { return nil },
	})
}

func (p *edgePane) decorate(s *drawing.Scene) []int {
	if len(p.rows) == 0 {
		return nil
	}
	e := p.env.Doc.Selected
	label := model.EdgeID(e)
	if p.env.Live.Bridges[e] {
		label += "!"
	}
	return view.Highlight(s, e, theme.Accent, "["+label+"]")
}

func (p *edgePane) draw(c canvas.Canvas, focused bool) {
	net, note := p.env.Doc.Net(), orderNames[p.order]
	if marked := len(p.env.Doc.Marked()); marked > 0 {
		note = text.Count(marked) + " marked · " + note
	}
	title := "Edges"
	if p.filter != "" {
		title += " /" + canvas.Truncate(p.filter, 16) + " (" + text.Count(len(p.rows)) + ")"
	}
	body := c.Box(title, note, focused)
	switch {
	case len(net.Edges) == 0:
		body.Notice("No edges yet. a adds one.")
	case len(p.rows) == 0:
		body.Notice("No edge matches. Esc clears the filter.")
	default:
		p.list.DrawTable(body, focused, p.table())
	}
}

// status says what toggling the selected edge would do.
func (p *edgePane) status() []canvas.Span {
	net, live, e := p.env.Doc.Net(), p.env.Live, p.env.Doc.Selected
	var spans []canvas.Span
	if len(live.CutOff) > 0 {
		spans = append(spans, canvas.S("Cut off: "+view.NodeNames(net, live.CutOff, 3)+". ", theme.Bad|theme.Bold))
	}
	if len(p.rows) == 0 {
		return spans
	}
	edge, id := net.Edges[e], model.EdgeID(e)
	if !net.Usable(e) {
		return append(spans, canvas.S(id+" leads to a candidate node, and counts only once that is chosen.", theme.Dim))
	}
	verb, ink, money, formula := id+" off: ", theme.Bad, "saves ", "s_e = (R(G) − R(G−e)) / p"
	if edge.Off {
		verb, ink, money, formula = id+" on: ", theme.Good, "costs ", "s_e = (R(G+e) − R(G)) / p"
	}
	if edge.P.P() == 0 {
		formula = "s_e = R(G/e) − R(G−e)"
	}
	if money += text.Cost(edge.Cost); edge.Fixed {
		money = "built already"
	}
	spans = append(spans, canvas.S(verb, theme.Bold))
	r, q, known := live.Toggled(e)
	switch {
	case live.Bridges[e]:
		spans = append(spans, canvas.S("R 0, since it is a bridge", ink), canvas.S(", ", theme.Plain))
	case known && live.Now.Exact():
		says := "R " + text.Reliability(r, q)
		if s, _ := live.Sensitivity(e); says == "R "+text.Reliability(live.Now.Reliability, live.Now.Unreliability) && s*edge.P.P() > 0 {
			says = "R changes by only " + text.Figure(s*edge.P.P(), 2)
		}
		spans = append(spans, canvas.S(says, ink), canvas.S(", "+text.Downtime(q)+" down a year, ", theme.Plain))
	case known:
		spans = append(spans, canvas.S("R ≈ "+text.ReliabilityTo(r, q, 2), ink), canvas.S(", ", theme.Plain))
	case !live.Stale && live.Err == nil:
		formula = "s_e is out of reach at this size; space tries the change"
	}
	return append(spans, canvas.S(money, theme.Plain), canvas.S(" · "+formula, theme.Dim))
}
