package model

import (
	"fmt"
	"strconv"
	"strings"
)

// EdgeID returns the name of the edge with index e: "e1" for the first.
func EdgeID(e int) string { return "e" + strconv.Itoa(e+1) }

// FindNode returns the index of the node with this id, else of the one node
// with this label, else of the one node with either in another case.
func (n *Network) FindNode(name string) (int, error) {
	found := n.nodesNamed(name)
	switch len(found) {
	case 0:
		var names []string
		for _, node := range n.Nodes {
			names = append(names, node.Name(), node.ID)
		}
		hint := ""
		if closest := ClosestName(name, names); closest != "" {
			hint = fmt.Sprintf("; did you mean %q?", closest)
		} else if len(n.Nodes) > 0 {
			hint = fmt.Sprintf("; give an id or a label, such as %q", n.Nodes[0].Name())
		}
		return 0, fmt.Errorf("no node is named %q%s", name, hint)
	case 1:
		return found[0], nil
	}
	ids := make([]string, len(found))
	for i, v := range found {
		ids[i] = strconv.Quote(n.Nodes[v].ID)
	}
	return 0, fmt.Errorf("%d nodes are named %q: use one of the ids %s", len(found), name, firstFew(ids))
}

func (n *Network) nodesNamed(name string) []int {
	for _, matches := range []func(Node) bool{
		func(v Node) bool { return v.ID == name },
		func(v Node) bool { return v.Label == name && name != "" },
		func(v Node) bool { return strings.EqualFold(v.ID, name) || strings.EqualFold(v.Name(), name) },
	} {
		var found []int
		for i, node := range n.Nodes {
			if matches(node) {
				found = append(found, i)
			}
		}
		if found != nil {
			return found
		}
	}
	return nil
}

// FindEdge returns the index of the edge named by its id, as in "e3", or by its
// ends in either order, as in "A-B".
func (n *Network) FindEdge(name string) (int, error) {
	if digits, ok := strings.CutPrefix(strings.ToLower(name), "e"); ok && onlyDigits(digits) {
		if i, err := strconv.Atoi(digits); err == nil && i >= 1 && i <= len(n.Edges) {
			return i - 1, nil
		}
	}
	// Names may hold dashes themselves, so every dash is tried as the one between them.
	ends := map[[2]int]bool{}
	var badEnd error
	for i, r := range name {
		if r != '-' && r != '–' {
			continue
		}
		left, right := strings.TrimSpace(name[:i]), strings.TrimSpace(name[i+len(string(r)):])
		sources, targets := n.nodesNamed(left), n.nodesNamed(right)
		for _, u := range sources {
			for _, v := range targets {
				ends[[2]int{u, v}], ends[[2]int{v, u}] = true, true
			}
		}
		if sources == nil {
			_, badEnd = n.FindNode(left)
		} else if targets == nil {
			_, badEnd = n.FindNode(right)
		}
	}
	var found int
	var ids []string
	for i, e := range n.Edges {
		if ends[[2]int{e.Source, e.Target}] {
			found, ids = i, append(ids, EdgeID(i))
		}
	}
	switch {
	case len(ids) == 1:
		return found, nil
	case len(ids) > 1:
		return 0, fmt.Errorf("%q names %d edges: use one of %s", name, len(ids), firstFew(ids))
	case len(ends) == 0 && badEnd != nil:
		return 0, fmt.Errorf("no edge is named %q: %w", name, badEnd)
	case len(n.Edges) == 0:
		return 0, fmt.Errorf("no edge is named %q: the network has no edges", name)
	}
	first := n.Edges[0]
	return 0, fmt.Errorf("no edge is named %q: give an id from e1 to %s, or the ends of an edge, as in %q",
		name, EdgeID(len(n.Edges)-1), n.Nodes[first.Source].Name()+"-"+n.Nodes[first.Target].Name())
}

// firstFew joins two or more ids as "a, b and c", and counts those past the sixth.
func firstFew(ids []string) string {
	const most = 6
	if len(ids) > most+1 {
		return fmt.Sprintf("%s and %d more", strings.Join(ids[:most], ", "), len(ids)-most)
	}
	return strings.Join(ids[:len(ids)-1], ", ") + " and " + ids[len(ids)-1]
}
