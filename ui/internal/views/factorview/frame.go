package factorview

import (
	"slices"

	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/narrate"
)

// mostEntries is more of the memo than any screen shows.
const mostEntries = 64

// A frame is all that is drawn of one step.
type frame struct {
	net  *model.Network
	step solver.Step
	// choices are the rules that apply, on a network small enough for the quiz.
	choices []solver.Choice
	tree    []line
	// current is the line of the minor at hand.
	current int
	// shapes holds the minors of the family, by path.
	shapes map[string]narrate.Shape
	memo   []solver.Minor
}

// A line of the tree is a minor, with its parent's line and whether it is the last of its siblings.
type line struct {
	solver.Minor
	parent int
	last   bool
}

func newFrame(net *model.Network, step solver.Step, tree, memo []solver.Minor) *frame {
	f := &frame{net: net, step: step, shapes: map[string]narrate.Shape{}, memo: memo}
	var path []int
	for i, m := range tree {
		if m.Depth < len(path) {
			f.tree[path[m.Depth]].last = false
		}
		path = append(path[:m.Depth], i)
		f.tree = append(f.tree, line{m, path[max(m.Depth-1, 0)], true})
		if m.Path == step.Path {
			f.current = i
		}
	}
	head, children := f.family()
	for _, m := range append(children, head) {
		f.shapes[m.Path] = narrate.Narrator{Net: net}.Shape(m)
	}
	return f
}

// family returns the minor at hand with its children. One that turns out to have
// none is shown among its siblings, where its value goes into their parent's formula.
func (f *frame) family() (head solver.Minor, children []solver.Minor) {
	at := f.current
	if f.step.Rule != "" && len(f.step.Children) == 0 {
		at = f.tree[at].parent
	}
	for _, l := range f.tree[at+1:] {
		if l.parent == at {
			children = append(children, l.Minor)
		}
	}
	return f.tree[at].Minor, children
}

// shape returns the shape of a minor of the family.
func (f *frame) shape(m solver.Minor) narrate.Shape { return f.shapes[m.Path] }

// withoutValue returns the frame as it is before the value of the minor at hand
// is shown. The memo and its counters would give it away, so they stay as they were.
func (f frame) withoutValue(before *frame) *frame {
	f.step.Known = false
	f.step.Work, f.step.Held, f.step.SCEM, f.memo = before.step.Work, before.step.Held, before.step.SCEM, before.memo
	f.tree = slices.Clone(f.tree)
	f.tree[f.current].Known = false
	return &f
}

// withoutRule returns the frame as it is before the minor at hand has been looked at.
func (f frame) withoutRule(before *frame) *frame {
	bare := f.withoutValue(before)
	gone := len(f.step.Children) // They follow it in the tree, and every later line has an earlier parent.
	bare.tree = slices.Delete(bare.tree, f.current+1, f.current+1+gone)
	bare.step.Rule, bare.step.Edges, bare.step.Children, bare.step.Last = "", nil, nil, false
	bare.tree[f.current].Minor = bare.step.Minor
	return bare
}
