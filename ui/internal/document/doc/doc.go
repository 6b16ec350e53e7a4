// Package doc is the open network with its undo history and its selection, which all views share.
package doc

import (
	"maps"
	"slices"

	"netrel/model"
)

// A Revision counts changes. A view keeps the count that it last saw, to know when to compute again.
type Revision struct {
	// Any counts every change.
	Any int
	// Problem counts all changes but the switching of edges on and off.
	Problem int
	// Shape counts changes to the nodes and to the ends of edges, after which indices may mean other things.
	Shape int
	// Opened counts the networks that have been opened.
	Opened int
}

// A Doc is the open network. It belongs to the interface's goroutine.
type Doc struct {
	// Selected is the selected edge. It is 0 in a network with no edges.
	Selected int

	net, saved *model.Network
	marked     map[int]bool
	undo, redo []step
	revision   Revision
	dirty      bool
	// restored says that saved itself is unsaved work.
	restored bool
}

// New returns a document that holds net.
func New(net *model.Network) *Doc {
	d := &Doc{}
	d.Open(net)
	return d
}

// Open replaces the network, and forgets the history and the selection.
func (d *Doc) Open(net *model.Network) {
	r := d.revision
	*d = Doc{net: net, saved: net, marked: map[int]bool{}, revision: Revision{r.Any + 1, r.Problem + 1, r.Shape + 1, r.Opened + 1}}
}

// Net returns the network as it is now. It is never changed afterwards, so
// background work may keep it; nor may the caller change it.
func (d *Doc) Net() *model.Network { return d.net }

// Revision returns the counts of changes so far.
func (d *Doc) Revision() Revision { return d.revision }

// Edit makes one change that can be undone, on a copy of the network. The
// label names it, as in "e3 off". Edit reports whether anything changed.
func (d *Doc) Edit(label string, change func(*model.Network)) bool {
	next := d.net.Clone()
	change(next)
	s := diff(label, d.net, next)
	if s.empty() {
		return false
	}
	d.undo, d.redo = append(d.undo, s), nil
	d.apply(s)
	return true
}

// Adopt makes a design the current one, as one change that can be undone.
func (d *Doc) Adopt(label string, design model.Design) bool {
	return d.Edit(label, func(net *model.Network) { *net = *net.WithDesign(design) })
}

// Reset goes back to the network as it was opened or last saved, as one change that can be undone.
func (d *Doc) Reset() bool {
	return d.Edit("reset", func(net *model.Network) { *net = *d.saved.Clone() })
}

// Undo takes back the latest change and returns its label, or false if there is none.
func (d *Doc) Undo() (string, bool) { return d.replay(&d.undo, &d.redo) }

// Redo makes the latest undone change again and returns its label, or false if there is none.
func (d *Doc) Redo() (string, bool) { return d.replay(&d.redo, &d.undo) }

func (d *Doc) replay(from, to *[]step) (string, bool) {
	if len(*from) == 0 {
		return "", false
	}
	s := (*from)[len(*from)-1].reversed()
	*from, *to = (*from)[:len(*from)-1], append(*to, s)
	d.apply(s)
	return s.label, true
}

func (d *Doc) apply(s step) {
	d.net = s.applied(d.net)
	d.revision.Any++
	if !s.togglesOnly() {
		d.revision.Problem++
		d.dirty = !diff("", d.saved, d.net).togglesOnly()
	}
	if s.reshapes() {
		d.revision.Shape++
	}
	if len(s.edges.old) != len(s.edges.new) {
		clear(d.marked)
	}
	d.Selected = max(0, min(d.Selected, len(d.net.Edges)-1))
}

// Dirty reports whether there are unsaved edits. Switching edges on and off is no edit.
func (d *Doc) Dirty() bool { return d.dirty || d.restored }

// MarkUnsaved records that the network just opened is work that was never saved.
func (d *Doc) MarkUnsaved() { d.restored = true }

// Saved returns the network as it was opened or last saved.
func (d *Doc) Saved() *model.Network { return d.saved }

// MarkSaved records that the network as it is now has been saved.
func (d *Doc) MarkSaved() { d.saved, d.dirty, d.restored = d.net, false, false }

// Mark adds an edge to the marked set, or takes it out.
func (d *Doc) Mark(e int, marked bool) {
	if marked {
		d.marked[e] = true
	} else {
		delete(d.marked, e)
	}
}

// IsMarked reports whether an edge is in the marked set.
func (d *Doc) IsMarked(e int) bool { return d.marked[e] }

// Marked returns the marked edges in order.
func (d *Doc) Marked() []int { return slices.Sorted(maps.Keys(d.marked)) }

// Chosen returns the edges that an edit applies to: the marked ones, else the selected one, if any.
func (d *Doc) Chosen() []int {
	if len(d.marked) > 0 || len(d.net.Edges) == 0 {
		return d.Marked()
	}
	return []int{d.Selected}
}
