package files

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"netrel/networks"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
)

// An orphan is a draft whose program has ended.
type orphan struct {
	stem string
	draftInfo
	written time.Time
}

func (o orphan) title() string {
	if o.Path != "" {
		return shortest(o.Path)
	}
	return cmp.Or(o.Name, "a new network")
}

// orphans lists the drafts that no running program holds, the newest first.
func (f *Files) orphans() []orphan {
	entries, _ := os.ReadDir(f.drafts.dir)
	var list []orphan
	for _, entry := range slices.Backward(entries) {
		name, isDraft := strings.CutSuffix(entry.Name(), ".json")
		info, err := entry.Info()
		if !isDraft || err != nil {
			continue
		}
		o := orphan{stem: filepath.Join(f.drafts.dir, name), written: info.ModTime()}
		d, err := claim(o.stem)
		if err != nil {
			continue
		}
		if json.NewDecoder(d.lock).Decode(&o.draftInfo) != nil {
			o.draftInfo = draftInfo{} // The edits are whole without it; saving them then asks for a name.
		}
		d.lock.Close()
		list = append(list, o)
	}
	return list
}

// offerOrphans asks about unsaved edits to the network that is open. Those to
// any other are only mentioned, so that they do not stand in the way.
func (f *Files) offerOrphans() {
	list, name := f.orphans(), f.env.Doc.Net().Name
	if i := slices.IndexFunc(list, func(o orphan) bool { return o.Path == f.origin.Path && (o.Path != "" || o.Name == name) }); i >= 0 {
		f.offer(list[i])
	} else if len(list) > 0 {
		f.env.Inform("Unsaved edits to %s were kept: press o to restore or discard them. %s", list[0].title(), f.env.Message.Text)
	}
}

// offer asks what to do with an orphan. One that cannot be read stays on disk.
func (f *Files) offer(o orphan) {
	file, err := networks.Load(o.stem+".json", networks.Options{})
	if err != nil {
		f.env.Refuse("Unsaved edits from an earlier run cannot be read: %v", err)
		return
	}
	f.env.Dialogs.Ask("Unsaved edits",
		fmt.Sprintf("netrel ended with unsaved edits to %s (%s), last changed %s.",
			o.title(), say.Size(file.Network), o.written.Format("2 Jan 2006 at 15:04")),
		widget.Key{Press: "r enter", Hint: "restore", Help: "restore them", Do: func() {
			f.afterSaveOrDiscard("Restore", func() {
				f.replace(networks.File{Network: file.Network}, o.Origin)
				f.env.Doc.MarkUnsaved()
				f.drafts.inherited = append(f.drafts.inherited, o.stem)
				f.env.Say("Restored the unsaved edits. ctrl+s saves them.")
			})
		}},
		widget.Key{Press: "d", Hint: "discard", Help: "discard them", Do: func() {
			if err := discard(o.stem); err != nil {
				f.env.Refuse("The draft could not be removed: %v", err)
			}
		}},
		widget.Key{Press: "esc q", Hint: "later", Help: "decide later; o lists them", Do: func() {}})
}

func discard(stem string) error {
	d, err := claim(stem)
	if err != nil {
		return err
	}
	return d.remove()
}
