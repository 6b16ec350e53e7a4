// Package course is a course on network reliability in seven chapters, as pages for the explorer to show.
// Each chapter explains an idea, works an example, and gives the learner a turn, on a network of the course's or of their own.
package course

import (
	"context"
	"fmt"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/explain/narrate"
	"netrel/ui/internal/teach/figure"
	"netrel/ui/internal/teach/quiz"
)

// A Chapter has a title, and makes its pages on demand.
type Chapter struct {
	Title, Summary string
	write          func(*writer)
}

// Chapters returns the chapters, in order.
func Chapters() []Chapter {
	return []Chapter{
		{"What R is", "adding up every way the network can work", states},
		{"Series and parallel", "making a network smaller", reductions},
		{"Factoring", "solving any network by splitting it", factoring},
		{"Paths and cuts", "two quick bounds on R", pathsAndCuts},
		{"The polynomial", "R for every p, and curves that cross", polynomial},
		{"Sensitivity", "which edge to improve", sensitivity},
		{"All designs at once", "sharing the work among all designs", allDesigns},
	}
}

// A Page is one screen: text above panels and a question, or else a factoring to step through.
type Page struct {
	Title string
	// Text holds paragraphs. A term between asterisks is set in bold, where it is explained.
	Text   []string
	Panels []Panel
	// Edges, if set, is the network whose edges and p are listed under the page.
	Edges     *narrate.Shape
	Question  *quiz.Question
	Factoring *Factoring
	// Renewable says that another round has another network here.
	Renewable bool
}

// IsTurn reports whether the page asks something of the learner.
func (p Page) IsTurn() bool { return p.Question != nil || p.Factoring != nil && p.Factoring.Quiz }

// A Factoring is a page that the Factor view shows. Unless it is CEM, it makes reductions and takes the best pivots.
type Factoring struct {
	Net    *model.Network
	Points []layout.Point
	CEM    bool
	// Quiz has the learner choose every rule, from among Rules if there are any, and work out every value.
	Quiz  bool
	Rules []solver.Rule
}

// A Panel is a box with a figure, a table or a plot.
type Panel struct {
	Title  string
	Figure *figure.Figure
	Table  *Table
	Plot   *Plot
}

// A Table has a heading for each column. If it has Figures, the page's figure is that of the selected row.
type Table struct {
	Head    []string
	Rows    [][]string
	Figures []figure.Figure
}

// A Plot shows functions of p from 0 to 1.
type Plot struct {
	Name     string
	Min, Max float64
	Curves   []Curve
}

// A Curve is a function of p, with its name written beside it at p = NameAt.
type Curve struct {
	Name   string
	NameAt float64
	At     func(p float64) float64
}

// Options choose the networks of the learner's turns.
type Options struct {
	// Own, if set, is the learner's network, and Points the places of its nodes.
	Own    *model.Network
	Points []layout.Point
	// Round picks the networks of the pages that are Renewable.
	Round uint64
}

// Pages writes the chapter. If the learner's own network does not suit it, the turns are on the course's, and the note says why.
func (c Chapter) Pages(ctx context.Context, o Options) (pages []Page, note string, err error) {
	w := &writer{ctx: ctx, Options: o}
	c.write(w)
	return w.pages, w.note, w.err
}

// A writer collects the pages of a chapter, and the first error of its computations.
type writer struct {
	ctx context.Context
	Options
	pages []Page
	note  string
	err   error
}

// ok notes an error, and reports whether there has been none.
func (w *writer) ok(err error) bool {
	if w.err == nil {
		w.err = err
	}
	return w.err == nil
}

func (w *writer) add(pages ...Page) { w.pages = append(w.pages, pages...) }

// ask adds a turn: a question about a network, whose edges are listed under it, or beside it if they are many.
func (w *writer) ask(s subject, title string, q quiz.Question, panels ...Panel) {
	const mostInALine = 8
	if len(s.edges) > mostInALine && len(panels) == 1 {
		edges := &Table{Head: []string{"edge", "ends", "p"}}
		for _, e := range s.shape.Edges {
			edges.Rows = append(edges.Rows, []string{e.ID, s.shape.Ends(e), narrate.Value(e.P)})
		}
		w.add(Page{Title: "Your turn: " + title, Question: &q, Panels: append(panels, Panel{Title: "Edges", Table: edges})})
		return
	}
	w.add(Page{Title: "Your turn: " + title, Question: &q, Panels: panels, Edges: &s.shape})
}

// mostOwnEdges is the most edges that can be on in a network for the learner's turns.
const mostOwnEdges = 16

// own returns the learner's network, if there is one and it suits a chapter.
func (w *writer) own(takesRisks bool) (subject, bool) {
	if w.Own == nil {
		return subject{}, false
	}
	s := newSubject(w.Own, w.Points)
	switch lonely, _ := s.shape.Apart(); {
	case len(s.shape.Edges) > mostOwnEdges || len(w.Own.Edges) > 2*mostOwnEdges:
		w.decline(fmt.Sprintf("is too large to work by hand: the turns take up to %d edges", mostOwnEdges))
	case len(s.shape.Edges) < 3 || lonely < 0 || len(w.Own.Terminals) == 1 || len(s.shape.Nodes) < 2:
		w.decline("is too small: the turns need three edges and two terminals")
	case w.Own.HasRisks() && !takesRisks:
		w.decline("has nodes or groups that fail, which only chapter 3 takes")
	case len(topology.CutOff(w.Own)) > 0:
		w.decline("does not connect its terminals")
	default:
		return s, true
	}
	return subject{}, false
}

func (w *writer) decline(why string) {
	w.note = "Your network " + why + ". This chapter uses its own."
}

// ownOr returns the learner's network if it suits, and else the course's.
func (w *writer) ownOr(builtIn subject) subject {
	if s, suits := w.own(false); suits {
		return s
	}
	return builtIn
}
