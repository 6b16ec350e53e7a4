package cli

import (
	"cmp"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/narrate"
	"netrel/ui/internal/views/view"
)

const (
	// The most that people are shown of a source vector, of a minor's edges, and of the tree's depth.
	listedEdges   = 6
	vectorDigits  = 40
	deepestIndent = 16
)

func (c *call) factorTitle(o solver.FactorOptions) string {
	title := "Factoring " + cmp.Or(c.net.Name, "the network")
	if o.CEM {
		title = "CEM on every design of " + cmp.Or(c.net.Name, "the network")
	}
	if len(c.net.Terminals) > 0 {
		title += ", between " + view.NodeNames(c.net, c.net.Terminals, 6)
	}
	return title
}

// minorName names a minor by how it was made and by its source vector, as in "G − e1 [211]".
func minorName(m solver.Minor, parent *solver.Minor) string {
	name := "G"
	if parent != nil {
		name = narrate.Branch(*parent, m)
	}
	return name + " " + narrate.Vector(m.Source, vectorDigits)
}

// workings returns the formula of a step and, where they have moved, the bounds.
func workings(s solver.Step) []string {
	var lines []string
	if len(s.Children) > 0 {
		symbols, numbers := narrate.Formula(s.Minor, s.Children)
		if s.Known {
			symbols += " = " + numbers
		}
		lines = append(lines, symbols)
	} else if s.Depth > 0 && s.SCEM == 0 {
		lines = append(lines, "So far, for the design: "+narrate.Bounds(s))
	}
	return lines
}

type stepsText struct{ *call }

func (t stepsText) begin(o solver.FactorOptions) {
	t.printf("%s", t.factorTitle(o))
	t.printf("A source vector has a digit for each edge: %s.", narrate.Digits)
	t.printf("")
}

func (t stepsText) step(s solver.Step, parent *solver.Minor) {
	indent, heading := strings.Repeat("| ", min(s.Depth, deepestIndent)), minorName(s.Minor, parent)
	if !narrate.Returning(s) {
		heading += ": " + narrate.ShapeOf(t.net, s.Source).List(listedEdges)
	}
	t.printf("%4d  %s%s", s.Number, indent, heading)
	for _, line := range append([]string{narrate.Sentence(t.net, s)}, workings(s)...) {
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

type stepsMarkdown struct{ *call }

// markdown keeps names from a file from being read as markup.
var markdown = strings.NewReplacer(`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "<", "&lt;", ">", "&gt;",
	"&", "&amp;", "|", `\|`, "#", `\#`, "~", `\~`, "$", `\$`).Replace

func (m stepsMarkdown) begin(o solver.FactorOptions) {
	const mostEdges = 100
	m.printf("# %s", markdown(m.factorTitle(o)))
	m.printf("")
	m.printf("An edge e either fails, with probability q, and is deleted, or works, with probability p, and is contracted:")
	m.printf("**R(G) = q·R(G − e) + p·R(G / e)**. Each minor is named by its source vector, a digit for each edge: %s.", narrate.Digits)
	m.printf("")
	m.printf("| edge | ends | p | q |")
	m.printf("| --- | --- | ---: | ---: |")
	on := m.net.Design().Edges()
	for _, e := range on[:min(len(on), mostEdges)] {
		p := m.net.Edges[e].P
		m.printf("| %s | %s | %s | %s |", model.EdgeID(e), markdown(view.Ends(m.net, e)), narrate.Value(p), text.Figure(p.Q(), 6))
	}
	if len(on) > mostEdges {
		m.printf("| %s more | | | |", text.Count(len(on)-mostEdges))
	}
	m.printf("")
	m.printf("## Steps")
	m.printf("")
	m.printf("| step | depth | minor | what happens | working |")
	m.printf("| ---: | ---: | --- | --- | --- |")
}

func (m stepsMarkdown) step(s solver.Step, parent *solver.Minor) {
	minor := "`" + minorName(s.Minor, parent) + "`"
	if !narrate.Returning(s) {
		minor += ": " + markdown(narrate.ShapeOf(m.net, s.Source).List(listedEdges))
	}
	m.printf("| %d | %d | %s | %s | %s |", s.Number, s.Depth, minor, markdown(narrate.Sentence(m.net, s)), strings.Join(workings(s), " "))
}

func (m stepsMarkdown) end(f factoring) error {
	m.printf("")
	m.printf("## Result")
	m.printf("")
	for _, line := range f.sentences() {
		m.printf("%s", markdown(line))
	}
	return nil
}

// stepsDOT prints the tree. A minor's box is printed once its value is known, or at the cap.
type stepsDOT struct {
	*call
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
		d.printf("  m%s -> m%s [label=%s];", parent.Source, s.Source, text.DOT(narrate.Branch(*parent, s.Minor), "× "+text.Figure(s.Weight, 6)))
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

func (d *stepsDOT) box(m solver.Minor) {
	shape, value := narrate.ShapeOf(d.net, m.Source), "?"
	if m.Known {
		value = narrate.Value(m.R)
	}
	lines := []string{narrate.Vector(m.Source, vectorDigits), string(m.Rule)}
	for _, e := range m.Edges {
		lines = append(lines, shape.EdgeName(e))
	}
	d.printf("  m%s [label=%s];", m.Source, text.DOT(append(lines, "R = "+value)...))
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
	*call
	steps []stepJSON
}

type stepJSON struct {
	Step   int64       `json:"step"`
	Depth  int         `json:"depth"`
	Source string      `json:"source"`
	Rule   solver.Rule `json:"rule"`
	Edges  []string    `json:"edges"`
	// Reliability and Unreliability are null until the minor's value is known.
	Reliability   *float64 `json:"reliability"`
	Unreliability *float64 `json:"unreliability"`
	Lower         float64  `json:"lower"`
	Upper         float64  `json:"upper"`
	Text          string   `json:"text"`
}

func (j *stepsJSON) begin(solver.FactorOptions) { j.steps = []stepJSON{} }

func (j *stepsJSON) step(s solver.Step, _ *solver.Minor) {
	step := stepJSON{
		Step: s.Number, Depth: s.Depth, Source: s.Source, Rule: s.Rule, Edges: edgeIDs(s.Edges),
		Lower: s.Lower.P(), Upper: s.Upper.P(), Text: narrate.Sentence(j.net, s),
	}
	if s.Known {
		step.Reliability, step.Unreliability = new(s.R.P()), new(s.R.Q())
	}
	j.steps = append(j.steps, step)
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
