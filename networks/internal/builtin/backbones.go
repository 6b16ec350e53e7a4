package builtin

import (
	"fmt"
	"math"

	"netrel/model"
	"netrel/networks/internal/geo"
)

func backbones() []named {
	return []named{
		{"abilene", "the Abilene backbone: 11 US cities, 14 edges, and 6 more that start off", abilene},
		{"nsfnet", "the NSFNET T1 backbone of the textbooks: 14 US sites, 21 edges", nsfnet},
		{"backbone", "an invented backbone of 14 Nordic towns, with routers, ducts, a core, customers and candidate edges", nordic},
	}
}

func abilene() *model.Network {
	return backbone("The Abilene backbone of Internet2, with six invented edges that start off.",
		[]model.Node{
			at("Seattle", -122.33, 47.61), at("Sunnyvale", -122.04, 37.37), at("Los Angeles", -118.24, 34.05),
			at("Denver", -104.99, 39.74), at("Kansas City", -94.58, 39.10), at("Houston", -95.37, 29.76),
			at("Chicago", -87.63, 41.88), at("Indianapolis", -86.16, 39.77), at("Atlanta", -84.39, 33.75),
			at("Washington", -77.04, 38.91), at("New York", -74.01, 40.71),
		},
		[][2]string{
			{"Seattle", "Sunnyvale"}, {"Seattle", "Denver"}, {"Sunnyvale", "Los Angeles"}, {"Sunnyvale", "Denver"},
			{"Los Angeles", "Houston"}, {"Denver", "Kansas City"}, {"Kansas City", "Houston"},
			{"Kansas City", "Indianapolis"}, {"Houston", "Atlanta"}, {"Chicago", "Indianapolis"},
			{"Chicago", "New York"}, {"Indianapolis", "Atlanta"}, {"Atlanta", "Washington"}, {"Washington", "New York"},
		},
		[][2]string{
			{"Seattle", "Chicago"}, {"Los Angeles", "Denver"}, {"Denver", "Houston"},
			{"Kansas City", "Chicago"}, {"Kansas City", "Atlanta"}, {"Indianapolis", "Washington"},
		})
}

func nsfnet() *model.Network {
	return backbone("The NSFNET T1 backbone.",
		[]model.Node{
			at("Seattle", -122.33, 47.61), at("Palo Alto", -122.14, 37.44), at("San Diego", -117.16, 32.72),
			at("Salt Lake City", -111.89, 40.76), at("Boulder", -105.27, 40.01), at("Houston", -95.37, 29.76),
			at("Lincoln", -96.70, 40.81), at("Champaign", -88.24, 40.12), at("Pittsburgh", -80.00, 40.44),
			at("Atlanta", -84.39, 33.75), at("Ann Arbor", -83.74, 42.28), at("Ithaca", -76.50, 42.44),
			at("Princeton", -74.66, 40.35), at("College Park", -76.94, 38.98),
		},
		[][2]string{
			{"Seattle", "Palo Alto"}, {"Seattle", "San Diego"}, {"Seattle", "Champaign"}, {"Palo Alto", "San Diego"},
			{"Palo Alto", "Salt Lake City"}, {"San Diego", "Houston"}, {"Salt Lake City", "Boulder"},
			{"Salt Lake City", "Ann Arbor"}, {"Boulder", "Houston"}, {"Boulder", "Lincoln"}, {"Houston", "Atlanta"},
			{"Houston", "College Park"}, {"Lincoln", "Champaign"}, {"Champaign", "Pittsburgh"}, {"Pittsburgh", "Atlanta"},
			{"Pittsburgh", "Ithaca"}, {"Pittsburgh", "Princeton"}, {"Ann Arbor", "Ithaca"}, {"Ann Arbor", "Princeton"},
			{"Ithaca", "College Park"}, {"Princeton", "College Park"},
		}, nil)
}

// backbone joins cities by edges whose cost and p follow from their length.
func backbone(description string, cities []model.Node, on, off [][2]string) *model.Network {
	net := &model.Network{Nodes: cities, Geographic: true}
	net.Description = fmt.Sprintf("%s Cost is the great-circle length in km. p, to five decimals, follows from "+
		"%d failures a year in each 1,000 km and %d hours to repair.", description, geo.UsualFailuresPerYear, geo.UsualRepairHours)
	for i, ends := range append(on, off...) {
		e := between(net, ends[0], ends[1], 0, 0)
		e.Length = math.Round(geo.Distance(cities[e.Source], cities[e.Target]))
		e.P = model.Works(round(geo.Availability(e.Length, geo.UsualFailuresPerYear, geo.UsualRepairHours).P(), 5))
		e.Cost, e.Off = e.Length, i >= len(on)
		net.Edges = append(net.Edges, e)
	}
	return net
}
