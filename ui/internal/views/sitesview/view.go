// Package sitesview is the Sites view: every site's downtime, worst first, beside a map
// shaded by it; what the selected site hangs on; and what maintenance would do.
package sitesview

import (
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/ui/internal/document"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/explain/sites"
	"netrel/ui/internal/views/view"
)

// A pane is a list with a box of details. It shares the screen with the map.
type pane interface {
	sync()
	keys() []widget.Key
	drawList(c canvas.Canvas)
	drawDetails(c canvas.Canvas)
	status() []canvas.Span
	// decorate marks the pane's selection on the map, and returns the nodes that should stay in view.
	decorate(*drawing.Scene) []int
}

// View is the Sites view.
type View struct {
	env         *document.Env
	figures     *figures
	picture     *view.Map
	pane        pane
	sites       *sitePane
	maintenance *maintenancePane
	opened      int
	narrow      bool
}

// New returns the view.
func New(env *document.Env) *View {
	f := newFigures(env)
	v := &View{env: env, figures: f, sites: newSitePane(env, f), maintenance: newMaintenancePane(env, f)}
	v.pane = v.sites
	v.picture = view.NewMap(env, v.sites.toggleEdge, func(node int) { v.pane, v.sites.selected = v.sites, node })
	return v
}

// Sync implements [view.View].
func (v *View) Sync() {
	if opened := v.env.Doc.Revision().Opened; opened != v.opened {
		v.opened, v.pane, v.sites.selected = opened, v.sites, none
	}
	v.figures.sync()
	v.sites.diagnoses.forget()
	v.pane.sync()
}

// Keys implements [view.View].
func (v *View) Keys() []widget.Key {
	other := widget.Key{Press: "m", Hint: "maintenance", Help: "maintenance: what is left while each part is out", Do: func() { v.pane = v.maintenance }}
	if v.pane == v.maintenance {
		other = widget.Key{Press: "m esc", Hint: "sites", Help: "back to the sites", Do: func() { v.pane = v.sites }}
	}
	keys := v.pane.keys()
	keys = slices.Insert(keys, min(2, len(keys)), other)
	if v.figures.job.Running() {
		keys = append(keys, widget.Key{Press: "esc", Help: "stop, and keep the estimate so far", Do: v.figures.job.Stop})
	}
	return slices.Concat(keys, []widget.Key{
		{Press: "C", Help: "choose the core by name, in place of the present one", Do: v.pickCore},
		{Press: "t", Help: "set the target that every site should meet", Do: v.askTarget},
		{Press: "e", Help: "switch an edge on or off by name; so does a click on the map", Do: v.sites.pickEdge},
	}, v.picture.ZoomKeys())
}

// Panes implements [view.Paned].
func (v *View) Panes() []view.Pane {
	return []view.Pane{
		{Name: "list", Keys: v.sites.keys(), Show: func() { v.pane = v.sites }},
		{Name: "maintenance", Keys: v.maintenance.keys(), Show: func() { v.pane = v.maintenance }},
	}
}

// Status implements [view.View].
func (v *View) Status() []canvas.Span { return v.pane.status() }

// Draw implements [view.View]. A wide screen has the list and the details right of the
// map. A narrow one has the list below the map and the details.
func (v *View) Draw(c canvas.Canvas) {
	if v.figures.net == nil {
		c.Box("Sites", "", false).Notice("There are no sites yet. In Explore, n adds a node.")
		return
	}
	v.narrow = c.W < 110
	var picture, list, details canvas.Canvas
	if !v.narrow {
		picture, c = c.CutLeft(c.W - min(max(c.W/2, 74), 96))
		list, details = c.CutTop(min(c.H-min(12, c.H/3+1), max(c.H/2, len(v.figures.net.Nodes)+3)))
	} else {
		c, list = c.CutTop((c.H + 1) / 2)
		picture, details = c.CutLeft(c.W - min(44, c.W*11/20))
	}
	s := v.env.Scene()
	var focus []int
	if len(s.Nodes) > 0 {
		v.shade(s)
		focus = v.pane.decorate(&s)
	}
	v.picture.Draw(picture, "Downtime: ∙ least, ● most", false, s, focus)
	v.pane.drawList(list)
	v.pane.drawDetails(details)
}

// Headline implements [view.Headliner]. Whatever the measure, it gives
// the core, the mean downtime with its change, and who misses the target.
func (v *View) Headline() []canvas.Span {
	f := v.figures
	if f.now.Sites == nil {
		return nil
	}
	phrases, ink := sites.Summary(f.net, f.now), f.ink()
	spans := []canvas.Span{canvas.S(phrases[0], theme.Mark), canvas.S("   "+phrases[1], ink)}
	if f.proposed {
		spans[0] = canvas.S(phrases[0]+"? C names yours", theme.Warn)
	}
	if change := sites.Change(f.before.MeanUnreliability, f.now.MeanUnreliability); f.comparable() && change != "" {
		spans = append(spans, canvas.S(" ("+change+")", changeInk(change)))
	}
	for _, phrase := range phrases[2:] {
		if strings.HasPrefix(phrase, "below") {
			ink = theme.Bad
		}
		spans = append(spans, canvas.S("   "+phrase, ink))
	}
	if v.narrow {
		spans[1].Text = "  mean " + say.Roughly(f.now.Exact) + text.Downtime(f.now.MeanUnreliability) + "/yr"
	}
	spans[1] = say.Guessed(spans[1], f.assumed > 0)
	if f.assumed > 0 && !v.narrow {
		spans = append(spans, canvas.S("   ? p of "+text.Plural(f.assumed, "edge")+" is assumed", theme.Warn))
	}
	return spans
}

func changeInk(change string) theme.Style {
	if strings.HasPrefix(change, "+") {
		return theme.Bad
	}
	return theme.Good
}

// shade gives each site a colour and a size by its downtime, and the core a symbol of its own.
func (v *View) shade(s drawing.Scene) {
	f := v.figures
	for _, site := range f.now.Sites {
		node, share := &s.Nodes[site.Node], f.share(site)
		switch node.Importance = share; {
		case site.Unreliability == 1:
			node.Set(drawing.CutOffGlyph, theme.Bad|theme.Bold, drawing.Notable)
		case f.net.Nodes[site.Node].Core:
			node.Set(coreGlyph, theme.Mark|theme.Bold, drawing.Notable)
		case share >= 0.5 && share > f.ordinary:
			node.Set('●', theme.Heat(share), drawing.Notable)
		case share >= 0.5:
			node.Set('●', theme.Heat(share), drawing.Normal)
		case share >= 0.1:
			node.Set('•', theme.Heat(share), drawing.Normal)
		default:
			node.Set('·', theme.Heat(share), min(node.Rank, drawing.Normal))
		}
	}
	for e := range s.Edges {
		s.Edges[e].Style = theme.Ghost
	}
}

const coreGlyph = drawing.TerminalGlyph
