package dialog

import (
	"io"
	"slices"
	"strings"

	"charm.land/bubbles/v2/list"
	tea "charm.land/bubbletea/v2"

	"netrel/internal/text"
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
	// Wide makes room for long names.
	Wide bool
	// Stays keeps the picker open after a pick, and lists its items anew.
	Stays bool
}

// Matches reports whether every word of a filter lies in s, whatever their case.
func Matches(s, filter string) bool {
	s = strings.ToLower(s)
	return !slices.ContainsFunc(strings.Fields(strings.ToLower(filter)), func(word string) bool { return !strings.Contains(s, word) })
}

// FilterValue implements [list.Item].
func (i Item) FilterValue() string { return i.Name }

type picker struct {
	Picker
	host  *Host
	field field
	list  list.Model
}

// Pick opens a picker.
func (h *Host) Pick(p Picker) {
	d := &picker{Picker: p, host: h, field: newField(""), list: list.New(nil, itemRows{}, 0, 0)}
	d.list.SetShowTitle(false)
	d.list.SetShowFilter(false)
	d.list.SetShowStatusBar(false)
	d.list.SetShowPagination(false)
	d.list.SetShowHelp(false)
	h.current = d
	d.refilter()
}

func (p *picker) refilter() {
	var items []list.Item
	for _, item := range p.Items(p.field.value()) {
		items = append(items, item)
	}
	p.list.SetItems(items)
	p.move(-p.list.Index())
}

// selected returns the item under the cursor, or one that does nothing if the list is empty.
func (p *picker) selected() Item {
	item, _ := p.list.SelectedItem().(Item)
	return item
}

func (p *picker) move(by int) {
	p.list.Select(max(0, min(p.list.Index()+by, len(p.list.Items())-1)))
	if focus := p.selected().Focus; focus != nil {
		focus()
	}
}

func (p *picker) pick() {
	if pick := p.selected().Pick; pick == nil {
		p.complete()
	} else if at := p.list.Index(); p.Stays {
		pick()
		p.refilter()
		p.move(at)
	} else {
		p.host.Close()
		pick()
	}
}

func (p *picker) complete() {
	if completion := p.selected().Completion; completion != "" {
		p.field.set(completion)
		p.refilter()
	}
}

func (p *picker) keys() []widget.Key {
	completes := ""
	if p.selected().Completion != "" {
		completes = "complete"
	}
	return []widget.Key{
		{Press: "up ctrl+p", Hint: "move", Help: "move", Do: func() { p.move(-1) }},
		{Press: "down ctrl+n", Do: func() { p.move(1) }},
		{Press: "pgup", Help: "page", Do: func() { p.move(-p.list.Paginator.PerPage) }},
		{Press: "pgdown", Do: func() { p.move(p.list.Paginator.PerPage) }},
		{Press: "tab", Hint: completes, Help: "complete", Do: p.complete},
		{Press: "enter", Hint: "choose", Help: "choose", Do: p.pick},
		{Press: "esc", Hint: "close", Help: "close", Do: p.host.Close},
	}
}

func (p *picker) typed(msg tea.Msg) {
	if p.field.update(msg) {
		p.refilter()
	}
}

func (p *picker) draw(c canvas.Canvas) {
	w, h, note := 56, 14, ""
	if p.Preview != nil {
		w, h = min(c.W-6, 130), 32
	} else if p.Wide {
		w, h = min(c.W-6, 100), 24
	}
	if n := len(p.list.Items()); n > 0 {
		note = text.Count(p.list.Index()+1) + " of " + text.Count(n)
	}
	inside := window(c, p.Title, note, w, h)
	p.field.draw(inside.Row(0))
	if p.field.value() == "" {
		inside.Text(4, 0, p.Hint, theme.Dim)
	}
	inside.Text(0, 1, strings.Repeat("─", inside.W), theme.Ghost)
	_, body := inside.CutTop(2)
	if len(p.list.Items()) == 0 {
		body.Notice("Nothing matches. " + p.Hint)
		return
	}
	if p.Preview != nil {
		var beside canvas.Canvas
		body, beside = body.CutLeft(max(22, body.W*2/5))
		p.Preview(beside.Box("", "", false).Inset(1, 0))
	}
	p.list.SetDelegate(itemRows{widget.Rows(body)})
	p.list.SetSize(body.W, body.H)
	body.Print(0, 0, p.list.View())
	body.Row(p.list.Cursor()).Highlight()
	widget.ScrollBar(body, p.list.Index()-p.list.Cursor(), p.list.Paginator.TotalPages*body.H)
	body.OnWheel(p.move)
	body.On(canvas.Click, func(_, y int) {
		if y == p.list.Cursor() {
			p.pick()
		} else {
			p.move(y - p.list.Cursor())
		}
	})
}

// itemRows is the [list.ItemDelegate] that writes an item in one row, with its note on the right if that fits.
type itemRows struct{ c canvas.Canvas }

func (itemRows) Height() int                         { return 1 }
func (itemRows) Spacing() int                        { return 0 }
func (itemRows) Update(tea.Msg, *list.Model) tea.Cmd { return nil }

func (r itemRows) Render(w io.Writer, m list.Model, index int, listed list.Item) {
	item, cursor := listed.(Item), "  "
	if index == m.Index() {
		cursor = "▸ "
	}
	if 3*r.c.Width(item.Note) <= r.c.W {
		item.Name = canvas.Truncate(item.Name, r.c.W-r.c.Width(item.Note)-2)
	}
	row := []canvas.Span{canvas.S(cursor, theme.Accent|theme.Bold), canvas.S(canvas.Truncate(item.Name, r.c.W), theme.Plain)}
	if gap := r.c.W - r.c.Width(item.Name+item.Note); gap >= 2 {
		row = append(row, canvas.S(strings.Repeat(" ", gap)+item.Note, theme.Dim))
	}
	io.WriteString(w, r.c.Render(row...))
}
