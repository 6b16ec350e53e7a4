// Package theme names the looks that text can have, and gives each its Lip Gloss style.
package theme

import (
	"image/color"

	"charm.land/lipgloss/v2"
)

// A Style is one ink with any of the attributes, as in Accent | Bold.
type Style uint16

// The inks say what a thing means; the theme says which colour that is.
const (
	Plain  Style = iota
	Dim          // explanations, headings, units
	Ghost        // frames, edges that are off, clouds
	Accent       // focus, keys, the selection
	Good         // gains, proofs, edges to add
	Bad          // losses, errors, edges to drop
	Warn         // estimates, stale figures, bridges
	Mark         // terminals, marked and pinned things
	heat         // the first of heatLevels inks
)

// The attributes. Bold and Reverse show without colour too.
const (
	Bold Style = 1 << (8 + iota)
	Reverse
	Highlight // the background of a selected row
)

const (
	heatLevels       = 5
	inkMask    Style = 0xff
)

// Heat returns the ink for a value's share of the largest, from cool to hot.
func Heat(share float64) Style {
	level := heat
	for _, step := range [heatLevels - 1]float64{0.01, 0.1, 0.35, 0.7} {
		if share >= step {
			level++
		}
	}
	return level
}

// A Theme says what the terminal can show.
type Theme struct {
	Light   bool // the background is light
	NoColor bool
	ASCII   bool // no line drawing, braille or symbols
}

// palette holds each ink on a dark and on a light background, as numbers among the 256 colours that nearly every terminal has.
var palette = [heat + heatLevels][2]string{
	Dim: {"247", "241"}, Ghost: {"242", "246"}, Accent: {"81", "26"},
	Good: {"114", "28"}, Bad: {"210", "160"}, Warn: {"221", "130"}, Mark: {"183", "91"},
	heat: {"68", "67"}, heat + 1: {"73", "30"}, heat + 2: {"149", "100"}, heat + 3: {"215", "166"}, heat + 4: {"203", "160"},
}

func (t Theme) pick(pair [2]string) color.Color {
	return lipgloss.LightDark(!t.Light)(lipgloss.Color(pair[1]), lipgloss.Color(pair[0]))
}

// Look returns the Lip Gloss style of s.
func (t Theme) Look(s Style) lipgloss.Style {
	look := lipgloss.NewStyle().Bold(s&Bold != 0).Reverse(s&Reverse != 0)
	switch ink := s & inkMask; {
	case t.NoColor:
		return look.Faint(ink == Ghost).Bold(s&(Bold|Highlight) != 0)
	case ink != Plain:
		look = look.Foreground(t.pick(palette[ink]))
	}
	if s&Highlight != 0 {
		look = look.Background(t.pick([2]string{"237", "254"}))
	}
	return look
}

// Frame returns the Lip Gloss style of a pane. The one with the focus is in colour, or else heavier.
func (t Theme) Frame(focused bool) lipgloss.Style {
	border, ink := lipgloss.RoundedBorder(), Ghost
	if focused {
		ink = Accent
	}
	if focused && t.NoColor {
		border = lipgloss.ThickBorder()
	}
	return lipgloss.NewStyle().Border(border).BorderForeground(t.Look(ink).GetForeground())
}
