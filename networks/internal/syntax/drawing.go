package syntax

import (
	"netrel/internal/text"
	"netrel/networks/internal/draft"
)

// DropDrawnNodes takes out the nodes that only draw or group, such as a box round other nodes.
// One that an edge touches is a junction, and stays. The notes call such a node what, as in "container".
func DropDrawnNodes(g *draft.Graph, drawn map[string]bool, what string) {
	if len(drawn) == 0 {
		return
	}
	touched := map[string]bool{}
	for _, e := range g.Edges {
		touched[e.Source], touched[e.Target] = true, true
	}
	var dropped, kept []string
	g.RemoveNodes(func(v int) bool {
		id := g.Nodes[v].ID
		if drawn[id] && touched[id] {
			kept = append(kept, draft.Quote(id))
		} else if drawn[id] {
			dropped = append(dropped, draft.Quote(id))
		}
		return drawn[id] && !touched[id]
	})
	if dropped != nil {
		g.Notef("left out %s that no edge touches: %s", text.Plural(len(dropped), what), text.List(dropped, 4))
	}
	if kept != nil {
		g.Notef("kept %s that edges touch, joined to nothing but those edges: %s", text.Plural(len(kept), what), text.List(kept, 4))
	}
}

// DropInvisibleEdges takes out the edges that only steer a drawing's layout.
func DropInvisibleEdges(g *draft.Graph, invisible func(edge int) bool) {
	var gone []draft.Edge
	g.RemoveEdges(func(e int) bool {
		if invisible(e) {
			gone = append(gone, g.Edges[e])
		}
		return invisible(e)
	})
	if gone != nil {
		g.Notef("left out %s, starting with %s on %s: what is not drawn only steers the layout",
			text.Plural(len(gone), "invisible edge"), draft.Quote(gone[0].Source+"–"+gone[0].Target), g.Place(gone[0].Line))
	}
}
