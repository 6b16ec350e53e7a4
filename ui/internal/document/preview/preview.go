// Package preview is the dialog that shows how a file is read, and lets the user change it.
// It settles what the command line refuses as a doubt, and shows the flags that do the same.
package preview

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"netrel/networks"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/remedy"
)

// A Request says what to preview.
type Request struct {
	Source  string
	Options networks.Options
	// Open is called, once the dialog has closed, with the network that the user has accepted and the options that give it.
	Open func(networks.File, networks.Options)
}

type preview struct {
	Request
	env     *document.Env
	job     *work.Job
	initial networks.Options

	// These are the result of the latest reading. While stale, a newer one is under way.
	table networks.Preview
	file  networks.File
	err   error
	stale bool
	// doubt is the latest doubt. It stays once settled, so that its other answers can be tried.
	doubt *networks.DoubtError
	// opening says that Enter came before the reading had ended.
	opening bool

	// cursor is the selected column, and first the leftmost one in view.
	cursor, first int
}

// Show opens the dialog. It reads the file by the job.
func Show(env *document.Env, job *work.Job, request Request) {
	p := &preview{Request: request, env: env, job: job, initial: request.Options}
	env.Dialogs.Present(p)
	p.read()
}

func (p *preview) read() {
	p.stale, p.opening = true, false
	source, options := p.Source, p.Options
	p.job.Start(func(_ context.Context, post work.Post) {
		table, file, err := networks.Inspect(source, options)
		remedy.WordNotes(&file)
		post(func() {
			p.table, p.file, p.err, p.stale = table, file, err, false
			if doubt, is := errors.AsType[*networks.DoubtError](err); is {
				p.doubt = doubt
			}
			if p.moveTo(p.cursor); p.opening {
				p.accept()
			}
		})
	})
}

func (p *preview) Keys() []widget.Key {
	o := &p.Options
	cycle := func(setting *string, values ...string) func() { return func() { p.cycle(setting, values) } }
	return []widget.Key{
		{Press: "enter", Hint: "open", Help: "open", Do: p.accept},
		{Press: "left h", Hint: "column", Help: "column", Do: func() { p.moveTo(p.cursor - 1) }},
		{Press: "right l", Do: func() { p.moveTo(p.cursor + 1) }},
		{Press: "tab", Hint: "likely answer", Help: "likely answer", Do: p.tryAnswer},
		{Press: "esc q", Hint: "cancel", Help: "cancel", Do: p.close},
		{Press: "a", Help: "source", Do: func() { p.makeEnd(0) }},
		{Press: "b", Help: "target", Do: func() { p.makeEnd(1) }},
		{Press: "p", Help: "p", Do: func() { p.assign(&o.PField) }},
		{Press: "c", Help: "cost", Do: func() { p.assign(&o.CostField) }},
		{Press: "d", Help: "length", Do: func() { p.assign(&o.LengthField) }},
		{Press: "x", Help: "ignore", Do: func() { p.assign(&o.Ignore) }},
		{Press: "f", Help: "format", Do: cycle((*string)(&o.ReadAs), "csv", "edges", "adjacency", "matrix", "counted")},
		{Press: "r", Help: "repeats", Do: cycle(&o.Repeats, "merge", "parallel")},
		{Press: "u", Help: "unit", Do: cycle(&o.LengthUnit, "m", "km", "mi", "ft")},
		{Press: "e", Help: "encoding", Do: cycle(&o.Encoding, "windows-1252", "windows-1250", "windows-1251", "koi8-r", "shift_jis", "euc-jp", "gbk", "big5", "euc-kr")},
		{Press: "s", Help: "sheet", Do: p.nextSheet},
		{Press: "backspace", Help: "reset", Do: func() { p.Options = p.initial; p.read() }},
	}
}

func (p *preview) moveTo(column int) { p.cursor = max(0, min(column, len(p.table.Columns)-1)) }

func (p *preview) close() {
	p.job.Cancel()
	p.env.Dialogs.Close()
}

func (p *preview) accept() {
	switch p.opening = p.stale; {
	case p.stale:
	case p.err != nil:
		p.env.Refuse("The file cannot be read this way yet. Change how it is read, or leave with Esc.")
	default:
		p.close()
		p.Open(p.file, p.Options)
	}
}

