package solver

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"netrel/model"
	"netrel/networks"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/search/problem"
)

func bySites(t testing.TB, name string) *model.Network {
	file, err := networks.Load(name, networks.Options{})
	if err != nil {
		t.Fatal(err)
	}
	file.Network.Nodes[0].Core, file.Network.Measure = true, model.MeasureSites
	return file.Network
}

// meanOfSites returns Q by brute force for each site by itself.
func meanOfSites(net *model.Network) (mean float64) {
	for v, node := range net.Nodes {
		if node.Weight() > 0 {
			g, _ := graph.Of(oracle.SiteNetwork(net, v))
			_, q := oracle.Reliability(g)
			mean += q * node.Weight() / customersOf(net)
		}
	}
	return mean
}

func TestEveryQuestionFollowsTheSites(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ctx, net := t.Context(), oracle.AddSites(t, oracle.RiskyNetwork(t, 4, 5, 2))
		agrees := func(question string, got float64, of *model.Network, err error) {
			if want := meanOfSites(of); err != nil || math.Abs(got-want) > 1e-9*want {
				t.Fatalf("%s gives Q = %v, want %v; %v", question, got, want, err)
			}
		}
		now, err := Evaluate(ctx, net, EvaluateOptions{})
		agrees("Evaluate", now.Unreliability, net, err)
		all, err := Sites(ctx, net, SitesOptions{})
		agrees("Sites", all.MeanUnreliability, net, err)
		table, err := NewTable(ctx, net, TableOptions{})
		if read, covered := table.Evaluate(net); covered || now.Reliability > 0.01 {
			agrees("a table", read.Unreliability, net, err)
		}
		windows, err := Maintain(ctx, net, Options{})
		for _, m := range windows {
			agrees("Maintain", m.Unreliability, withPartsOut(net, m.Parts), err)
		}
		front, err := Pareto(ctx, net, ParetoOptions{Table: table})
		for _, point := range front.Points {
			agrees("Pareto", point.Unreliability, net.WithDesign(point.Design(0)), err)
		}
		best, err := Optimize(ctx, net, model.Requirement{Goal: model.MostReliable, Budget: 6}, OptimizeOptions{})
		agrees("Optimize", best.Unreliability, best.Network, err)
		suggestions, err := Suggest(ctx, net, 2, Options{})
		for _, s := range suggestions {
			wider := net.Clone()
			wider.Edges = append(wider.Edges, s.Edge)
			if gain := now.Unreliability - meanOfSites(wider); err != nil || math.Abs(s.Gain-gain) > 1e-9*now.Unreliability {
				t.Fatalf("%+v gains %v; %v", s, gain, err)
			}
		}
	})
}

func TestAnExpansionFollowsTheSites(t *testing.T) {
	net := bySites(t, "shao-1")
	got, err := Expand(t.Context(), net, model.Requirement{Goal: model.MostReliable, Budget: 1e6}, OptimizeOptions{})
	if err != nil || !got.Optimal || !oracle.Close(got.Unreliability, meanOfSites(got.Network)) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestMethodsForTheTerminalsRefuseAnotherMeasure(t *testing.T) {
	net := bySites(t, "complete:4")
	_, _, err := Enumerate(t.Context(), net, EnumerateOptions{})
	refusals := []error{err}
	for _, method := range []Method{MethodDynamic, MethodJan, MethodGAKBS, MethodSGA} {
		_, err := Optimize(t.Context(), net, cheapestWith(0.5), OptimizeOptions{Method: method})
		refusals = append(refusals, err)
	}
	for _, err := range refusals {
		if err == nil || !strings.Contains(err.Error(), "MeasureTerminals") {
			t.Errorf("got %v", err)
		}
	}
	net.Nodes[0].Core = false
	if _, err := Evaluate(t.Context(), net, EvaluateOptions{}); !errors.Is(err, ErrNoCore) {
		t.Errorf("without a core: %v", err)
	}
	if counts, err := Polynomial(t.Context(), net, Options{}); err != nil || counts[3].Int64() != 16 {
		t.Errorf("the polynomial, which stays with the terminals, is %v; %v", counts, err)
	}
}

// A ring of 60 nodes is built, and 14 chords may be added. No table of all its edges could be.
func TestFewCandidatesOnALargeNetworkAreProved(t *testing.T) {
	net := bySites(t, "ring:60")
	for e := range net.Edges {
		net.Edges[e].Fixed, net.Edges[e].P = true, model.Fails(1e-3)
	}
	for i := range 14 {
		chord := model.Edge{Source: 4 * i, Target: (4*i + 7 + i) % 60, P: model.Fails(2e-3), Cost: float64(3 + i*i%7), Off: true}
		net.Edges = append(net.Edges, chord)
	}
	front, err := Pareto(t.Context(), net, ParetoOptions{})
	if err != nil || !front.Exact || front.Search != MethodTable {
		t.Fatalf("the front by %s has the doubt %q; %v", front.Search, front.Doubt, err)
	}
	point := front.Points[len(front.Points)/2]
	got, err := Optimize(t.Context(), net, model.Requirement{Goal: model.MostReliable, Budget: point.Cost}, OptimizeOptions{})
	if err != nil || !got.Optimal || !oracle.Close(got.Unreliability, point.Unreliability) {
		t.Errorf("the budget buys Q = %v, and the front has %v; %v", got.Unreliability, point.Unreliability, err)
	}
}

func TestASearchForTheSitesThatIsCutShortServesSome(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got, err := Optimize(ctx, bySites(t, "grid:8x8"), model.Requirement{Goal: model.MostReliable, Budget: 9}, OptimizeOptions{})
	// The core alone is 1 site in 64.
	if err != nil || got.Cost != 9 || got.Reliability < 5.0/64 {
		t.Errorf("cost %v, R %v, %v", got.Cost, got.Reliability, err)
	}
}

func TestThePointsOfADynamicFrontPassTheCheckOfADesign(t *testing.T) {
	net := bySites(t, "grid:3x9")
	net.Measure = model.MeasureTerminals
	for e := range net.Edges {
		net.Edges[e].P, net.Edges[e].Cost = model.Fails(0.001*float64(1+e%7)), float64(1+e*e%5)
	}
	net.Nodes[4] = net.Nodes[4].WithP(model.Works(0.999))
	net.Groups = []model.Group{{Name: "duct", P: model.Works(0.99), Edges: []int{3, 4, 9}}}
	front, err := Pareto(t.Context(), net, ParetoOptions{})
	if err != nil || front.Search != MethodDynamic || len(front.Points) < 10 {
		t.Fatalf("%d points by %s; %v", len(front.Points), front.Search, err)
	}
	g, _ := graph.Of(net)
	p := problem.Problem{Graph: g, Limits: Options{}.limits()}
	for _, point := range front.Points {
		checked, err := p.Check(t.Context(), point.Design(0), fullCheck)
		if err != nil || !checked.Exact() || !oracle.Close(point.Unreliability, checked.Q) || p.Cost(point.Design(0)) != point.Cost {
			t.Errorf("the point at cost %v has Q = %v, and its check %v; %v", point.Cost, point.Unreliability, checked.Q, err)
		}
	}
}
