package document

import (
	"strings"

	"netrel/internal/topology"
	"netrel/ui/internal/explain/say"
)

// MeasureKey is the key that changes the measure, for the key table and the messages that name it.
const MeasureKey = "%"

// announceMeasure adds to the message what R means now. Not only the key
// changes that: so may an undo, the first core node, or the loss of the last.
func (e *Env) announceMeasure() {
	net := e.Doc.Net()
	news := "R is now the chance that " + say.Measure(net) + "."
	if topology.Core(net) == nil {
		news = "With no core, " + news
	}
	e.Inform("%s", strings.TrimSpace(e.Message.Text+" "+news))
}
