package explore

import (
	"slices"
	"strings"

	"netrel/internal/lists"
	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
)

// ink returns the style of a row's name and figures.
func (p *partList) ink(row int) theme.Style {
	switch net, part := p.env.Doc.Net(), p.at(row); {
	case p.env.Doc.IsMarked(part):
		return theme.Mark
	case net.Off(part) || !present(net, part):
		return theme.Dim
	}
	return theme.Plain
}

func (p *partList) sortsBy(o order) func() { return func() { p.order = o } }

// signColumns returns the columns for a part's state, which a click switches, and for its mark.
func (p *partList) signColumns() widget.Table {
	return widget.Table{
		widget.Text("", func(row int) canvas.Span { return p.sign(p.at(row)) }).OnClick(func(row int) {
			*p.selected = p.rows[row]
			edit.TogglePart(p.env, p.part())
		}),
		widget.Text("", func(row int) canvas.Span {
			if p.env.Doc.IsMarked(p.at(row)) {
				return canvas.S("*", theme.Mark|theme.Bold)
			}
			return canvas.S(" ", theme.Plain)
		}).Tight(),
	}
}

func (p *partList) sign(part model.Part) canvas.Span {
	net, isNode := p.env.Doc.Net(), part.Kind == model.NodeKind
	_, apart := slices.BinarySearch(p.env.Live.CutOff, part.Index)
	switch {
	case isNode && !present(net, part):
		return canvas.S(string(drawing.CandidateGlyph), theme.Dim)
	case part.Kind == model.EdgeKind && (net.Off(part) || !present(net, part)):
		return canvas.S("○", theme.Ghost)
	case net.Off(part):
		return canvas.S("○", theme.Bad)
	case isNode && apart:
		return canvas.S(string(drawing.CutOffGlyph), theme.Bad)
	case isNode && slices.Contains(p.named, part.Index):
		return canvas.S(string(drawing.TerminalGlyph), theme.Mark|theme.Bold)
	case part.Kind == model.EdgeKind && net.Edges[part.Index].Fixed:
		return canvas.S("■", theme.Good)
	}
	return canvas.S("●", theme.Good)
}

func (p *partList) nameColumn() widget.Column {
	return widget.Names(p.kind.String(), func(row int) canvas.Span {
		return canvas.S(name(p.env.Doc.Net(), p.at(row)), p.ink(row))
	}).OnHeading(p.sortsBy(byName))
}

// groupsColumn names the groups that each part is in. It is left out where no part is in any.
func (p *partList) groupsColumn() widget.Column {
	return widget.Names("groups", func(row int) canvas.Span { return canvas.S(groupNames(p.env.Doc.Net(), p.at(row)), theme.Mark) })
}

// groupsOf returns the groups that hold an edge or a node.
func groupsOf(net *model.Network, part model.Part) (groups []model.Group) {
	for _, g := range net.Groups {
		if part.Kind == model.EdgeKind && slices.Contains(g.Edges, part.Index) || part.Kind == model.NodeKind && slices.Contains(g.Nodes, part.Index) {
			groups = append(groups, g)
		}
	}
	return groups
}

func groupNames(net *model.Network, part model.Part) string {
	return strings.Join(lists.Map(groupsOf(net, part), func(g model.Group) string { return g.Name }), ", ")
}

func (p *partList) pColumn() widget.Column {
	net := p.env.Doc.Net()
	return widget.Figures("p", func(row int) canvas.Span {
		if p.kind == model.EdgeKind {
			return say.EdgeP(net.Edges[p.rows[row]], p.ink(row))
		}
		return canvas.S(say.P(net.P(p.at(row))), p.ink(row))
	}).OnHeading(p.sortsBy(byP))
}

// sensitivityColumns returns the sensitivities as figures, all in one notation, and as bars.
// Between them stands what an edge is worth: the downtime that it saves in a year, p·s_e.
func (p *partList) sensitivityColumns(width int) widget.Table {
	net, live, values := p.env.Doc.Net(), p.env.Live, make([]float64, p.count())
	for i := range values {
		values[i] = live.SensitivityOf(model.Part{Kind: p.kind, Index: i}).Value
	}
	most, notation := largest(values), say.Notation(values, 2)
	sensitivity := func(_ model.Part, s float64) string { return notation(s) }
	worth := func(part model.Part, s float64) string { return text.Downtime(net.P(part).P() * max(s, 0)) }
	bars := widget.Bars(func(row int) (float64, theme.Style) {
		s := live.SensitivityOf(p.at(row))
		if s.Stale {
			return s.Value / most, theme.Ghost
		}
		return s.Value / most, theme.Heat(s.Value / most)
	})
	if p.kind != model.EdgeKind {
		return widget.Table{p.sensitivityColumn("sensitivity", sensitivity), bars}
	}
	const roomForWorth = 66
	if width < roomForWorth {
		return widget.Table{p.sensitivityColumn("s_e", sensitivity), bars}
	}
	return widget.Table{p.sensitivityColumn("s_e", sensitivity), p.sensitivityColumn("worth/yr", worth), bars}
}

// sensitivityColumn returns a column of figures that follow from each part's sensitivity.
func (p *partList) sensitivityColumn(heading string, write func(model.Part, float64) string) widget.Column {
	return widget.Figures(heading, func(row int) canvas.Span {
		part := p.at(row)
		s, ink := p.env.Live.SensitivityOf(part), p.ink(row)
		if !s.Known || !present(p.env.Doc.Net(), part) {
			return canvas.S("–", theme.Ghost)
		}
		if s.Stale {
			ink = theme.Ghost
		}
		return canvas.S(say.Roughly(s.Exact)+write(part, s.Value), ink)
	}).OnHeading(p.sortsBy(bySensitivity))
}
