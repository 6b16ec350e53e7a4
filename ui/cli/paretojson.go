package cli

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"

	"netrel/model"
	"netrel/ui/internal/explain/frontier"
)

// pointJSON has the fields of a point but its edges.
type pointJSON struct {
	Cost          float64   `json:"cost"`
	Reliability   float64   `json:"reliability"`
	Unreliability float64   `json:"unreliability"`
	Interval      []float64 `json:"unreliability_interval,omitzero"`
	Ties          int64     `json:"ties,omitzero"`
	// Bound is set on an approximate front: no design of this cost or less has a lower unreliability.
	Bound float64 `json:"unreliability_bound,omitzero"`
}

type milestoneJSON struct {
	Nines int     `json:"nines"`
	Cost  float64 `json:"cost"`
	Point int     `json:"point"`
}

// printFrontJSON writes a line for each point. A backbone's front names a million
// edges, and [printJSON] would take longer over them than the search took.
func printFrontJSON(out io.Writer, measure model.Measure, chart frontier.Chart) error {
	w := bufio.NewWriterSize(out, 1<<16)
	fmt.Fprintf(w, "{\n  \"measure\": %q,\n", measure)
	fmt.Fprintf(w, "  \"exact\": %v,\n  \"search\": %q,\n  \"points\": [", chart.Exact, chart.Search)
	var ids []string
	for i, p := range chart.Points {
		point := pointJSON{Cost: p.Cost, Reliability: p.Reliability, Unreliability: p.Unreliability, Interval: intervalJSON(p.Evaluation), Ties: p.Ties}
		if !chart.Exact {
			point.Bound = p.LeastUnreliability
		}
		line, err := json.Marshal(point)
		if err != nil {
			return err
		}
		line = append(line[:len(line)-1], `,"edges":[`...)
		separator := ""
		for e, on := range p.Design(0) {
			if e == len(ids) {
				ids = append(ids, `"`+model.EdgeID(e)+`"`)
			}
			if on {
				line, separator = append(append(line, separator...), ids[e]...), ","
			}
		}
		if i > 0 {
			w.WriteByte(',')
		}
		fmt.Fprintf(w, "\n    %s]}", line)
	}

	knee := "null"
	if point, found := chart.Knee(); found {
		knee = fmt.Sprint(point)
	}
	milestones := []milestoneJSON{}
	for _, m := range frontier.Milestones(chart.Points) {
		milestones = append(milestones, milestoneJSON{m.Nines, chart.Points[m.Point].Cost, m.Point})
	}
	nines, err := json.MarshalIndent(milestones, "  ", "  ")
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "\n  ],\n  \"knee\": %s,\n  \"nines\": %s\n}\n", knee, nines)
	return w.Flush()
}
