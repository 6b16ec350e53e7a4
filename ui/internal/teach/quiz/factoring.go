package quiz

import (
	"fmt"

	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/narrate"
)

// AtStep returns the values that a learner works out at a step of a factoring, once its rule is known.
func AtStep(n narrate.Narrator, step solver.Step) []Question {
	name := n.Name(step.Minor)
	switch {
	case narrate.Returning(step) && len(step.Children) == 2:
		return []Question{afterSplit(n, step)}
	case narrate.Returning(step) && n.ThroughTerminal(step.Minor):
		child, w := step.Children[0], narrate.Weight(step.Minor)
		return []Question{Probability(
			fmt.Sprintf("%s became %s with w = %s, and R(%s) = %s. What is R(%s)?", name, n.Name(child), narrate.Value(w), n.Name(child), narrate.Value(child.R), name),
			step.R, "The terminal that went must keep an edge (w), and the rest must work: multiply the two.", n.Formula(step.Minor, step.Children).String(),
			Mistake{child.R.P(), "That leaves out w. The terminal that went may still be cut off, so multiply by w."})}
	case narrate.Returning(step):
		return nil // The value is only passed up.
	case step.Rule == solver.RuleBase:
		return []Question{Probability("This is a base case. What is R("+name+")?", step.R,
			"If the terminals are one node, nothing can part them. If one edge joins them, it must work.", n.Sentence(step))}
	case step.Rule == solver.RuleLookUp:
		return []Question{Probability("CEM looks "+name+" up. Write 0 for its 2, and find that in the memo. What is R?", step.R,
			"The memo lists each vector with its R. One that is not there has R = 0.", n.Sentence(step))}
	case step.Rule == solver.RuleSeries || step.Rule == solver.RuleParallel:
		return ofReduction(n, step)
	}
	return nil
}

func afterSplit(n narrate.Narrator, step solver.Step) Question {
	failed, worked := step.Children[0], step.Children[1]
	p, q, rFailed, rWorked := step.P[0].P(), step.P[0].Q(), failed.R.P(), worked.R.P()
	ask := fmt.Sprintf("If %s, R(%s) = %s. If it works, which has p = %s, R(%s) = %s. What is R(%s)?", n.Outcome(step.Minor, failed),
		n.Name(failed), narrate.Value(failed.R), narrate.Value(step.P[0]), n.Name(worked), narrate.Value(worked.R), n.Name(step.Minor))
	const weigh = "Weigh each case by its chance: q = 1 − p if the pivot fails, p if it works."
	return Probability(ask, step.R, weigh+" Then add the two.", n.Formula(step.Minor, step.Children).String(),
		Mistake{p*rFailed + q*rWorked, "You swapped p and q: q goes with the case where the pivot fails."},
		Mistake{rWorked, "That is R if the pivot is sure to work. " + weigh},
		Mistake{p * rWorked, "That is only the case where the pivot works. Add the case where it fails, times q."},
		Mistake{q * rFailed, "That is only the case where the pivot fails. Add the case where it works, times p."},
		Mistake{rFailed + rWorked, "That adds the two as they are. " + weigh},
		Mistake{(rFailed + rWorked) / 2, "That is the plain mean, but the cases are not equally likely. " + weigh},
		Mistake{rFailed * rWorked, "The two cases exclude each other, so they add. " + weigh})
}

func ofReduction(n narrate.Narrator, step solver.Step) []Question {
	shape, working, made := n.Shape(step.Minor), n.Reduction(step), n.NewEdgeID(step.Minor)
	x, y := step.P[0], step.P[1]
	pair := fmt.Sprintf("%s (p = %s) and %s (p = %s)", shape.Edge(step.Edges[0]).ID, narrate.Value(x), shape.Edge(step.Edges[1]).ID, narrate.Value(y))
	both, neither := x.P()*y.P(), x.Q()*y.Q()
	atLeastOne := func(ask string, want model.Probability) Question {
		return Probability(ask, want, "One of the two is enough. Find the chance that both fail, with q = 1 − p, and take it from 1.", working[0].String(),
			Mistake{both, "That is the chance that both work, but one of them is enough."},
			Mistake{x.P() + y.P(), "Adding counts twice the case where both work. Take the chance that both fail from 1."},
			Mistake{neither, "That is the chance that both fail. Take it from 1."},
			Mistake{1 - both, "That multiplies the p's. It is the q's, 1 − p, that are multiplied and taken from 1."},
			Mistake{x.P()*y.Q() + x.Q()*y.P(), "That is the chance that exactly one works. Both working will do too."})
	}
	if step.Rule == solver.RuleParallel {
		return []Question{atLeastOne(pair+" become one edge, "+made+". What is its p?", step.P[2])}
	}
	middle := shape.NodeName(shape.Middle(step.Edges))
	if n.ThroughTerminal(step.Minor) {
		w := narrate.Weight(step.Minor)
		return []Question{
			atLeastOne("The terminal "+middle+" has only "+pair+". What is w, the chance that it keeps at least one?", w),
			Probability(fmt.Sprintf("With w = %s, %s become %s. What is its p?", narrate.Value(w), pair, made), step.P[2],
				"It is the chance that both work, given that at least one does: divide by w.", working[1].String(),
				Mistake{both, "That is the rule for a node that is not a terminal. Here we already know that one of the two works, so divide by w."},
				Mistake{both * w.P(), "You multiplied by w. The new edge's p is divided by it; R is multiplied by it later."},
				Mistake{w.P(), "That is w again. The new edge works if both edges do, given that one does."}),
		}
	}
	for _, part := range step.Risks {
		pair += fmt.Sprintf(", with %s (p = %s),", n.PartName(part), narrate.Value(n.PartP(part)))
	}
	return []Question{Probability(pair+" become one edge, "+made+". What is its p?", step.P[2],
		"A way through node "+middle+" needs every part of it, so their chances multiply.", working[0].String(),
		Mistake{1 - neither, "That is the rule for parallel edges. In series both must work."},
		Mistake{both, "That leaves out the node between them, which can fail too."},
		Mistake{both / (1 - neither), "That is the rule for a terminal in the middle, and node " + middle + " is not a terminal."},
		Mistake{min(x.P(), y.P()), "The pair is weaker than its weaker edge, since either can fail. Multiply."},
		Mistake{x.P() + y.P(), "Chances add for cases that exclude each other. For both to work, multiply."})}
}

