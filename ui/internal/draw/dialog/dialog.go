// Package dialog holds the windows that ask for something on top of a view.
package dialog

import (
	tea "charm.land/bubbletea/v2"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/widget"
)

type dialog interface {
	keys() []widget.Key
	// typed takes the input that is none of the keys.
	typed(tea.Msg)
	draw(canvas.Canvas)
}

// A Host shows one dialog at a time. A dialog closes before its answer is acted on, so that may open the next.
type Host struct{ current dialog }

// Open reports whether a dialog is showing. It then takes all input.
func (h *Host) Open() bool { return h.current != nil }

// Close closes the dialog without an answer.
func (h *Host) Close() { h.current = nil }

// Keys returns the key table of the open dialog.
func (h *Host) Keys() []widget.Key { return h.current.keys() }

// Update gives a key press or a paste to the open dialog.
func (h *Host) Update(msg tea.Msg) {
	if key, ok := msg.(tea.KeyPressMsg); !ok || !widget.Dispatch(h.Keys(), key) {
		h.current.typed(msg)
	}
}

// Draw draws the open dialog, if any, over c.
func (h *Host) Draw(c canvas.Canvas) {
	if h.current != nil {
		c.Deafen()
		h.current.draw(c)
	}
}

// window fades c, and returns the inside of a box of about w by h cells in its middle.
func window(c canvas.Canvas, title, note string, w, h int) canvas.Canvas {
	c.Fade()
	if w, h = w+4, min(h+2, c.H); w > c.W-6 {
		w = c.W // Slivers of the panes at its sides would only look ragged.
	}
	return c.Sub((c.W-w)/2, (c.H-h)/2, w, h).Box(title, note, true).Inset(1, 0)
}
