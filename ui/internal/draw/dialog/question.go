package dialog

import (
	"strings"

	tea "charm.land/bubbletea/v2"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
)

type question struct {
	title, text string
	answers     []widget.Key
}

// Ask opens a question whose answers are keys, each shown with its Help.
// Esc closes it, with the hint "cancel" unless an answer takes Esc itself.
func (h *Host) Ask(title, text string, answers ...widget.Key) {
	q := &question{title: title, text: text}
	for _, answer := range append(answers, widget.Key{Press: "esc", Hint: "cancel", Help: "cancel", Do: func() {}}) {
		act := answer.Do
		answer.Do = func() {
			h.Close()
			act()
		}
		q.answers = append(q.answers, answer)
	}
	h.current = q
}

func (q *question) keys() []widget.Key { return q.answers }
func (q *question) typed(tea.Msg)      {}

func (q *question) draw(c canvas.Canvas) {
	w, answers := min(c.W-4, 68), len(widget.Legends(q.answers))
	var lines []string
	for paragraph := range strings.SplitSeq(q.text, "\n") {
		lines = append(lines, c.Sub(0, 0, w, 1).Wrap(canvas.S(paragraph, theme.Plain))...)
	}
	inside := window(c, q.title, "", w, len(lines)+1+answers)
	above, below := inside.CutTop(inside.H - answers)
	above.Print(0, 0, strings.Join(lines, "\n"))
	widget.DrawMenu(below, 0, q.answers)
}
