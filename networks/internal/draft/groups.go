package draft

import "netrel/networks/internal/limit"

// FindGroup returns the index of the shared-risk group with this name.
func (g *Graph) FindGroup(name string) (int, bool) {
	i, ok := g.groupIndex[name]
	return i, ok
}

// MentionGroup adds a shared-risk group unless it is there already, and sets
// these attributes of it. Its members name it in their own attributes.
func (g *Graph) MentionGroup(name string, line int, attrs []Attr) error {
	i, ok := g.FindGroup(name)
	switch {
	case ok:
	case name == "":
		return Errorf(line, "a risk group has no name: give it the one that its edges and nodes use")
	case len(g.Groups) == limit.Nodes:
		return TooMany(line, limit.Nodes, "risk groups")
	default:
		if g.groupIndex == nil {
			g.groupIndex = map[string]int{}
		}
		i = len(g.Groups)
		g.groupIndex[name], g.Groups = i, push(g.Groups, Node{ID: name, Line: line})
	}
	return g.Set(&g.GroupTable, i, attrs...)
}
