package narrate

import (
	"fmt"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
)

// An Equation is one line of working: p6 = p1·p4 = 0.9 × 0.9 = 0.81.
type Equation struct {
	Name, Symbols string
	// Numbers has a question mark for a value that is not known yet, and Value is then empty.
	Numbers, Value string
}

// Sides returns the sides of the equation, without those that only repeat the one before.
func (e Equation) Sides() []string {
	sides := []string{e.Name}
	for _, side := range []string{e.Symbols, e.Numbers, e.Value} {
		if last := sides[len(sides)-1]; side != "" && side != "?" && side != last && bracketed(side) != last {
			sides = append(sides, side)
		}
	}
	return sides
}

func (e Equation) String() string { return strings.Join(e.Sides(), " = ") }

// Working returns the arithmetic of a step: that of a reduction as it is made, and the minor's formula.
func (n Narrator) Working(step solver.Step) []Equation {
	var lines []Equation
	if !step.Known {
		lines = n.Reduction(step)
	}
	if len(step.Children) > 0 {
		lines = append(lines, n.Formula(step.Minor, step.Children))
	}
	return lines
}

// P and Q return the symbols for the chances of the edge with this id: p3 and q3 for e3.
func P(id string) string { return "p" + id[1:] }

// Q is the counterpart of [P].
func Q(id string) string { return "q" + id[1:] }

// Reduction returns the equations for the edge that a series or parallel step makes.
// That for a series at a terminal is preceded by the one for its weight w. Other steps have none.
func (n Narrator) Reduction(step solver.Step) []Equation {
	if step.Rule != solver.RuleSeries && step.Rule != solver.RuleParallel {
		return nil
	}
	a, b, x, y := n.EdgeID(step.Minor, step.Edges[0]), n.EdgeID(step.Minor, step.Edges[1]), step.P[0], step.P[1]
	either := Equation{Symbols: fmt.Sprintf("1 − %s·%s", Q(a), Q(b)), Numbers: fmt.Sprintf("1 − %s × %s", Complement(x), Complement(y))}
	made := Equation{P(n.NewEdgeID(step.Minor)), P(a) + "·" + P(b), product(Value(x), Value(y)), Value(step.P[2])}
	switch {
	case step.Rule == solver.RuleParallel:
		made.Symbols, made.Numbers = either.Symbols, either.Numbers
	case n.ThroughTerminal(step.Minor):
		either.Name, either.Value = "w", Value(Weight(step.Minor))
		made.Symbols, made.Numbers = made.Symbols+" / w", made.Numbers+" / "+bracketed(either.Value)
		return []Equation{either, made}
	}
	for _, part := range step.Risks {
		made.Symbols += "·p(" + n.PartName(part) + ")"
		made.Numbers += " × " + bracketed(Value(n.PartP(part)))
	}
	return []Equation{made}
}

// ThroughTerminal reports whether m is reduced by the series rule for a terminal.
func (n Narrator) ThroughTerminal(m solver.Minor) bool {
	if m.Rule != solver.RuleSeries {
		return false
	}
	shape := n.Shape(m)
	return shape.Nodes[shape.Middle(m.Edges)].Terminal
}

// Weight returns w = 1 − q·q′ for the two edges of a reduction.
func Weight(m solver.Minor) model.Probability { return model.Fails(m.P[0].Q() * m.P[1].Q()) }

// Formula returns a minor's R in terms of its children's, of which it must have one or two.
func (n Narrator) Formula(m solver.Minor, children []solver.Minor) Equation {
	var symbols, numbers []string
	for i, child := range children {
		call, value := "R("+n.Name(child)+")", "?"
		if child.Known {
			value = Value(child.R)
		}
		switch {
		case len(children) == 2:
			id := "e" // A node or a group has plain p and q.
			if m.Rule != solver.RuleRisk {
				id = n.EdgeID(m, m.Edges[0])
			}
			call = [2]string{Q(id), P(id)}[i] + "·" + call
			value = product([2]string{Complement(m.P[0]), Value(m.P[0])}[i], value)
		case n.ThroughTerminal(m):
			call, value = "w·"+call, product(text.Reliability(child.Weight, Weight(m).Q()), value)
		}
		symbols, numbers = append(symbols, call), append(numbers, value)
	}
	formula := Equation{Name: "R(" + n.Name(m) + ")", Symbols: strings.Join(symbols, " + "), Numbers: strings.Join(numbers, " + ")}
	if m.Known {
		formula.Value = Value(m.R)
	}
	return formula
}

func product(a, b string) string { return bracketed(a) + " × " + bracketed(b) }

// bracketed keeps a value such as 1 − 1e-12 together in a product.
func bracketed(value string) string {
	if strings.Contains(value, " ") {
		return "(" + value + ")"
	}
	return value
}
