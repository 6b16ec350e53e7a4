package paretoview

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/frontier"
	"netrel/ui/internal/explain/picture"
)

// Keys implements [view.View].
func (v *View) Keys() []widget.Key {
	hintIf := func(useful bool, hint string) string {
		if useful {
			return hint
		}
		return ""
	}
	keys := slices.Concat([]widget.Key{
		{Press: "left h", Hint: "point", Help: "a cheaper or a more reliable point", Name: "a cheaper point", Do: func() { v.goTo(v.selected - 1) }},
		{Press: "right l", Name: "a more reliable point", Do: func() { v.goTo(v.selected + 1) }},
		{Press: "i", Hint: hintIf(v.costs != nil, "name edges"), Help: "name the edges that the designs of the range share", Do: v.nameShared},
		{Press: "enter", Hint: "adopt", Help: "make the selected point the current design", Do: v.adopt},
		{Press: "space", Hint: hintIf(v.outline.folds(), "unfold"), Help: "list the points up to the next corner, or fold them away", Do: v.unfold},
		{Press: "a", Help: "list all points, or only the corners", Do: v.unfoldAll},
		{Press: "[", Hint: hintIf(v.ready() && v.point().Designs() > 1, "ties"), Help: "step through the designs that tie at this point", Name: "the previous design that ties", Do: func() { v.stepTie(-1) }},
		{Press: "]", Name: "the next design that ties", Do: func() { v.stepTie(1) }},
		{Press: "v", Hint: hintIf(v.costs == nil, "shared edges"), Help: "start a range of cost here, and see which edges its designs share", Do: v.toggleRange},
		{Press: "b", Hint: "budget", Help: "go to the best point within a budget", Do: func() { edit.AskBudget(v.env, v.point().Cost, v.goToBest) }},
		{Press: "t", Hint: "target", Help: "go to the cheapest point that reaches a target", Do: func() { edit.AskTarget(v.env, "", v.goToBest) }},
		{Press: "n", Hint: "next nine", Help: "go to the cheapest point with one more nine", Do: v.nextNine},
		{Press: "K", Hint: "knee", Help: "go to the knee, past which money buys less", Do: v.knee},
		{Press: "c", Help: "go to the cheapest point that is as reliable as the current design", Do: func() { v.improve(true) }},
		{Press: "m", Help: "go to the most reliable point that costs no more than it", Do: func() { v.improve(false) }},
		{Press: "s", Hint: "scale", Help: "plot nines, or R itself", Do: func() { v.linear = !v.linear }},
		{Press: "tab shift+tab", Hint: "swap", Help: "swap the plot and the drawing", Do: func() { v.swapped = !v.swapped }},
		{Press: "E", Hint: "export", Help: "export the plot as a picture", Do: v.export},
	}, v.zoomKeys(), v.list.Keys("row"))
	for i := range keys {
		if !v.ready() {
			keys[i].Do = func() { v.env.Refuse("There is no front yet.") }
		}
	}
	switch shared := v.env.Live.Front; {
	case v.costs != nil:
		return slices.Insert(keys, 0, widget.Key{Press: "esc", Hint: "end range", Help: "show the selected point alone again", Do: v.toggleRange})
	case shared.Working():
		return slices.Insert(keys, 0, widget.Key{Press: "esc", Hint: "stop", Help: "stop the search, and keep what it has", Do: shared.Stop})
	case !v.working() && (!v.front.Exact || shared.Stale):
		return append(keys, widget.Key{Press: "r", Hint: "search again", Help: "start the search again", Do: shared.Restart})
	}
	return keys
}

// zoomKeys act on the plot or on the drawing, whichever has the large pane.
func (v *View) zoomKeys() []widget.Key {
	if v.swapped {
		return v.drawing.ZoomKeys()
	}
	return []widget.Key{
		{Press: "z", Help: "zoom the plot in or out, or after tab the drawing", Name: "zoom in", Do: func() { v.zoom(-1) }},
		{Press: "Z", Name: "zoom out", Do: func() { v.zoom(1) }},
	}
}

