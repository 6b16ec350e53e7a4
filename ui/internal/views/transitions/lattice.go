package transitions

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/states"
	"netrel/ui/internal/views/view"
)

// latticeEdges is the most optional edges whose lattice is drawn: its widest level then has 20 states.
const latticeEdges = 6

// lattice holds all states of a network with few optional edges.
type lattice struct {
	job     *work.Job
	wanted  bool
	network *states.Network
	err     error
}

func (l *lattice) rebuild(env *view.Env) {
	net, options := env.Doc.Net(), env.Options
	m := len(states.Optional(net))
	l.job.Cancel()
	if l.wanted, l.network, l.err = m > 0 && m <= latticeEdges, nil, nil; !l.wanted {
		return
	}
	// The searches keep every fixed edge, so the lattice does too.
	net = net.Clone()
	for e := range net.Edges {
		net.Edges[e].Off = net.Edges[e].Off && !net.Edges[e].Fixed
	}
	l.job.Compute(func(ctx context.Context, post work.Post) {
		network, err := states.Build(ctx, net, -1, options)
		post(func() { l.network, l.err = network, work.Explain(err) })
	})
}

// drawLattice draws the states by level, from no edge at the bottom to all at the top, as in the paper's Figure 7.
func (v *View) drawLattice(c canvas.Canvas) {
	n, note := v.lattice.network, ""
	if n != nil {
		note = "digits: " + view.EdgeIDs(n.Optional, latticeEdges)
	}
	c = c.Box("All designs", note, v.zoomed)
	switch {
	case v.lattice.err != nil:
		c.Notice(view.Sentence(v.lattice.err.Error()))
		return
	case n == nil:
		c.Notice("Computing…")
		return
	case c.H < 2*len(n.Optional)+1:
		c.Notice(pick(v.zoomed, "The lattice needs a taller window.", "Press v to see the lattice."))
		return
	}
	m, design := len(n.Optional), v.env.Doc.Net().Design()
	at, placed := make([]canvas.Point, len(n.States)), make([]int, m+1)
	for i, s := range n.States {
		at[i] = canvas.Middle((2*placed[s.Level]+1)*c.W/(2*combin.Binomial(m, s.Level)), (c.H-1)*(m-s.Level)/m)
		placed[s.Level]++
	}
	current := slices.IndexFunc(n.States, func(s states.State) bool { return slices.Equal(s.Design, design) })
	// The arcs that are not the current state's are drawn where they would not fill the pane.
	if cells := pick(c.ASCII(), 30, 12) * len(n.Arcs); cells <= c.W*c.H || m <= 3 {
		for _, arc := range n.Arcs {
			c.Stroke(canvas.Dotted, theme.Ghost, at[arc.From], at[arc.To])
		}
	}
	for _, arc := range n.Arcs {
		if arc.From == current || arc.To == current {
			pen := pick(arc.Edge == v.env.Doc.Selected, canvas.Thick, canvas.Solid)
			c.Stroke(pen, pick(arc.From == current, theme.Good, theme.Bad), at[arc.From], at[arc.To])
		}
	}
	for i, s := range n.States {
		x, y := at[i].Cell()
		label := v.stateLabel(s, i == current, c.W/combin.Binomial(m, s.Level)-1)
		place := c.Sub(x-canvas.LineWidth(label...)/2, y, canvas.LineWidth(label...), 1)
		place.Line(0, 0, label...)
		place.On(canvas.Click, func(int, int) { v.jump(s.Design) })
	}
}

func (v *View) jump(to model.Design) { v.env.Doc.Adopt("jump in the lattice", to) }

// stateLabel says as much of a state as fits in w cells: its vector, whether it is on the front, its R and its cost.
func (v *View) stateLabel(s states.State, current bool, w int) []canvas.Span {
	n, style := v.lattice.network, pick(s.Reliability > 0, theme.Plain, theme.Dim)
	if current {
		style = theme.Accent | theme.Bold | theme.Reverse
	}
	starred := onFront(v.from.front, s.Cost, s.Unreliability, 0)
	if w < len(n.Optional)+1 {
		return []canvas.Span{canvas.S(pick(current, "◆", pick(starred, "★", pick(s.Reliability > 0, "•", "○"))), style)}
	}
	label := []canvas.Span{canvas.S(n.Vector(s), style), canvas.S(pick(starred, "★", ""), theme.Warn)}
	for _, more := range []string{
		" R " + view.Roughly(n.Exact) + text.ReliabilityTo(s.Reliability, s.Unreliability, 3), " cost " + text.Cost(s.Cost),
	} {
		if canvas.LineWidth(label...)+canvas.Width(more) >= w {
			break
		}
		label = append(label, canvas.S(more, theme.Dim))
	}
	return label
}
