package model

import (
	"fmt"
	"strconv"
)

// A Goal is one of the forms of the design problem.
type Goal int

const (
	// NoGoal asks for nothing.
	NoGoal Goal = iota
	// Cheapest asks for the cheapest design that reaches MinReliability.
	Cheapest
	// MostReliable asks for the most reliable design within Budget.
	MostReliable
	// EverySite asks for the cheapest design in which every node outside the core
	// reaches the core with its own MinReliability, or else with that of the requirement.
	EverySite
)

// A Requirement says what a search should look for. The zero value asks for nothing.
type Requirement struct {
	Goal           Goal
	MinReliability Probability
	Budget         float64
}

// rounding is the relative error that a computed sum or product is allowed.
const rounding = 1e-12

// MetBy reports whether a design with this cost, reliability and unreliability
// meets the requirement. It allows for rounding: 0.9 × 0.8 meets 0.72, and
// 0.1 + 0.2 is within a budget of 0.3. For EverySite, the figures are those of one site.
//
// A least reliability whose Q has more than three digits may be a design's own R as printed, which has
// lost the last digits of Q. It may then be missed by 2⁻⁵², but by no more than 0.01% of Q.
func (r Requirement) MetBy(cost, reliability, unreliability float64) bool {
	switch r.Goal {
	case Cheapest, EverySite:
		p, q := r.MinReliability.P(), r.MinReliability.Q()
		margin, short := q, unreliability-q
		if p < q {
			margin, short = p, p-reliability
		}
		return short <= rounding*margin || short <= rounding*margin+min(0x1p-52, 1e-4*margin) && !isRound(margin)
	case MostReliable:
		return cost <= r.Budget*(1+rounding)
	}
	return true
}

// isRound reports whether x has at most three significant digits.
func isRound(x float64) bool {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 2, 64), 64)
	return rounded == x
}

func (r Requirement) validate() error {
	switch {
	case r.Goal < NoGoal || r.Goal > EverySite:
		return fmt.Errorf("the requirement has goal %d: use Cheapest, MostReliable or EverySite", r.Goal)
	case !r.MinReliability.valid():
		return fmt.Errorf("the required reliability is %v: a probability lies between 0 and 1", r.MinReliability)
	case !isAmount(r.Budget):
		return fmt.Errorf("the budget is %v: a budget is a number from 0 to 1e300", r.Budget)
	}
	return nil
}
