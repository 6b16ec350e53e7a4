package model

import (
	"cmp"
	"errors"
	"fmt"
	"math"
)

// Validate returns an error that names the first broken invariant, or nil.
// A network with no nodes is valid.
func (n *Network) Validate() error {
	if n == nil {
		return errors.New("no network was given")
	}
	ids := make(map[string]bool, len(n.Nodes))
	for i, node := range n.Nodes {
		switch {
		case node.ID == "":
			return fmt.Errorf("node %d has no id: give every node one", i+1)
		case ids[node.ID]:
			return fmt.Errorf("two nodes have the id %q: ids must differ, though labels may repeat", node.ID)
		case !isAmount(node.Cost):
			return fmt.Errorf("node %q has cost %v: a cost is a number from 0 to 1e300", node.ID, node.Cost)
		case !isAmount(math.Abs(node.X)) || !isAmount(math.Abs(node.Y)):
			return fmt.Errorf("node %q is at (%v, %v): a position is two finite numbers", node.ID, node.X, node.Y)
		case !node.down.valid():
			return fmt.Errorf("node %q has p = %v: a probability lies between 0 and 1", node.ID, node.P())
		case !node.MinReliability.valid():
			return fmt.Errorf("node %q has the target %v: a probability lies between 0 and 1", node.ID, node.MinReliability)
		case !isAmount(node.Customers):
			return fmt.Errorf("node %q has %v customers: give a number from 0 to 1e300", node.ID, node.Customers)
		case !isAmount(node.MTTR):
			return badMTTR(fmt.Sprintf("node %q", node.ID), node.MTTR)
		}
		ids[node.ID] = true
	}
	for i, e := range n.Edges {
		switch {
		case !n.hasNode(e.Source) || !n.hasNode(e.Target):
			return fmt.Errorf("edge %s joins nodes %d and %d: a node's index lies between 0 and %d", EdgeID(i), e.Source, e.Target, len(n.Nodes)-1)
		case !e.P.valid():
			return fmt.Errorf("edge %s has p = %v: a probability lies between 0 and 1", EdgeID(i), e.P)
		case !isAmount(e.Cost):
			return fmt.Errorf("edge %s has cost %v: a cost is a number from 0 to 1e300", EdgeID(i), e.Cost)
		case !isAmount(e.Length):
			return fmt.Errorf("edge %s has length %v: a length is a number from 0 to 1e300", EdgeID(i), e.Length)
		case !isAmount(e.MTTR):
			return badMTTR("edge "+EdgeID(i), e.MTTR)
		case !e.Route.valid():
			return fmt.Errorf("edge %s has a bad route: a route has two points or more, each of two finite numbers", EdgeID(i))
		}
	}
	for _, t := range n.Terminals {
		if !n.hasNode(t) {
			return fmt.Errorf("terminal %d is no node: a node's index lies between 0 and %d", t, len(n.Nodes)-1)
		}
	}
	if !isAmount(n.MTTR) {
		return badMTTR("the network", n.MTTR)
	}
	if err := n.validateGroups(); err != nil {
		return err
	}
	return cmp.Or(n.Measure.validate(), n.Requirement.validate())
}

func (n *Network) validateGroups() error {
	names := make(map[string]bool, len(n.Groups))
	for i, g := range n.Groups {
		switch {
		case g.Name == "":
			return fmt.Errorf("group %d has no name: give every group one", i+1)
		case names[g.Name]:
			return fmt.Errorf("two groups are named %q: names must differ", g.Name)
		case !g.P.valid():
			return fmt.Errorf("group %q has p = %v: a probability lies between 0 and 1", g.Name, g.P)
		case !isAmount(g.MTTR):
			return badMTTR(fmt.Sprintf("group %q", g.Name), g.MTTR)
		}
		names[g.Name] = true
		for _, e := range g.Edges {
			if e < 0 || e >= len(n.Edges) {
				return fmt.Errorf("group %q holds edge %d: an edge's index lies between 0 and %d", g.Name, e, len(n.Edges)-1)
			}
		}
		for _, v := range g.Nodes {
			if !n.hasNode(v) {
				return fmt.Errorf("group %q holds node %d: a node's index lies between 0 and %d", g.Name, v, len(n.Nodes)-1)
			}
		}
	}
	return nil
}

func badMTTR(part string, hours float64) error {
	return fmt.Errorf("%s has the repair time %v: give hours from 0 to 1e300", part, hours)
}

func (n *Network) hasNode(i int) bool { return i >= 0 && i < len(n.Nodes) }

// isAmount leaves room to add up every cost of a network without overflow.
func isAmount(x float64) bool { return x >= 0 && x <= 1e300 }
