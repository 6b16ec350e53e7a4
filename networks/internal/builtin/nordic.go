package builtin

import (
	"slices"

	"netrel/model"
	"netrel/networks/internal/geo"
)

// nordic shows every kind of risk at once. Only its towns are real.
func nordic() *model.Network {
	site := func(name string, longitude, latitude, customers float64) model.Node {
		node := at(name, longitude, latitude).WithP(model.Works(0.99995))
		node.MTTR, node.Customers, node.HasCustomers = 4, customers, true
		return node
	}
	net := backbone("The towns are real. The edges, ducts, customers and all figures are invented, and describe no real network.",
		[]model.Node{
			site("Oslo", 10.75, 59.91, 9000), site("Bergen", 5.32, 60.39, 4000), site("Stavanger", 5.73, 58.97, 2500),
			site("Kristiansand", 8.00, 58.15, 1200), site("Ålesund", 6.15, 62.47, 700), site("Trondheim", 10.40, 63.43, 2800),
			site("Bodø", 14.40, 67.28, 600), site("Tromsø", 18.96, 69.65, 900), site("Alta", 23.27, 69.97, 250),
			site("Vadsø", 29.75, 70.07, 80), site("Kiruna", 20.23, 67.86, 200), site("Luleå", 22.15, 65.58, 800),
			site("Sundsvall", 17.31, 62.39, 1000), site("Stockholm", 18.07, 59.33, 7000),
		},
		[][2]string{
			{"Oslo", "Bergen"}, {"Bergen", "Stavanger"}, {"Stavanger", "Kristiansand"}, {"Kristiansand", "Oslo"},
			{"Bergen", "Ålesund"}, {"Ålesund", "Trondheim"}, {"Oslo", "Trondheim"}, {"Trondheim", "Bodø"},
			{"Bodø", "Tromsø"}, {"Tromsø", "Alta"}, {"Alta", "Kiruna"}, {"Alta", "Vadsø"}, {"Tromsø", "Kiruna"},
			{"Kiruna", "Luleå"}, {"Luleå", "Sundsvall"}, {"Sundsvall", "Stockholm"}, {"Stockholm", "Oslo"},
		},
		[][2]string{{"Vadsø", "Luleå"}, {"Bodø", "Kiruna"}, {"Trondheim", "Sundsvall"}, {"Stavanger", "Oslo"}, {"Ålesund", "Oslo"}})
	for e, edge := range net.Edges {
		net.Edges[e].MTTR, net.Edges[e].Fixed = geo.UsualRepairHours, !edge.Off
	}
	for v := range 2 { // Oslo and Bergen, which have two routers each
		net.Nodes[v] = net.Nodes[v].WithP(model.Works(0.999999))
		net.Nodes[v].Core = true
	}
	// duct gives the edges that leave a town for these others one trench.
	duct := func(name string, p float64, town string, others ...string) model.Group {
		group := model.Group{Name: name, P: model.Works(p), MTTR: 24}
		for e, edge := range net.Edges {
			a, b := net.Nodes[edge.Source].ID, net.Nodes[edge.Target].ID
			if a == town && slices.Contains(others, b) || b == town && slices.Contains(others, a) {
				group.Edges = append(group.Edges, e)
			}
		}
		return group
	}
	net.Groups = []model.Group{
		duct("Kåfjord duct", 0.9995, "Alta", "Tromsø", "Kiruna"),
		duct("Drammen duct", 0.9998, "Oslo", "Bergen", "Kristiansand"),
		duct("Tromsø bridge", 0.9997, "Tromsø", "Bodø", "Kiruna"),
	}
	return net
}
