// Package picture draws SVG pictures that are fit for a report: dark on white, with a title and a legend.
package picture

import (
	"encoding/xml"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"netrel/internal/text"
)

// The colours that all pictures share.
const (
	ink   = "#1c2230"
	muted = "#5c6370"
	faint = "#a9afba"
	blue  = "#1f62c4"
	red   = "#c01c28"
)

// A sheet is an SVG document being written.
type sheet struct{ strings.Builder }

// newSheet starts a white page with a title, and a line under that.
func newSheet(width, height float64, title, subtitle string) *sheet {
	s := &sheet{}
	s.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" font-family="Helvetica, Arial, sans-serif">`, width, height)
	s.add(`<title>%s</title>`, escape(title))
	s.add(`<rect width="100%%" height="100%%" fill="white"/>`)
	s.text(30, 38, 20, ink, `font-weight="bold"`, title)
	s.text(30, 60, 13, muted, "", subtitle)
	return s
}

// add writes one element. Text from a network goes through [escape] first.
func (s *sheet) add(format string, args ...any) { fmt.Fprintf(s, format+"\n", args...) }

// text writes a line of text whose baseline starts at x, y, with any further attributes.
func (s *sheet) text(x, y, size float64, colour, attributes, words string) {
	s.add(`<text x="%.1f" y="%.1f" font-size="%g" fill="%s" %s>%s</text>`, x, y, size, colour, attributes, escape(words))
}

func (s *sheet) writeTo(w io.Writer) error {
	_, err := io.WriteString(w, s.String()+"</svg>\n")
	return err
}

func escape(s string) string {
	var b strings.Builder
	xml.EscapeText(&b, []byte(text.Clean(s))) // A Builder does not fail.
	return b.String()
}

// IsSVG reports whether a file's name asks for a picture.
func IsSVG(path string) bool { return strings.EqualFold(filepath.Ext(path), ".svg") }
