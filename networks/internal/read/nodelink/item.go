package nodelink

import (
	"slices"
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/syntax"
)

// wrappers are the members in which programs put an item's values, the most trusted first.
var wrappers = [...]string{"data", "position", "pos", "attributes", "attrs", "properties", "props", "metadata", "meta"}

// An item is a node or an edge: its own members, then those within each of its wrappers.
// A value in an earlier layer hides one of the same meaning in a later layer.
type item struct {
	layers [1 + len(wrappers)][]draft.Attr
	// quoted has the names of the members whose values are strings.
	quoted []string
	// keyed says that it holds objects under numbers, as NetworkX holds parallel edges.
	keyed bool
}

// An itemReader reads items. Each is valid until the next is read.
type itemReader struct {
	syntax.JSONReader
	current item
	// canonicals caches [interpret.Canonical].
	canonicals map[string]string
}

func newItemReader(text string) itemReader {
	return itemReader{JSONReader: syntax.NewJSONReader(text), canonicals: map[string]string{}}
}

// item reads an object.
func (r *itemReader) item() (*item, error) {
	it := &r.current
	it.quoted, it.keyed = it.quoted[:0], false
	for i := range it.layers {
		it.layers[i] = it.layers[i][:0]
	}
	return it, r.members(0)
}

// startOfItem is like item, but reads only the first bytes, since the object may wrap a whole graph.
func (r *itemReader) startOfItem() *item {
	const window = 1 << 14 // bytes: any edge fits, and looking into nested wrappers stays cheap
	whole := r.Text
	r.Text = whole[:min(len(whole), r.At+window)]
	it, _ := r.item() // a fault shows again when the whole is read
	r.Text = whole
	return it
}

func (r *itemReader) members(layer int) error {
	it := &r.current
	return r.Object(func(key string) error {
		if wrapper := slices.Index(wrappers[:], key); wrapper >= 0 && r.Peek() == '{' {
			return r.members(max(layer, 1+wrapper))
		}
		start := r.Scanner
		text, err := r.Flat()
		if err != nil {
			return err
		}
		switch c := start.Peek(); {
		case c == '"' && len(it.quoted) < limit.Together:
			it.quoted = append(it.quoted, key)
		case (c == '[' || c == '{') && interpret.OfEdge(key):
			text = r.Text[start.At:r.At] // laid flat, [1, 2] would pass for 1.2, and an object for no value
			if value := member(start, "value"); value != "" {
				text = strings.TrimSpace(value + " " + member(start, "unit", "units", "currency"))
			}
		case c == '{' && text == "" && interpret.SideOf(key) >= 0: // an end such as {"device": "r1", "port": 3}
			text = member(start, "node", "device", "dpid", "switch", "host", "site", "name")
			it.quoted = append(it.quoted, key)
		case c == '{' && strings.Trim(key, "0123456789") == "":
			it.keyed = true
		}
		return syntax.AppendAttr(&it.layers[layer], draft.Attr{Name: key, Text: text, Line: start.Line})
	})
}

// member returns the value with the first of these names in the object that starts here, or "".
// A name may have a prefix, as "source-node" has in RFC 8345.
func member(start syntax.Scanner, names ...string) (value string) {
	r, best := syntax.JSONReader{Scanner: start}, len(names)
	_ = r.Object(func(key string) error { // it was read before without a fault, unless it is no object
		text, err := r.Flat()
		rank := slices.IndexFunc(names, func(name string) bool { return key == name || strings.HasSuffix(key, "-"+name) })
		if rank >= 0 && rank < best && text != "" {
			value, best = text, rank
		}
		return err
	})
	return value
}

// splitPair turns a member such as "nodes": ["A", "B"] into a source and a target.
func (it *item) splitPair() {
	for i, a := range it.layers[0] {
		if ends := strings.Split(a.Text, ","); len(ends) == 2 && slices.Contains([]string{"nodes", "ends", "vertices"}, a.Name) && !it.isQuoted(a.Name) {
			it.layers[0] = slices.Replace(it.layers[0], i, i+1, draft.Attr{Name: "source", Text: ends[0], Line: a.Line}, draft.Attr{Name: "target", Text: ends[1], Line: a.Line})
			it.quoted = append(it.quoted, "source")
			return
		}
	}
}

// take removes and returns an id from the first layer that has one of these names. It reports whether that is a string.
func (it *item) take(names ...string) (id string, quoted bool) {
	for i := range it.layers {
		if id, found := syntax.Extract(&it.layers[i], names...); found && id != "" {
			quoted = slices.ContainsFunc(names, it.isQuoted)
			return asID(id, quoted), quoted
		}
	}
	return "", false
}

func (it *item) isQuoted(name string) bool {
	return slices.ContainsFunc(it.quoted, func(key string) bool { return strings.EqualFold(key, name) })
}

// asID makes the numbers 7 and 7.0 one id.
func asID(text string, quoted bool) string {
	if whole, cut := strings.CutSuffix(text, ".0"); cut && !quoted && strings.Trim(whole, "-0123456789") == "" {
		return whole
	}
	return text
}

// ends finds the first layer that names both ends of an edge, and those names.
func (it *item) ends() (layer int, names [2]string, found bool) {
	for layer, attrs := range it.layers {
		if len(attrs) >= 2 {
			if names, found := syntax.EndNames(attrs); found {
				return layer, names, true
			}
		}
	}
	return 0, names, false
}

// has reports whether any layer has one of these names.
func (it *item) has(names ...string) bool {
	return slices.ContainsFunc(it.layers[:], func(attrs []draft.Attr) bool {
		return slices.ContainsFunc(attrs, func(a draft.Attr) bool { return slices.Contains(names, a.Name) })
	})
}

// isCytoscapeNode reports whether the item is a node in Cytoscape's one list of nodes and edges:
// its group says so, or it has no group, and its "data" has an id and no end.
func (it *item) isCytoscapeNode() bool {
	for _, a := range it.layers[0] {
		if a.Name == "group" && (a.Text == "nodes" || a.Text == "edges") {
			return a.Text == "nodes"
		}
	}
	_, _, isEdge := it.ends()
	return !isEdge && !it.has("source", "target") && slices.ContainsFunc(it.layers[1], func(a draft.Attr) bool { return a.Name == "id" })
}

// values appends to attrs the item's values that nothing hides.
func (r *itemReader) values(attrs []draft.Attr, it *item) []draft.Attr {
	var taken map[string]bool
	for _, layer := range it.layers {
		if len(layer) == 0 {
			continue
		}
		for _, a := range attrs {
			if taken == nil {
				taken = map[string]bool{}
			}
			if a.Text != "" {
				taken[r.canonical(a.Name)] = true
			}
		}
		for _, a := range layer {
			if taken == nil || !taken[r.canonical(a.Name)] {
				attrs = append(attrs, a)
			}
		}
	}
	return attrs
}

func (r *itemReader) canonical(name string) string {
	canonical, known := r.canonicals[name]
	if !known {
		canonical = interpret.Canonical(name)
		r.canonicals[name] = canonical
	}
	return canonical
}
