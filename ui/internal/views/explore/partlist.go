package explore

import (
	"cmp"
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/doc"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
)

// An order is a way to sort a list of parts.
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

// A partList lists the parts of one kind, sorted and filtered. The panes of edges, nodes and groups are built on it.
type partList struct {
	env  *document.Env
	kind model.Kind
	// selected points to the index of the part under the cursor. That of the edges is the document's.
	selected *int
	list     widget.List
	order    order
	filter   string
	// rows holds the indices of the listed parts. They are listed anew whenever anything in from changes.
	rows []int
	from listing
	// named holds the nodes that the measure names.
	named []int
}

type listing struct {
	revision doc.Revision
	order    order
	filter   string
	figures  int
}

func newPartList(env *document.Env, kind model.Kind, selected *int) *partList {
	p := &partList{env: env, kind: kind, selected: selected}
	p.list.Moved = func() { *selected = p.rows[p.list.Cursor] }
	p.list.Chosen = func() { edit.TogglePart(env, p.part()) }
	return p
}

// count returns the number of parts of the list's kind, listed or not.
func (p *partList) count() int {
	net := p.env.Doc.Net()
	return [...]int{model.EdgeKind: len(net.Edges), model.NodeKind: len(net.Nodes), model.GroupKind: len(net.Groups)}[p.kind]
}

func (p *partList) part() model.Part      { return model.Part{Kind: p.kind, Index: *p.selected} }
func (p *partList) at(row int) model.Part { return model.Part{Kind: p.kind, Index: p.rows[row]} }

// chosen returns the parts that an edit applies to: the marked ones of this kind, else the selected one.
func (p *partList) chosen() []model.Part {
	if marked := p.env.Doc.MarkedOf(p.kind); marked != nil {
		return doc.Parts(p.kind, marked...)
	}
	return []model.Part{p.part()}
}

func (p *partList) sync() {
	if p.kind != model.EdgeKind && p.count() > 0 {
		p.env.Live.WantEveryPart()
	}
	now := listing{p.env.Doc.Revision(), p.order, p.filter, 0}
	if p.order == bySensitivity {
		now.figures = p.env.Live.Changes
	}
	*p.selected = max(0, min(*p.selected, p.count()-1))
	if now != p.from {
		p.relist()
		if now.filter != p.from.filter && len(p.rows) > 0 && !slices.Contains(p.rows, *p.selected) {
			*p.selected = p.rows[0]
		}
		p.from = now
	}
	// A part that was selected elsewhere, or no longer fits the filter, stays listed until the next change.
	if len(p.rows) > 0 && !slices.Contains(p.rows, *p.selected) {
		p.rows = slices.Insert(p.rows, min(p.list.Cursor, len(p.rows)), *p.selected)
	}
	p.list.Cursor = slices.Index(p.rows, *p.selected)
	p.list.SetLen(len(p.rows))
}

func (p *partList) relist() {
	net, words := p.env.Doc.Net(), strings.Fields(strings.ToLower(p.filter))
	of := func(i int) model.Part { return model.Part{Kind: p.kind, Index: i} }
	p.rows, p.named = p.rows[:0], topology.Named(net)
	for i := range p.count() {
		if !slices.ContainsFunc(words, func(word string) bool { return !p.matches(of(i), word) }) {
			p.rows = append(p.rows, i)
		}
	}
	// Single precision keeps rounding from reordering parts that are equal.
	sensitivity := func(i int) float32 { return float32(p.env.Live.SensitivityOf(of(i)).Value) }
	compare := [orders]func(a, b int) int{
		bySensitivity: func(a, b int) int { return cmp.Compare(sensitivity(b), sensitivity(a)) },
		byP:           func(a, b int) int { return cmp.Compare(net.P(of(b)).Q(), net.P(of(a)).Q()) },
		byCost:        func(a, b int) int { return cmp.Compare(net.Edges[b].Cost, net.Edges[a].Cost) },
		byName:        func(a, b int) int { return cmp.Compare(name(net, of(a)), name(net, of(b))) },
	}[p.order]
	if compare != nil {
		slices.SortStableFunc(p.rows, compare)
	}
}

func (p *partList) nextOrder() {
	if p.order = (p.order + 1) % orders; p.order == byCost && p.kind != model.EdgeKind {
		p.nextOrder()
	}
}

// name returns what a list calls a part: an edge's ends, or the name of a node or a group.
func name(net *model.Network, part model.Part) string {
	switch part.Kind {
	case model.NodeKind:
		return net.Nodes[part.Index].Name()
	case model.GroupKind:
		return net.Groups[part.Index].Name
	}
	return say.Ends(net, part.Index)
}

// present reports whether a part is in the network, and not a candidate node or an edge to one.
func present(net *model.Network, part model.Part) bool {
	return part.Kind == model.GroupKind || part.Kind == model.EdgeKind && net.Usable(part.Index) || part.Kind == model.NodeKind && net.Nodes[part.Index].Present()
}

