package cli

import (
	"fmt"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/narrate"
	"netrel/ui/internal/explain/say"
)

// The most that people are shown of a minor's edges, and of the tree's depth.
const listedEdges, deepestIndent = 6, 16

// A stepWriter is what the formats of a factoring share.
type stepWriter struct {
	*call
	n narrate.Narrator
}

func (w stepWriter) factorTitle(o solver.FactorOptions) string {
	if o.CEM {
		return "CEM on every design of " + w.subject()
	}
	return "Factoring " + w.subject()
}

// namesNote explains the names of minors.
func (w stepWriter) namesNote() string {
	if w.n.Notation {
		return "A minor is named by its source vector, which has a digit for each edge: " + narrate.Digits + "."
	}
	return narrate.Names
}

// heading names a minor with how it was made, as in "G1 (e1 fails)".
func (w stepWriter) heading(m solver.Minor, parent *solver.Minor) string {
	if parent == nil {
		return w.n.Name(m)
	}
	return w.n.Name(m) + " (" + w.n.Outcome(*parent, m) + ")"
}

// workings returns the equations of a step or, at a leaf, the bounds that it has moved.
func (w stepWriter) workings(s solver.Step) []string {
	var lines []string
	for _, equation := range w.n.Working(s) {
		lines = append(lines, equation.String())
	}
	if len(s.Children) == 0 && s.Depth > 0 && s.SCEM == 0 {
		lines = append(lines, "So far, for G: "+narrate.Bounds(s))
	}
	return lines
}

type stepsText struct{ stepWriter }

func (t stepsText) begin(o solver.FactorOptions) {
	t.printf("%s", t.factorTitle(o))
	t.printf("%s", t.namesNote())
	t.printf("")
}

func (t stepsText) step(s solver.Step, parent *solver.Minor) {
	indent, heading := strings.Repeat("| ", min(s.Depth, deepestIndent)), t.heading(s.Minor, parent)
	if !narrate.Returning(s) {
		heading += ": " + t.n.Shape(s.Minor).List(listedEdges)
	}
	t.printf("%4d  %s%s", s.Number, indent, heading)
	for _, line := range append([]string{t.n.Sentence(s)}, t.workings(s)...) {
		t.printf("      %s  %s", indent, line)
	}
}

func (t stepsText) end(f factoring) error {
	t.printf("")
	for _, line := range f.sentences() {
		t.printf("%s", line)
	}
	return nil
}

type stepsMarkdown struct{ stepWriter }

func (m stepsMarkdown) begin(o solver.FactorOptions) {
	const mostEdges = 100
	m.printf("# %s", text.Markdown(m.factorTitle(o)))
	m.printf("")
	m.printf("An edge e either fails, with probability q, and is deleted, or works, with probability p, and is contracted:")
	m.printf("**R(G) = q·R(G − e) + p·R(G / e)**. %s", m.namesNote())
	m.printf("")
	m.printf("| edge | ends | p | q |")
	m.printf("| --- | --- | ---: | ---: |")
	on := m.net.Design().Edges()
	for _, e := range on[:min(len(on), mostEdges)] {
		p := m.net.Edges[e].P
		m.printf("| %s | %s | %s | %s |",
			model.EdgeID(e), text.Markdown(say.Ends(m.net, e)), narrate.Value(p), text.Figure(p.Q(), 6))
	}
	if len(on) > mostEdges {
		m.printf("| %s more | | | |", text.Count(len(on)-mostEdges))
	}
	for _, part := range m.net.Parts() {
		if p := m.n.PartP(part); part.Kind != model.EdgeKind && p.Q() > 0 {
			m.printf("| %s | | %s | %s |", text.Markdown(m.n.PartName(part)), narrate.Value(p), narrate.Complement(p))
		}
	}
	m.printf("")
	m.printf("## Steps")
	m.printf("")
	m.printf("| step | depth | minor | what happens | working |")
	m.printf("| ---: | ---: | --- | --- | --- |")
}

func (m stepsMarkdown) step(s solver.Step, parent *solver.Minor) {
	minor := text.Markdown(m.heading(s.Minor, parent))
	if !narrate.Returning(s) {
		minor += ": " + text.Markdown(m.n.Shape(s.Minor).List(listedEdges))
	}
	m.printf("| %d | %d | %s | %s | %s |", s.Number, s.Depth, minor, text.Markdown(m.n.Sentence(s)), text.Markdown(strings.Join(m.workings(s), "; ")))
}

func (m stepsMarkdown) end(f factoring) error {
	m.printf("")
	m.printf("## Result")
	m.printf("")
	for _, line := range f.sentences() {
		m.printf("%s", text.Markdown(line))
	}
	return nil
}

// stepsDOT prints the tree. A minor's box is printed once its value is known, or at the cap.
type stepsDOT struct {
	stepWriter
	// open holds the steps of the minors that have been reached, and have no value yet.
	open []solver.Step
}

