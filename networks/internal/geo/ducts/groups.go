package ducts

import (
	"errors"
	"slices"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/networks/internal/geo"
)

// AddGroups gives net a group for each duct of its routes, in place of those that it gave before.
// A group's p comes from the duct's length, and the p of each edge that has a route
// from its length outside all ducts. It returns the ducts in the order of the new groups, which come last.
func AddGroups(net *model.Network, within float64, fromLength func(km float64) model.Probability, repairHours float64) ([]Duct, error) {
	routes := make([][]model.Point, len(net.Edges))
	for e, edge := range net.Edges {
		routes[e] = edge.Route.Points()
	}
	if !net.Geographic || !slices.ContainsFunc(routes, func(r []model.Point) bool { return len(r) > 0 }) {
		return nil, errors.New("no edge has a route, so there is no telling which share a duct: open a map, in GeoJSON, KML or OFDS")
	}
	found, err := Find(routes, within)
	if err != nil {
		return nil, err
	}
	net.Groups = slices.DeleteFunc(net.Groups, topology.FoundDuct)
	shared := make([]float64, len(net.Edges))
	for i, duct := range found {
		name := topology.DuctName(i+1, nearerEnd(net, duct))
		net.Groups = append(net.Groups, model.Group{Name: name, P: fromLength(duct.Length), MTTR: repairHours, Edges: slices.Clone(duct.Routes)})
		for _, e := range duct.Routes {
			shared[e] += duct.Length
		}
	}
	for e, edge := range net.Edges {
		if len(routes[e]) > 0 {
			net.SetP(model.Part{Kind: model.EdgeKind, Index: e}, fromLength(max(0, edge.Length-shared[e])))
			net.Edges[e].MTTR = repairHours
		}
	}
	return found, nil
}

// nearerEnd returns the end of the duct's own edge that the duct is nearer to, measured along the edge.
func nearerEnd(net *model.Network, duct Duct) model.Node {
	edge := net.Edges[duct.On]
	if duct.Stretch.From+duct.Stretch.To <= geo.Length(edge.Route) {
		return net.Nodes[edge.Source]
	}
	return net.Nodes[edge.Target]
}
