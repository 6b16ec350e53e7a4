package doc

import (
	"slices"

	"netrel/model"
)

// Parts returns the parts of one kind with these indices.
func Parts(kind model.Kind, indices ...int) []model.Part {
	parts := make([]model.Part, len(indices))
	for i, index := range indices {
		parts[i] = model.Part{Kind: kind, Index: index}
	}
	return parts
}

// Mark adds parts to the marked set, or takes them out.
func (d *Doc) Mark(marked bool, parts ...model.Part) {
	for _, part := range parts {
		if marked {
			d.marked[part] = true
		} else {
			delete(d.marked, part)
		}
	}
}

// Unmark empties the marked set.
func (d *Doc) Unmark() { clear(d.marked) }

// IsMarked reports whether a part is in the marked set.
func (d *Doc) IsMarked(part model.Part) bool { return d.marked[part] }

// MarkedOf returns the indices of the marked parts of one kind, in order.
func (d *Doc) MarkedOf(kind model.Kind) []int {
	var indices []int
	for part := range d.marked {
		if part.Kind == kind {
			indices = append(indices, part.Index)
		}
	}
	slices.Sort(indices)
	return indices
}

// Marked returns the marked edges in order.
func (d *Doc) Marked() []int { return d.MarkedOf(model.EdgeKind) }

// Chosen returns the edges that an edit applies to: the marked ones, else the selected one, if any.
func (d *Doc) Chosen() []int {
	if marked := d.Marked(); marked != nil || len(d.net.Edges) == 0 {
		return marked
	}
	return []int{d.Selected}
}
