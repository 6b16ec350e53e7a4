package dialog

import (
	tea "charm.land/bubbletea/v2"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
)

// A Prompt asks for one line of text, at the foot of the view, which stays in sight.
type Prompt struct {
	Title string
	// Hint says what to type. An error takes its place.
	Hint    string
	Initial string
	// Accept acts on the text. If it returns an error, the prompt stays open and shows it.
	Accept func(typed string) error
	// Changed, if set, is told the text as it is typed, and Initial again if the prompt is cancelled.
	Changed func(typed string)
}

type prompt struct {
	Prompt
	host  *Host
	field field
	err   error
}

// Prompt opens a prompt.
func (h *Host) Prompt(p Prompt) {
	if p.Changed == nil {
		p.Changed = func(string) {}
	}
	h.current = &prompt{Prompt: p, host: h, field: newField(p.Initial)}
}

func (p *prompt) keys() []widget.Key {
	return []widget.Key{
		{Press: "enter", Hint: "accept", Help: "accept", Do: func() {
			p.host.Close()
			if p.err = p.Accept(p.field.value()); p.err != nil {
				p.host.current, p.field.selected = p, true
			}
		}},
		{Press: "esc", Hint: "cancel", Help: "cancel", Do: func() {
			p.host.Close()
			p.Changed(p.Initial)
		}},
	}
}

func (p *prompt) typed(msg tea.Msg) {
	if p.field.update(msg) {
		p.err = nil
		p.Changed(p.field.value())
	}
}

func (p *prompt) draw(c canvas.Canvas) {
	note := canvas.S(p.Hint, theme.Dim)
	if p.err != nil {
		note = canvas.S(p.err.Error(), theme.Bad|theme.Bold)
	}
	w := c.W
	h := min(c.H, 3+len(c.Sub(0, 0, w-4, 1).Wrap(note)))
	inside := c.Sub(0, c.H-h, w, h).Box(p.Title, "", true).Inset(1, 0)
	p.field.draw(inside.Row(0))
	inside.Paragraph(1, note)
}
