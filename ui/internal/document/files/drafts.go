package files

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"netrel/model"
	"netrel/networks"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/work"
)

// A draft is a network with unsaved edits, as two files in the state folder:
// NAME.json, an ordinary netrel file, and NAME.origin, which says where it came
// from. The program that owns a draft holds a lock on the second, and the system
// lets go of that however the program ends.
type draft struct {
	stem string
	lock *os.File
}

const originEnding = ".origin"

// A draftInfo is the content of a draft's second file.
type draftInfo struct {
	Origin
	Name string `json:"name"`
}

// claim takes a draft, or starts one. It fails if a running program has it.
func claim(stem string) (*draft, error) {
	file, err := os.OpenFile(stem+originEnding, os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return nil, err
	}
	if err := lock(file); err != nil {
		file.Close()
		return nil, err
	}
	return &draft{stem, file}, nil
}

func (d *draft) write(net *model.Network, origin Origin) error {
	data, err := json.Marshal(draftInfo{origin, net.Name})
	if err != nil {
		return err
	}
	if _, err := d.lock.WriteAt(data, 0); err != nil {
		return err
	}
	if err := d.lock.Truncate(int64(len(data))); err != nil {
		return err
	}
	_, err = networks.Save(d.stem+".json", net)
	return err
}

func (d *draft) remove() error {
	err := os.Remove(d.stem + ".json")
	if errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	return errors.Join(err, d.lock.Close(), os.Remove(d.stem+originEnding))
}

// drafts keeps a draft of the document for as long as it has unsaved edits.
type drafts struct {
	env *document.Env
	dir string
	job *work.Job
	// kept is the network last handed to the job, or nil if there were no unsaved edits then.
	kept   *model.Network
	warned bool
	// inherited lists restored drafts of earlier runs, which go once this run has its own.
	inherited []string
	// own is this program's draft. Only the job touches it, until close.
	own *draft
}

func newDrafts(env *document.Env, dir string) *drafts {
	return &drafts{env: env, dir: dir, job: env.Runner.NewJob()}
}

func (d *drafts) unsaved() *model.Network {
	if d.dir == "" || !d.env.Doc.Dirty() {
		return nil
	}
	return d.env.Doc.Net()
}

func (d *drafts) sync(origin Origin) {
	net := d.unsaved()
	if net == d.kept {
		return
	}
	d.kept = net
	inherited := slices.Clone(d.inherited)
	d.job.Start(func(_ context.Context, post work.Post) {
		if err := d.keep(net, origin, inherited); err == nil {
			post(func() { d.inherited = nil })
		} else {
			post(func() {
				if !d.warned {
					d.warned = true
					d.env.Refuse("Unsaved edits would not survive a crash, so save with ctrl+s: %v", err)
				}
			})
		}
	})
}

// keep makes net the draft in place of the inherited ones, or removes them all if net is nil.
func (d *drafts) keep(net *model.Network, origin Origin, inherited []string) error {
	if err := d.replace(net, origin); err != nil {
		return err
	}
	for _, stem := range inherited {
		discard(stem) // If this fails, the same edits are merely offered once more.
	}
	return nil
}

func (d *drafts) replace(net *model.Network, origin Origin) (err error) {
	switch own := d.own; {
	case net == nil && own == nil:
		return nil
	case net == nil:
		d.own = nil
		return own.remove()
	case own == nil:
		if err := os.MkdirAll(d.dir, 0o700); err != nil {
			return err
		}
		name := time.Now().UTC().Format("20060102-150405-") + rand.Text()[:6]
		if d.own, err = claim(filepath.Join(d.dir, name)); err != nil {
			return err
		}
	}
	return d.own.write(net, origin)
}

func (d *drafts) close(origin Origin) error {
	err := d.keep(d.unsaved(), origin, d.inherited)
	if d.own != nil {
		d.own.lock.Close()
	}
	if err != nil {
		return fmt.Errorf("the unsaved edits could not be kept: %w", err)
	}
	return nil
}
