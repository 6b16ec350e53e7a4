package dialog

import (
	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
)

// A field is a line of text being typed. Text that it starts with is selected:
// typing replaces it, and any other editing key keeps it.
type field struct {
	input    textinput.Model
	selected bool
}

func newField(initial string) field {
	f := field{input: textinput.New(), selected: initial != ""}
	f.input.CharLimit, f.input.Prompt = 4096, "› "
	f.input.Focus()
	f.set(initial)
	return f
}

func (f *field) value() string { return f.input.Value() }

func (f *field) set(s string) {
	f.input.SetValue(s)
	f.input.CursorEnd()
}

// update edits the text, and reports whether it changed.
func (f *field) update(msg tea.Msg) bool {
	before := f.value()
	if key, ok := msg.(tea.KeyPressMsg); f.selected && (!ok || key.Text != "") {
		f.set("")
	}
	f.selected = false
	f.input, _ = f.input.Update(msg)
	return f.value() != before
}

func (f *field) draw(c canvas.Canvas) {
	look, style := c.Theme().Look, theme.Bold
	if f.selected {
		style |= theme.Reverse
	}
	f.input.SetStyles(textinput.Styles{
		Focused: textinput.StyleState{Text: look(style), Prompt: look(theme.Accent)},
		Cursor:  textinput.CursorStyle{Color: look(theme.Accent).GetForeground()},
	})
	// Only text that is too long gets a width, since the input pads to it in the style of the text.
	if f.input.SetWidth(0); canvas.Width(f.value()) > c.W-4 {
		f.input.SetWidth(max(1, c.W-4))
	}
	f.input.SetCursor(f.input.Position())
	c.Print(0, 0, f.input.View())
}
