package dialog

import (
	tea "charm.land/bubbletea/v2"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/widget"
)

// A Custom is a dialog that draws its own content. One of its keys must close it.
type Custom interface {
	Keys() []widget.Key
	// Window returns the title, and the size that the content would like on this screen.
	Window(screen canvas.Canvas) (title string, w, h int)
	Draw(canvas.Canvas)
}

type custom struct{ Custom }

// Present opens a custom dialog.
func (h *Host) Present(d Custom) { h.current = custom{d} }

func (d custom) keys() []widget.Key { return d.Keys() }
func (d custom) typed(tea.Msg)      {}

func (d custom) draw(c canvas.Canvas) {
	title, w, h := d.Window(c)
	d.Draw(window(c, title, "", w, h))
}
