package solver_test

import (
	"context"
	"fmt"
	"log"

	"netrel/model"
	"netrel/solver"
)

// Two cables join two towns, but both lie in one duct, which causes most of the downtime.
func Example_risks() {
	net := &model.Network{
		Nodes: []model.Node{{ID: "north"}, model.Node{ID: "south"}.WithP(model.Fails(0.0002))},
		Edges: []model.Edge{
			{Source: 0, Target: 1, P: model.Works(0.99)},
			{Source: 0, Target: 1, P: model.Works(0.99)},
		},
		Groups: []model.Group{{Name: "duct", P: model.Fails(0.001), Edges: []int{0, 1}}},
	}
	ctx := context.Background()
	e, err := solver.Evaluate(ctx, net, solver.EvaluateOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Q = %.4f\n", e.Unreliability)

	cuts, err := solver.Cuts(ctx, net, 3, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, cut := range cuts {
		for _, part := range cut.Parts() {
			fmt.Print(part.Kind, " ", net.PartID(part), " ")
		}
		fmt.Printf("%.4f\n", cut.Probability)
	}
	// Output:
	// Q = 0.0013
	// group duct 0.0010
	// node south 0.0002
	// edge e1 edge e2 0.0001
}

// Two sites lie on a ring with the core, and a third has a single edge.
func ExampleSites() {
	net := &model.Network{Nodes: []model.Node{{ID: "hub", Core: true}, {ID: "east"}, {ID: "west"}, {ID: "farm"}}}
	for _, ends := range [][2]int{{0, 1}, {1, 2}, {2, 0}, {2, 3}} {
		net.Edges = append(net.Edges, model.Edge{Source: ends[0], Target: ends[1], P: model.Works(0.99)})
	}
	ctx := context.Background()
	all, err := solver.Sites(ctx, net, solver.SitesOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, site := range all.Sites {
		fmt.Printf("%s: %.4f\n", net.Nodes[site.Node].Name(), site.Reliability)
	}

	causes, err := solver.Causes(ctx, net, 3, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s causes %.0f%% of the farm's downtime\n", net.PartID(causes[0].Part), 100*causes[0].Share)
	// Output:
	// hub: 1.0000
	// east: 0.9998
	// west: 0.9998
	// farm: 0.9898
	// e4 causes 98% of the farm's downtime
}
