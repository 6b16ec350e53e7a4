package quiz

import (
	"strconv"
	"strings"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
)

// A Turn is a question on the screen, with what has been typed. The learner may try until it is right, or ask to be shown.
// The answer is typed in place, not in a dialog, so that the drawing and its figures stay in view.
type Turn struct {
	Question
	// Settled, if set, is called once, when the question has been answered or shown.
	Settled func(t *Turn)
	// Done says that it has been, Shown that the learner gave up, and Missed that a try was wrong.
	Done, Shown, Missed bool

	typed, tried string
	verdict      Verdict
}

// FirstTry reports whether the learner found the answer with no wrong try.
func (t *Turn) FirstTry() bool { return t.Done && !t.Shown && !t.Missed }

const longestAnswer = 120

// Keys returns the keys of an open question. They must come first in a view's table, as they take the digits.
func (t *Turn) Keys() []widget.Key {
	if t.Done {
		return nil
	}
	var keys []widget.Key
	for i, option := range t.Options {
		letter := string(rune('a' + i))
		keys = append(keys, widget.Key{Press: letter, Do: func() {
			t.submit(letter)
			t.tried = strconv.Quote(option)
		}})
	}
	if len(keys) > 0 {
		keys[0].Hint, keys[0].Help = "answer", "answer by the letter"
		keys = append(keys, widget.Key{Press: "enter space", Help: "nothing until you have answered", Do: func() {
			t.verdict = Verdict{Unsure, "Press the letter of your answer, or → to be shown."}
		}})
	} else {
		if t.typed != "" { // In the middle of a formula, q must not quit.
			keys = append(keys, widget.Key{Press: "x", Do: func() { t.add('*') }},
				widget.Key{Press: "p q w", Do: func() { t.verdict = Verdict{Unsure, "Put in the number that this letter stands for."} }})
		}
		for _, r := range "0123456789.,+-*/^%()e " {
			keys = append(keys, widget.Key{Press: strings.Replace(string(r), " ", "space", 1), Do: func() { t.add(r) }})
		}
		keys = append(keys,
			widget.Key{Press: "enter", Hint: "answer", Help: "hand in what is typed", Do: func() { t.submit(t.typed) }},
			widget.Key{Press: "backspace", Help: "rub out a character", Do: func() { t.typed = t.typed[:max(0, len(t.typed)-1)] }},
			widget.Key{Press: "ctrl+u", Help: "rub out all", Do: func() { t.typed = "" }})
	}
	return append(keys, widget.Key{Press: "right", Hint: "show me", Help: "show the answer", Do: func() { t.Shown = true; t.settle() }})
}

func (t *Turn) add(r rune) {
	if len(t.typed) < longestAnswer {
		t.typed += string(r)
	}
}

func (t *Turn) submit(answer string) {
	if strings.TrimSpace(answer) == "" {
		t.verdict = Verdict{Unsure, "Type your answer first, or press → to be shown."}
		return
	}
	switch t.verdict = t.Mark(answer); t.verdict.Grade {
	case Right:
		t.settle()
	case Wrong:
		t.Missed, t.tried, t.typed = true, answer, ""
	}
}

func (t *Turn) settle() {
	if t.Done = true; t.Settled != nil {
		t.Settled(t)
	}
}

// Praise is the word that goes before a solution.
func (t *Turn) Praise() canvas.Span {
	if t.Shown {
		return canvas.Span{}
	}
	return canvas.S("Right. ", theme.Good|theme.Bold)
}

// Lines returns the question, the place to answer and the latest verdict, wrapped to the width of c.
func (t *Turn) Lines(c canvas.Canvas) []string {
	lines := c.Wrap(canvas.S(t.Ask, theme.Warn|theme.Bold))
	if t.Done {
		return append(lines, c.Wrap(t.Praise(), canvas.S(t.Solution, theme.Plain))...)
	}
	var entry []canvas.Span
	for i, option := range t.Options {
		entry = append(entry, canvas.S(string(rune('a'+i))+")", theme.Accent|theme.Bold), canvas.S(" "+option+"    ", theme.Plain))
	}
	if entry == nil {
		entry = []canvas.Span{canvas.S("> "+t.typed, theme.Bold), canvas.S("_", theme.Accent|theme.Bold)}
		if t.typed == "" {
			entry = append(entry, canvas.S("  "+t.Form, theme.Dim))
		}
	}
	return append(append(lines, c.Wrap(entry...)...), t.verdict.Lines(c, t.tried)...)
}

// Lines returns what is said of an answer that was not right, wrapped to the width of c.
func (v Verdict) Lines(c canvas.Canvas, answer string) []string {
	switch {
	case v.Grade == Wrong:
		return c.Wrap(canvas.S("Not "+canvas.Truncate(answer, 20)+". ", theme.Bad|theme.Bold), canvas.S(v.Reason, theme.Plain))
	case v.Reason != "":
		return c.Wrap(canvas.S(strings.ToUpper(v.Reason[:1])+strings.TrimSuffix(v.Reason[1:], ".")+".", theme.Plain))
	}
	return nil
}
