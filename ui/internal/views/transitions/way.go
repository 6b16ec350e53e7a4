package transitions

import (
	"fmt"
	"slices"
	"strings"

	"netrel/internal/lists"
	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/frontier"
	"netrel/ui/internal/explain/say"
)

// A trail holds the designs that led to the current one, which is its last.
type trail []stop

type stop struct {
	design model.Design
	// step says how the design differs from the one before.
	step canvas.Span
}

const longestTrail = 500

// visit extends the trail to a design, or shortens it if that is a step back.
func (t *trail) visit(design model.Design) {
	n := len(*t)
	switch {
	case n == 0:
		*t = trail{{design, canvas.S("start", theme.Dim)}}
	case slices.Equal((*t)[n-1].design, design):
	case n > 1 && slices.Equal((*t)[n-2].design, design):
		*t = (*t)[:n-1]
	default:
		changed := slices.Concat(say.Changes((*t)[n-1].design, design))
		step := canvas.S("("+text.Plural(len(changed), "edge")+")", theme.Plain)
		if len(changed) == 1 {
			step = stepName(changed[0], design[changed[0]])
		}
		*t = append((*t)[max(0, n-longestTrail):], stop{design, step})
	}
}

func stepName(e int, adds bool) canvas.Span {
	s := side{adding: adds}
	return canvas.S(s.sign()+model.EdgeID(e), s.ink())
}

func (t trail) retrace(env *document.Env) {
	if len(t) < 2 {
		env.Refuse("This is where the trail starts.")
		return
	}
	env.Doc.Adopt("step back", t[len(t)-2].design)
}

// draw shows as much of the trail's end as fits.
func (t trail) draw(c canvas.Canvas) {
	var spans []canvas.Span
	for i, s := range slices.Backward(t) {
		if canvas.LineWidth(spans...) > c.W-30 {
			spans = slices.Insert(spans, 0, canvas.S("…", theme.Dim))
			break
		}
		if spans = slices.Insert(spans, 0, s.step); i > 0 {
			spans = slices.Insert(spans, 0, canvas.S(" › ", theme.Ghost))
		}
	}
	c.Line(c.Text(0, 0, "Trail: ", theme.Dim), 0, spans...)
}

// A route leads to a design on the front. Its steps are made anew from wherever the current design is.
type route struct {
	target model.Design
	name   string
	steps  []int
}

func (r *route) choose(env *document.Env, front *solver.Front) {
	if front == nil {
		env.Refuse("There is no Pareto front to choose from yet. View 4 shows how it stands.")
		return
	}
	net := env.Doc.Net()
	var items []dialog.Item
	for _, p := range front.Points {
		target := nearest(p, net.Design())
		name := fmt.Sprintf("cost %s, down %s%s a year",
			text.Cost(p.Cost), say.Roughly(p.Exact()), text.Downtime(p.Unreliability))
		if env.Live.Scale.InR {
			name = fmt.Sprintf("cost %s, R %s", text.Cost(p.Cost), frontier.Reliability(p, 4))
		}
		items = append(items, dialog.Item{Name: name, Note: text.Plural(distance(net.Design(), target), "step"), Pick: func() {
			*r = route{target: target, name: name}
			r.advance(env)
		}})
	}
	corners := lists.Map(frontier.Corners(*front), func(i int) dialog.Item { return items[i] })
	matching := func(filter string) []dialog.Item {
		if filter == "" {
			return slices.Clone(corners) // Typing searches all the points.
		}
		return slices.DeleteFunc(slices.Clone(items), func(item dialog.Item) bool {
			withoutCommas := strings.ReplaceAll(item.Name, ",", "")
			return !strings.Contains(item.Name, filter) && !strings.Contains(withoutCommas, filter)
		})
	}
	title := pick(front.Exact, "Route to a Pareto point", "Route to a point of the approximate front")
	env.Dialogs.Pick(dialog.Picker{Title: title, Hint: "Type part of a figure.", Items: matching})
}

// nearest returns the design of a point, among the first that tie, that is the fewest steps away.
func nearest(p solver.Point, from model.Design) model.Design {
	const tried = 64
	best := p.Design(0)
	for i := 1; i < min(p.Designs(), tried); i++ {
		if design := p.Design(i); distance(from, design) < distance(from, best) {
			best = design
		}
	}
	return best
}

func distance(a, b model.Design) int {
	add, drop := say.Changes(a, b)
	return len(add) + len(drop)
}

// advance selects the next step, so that Enter follows the route, or ends the route at its target.
func (r *route) advance(env *document.Env) {
	if r.target == nil {
		return
	}
	if r.steps = topology.Route(env.Doc.Net(), r.target); len(r.steps) == 0 {
		env.Say("This is the Pareto point of %s.", r.name)
		*r = route{}
		return
	}
	env.Doc.Selected = r.steps[0]
}

func (r *route) draw(c canvas.Canvas, net *model.Network) {
	x := c.Text(0, 0, "Route to "+r.name+": ", theme.Mark)
	for i, e := range r.steps[:min(len(r.steps), c.W)] {
		if i > 0 {
			x = c.Text(x, 0, " › ", theme.Ghost)
		}
		x = c.Line(x, 0, stepName(e, net.Edges[e].Off))
	}
}
