package model

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Part is an edge, a node or a group of a network, by its index among those of its kind.
type Part struct {
	Kind  Kind
	Index int
}

// A Kind is one of the three kinds of [Part].
type Kind int

// The kinds of part.
const (
	EdgeKind Kind = iota
	NodeKind
	GroupKind
)

// String returns "edge", "node" or "group".
func (k Kind) String() string {
	switch k {
	case NodeKind:
		return "node"
	case GroupKind:
		return "group"
	}
	return "edge"
}

// defaultMTTR is the repair time, in hours, where neither a part nor its network has one.
const defaultMTTR = 12

// Parts returns the usable edges, then the nodes that are present, then the groups.
func (n *Network) Parts() []Part {
	parts := make([]Part, 0, len(n.Edges)+len(n.Nodes)+len(n.Groups))
	for e := range n.Edges {
		if n.Usable(e) {
			parts = append(parts, Part{EdgeKind, e})
		}
	}
	for v, node := range n.Nodes {
		if node.Present() {
			parts = append(parts, Part{NodeKind, v})
		}
	}
	for g := range n.Groups {
		parts = append(parts, Part{GroupKind, g})
	}
	return parts
}

// HasRisks reports whether a node or a group can fail, or is out of service.
func (n *Network) HasRisks() bool {
	return slices.ContainsFunc(n.Nodes, func(v Node) bool { return v.Off || v.P().Q() > 0 }) ||
		slices.ContainsFunc(n.Groups, func(g Group) bool { return g.Off || g.P.Q() > 0 })
}

// P returns the chance that a part works when it is in service.
func (n *Network) P(part Part) Probability {
	switch part.Kind {
	case NodeKind:
		return n.Nodes[part.Index].P()
	case GroupKind:
		return n.Groups[part.Index].P
	}
	return n.Edges[part.Index].P
}

// SetP gives a part a new chance of working, which then counts as given, not assumed.
func (n *Network) SetP(part Part, p Probability) {
	switch i := part.Index; part.Kind {
	case NodeKind:
		n.Nodes[i] = n.Nodes[i].WithP(p)
	case GroupKind:
		n.Groups[i].P = p
	default:
		n.Edges[i].P = p
		n.Edges[i].Assumed &^= AssumedP
	}
}

// Off reports whether a part is switched off or out of service.
func (n *Network) Off(part Part) bool { return *n.offField(part) }

// SetOff takes a part out of service, or puts it back.
func (n *Network) SetOff(part Part, off bool) { *n.offField(part) = off }

func (n *Network) offField(part Part) *bool {
	switch part.Kind {
	case NodeKind:
		return &n.Nodes[part.Index].Off
	case GroupKind:
		return &n.Groups[part.Index].Off
	}
	return &n.Edges[part.Index].Off
}

// RepairTime returns a part's mean time to repair in hours: its own, else the network's, else 12.
func (n *Network) RepairTime(part Part) float64 {
	var own float64
	switch part.Kind {
	case NodeKind:
		own = n.Nodes[part.Index].MTTR
	case GroupKind:
		own = n.Groups[part.Index].MTTR
	default:
		own = n.Edges[part.Index].MTTR
	}
	return cmp.Or(own, n.MTTR, defaultMTTR)
}

// PartID returns an edge's id, as in "e3", a node's id, or a group's name.
func (n *Network) PartID(part Part) string {
	switch part.Kind {
	case NodeKind:
		return n.Nodes[part.Index].ID
	case GroupKind:
		return n.Groups[part.Index].Name
	}
	return EdgeID(part.Index)
}

// FindPart returns the edge, node or group with this name; see [Network.FindEdge]
// and [Network.FindNode]. "edge:", "node:" or "group:" before the name says which kind is meant.
// Without that, a name that fits two kinds is an error, except in a network without risks or groups, where the edge is meant.
func (n *Network) FindPart(name string) (Part, error) {
	finders := []func(string) (int, error){EdgeKind: n.FindEdge, NodeKind: n.FindNode, GroupKind: n.findGroup}
	var found []Part
	var errs []error
	for k, find := range finders {
		kind := Kind(k)
		if rest, has := strings.CutPrefix(name, kind.String()+":"); has {
			i, err := find(rest)
			if err == nil {
				return Part{kind, i}, nil
			}
			errs = append(errs, err)
		} else if i, err := find(name); err == nil {
			found = append(found, Part{kind, i})
		}
	}
	switch {
	case len(found) == 1, len(found) == 2 && found[0].Kind == EdgeKind && !n.HasRisks() && len(n.Groups) == 0:
		return found[0], nil
	case len(found) > 1:
		return Part{}, fmt.Errorf("%q names two kinds of part: write %q or %q", name, found[0].Kind.String()+":"+name, found[1].Kind.String()+":"+name)
	case errs != nil:
		return Part{}, errs[0]
	}
	// The error is that of the kind that the name comes closest to.
	_, groupErr := n.findGroup(name)
	_, nodeErr := n.FindNode(name)
	_, edgeErr := n.FindEdge(name)
	switch {
	case ClosestName(name, n.groupNames()) != "":
		return Part{}, groupErr
	case len(n.nodesNamed(name)) > 1 || !strings.ContainsAny(name, "-–0123456789"):
		return Part{}, nodeErr
	}
	return Part{}, edgeErr
}

func (n *Network) groupNames() []string {
	names := make([]string, len(n.Groups))
	for i, g := range n.Groups {
		names[i] = g.Name
	}
	return names
}

// findGroup returns the index of the group with this name, else of the first with it in another case.
func (n *Network) findGroup(name string) (int, error) {
	names := n.groupNames()
	i := slices.Index(names, name)
	if i < 0 {
		i = slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
	}
	switch closest := ClosestName(name, names); {
	case i >= 0:
		return i, nil
	case closest != "":
		return 0, fmt.Errorf("no group is named %q: the closest name is %q", name, closest)
	case len(names) == 0:
		return 0, fmt.Errorf("no group is named %q: the network has no groups", name)
	}
	return 0, fmt.Errorf("no group is named %q: give a name such as %q", name, names[0])
}
