package picture

import (
	"encoding/xml"
	"image"
	"slices"
	"strings"
	"testing"

	"netrel/networks"
	"netrel/solver"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/explain/mapped"
)

func TestLabelsStayTextInThePictureOfANetwork(t *testing.T) {
	file, _ := networks.Load("ring:5", networks.Options{})
	net, labels := file.Network, []string{"=1+1", "<b>&", `a"b`, "\x1b[2J", "北京"}
	for v, label := range labels {
		net.Nodes[v].Label = label
	}
	e, _ := solver.Evaluate(t.Context(), net, solver.EvaluateOptions{Sensitivity: true})
	var b strings.Builder
	if err := Results(&b, net, layout.Of(t.Context(), net), mapped.Results{Whole: &e}); err != nil {
		t.Fatal(err)
	}
	var svg struct {
		Texts []string `xml:"text"`
	}
	if err := xml.Unmarshal([]byte(b.String()), &svg); err != nil {
		t.Fatal(err)
	}
	labels[3] = "\ufffd[2J"
	for _, label := range labels {
		if !slices.Contains(svg.Texts, label) {
			t.Errorf("%q is not among %q", label, svg.Texts)
		}
	}
	if !strings.HasPrefix(svg.Texts[1], "All nodes are connected: R = 0.91854 (exact)") {
		t.Errorf("the figures are %q", svg.Texts[1])
	}
}

func TestALabelKeepsAwayFromOtherNodes(t *testing.T) {
	// The edge makes the right of the first node the free side, but the second node is there.
	s, at := &sheet{}, []layout.Point{{X: 200, Y: 200}, {X: 234, Y: 200}, {X: 20, Y: 200}}
	s.labels([]label{{0, "ab"}}, at, [][]layout.Point{{at[0], at[2]}}, image.Rect(0, 0, 400, 400), 1)
	if first, _, _ := strings.Cut(s.String(), "\n"); !strings.HasPrefix(first, `<text x="200.0"`) {
		t.Errorf("the label is not above or below its node: %s", first)
	}
}
