package main

import (
	"cmp"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// layers lists the folders of ui/internal. Each may import only itself and those after it.
var layers = []string{"views", "teach", "document", "explain", "draw"}

// layerOf returns the place in layers of a package or a file, or -1 if it is outside ui/internal.
func layerOf(t *testing.T, path string) int {
	_, rest, inside := strings.Cut(filepath.ToSlash(path), "ui/internal/")
	folder, _, _ := strings.Cut(strings.Trim(rest, `"`), "/")
	if inside && !slices.Contains(layers, folder) {
		t.Errorf("%s is in no layer", path)
	}
	return slices.Index(layers, folder)
}

func TestImportsPointOneWay(t *testing.T) {
	may := map[string][]string{
		"main.go":  {"ui"},
		"tools":    {"solver", "networks", "model", "internal"},
		"ui":       {"ui", "solver", "networks", "model", "internal"},
		"solver":   {"solver", "model", "internal"},
		"networks": {"networks", "model", "internal"},
		"model":    {},
		"internal": {"model", "internal"},
	}
	top := func(path string) string { return strings.Split(filepath.ToSlash(path), "/")[0] }
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			if own, is := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "netrel/"); is && !slices.Contains(may[top(path)], top(own)) {
				t.Errorf("%s imports %s", path, spec.Path.Value)
			}
			if to := layerOf(t, spec.Path.Value); to >= 0 && to < layerOf(t, path) {
				t.Errorf("%s imports %s, from a layer above its own", path, spec.Path.Value)
			}
			if strings.Contains(filepath.ToSlash(path), "internal/search/") && strings.Contains(spec.Path.Value, "internal/compute/") {
				t.Errorf("%s imports the route %s: a search asks package compute", path, spec.Path.Value)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	top, _ := filepath.Glob("docs/*.md")
	methods, _ := filepath.Glob("docs/*/*.md")
	for _, page := range slices.Concat(top, methods, []string{"README.md"}) {
		text, _ := os.ReadFile(page)
		for _, link := range regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]+))?\)`).FindAllStringSubmatch(string(text), -1) {
			target, err := os.ReadFile(filepath.Join(filepath.Dir(page), cmp.Or(link[1], filepath.Base(page))))
			anchors := strings.NewReplacer(" ", "-", "'", "", ",", "", ":", "", "`", "", "\r", "").Replace(strings.ToLower(string(target)))
			if err != nil || link[2] != "" && !strings.Contains(anchors, "#-"+link[2]+"\n") {
				t.Errorf("%s: %s leads nowhere", page, link[0])
			}
		}
	}
}
