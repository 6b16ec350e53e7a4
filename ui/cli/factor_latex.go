package cli

import (
	"strings"

	"netrel/solver"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/explain/narrate"
	"netrel/ui/internal/teach/figure"
	"netrel/ui/internal/teach/latex"
)

// stepsLaTeX prints a Beamer document with a slide for each step: the minor beside its children, the reason, and the working.
type stepsLaTeX struct {
	stepWriter
	points []layout.Point
}

// mostDrawnEdges is the size past which a drawing on a slide is no help.
const mostDrawnEdges = 40

func (l *stepsLaTeX) begin(o solver.FactorOptions) {
	l.points = layout.Of(l.ctx, l.net).Points
	l.printLines([]string{`\documentclass[aspectratio=169]{beamer}`, `\usepackage{tikz}`, `\setbeamertemplate{navigation symbols}{}`, `\begin{document}`, ``})
	l.printf(`\begin{frame}{%s}`, latex.Text(l.factorTitle(o)))
	shape := l.n.Whole()
	l.draw("G", figure.Of(shape, l.points), 6)
	var chances []string
	for _, e := range shape.Edges[:min(len(shape.Edges), mostDrawnEdges)] {
		chances = append(chances, "$"+latex.Math(narrate.P(e.ID)+" = "+narrate.Value(e.P))+"$")
	}
	for _, part := range shape.Risks[:min(len(shape.Risks), mostDrawnEdges)] {
		chances = append(chances, latex.Text(l.n.PartName(part))+": $p = "+latex.Math(narrate.Value(l.n.PartP(part)))+"$")
	}
	l.printLines([]string{`\par\bigskip Terminals are black. ` + strings.Join(chances, ", "), `\par\smallskip ` + latex.Text(l.namesNote()), `\end{frame}`})
}

// draw prints a figure of the given width in centimetres, with its name under it.
func (l *stepsLaTeX) draw(name string, f figure.Figure, width float64) {
	if len(f.Edges) <= mostDrawnEdges {
		l.printf(`\hfill\begin{tabular}{c}`)
		l.printLines(f.TikZ(width, width*0.6))
		l.printf(`\\ $%s$\end{tabular}\hfill\null`, latex.Math(name))
	}
}

func (l *stepsLaTeX) step(s solver.Step, _ *solver.Minor) {
	l.printf("")
	l.printf(`\begin{frame}{Step %d: $%s$}`, s.Number, latex.Math(l.n.Name(s.Minor)))
	l.draw(l.n.Name(s.Minor), figure.Of(l.n.Shape(s.Minor), l.points).With(figure.Marked, s.Edges...), 3.2)
	for _, child := range s.Children {
		l.draw(l.n.Name(child), figure.Of(l.n.Shape(child), l.points), 3.2)
	}
	l.printf(`\par\medskip %s`, latex.Text(l.n.Sentence(s)))
	for _, equation := range l.n.Working(s) {
		l.printf(`\par\smallskip $%s$`, latex.Math(equation.String()))
	}
	l.printf(`\end{frame}`)
}

func (l *stepsLaTeX) end(f factoring) error {
	l.printLines([]string{``, `\begin{frame}{Result}`})
	for _, line := range f.sentences() {
		l.printf(`%s\par`, strings.ReplaceAll(latex.Text(line), "--max", "-{}-max"))
	}
	l.printLines([]string{`\end{frame}`, `\end{document}`})
	return nil
}
