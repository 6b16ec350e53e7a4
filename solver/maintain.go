package solver

import (
	"context"
	"fmt"
	"slices"

	"netrel/internal/lists"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver/internal/compute/cuts"
	"netrel/solver/internal/graph"
)

// A Maintenance says what is left of a design while some parts are out of service.
type Maintenance struct {
	Parts []model.Part
	// Evaluation follows the network's measure. It has no sensitivities.
	Evaluation
	// CutOff lists the sites that are down or reach no core node. In a network without
	// a core, it lists the terminals that are down or apart from most of the others.
	CutOff []int
	// SinglePoints lists the parts that become single points of failure: the loss of
	// one would then cut off a site, or part terminals, that it does not otherwise.
	SinglePoints []model.Part
}

// Maintain takes each part out of service in turn: the edges that are on, then
// the nodes and the groups that can fail.
//
// Without a part, Q rises by its p times its sensitivity, so one evaluation serves them all.
// Where that is not exact, each part gets an evaluation of its own, and a share of the time.
func Maintain(ctx context.Context, net *model.Network, options Options) ([]Maintenance, error) {
	s, err := newSurvey(ctx, net, options)
	if err != nil {
		return nil, err
	}
	whole, err := Evaluate(ctx, net, EvaluateOptions{Options: options, Sensitivity: true, Samples: 1})
	if err != nil {
		return nil, err
	}
	var list []Maintenance
	var open []int
	for _, part := range net.Parts() {
		if net.Off(part) || part.Kind != model.EdgeKind && net.P(part).Q() == 0 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		m, lost := s.takeOut([]model.Part{part})
		sensitivity, known := whole.SensitivityOf(part)
		rise := net.P(part).P() * sensitivity
		switch {
		case lost:
		// R − rise loses digits where the two nearly cancel, so such a part is evaluated anew.
		case known && whole.Exact() && rise < 0.999*whole.Reliability:
			m.Evaluation = Evaluation{Reliability: whole.Reliability - rise, Unreliability: whole.Unreliability + rise, Method: whole.Method}
		default:
			open = append(open, len(list))
		}
		list = append(list, m)
	}
	results, err := evaluateVariants(ctx, len(open), options, func(i int) *model.Network { return withPartsOut(net, list[open[i]].Parts) })
	if err != nil {
		return nil, err
	}
	for i, result := range results {
		list[open[i]].Evaluation = result
	}
	return list, nil
}

// MaintainTogether takes several parts out of service at once.
func MaintainTogether(ctx context.Context, net *model.Network, parts []model.Part, options Options) (Maintenance, error) {
	s, err := newSurvey(ctx, net, options)
	if err != nil {
		return Maintenance{}, err
	}
	for _, part := range parts {
		if _, known := s.numbers[part]; !known {
			return Maintenance{}, fmt.Errorf("there is no %s with index %d in the network: give one of its Parts", part.Kind, part.Index)
		}
	}
	m, lost := s.takeOut(slices.Clone(parts))
	if !lost {
		m.Evaluation, err = Evaluate(ctx, withPartsOut(net, parts), EvaluateOptions{Options: options})
	}
	return m, err
}

func withPartsOut(net *model.Network, parts []model.Part) *model.Network {
	rest := net.Clone()
	for _, part := range parts {
		rest.SetOff(part, true)
	}
	return rest
}

// A survey is a [cuts.Survey] in the terms of its network.
type survey struct {
	*cuts.Survey
	// parts and nodes turn the survey's numbers into the network's, and numbers does the reverse.
	parts   []model.Part
	nodes   []int
	numbers map[model.Part]int
}

func newSurvey(ctx context.Context, net *model.Network, options Options) (*survey, error) {
	if ctx == nil {
		return nil, errNoContext
	}
	g, err := measuredGraph(net, graph.OfEveryPart)
	if err != nil {
		return nil, err
	}
	// The graph has its edges, and then its risks, in the order of the network's parts.
	s := &survey{parts: net.Parts(), numbers: map[model.Part]int{}}
	for i, part := range s.parts {
		s.numbers[part] = i
	}
	var core []int
	s.nodes, core = presentNodes(net)
	isSite := lists.Map(s.nodes, func(v int) bool { return topology.IsSite(net.Nodes[v]) })
	s.Survey, err = cuts.NewSurvey(ctx, g, core, isSite, options.limits())
	return s, err
}

// takeOut says who is cut off without the parts. It fills in the Evaluation only if all is lost, where R = 0.
func (s *survey) takeOut(parts []model.Part) (m Maintenance, lost bool) {
	m.Parts = parts
	var out []int
	for _, part := range parts {
		out = append(out, s.numbers[part])
	}
	for _, v := range s.CutOff(out...) {
		m.CutOff = append(m.CutOff, s.nodes[v])
	}
	for _, point := range s.NewSinglePoints(out...) {
		m.SinglePoints = append(m.SinglePoints, s.parts[point])
	}
	if lost = s.LosesAll(out...); lost {
		m.Evaluation = Evaluation{Unreliability: 1, Method: MethodExact}
	}
	return m, lost
}
