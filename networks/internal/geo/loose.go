package geo

import (
	"math"

	"netrel/model"
)

// NearestOther returns, for each of these nodes, the nearest edge that does not end at it, or that
// edge's end if it is about as near, with the distance. The distance is +Inf if there is no such edge.
func NearestOther(net *model.Network, nodes []int) (parts []model.Part, gaps []float64) {
	at := func(v int) model.Point { return model.Point{X: net.Nodes[v].X, Y: net.Nodes[v].Y} }
	lines := make([][]model.Point, len(net.Edges))
	for e, edge := range net.Edges {
		if net.Nodes[edge.Source].Placed && net.Nodes[edge.Target].Placed {
			lines[e] = append(append([]model.Point{at(edge.Source)}, edge.Route.Points()...), at(edge.Target))
		}
	}
	index := NewIndex(lines, Straight)
	for _, v := range nodes {
		hit, found := index.Nearest(at(v), math.Inf(1), func(h Hit) bool { return net.Edges[h.Line].Source != v && net.Edges[h.Line].Target != v })
		part, gap := model.Part{Kind: model.EdgeKind, Index: hit.Line}, math.Inf(1)
		if found {
			gap = hit.Gap
			for _, end := range []int{net.Edges[hit.Line].Source, net.Edges[hit.Line].Target} {
				if km := Between(at(v), at(end)); km <= 1.5*hit.Gap {
					part, gap = model.Part{Kind: model.NodeKind, Index: end}, km
				}
			}
		}
		parts, gaps = append(parts, part), append(gaps, gap)
	}
	return parts, gaps
}
