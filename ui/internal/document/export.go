package document

import (
	"errors"
	"io"
	"os"
	"strings"
	"unicode"

	"netrel/internal/atomicfile"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/picture"
)

// FileName suggests a file name for the open network, with an ending such as "-pareto.svg".
func (e *Env) FileName(ending string) string {
	words := strings.FieldsFunc(e.Doc.Net().Name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if len(words) == 0 {
		return "network" + ending
	}
	return strings.Join(words[:min(len(words), 6)], "-") + ending
}

// AskPath asks for the name of a file to write, and for confirmation if there is one
// of that name. check may refuse the name before anything is written.
func (e *Env) AskPath(title, hint, initial string, check func(path string) error, write func(path string)) {
	e.Dialogs.Prompt(dialog.Prompt{Title: title, Hint: hint, Initial: initial, Accept: func(typed string) error {
		path := ExpandHome(strings.TrimSpace(typed))
		if path == "" {
			return errors.New("type a file name, or press esc")
		}
		if err := check(path); err != nil {
			return err
		}
		if _, err := os.Lstat(path); err != nil {
			write(path)
			return nil
		}
		e.Dialogs.Ask("Replace the file?", path+" exists already.",
			widget.Key{Press: "r", Hint: "replace", Help: "replace it", Do: func() { write(path) }},
			widget.Key{Press: "n", Hint: "another name", Help: "choose another name", Do: func() { e.AskPath(title, hint, typed, check, write) }})
		return nil
	}})
}

// ExportSVG asks for a file name, and has a picture written to it.
func (e *Env) ExportSVG(title, ending string, draw func(io.Writer) error) {
	e.AskPath(title, "a file name that ends in .svg", e.FileName(ending), func(path string) error {
		if !picture.IsSVG(path) {
			return errors.New("the picture is SVG: end the name in .svg")
		}
		return nil
	}, func(path string) { e.WriteFile(path, draw) })
}

// WriteFile writes a file atomically, says how that went, and reports whether it is written.
func (e *Env) WriteFile(path string, write func(io.Writer) error) bool {
	if err := atomicfile.Write(path, write); err != nil {
		e.Refuse("%v. Nothing was changed or lost.", err)
		return false
	}
	e.Say("Wrote %s.", path)
	return true
}

// ExpandHome replaces the ~/ that starts a typed path, as a shell would.
func ExpandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		return home + path[1:]
	}
	return path
}
