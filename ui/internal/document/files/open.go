package files

import (
	"context"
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
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/remedy"
	"netrel/ui/internal/explain/say"
)

// browser is the state of the open dialog.
type browser struct {
	*Files
	unsaved []orphan
	// notice stands in place of the preview, unless it is empty.
	notice  string
	preview networks.File
	scene   drawing.Scene
}

// Open offers a new network, the files of a folder and the built-in networks, with a preview.
func (f *Files) Open() {
	b := &browser{Files: f, unsaved: f.orphans()}
	f.env.Dialogs.Pick(dialog.Picker{Title: "Open", Hint: "Type part of a name, a path, or a size as in grid:5x8.", Items: b.items, Preview: b.draw})
}

func (b *browser) items(filter string) []dialog.Item {
	filter = strings.TrimSpace(filter)
	folder, part := filepath.Split(filter)
	matches := func(s string) bool { return strings.Contains(strings.ToLower(s), strings.ToLower(part)) }
	var items []dialog.Item
	for _, o := range b.unsaved {
		if name := "unsaved: " + filepath.Base(o.title()); folder == "" && strings.HasPrefix(name, part) {
			items = append(items, dialog.Item{Name: name, Note: o.written.Format("2 Jan 15:04"), Focus: func() { b.look(o.stem + ".json") }, Pick: func() { b.offer(o) }})
		}
	}
	if folder == "" && matches("new empty network") {
		items = append(items, dialog.Item{
			Name: "new empty network", Focus: func() { b.say("A network with no nodes, to build by hand.") },
			Pick: func() {
				b.afterSaveOrDiscard("New network", func() { b.replace(networks.File{Network: &model.Network{}}, Origin{}) })
			},
		})
	}
	files, folders := b.listFolder(folder, part, matches)
	items = append(items, files...)
	for _, entry := range networks.Catalogue() {
		generator, _, sized := strings.Cut(entry.Name, ":")
		switch {
		case folder != "":
		case sized && strings.HasPrefix(part, generator+":") && part != generator+":":
			items = append(items, b.source(part, part, "generated"))
		case sized && matches(entry.Name):
			items = append(items, b.source(entry.Example, entry.Example, entry.Name))
		case matches(entry.Name):
			items = append(items, b.source(entry.Name, entry.Name, "built in"))
		}
	}
	items = append(items, folders...)
	if i := slices.IndexFunc(items, func(item dialog.Item) bool { return item.Name == part }); i > 0 {
		items[0], items[i] = items[i], items[0]
	}
	return items
}

// listFolder lists the entries of a folder that match. Hidden ones, and files
// that do not look like networks, are listed only once their name has been started.
func (b *browser) listFolder(folder, part string, matches func(string) bool) (files, folders []dialog.Item) {
	dir := document.ExpandHome(folder)
	entries, _ := os.ReadDir(filepath.Clean(dir))
	enter := func(name string) {
		folders = append(folders, dialog.Item{
			Name: name + "/", Completion: folder + name + "/", Focus: func() { b.say("A folder. Enter lists it.") },
		})
	}
	for _, entry := range entries {
		name := entry.Name()
		started := part != "" && strings.HasPrefix(name, part)
		if !matches(name) || name[0] == '.' && !started {
			continue
		}
		switch info, err := os.Stat(dir + name); {
		case err != nil:
		case info.IsDir():
			enter(name)
		case info.Mode().IsRegular() && (started || looksLikeNetwork(name)):
			item := b.source(name, dir+name, text.Bytes(float64(info.Size())))
			item.Completion = folder + name
			files = append(files, item)
		}
	}
	if matches("..") {
		enter("..")
	}
	return files, folders
}

func looksLikeNetwork(name string) bool {
	known := " .json .csv .tsv .txt .dat .edges .edgelist .adjlist .gml .graphml .xml .dot .gv .g6 .xlsx .geojson .kml .kmz "
	return strings.Contains(known, " "+strings.ToLower(filepath.Ext(name))+" ")
}

func (b *browser) source(name, source, note string) dialog.Item {
	return dialog.Item{Name: name, Note: note, Completion: source, Focus: func() { b.look(source) }, Pick: func() { b.open(source) }}
}

func (b *browser) say(notice string) {
	b.loading.Cancel()
	b.notice = notice
}

func (b *browser) look(source string) {
	b.say("Reading…")
	b.loading.Start(func(ctx context.Context, post work.Post) {
		file, err := networks.Load(source, plainReading.Options)
		if err != nil {
			notice, _, _ := strings.Cut(remedy.Message(err), "\n")
			if isDoubt(err) {
				notice += ". Enter shows its rows, to choose how to read them."
			}
			post(func() { b.notice = notice })
			return
		}
		remedy.WordNotes(&file)
		scene := drawing.Of(file.Network, layout.Of(ctx, file.Network))
		post(func() { b.notice, b.preview, b.scene = "", file, scene })
	})
}

func (b *browser) draw(c canvas.Canvas) {
	if b.notice != "" {
		c.Notice(b.notice)
		return
	}
	net := b.preview.Network
	c.Line(0, 0, canvas.S(net.Name, theme.Bold), canvas.S("  "+say.Size(net), theme.Dim))
	about := c.Wrap(canvas.S(strings.TrimSpace(net.Description+" "+strings.Join(b.preview.Notes, "; ")), theme.Dim))
	_, rest := c.CutTop(c.Print(0, 1, strings.Join(about[:min(len(about), c.H/4)], "\n")))
	drawing.Draw(rest, b.scene, nil)
}

// open reads a network, and puts it in place of the open one only if that went well.
func (f *Files) open(source string) {
	f.env.Say("Opening %s…", source)
	f.loading.Start(func(_ context.Context, post work.Post) {
		table, file, err := networks.Inspect(source, plainReading.Options)
		remedy.WordNotes(&file)
		var origin Origin
		if file.Format != "" {
			origin = OriginOf(source, file.Format)
		}
		post(func() {
			switch f.env.Message = (canvas.Span{}); {
			case isDoubt(err):
				f.Preview(source, plainReading)
			case err != nil && len(table.Columns) > 1:
				f.refused = source
				f.env.Refuse("%v. Ctrl+O shows its rows.", err)
			case err != nil:
				f.env.Refuse("%v", err)
			default:
				f.afterSaveOrDiscard("Open "+filepath.Base(source), func() { f.replace(file, origin) })
			}
		})
	})
}

func (f *Files) replace(file networks.File, origin Origin) {
	f.loading.Cancel()
	f.env.Dialogs.Close() // It may be about the network that is going.
	f.env.Doc.Open(file.Network)
	f.origin, f.notes = origin, file.Notes
	f.WasRead(plainReading)
	f.mentionNotes()
}
