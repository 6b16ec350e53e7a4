// Package xlsx reads the cells of a workbook (ECMA-376, SpreadsheetML) as a person sees them:
// with the units of their number formats, and with merged cells filled in.
//
// It streams the XML itself. The excelize library gives styles and merged cells only
// from a sheet that it has filled out to the last column, which cannot keep netrel's limits.
package xlsx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"

	"netrel/internal/text"
	"netrel/networks/internal/decode"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/read/table/grid"
	"netrel/networks/internal/syntax"
)

// A workbook is an open .xlsx file.
type workbook struct {
	parts map[string]*zip.File
	// unpacked counts the bytes of all parts read, to stop a small file that unpacks without end.
	unpacked uint64
	sheets   []sheet
	strings  []string
	// formats has the number format of each style.
	formats []numberFormat
	shown   []shownName
}

type sheet struct{ name, part string }

// A line in a workbook is its sheet's index times sheetLines, plus its row.
const (
	sheetLines = 1 << 21
	mostSheets = 1000
	mostStyles = 1 << 17
)

// A Sheet is the cells of one sheet.
type Sheet struct {
	Name string
	grid.Grid
}

// Read returns the visible sheets, and the one with this name even if it is hidden. It tells g how to word their lines.
func Read(g *draft.Graph, data []byte, wanted string) ([]Sheet, error) {
	book, err := openWorkbook(data, wanted)
	if err != nil {
		return nil, err
	}
	sheets := make([]Sheet, len(book.sheets))
	g.Locate = func(line int) string {
		return fmt.Sprintf("sheet %s, row %d", draft.Quote(sheets[line/sheetLines].Name), line%sheetLines)
	}
	values := 0
	for i, s := range book.sheets {
		sheets[i] = Sheet{s.name, grid.Grid{Values: values}}
		if err := book.readSheet(i, &sheets[i].Grid); err != nil {
			return nil, err
		}
		values = sheets[i].Values
	}
	matchNames(sheets, book.shown)
	return sheets, nil
}

func openWorkbook(data []byte, wanted string) (*workbook, error) {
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
			if !e.Is("sheet") || cmp.Or(e.Attr("state"), "visible") != "visible" && !strings.EqualFold(e.Attr("name"), wanted) {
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
	custom := map[int]numberFormat{}
	return b.walk(part, func(r *syntax.XMLReader, e syntax.Element) error {
		switch {
		case e.Is("numFmt"):
			id, _ := strconv.Atoi(e.Attr("numFmtId"))
			custom[id] = parseFormat(e.Attr("formatCode"))
		case e.Is("cellXfs"):
			return r.Children(func(style syntax.Element) error {
				if len(b.formats) == mostStyles {
					return draft.TooMany(0, mostStyles, "styles")
				}
				id, _ := strconv.Atoi(style.Attr("numFmtId"))
				format, isCustom := custom[id]
				if !isCustom {
					format = builtInFormat(id)
				}
				b.formats = append(b.formats, format)
				return nil
			})
		}
		return nil
	})
}
