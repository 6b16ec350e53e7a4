package whatif

import (
	"context"
	"math"
	"slices"
	"time"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
)

const (
	// points is the number of values of p on a curve, and mostNines the end of an axis in nines.
	points    = 31
	mostNines = 6
	// A point that would take longer than pointTime to compute is estimated from pointSamples.
	pointTime    = time.Second
	pointSamples = 500
)

// A sample is R and Q at one value on the axis of p.
type sample struct{ x, r, q float64 }

// A plot holds the curve of the current design, then that of the pinned one.
type plot struct {
	job       *work.Job
	curves    [][]sample
	estimated bool
	err       error
}

// An evaluate returns R and Q of a variant of the network.
type evaluate func(*model.Network) (r, q float64)

// trace has curve make the curve of each design in the background. Old curves stay until then.
func (s *Study) trace(into *plot, curve func(net *model.Network, at []float64, p func(x float64) model.Probability, eval evaluate) []sample) {
	nets, end, p := []*model.Network{s.env.Doc.Net()}, 1.0, model.Works
	if s.pinned != nil {
		nets = append(nets, nets[0].WithDesign(s.pinned))
	}
	if !s.linear {
		end, p = mostNines, func(nines float64) model.Probability { return model.Fails(math.Pow(10, -nines)) }
	}
	at := make([]float64, points)
	for i := range at {
		at[i] = end * float64(i) / (points - 1)
	}
	options := s.env.Options
	into.job.Compute(func(ctx context.Context, post work.Post) {
		var made plot
		evaluator := solver.NewEvaluator(solver.EvaluateOptions{Options: options, Samples: pointSamples})
		for _, net := range nets {
			made.curves = append(made.curves, curve(net.Clone(), at, p, func(variant *model.Network) (r, q float64) {
				if made.err != nil {
					return 0, 1
				}
				brief, cancel := context.WithTimeout(ctx, pointTime)
				defer cancel()
				var e solver.Evaluation
				e, made.err = evaluator.Evaluate(brief, variant)
				made.estimated = made.estimated || !e.Exact()
				return e.Reliability, e.Unreliability
			}))
		}
		post(func() { into.curves, into.estimated, into.err = made.curves, made.estimated, work.Explain(made.err) })
	})
}

// plotPart needs two evaluations, since R is linear in one part's p.
func (s *Study) plotPart() {
	part := s.asked.selected
	if !s.asked.hasSelected {
		s.part.job.Cancel()
		return
	}
	s.trace(&s.part, func(net *model.Network, at []float64, p func(float64) model.Probability, eval evaluate) (curve []sample) {
		net.SetP(part, model.Works(1))
		rUp, qUp := eval(net)
		net.SetP(part, model.Works(0))
		rDown, qDown := eval(net)
		for _, x := range at {
			up, down := p(x).P(), p(x).Q()
			curve = append(curve, sample{x, up*rUp + down*rDown, up*qUp + down*qDown})
		}
		return curve
	})
}

func (s *Study) plotAll() {
	s.trace(&s.all, func(net *model.Network, at []float64, p func(float64) model.Probability, eval evaluate) (curve []sample) {
		for _, x := range at {
			common := p(x)
			for e := range net.Edges {
				net.Edges[e].P = common
			}
			r, q := eval(net)
			curve = append(curve, sample{x, r, q})
		}
		return curve
	})
}

// DrawPartPlot plots the downtime against p of the selected part.
func (s *Study) DrawPartPlot(c canvas.Canvas) {
	net, part := s.env.Doc.Net(), s.asked.selected
	if !s.asked.hasSelected {
		c.Box("As p changes", "", false).Notice("Nothing is selected.")
		return
	}
	title := "As p of " + say.ShortName(net, part) + " changes"
	if net.Off(part) {
		title += ", which is " + say.State(part.Kind, true)
	}
	s.draw(c, title, s.part, new(net.P(part)))
}

// DrawAllPlot plots the downtime against one p for all edges.
func (s *Study) DrawAllPlot(c canvas.Canvas) {
	edges := s.env.Doc.Net().Edges
	var common *model.Probability
	if len(edges) > 0 && !slices.ContainsFunc(edges, func(e model.Edge) bool { return e.P != edges[0].P }) {
		common = &edges[0].P
	}
	s.draw(c, "If all edges had one p", s.all, common)
}

// scaled returns a probability, given with its complement, on the plots' scale.
func (s *Study) scaled(p, q float64) float64 {
	if s.linear {
		return p
	}
	return text.CountNines(p, q)
}

func (s *Study) draw(c canvas.Canvas, title string, pl plot, now *model.Probability) {
	note := "exact"
	if pl.job.Running() {
		note = "computing…"
	} else if pl.estimated {
		note = "estimate"
	}
	c = c.Box(title, note, false).Inset(1, 0)
	if pl.err != nil {
		c.Notice(say.Sentence(pl.err.Error()))
	}
	if pl.err != nil || pl.curves == nil {
		return
	}
	x, y := widget.Axis{Max: 1, Name: "p"}, widget.Axis{Min: math.Inf(1), Name: "R"}
	if !s.linear {
		// Both axes run in nines, and are labelled with what those mean.
		chance := func(nines float64) float64 { return math.Pow(10, -nines) }
		asP := func(nines float64) string { return say.P(model.Fails(chance(nines))) }
		x = widget.Axis{Max: mostNines, Name: "p", Format: asP}
		y.Name, y.Format = "down a year, less is higher", func(nines float64) string { return text.Downtime(chance(nines)) }
	}
	for _, point := range slices.Concat(pl.curves...) {
		if v := s.scaled(point.r, point.q); !math.IsInf(v, 0) {
			y.Min, y.Max = min(y.Min, v), max(y.Max, v)
		}
	}
	if y.Max-y.Min < 1e-9 && s.linear {
		y.Min, y.Max = 0, 1
	} else if y.Max-y.Min < 0.01 {
		y.Min, y.Max = math.Floor(y.Max), math.Floor(y.Max)+1
	}
	area := widget.NewPlot(c, x, y)
	for i, curve := range slices.Backward(pl.curves) {
		line := make([]canvas.Point, len(curve))
		for j, point := range curve {
			line[j] = area.At(point.x, s.scaled(point.r, point.q))
		}
		area.Stroke([]canvas.Pen{canvas.Solid, canvas.Dashed}[i], []theme.Style{theme.Accent, theme.Mark}[i], line...)
	}
	var legend []canvas.Span
	if len(pl.curves) > 1 {
		legend = append(legend, canvas.S("╌╌ pinned  ", theme.Mark))
	}
	if live := s.env.Live; now != nil && !live.Stale {
		area.Mark(s.scaled(now.P(), now.Q()), s.scaled(live.Now.Reliability, live.Now.Unreliability), '●', theme.Bold)
		legend = append(legend, canvas.S("● now, p "+say.P(*now), theme.Plain))
	}
	c.Right(0, legend...)
}