func (v *View) adopt() {
	if v.stale() {
		v.env.Refuse("The front is not up to date yet.")
		return
	}
	label := "the Pareto point at cost " + text.Cost(v.point().Cost)
	if v.chosen = true; v.env.Doc.Adopt(label, v.design()) {
		v.env.Say("Adopted %s. u undoes that.", label)
	} else {
		v.env.Refuse("This is the current design already.")
	}
}

func (v *View) stepTie(by int) {
	switch n := v.point().Designs(); {
	case n > 1:
		v.tie = (v.tie + by + n) % n
	case v.point().Ties > 0:
		v.env.Refuse("No other design has this cost and reliability.")
	case v.front.Exact:
		v.env.Refuse("Ties are counted only where few edges are open to choice.")
	default:
		v.env.Refuse("Ties are known only on an exact front.")
	}
}

// goToBest goes to the point that answers a requirement.
func (v *View) goToBest(requirement model.Requirement) error {
	if !v.ready() {
		return errors.New("there is no front yet")
	}
	point, found := frontier.Best(v.front.Points, requirement)
	switch {
	case found:
		v.goTo(point)
		return nil
	case requirement.Goal == model.MostReliable:
		return fmt.Errorf("the cheapest design costs %s", text.Cost(v.front.Points[0].Cost))
	}
	return fmt.Errorf("no point reaches that: the best has R %s", frontier.Reliability(v.front.Points[len(v.front.Points)-1], 4))
}

func (v *View) nextNine() {
	for _, m := range frontier.Milestones(v.front.Points) {
		if m.Point > v.selected {
			extra := v.front.Points[m.Point].Cost - v.point().Cost
			v.goTo(m.Point)
			v.env.Say("%s for %s more. Enter adopts it.", text.Plural(m.Nines, "nine"), text.Cost(extra))
			return
		}
	}
	if best := v.front.Points[len(v.front.Points)-1]; best.Unreliability == 0 && v.selected < len(v.front.Points)-1 {
		v.goTo(len(v.front.Points) - 1)
	} else {
		v.env.Refuse("No further nine: the front ends at %s. In Explore, S suggests new edges.", text.Nines(best.Unreliability))
	}
}

func (v *View) knee() {
	if knee, found := v.chart().Knee(); found {
		v.goTo(knee)
	} else {
		v.env.Refuse("On this scale the front has no knee: money does not start to buy less. s changes the scale.")
	}
}

// improve goes to the point that is cheaper than the current design, or to the one that is more reliable.
func (v *View) improve(cheaper bool) {
	current := v.current()
	if current == nil {
		v.env.Refuse("The current design is still being evaluated.")
		return
	}
	standing := frontier.Compare(v.front.Points, *current)
	point, lack := standing.Safer, "No point is more reliable for the same cost."
	if cheaper {
		point, lack = standing.Cheaper, "No point is as reliable for less."
	}
	if point < 0 {
		v.env.Refuse("%s", lack)
		point = standing.Same
	}
	if point >= 0 {
		v.goTo(point)
	}
}

// zoom halves the number of points in view, or doubles it if by is above 0.
func (v *View) zoom(by int) {
	around := cmp.Or(v.around, len(v.front.Points)/2)
	switch {
	case by < 0 && around <= 2:
		v.env.Refuse("The plot is as close as it gets. Z zooms out.")
	case by < 0:
		v.around = max(2, around/2)
	case v.around == 0:
		v.env.Refuse("The whole front is in view. z zooms in.")
	case 4*around+4 < len(v.front.Points):
		v.around = 2 * around
	default:
		v.around = 0
	}
}

func (v *View) export() {
	if v.stale() {
		v.env.Refuse("The front is not up to date yet.")
		return
	}
	net, chart := v.env.Doc.Net(), v.chart()
	v.env.ExportSVG("Export the Pareto plot", "-pareto.svg", func(w io.Writer) error { return picture.Pareto(w, net, chart) })
}
