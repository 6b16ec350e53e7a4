package dialog

import (
	tea "charm.land/bubbletea/v2"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
)

// An Item is one thing to pick.
type Item struct {
	Name, Note string
	// Completion, if set, is what Tab puts in the filter. Without Pick, Enter does that too.
	Completion string
	// Pick acts on the item.
	Pick func()
	// Focus, if set, is called when the cursor comes to the item.
	Focus func()
}

// A Picker offers a list that narrows as the user types.
type Picker struct {
	Title string
	// Hint is shown while nothing matches or nothing has been typed.
	Hint  string
	Items func(filter string) []Item
	// Preview, if set, draws beside the list.
	Preview func(canvas.Canvas)
}

type picker struct {
	Picker
	host  *Host
	field field
	items []Item
	list  widget.List
}

// Pick opens a picker.
func (h *Host) Pick(p Picker) {
	d := &picker{Picker: p, host: h, field: newField("")}
	d.list.Chosen = d.pick
	d.list.Moved = func() {
		if focus := d.items[d.list.Cursor].Focus; focus != nil {
			focus()
		}
	}
	h.current = d
	d.refilter()
}

func (p *picker) refilter() {
	p.items = p.Items(p.field.value())
	p.list.SetLen(len(p.items))
	p.list.Move(-len(p.items))
}

func (p *picker) pick() {
	if len(p.items) == 0 || p.items[p.list.Cursor].Pick == nil {
		p.complete()
		return
	}
	p.host.Close()
	p.items[p.list.Cursor].Pick()
}

func (p *picker) complete() {
	if len(p.items) > 0 && p.items[p.list.Cursor].Completion != "" {
		p.field.set(p.items[p.list.Cursor].Completion)
		p.refilter()
	}
}

func (p *picker) keys() []widget.Key {
	return []widget.Key{
		{Press: "up ctrl+p", Hint: "move", Help: "move", Do: func() { p.list.Move(-1) }},
		{Press: "down ctrl+n", Do: func() { p.list.Move(1) }},
		{Press: "pgup", Help: "page", Do: func() { p.list.Move(-10) }},
		{Press: "pgdown", Do: func() { p.list.Move(10) }},
		{Press: "tab", Hint: "complete", Help: "complete", Do: p.complete},
		{Press: "enter", Hint: "choose", Help: "choose", Do: p.pick},
		{Press: "esc", Hint: "cancel", Help: "cancel", Do: p.host.Close},
	}
}

func (p *picker) typed(msg tea.Msg) {
	if p.field.update(msg) {
		p.refilter()
	}
}

func (p *picker) draw(c canvas.Canvas) {
	w, h := 50, 14
	if p.Preview != nil {
		w, h = min(c.W-6, 130), 32
	}
	inside := window(c, p.Title, w, h)
	p.field.draw(inside.Row(0))
	if p.field.value() == "" {
		inside.Text(4, 0, p.Hint, theme.Dim)
	}
	_, body := inside.CutTop(2)
	if len(p.items) == 0 {
		body.Notice("Nothing matches. " + p.Hint)
		return
	}
	if p.Preview != nil {
		var beside canvas.Canvas
		body, beside = body.CutLeft(max(22, body.W*2/5))
		p.Preview(beside.Box("", "", false).Inset(1, 0))
	}
	p.list.Draw(body, true, func(row canvas.Canvas, i int) {
		end := row.Text(0, 0, p.items[i].Name, theme.Plain)
		if rest := row.Sub(end+2, 0, row.W-end-3, 1); rest.W >= canvas.Width(p.items[i].Note) {
			rest.Right(0, canvas.S(p.items[i].Note, theme.Dim))
		}
	})
}
