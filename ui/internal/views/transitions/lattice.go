package transitions

import (
	"cmp"
	"context"
	"image"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat/combin"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/explain/states"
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

func (l *lattice) rebuild(env *document.Env) {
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

// drawLattice draws the state-transition network as the paper's Figure 7 does: each design is a node that holds
// its number, and an arc joins two that differ by one edge. Designs rise by level, from no edge to all.
func (v *View) drawLattice(c canvas.Canvas) {
	n, note := v.lattice.network, "★ on the front · v enlarges"
	if v.zoomed {
		note = "★ on the front · dim: R 0"
	}
	if n != nil {
		// A design's number is the sum of those of its edges.
		var values []string
		for i, e := range n.Optional {
			values = append(values, model.EdgeID(e)+"="+strconv.Itoa(1<<i))
		}
		if sum := "sum of " + strings.Join(values, " "); canvas.Width(sum+note)+24 <= c.W {
			note = sum + " · " + note
		}
	}
	c = c.Box("All designs", note, v.zoomed)
	switch {
	case v.lattice.err != nil:
		c.Notice(say.Sentence(v.lattice.err.Error()))
		return
	case n == nil:
		c.Notice("Computing…")
		return
	case c.H < 2*len(n.Optional)+1:
		c.Notice(pick(v.zoomed, "The lattice needs a taller window.", "Press v to see the lattice."))
		return
	}
	m, design := len(n.Optional), v.env.Doc.Net().Design()
	// A node is a framed card where the arcs between two levels still get two rows.
	cardHeight := 1
	if width := c.W / combin.Binomial(m, m/2); width >= 16 && width < 24 && c.H >= 4*(m+1)+2*m {
		cardHeight = 4
	} else if width >= 16 && c.H >= 3*(m+1)+2*m {
		cardHeight = 3
	}
	at, placed := make([]image.Point, len(n.States)), make([]int, m+1)
	for i, s := range n.States {
		at[i] = image.Pt((2*placed[s.Level]+1)*c.W/(2*combin.Binomial(m, s.Level)), (c.H-cardHeight)*(m-s.Level)/m)
		placed[s.Level]++
	}
	current := slices.IndexFunc(n.States, func(s states.State) bool { return slices.Equal(s.Design, design) })
	v.drawArcs(c, at, cardHeight, current)
	for i, s := range n.States {
		v.drawState(c, s, at[i], image.Pt(c.W/combin.Binomial(m, s.Level)-1, cardHeight), i == current)
	}
}

// drawArcs joins the top of each node to the foot of those with one more edge. Those of the current design are named.
func (v *View) drawArcs(c canvas.Canvas, at []image.Point, cardHeight, current int) {
	n := v.lattice.network
	ends := func(arc states.Arc) (canvas.Point, canvas.Point) {
		return canvas.Middle(at[arc.From].X, at[arc.From].Y), canvas.Middle(at[arc.To].X, at[arc.To].Y+cardHeight-1)
	}
	// The other arcs are drawn where they would not fill the pane.
	if cells := pick(c.ASCII(), 30, 14) * len(n.Arcs); cells <= c.W*c.H || len(n.Optional) <= 3 {
		for _, arc := range n.Arcs {
			from, to := ends(arc)
			c.Stroke(pick(len(n.Optional) <= 4, canvas.Solid, canvas.Dotted), theme.Ghost, from, to)
		}
	}
	for _, arc := range n.Arcs {
		if arc.From != current && arc.To != current {
			continue
		}
		from, to := ends(arc)
		name := stepName(arc.Edge, arc.From == current)
		c.Stroke(pick(arc.Edge == v.env.Doc.Selected, canvas.Thick, canvas.Solid), name.Style, from, to)
		x, y := canvas.Point{X: (from.X + to.X) / 2, Y: (from.Y + to.Y) / 2}.Cell()
		if _, free := c.Cover(x-2, y, len(name.Text)+1); free {
			c.Line(x-1, y, name)
		}
	}
}

// drawState says as much of a design as fits in the room: its number, whether it is on the front, its edges, and its figures.
func (v *View) drawState(c canvas.Canvas, s states.State, at, room image.Point, current bool) {
	n, number := v.lattice.network, 0
	var edges []string
	for i, e := range n.Optional {
		if s.Design[e] {
			number, edges = number|1<<i, append(edges, model.EdgeID(e))
		}
	}
	ink := pick(s.Reliability > 0, theme.Plain, theme.Dim)
	star := canvas.S(pick(onFront(v.from.front, s.Cost, s.Unreliability, 0), "★", ""), theme.Warn)
	members, figure := cmp.Or(strings.Join(edges, " "), "none"), "R 0"
	switch rough := say.Roughly(n.Exact); {
	case s.Reliability == 0:
	case v.env.Live.Scale.InR:
		figure = "R " + rough + text.ReliabilityTo(s.Reliability, s.Unreliability, 3)
	default:
		figure = rough + text.Downtime(s.Unreliability)
	}
	figures := figure + " · cost " + text.Cost(s.Cost)
	var place canvas.Canvas
	if room.Y > 1 {
		lines := []string{figures}
		if canvas.Width(figures)+4 > room.X {
			lines = []string{figure, "cost " + text.Cost(s.Cost)}
		}
		w := min(room.X, max(canvas.Width(lines[0]), canvas.Width(members)+8)+4)
		place = c.Sub(at.X-w/2, at.Y, w, 2+min(len(lines), room.Y-2))
		inside := place.Box(strconv.Itoa(number)+star.Text+" "+members, "", current)
		for y, line := range lines {
			inside.Center(y, canvas.S(line, ink))
		}
	} else {
		name := pick(room.X >= 5, "("+strconv.Itoa(number)+")", strconv.Itoa(number))
		label := []canvas.Span{canvas.S(name, pick(current, theme.Accent|theme.Reverse, ink)|theme.Bold), star}
		// The first of these that fits follows the number. The number tells the edges too, so they give way first.
		for _, more := range []string{members + ": " + figures, members + ": " + figure, figure, members} {
			if canvas.LineWidth(label...)+1+canvas.Width(more) < room.X {
				label = append(label, canvas.S(" "+more, theme.Dim))
				break
			}
		}
		place = c.Sub(at.X-canvas.LineWidth(label...)/2, at.Y, canvas.LineWidth(label...), 1)
		place.Line(0, 0, label...)
	}
	place.On(canvas.Click, func(int, int) { v.env.Doc.Adopt("jump in the lattice", s.Design) })
}
