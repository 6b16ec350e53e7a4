package explore

import (
	"slices"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/views/view"
	"netrel/ui/internal/views/whatif"
)

// whatIfPane is the edge list with the plots and the theorems of "what if" in place of the drawing.
type whatIfPane struct {
	*edgePane
	study *whatif.Study
	// page is the panel that a narrow screen shows. A wide one takes the theorem from it.
	page int
}

func newWhatIfPane(env *view.Env, edges *edgePane) *whatIfPane {
	return &whatIfPane{edgePane: edges, study: whatif.New(env)}
}

func (p *whatIfPane) sync() {
	p.edgePane.sync()
	p.study.Sync()
}

func (p *whatIfPane) keys() []widget.Key {
	own := []widget.Key{
		{Press: "v", Hint: "next panel", Help: "next panel: the two plots, Theorem 6, Theorem 7", Do: func() { p.page = (p.page + 1) % 4 }},
		{Press: "P", Hint: "pin", Help: "pin this design in the plots to compare others with, or unpin it", Do: p.study.Pin},
		{Press: "y", Hint: "scale", Help: "plot in nines or linearly", Do: p.study.FlipScale},
	}
	list := p.edgePane.keys()
	for i, key := range list {
		switch key.Press {
		case "m":
			list[i].Hint = "mark"
		case "s":
			list[i].Hint = ""
		}
	}
	return slices.Concat(own, list)
}

// drawAcross draws on the whole view c, which would otherwise be split into main and side.
func (p *whatIfPane) drawAcross(c, main, side canvas.Canvas) {
	if main.W == c.W {
		[]func(canvas.Canvas){p.study.DrawEdgePlot, p.study.DrawAllPlot, p.study.DrawTheorem6, p.study.DrawTheorem7}[p.page](main)
		p.draw(side, true)
		return
	}
	upper, lower := main.CutTop(main.H / 2)
	p.study.DrawEdgePlot(upper)
	p.study.DrawAllPlot(lower)
	list, terms := side.CutTop(side.H / 2)
	p.draw(list, true)
	[]func(canvas.Canvas){p.study.DrawTheorem6, p.study.DrawTheorem7}[p.page%2](terms)
}

func (p *whatIfPane) status() []canvas.Span { return p.study.Status() }
