package model

import (
	"fmt"
	"slices"
)

// A Measure says what a failure costs: it gives each state of the parts a loss between 0 and 1.
// The unreliability Q of a design is the mean loss, and its reliability R is 1 − Q.
//
// The zero value stands for MeasureTerminals, where nobody has chosen a measure.
type Measure string

// The measures. Each value is the word that a file and the commands' --measure have for it.
const (
	// MeasureTerminals loses all unless every terminal is up and all are connected.
	MeasureTerminals Measure = "terminals"
	// MeasureSites loses the share of all customers whose site is down or reaches no core node.
	MeasureSites Measure = "sites"
	// MeasureAuto stands for MeasureSites while the network has a core, and else for
	// MeasureTerminals. It is nobody's choice, so a file does not keep it.
	MeasureAuto Measure = "auto"
)

// Measured returns the measure that the network's figures follow: never MeasureAuto, nor the zero value.
func (n *Network) Measured() Measure {
	isCore := func(node Node) bool { return node.Core && node.Present() }
	switch {
	case n.Measure == MeasureAuto && slices.ContainsFunc(n.Nodes, isCore):
		return MeasureSites
	case n.Measure == MeasureAuto, n.Measure == "":
		return MeasureTerminals
	}
	return n.Measure
}

func (m Measure) validate() error {
	switch m {
	case "", MeasureTerminals, MeasureSites, MeasureAuto:
		return nil
	}
	return fmt.Errorf("the network has the measure %q: use MeasureTerminals or MeasureSites", m)
}
