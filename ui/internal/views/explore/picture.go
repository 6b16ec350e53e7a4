package explore

import (
	"slices"

	"netrel/model"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
)

// scene returns the design with its edges shaded by sensitivity, and its bridges marked.
func (v *View) scene(c canvas.Canvas) drawing.Scene {
	s, live, net := v.env.Scene(), v.env.Live, v.env.Doc.Net()
	most := largest(live.Now.Sensitivity)
	roomy := float64(len(s.Edges)) <= float64(c.W*c.H)*v.picture.Camera.Zoom()*v.picture.Camera.Zoom()/20
	for e := range s.Edges {
		edge := &s.Edges[e]
		if sensitivity, ok := live.Sensitivity(e); ok && most > 0 && edge.Pen == canvas.Solid {
			if edge.Style = theme.Heat(sensitivity / most); 2*sensitivity > most {
				edge.Rank = drawing.Notable
			}
		}
		if len(s.Edges) <= 8 && net.Usable(e) {
			edge.Label = model.EdgeID(e)
		}
		if live.Bridges[e] && roomy {
			edge.Label += "!"
		}
		if v.env.Doc.IsMarked(e) {
			edge.Set(edge.Pen, theme.Mark, "*"+edge.Label, drawing.Notable)
		}
	}
	return s
}

func largest(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	return slices.Max(values)
}

func (v *View) drawPicture(c canvas.Canvas) {
	var selection []int
	s := v.scene(c)
	if len(s.Nodes) > 0 {
		selection = v.pane.decorate(&s)
	}
	v.picture.Draw(c, "Network", v.onPicture, s, selection)
}
