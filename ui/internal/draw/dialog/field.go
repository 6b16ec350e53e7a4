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
	f.input.CharLimit = 4096
	f.input.SetVirtualCursor(false)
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
	runes, at := []rune(f.value()+" "), f.input.Position()
	start, used := at, 0
	for start > 0 && used < c.W-7 {
		start--
		used += canvas.Width(string(runes[start]))
	}
	style := theme.Bold
	if f.selected {
		style |= theme.Reverse
	}
	c.Line(0, 0, canvas.S("› ", theme.Accent), canvas.S(string(runes[start:at]), style),
		canvas.S(string(runes[at]), theme.Accent|theme.Reverse), canvas.S(string(runes[at+1:]), theme.Bold))
}
