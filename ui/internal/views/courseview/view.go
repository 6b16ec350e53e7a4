// Package courseview shows the course: its contents, and the pages of a chapter.
package courseview

import (
	"context"
	"fmt"
	"slices"

	"netrel/internal/topology"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/remedy"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/teach/course"
	"netrel/ui/internal/teach/figure"
	"netrel/ui/internal/teach/quiz"
	"netrel/ui/internal/views/factorview"
)

// View is the course.
type View struct {
	env      *document.Env
	job      *work.Job
	chapters []course.Chapter
	// contents has its cursor on the chapter that is open, if reading is set.
	contents widget.List
	reading  bool
	// own says that the turns are on the open network, as it was at the given revision.
	own      bool
	revision int
	round    uint64

	// pages are those of the open chapter. They are nil while it is being written, which is due until the network is laid out.
	pages []course.Page
	due   bool
	page  int
	// turn, rows and factoring are the state of the page's question, table and factoring.
	turn      *quiz.Turn
	rows      widget.List
	factoring *factorview.View
	// example shows the factorings that are no turns.
	example *factorview.View
	// attempts holds, for each chapter, the turns that have been opened, so that leaving a page loses no work.
	attempts []map[string]attempt
}

// New returns the course at its contents.
func New(env *document.Env) *View {
	v := &View{env: env, job: env.Runner.NewJob(), chapters: course.Chapters(), example: factorview.New(env)}
	v.contents = widget.List{Len: len(v.chapters), Chosen: func() { v.open(v.contents.Cursor, 0) }}
	for range v.chapters {
		v.attempts = append(v.attempts, map[string]attempt{})
	}
	return v
}

// Start opens a chapter, counted from 1, or the contents for 0. With own, the turns are on the open network.
func (v *View) Start(chapter int, own bool) {
	if v.own = own; chapter >= 1 && chapter <= len(v.chapters) {
		v.open(chapter-1, 0)
	}
}

// lastPage stands for the last page of a chapter that is not written yet.
const lastPage = 1 << 30

func (v *View) open(chapter, page int) {
	v.job.Cancel()
	v.contents.Cursor, v.reading, v.pages, v.due, v.page = chapter, true, nil, true, page
}

// close goes to the contents, and gives up a chapter that is still being written.
func (v *View) close() {
	v.job.Cancel()
	v.reading, v.due = false, false
}

// Sync implements [view.View].
func (v *View) Sync() {
	if revision := v.env.Doc.Revision().Any; revision != v.revision {
		if v.revision = revision; v.own && v.reading {
			v.open(v.contents.Cursor, v.page)
		}
	}
	if laidOut := len(v.env.Layout.Points) == len(v.env.Doc.Net().Nodes); v.due && (laidOut || !v.own) {
		v.write()
	}
}

func (v *View) write() {
	chapter, options := v.chapters[v.contents.Cursor], course.Options{Round: v.round}
	if v.due = false; v.own {
		options.Own, options.Points = topology.ByTerminals(v.env.Doc.Net()), v.env.Layout.Points
	}
	v.job.Start(func(ctx context.Context, post work.Post) {
		pages, note, err := chapter.Pages(ctx, options)
		post(func() {
			if err != nil {
				v.close()
				v.env.Refuse("%s", say.Sentence(remedy.Message(err)))
				return
			}
			v.pages = pages
			v.show(min(v.page, len(pages)-1))
			if note != "" {
				v.env.Inform("%s", note)
			}
		})
	})
}

// current returns the page that is showing, or nil.
func (v *View) current() *course.Page {
	if !v.reading || v.pages == nil {
		return nil
	}
	return &v.pages[v.page]
}

// table returns the table of the page, or nil.
func (v *View) table() *course.Table {
	if i := slices.IndexFunc(v.current().Panels, func(p course.Panel) bool { return p.Table != nil }); i >= 0 {
		return v.current().Panels[i].Table
	}
	return nil
}

// show goes to a page. A turn is as the learner left it.
func (v *View) show(page int) {
	v.page, v.turn, v.factoring, v.rows = page, nil, v.example, widget.List{}
	if t := v.table(); t != nil {
		v.rows.SetLen(len(t.Rows))
	}
	switch p := v.current(); {
	case p.IsTurn():
		a := v.attemptAt(p)
		v.turn, v.factoring = a.turn, a.factoring
	case p.Factoring != nil:
		v.example.Teach(*p.Factoring)
	}
}

// finished reports whether nothing is left to answer in the page's turn.
func (v *View) finished() bool {
	if v.turn != nil {
		return v.turn.Done
	}
	return v.factoring.Finished()
}