// matches reports whether a word of the filter is a part's state or its id, or lies in its name or that of one of its groups.
func (p *partList) matches(part model.Part, word string) bool {
	net, isEdge := p.env.Doc.Net(), part.Kind == model.EdgeKind
	switch on := !net.Off(part) && present(net, part); word {
	case ":on":
		return on
	case ":off":
		return !on
	case ":fixed":
		return isEdge && net.Edges[part.Index].Fixed
	case ":bridge":
		return isEdge && p.env.Live.Bridges[part.Index]
	case ":assumed":
		return isEdge && say.Assumed(net, []int{part.Index}, model.AssumedP|model.AssumedCost) != nil
	}
	names := strings.ToLower(name(net, part) + " " + groupNames(net, part))
	return word == strings.ToLower(net.PartID(part)) || strings.Contains(names, word) || strings.Contains(names, strings.ReplaceAll(word, "-", "–"))
}

// absence says why no part is listed.
func (p *partList) absence() string {
	if p.count() > 0 {
		return "No " + p.kind.String() + " matches. Esc clears the filter."
	}
	return [...]string{
		model.EdgeKind:  "No edges yet. a adds one.",
		model.NodeKind:  "No nodes yet. n adds one.",
		model.GroupKind: "No groups yet. A group is a risk that edges or nodes share, such as a duct. Mark them with m in their lists, then press G.",
	}[p.kind]
}

// listed guards an action on the selected part against an empty list.
func (p *partList) listed(act func()) func() {
	return func() {
		if len(p.rows) == 0 {
			p.env.Refuse("%s", p.absence())
			return
		}
		act()
	}
}

// onSelected is [partList.listed] for an edit that takes the index of the selected part.
func (p *partList) onSelected(act func(env *document.Env, index int)) func() {
	return p.listed(func() { act(p.env, *p.selected) })
}

// keysWith returns the keys of every list, with the pane's own among them where the footer should have them.
func (p *partList) keysWith(toggle widget.Key, own ...widget.Key) []widget.Key {
	env, noun := p.env, p.kind.String()
	toggle.Press, toggle.Do = "space", p.listed(p.list.Chosen)
	keys := []widget.Key{toggle}
	if p.filter != "" {
		keys = append(keys, widget.Key{Press: "esc", Hint: "clear filter", Help: "clear the filter", Do: func() { p.filter = "" }})
	} else if env.Doc.MarkedOf(p.kind) != nil {
		keys = append(keys, widget.Key{Press: "esc", Hint: "unmark", Help: "unmark all", Do: env.Doc.Unmark})
	}
	guard := func(act func([]model.Part)) func() { return p.listed(func() { act(p.chosen()) }) }
	return slices.Concat(keys, probabilityKeys(env, "the selected "+noun, guard), own, []widget.Key{
		{Press: "m", Hint: "mark", Help: "mark the " + noun + ", to change several at once", Do: p.listed(func() { p.mark(*p.selected) })},
		{Press: "M", Help: "mark all listed " + noun + "s", Do: p.listed(func() { p.mark(p.rows...) })},
		{Press: "s", Hint: "sort", Help: "sort the " + noun + "s another way", Do: p.nextOrder},
		{Press: "/", Hint: "filter", Help: "filter the " + noun + "s by name, group or state", Do: p.askFilter},
	}, p.list.Keys(noun))
}

// probabilityKeys returns the keys that change how some parts fail. guard hands an action its parts, or says why there are none.
func probabilityKeys(env *document.Env, whose string, guard func(act func([]model.Part)) func()) []widget.Key {
	step := func(by int) func() { return guard(func(parts []model.Part) { edit.StepPOf(env, parts, by) }) }
	return []widget.Key{
		{Press: "+ =", Hint: "p", Help: "raise or lower p of " + whose, Name: "raise p of " + whose, Do: step(1)},
		{Press: "- _", Name: "lower p of " + whose, Do: step(-1)},
		{Press: "p", Help: "type p of " + whose, Do: guard(func(parts []model.Part) { edit.TypePOf(env, parts) })},
		{Press: "O", Help: "type the repair time of " + whose, Do: guard(func(parts []model.Part) { edit.TypeRepairTime(env, parts) })},
	}
}

// mark marks the parts, or unmarks them if all are marked.
func (p *partList) mark(indices ...int) {
	d, parts := p.env.Doc, doc.Parts(p.kind, indices...)
	d.Mark(slices.ContainsFunc(parts, func(part model.Part) bool { return !d.IsMarked(part) }), parts...)
}

func (p *partList) askFilter() {
	hint := "part of a name, or :on :off"
	if p.kind == model.EdgeKind {
		hint = "part of a name or a group, an id such as e3, or :on :off :fixed :bridge :assumed"
	}
	p.env.Dialogs.Prompt(dialog.Prompt{
		Title: "Filter", Hint: hint, Initial: p.filter,
		Changed: func(typed string) { p.filter = strings.TrimSpace(typed) },
		Accept:  func(string) error { return nil },
	})
}

// drawAs draws the list in a pane. The columns stand between a part's signs and its sensitivity.
func (p *partList) drawAs(c canvas.Canvas, title string, focused bool, columns ...widget.Column) {
	note := orderNames[p.order]
	if marked := len(p.env.Doc.MarkedOf(p.kind)); marked > 0 {
		note = text.Count(marked) + " marked · " + note
	}
	if p.filter != "" {
		title += " /" + canvas.Truncate(p.filter, 16) + " (" + text.Count(len(p.rows)) + ")"
	}
	if c = c.Box(title, note, focused); len(p.rows) == 0 {
		c.Notice(p.absence())
		return
	}
	p.list.DrawTable(c, focused, slices.Concat(p.signColumns(), columns, p.sensitivityColumns(c.W)))
}
