package practice

import (
	"fmt"
	"html/template"
	"io"

	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/narrate"
	"netrel/ui/internal/teach/figure"
)

// A Sheet is a set of exercises, ready to print. Its exercises and its key each start on a page of their own.
type Sheet struct {
	Title              string
	Exercises          []Exercise
	ShowTasks, ShowKey bool
}

const (
	instructions = "Each edge works with the probability p that is given, independently of the others, and q = 1 − p. Nodes do not fail. " +
		"Find R, the probability that the terminals are connected, to four decimals. Every network needs at least one split."
	namesNote = narrate.Names + " Any other order of steps gives the same R."
)

// Task says what is asked.
func (e Exercise) Task() string {
	if len(e.Net.Terminals) == 0 {
		return "All nodes are terminals. Find the probability that they are all connected."
	}
	return "The terminals are s and t. Find the probability that they are connected."
}

// Answer is R, written out.
func (e Exercise) Answer() string { return narrate.Value(e.R()) }

// A keyStep is one entry of the worked key.
type keyStep struct {
	Name, Edges, Sentence string
	Working               []narrate.Equation
	// Figure is the minor, at the step that first meets it.
	Figure *figure.Figure
}

// Key returns the steps that a student would write down. It leaves out a value
// that is only passed up unchanged, and the disconnected child of a bridge.
func (e Exercise) Key() []keyStep {
	n := narrate.Narrator{Net: e.Net}
	var key []keyStep
	deepest := "" // the R that a run of reductions passes up
	for i, step := range e.Steps {
		entry := keyStep{Name: n.Name(step.Minor), Sentence: n.Sentence(step), Working: n.Working(step)}
		switch {
		case step.Rule == solver.RuleDisconnected && e.Steps[i-1].Rule == solver.RuleBridge:
			continue
		case passesUp(step):
			if deepest == "" {
				deepest = entry.Working[0].Symbols
			}
			if !step.Last && passesUp(e.Steps[i+1]) {
				continue
			}
			entry.Sentence, entry.Working[0].Symbols, deepest = "Back up: its reductions did not change R.", deepest, ""
		case !narrate.Returning(step):
			if len(step.Children) > 0 {
				entry.Working[len(entry.Working)-1].Numbers = "" // They come with the children's values.
			}
			shape := n.Shape(step.Minor)
			entry.Edges, entry.Figure = shape.List(20), new(figure.Of(shape, figure.Points(e.Net)).With(figure.Marked, step.Edges...))
		}
		key = append(key, entry)
	}
	return key
}

func passesUp(step solver.Step) bool {
	return narrate.Returning(step) && len(step.Children) == 1 && step.Children[0].Weight == 1
}

// Markdown writes the sheet with drawings in plain text, which every viewer shows.
func (s Sheet) Markdown(w io.Writer) {
	if s.ShowTasks {
		fmt.Fprintf(w, "# %s\n\n%s A terminal is drawn as `[a]`, and any other node as `(a)`.\n", s.Title, instructions)
		for i, e := range s.Exercises {
			fmt.Fprintf(w, "\n## Exercise %d\n\n%s\n\n```text\n%s\n```\n\n", i+1, e.Task(), textDrawing(e.Net))
			head, rule, chances := "| edge |", "| --- |", "| p |"
			for j, edge := range e.Net.Edges {
				head += fmt.Sprintf(" %s %s–%s |", model.EdgeID(j), e.Net.Nodes[edge.Source].ID, e.Net.Nodes[edge.Target].ID)
				rule, chances = rule+" --: |", chances+" "+edge.P.String()+" |"
			}
			fmt.Fprintf(w, "%s\n%s\n%s\n", head, rule, chances)
		}
	}
	if s.ShowTasks && s.ShowKey {
		fmt.Fprint(w, "\n<div style=\"break-before: page\"></div>\n\n")
	}
	if s.ShowKey {
		fmt.Fprintf(w, "# Key: %s\n\n%s\n", s.Title, namesNote)
		for i, e := range s.Exercises {
			fmt.Fprintf(w, "\n## Solution %d: R = %s\n\n", i+1, e.Answer())
			for j, step := range e.Key() {
				if step.Edges != "" {
					step.Name += "** has " + step.Edges + "."
				} else {
					step.Name += "**."
				}
				fmt.Fprintf(w, "%d. **%s %s\n", j+1, step.Name, step.Sentence)
				for _, line := range step.Working {
					fmt.Fprintf(w, "    - `%s`\n", line)
				}
			}
		}
	}
}

// HTML writes the sheet as one page that needs no other file, and prints in black and white.
func (s Sheet) HTML(w io.Writer) error {
	page, err := template.New("").Funcs(template.FuncMap{
		"number": func(i int) int { return i + 1 },
		"small":  func(f *figure.Figure) template.HTML { return template.HTML(f.SVG(220, 115)) },
		"drawing": func(e Exercise) template.HTML {
			f := figure.Figure{Shape: narrate.Narrator{Net: e.Net}.Whole(), Places: figure.Points(e.Net), ShowP: true}
			return template.HTML(f.SVG(440, 220))
		},
	}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	return page.Execute(w, s)
}

const pageTemplate = `<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>{{.Title}}</title>
<style>
body { font: 11pt/1.4 Helvetica, Arial, sans-serif; color: black; background: white; max-width: 46em; margin: 2em auto; padding: 0 1em }
h1 { font-size: 16pt } h2 { font-size: 12.5pt; break-after: avoid }
.task, tr { break-inside: avoid } .task p:last-child { text-align: right }
.tasks + .key { break-before: page } @media screen { .tasks + .key { margin-top: 100vh } }
table { border-collapse: collapse; width: 100% } td { border-top: 1px solid #bbb; padding: .4em; font-size: 10pt }
td div { margin-top: .2em; font-family: Georgia, serif }
@page { margin: 18mm } @media print { body { margin: 0 } }
</style></head><body>
{{if .ShowTasks}}<section class="tasks"><h1>{{.Title}}</h1>
<p>Name: ______________________________</p>
<p>` + instructions + ` Terminals are the black nodes.</p>
{{range $i, $e := .Exercises}}<div class="task"><h2>Exercise {{number $i}}</h2><p>{{.Task}}</p>
{{drawing $e}}
<p>R = ______________</p></div>
{{end}}</section>{{end}}
{{if .ShowKey}}<section class="key"><h1>Key: {{.Title}}</h1>
<p>` + namesNote + `</p>
{{range $i, $e := .Exercises}}<h2>Solution {{number $i}}: R = {{.Answer}}</h2><table>
{{range .Key}}<tr><td><b>{{.Name}}</b></td><td>{{with .Figure}}{{small .}}{{end}}</td><td>{{.Sentence}}{{range .Working}}<div>{{.}}</div>{{end}}</td></tr>
{{end}}</table>
{{end}}</section>{{end}}
</body></html>
`
