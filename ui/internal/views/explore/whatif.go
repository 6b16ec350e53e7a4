package explore

import (
	"slices"

	"netrel/model"
	"netrel/ui/internal/document"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/views/view"
	"netrel/ui/internal/views/whatif"
)

// whatIfPane is a list of edges, nodes or groups, with the panels of "what if" in place of the drawing.
type whatIfPane struct {
	pane
	parts *partList
	study *whatif.Study
	// page is the panel that is showing. A wide screen has both plots beside it.
	page int
	wide bool
}

// The pages.
const (
	inWords = iota
	partPlot
	allPlot
	theorem6
	theorem7
	pages
)

func newWhatIfPane(env *document.Env, edges *edgePane) *whatIfPane {
	return &whatIfPane{pane: edges, parts: edges.partList, study: whatif.New(env)}
}

func (p *whatIfPane) sync() {
	p.pane.sync()
	if len(p.parts.rows) == 0 {
		p.study.Sync(model.Part{}, false)
		return
	}
	p.study.Sync(p.parts.at(p.parts.list.Cursor), true)
}

func (p *whatIfPane) turnPage() {
	if p.page = (p.page + 1) % pages; p.wide && (p.page == partPlot || p.page == allPlot) {
		p.page = theorem6
	}
}

func (p *whatIfPane) keys() []widget.Key {
	return slices.Concat([]widget.Key{
		{Press: "v", Hint: "more", Help: "next panel: in words, the plots, the paper's Theorems 6 and 7", Do: p.turnPage},
		{Press: "P", Hint: "pin", Help: "pin this design in the plots to compare others with, or unpin it", Do: p.study.Pin},
		view.ScaleKey(p.parts.env),
	}, p.pane.keys())
}

// drawAcross draws on the whole view c, which would otherwise be split into main and side.
func (p *whatIfPane) drawAcross(c, main, side canvas.Canvas) {
	panels := [pages]func(canvas.Canvas){p.study.DrawSuppositions, p.study.DrawPartPlot, p.study.DrawAllPlot, p.study.DrawTheorem6, p.study.DrawTheorem7}
	if p.wide = main.W < c.W; !p.wide {
		panels[p.page](main)
		p.draw(side, true)
		return
	}
	if p.page < theorem6 {
		p.page = inWords
	}
	upper, lower := main.CutTop(main.H / 2)
	panels[partPlot](upper)
	panels[allPlot](lower)
	panel, list := side.CutTop(min(13, side.H/2))
	panels[p.page](panel)
	p.draw(list, true)
}

func (p *whatIfPane) status() []canvas.Span { return p.study.Status(p.page >= theorem6) }
