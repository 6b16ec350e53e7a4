package table

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"netrel/internal/text"
	"netrel/networks/internal/decode"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/syntax"
)

// A workbook reads the cells of an .xlsx file (ECMA-376, SpreadsheetML). It is
// written on archive/zip because a library for it adds milliseconds to every start.
type workbook struct {
	parts map[string]*zip.File
	// unpacked counts the bytes of all parts read, to stop a small file that unpacks without end.
	unpacked uint64
	sheets   []sheet
	strings  []string
	// percent says for each style whether it shows a number as a per cent.
	percent []bool
}

type sheet struct{ name, part string }

// A line in a workbook is its sheet's index times sheetLines, plus its row.
const (
	sheetLines = 1 << 21
	mostSheets = 1000
)

// ReadWorkbook reads the first visible sheet that has a header of edges, else the
// first that has anything, together with any sheets of nodes.
func ReadWorkbook(g *draft.Graph, data []byte) error {
	book, err := openWorkbook(data)
	if err != nil {
		return err
	}
	g.Locate = func(line int) string {
		return fmt.Sprintf("sheet %s, row %d", draft.Quote(book.sheets[line/sheetLines].name), line%sheetLines)
	}
	var nodes, edges grid
	var others []string
	chosen, headed, values := "", false, 0
	for i, s := range book.sheets {
		t := grid{gap: true, values: values}
		if err := book.readSheet(i, &t); err != nil {
			return err
		}
		if values = t.values; len(t.rows) == 0 {
			continue
		}
		_, hasHeader := t.findHeader()
		body := t.withoutTitle()
		if _, ofNodes := nodeHeader(body.rows[0]); ofNodes && !hasHeader && len(book.sheets) > 1 {
			body.rows[0].gap = true
			nodes.rows = append(nodes.rows, body.rows...)
			continue
		}
		if others = append(others, draft.Quote(s.name)); chosen == "" || hasHeader && !headed {
			edges, chosen, headed = t, draft.Quote(s.name), hasHeader
		}
	}
	if others = slices.DeleteFunc(others, func(name string) bool { return name == chosen }); len(others) > 0 {
		g.Notef("the edges were read from the sheet %s, and not from %s", chosen, text.List(others, 5))
	}
	if len(edges.rows) == 0 {
		return errors.New("the workbook has no sheet of edges: give it one, with a header such as source, target, p, cost")
	}
	if _, err := readGrid(g, edges); err != nil || len(nodes.rows) == 0 {
		return err
	}
	h, _ := nodeHeader(nodes.rows[0])
	return readSections(g, nodes.rows, h)
}