func (d *stepsDOT) begin(solver.FactorOptions) {
	d.printf("digraph factoring {")
	d.printf("  graph [ordering=out, fontname=Helvetica];")
	d.printf("  node [shape=box, style=rounded, fontname=Helvetica];")
	d.printf("  edge [fontname=Helvetica];")
}

func (d *stepsDOT) step(s solver.Step, parent *solver.Minor) {
	if parent != nil && !narrate.Returning(s) {
		d.printf("  %s -> %s [label=%s];", boxID(*parent), boxID(s.Minor), text.DOT(d.n.Outcome(*parent, s.Minor), "× "+text.Figure(s.Weight, 6)))
	}
	if d.open = d.open[:s.Depth]; !s.Known {
		d.open = append(d.open, s)
		return
	}
	d.box(s.Minor)
	if s.Rule == solver.RuleLookUp && s.R.P() > 0 {
		d.printf("  m%s -> m%s [style=dashed, constraint=false];", s.Source, narrate.Twin(s.Source))
	}
}

func boxID(m solver.Minor) string { return "m" + m.Source + m.RiskVector }

func (d *stepsDOT) box(m solver.Minor) {
	shape, value := d.n.Shape(m), "?"
	if m.Known {
		value = narrate.Value(m.R)
	}
	lines := []string{d.n.Name(m), narrate.RuleName(m.Rule)}
	for _, part := range m.Risks {
		lines = append(lines, d.n.PartName(part))
	}
	for _, e := range m.Edges {
		lines = append(lines, shape.EdgeName(e))
	}
	d.printf("  %s [label=%s];", boxID(m), text.DOT(append(lines, "R = "+value)...))
}

func (d *stepsDOT) end(f factoring) error {
	for _, s := range d.open {
		d.box(s.Minor)
	}
	d.printf("  label=%s;", text.DOT(append([]string{d.factorTitle(f.options)}, f.sentences()...)...))
	d.printf("}")
	return nil
}

type stepsJSON struct {
	stepWriter
	steps []stepJSON
}

type stepJSON struct {
	Step   int64       `json:"step"`
	Depth  int         `json:"depth"`
	Source string      `json:"source"`
	Rule   solver.Rule `json:"rule"`
	Edges  []string    `json:"edges"`
	// Name is the minor's in Text, and Risks the node or group that the rule acts on.
	Name    string   `json:"name"`
	Risks   []string `json:"risks,omitempty"`
	Working []string `json:"working,omitempty"`
	// Reliability and Unreliability are null until the minor's value is known.
	Reliability   *float64 `json:"reliability"`
	Unreliability *float64 `json:"unreliability"`
	Lower         float64  `json:"lower"`
	Upper         float64  `json:"upper"`
	Text          string   `json:"text"`
}

func (j *stepsJSON) begin(solver.FactorOptions) { j.steps = []stepJSON{} }

func (j *stepsJSON) step(s solver.Step, _ *solver.Minor) {
	j.steps = append(j.steps, newStepJSON(j.n, s))
}

func newStepJSON(n narrate.Narrator, s solver.Step) stepJSON {
	step := stepJSON{
		Step: s.Number, Depth: s.Depth, Source: s.Source, Rule: s.Rule, Edges: edgeIDs(s.Edges),
		Lower: s.Lower.P(), Upper: s.Upper.P(), Name: n.Name(s.Minor), Text: n.Sentence(s),
	}
	for _, part := range s.Risks {
		step.Risks = append(step.Risks, fmt.Sprintf("%s:%s", part.Kind, n.Net.PartID(part)))
	}
	for _, equation := range n.Working(s) {
		step.Working = append(step.Working, equation.String())
	}
	if s.Known {
		step.Reliability, step.Unreliability = new(s.R.P()), new(s.R.Q())
	}
	return step
}

func (j *stepsJSON) end(f factoring) error {
	report := struct {
		Reliability   *float64   `json:"reliability"`
		Unreliability *float64   `json:"unreliability"`
		Exact         bool       `json:"exact"`
		Interval      []float64  `json:"unreliability_interval,omitzero"`
		Minors        *int64     `json:"minors"`
		MaxSteps      int        `json:"max_steps"`
		Capped        bool       `json:"capped"`
		Steps         []stepJSON `json:"steps"`
	}{Exact: f.r != nil, Minors: f.minors, MaxSteps: f.most, Capped: !f.last.Last, Steps: j.steps}
	if f.r != nil {
		report.Reliability, report.Unreliability = new(f.r.P()), new(f.r.Q())
	} else if e := f.estimate; e != nil {
		report.Reliability, report.Unreliability, report.Interval = &e.Reliability, &e.Unreliability, e.Interval[:]
	}
	if report.Capped {
		j.note("the steps stop at the cap of %s; --max-steps raises it", text.Count(f.most))
	}
	return printJSON(j.out, report)
}
