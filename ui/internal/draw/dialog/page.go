package dialog

import (
	tea "charm.land/bubbletea/v2"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
)

// A Section is part of a page: a heading over entries.
type Section struct {
	Heading string
	Entries []Entry
}

// An Entry is a paragraph, with a term beside it if it explains one.
type Entry struct{ Term, Text string }

type page struct {
	host        *Host
	title       string
	sections    []Section
	top, height int
}

// Show opens a page to read. It scrolls, and takes two columns where that saves scrolling.
func (h *Host) Show(title string, sections ...Section) {
	h.current = &page{host: h, title: title, sections: sections}
}

func (p *page) keys() []widget.Key {
	scroll := func(by int) func() { return func() { p.top += by } }
	return []widget.Key{
		{Press: "up k", Hint: "scroll", Help: "scroll", Do: scroll(-1)},
		{Press: "down j", Do: scroll(1)},
		{Press: "pgup", Hint: "page", Help: "page", Do: scroll(1 - p.height)},
		{Press: "pgdown space", Do: scroll(p.height - 1)},
		{Press: "esc q ? enter", Hint: "close", Help: "close", Do: p.host.Close},
	}
}

func (p *page) typed(tea.Msg) {}

// A row is one line of a page, whose text starts at a column of its own.
type row struct {
	term   canvas.Span
	indent int
	text   []canvas.Span
}

func (p *page) rows(c canvas.Canvas) []row {
	var rows []row
	for i, section := range p.sections {
		if i > 0 {
			rows = append(rows, row{})
		}
		rows = append(rows, row{term: canvas.S(section.Heading, theme.Bold)})
		indent := 0
		for _, entry := range section.Entries {
			if w := c.Width(entry.Term); w > 0 && w+2 <= c.W/3 {
				indent = max(indent, w+2)
			}
		}
		for _, entry := range section.Entries {
			term := canvas.S(entry.Term, theme.Accent)
			if entry.Term != "" && c.Width(entry.Term) >= indent {
				rows, term = append(rows, row{term: term}), canvas.Span{}
			}
			for _, line := range c.Sub(0, 0, c.W-indent, 1).Wrap(canvas.S(entry.Text, theme.Plain)) {
				rows, term = append(rows, row{term, indent, line}), canvas.Span{}
			}
		}
	}
	return rows
}

func (p *page) draw(c canvas.Canvas) {
	columns, w := 1, min(c.W-6, 80)
	rows := p.rows(c.Sub(0, 0, w, 1))
	if len(rows) > c.H-2 && c.W >= 116 {
		columns, w = 2, min((c.W-8)/2, 72)
		rows = p.rows(c.Sub(0, 0, w, 1))
	}
	length := (len(rows) + columns - 1) / columns
	inside := window(c, p.title, columns*(w+2), length)
	p.height, p.top = inside.H, max(0, min(p.top, length-inside.H))
	for i, r := range rows {
		column := inside.Sub(i/length*(w+2), 0, w, inside.H)
		column.Line(0, i%length-p.top, r.term)
		column.Line(r.indent, i%length-p.top, r.text...)
	}
	widget.ScrollBar(inside, p.top, length)
	c.OnWheel(func(by int) { p.top += 3 * by })
	c.On(canvas.Click, func(int, int) { p.host.Close() })
}
