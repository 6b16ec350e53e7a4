package files

import (
	"errors"
	"path/filepath"

	"netrel/networks"
	"netrel/ui/internal/document/preview"
)

// A Reading is how a file is to be read.
type Reading struct {
	Options networks.Options
	// Adjust, if set, applies to a network that has been read the flags that are no options of reading, such as --terminals.
	Adjust func(*networks.File) error
	// Altered says that those flags replace values of the file.
	Altered bool
}

// plainReading takes everything from the file.
var plainReading = Reading{Options: networks.Options{MarkAssumed: true}}

// WasRead records how the open network was read from its file.
func (f *Files) WasRead(r Reading) { f.reading, f.readFrom, f.refused = r, f.origin, "" }

// ShowTable previews the table that was just refused, else the file of the open network, so that it can be read in another way.
func (f *Files) ShowTable() {
	switch {
	case f.refused != "":
		f.Preview(f.refused, plainReading)
		f.refused = ""
	case f.origin.Path == "":
		f.env.Refuse("This network comes from no file. o opens one.")
	case f.origin == f.readFrom:
		f.Preview(f.origin.Path, f.reading)
	default: // it has been saved since, or was restored
		f.Preview(f.origin.Path, plainReading)
	}
}

// Preview shows how a file is read, and opens it once the user agrees.
func (f *Files) Preview(source string, r Reading) {
	preview.Show(f.env, f.loading, preview.Request{Source: source, Options: r.Options, Open: func(file networks.File, options networks.Options) {
		if r.Adjust != nil {
			if err := r.Adjust(&file); err != nil {
				f.env.Refuse("%v", err)
				return
			}
		}
		origin := OriginOf(source, file.Format)
		r.Options, origin.Altered = options, r.Altered || options.PField+options.CostField+options.LengthField+options.Ignore != ""
		f.afterSaveOrDiscard("Open "+filepath.Base(source), func() {
			f.replace(file, origin)
			f.WasRead(r)
		})
	}})
}

func isDoubt(err error) bool {
	_, is := errors.AsType[*networks.DoubtError](err)
	return is
}
