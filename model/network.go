// Package model holds netrel's plain data: a [Network] of nodes and undirected
// edges, a [Design] that says which edges are on, and a [Requirement] that a
// design should meet. Package [netrel/solver] computes with them.
//
// A [Part] is anything that can fail: an edge, a node, or a [Group] of them that
// share a risk, such as a duct. Parts fail independently. A node never fails until
// [Node.WithP] gives it a p, and a node or a group that is Off counts as failed.
//
// The network's [Measure] says what the reliability of a design is. Unless one is set, it is the
// probability that every terminal is up and that the edges that are on and up connect them.
//
// A site is a node seen by itself: its availability is the probability that it is up and reaches
// a [Node.Core] node that is up. Each part's [Network.RepairTime] turns such chances into outages a year.
//
// Parts refer to each other by index, and [Network.Validate] checks those indices. A method that
// is given an index or a [Part] panics, as a slice does, if the network has no such part.
//
// Structs here may gain fields, so write their literals with field names.
package model

import "slices"

// A Network is a set of nodes and edges together with its current design.
// Nodes, edges and groups are referred to by their index.
type Network struct {
	Name        string
	Description string
	Nodes       []Node
	Edges       []Edge
	Groups      []Group
	// Terminals are the nodes that must be connected. Empty means all nodes.
	Terminals []int
	// Geographic says that X and Y of the nodes are longitude and latitude in degrees.
	Geographic  bool
	Requirement Requirement
	// MTTR is the repair time, in hours, of the parts that have none of their own. 0 means 12.
	MTTR float64
	// Measure says what the reliability of a design is about.
	Measure Measure
}

// A Node that fails takes its edges down. It never fails unless it was given a p by [Node.WithP].
type Node struct {
	// ID tells nodes apart. Label is for people, and may repeat or be empty.
	ID, Label string
	// X grows to the right and Y upwards. They count only if Placed.
	X, Y   float64
	Placed bool
	// Drawn says that X and Y only record where a node that is not Placed was last drawn. No length is taken from them.
	Drawn bool
	// A Candidate node and its edges are no part of the network until it is
	// Chosen. Then its Cost adds to the cost of every design.
	Candidate, Chosen bool
	Cost              float64
	// Off takes the node out of service, as if it had failed.
	Off bool
	// MTTR is the mean time to repair in hours, and 0 where it is not known.
	MTTR float64
	// Core marks the nodes of which a site must reach one.
	Core bool
	// Customers counts only if HasCustomers; see [Node.Weight].
	Customers    float64
	HasCustomers bool
	// MinReliability is the site's own target. The zero value sets none.
	MinReliability Probability

	// down is the chance that the node fails, so that the zero value never does.
	down Probability
}

// P returns the chance that the node works.
func (n Node) P() Probability { return n.down.opposite() }

// WithP returns a copy of the node that works with probability p.
func (n Node) WithP(p Probability) Node {
	n.down = p.opposite()
	return n
}

// Weight returns the node's share in a mean over sites: its customers, or 1 if it has no such figure.
func (n Node) Weight() float64 {
	if n.HasCustomers {
		return n.Customers
	}
	return 1
}

// An Edge joins two nodes, or one node to itself. Edges may be parallel.
type Edge struct {
	Source, Target int
	P              Probability
	Cost           float64
	// Length is in km, and 0 where it is not known.
	Length float64
	// Off leaves the edge out of the current design.
	Off bool
	// A Fixed edge is already built: every search keeps it, and it costs a design nothing.
	Fixed bool
	// MTTR is the mean time to repair in hours, and 0 where it is not known.
	MTTR float64
	// Assumed says which of the values above were made up, not given. It changes no figure.
	Assumed Assumption
	// Route is the edge's course on the map, if that is known.
	Route Route
}

// An Assumption is a set of an edge's values that were made up.
type Assumption uint8

// The values that may be assumed.
const (
	AssumedP Assumption = 1 << iota
	AssumedCost
	AssumedLength
)

// A Group is a shared risk, such as a duct or a power feed. When it fails, all
// its edges and nodes are down. An edge or a node may be in many groups.
type Group struct {
	// Name tells groups apart.
	Name string
	P    Probability
	// MTTR is the mean time to repair in hours, and 0 where it is not known.
	MTTR float64
	// Off takes the group out of service, as if it had failed.
	Off bool
	// Edges and Nodes are its members, by index.
	Edges, Nodes []int
}

// Name returns the node's label, or its id if the label is empty or a placeholder such as "None".
func (n Node) Name() string {
	switch n.Label {
	case "", "None", "none", "NONE", "null", "Null", "NULL", "nil", "NaN", "nan", "N/A", "n/a", "#N/A", "?", "??", "???",
		"unknown", "Unknown", "UNKNOWN", "unnamed", "Unnamed", "undefined", "Untitled", "Untitled Placemark":
		return n.ID
	}
	return n.Label
}

// Present reports whether the node is part of the network: it is no candidate, or a chosen one.
func (n Node) Present() bool { return !n.Candidate || n.Chosen }

// Usable reports whether both ends of edge e are present. No design holds an edge that is not usable.
func (n *Network) Usable(e int) bool {
	return n.Nodes[n.Edges[e].Source].Present() && n.Nodes[n.Edges[e].Target].Present()
}

// Clone returns a copy that shares nothing with n.
func (n *Network) Clone() *Network {
	c := *n
	c.Nodes, c.Edges, c.Terminals = slices.Clone(n.Nodes), slices.Clone(n.Edges), slices.Clone(n.Terminals)
	c.Groups = slices.Clone(n.Groups)
	for i, g := range c.Groups {
		c.Groups[i].Edges, c.Groups[i].Nodes = slices.Clone(g.Edges), slices.Clone(g.Nodes)
	}
	return &c
}
