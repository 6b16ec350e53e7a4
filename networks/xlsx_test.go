package networks_test

import (
	"archive/zip"
	"fmt"
	"strings"
	"testing"

	"netrel/model"
	"netrel/networks"
)

// workbook packs the rows of one sheet, as SpreadsheetML, and its shared strings.
func workbook(rows, shared string) string {
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	for _, part := range [][2]string{
		{"xl/workbook.xml", `<workbook><sheets><sheet name="Links" r:id="a"/><sheet name="Old" state="hidden" r:id="a"/></sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Target="/xl/1.xml"/><Relationship Type="x/sharedStrings" Target="s.xml"/></Relationships>`},
		{"xl/1.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"},
		{"xl/s.xml", "<sst>" + shared + "</sst>"},
	} {
		w, _ := archive.CreateHeader(&zip.FileHeader{Name: part[0], Method: zip.Store})
		fmt.Fprint(w, part[1])
	}
	archive.Close()
	return packed.String()
}

const (
	sharedHeadings = `<si><t>source</t></si><si><r><t>tar</t></r><r><t>get</t></r><rPh><t>no</t></rPh></si><si><t>p</t></si>`
	headerRow      = `<row r="2"><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c r="D2" t="s"><v>2</v></c></row>`
	twoEnds        = `<c t="inlineStr"><is><t>A</t></is></c><c><v>2</v></c>`
)

func TestWorkbookCells(t *testing.T) {
	checkReadings(t, networks.Options{}, map[string]reading{
		"a formula's saved result, in 17 digits": {
			workbook(headerRow+`<row>`+twoEnds+`<c r="D3"><f>1-E3</f><v>0.94999999999999996</v></c></row>`, sharedHeadings), "A-2 0.95 1", "",
		},
	})
	checkRefusals(t, networks.Options{}, map[string][]string{
		workbook(headerRow+`<row r="9">`+twoEnds+`<c r="D9" t="e"><v>#DIV/0!</v></c></row>`, sharedHeadings): {`sheet "Links", row 9`, "#DIV/0!"},
		workbook(headerRow+`<row>`+twoEnds+`<c r="D3"><f>1-E3</f></c></row>`, sharedHeadings):                {"=1-E3"},
		workbook("<row>", ""): {"damaged"},
		workbook("", ""):      {"no sheet of edges"},
		workbook(strings.Repeat(`<row><c r="ZZZ1"><v>1</v></c></row>`, 600), ""): {"10,000,000 values"},
	})
}

func TestWorkbookWithASheetOfNodes(t *testing.T) {
	file, err := networks.Load("testdata/plan.xlsx", networks.Options{})
	if err != nil {
		t.Fatal(err)
	}
	want := model.Node{ID: "B", Label: "北京", X: 116.4, Y: 39.9, Placed: true}
	if net := file.Network; net.Nodes[1] != want || !net.Edges[0].Fixed || !strings.Contains(strings.Join(file.Notes, ""), `not from "Cover"`) {
		t.Errorf("read %+v with %q", net, file.Notes)
	}
}

// TestWorkbookThatUnpacksWithoutEnd tries a part that declares its size, and one that understates it.
func TestWorkbookThatUnpacksWithoutEnd(t *testing.T) {
	for declared, want := range map[uint64]string{1 << 40: "64 MiB", 10: "damaged"} {
		var packed strings.Builder
		archive := zip.NewWriter(&packed)
		w, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", CompressedSize64: 1000, UncompressedSize64: declared})
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprintf(w, "%-1000s", "<workbook/>")
		archive.Close()
		checkRefusals(t, networks.Options{}, map[string][]string{packed.String(): {want}})
	}
}

