package interpret

import (
	"slices"
	"strings"

	"netrel/model"
	"netrel/networks/internal/draft"
)

// SavedMeasures are the measures that a person can choose, and so the only ones that a file holds.
var SavedMeasures = []model.Measure{model.MeasureTerminals, model.MeasureSites}

// readMeasure takes the graph's "measure". Other programs use that name for a unit or a statistic,
// so a word that netrel does not know is an error only in netrel's own file, and elsewhere gets a note.
func (b *builder) readMeasure() error {
	const remedy = `write "terminals" or "sites"`
	for _, c := range b.whole.columns {
		if !strings.EqualFold(c.Name, "measure") || !c.hasValue() {
			continue
		}
		cell := c.Cells[len(c.Cells)-1]
		named := model.Measure(strings.ToLower(strings.TrimSpace(cell.Text)))
		switch {
		case slices.Contains(SavedMeasures, named):
			b.net.Measure = named
		case b.native():
			return draft.Errorf(cell.Line, "%s is %s, which is no measure of reliability: %s, or leave it out",
				c.quoted(), draft.Quote(cell.Text), remedy)
		default:
			b.graph.Notef("%s on %s is %s, and was ignored: to choose a measure of reliability, %s",
				c.quoted(), b.graph.Place(int(cell.Line)), draft.Quote(cell.Text), remedy)
		}
	}
	return nil
}
