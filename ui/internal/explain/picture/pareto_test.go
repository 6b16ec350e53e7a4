package picture

import (
	"encoding/xml"
	"strings"
	"testing"

	"netrel/networks"
	"netrel/solver"
	"netrel/ui/internal/explain/frontier"
)

func TestParetoPictureIsWellFormedAndKeepsNamesAsText(t *testing.T) {
	file, err := networks.Load("dengiz-3", networks.Options{})
	if err != nil {
		t.Fatal(err)
	}
	file.Network.Name = "<b>&\x1b[31m北京"
	front, err := solver.Pareto(t.Context(), file.Network, solver.ParetoOptions{})
	if err != nil {
		t.Fatal(err)
	}
	var svg strings.Builder
	if err := Pareto(&svg, file.Network, frontier.Chart{Front: front, Current: &frontier.Place{Cost: 900, R: 0.9, Q: 0.1}}); err != nil {
		t.Fatal(err)
	}
	var page struct {
		Title string   `xml:"title"`
		Marks []string `xml:"g>title"`
	}
	if err := xml.Unmarshal([]byte(svg.String()), &page); err != nil || !strings.HasPrefix(page.Title, "<b>&\ufffd[31m北京") {
		t.Fatalf("the title is %q, error %v", page.Title, err)
	}
	// The point at R = 0 is out of view, and the knee and the current design are in it.
	if len(page.Marks) != len(front.Points)+1 || !strings.Contains(svg.String(), "could cost 180 less") {
		t.Errorf("%d marks for %d points in:\n%.600s", len(page.Marks), len(front.Points), svg.String())
	}
}
