package interpret

import "slices"

// native reports whether netrel wrote the file.
func (b *builder) native() bool { return b.whole.withRole(roleVersion) != nil }

// noteUnused names the edges' columns that nothing has read.
func (b *builder) noteUnused() {
	if b.native() {
		return // what netrel adds for other programs, such as a style, is no news
	}
	unused := slices.DeleteFunc(slices.Clone(b.edges.columns), func(c *column) bool { return c.used || !c.hasValue() })
	if len(unused) > 0 {
		b.graph.Notef("not used: %s of the edges", quoteAll(unused))
	}
}