// sheets packs a workbook from names and rows in turn. Commas part the cells. A cell such as 5@0"mi" has
// a number format, and a row such as =A2:A3 merges cells.
func sheets(namesAndRows ...string) string {
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	part := func(name, content string) {
		w, _ := archive.Create("xl/" + name)
		fmt.Fprint(w, content)
	}
	list, links, formats, styles, count := "", `<Relationship Type="x/styles" Target="styles.xml"/>`, "", "<xf/>", 0
	for i := 0; i < len(namesAndRows); i += 2 {
		list += fmt.Sprintf(`<sheet name="%s" r:id="s%d"/>`, namesAndRows[i], i)
		links += fmt.Sprintf(`<Relationship Id="s%d" Target="%d.xml"/>`, i, i)
		rows := ""
		for row := range strings.SplitSeq(namesAndRows[i+1], "\n") {
			if area, merges := strings.CutPrefix(row, "="); merges {
				rows += `<mergeCell ref="` + area + `"/>`
				continue
			}
			rows += "<row>"
			for cell := range strings.SplitSeq(row, ",") {
				value, format, styled := strings.Cut(cell, "@")
				if !styled {
					rows += `<c t="str"><v>` + value + "</v></c>"
					continue
				}
				count++
				formats += fmt.Sprintf(`<numFmt numFmtId="%d" formatCode='%s'/>`, 200+count, strings.ReplaceAll(format, "¸", ","))
				styles += fmt.Sprintf(`<xf numFmtId="%d"/>`, 200+count)
				rows += fmt.Sprintf(`<c s="%d"><v>%s</v></c>`, count, value)
			}
			rows += "</row>"
		}
		part(fmt.Sprint(i, ".xml"), "<worksheet>"+rows+"</worksheet>")
	}
	part("workbook.xml", "<workbook>"+list+"</workbook>")
	part("_rels/workbook.xml.rels", "<Relationships>"+links+"</Relationships>")
	part("styles.xml", "<styleSheet>"+formats+"<cellXfs>"+styles+"</cellXfs></styleSheet>")
	archive.Close()
	return packed.String()
}

func TestNumberFormatsAndMergedCells(t *testing.T) {
	one := func(rows string) string { return sheets("Links", rows) }
	checkReadings(t, networks.Options{}, map[string]reading{
		"minutes":       {one("u,v,mtbf,mttr (min)\nA,B,54,0.25@[mm]:ss"), "A-B 0.9 1", ""},
		"time of day":   {one("u,v,mtbf,mttr\nA,B,54,0.25@h:mm"), "A-B 0.9 1", ""},
		"escaped unit":  {one(`u,v,length` + "\n" + `A,B,500@#¸##0\ \m`), "A-B 0.99 0.5", ""},
		"general":       {one(`u,v,length` + "\n" + `A,B,500@General" m"`), "A-B 0.99 0.5", ""},
		"thousands":     {one(`u,v,length` + "\n" + `A,B,1500@0.0¸" km"`), "A-B 0.99 1.5", ""},
		"shown percent": {one(`u,v,q` + "\n" + `A,B,0.5@0.0\%`), "A-B 0.995 1", ""},
		"accounts":      {one(`u,v,cost` + "\n" + `A,B,12.5@_("$"* #¸##0.00_);_("$"* \(#¸##0.00\)`), "A-B 0.99 12.5", ""},
		"three places":  {one("u,v,p,cost\nA,B,0.9@0.0,1.234@0.000"), "A-B 0.9 1.234", ""},
		"prefix":        {one(`u,v` + "\n" + `A,7@"N"00` + "\nN07,B"), "A-N07 0.99 1, N07-B 0.99 1", ""},
		"merged":        {one("u,v,cost,note\nA,B,1,x\n,,,y\n,C,2\n=A2:A4\n=B2:B3\n=C2:C3"), "A-B 0.99 1, A-C 0.99 2", ""},
		"twin cables":   {one("u,v,cost\nA,B,1\n,,2\n=A2:A3\n=B2:B3"), "A-B 0.99 1, A-B 0.99 2", ""},
	})
	checkRefusals(t, networks.Options{}, map[string][]string{one("u,v,cost\nA,B,45000@d-mmm"): {"2023-03-15"}})
}

func TestTheSheetOfEdges(t *testing.T) {
	const links = "from,to,p\nA,B,0.9\nB,C,0.9\nC,A,0.9\nC,D,0.9"
	two := sheets("2024", "from,to,p\nA,B,0.9", "2025", links)
	checkEnds(t, networks.Options{}, map[string]string{
		two: "?Sheet",
		sheets("Traffic", "from,to,demand\nA,D,5\nB,D,1", "Links", "from,to\nA,B\nB,C\nC,A\nC,D"): paw,
		sheets("Cover", "Author,Ivo\nStatus,Draft", "Data", "A,B\nB,C\nC,A\nC,D"):                 paw,
		sheets("Links", links, "Stock", "ID,Name,Price\n1,Splice,5\n2,Panel,9"):                   paw,
		sheets("Links", links, "Sites", "Node,p\nA,0.9\nE,0.9"):                                   "5: A-B B-C C-A C-D",
	})
	checkEnds(t, networks.Options{Sheet: "2025"}, map[string]string{two: paw, sheets("Links", links): "?Sheet"})
}
