package report

import (
	"strings"
	"testing"
)

// Any text of a page may come from a file, so none of it may become markup.
func TestTextStaysTextInEveryPlaceOfAPage(t *testing.T) {
	const hostile = "<b>[link](x)"
	inSection := func(s Section) Page { return Page{Sections: []Section{s}} }
	places := map[string]Page{
		"title":   {Title: hostile},
		"lead":    {Lead: hostile},
		"heading": inSection(Section{Heading: hostile}),
		"text":    inSection(Section{Text: hostile}),
		"column":  inSection(Section{Table: &Table{Columns: []Column{words(hostile)}}}),
		"cell":    inSection(Section{Table: &Table{Columns: []Column{words("")}, Rows: [][]string{{hostile}}}}),
		"list":    inSection(Section{List: []string{hostile}}),
	}
	for place, page := range places {
		for format, markups := range map[string][]string{".md": {"<b>", "[link]("}, ".html": {"<b>"}} {
			var out strings.Builder
			if err := WriterFor(format)(page, &out); err != nil || !strings.Contains(out.String(), "link") {
				t.Fatalf("the %s is missing from %s: %v", place, format, err)
			}
			for _, markup := range markups {
				if strings.Contains(out.String(), markup) {
					t.Errorf("the %s has %q unescaped in %s", place, markup, format)
				}
			}
		}
	}
}