// Places returns the choices that use a rule. The rule applies to a minor if there is one.
func Places(choices []solver.Choice, rule solver.Rule) []solver.Choice {
	var places []solver.Choice
	for _, c := range choices {
		if c.Rule == rule {
			places = append(places, c)
		}
	}
	return places
}

// WhyNot says why a rule applies nowhere in a minor, which has the given choices.
func WhyNot(shape narrate.Shape, choices []solver.Choice, rule solver.Rule) string {
	const riskFirst = "Split on the node or group first."
	apart := len(Places(choices, solver.RuleDisconnected)) > 0
	switch {
	case rule == solver.RuleDisconnected:
		return "The terminals are still joined, if the edges that are left all work."
	case apart && (rule == solver.RuleBase || rule == solver.RuleBridge):
		return "That rule is for terminals that can still be joined. Can they?"
	case rule == solver.RuleBase && len(shape.Risks) > 0:
		return "A base case is one terminal node, or one edge, with no node or group left that could spoil it."
	case rule == solver.RuleBase:
		return "A base case has just one edge left, or all terminals merged into one node."
	case rule == solver.RuleRisk:
		return "No node or group is left that can fail."
	case len(shape.Edges) == 0:
		return "That rule needs an edge, and none is left."
	case rule == solver.RuleLoop:
		return "A loop joins a node to itself, and no edge here does."
	case rule == solver.RuleDeadEnd:
		return "A dead end is the only edge of a node that is not a terminal. There is no such node."
	case rule == solver.RuleSeries:
		return whyNoSeries(shape)
	case rule == solver.RuleSplit:
		return "A node or a group can still take down each of these edges. " + riskFirst
	case rule == solver.RuleBridge && len(shape.Risks) > 0:
		return "The terminals must be apart without a bridge, and no node or group may be left that can take it down."
	case rule == solver.RuleBridge:
		return "Whichever one edge fails, the terminals are still joined."
	}
	for i, a := range shape.Edges {
		for _, b := range shape.Edges[:i] {
			if a.U != a.V && (a.U == b.U && a.V == b.V || a.U == b.V && a.V == b.U) {
				return b.ID + " and " + a.ID + " are not under the same risks. " + riskFirst
			}
		}
	}
	return "Parallel edges join the same two nodes, and no two edges here do."
}

// whyNoSeries explains the first node that has two edges and still allows no series rule.
func whyNoSeries(shape narrate.Shape) string {
	for v := range shape.Nodes {
		at := shape.At(v)
		if len(at) != 2 || at[0].U == at[0].V || at[1].U == at[1].V {
			continue
		}
		left, right := at[0].OtherEnd(v), at[1].OtherEnd(v)
		if shape.Nodes[left].Terminal {
			left, right = right, left
		}
		switch name := shape.NodeName(v); {
		case left == right:
			return fmt.Sprintf("Node %s has two edges, but both go to %s. In series they lead to two different nodes.", name, shape.NodeName(left))
		case !shape.Nodes[left].Terminal:
			return fmt.Sprintf("Node %s has two edges, but it is a terminal. It can go only if both its neighbours are terminals, and %s is not.", name, shape.NodeName(left))
		default:
			return fmt.Sprintf("The terminal %s has two edges, but a node or a group can still take one down. Split on that first.", name)
		}
	}
	return "Series needs a node with exactly two edges, and there is none."
}
