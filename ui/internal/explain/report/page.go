// Package report writes the page that a planner hands on: the figures of a design, or of
// two as before and after, with the map, the worst sites, the weak points, the Pareto plot and
// every assumption. It is one file that needs no network and no script, as HTML or Markdown.
package report

import (
	"bufio"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"strings"

	"netrel/internal/text"
	"netrel/model"
)

// A Page is a report in no format yet. Its text is plain, and each format escapes it.
type Page struct {
	Title    string        `json:"title"`
	Measure  model.Measure `json:"measure"`
	Lead     string        `json:"lead,omitzero"`
	Sections []Section     `json:"sections"`
}

// A Section shows whichever of its fields are set, in their order.
type Section struct {
	Heading string `json:"heading"`
	Text    string `json:"text,omitzero"`
	// Picture is an SVG document.
	Picture string   `json:"picture,omitzero"`
	Table   *Table   `json:"table,omitzero"`
	List    []string `json:"list,omitzero"`
}

// A Table has a row of headings, and rows of as many cells.
type Table struct {
	Columns []Column   `json:"columns"`
	Rows    [][]string `json:"rows"`
}

// A Column of numbers is set flush right.
type Column struct {
	Heading string `json:"heading"`
	Numbers bool   `json:"-"`
}

func words(heading string) Column   { return Column{heading, false} }
func numbers(heading string) Column { return Column{heading, true} }

func (t *Table) add(cells ...string) { t.Rows = append(t.Rows, cells) }

//go:embed page.html
var pageHTML string

// HTML writes the page with its style and its pictures inside.
func (p Page) HTML(w io.Writer) error {
	page, err := template.New("page").Funcs(template.FuncMap{
		"clean": text.Clean,
		// Package picture has escaped every name in a picture.
		"svg": func(picture string) template.HTML { return template.HTML(picture) },
	}).Parse(pageHTML)
	if err != nil {
		return err
	}
	return page.Execute(w, p)
}

// Markdown writes the page. Its pictures are data links at the end, so that the text stays easy to read.
func (p Page) Markdown(w io.Writer) error {
	out := bufio.NewWriter(w)
	paragraph := func(prefix, s string) {
		if s != "" {
			fmt.Fprintf(out, "%s%s\n\n", prefix, text.Markdown(s))
		}
	}
	row := func(cells []string) {
		for _, cell := range cells {
			fmt.Fprintf(out, "| %s ", text.Markdown(cell))
		}
		out.WriteString("|\n")
	}
	paragraph("# ", p.Title)
	paragraph("", p.Lead)
	var links strings.Builder
	for i, s := range p.Sections {
		paragraph("## ", s.Heading)
		paragraph("", s.Text)
		if s.Picture != "" {
			fmt.Fprintf(out, "![%s][picture-%d]\n\n", text.Markdown(s.Heading), i)
			fmt.Fprintf(&links, "[picture-%d]: data:image/svg+xml;base64,%s\n", i, base64.StdEncoding.EncodeToString([]byte(s.Picture)))
		}
		if s.Table != nil {
			var headings []string
			rule := ""
			for _, column := range s.Table.Columns {
				headings = append(headings, column.Heading)
				rule += map[bool]string{false: "| --- ", true: "| --: "}[column.Numbers]
			}
			row(headings)
			out.WriteString(rule + "|\n")
			for _, cells := range s.Table.Rows {
				row(cells)
			}
			out.WriteString("\n")
		}
		for _, item := range s.List {
			fmt.Fprintf(out, "- %s\n", text.Markdown(item))
		}
		if s.List != nil {
			out.WriteString("\n")
		}
	}
	out.WriteString(links.String())
	return out.Flush()
}

// WriterFor returns the function that writes a page in the format that a file's name asks for, or nil if it asks for none.
func WriterFor(path string) func(Page, io.Writer) error {
	switch name := strings.ToLower(path); {
	case strings.HasSuffix(name, ".html"), strings.HasSuffix(name, ".htm"):
		return Page.HTML
	case strings.HasSuffix(name, ".md"), strings.HasSuffix(name, ".markdown"):
		return Page.Markdown
	}
	return nil
}