// cycle gives a setting the next of its values, and after the last leaves it to the file.
func (p *preview) cycle(setting *string, values []string) {
	*setting = append(slices.Clip(values), "")[slices.Index(values, *setting)+1]
	p.read()
}

// tryAnswer tries the next likely answer to the doubt.
func (p *preview) tryAnswer() {
	if p.doubt == nil || len(p.doubt.Answers) == 0 {
		p.env.Refuse("There is no answer to suggest. The keys a and b choose the ends.")
		return
	}
	settings := p.settings()
	if i := slices.IndexFunc(settings, func(s setting) bool { return s.field == p.doubt.Setting }); i >= 0 {
		p.cycle(settings[i].value, p.doubt.Answers)
	}
}

func (p *preview) nextSheet() {
	sheets := p.table.Sheets
	if len(sheets) < 2 {
		p.env.Refuse("The file has no other sheet.")
		return
	}
	o := &p.Options
	o.Sheet = sheets[(slices.Index(sheets, p.table.Sheet)+1)%len(sheets)]
	o.Ends, o.PField, o.CostField, o.LengthField, o.Ignore = "", "", "", "", "" // they name columns of the old sheet
	p.read()
}

// ends returns the columns that the user has chosen by number, else those that were read as the ends, else -1.
func (p *preview) ends() (ends [2]int) {
	for side, number := range strings.SplitN(p.Options.Ends+",", ",", 3)[:2] {
		n, _ := strconv.Atoi(number)
		if ends[side] = n - 1; n < 1 {
			ends[side] = slices.IndexFunc(p.table.Columns, func(c networks.PreviewColumn) bool { return c.Role == endRoles[side] })
		}
	}
	return ends
}

var endRoles = [2]string{"source", "target"}

// makeEnd makes the selected column one end. Until the other is chosen, that is the column beside it.
func (p *preview) makeEnd(side int) {
	if len(p.table.Columns) < 2 {
		p.env.Refuse("The file has no two columns to choose from.")
		return
	}
	ends := p.ends()
	if ends[1-side] == p.cursor {
		ends[1-side] = ends[side]
	}
	if ends[side] = p.cursor; ends[1-side] < 0 {
		ends[1-side] = (p.cursor + 1 - 2*side + len(p.table.Columns)) % len(p.table.Columns)
	}
	p.release(p.table.Columns[p.cursor].Name)
	p.Options.Ends = strconv.Itoa(ends[0]+1) + "," + strconv.Itoa(ends[1]+1)
	p.read()
}

// assign names the selected column in a setting, or takes it out again.
func (p *preview) assign(setting *string) {
	if len(p.table.Columns) == 0 || p.table.Columns[p.cursor].Name == "" {
		p.env.Refuse("Only a column beside the ends can hold a value. The keys a and b choose the ends.")
		return
	}
	name := p.table.Columns[p.cursor].Name
	switch released := p.release(name); {
	case released == setting:
	case setting == &p.Options.Ignore && *setting != "":
		*setting += "," + name
	default:
		*setting = name
	}
	p.read()
}

// release takes a column out of the settings that name it, and returns the last of them, or nil.
func (p *preview) release(name string) (released *string) {
	o := &p.Options
	for _, setting := range []*string{&o.PField, &o.CostField, &o.LengthField, &o.Ignore} {
		if list := "," + *setting + ","; name != "" && strings.Contains(list, ","+name+",") {
			*setting, released = strings.Trim(strings.Replace(list, ","+name+",", ",", 1), ","), setting
		}
	}
	return released
}

// A setting is a field of [networks.Options] that the dialog can change.
type setting struct {
	field string
	value *string
}

func (p *preview) settings() []setting {
	o := &p.Options
	return []setting{
		{"Sheet", &o.Sheet}, {"Encoding", &o.Encoding}, {"ReadAs", (*string)(&o.ReadAs)}, {"Ends", &o.Ends}, {"PField", &o.PField},
		{"CostField", &o.CostField}, {"LengthField", &o.LengthField}, {"Ignore", &o.Ignore}, {"LengthUnit", &o.LengthUnit}, {"Repeats", &o.Repeats},
	}
}
