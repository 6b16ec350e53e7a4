package optimizeview

import (
	"strconv"

	"netrel/internal/text"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/goal"
	"netrel/ui/internal/explain/sites"
)

func (v *View) drawRuns(c canvas.Canvas) {
	words := func(write func(*run) string) func(int) canvas.Span {
		return func(i int) canvas.Span {
			if v.runs[i].stale {
				return canvas.S(write(v.runs[i]), theme.Dim)
			}
			return canvas.S(write(v.runs[i]), theme.Plain)
		}
	}
	ofDesign := func(write func(*run) string) func(int) canvas.Span {
		return words(func(r *run) string {
			if r.best.Network == nil {
				return "–"
			}
			return write(r)
		})
	}
	v.list.DrawTable(c.Box("Runs", text.Plural(len(v.runs), "run")+" · ← → choose", false), false, widget.Table{
		widget.Figures("run", words(func(r *run) string { return strconv.Itoa(r.number) })).Optional(5),
		widget.Text("goal", words(func(r *run) string { return goal.Short(r.req) })).Optional(4),
		widget.Text("method", words((*run).label)).Optional(3),
		widget.Figures("cost", ofDesign(func(r *run) string { return text.Cost(r.best.Cost) })),
		widget.Text("R", ofDesign((*run).reliability)).Optional(6),
		widget.Figures("down a year", ofDesign(func(r *run) string { return sites.Downtime(r.best.Evaluation) })).Optional(9),
		widget.Text("result", func(i int) canvas.Span { return v.runs[i].result() }),
		widget.Figures("time", words(func(r *run) string { return seconds(r.elapsed.Seconds()) })).Optional(7),
		widget.Text("", func(i int) canvas.Span {
			switch {
			case v.runs[i].otherMeasure:
				return canvas.S("other measure", theme.Warn)
			case v.runs[i].stale:
				return canvas.S("stale", theme.Warn)
			case v.runs[i].current:
				return canvas.S("current", theme.Mark)
			}
			return canvas.Span{}
		}).Optional(8),
	})
}
