package dialog

import (
	"strings"

	"charm.land/bubbles/v2/viewport"
	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"
	"charm.land/lipgloss/v2/table"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
)

// A Section is part of a page: a heading over entries.
type Section struct {
	Heading string
	Entries []Entry
}

// An Entry is a paragraph, with a term beside it if it explains one.
type Entry struct{ Term, Text string }

type page struct {
	host     *Host
	title    string
	sections []Section
	view     viewport.Model
	// madeFor is the screen for which the view's content was laid out.
	madeFor screen
}

type screen struct {
	w, h  int
	theme theme.Theme
}

// Show opens a page to read. It scrolls, and takes two columns where that saves scrolling.
func (h *Host) Show(title string, sections ...Section) {
	h.current = &page{host: h, title: title, sections: sections, view: viewport.New()}
}

func (p *page) keys() []widget.Key {
	return []widget.Key{
		{Press: "up k", Hint: "scroll", Help: "scroll", Do: func() { p.view.ScrollUp(1) }},
		{Press: "down j", Do: func() { p.view.ScrollDown(1) }},
		{Press: "pgup", Hint: "page", Help: "page", Do: p.view.PageUp},
		{Press: "pgdown space", Do: p.view.PageDown},
		{Press: "esc q ? enter", Hint: "close", Help: "close", Do: p.host.Close},
	}
}

func (p *page) typed(tea.Msg) {}

// render returns the section w cells wide: its heading on a rule, over a table of terms and texts.
func (s Section) render(c canvas.Canvas, w int) string {
	wrap := func(w int, text string, style theme.Style) string {
		return strings.Join(c.Sub(0, 0, w, 1).Wrap(canvas.S(text, style)), "\n")
	}
	terms := 0
	for _, entry := range s.Entries {
		terms = max(terms, min(c.Width(entry.Term), w/4))
	}
	rows := table.New().BorderTop(false).BorderBottom(false).BorderLeft(false).BorderRight(false).BorderColumn(false).
		StyleFunc(func(_, column int) lipgloss.Style {
			return []lipgloss.Style{lipgloss.NewStyle().Align(lipgloss.Right).PaddingRight(2), {}}[column]
		})
	for _, entry := range s.Entries {
		rows.Row(wrap(terms, entry.Term, theme.Accent|theme.Bold), wrap(w-max(terms, 2)-2, entry.Text, theme.Plain))
	}
	rule := strings.Repeat("─", max(0, w-c.Width(s.Heading)-1))
	return c.Render(canvas.S(s.Heading+" ", theme.Bold), canvas.S(rule, theme.Ghost)) + "\n" + rows.String()
}

// content lays the sections out in one column, or in the two of most equal height.
func (p *page) content(c canvas.Canvas) string {
	column := func(sections []Section, w int) string {
		blocks := make([]string, len(sections))
		for i, s := range sections {
			blocks[i] = s.render(c, w)
		}
		return strings.Join(blocks, "\n\n")
	}
	best, half := column(p.sections, min(c.W-6, 84)), min((c.W-10)/2, 84)
	if lipgloss.Height(best) <= c.H-2 || c.W < 116 {
		return best
	}
	for i := 1; i < len(p.sections); i++ {
		if two := lipgloss.JoinHorizontal(lipgloss.Top, column(p.sections[:i], half), "    ", column(p.sections[i:], half)); lipgloss.Height(two) < lipgloss.Height(best) {
			best = two
		}
	}
	return best
}

func (p *page) draw(c canvas.Canvas) {
	if now := (screen{c.W, c.H, c.Theme()}); now != p.madeFor {
		content := p.content(c)
		p.madeFor = now
		p.view.SetWidth(lipgloss.Width(content))
		p.view.SetHeight(min(lipgloss.Height(content), c.H-2))
		p.view.SetContent(content)
	}
	note := ""
	if !p.view.AtBottom() {
		note = "▼ more"
	}
	inside := window(c, p.title, note, p.view.Width()+1, p.view.Height())
	inside.Print(max(0, inside.W-1-p.view.Width())/2, 0, p.view.View())
	widget.ScrollBar(inside, p.view.YOffset(), p.view.TotalLineCount())
	c.OnWheel(func(by int) { p.view.SetYOffset(p.view.YOffset() + 3*by) })
	c.On(canvas.Click, func(int, int) { p.host.Close() })
}
