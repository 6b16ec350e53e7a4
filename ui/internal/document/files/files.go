// Package files opens, saves and exports the explorer's network, and keeps drafts so that no edit is lost.
package files

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/networks"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
)

// An Origin says where a network came from. A draft keeps it too.
type Origin struct {
	// Path is empty for a network that is not on disk.
	Path   string          `json:"path"`
	Format networks.Format `json:"format"`
	// Altered says that the network was changed as it was read, as by -p.
	Altered bool `json:"altered"`
	// Digest is that of the file when it was last read or written.
	Digest string `json:"digest"`
}

// OriginOf returns the origin of a network that has just been read from path, or from no file if that is empty.
func OriginOf(path string, format networks.Format) Origin {
	if path == "" {
		return Origin{}
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return Origin{Path: path, Format: format, Digest: digest(path)}
}

// digest returns a hash of a file's content, or "" if it cannot be read.
func digest(path string) string {
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return ""
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

// Files reads and writes the files of the open network.
type Files struct {
	env    *document.Env
	origin Origin
	notes  []string
	// reading holds the options with which the file was read. They apply only while origin is still readFrom, so not after a save.
	reading  Reading
	readFrom Origin
	// refused is the table that last failed to open, until it has been previewed.
	refused string
	drafts  *drafts
	// asOpened is the network before any change. opened is its Revision.Opened, to notice when another is opened.
	asOpened *model.Network
	opened   int
	// loading is the job that opens or previews a network.
	loading *work.Job
	// exports are the jobs that work out a report, a map or a picture.
	exports []*work.Job
	// quitting says that the open dialog is on the way out of the program.
	quitting bool
}

// New takes charge of the open network, and offers any unsaved edits that an earlier run left in stateDir.
func New(env *document.Env, origin Origin, notes []string, stateDir string) *Files {
	f := &Files{env: env, origin: origin, notes: notes, drafts: newDrafts(env, stateDir), loading: env.Runner.NewJob()}
	f.mentionNotes()
	f.offerOrphans()
	return f
}

// Sync keeps the draft in step with the document.
func (f *Files) Sync() {
	f.quitting = f.quitting && f.env.Dialogs.Open()
	if opened := f.env.Doc.Revision().Opened; opened != f.opened {
		f.opened, f.asOpened = opened, f.env.Doc.Net()
	}
	f.drafts.sync(f.origin)
}

// Close writes the last draft. It is called once all background work has ended.
func (f *Files) Close() error { return f.drafts.close(f.origin) }

// Quit calls leave, after asking what to do with any unsaved edits. Called again
// while it asks, it leaves at once, and the edits are offered at the next start.
func (f *Files) Quit(leave func()) {
	if f.quitting {
		leave()
		return
	}
	f.quitting = true
	afterEdits := func() {
		f.afterSaveOrDiscard("Quit", func() {
			f.env.Doc.MarkSaved()
			leave()
		})
	}
	if !slices.ContainsFunc(f.exports, (*work.Job).Running) {
		afterEdits()
		return
	}
	f.env.Dialogs.Ask("Quit", "An export is not written yet. Esc waits for it.",
		widget.Key{Press: "d", Hint: "drop it", Help: "quit without it", Do: afterEdits})
}

// export computes in the background. Each export has a job of its own, so that a second does not cancel the first.
func (f *Files) export(run func(context.Context, work.Post)) {
	job := f.env.Runner.NewJob()
	f.exports = append(f.exports, job)
	job.Compute(run)
}

// afterSaveOrDiscard calls next once there are no unsaved edits, or the user has given them up.
func (f *Files) afterSaveOrDiscard(action string, next func()) {
	if !f.env.Doc.Dirty() {
		next()
		return
	}
	f.env.Dialogs.Ask(action, "The network has unsaved edits.",
		widget.Key{Press: "s", Hint: "save", Help: "save them first", Do: func() { f.save(next) }},
		widget.Key{Press: "d", Hint: "discard", Help: "discard them", Do: next})
}

func (f *Files) mentionNotes() {
	if len(f.notes) > 0 {
		// Probabilities are read last, and a guess at them matters most.
		notes := slices.Clone(f.notes)
		slices.Reverse(notes)
		if i := slices.IndexFunc(notes, func(note string) bool { return strings.HasPrefix(note, "not used:") }); i >= 0 {
			notes = append(slices.Concat(notes[:i], notes[i+1:]), notes[i]) // It is long, and matters least.
		}
		f.env.Inform("%s (N): %s", text.Plural(len(notes), "note"), canvas.Truncate(strings.Join(notes, " · "), 150))
	}
}

// ShowNotes shows what is known of the network, and what was guessed in reading it.
func (f *Files) ShowNotes() {
	net := f.env.Doc.Net()
	about := []dialog.Entry{{Term: "name", Text: net.Name}, {Term: "size", Text: say.Size(net)}}
	if f.origin.Path != "" {
		about = append(about, dialog.Entry{Term: "file", Text: f.origin.Path})
	}
	if net.Description != "" {
		about = append(about, dialog.Entry{Term: "about", Text: net.Description})
	}
	notes := []dialog.Entry{{Text: "Nothing had to be guessed."}}
	for i, note := range f.notes {
		notes = append(notes[:i], dialog.Entry{Term: "•", Text: note})
	}
	f.env.Dialogs.Show("Notes", dialog.Section{Heading: "The network", Entries: about}, dialog.Section{Heading: "From reading it", Entries: notes})
}
