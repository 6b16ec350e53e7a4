// Package narrate puts the steps of a factoring into words, the same for the
// Factor view and the factor command.
package narrate

import (
	"fmt"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
)

// vectorDigits is the most digits of a source vector that a sentence holds.
const vectorDigits = 24

// Digits explains a source vector.
const Digits = "0 absent, 1 present, 2 deleted, 3 contracted"

// Value writes a probability.
func Value(p model.Probability) string { return text.Reliability(p.P(), p.Q()) }

// Returning reports whether the step is the one at which a minor's value comes back from its children.
func Returning(step solver.Step) bool { return step.Known && len(step.Children) > 0 }

// Branch says how a child is made from its parent, as in "G − e1" and "G / e1".
func Branch(parent, child solver.Minor) string {
	e := parent.Edges[len(parent.Edges)-1]
	switch {
	case parent.Rule == solver.RuleSeries || parent.Rule == solver.RuleParallel:
		return "G′"
	case child.Source[e] == '2':
		return "G − " + model.EdgeID(e)
	}
	return "G / " + model.EdgeID(e)
}

// Formula returns a minor's formula in symbols, and again with the numbers that
// are known so far. The minor must have children.
func Formula(m solver.Minor, children []solver.Minor) (symbols, numbers string) {
	var inSymbols, inNumbers []string
	for i, child := range children {
		call := "R(" + Branch(m, child) + ")"
		value := "?"
		if child.Known {
			value = bracketed(Value(child.R))
		}
		switch {
		case len(children) == 2:
			call = [2]string{"q·", "p·"}[i] + call
			value = bracketed([2]string{text.Figure(child.Weight, 6), Value(m.P[0])}[i]) + " × " + value
		case child.Weight != 1:
			call = "(1 − q·q′)·" + call
			value = bracketed(text.Reliability(child.Weight, m.P[0].Q()*m.P[1].Q())) + " × " + value
		}
		inSymbols, inNumbers = append(inSymbols, call), append(inNumbers, value)
	}
	numbers = strings.Join(inNumbers, " + ")
	if m.Known && numbers != bracketed(Value(m.R)) {
		numbers += " = " + Value(m.R)
	}
	return "R = " + strings.Join(inSymbols, " + "), numbers
}

// bracketed keeps a value such as 1 − 1e-12 together in a product.
func bracketed(value string) string {
	if strings.Contains(value, " ") {
		return "(" + value + ")"
	}
	return value
}

// Bounds writes what is known of the root's R.
func Bounds(step solver.Step) string {
	return Value(step.Lower) + " ≤ R ≤ " + Value(step.Upper)
}

// Sentence says what happens at a step, and why.
func Sentence(net *model.Network, step solver.Step) string {
	if step.Known && step.Rule != solver.RuleLookUp && step.Uses > 0 {
		return fmt.Sprintf("%s The memo stores it for %s.", ruleSentence(net, step), text.Plural(step.Uses, "look-up"))
	}
	return ruleSentence(net, step)
}

func ruleSentence(net *model.Network, step solver.Step) string {
	if Returning(step) {
		known := "Both children are known"
		if len(step.Children) == 1 {
			known = "The only child is known"
		}
		if step.Depth == 0 {
			return fmt.Sprintf("%s, so the formula gives the design's reliability: R = %s.", known, Value(step.R))
		}
		return fmt.Sprintf("%s, so the formula gives R = %s, which goes back up to the parent.", known, Value(step.R))
	}
	shape := ShapeOf(net, step.Source)
	switch step.Rule {
	case solver.RuleDisconnected:
		lonely, other := shape.Apart()
		return fmt.Sprintf("Disconnected: no path joins %s to %s, even if every edge works, so R = 0.", shape.NodeName(lonely), shape.NodeName(other))
	case solver.RuleBase:
		return baseSentence(shape, step.Minor)
	case solver.RuleLookUp:
		return lookUpSentence(step.Minor)
	case solver.RuleSeries, solver.RuleParallel:
		return reductionSentence(shape, step.Minor)
	}
	pivot := shape.EdgeName(step.Edges[0])
	switch {
	case step.Rule == solver.RuleBridge:
		return fmt.Sprintf("Bridge: %s is the only way across, so deleting it gives 0 and only contracting it counts.", pivot)
	case step.Rule == solver.RuleLoop && len(step.Children) == 2:
		return fmt.Sprintf("Loop: %s joins nothing new, so both children are the same network.", pivot)
	case step.Rule == solver.RuleLoop:
		return fmt.Sprintf("Loop: %s joins nothing new, whether it works or not, so it is deleted.", pivot)
	}
	return fmt.Sprintf("Split: either %s fails (q = %s) and is deleted, or it works (p = %s) and its ends merge.",
		pivot, text.Figure(step.P[0].Q(), 6), Value(step.P[0]))
}

