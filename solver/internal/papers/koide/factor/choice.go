package factor

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"netrel/model"
)

// A Choice is a rule with the place where it is applied: one edge, two edges in
// rising order, one risk, or nothing for a rule that gives the value at once.
type Choice struct {
	Rule         Rule
	Edges, Risks []int
}

// allows reports whether the choice is valid for minor m, whose shape is s.
func (s shape) allows(m Minor, c Choice) bool {
	if len(c.Risks) > 0 || c.Rule == Risk {
		return c.Rule == Risk && len(c.Edges) == 0 && len(c.Risks) == 1 && m.RiskVector[c.Risks[0]] == present
	}
	switch c.Rule {
	case Disconnected:
		return len(c.Edges) == 0 && !s.joins(noEdge)
	case Base:
		return len(c.Edges) == 0 && s.isBase() && s.joins(noEdge)
	case Split, Bridge:
		if len(c.Edges) != 1 {
			return false
		}
		// Contracting an edge says that its ends are joined, which an open risk over it could undo.
		l, found := s.link(c.Edges[0])
		canPivot := found && (len(s.risksOver[l.edge]) == 0 || l.u == l.v)
		return canPivot && (c.Rule == Split || !s.joins(l.edge) && s.joins(noEdge))
	}
	for valid := range s.reductions {
		if valid.Rule == c.Rule && slices.Equal(valid.Edges, c.Edges) {
			return true
		}
	}
	return false
}

// Choices returns every valid choice for the minor at hand, in O(m·(n+m)) time.
func (s *Stepper) Choices(ctx context.Context) ([]Choice, error) {
	m := s.top().Minor
	shape := shapeOf(s.g, m)
	candidates := []Choice{{Rule: Disconnected}, {Rule: Base}}
	for _, l := range shape.links {
		candidates = append(candidates, Choice{Rule: Bridge, Edges: []int{l.edge}}, Choice{Rule: Split, Edges: []int{l.edge}})
	}
	for risk := range s.g.Risks {
		candidates = append(candidates, Choice{Rule: Risk, Risks: []int{risk}})
	}
	var valid []Choice
	for _, c := range candidates {
		if shape.allows(m, c) {
			valid = append(valid, c)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return slices.AppendSeq(valid, shape.reductions), nil
}

var errCEMChooses = errors.New("CEM always takes the lowest edge, so that every deleted minor has been met before")

// Choose applies a choice to the minor at hand, and goes to that minor's first step.
func (s *Stepper) Choose(c Choice) error {
	top := s.top()
	if s.memo != nil {
		return errCEMChooses
	}
	if shape := shapeOf(s.g, top.Minor); !shape.allows(top.Minor, c) {
		if c.Rule == Split && len(c.Edges) == 1 && len(shape.risksOver[c.Edges[0]]) > 0 {
			return errors.New("a node or a group can still take that edge down, so its ends cannot merge yet: factor on the node or group first")
		}
		return fmt.Errorf("the rule %q does not apply there: take one of this minor's choices", c.Rule)
	}
	s.chosen[top.key()] = c
	*top = s.reached(top.Minor)
	return nil
}

// Pivot factors the minor at hand on edge e, from its first step.
func (s *Stepper) Pivot(e int) error {
	top, id := s.top(), model.EdgeID(s.g.Edges[e].Index)
	switch {
	case s.memo != nil:
		return errCEMChooses
	case top.Source[e] != present:
		return fmt.Errorf("%s is not in this minor: pick one of the edges that are left", id)
	case top.children == nil:
		return errors.New("this minor needs no factoring: pick a pivot on one that has children")
	}
	return s.Choose(Choice{Rule: Split, Edges: []int{e}})
}
