package files

import (
	"context"
	"io"
	"reflect"

	"netrel/internal/topology"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/report"
)

// exportReport writes a report on the design. If that has changed since it was opened, it offers a before and after.
func (f *Files) exportReport(path string) {
	now := report.Input{Net: f.env.Doc.Net(), Notes: f.notes}
	// Before and after are both given by the measure of now.
	measure := now.Net.Measured()
	before, after := topology.Measuring(f.asOpened, measure), topology.Measuring(now.Net, measure)
	if reflect.DeepEqual(before, after) {
		f.writeReport(path, now)
		return
	}
	f.env.Dialogs.Ask("Report", "The design has changed since it was opened.",
		widget.Key{Press: "b enter", Hint: "before and after", Help: "show it as opened and as it is now", Do: func() {
			f.writeReport(path, report.Input{Net: before, Notes: f.notes}, report.Input{Net: after, Notes: f.notes})
		}},
		widget.Key{Press: "n", Hint: "now only", Help: "show it only as it is now", Do: func() { f.writeReport(path, now) }})
}

func (f *Files) writeReport(path string, inputs ...report.Input) {
	env, options := f.env, f.env.Options
	env.Inform("Working out the report. It is written in the background.")
	f.export(func(ctx context.Context, post work.Post) {
		page, err := report.Of(ctx, options, inputs...)
		post(func() {
			if err != nil {
				env.Refuse("There is no report: %v.", work.Explain(err))
				return
			}
			env.WriteFile(path, func(w io.Writer) error { return report.WriterFor(path)(page, w) })
		})
	})
}
