package exact

import (
	"context"
	"math"
	"slices"

	"netrel/solver/internal/graph"
)

// A conditioning takes some risks out of a graph. The rest of the graph is then
// evaluated once for each way in which they can strike, by the rule
//
//	R = p·R(the risk holds) + q·R(the risk's edges are down).
type conditioning struct {
	// taken and left are the places in the whole graph of the risks that are taken out and of the others.
	taken, left []int
	// rest is the graph without the taken risks.
	rest *graph.Graph
}

func conditionOn(g *graph.Graph, taken []int) conditioning {
	c := conditioning{taken: taken, rest: g.Clone()}
	isTaken := make([]bool, len(g.Risks))
	for _, r := range taken {
		isTaken[r] = true
	}
	c.rest.Risks = nil
	for r, risk := range g.Risks {
		if !isTaken[r] {
			c.left, c.rest.Risks = append(c.left, r), append(c.rest.Risks, risk)
		}
	}
	return c
}

// load gives the rest the probabilities of g.
func (c *conditioning) load(g *graph.Graph) {
	copy(c.rest.Edges, g.Edges)
	for i, r := range c.left {
		c.rest.Risks[i] = g.Risks[r]
	}
}

// strike switches a risk's edges off in the rest, and returns the function that undoes that.
func (c *conditioning) strike(risk graph.Risk) (undo func()) {
	wasOn := slices.DeleteFunc(slices.Clone(risk.Edges), func(e int) bool { return !c.rest.Edges[e].On })
	set := func(on bool) {
		for _, e := range wasOn {
			c.rest.Edges[e].On = on
		}
	}
	set(false)
	return func() { set(true) }
}

// cases returns about how many evaluations of the rest g needs. A risk whose
// state is certain adds one, for its sensitivity, and any other doubles them.
func (c *conditioning) cases(g *graph.Graph) float64 {
	uncertain, certain := 0, 0
	for _, r := range c.taken {
		if risk := g.Risks[r]; risk.Fatal {
			continue
		} else if risk.P == 0 || risk.Q == 0 {
			certain++
		} else {
			uncertain++
		}
	}
	return math.Ldexp(float64(1+certain), uncertain)
}

// evaluateCases returns the result for g, given the state of the taken risks before the next.
func (p *Plan) evaluateCases(ctx context.Context, g *graph.Graph, next int, sensitivity bool) (Result, error) {
	if next == len(p.taken) {
		result, err := p.evaluateRest(ctx, p.rest, sensitivity)
		if err == nil && sensitivity {
			ofRisks := make([]float64, len(g.Risks))
			for i, r := range p.left {
				ofRisks[r] = result.RiskSensitivity[i]
			}
			result.Sensitivity, result.RiskSensitivity = slices.Clone(result.Sensitivity), ofRisks
		}
		return result, err
	}
	risk := g.Risks[p.taken[next]]
	held, struck := Result{}, Result{Q: 1}
	var err error
	// A case that cannot happen is needed only for the risk's own sensitivity.
	if risk.P > 0 || sensitivity {
		if held, err = p.evaluateCases(ctx, g, next+1, sensitivity && risk.P > 0); err != nil {
			return Result{}, err
		}
	}
	if !risk.Fatal && (risk.Q > 0 || sensitivity) {
		undo := p.strike(risk)
		struck, err = p.evaluateCases(ctx, g, next+1, sensitivity && risk.Q > 0)
		if undo(); err != nil {
			return Result{}, err
		}
	}
	result := Result{R: risk.P*held.R + risk.Q*struck.R, Q: risk.P*held.Q + risk.Q*struck.Q}
	if !sensitivity {
		return result, nil
	}
	if struck.Sensitivity != nil {
		for _, e := range risk.Edges {
			struck.Sensitivity[e] = 0 // making it perfect does not bring it back
		}
	}
	result.Sensitivity = mix(len(g.Edges), risk, held.Sensitivity, struck.Sensitivity)
	result.RiskSensitivity = mix(len(g.Risks), risk, held.RiskSensitivity, struck.RiskSensitivity)
	// The difference of the smaller pair keeps more digits.
	gain := struck.Q - held.Q
	if held.R < struck.Q {
		gain = held.R - struck.R
	}
	result.RiskSensitivity[p.taken[next]] = max(0, gain)
	return result, nil
}

// mix returns p·held + q·struck as a list of n numbers. A list that is nil counts as zeros.
func mix(n int, risk graph.Risk, held, struck []float64) []float64 {
	mixed := make([]float64, n)
	for i, x := range held {
		mixed[i] = risk.P * x
	}
	for i, x := range struck {
		mixed[i] += risk.Q * x
	}
	return mixed
}
