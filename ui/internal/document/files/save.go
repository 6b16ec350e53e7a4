package files

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"netrel/networks"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/picture"
	"netrel/ui/internal/explain/report"
	"netrel/ui/internal/explain/say"
)

// Save writes the network to its own file. It asks before it would lose anything that is on disk.
func (f *Files) Save() { f.save(func() {}) }

// SaveAs asks for a file name, and makes that the network's own file.
func (f *Files) SaveAs() { f.saveAs(func() {}) }

// save calls next if the network gets saved.
func (f *Files) save(next func()) {
	o := f.origin
	if o.Path == "" {
		f.saveAs(next)
		return
	}
	name, now := filepath.Base(o.Path), digest(o.Path)
	var risks []string
	if now != o.Digest && now != "" {
		risks = append(risks, name+" has changed on disk since it was opened. Saving over it loses those changes.")
	}
	if o.Altered {
		risks = append(risks, "Flags changed the network as it was read, so saving over "+name+" replaces the file's own values.")
	}
	if o.Format != networks.JSON {
		risks = append(risks, name+" is not in netrel's own format. Saving over it drops whatever netrel does not read.")
	}
	if risks == nil {
		f.write(o.Path, networks.JSON, next)
		return
	}
	answers := []widget.Key{{Press: "n enter", Hint: "new file", Help: "save under another name, with everything", Do: func() { f.saveAs(next) }}}
	format := o.Format
	if format != networks.JSON {
		format, _ = networks.FormatOf(o.Path)
	}
	if lost, err := networks.Write(io.Discard, format, f.env.Doc.Net()); err == nil {
		if len(lost) > 0 {
			risks = append(risks, say.Lost(lost))
		}
		answers = append(answers, widget.Key{Press: "r", Hint: "replace", Help: "replace " + name, Do: func() { f.write(o.Path, format, next) }})
	}
	f.env.Dialogs.Ask("Save", strings.Join(risks, "\n"), answers...)
}

func (f *Files) saveAs(next func()) {
	initial := f.env.FileName(".json")
	if path := f.origin.Path; path != "" {
		stem := strings.TrimSuffix(shortest(path), filepath.Ext(path))
		if initial = stem + ".json"; strings.EqualFold(filepath.Ext(path), ".json") {
			initial = stem + "-2.json"
		}
	}
	var format networks.Format
	f.env.AskPath("Save as", "a .json file holds everything", initial, func(path string) (err error) {
		format, err = networks.FormatOf(path)
		return err
	}, func(path string) {
		lost, _ := networks.Write(io.Discard, format, f.env.Doc.Net())
		if len(lost) == 0 {
			f.write(path, format, next)
			return
		}
		f.env.Dialogs.Ask("This format cannot hold everything", say.Lost(lost),
			widget.Key{Press: "n enter", Hint: "another name", Help: "choose another name", Do: func() { f.saveAs(next) }},
			widget.Key{Press: "s", Hint: "save anyway", Help: "save anyway", Do: func() { f.write(path, format, next) }})
	})
}

// shortest returns a path relative to the working folder, if it lies under that.
func shortest(path string) string {
	if here, err := os.Getwd(); err == nil {
		if relative, err := filepath.Rel(here, path); err == nil && filepath.IsLocal(relative) {
			return relative
		}
	}
	return path
}

// write saves while the user waits, so that the next key finds the file written.
func (f *Files) write(path string, format networks.Format, next func()) {
	if _, ok := f.writeNetwork(path, format); !ok {
		return
	}
	f.origin = OriginOf(path, format)
	f.env.Doc.MarkSaved()
	f.env.Say("Saved %s.", shortest(path))
	next()
}

func (f *Files) writeNetwork(path string, format networks.Format) (lost []string, ok bool) {
	ok = f.env.WriteFile(path, func(w io.Writer) (err error) {
		lost, err = networks.Write(w, format, f.env.Layout.Pinned(f.env.Doc.Net()))
		return err
	})
	return lost, ok
}

// Export writes a picture, a report or a copy of the network. The network's own file stays what it was.
func (f *Files) Export() {
	env := f.env
	var format networks.Format
	env.AskPath("Export", ".svg for a picture, .geojson or .kml for a map, .html or .md for a report, or .json .csv .gml .graphml .dot", env.FileName(".svg"),
		func(path string) (err error) {
			if report.WriterFor(path) != nil {
				return nil
			} else if !picture.IsSVG(path) {
				format, err = networks.FormatOf(path)
			} else if env.Placing() {
				err = errors.New("the network is still being laid out; try again in a moment")
			}
			return err
		}, func(path string) {
			if report.WriterFor(path) != nil {
				f.exportReport(path)
			} else if picture.IsSVG(path) || format.IsMap() && env.Doc.Net().Geographic {
				f.exportResults(path, format)
			} else if lost, ok := f.writeNetwork(path, format); ok && len(lost) > 0 {
				env.Inform("Wrote %s, but %s", path, say.Lost(lost))
			}
		})
}