// turnPage goes a page on or back, into the next or the previous chapter if need be. Past either end lie the contents.
func (v *View) turnPage(by int) {
	switch page, chapter := v.page+by, v.contents.Cursor+by; {
	case v.pages == nil:
	case page >= 0 && page < len(v.pages):
		v.show(page)
	case chapter < 0 || chapter >= len(v.chapters):
		v.close()
	case by > 0:
		v.open(chapter, 0)
	default:
		v.open(chapter, lastPage)
	}
}

func (v *View) toggleOwn() {
	if v.own = !v.own; v.own {
		v.env.Say("Your turns are now on the open network, %s. o opens another.", v.env.Doc.Net().Name)
	} else {
		v.env.Say("Your turns are now on the course's networks.")
	}
	if v.reading {
		v.open(v.contents.Cursor, v.page)
	}
}

// Keys implements [view.View].
func (v *View) Keys() []widget.Key {
	own := widget.Key{Press: "m", Hint: "my network", Help: "take your turns on the open network, or on the course's", Do: v.toggleOwn}
	if !v.reading {
		list := v.contents.Keys("chapter")
		list[0].Hint = "choose"
		return slices.Concat([]widget.Key{{Press: "enter right space", Hint: "start", Help: "open the chapter", Do: v.contents.Chosen}}, list, []widget.Key{own})
	}
	var keys []widget.Key
	if p := v.current(); p != nil {
		keys = v.pageKeys(p)
	}
	return append(keys,
		widget.Key{Press: "right enter space", Hint: "next", Help: "the next page", Do: func() { v.turnPage(1) }},
		widget.Key{Press: "left", Hint: "back", Help: "the page before", Do: func() { v.turnPage(-1) }},
		widget.Key{Press: "tab pgdown", Hint: "skip", Help: "skip to the next page, whatever is left of this one", Do: func() { v.turnPage(1) }},
		widget.Key{Press: "shift+tab pgup", Help: "skip to the page before", Do: func() { v.turnPage(-1) }},
		widget.Key{Press: "esc", Hint: "contents", Help: "to the contents", Do: v.close},
		own,
		// A mistyped answer must not edit the network behind the course.
		widget.Key{
			Press: "p + = - _ u B " + document.MeasureKey,
			Help:  "nothing here: they edit the network in the other views",
			Do:    func() { v.env.Refuse("That key does nothing on this page. Press ? for the keys.") },
		})
}

func (v *View) pageKeys(p *course.Page) []widget.Key {
	var keys []widget.Key
	switch {
	case p.Factoring != nil:
		keys = v.factoring.LessonKeys()
	case v.turn != nil:
		keys = v.turn.Keys()
	}
	if p.IsTurn() || p.Factoring != nil { // An answer that is typed too early or too late must not change the view.
		keys = append(keys, widget.Key{Press: "0 1 2 3 4 5 6 7 8 9 . ,", Help: "nothing while no number is asked for; esc first, to change view", Do: func() {
			v.env.Refuse("No number is asked for just now. To change view, press esc first.")
		}})
	}
	if p.IsTurn() {
		keys = append(keys, widget.Key{Press: "r", Hint: map[bool]string{true: "again"}[v.finished()], Help: "start this turn again", Do: func() {
			delete(v.attempts[v.contents.Cursor], attemptKey(p))
			v.show(v.page)
		}})
	}
	if p.Renewable {
		keys = append(keys, widget.Key{Press: "n", Hint: "another", Help: "another network", Do: func() {
			v.round++
			v.open(v.contents.Cursor, v.page)
		}})
	}
	if v.rows.Len > 0 {
		keys = append(keys, v.rows.Keys("row")[:2]...)
	}
	return keys
}

// Headline implements [view.Headliner].
func (v *View) Headline() []canvas.Span {
	if !v.reading {
		return []canvas.Span{canvas.S("A course in network reliability", theme.Bold)}
	}
	spans := []canvas.Span{canvas.S(fmt.Sprintf("Chapter %d: %s", v.contents.Cursor+1, v.chapters[v.contents.Cursor].Title), theme.Dim)}
	if p := v.current(); p != nil {
		spans = append(spans, canvas.S(fmt.Sprintf(" · %d of %d · ", v.page+1, len(v.pages)), theme.Dim), canvas.S(p.Title, theme.Accent|theme.Bold))
	}
	return spans
}

// Status implements [view.View].
func (v *View) Status() []canvas.Span {
	switch p := v.current(); {
	case !v.reading && v.own:
		return []canvas.Span{canvas.S("Your turns are on the open network, "+v.env.Doc.Net().Name+". m goes back to the course's own.", theme.Dim)}
	case !v.reading:
		return []canvas.Span{canvas.S("The explorer has "+v.env.Doc.Net().Name+" open: the digits lead to its views, and 0 back here. To take your turns on a network of your own, open it with o and press m.", theme.Dim)}
	case p != nil && p.Factoring != nil:
		return v.factoring.Status()
	case p != nil && p.Edges != nil:
		return figure.EdgeList(*p.Edges)
	}
	return nil
}