func baseSentence(shape Shape, m solver.Minor) string {
	if len(m.Edges) == 1 {
		return fmt.Sprintf("Base case: only %s is left, and it must work, so R = p = %s.", shape.EdgeName(m.Edges[0]), Value(m.R))
	}
	for v, node := range shape.Nodes {
		if node.Terminal {
			return fmt.Sprintf("Base case: all that must be joined is one node, %s, so R = 1.", shape.NodeName(v))
		}
	}
	return "Base case: there is nothing to join, so R = 1."
}

func reductionSentence(shape Shape, m solver.Minor) string {
	kept, gone := model.EdgeID(m.Edges[0]), model.EdgeID(m.Edges[1])
	if m.Rule == solver.RuleParallel {
		return fmt.Sprintf("Parallel: %s and %s fail only together, so %s stands for both with p = 1 − %s × %s = %s.",
			shape.EdgeName(m.Edges[0]), gone, kept, text.Figure(m.P[0].Q(), 4), text.Figure(m.P[1].Q(), 4), Value(m.P[2]))
	}
	a, b := shape.edge(m.Edges[0]), shape.edge(m.Edges[1])
	middle := a.V
	if a.U == b.U || a.U == b.V {
		middle = a.U
	}
	if shape.Nodes[middle].Terminal {
		return fmt.Sprintf("Series: %s needs %s or %s; given that one works, both do with p = %s, and %s stands for the two.",
			shape.NodeName(middle), kept, gone, Value(m.P[2]), kept)
	}
	return fmt.Sprintf("Series: a path through %s needs both %s and %s, so %s stands for the two with p = %s × %s = %s.",
		shape.NodeName(middle), kept, gone, kept, bracketed(Value(m.P[0])), bracketed(Value(m.P[1])), Value(m.P[2]))
}

// Twin returns the source vector under which CEM's memo holds a minor: its 2 becomes a 0.
func Twin(source string) string { return strings.ReplaceAll(source, "2", "0") }

func lookUpSentence(m solver.Minor) string {
	same := fmt.Sprintf("Look-up: %s is 02-isomorphic to %s", Vector(m.Source, vectorDigits), Vector(Twin(m.Source), vectorDigits))
	switch {
	case m.R.P() == 0:
		return same + ", which is not in the memo; only zeros are left out, so R = 0."
	case m.Uses == 0:
		return fmt.Sprintf("%s, so the memo gives R = %s, and frees the entry after this last use.", same, Value(m.R))
	}
	return fmt.Sprintf("%s, so the memo gives R = %s, and keeps it for %s.", same, Value(m.R), text.Plural(m.Uses, "more look-up"))
}

// Savings compares the work of CEM so far with that of SCEM.
func Savings(step solver.Step) string {
	return fmt.Sprintf("CEM has met %s (RELNET), SCEM %s: %s. MEMNET %s, MAX-M %s.",
		text.Plural(step.Work.Relnet, "network"), text.Count(step.SCEM), saved(step.SCEM-step.Work.Relnet),
		text.Count(step.Work.Memnet), text.Count(step.Work.MaxM))
}

func saved(networks int64) string {
	if networks < 0 {
		return text.Count(-networks) + " more, on loops"
	}
	return text.Count(networks) + " saved"
}
