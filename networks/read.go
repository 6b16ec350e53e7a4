package networks

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/model"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/read"
)

// A File is a network as it was read.
type File struct {
	Network *model.Network
	// Format is empty for a built-in network.
	Format Format
	// Notes report each guess, merge and ignored probability. They are safe to print.
	Notes []string

	// notes are the same, with the settings that they name as data.
	notes []error
}

// NotesWith returns the notes as they were read, but with each setting that they name as name writes
// it. A program with flags of its own can so turn the field "DefaultP" of [Options] into --default-p.
// The value is empty unless the note advises one.
func (f File) NotesWith(name func(field, value string) string) []string {
	var notes []string
	for _, note := range f.notes {
		notes = append(notes, setting.Word(note, func(s setting.Setting) string { return name(s.Field, s.Value) }))
	}
	return notes
}

func (f *File) addNote(note error) {
	f.notes = append(f.notes, note)
	f.Notes = append(f.Notes, note.Error())
}

// Read reads a network from r. The name stands in errors, and its extension
// settles a doubt about the format. Without that extension, it also names a
// network that has no name, unless netrel wrote the file.
func Read(r io.Reader, name string, options Options) (File, error) {
	rules, err := options.check()
	if err != nil {
		return File{}, err
	}
	if r == nil {
		return File{}, errors.New("no reader was given")
	}
	data, err := readAll(r)
	if err != nil {
		return File{}, cannotRead(name, err)
	}
	if len(data) > limit.Bytes {
		return File{}, tooLarge(name)
	}
	g := draft.Graph{Choices: options.choices()}
	if err := options.readNodes(&g); err != nil {
		return File{}, err
	}
	file, err := build(&g, data, name, rules)
	if options.preview != nil {
		*options.preview = g.Preview
	}
	if err == nil {
		err = options.finishMap(&file)
	}
	if err != nil {
		return File{}, locate(err, &g, name)
	}
	return file, nil
}

// locate puts the file's name and the line before an error.
func locate(err error, g *draft.Graph, name string) error {
	place := text.Clean(name)
	if fault, ok := errors.AsType[*draft.Error](err); ok && fault.Line > 0 {
		place += ", " + g.Place(fault.Line)
	}
	if doubt, ok := errors.AsType[*draft.Doubt](err); ok {
		return newDoubtError(doubt, fmt.Errorf("%s: %w", place, err), g.FirstRows())
	}
	return fmt.Errorf("%s: %w", place, err)
}

// readAll reads up to one byte past the limit. A file's size is known, which saves copying as the buffer grows.
func readAll(r io.Reader) ([]byte, error) {
	var buffer bytes.Buffer
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil {
			buffer.Grow(int(min(max(info.Size(), 0), limit.Bytes)) + bytes.MinRead)
		}
	}
	_, err := buffer.ReadFrom(io.LimitReader(r, limit.Bytes+1))
	return buffer.Bytes(), err
}

func build(g *draft.Graph, data []byte, name string, rules interpret.Options) (File, error) {
	kind, err := read.File(g, data, name)
	// A newer version explains any other fault.
	native, badVersion := interpret.Native(g)
	switch {
	case badVersion != nil:
		return File{}, badVersion
	case err != nil:
		return File{}, err
	case len(g.Nodes)+len(g.Edges) == 0 && !native:
		return File{}, errors.New("the file has no nodes and no edges: add some, or get the whole file if this one is cut off")
	}
	if !native {
		g.MergeLookAlikes()
	}
	net, err := interpret.Build(g, rules)
	if err != nil {
		return File{}, err
	}
	if base := filepath.Base(name); net.Name == "" && name != "" && !native {
		net.Name = strings.TrimSuffix(base, filepath.Ext(base))
	}
	file := File{Network: net, Format: Format(kind)}
	for _, note := range g.Notes {
		file.addNote(note)
	}
	if file.Format == JSON && !native {
		file.Format = NodeLink
	}
	return file, nil
}

func tooLarge(name string) error {
	return fmt.Errorf("%s: the file is past the limit of %s: cut it down to the part that you need", text.Clean(name), text.Bytes(limit.Bytes))
}

func cannotRead(name string, err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return fmt.Errorf("cannot read %s: %w; check that it is a file that you may read", text.Clean(name), err)
}
