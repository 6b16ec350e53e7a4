package narrate

import (
	"fmt"
	"slices"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
)

// Sentence says what happens at a step, and why. The arithmetic is left to [Narrator.Working].
func (n Narrator) Sentence(step solver.Step) string {
	sentence := n.ruleSentence(step)
	switch {
	case step.SCEM == 0 || !step.Known || step.Rule == solver.RuleLookUp || step.R.P() == 0: // Not CEM, or nothing to store.
	case step.Uses > 0:
		sentence += " The memo stores it for " + text.Plural(step.Uses, "look-up") + "."
	default:
		sentence += " Nothing will look it up, so it is not stored."
	}
	return sentence
}

func (n Narrator) ruleSentence(step solver.Step) string {
	if Returning(step) {
		return n.returnSentence(step)
	}
	shape := n.Shape(step.Minor)
	switch step.Rule {
	case solver.RuleDisconnected:
		return n.disconnectedSentence(shape)
	case solver.RuleBase:
		return baseSentence(shape, step.Minor)
	case solver.RuleLookUp:
		return lookUpSentence(step.Minor)
	case solver.RuleRisk:
		return n.riskSentence(shape, step)
	case solver.RuleSeries:
		return n.seriesSentence(shape, step.Minor)
	case solver.RuleParallel:
		return fmt.Sprintf("Parallel: %s and %s join the same two nodes. They become one edge, %s, which fails only if both do.",
			shape.Edge(step.Edges[0]).ID, shape.Edge(step.Edges[1]).ID, n.NewEdgeID(step.Minor))
	}
	pivot := shape.EdgeName(step.Edges[0])
	switch {
	case step.Rule == solver.RuleDeadEnd:
		return fmt.Sprintf("Dead end: %s leads to no terminal, so no path needs it, and it is deleted.", pivot)
	case step.Rule == solver.RuleBridge:
		return fmt.Sprintf("Bridge: the terminals are apart without %s. So the case where it fails (%s) is worth 0, and only the one where it works (%s) counts.",
			pivot, n.Name(step.Children[0]), n.Name(step.Children[1]))
	case step.Rule == solver.RuleLoop && len(step.Children) == 2:
		return fmt.Sprintf("Loop: %s joins nothing new, so both children are the same network.", pivot)
	case step.Rule == solver.RuleLoop:
		return fmt.Sprintf("Loop: %s joins nothing new, whether it works or not, so it is deleted.", pivot)
	}
	return fmt.Sprintf("Split: either %s fails and is deleted (%s), or it works and its ends merge (%s).", pivot, n.Name(step.Children[0]), n.Name(step.Children[1]))
}

func (n Narrator) returnSentence(step solver.Step) string {
	known := n.Name(step.Children[0]) + " is known"
	if len(step.Children) == 2 {
		known = n.Name(step.Children[0]) + " and " + n.Name(step.Children[1]) + " are known"
	} else if step.Children[0].Weight == 1 {
		known += " and has the same R"
	}
	if step.Depth == 0 && step.SCEM > 0 { // CEM has a tree for each design.
		return fmt.Sprintf("Done: %s, so this design has R = %s.", known, Value(step.R))
	}
	if step.Depth == 0 {
		return fmt.Sprintf("Done: %s, so the whole network has R = %s.", known, Value(step.R))
	}
	return fmt.Sprintf("Back up: %s, so %s has R = %s.", known, n.Name(step.Minor), Value(step.R))
}

func (n Narrator) disconnectedSentence(shape Shape) string {
	if len(shape.Down) > 0 {
		return fmt.Sprintf("Disconnected: the terminal %s is down, so R = 0.", text.Clean(n.Net.Nodes[shape.Down[0]].Name()))
	}
	lonely, other := shape.Apart()
	return fmt.Sprintf("Disconnected: no path joins %s to %s, even if every edge works, so R = 0.", shape.NodeName(lonely), shape.NodeName(other))
}

func baseSentence(shape Shape, m solver.Minor) string {
	switch {
	case len(m.Edges) == 1:
		return fmt.Sprintf("Base case: only %s is left, and it must work, so R is its p, %s.", shape.EdgeName(m.Edges[0]), Value(m.R))
	case slices.ContainsFunc(shape.Nodes, func(node Node) bool { return node.Terminal }):
		return fmt.Sprintf("Base case: all that must be joined is one node, %s, so R = 1.", shape.Terminals(1))
	}
	return "Base case: there is nothing to join, so R = 1."
}

func (n Narrator) riskSentence(shape Shape, step solver.Step) string {
	part, lost := step.Risks[0], "no edge that is left"
	if len(step.Edges) > 0 {
		ids := make([]string, len(step.Edges))
		for i, e := range step.Edges {
			ids[i] = shape.Edge(e).ID
		}
		lost = text.List(ids, 4)
	}
	if len(n.Shape(step.Children[0]).Down) > 0 {
		lost = "a terminal"
	}
	return fmt.Sprintf("Split on a %s: either %s fails and takes down %s (%s), or it works and is a risk no more (%s).",
		part.Kind, n.PartName(part), lost, n.Name(step.Children[0]), n.Name(step.Children[1]))
}

func (n Narrator) seriesSentence(shape Shape, m solver.Minor) string {
	middle := shape.Middle(m.Edges)
	node, a, b, made := shape.NodeName(middle), shape.Edge(m.Edges[0]).ID, shape.Edge(m.Edges[1]).ID, n.NewEdgeID(m)
	if shape.Nodes[middle].Terminal {
		return fmt.Sprintf("Series at a terminal: node %s needs %s or %s, which has the chance w. Given that, the new edge %s works if both do.", node, a, b, made)
	}
	needs := "both " + a + " and " + b
	if slices.ContainsFunc(m.Risks, func(part model.Part) bool { return part.Kind == model.NodeKind }) {
		needs = a + ", " + b + " and the node itself"
	}
	return fmt.Sprintf("Series: node %s is not a terminal, only a way through, which needs %s. They become one edge, %s, and the node goes.", node, needs, made)
}
