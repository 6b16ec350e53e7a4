package explore

import (
	"netrel/model"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/views/view"
)

// table returns the columns of the edge list. A click on a heading sorts by it.
func (p *edgePane) table() widget.Table {
	env := p.env
	net, live := env.Doc.Net(), env.Live
	most, write := largest(live.Now.Sensitivity), view.Notation(live.Now.Sensitivity, 2)
	ink := func(e int) theme.Style {
		switch {
		case env.Doc.IsMarked(e):
			return theme.Mark
		case net.Edges[e].Off || !net.Usable(e):
			return theme.Dim
		}
		return theme.Plain
	}
	of := func(cell func(e int) canvas.Span) func(int) canvas.Span {
		return func(row int) canvas.Span { return cell(p.rows[row]) }
	}
	sorts := func(o order) func() { return func() { p.order = o } }
	return widget.Table{
		widget.Text("", of(func(e int) canvas.Span {
			switch {
			case net.Edges[e].Off || !net.Usable(e):
				return canvas.S("○", theme.Ghost)
			case net.Edges[e].Fixed:
				return canvas.S("■", theme.Good)
			}
			return canvas.S("●", theme.Good)
		})).OnClick(func(row int) {
			env.Doc.Selected = p.rows[row]
			edit.Toggle(env)
		}),
		widget.Text("", of(func(e int) canvas.Span {
			if env.Doc.IsMarked(e) {
				return canvas.S("*", theme.Mark|theme.Bold)
			}
			return canvas.S(" ", theme.Plain)
		})).Tight(),
		widget.Text("", of(func(e int) canvas.Span {
			if live.Bridges[e] {
				return canvas.S(model.EdgeID(e)+"!", theme.Warn)
			}
			return canvas.S(model.EdgeID(e), theme.Dim)
		})).Tight().OnHeading(sorts(byFile)),
		widget.Names("edge", of(func(e int) canvas.Span { return canvas.S(view.Ends(net, e), ink(e)) })).OnHeading(sorts(byName)),
		widget.Figures("p", of(func(e int) canvas.Span { return view.EdgeP(net.Edges[e], ink(e)) })).OnHeading(sorts(byP)),
		widget.Figures("cost", of(func(e int) canvas.Span { return view.EdgeCost(net.Edges[e], ink(e)) })).OnHeading(sorts(byCost)),
		widget.Figures("s_e", of(func(e int) canvas.Span {
			s, known := live.Sensitivity(e)
			switch {
			case !known || !net.Usable(e):
				return canvas.S("–", theme.Ghost)
			case live.Stale:
				return canvas.S(view.Roughly(live.Now.Exact())+write(s), theme.Ghost)
			}
			return canvas.S(view.Roughly(live.Now.Exact())+write(s), ink(e))
		})).OnHeading(sorts(bySensitivity)),
		widget.Bars(func(row int) (float64, theme.Style) {
			s, _ := live.Sensitivity(p.rows[row])
			if live.Stale {
				return s / most, theme.Ghost
			}
			return s / most, theme.Heat(s / most)
		}),
	}
}
