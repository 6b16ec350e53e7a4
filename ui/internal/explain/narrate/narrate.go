// Package narrate puts the steps of a factoring into words and equations, the same
// for the Factor view, the course, the factor command and the keys of exercises.
//
// G is always the whole network. A split of G gives G1, in which the pivot has failed, and G2, in which
// it works; a split of G1 gives G11 and G12. A reduction adds a letter: G1 becomes G1a, and then G1b.
// An edge that replaces two others takes the next free number, and p3 and q3 belong to edge e3.
package narrate

import (
	"cmp"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
)

// Names tells a reader how minors and new edges are named.
const Names = "G is the whole network. A split gives G1, where the pivot fails, and G2, where it works; a reduction adds a letter. " +
	"An edge that replaces two takes the next free number."

// A Narrator tells the factoring of one network.
type Narrator struct {
	Net *model.Network
	// Notation names each minor by its source vector, as the paper does: G[211].
	Notation bool
}

// Value writes a probability.
func Value(p model.Probability) string { return text.Reliability(p.P(), p.Q()) }

// Complement writes 1 − p.
func Complement(p model.Probability) string { return text.Figure(p.Q(), 6) }

// Returning reports whether the step is the one at which a minor's value comes back from its children.
func Returning(step solver.Step) bool { return step.Known && len(step.Children) > 0 }

// Name names a minor. A very long name keeps its end.
func (n Narrator) Name(m solver.Minor) string {
	const longest = 10
	if n.Notation {
		return "G" + Vector(m.Source, vectorDigits)
	}
	var name strings.Builder
	for path := m.Path; path != ""; {
		if rest := strings.TrimLeft(path, "0"); len(rest) < len(path) {
			name.WriteString(letters(len(path) - len(rest)))
			path = rest
		} else {
			name.WriteByte(path[0])
			path = path[1:]
		}
	}
	if name.Len() > longest {
		return "G…" + name.String()[name.Len()-longest+1:]
	}
	return "G" + name.String()
}

// letters counts a, b, …, z, aa, ab, … from 1.
func letters(n int) string {
	if n == 0 {
		return ""
	}
	return letters((n-1)/26) + string(rune('a'+(n-1)%26))
}

// Outcome says what makes a child differ from its parent, as in "e1 fails" or "series".
func (n Narrator) Outcome(parent, child solver.Minor) string {
	if strings.HasSuffix(child.Path, "0") {
		return RuleName(parent.Rule)
	}
	verb := " works"
	if strings.HasSuffix(child.Path, "1") {
		verb = " fails"
	}
	if parent.Rule == solver.RuleRisk {
		return n.PartName(parent.Risks[0]) + verb
	}
	return n.EdgeID(parent, parent.Edges[0]) + verb
}

// RuleName is what a rule is called.
func RuleName(rule solver.Rule) string {
	return cmp.Or(map[solver.Rule]string{solver.RuleBase: "base case", solver.RuleDeadEnd: "dead end", solver.RuleRisk: "node or group"}[rule], string(rule))
}

// PartName names a node or a group, as in "node Oslo".
func (n Narrator) PartName(part model.Part) string {
	if part.Kind == model.NodeKind {
		return "node " + text.Clean(n.Net.Nodes[part.Index].Name())
	}
	return part.Kind.String() + " " + text.Clean(n.Net.PartID(part))
}

// PartP returns how likely a node or a group is to work, which is 0 if it is out of service.
func (n Narrator) PartP(part model.Part) model.Probability {
	if n.Net.Off(part) {
		return model.Works(0)
	}
	return n.Net.P(part)
}

// EdgeID returns what edge e of the network is called in a minor, where it may stand for several.
func (n Narrator) EdgeID(m solver.Minor, e int) string {
	id, made := model.EdgeID(e), len(n.Net.Edges)
	for _, r := range m.Reductions {
		if r.Rule == solver.RuleDeadEnd {
			continue
		}
		if r.Edge == e {
			id = model.EdgeID(made)
		}
		made++
	}
	return id
}

// NewEdgeID returns the name of the edge that a series or parallel reduction of m makes.
func (n Narrator) NewEdgeID(m solver.Minor) string {
	made := len(n.Net.Edges)
	for _, r := range m.Reductions {
		if r.Rule != solver.RuleDeadEnd {
			made++
		}
	}
	return model.EdgeID(made)
}

// Bounds writes what is known of the root's R.
func Bounds(step solver.Step) string { return Value(step.Lower) + " ≤ R ≤ " + Value(step.Upper) }
