// Package doc is the open network with its undo history and its selection, which all views share.
package doc

import (
	"netrel/internal/topology"
	"netrel/model"
)

// A Revision counts changes. A view keeps the count that it last saw, to know when to compute again.
type Revision struct {
	// Any counts every change.
	Any int
	// Problem counts the changes that can alter which design is best: all but switching edges on and off.
	Problem int
	// Shape counts changes to the nodes and to the ends of edges, after which indices may mean other things.
	Shape int
	// Parts counts changes to the number of edges, nodes or groups.
	Parts int
	// Opened counts the networks that have been opened.
	Opened int
}

// A Doc is the open network. It belongs to the interface's goroutine.
type Doc struct {
	// Selected is the selected edge. It is 0 in a network with no edges.
	Selected int

	net, saved *model.Network
	marked     map[model.Part]bool
	undo, redo []step
	revision   Revision
	dirty      bool
	// restored says that the network came from a draft, so it is unsaved even before any change.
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
	net = withUsableMeasure(net)
	r := d.revision
	next := Revision{r.Any + 1, r.Problem + 1, r.Shape + 1, r.Parts + 1, r.Opened + 1}
	*d = Doc{net: net, saved: net, marked: map[model.Part]bool{}, revision: next}
}

// withUsableMeasure leaves the measure to [model.MeasureAuto] where none is chosen, or the chosen one lacks its core.
func withUsableMeasure(net *model.Network) *model.Network {
	if net.Measure == "" || net.Measure == model.MeasureSites && topology.Core(net) == nil {
		return topology.Measuring(net, model.MeasureAuto)
	}
	return net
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
	s := diff(label, d.net, withUsableMeasure(next))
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

// CanUndo reports whether there is a change to take back.
func (d *Doc) CanUndo() bool { return len(d.undo) > 0 }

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
	before := d.net
	d.net = s.applied(before)
	d.revision.Any++
	if !s.togglesOnly() {
		d.revision.Problem++
		d.dirty = !diff("", allInService(d.saved), allInService(d.net)).togglesOnly()
	}
	if s.reshapes() {
		d.revision.Shape++
	}
	if len(before.Edges) != len(d.net.Edges) || len(before.Nodes) != len(d.net.Nodes) || len(before.Groups) != len(d.net.Groups) {
		d.revision.Parts++
		d.Unmark()
	}
	d.Selected = max(0, min(d.Selected, len(d.net.Edges)-1))
}

// allInService returns a copy of net in which no node or group is out of service.
func allInService(net *model.Network) *model.Network {
	net = net.Clone()
	for v := range net.Nodes {
		net.Nodes[v].Off = false
	}
	for g := range net.Groups {
		net.Groups[g].Off = false
	}
	return net
}

// Dirty reports whether there are unsaved edits. Switching parts on and off is no edit.
func (d *Doc) Dirty() bool { return d.dirty || d.restored }

// MarkUnsaved records that the network just opened is work that was never saved.
func (d *Doc) MarkUnsaved() { d.restored = true }

// Saved returns the network as it was opened or last saved.
func (d *Doc) Saved() *model.Network { return d.saved }

// MarkSaved records that the network as it is now has been saved.
func (d *Doc) MarkSaved() { d.saved, d.dirty, d.restored = d.net, false, false }
