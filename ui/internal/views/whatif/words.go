package whatif

import (
	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/explain/sites"
)

// A supposition gives the selected part another chance q of being down.
type supposition struct {
	words string
	q     float64
}

// DrawSuppositions says what the downtime would be if the selected part were better or worse.
// Q is linear in a part's q, with the part's sensitivity as its slope, so nothing needs computing.
func (s *Study) DrawSuppositions(c canvas.Canvas) {
	net, live, part := s.env.Doc.Net(), s.env.Live, s.asked.selected
	if !s.asked.hasSelected {
		c.Box("What if", "", false).Notice("Nothing is selected.")
		return
	}
	c = c.Box("What if "+say.PartName(net, part), "v: more", false).Inset(1, 0)
	slope, exact, known := s.sensitivity()
	if !known {
		c.Notice("Its effect is not known yet.")
		return
	}
	q := net.P(part).Q()
	now, list := q, []supposition{{"never failed", 0}, {"failed half as often", q / 2}, {"stayed as it is", q}, {"failed twice as often", min(1, 2*q)}, {"were lost for good", 1}}
	if net.Off(part) {
		now, list = 1, []supposition{{"never failed", 0}, {"were in service", q}, {"stayed as it is", 1}}
	} else if q == 0 {
		list = []supposition{{"stayed as it is", 0}, {"had 4 nines", 1e-4}, {"had 3 nines", 1e-3}, {"were lost for good", 1}}
	}
	downtime := func(i int) float64 { return min(1, max(0, live.Now.Unreliability+slope*(list[i].q-now))) }
	rough := say.Roughly(exact)
	y := widget.Table{
		widget.Text("", func(i int) canvas.Span { return canvas.S("… "+list[i].words, theme.Plain) }),
		widget.Figures("down a year", func(i int) canvas.Span { return canvas.S(rough+text.Downtime(downtime(i)), theme.Bold) }),
		widget.Figures("change", func(i int) canvas.Span {
			change := sites.Change(live.Now.Unreliability, downtime(i))
			if list[i].q > now {
				return canvas.S(change, theme.Bad)
			}
			return canvas.S(change, theme.Good)
		}),
	}.Draw(c, len(list))
	var remarks []canvas.Span
	if t := s.terms; t.changes != "" && t.err == nil && !t.job.Running() {
		remarks = append(remarks, canvas.S("Your changes of p ("+t.changes+") took the downtime from "+sites.Downtime(t.outcome.Before)+" to "+sites.Downtime(t.outcome.After)+" a year.", theme.Plain))
	} else if t.changed == 0 {
		remarks = append(remarks, canvas.S("+ and − change its p, and the plots follow.", theme.Dim))
	}
	c.Paragraph(y+min(1, c.H/10), append(remarks, say.CaveatOn(net, net.Design().Edges(), model.AssumedP))...)
}
