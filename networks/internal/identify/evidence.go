package identify

import (
	"archive/zip"
	"bytes"
	"regexp"
	"slices"
	"strings"
	"sync"

	"netrel/networks/internal/syntax"
)

// A file is what a signature looks at: data if it may be binary, else the text.
type file struct {
	data []byte
	// body is the text after its leading comments, and head the start of that.
	text, body, head string
	// root returns the name of the root element of XML, or "".
	root func() string
}

func newTextFile(text string) *file {
	const headSize = 4096
	s := syntax.NewScanner(text)
	s.Skip(syntax.SlashComments)
	f := &file{text: text, body: s.Rest(), head: s.Rest()[:min(len(s.Rest()), headSize)]}
	f.root = sync.OnceValue(func() string {
		if !strings.HasPrefix(f.head, "<") {
			return ""
		}
		_, root, _ := syntax.OpenXML(text)
		return root.Name.Local
	})
	return f
}

// evidence is a test of a file.
type evidence func(*file) bool

// magic tests the first bytes.
func magic(prefixes ...string) evidence {
	return func(f *file) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return bytes.HasPrefix(f.data, []byte(prefix)) })
	}
}

// zipHolds tests for a zip archive with a member whose name, in lower case, ends so.
func zipHolds(suffix string) evidence {
	return func(f *file) bool {
		if !magic(zipMagic)(f) {
			return false
		}
		archive, err := zip.NewReader(bytes.NewReader(f.data), int64(len(f.data)))
		return err == nil && slices.ContainsFunc(archive.File, func(member *zip.File) bool {
			return strings.HasSuffix(strings.ToLower(member.Name), suffix)
		})
	}
}

// begins tests the start of the text, after any comments. The pattern is compiled when it is first needed.
func begins(pattern string) evidence {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)`) })
	return func(f *file) bool { return compiled().MatchString(f.head) }
}

// xmlRoot tests the name of the root element.
func xmlRoot(names ...string) evidence {
	return func(f *file) bool { return slices.Contains(names, f.root()) }
}

// isTGF tests for lines of an id and a label, a line with only "#", and lines of two of those ids.
func isTGF(f *file) bool {
	nodes, edges, parted := strings.Cut(f.body, "\n#\n")
	if !parted || strings.TrimSpace(edges) == "" {
		return false
	}
	labels := map[string]string{}
	for line := range strings.Lines(nodes) {
		id, label, _ := strings.Cut(strings.TrimSpace(line), " ")
		if _, repeated := labels[id]; repeated {
			return false
		}
		labels[id] = label
	}
	isID := func(word string) bool { _, is := labels[word]; return is }
	for id, label := range labels {
		if first, _, _ := strings.Cut(label, " "); first != id && first != "" && isID(first) {
			return false // an edge above a comment
		}
	}
	for line := range strings.Lines(edges) {
		if words := strings.Fields(line); len(words) == 1 || len(words) > 1 && !(isID(words[0]) && isID(words[1])) {
			return false
		}
	}
	return true
}