func openWorkbook(data []byte) (*workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged or cut off (%w): save it again", err)
	}
	book := &workbook{parts: map[string]*zip.File{}}
	for _, file := range archive.File {
		book.parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	if book.parts["xl/workbook.xml"] == nil {
		return nil, errors.New("this is a zip archive, but not an .xlsx workbook: unpack it, or save the sheet as .xlsx or CSV")
	}
	targets := map[string]string{}
	err = book.walk("xl/_rels/workbook.xml.rels", func(_ *syntax.XMLReader, e syntax.Element) error {
		target, absolute := strings.CutPrefix(e.Attr("Target"), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		targets[e.Attr("Id")], targets[path.Base(e.Attr("Type"))] = target, target
		return nil
	})
	return book, cmp.Or(err,
		book.walk("xl/workbook.xml", func(_ *syntax.XMLReader, e syntax.Element) error {
			if !e.Is("sheet") || cmp.Or(e.Attr("state"), "visible") != "visible" {
				return nil
			}
			if len(book.sheets) == mostSheets {
				return draft.TooMany(0, mostSheets, "sheets")
			}
			book.sheets = append(book.sheets, sheet{e.Attr("name"), targets[e.Attr("id")]})
			return nil
		}),
		book.walk(targets["sharedStrings"], func(r *syntax.XMLReader, e syntax.Element) error {
			text, err := richText(r)
			book.strings = append(book.strings, text)
			return err
		}),
		book.readStyles(targets["styles"]))
}

// walk visits the elements of a part, which need not be there.
func (b *workbook) walk(name string, visit func(*syntax.XMLReader, syntax.Element) error) error {
	file := b.parts[strings.ToLower(name)]
	if file == nil {
		return nil
	}
	// archive/zip fails a part that unpacks to more than it declares, so the declaration can be trusted.
	if b.unpacked += min(file.UncompressedSize64, limit.Bytes+1); b.unpacked > limit.Bytes {
		return fmt.Errorf("the workbook unpacks to more than the limit of %s: save the sheet of edges as CSV", text.Bytes(limit.Bytes))
	}
	r, err := openPart(file)
	if err == nil {
		err = r.Descendants(func(e syntax.Element) error { return visit(r, e) })
	}
	if r == nil || r.Broken {
		return fmt.Errorf("the part %s of the workbook is damaged: save the workbook again, or as CSV", draft.Quote(name))
	}
	return err
}

func openPart(file *zip.File) (*syntax.XMLReader, error) {
	part, err := file.Open()
	if err != nil {
		return nil, err
	}
	defer part.Close()
	data, err := io.ReadAll(part)
	if err != nil {
		return nil, err
	}
	content, _, err := decode.Text(data)
	if err != nil {
		return nil, err
	}
	r, _, err := syntax.OpenXML(content)
	return r, err
}

// richText joins the runs of a string, without the phonetic hints of Japanese.
func richText(r *syntax.XMLReader) (string, error) {
	var joined strings.Builder
	err := r.Descendants(func(e syntax.Element) error {
		if !e.Is("t") && !e.Is("rPh") {
			return nil
		}
		run, err := r.Content(nil)
		joined.WriteString(run)
		return err
	})
	return syntax.Unguard(strings.TrimSpace(joined.String())), err
}

func (b *workbook) readStyles(part string) error {
	percent := map[string]bool{"9": true, "10": true} // the built-in 0% and 0.00%
	return b.walk(part, func(r *syntax.XMLReader, e syntax.Element) error {
		if code := e.Attr("formatCode"); e.Is("numFmt") {
			// In quotes or after a backslash, the sign is only shown, and scales nothing.
			percent[e.Attr("numFmtId")] = strings.Contains(code, "%") && !strings.Contains(code, `%"`) && !strings.Contains(code, `\%`)
		}
		if !e.Is("cellXfs") {
			return nil
		}
		return r.Children(func(style syntax.Element) error {
			b.percent = append(b.percent, percent[style.Attr("numFmtId")])
			return nil
		})
	})
}

func (b *workbook) readSheet(index int, t *grid) error {
	last := 0
	return b.walk(b.sheets[index].part, func(r *syntax.XMLReader, e syntax.Element) error {
		if !e.Is("row") {
			return nil
		}
		number, _ := strconv.Atoi(e.Attr("r"))
		number = min(max(number, last+1), sheetLines-1)
		t.gap, last = t.gap || number > last+1, number
		var cells []string
		column := -1
		err := r.Children(func(c syntax.Element) error {
			column = max(column+1, columnOf(c.Attr("r")))
			value, err := b.cell(r, c)
			if value != "" {
				cells = append(append(cells, make([]string, column-len(cells))...), value)
			}
			return err
		})
		return cmp.Or(err, t.add(cells, index*sheetLines+number))
	})
}

// columnOf returns the column, from 0, of a reference such as "AB12", or -1.
func columnOf(reference string) int {
	column := 0
	for _, letter := range []byte(reference[:min(3, len(reference))]) {
		if letter >= 'A' && letter <= 'Z' {
			column = 26*column + int(letter-'A') + 1
		}
	}
	return column - 1
}

// cell returns the value of a cell as text. A formula gives the result that was saved with it.
func (b *workbook) cell(r *syntax.XMLReader, c syntax.Element) (value string, err error) {
	var formula string
	err = r.Children(func(e syntax.Element) (err error) {
		switch e.Name.Local {
		case "v":
			value, err = r.Text()
		case "is":
			value, err = richText(r)
		case "f":
			formula, err = r.Text()
		}
		return err
	})
	switch kind := c.Attr("t"); {
	case value == "" && formula != "" && kind != "str":
		return "=" + formula, err // never computed, so it must not pass for an empty cell
	case kind == "s":
		if i, bad := strconv.Atoi(value); bad == nil && i >= 0 && i < len(b.strings) {
			return b.strings[i], err
		}
		return "#REF!", err
	case kind != "" && kind != "n":
		return value, err
	}
	x, bad := strconv.ParseFloat(value, 64)
	if bad != nil {
		return value, err
	}
	if style, _ := strconv.Atoi(c.Attr("s")); style >= 0 && style < len(b.percent) && b.percent[style] {
		return strconv.FormatFloat(100*x, 'g', 15, 64) + "%", err
	}
	return syntax.Number(x), err
}
