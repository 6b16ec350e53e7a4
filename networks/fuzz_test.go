package networks_test

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"netrel/internal/text"
	"netrel/networks"
)

// checkAnyInput requires an error that is safe to print, or a valid network that netrel's own file holds whole.
func checkAnyInput(t *testing.T, content, name string) {
	file, err := networks.Read(strings.NewReader(content), name, networks.Options{})
	if err != nil && !safeToPrint(err) || slices.ContainsFunc(file.Notes, func(note string) bool { return text.Clean(note) != note }) {
		t.Fatalf("%v or %q is not safe to print", err, file.Notes)
	}
	if err != nil {
		return
	}
	var saved bytes.Buffer
	if _, err := networks.Write(&saved, networks.JSON, file.Network); err != nil {
		t.Fatal(err)
	}
	if back, err := networks.Read(&saved, name, networks.Options{}); err != nil || !reflect.DeepEqual(back.Network, file.Network) {
		t.Fatalf("%+v came back as %+v, %v", file.Network, back.Network, err)
	}
}

// fuzz starts from the samples that match the patterns, and from what netrel writes under this name.
func fuzz(f *testing.F, name string, patterns ...string) {
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(filepath.Join("testdata", pattern))
		for _, path := range paths {
			content, err := os.ReadFile(path)
			if err != nil {
				f.Fatal(err)
			}
			f.Add(string(content))
		}
	}
	if format, err := networks.FormatOf(name); err == nil {
		file, _ := networks.Load("testdata/version-1.json", networks.Options{})
		var written strings.Builder
		if _, err := networks.Write(&written, format, file.Network); err != nil {
			f.Fatal(err)
		}
		f.Add(written.String())
	}
	f.Fuzz(func(t *testing.T, content string) { checkAnyInput(t, content, name) })
}

func FuzzTable(f *testing.F) {
	f.Add("node,x,y\nA,1,2\n\nu v\nA B {'p': 1}")
	fuzz(f, "in.csv", "*.csv", "bare-edges.txt", "unicode-text.txt")
}

func FuzzMatrix(f *testing.F) {
	f.Add("3\n0 5 7\n5 0 3\n7 3 0")
	f.Add("A B C\nA 5 7\nB 3")
	fuzz(f, "in.txt", "matrix-*")
}

func FuzzJSON(f *testing.F) { fuzz(f, "in.json", "*.json") }

func FuzzGML(f *testing.F) { fuzz(f, "in.gml", "*.gml") }

func FuzzGraphML(f *testing.F) { fuzz(f, "in.graphml", "*.graphml") }

func FuzzDOT(f *testing.F) {
	f.Add(`strict digraph { subgraph s { a:n; b } -> subgraph s -> <<i>c</i>> [p="0." + "5"] }`)
	fuzz(f, "in.dot", "*.dot")
}

func FuzzGraph6(f *testing.F) {
	f.Add(":Fa@x^")
	fuzz(f, "in.g6", "*.g6")
}

func FuzzSNDlib(f *testing.F) { fuzz(f, "in.txt", "sndlib.*") }

// FuzzXLSX varies the parts of a workbook, which the archive's checksums would shield, and then the archive itself.
func FuzzXLSX(f *testing.F) {
	rows := headerRow + `<row>` + twoEnds + `<c r="D3" s="0"><f>1</f><v>0.5</v></c></row>`
	f.Add(rows, sharedHeadings, workbook(rows, sharedHeadings))
	f.Fuzz(func(t *testing.T, rows, shared, archive string) {
		checkAnyInput(t, workbook(rows, shared), "in.xlsx")
		checkAnyInput(t, archive, "in.xlsx")
	})
}
