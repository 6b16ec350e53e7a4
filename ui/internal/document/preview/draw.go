package preview

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"netrel/internal/lists"
	"netrel/internal/text"
	"netrel/model"
	"netrel/networks"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/remedy"
	"netrel/ui/internal/explain/say"
)

// The heights of the parts above and below the rows. They are fixed, so that nothing jumps when a key changes the reading.
const (
	verdictLines = 3
	headLines    = 2
	noteLines    = 3
	flagLines    = 2
	keyLines     = 2
	otherLines   = verdictLines + headLines + 1 + noteLines + flagLines + keyLines
)

func (p *preview) Window(screen canvas.Canvas) (title string, w, h int) {
	const mostRows = 16
	title = "How to read " + filepath.Base(p.Source)
	if len(p.table.Sheets) > 1 {
		title += ", sheet " + p.table.Sheet
	}
	return title, min(screen.W-4, 116), otherLines + max(4, min(len(p.table.Rows), mostRows))
}

func (p *preview) Draw(c canvas.Canvas) {
	verdict, c := c.CutTop(verdictLines)
	rows, c := c.CutTop(c.H - noteLines - flagLines - keyLines)
	notes, c := c.CutTop(noteLines)
	flags, keys := c.CutTop(flagLines)

	verdict.Paragraph(0, p.verdict()...)
	p.drawRows(rows.Sub(0, 0, rows.W, rows.H-1))
	notes.Paragraph(0, p.advice()...)
	flags.Paragraph(0, canvas.S("In a script: ", theme.Dim), canvas.S(p.flags(), theme.Bold))
	p.drawKeys(keys)
}

// verdict gives the size of the network that follows, or why none does.
func (p *preview) verdict() []canvas.Span {
	switch {
	case p.stale:
		return []canvas.Span{canvas.S("Reading…", theme.Dim)}
	case p.err != nil:
		// The rows and the flags that follow a doubt's first line have places of their own here.
		reason, _, _ := strings.Cut(remedy.Message(p.err), "\n")
		reason = strings.TrimLeft(strings.TrimPrefix(reason, text.Clean(p.Source)), ":, ")
		return []canvas.Span{canvas.S("Not read: ", theme.Warn|theme.Bold), canvas.S(reason, theme.Warn)}
	}
	net := p.file.Network
	first := lists.Map(net.Edges[:min(len(net.Edges), 3)], func(e model.Edge) string { return say.EndsOf(net, e) })
	if len(net.Edges) > len(first) {
		first = append(first, "…")
	}
	return []canvas.Span{canvas.S(say.Size(net), theme.Good|theme.Bold), canvas.S("   "+strings.Join(first, ", "), theme.Dim)}
}

// advice gives the likely answers to a doubt, or the notes on the reading.
func (p *preview) advice() []canvas.Span {
	if p.err != nil && p.doubt != nil && len(p.doubt.Answers) > 0 {
		var answers []string
		for _, answer := range p.doubt.Answers {
			answers = append(answers, flag(p.doubt.Setting, answer))
		}
		return []canvas.Span{canvas.S("Tab", theme.Accent|theme.Bold), canvas.S(" tries "+strings.Join(answers, ", then ")+".", theme.Plain)}
	}
	notes := slices.Clone(p.file.Notes)
	slices.Reverse(notes) // the last are about the columns
	return []canvas.Span{canvas.S(strings.Join(notes, " · "), theme.Dim)}
}

// flags returns the flags that repeat the choices.
func (p *preview) flags() string {
	var flags []string
	for _, s := range p.settings() {
		if *s.value != "" {
			flags = append(flags, flag(s.field, *s.value))
		}
	}
	if flags == nil && p.err != nil {
		return "no flag yet"
	}
	return cmp.Or(strings.Join(flags, " "), "no flag is needed")
}

// flag writes a setting as a shell takes it.
func flag(field, value string) string {
	if strings.Trim(strings.ToLower(value), "abcdefghijklmnopqrstuvwxyz0123456789_-,.") != "" {
		value = "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
	}
	return remedy.Flag(field, value)
}

// role returns what column i is read as, and the ink for it.
func (p *preview) role(i int) (string, theme.Style) {
	ends, column := p.ends(), p.table.Columns[i]
	switch side := slices.Index(ends[:], i); {
	case side >= 0:
		return endRoles[side], theme.Mark
	case column.Role != "":
		return column.Role, theme.Good
	case p.err != nil:
		return "?", theme.Warn
	case p.file.Format == networks.Adjacency && i == 0:
		return "node", theme.Mark
	case p.file.Format == networks.Adjacency:
		return "neighbour", theme.Mark
	case p.file.Format == networks.Matrix:
		return "matrix", theme.Good
	}
	return "unused", theme.Dim
}

// drawRows draws each column under its number, its role and its heading. It scrolls sideways to keep the cursor in view.
func (p *preview) drawRows(c canvas.Canvas) {
	const widest, gap = 22, 2
	columns := p.table.Columns
	if len(columns) == 0 {
		if !p.stale {
			c.Notice("This file has no table to show.")
		}
		return
	}
	cells := func(i int) []string {
		role, _ := p.role(i)
		all := []string{strconv.Itoa(i+1) + " " + role, columns[i].Heading}
		for _, row := range p.table.Rows[:min(len(p.table.Rows), max(0, c.H-headLines))] {
			if all = append(all, ""); i < len(row) {
				all[len(all)-1] = row[i]
			}
		}
		return all
	}
	width := func(i int) (w int) {
		for _, cell := range cells(i) {
			w = max(w, min(c.Width(cell), widest))
		}
		return max(w, len("1 source")) + gap
	}
	leftmost := p.cursor
	for used := width(p.cursor); leftmost > 0 && used+width(leftmost-1) < c.W; leftmost-- {
		used += width(leftmost - 1)
	}
	p.first = min(max(p.first, leftmost), p.cursor)
	x := 0
	for i := p.first; i < len(columns) && x < c.W; i++ {
		column := c.Sub(x, 0, min(width(i)-gap, c.W-x), c.H)
		_, ink := p.role(i)
		body := theme.Plain
		if ink == theme.Dim {
			body = theme.Dim
		}
		if i == p.cursor {
			ink |= theme.Reverse
		}
		for y, cell := range cells(i) {
			column.Text(0, y, cell, []theme.Style{ink | theme.Bold, body | theme.Bold, body}[min(y, headLines)])
		}
		column.On(canvas.Click, func(int, int) { p.cursor = i })
		if x += width(i); x >= c.W && (i+1 < len(columns) || x-gap > c.W) {
			c.Text(c.W-1, 0, "→", theme.Accent)
		}
	}
}

// drawKeys lists the keys that the footer has no room for: those for the column, and those for the file.
func (p *preview) drawKeys(c canvas.Canvas) {
	var legends []widget.Legend
	for _, legend := range widget.Legends(p.Keys()) {
		if legend.Hint == "" {
			legend.Hint = legend.Help
			legends = append(legends, legend)
		}
	}
	const forColumn = 6
	for y, label := range []string{"Column:", "File:"} {
		left, right := c.Row(y).CutLeft(len("Column:"))
		left.Text(0, 0, label, theme.Dim)
		widget.DrawHints(right, [][]widget.Legend{legends[:forColumn], legends[forColumn:]}[y], 0)
	}
}
