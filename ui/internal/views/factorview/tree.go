package factorview

import (
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/narrate"
)

// drawTree draws the lines round the minor at hand. Deep in the tree, the top levels of indentation are left out.
func (v *View) drawTree(box canvas.Canvas, f *frame) {
	c := box.Box("Tree", v.sizeNote(), false)
	if c.H == 0 {
		return
	}
	lines := f.tree
	lastTop := max(0, len(lines)-c.H)
	home := min(max(0, f.current-(c.H-1)/2), lastTop)
	top := min(max(home+v.scroll, 0), lastTop)
	v.scroll = top - home
	c.OnWheel(func(by int) { v.scroll += by })
	visible, shallowest, deepest := lines[top:min(len(lines), top+c.H)], len(lines), 0
	for _, l := range visible {
		shallowest, deepest = min(shallowest, l.Depth), max(deepest, l.Depth)
	}
	rows := widget.Rows(c)
	n, nameWidth := v.narrator(), 0
	for _, l := range visible {
		nameWidth = max(nameWidth, canvas.Width(n.Name(l.Minor)))
	}
	levels := min(deepest, deepest-shallowest+1, max(1, (rows.W-nameWidth-valueWidth(visible)-1)/2))
	for y, l := range visible {
		style := theme.Plain
		switch {
		case top+y == f.current:
			style = theme.Accent | theme.Bold
			c.Glyph(0, y, '▸', style)
		case l.Rule == "":
			style = theme.Dim
		}
		row := rows.Row(y)
		if l.Known {
			row.W = row.Right(0, canvas.S(value(l), style)) - 1
		}
		x := row.Line(0, 0, canvas.S(guides(f, l, deepest-levels), theme.Ghost), canvas.S(n.Name(l.Minor), style))
		if note := treeNote(n, f, l); x+1+c.Width(note) <= row.W {
			row.Text(x+1, 0, note, theme.Dim)
		}
	}
	c.Row(f.current - top).Highlight()
	widget.ScrollBar(c, top, len(lines))
}

func value(l line) string { return text.ReliabilityTo(l.R.P(), l.R.Q(), 4) }

func valueWidth(lines []line) int {
	w := 1
	for _, l := range lines {
		if l.Known {
			w = max(w, canvas.Width(value(l)))
		}
	}
	return w
}

// treeNote says which case of a split a line's minor is.
func treeNote(n narrate.Narrator, f *frame, l line) string {
	if l.Depth == 0 || strings.HasSuffix(l.Path, "0") {
		return ""
	}
	return n.Outcome(f.tree[l.parent].Minor, l.Minor)
}

// sizeNote says how large the whole tree is. In the quiz that would hint at the rule, and the course explains the word later.
func (v *View) sizeNote() string {
	switch {
	case v.options.CEM || v.quiz.on || v.lesson != nil || !v.driver.counted:
		return ""
	case v.driver.minors < 0:
		return "too many to count"
	}
	return text.Plural(v.driver.minors, "minor")
}

// guides draws the branches to the left of a line, without those down to the given depth.
func guides(f *frame, l line, skipped int) string {
	var pieces []string
	for at := l; at.Depth > skipped; at = f.tree[at.parent] {
		kinds := [2]string{"│ ", "  "}
		if at.Depth == l.Depth {
			kinds = [2]string{"├ ", "└ "}
		}
		if at.last {
			kinds[0] = kinds[1]
		}
		pieces = append(pieces, kinds[0])
	}
	slices.Reverse(pieces)
	return strings.Join(pieces, "")
}
