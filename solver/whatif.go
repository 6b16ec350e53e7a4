package solver

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"time"

	"netrel/model"
	"netrel/solver/internal/compute"
)

// A Change gives an edge, a node or a group a new probability of working.
type Change struct {
	// Edge is the index of the part among those of its Kind.
	Edge int
	P    model.Probability
	// Kind is that of the part. The zero value is an edge.
	Kind model.Kind
}

// ChangeOf returns the change that gives a part the probability p.
func ChangeOf(part model.Part, p model.Probability) Change {
	return Change{Edge: part.Index, P: p, Kind: part.Kind}
}

func (c Change) part() model.Part { return model.Part{Kind: c.Kind, Index: c.Edge} }

// A Term is one product in the sum of a theorem, for a set F of the changed parts.
type Term struct {
	// Edges lists the edges of F, and Parts all of F.
	Edges         []int
	Weight, Value float64
	Parts         []model.Part
}

func (t *Term) add(part model.Part) {
	if t.Parts = append(t.Parts, part); part.Kind == model.EdgeKind {
		t.Edges = append(t.Edges, part.Index)
	}
}

// An Outcome says what changes of p do to a design G, and how Theorems 6 and 7
// of Koide, Shinmori and Ishii (2002) arrive at that from G as it is. R is linear in
// the p of a node or a group as in that of an edge, so they hold for those too:
// G − F is then G with the parts of F failed.
type Outcome struct {
	// Before and After are evaluated directly. If one is an estimate, so are the terms.
	Before, After Evaluation
	// The products of Weight and Value in each list add up to the R of After.
	// Term i is for the changes whose bits are set in i.
	//
	// In Theorem6, Value is R(G − F). Weight is the product of 1 − p'/p over F and of p'/p over the rest.
	// In Theorem7, Value is the sum of (−1)^|F'| R(G − F') over the subsets F' of F.
	// Weight is the product of (p' − p)/p over F.
	Theorem6, Theorem7 []Term
}

const (
	// mostChanges keeps the terms of a theorem to about a thousand.
	mostChanges = 10
	// variantSamples is the size of each estimate where a question needs several.
	variantSamples = 4096
	// evaluationError bounds the relative error of an exact R or Q.
	evaluationError = 1e-14
)

// WhatIf applies up to ten changes to the network's current design. It takes
// 2^k + 1 evaluations for k changes, on a network of any size. The theorems
// divide by the old p, so a part whose p is 0 is an error.
func WhatIf(ctx context.Context, net *model.Network, changes []Change, options Options) (Outcome, error) {
	parts := make([]model.Part, len(changes))
	for i, c := range changes {
		parts[i] = c.part()
	}
	if err := checkParts(ctx, net, parts); err != nil {
		return Outcome{}, err
	}
	if len(changes) > mostChanges {
		return Outcome{}, fmt.Errorf("the theorems have 2^%d terms for %d parts: change at most %d", len(changes), len(changes), mostChanges)
	}
	changed := net.Clone()
	for _, c := range changes {
		if net.P(c.part()).P() == 0 {
			return Outcome{}, fmt.Errorf("the theorems divide by p, and %s %s has p = 0: leave it out, or start from a p above 0", c.Kind, net.PartID(c.part()))
		}
		changed.SetP(c.part(), c.P)
	}
	if err := changed.Validate(); err != nil {
		return Outcome{}, err
	}
	sets := 1 << len(changes)
	results, err := evaluateVariants(ctx, sets+1, options, func(set int) *model.Network {
		if set == sets {
			return changed
		}
		without := net.Clone()
		for i, part := range parts {
			if set>>i&1 == 1 {
				without.SetOff(part, true)
			}
		}
		return without
	})
	if err != nil {
		return Outcome{}, err
	}

	outcome := Outcome{Before: results[0], After: results[sets]}
	for set := range sets {
		six, seven := Term{Weight: 1, Value: results[set].Reliability}, Term{Weight: 1}
		for i, c := range changes {
			old := net.P(c.part())
			rise := old.Q() - c.P.Q()
			if old.P() < old.Q() {
				rise = c.P.P() - old.P()
			}
			if set>>i&1 == 0 {
				six.Weight *= c.P.P() / old.P()
				continue
			}
			six.add(c.part())
			seven.add(c.part())
			six.Weight *= -rise / old.P()
			seven.Weight *= rise / old.P()
		}
		seven.Value, _ = alternatingSum(results, set)
		outcome.Theorem6, outcome.Theorem7 = append(outcome.Theorem6, six), append(outcome.Theorem7, seven)
	}
	return outcome, nil
}

// A Joint is the joint importance of two parts: how much more one of them is
// worth when the other is perfect than when the other is absent.
type Joint struct {
	// Importance is above 0 if the parts need each other, as in series, and below
	// 0 if they stand in for each other, as in parallel.
	Importance float64
	// Margin is how far off Importance may be: rounding if Exact, and else the
	// sum of the estimates' 99% margins.
	Margin float64
	Exact  bool
}

// JointImportance returns ∂²R/∂p_e∂p_f for two edges, on or off, in the
// network's current design. It takes four evaluations, on a network of any size.
func JointImportance(ctx context.Context, net *model.Network, e, f int, options Options) (Joint, error) {
	return JointImportanceOf(ctx, net, model.Part{Kind: model.EdgeKind, Index: e}, model.Part{Kind: model.EdgeKind, Index: f}, options)
}

// JointImportanceOf is like [JointImportance], for any two edges, nodes or groups.
func JointImportanceOf(ctx context.Context, net *model.Network, a, b model.Part, options Options) (Joint, error) {
	if err := checkParts(ctx, net, []model.Part{a, b}); err != nil {
		return Joint{}, err
	}
	results, err := evaluateVariants(ctx, 4, options, func(absent int) *model.Network {
		variant := net.Clone()
		for i, part := range []model.Part{a, b} {
			variant.SetP(part, model.Works(1))
			variant.SetOff(part, absent>>i&1 == 1)
		}
		return variant
	})
	if err != nil {
		return Joint{}, err
	}
	joint := Joint{Exact: true}
	joint.Importance, joint.Margin = alternatingSum(results, 0b11)
	for _, result := range results {
		joint.Exact = joint.Exact && result.Exact()
		joint.Margin += (result.Interval[1] - result.Interval[0]) / 2
	}
	return joint, nil
}

// checkParts validates the network, and that the parts are its own and differ.
func checkParts(ctx context.Context, net *model.Network, parts []model.Part) error {
	if _, err := begin(ctx, net); err != nil {
		return err
	}
	counts := map[model.Kind]int{model.EdgeKind: len(net.Edges), model.NodeKind: len(net.Nodes), model.GroupKind: len(net.Groups)}
	for i, part := range parts {
		if part.Index < 0 || part.Index >= counts[part.Kind] {
			return fmt.Errorf("there is no %s with index %d: the network has %d", part.Kind, part.Index, counts[part.Kind])
		}
		if slices.Contains(parts[:i], part) {
			return fmt.Errorf("%s %s is given twice: name different parts", part.Kind, net.PartID(part))
		}
	}
	return nil
}

// evaluateVariants evaluates n networks, by one plan where that serves. Each gets an equal share of the time that is left.
func evaluateVariants(ctx context.Context, n int, options Options, variant func(i int) *model.Network) ([]Evaluation, error) {
	deadline := time.Now().Add(compute.TimeLeft(ctx))
	evaluator := NewEvaluator(EvaluateOptions{Options: options, Samples: variantSamples})
	results := make([]Evaluation, n)
	for i := range results {
		share, cancel := context.WithTimeout(ctx, time.Until(deadline)/time.Duration(n-i))
		net := variant(i)
		result, err := evaluator.Evaluate(share, net)
		if cancel(); errors.Is(err, context.DeadlineExceeded) {
			// The share ended before an estimate could begin. That is an error only if ctx has ended too.
			result, err = Evaluate(ctx, net, EvaluateOptions{Options: options, Method: MethodSample, Samples: 1})
		}
		if err != nil {
			return nil, err
		}
		results[i] = result
	}
	return results, nil
}

// alternatingSum returns the sum of (−1)^|s| R(s) over the subsets s of a set,
// and its rounding error. A sum within that error is given as 0.
func alternatingSum(results []Evaluation, set int) (sum, noise float64) {
	if set == 0 {
		return results[0].Reliability, evaluationError * results[0].Reliability
	}
	// The signs add up to 0, so Σ sign·R = −Σ sign·Q. The sum of the smaller terms keeps more digits.
	var ofR, ofQ, sizeR, sizeQ float64
	for subset, result := range results[:set+1] {
		if subset&^set != 0 {
			continue
		}
		sign := float64(1 - 2*(bits.OnesCount(uint(subset))%2))
		ofR, sizeR = ofR+sign*result.Reliability, sizeR+result.Reliability
		ofQ, sizeQ = ofQ-sign*result.Unreliability, sizeQ+result.Unreliability
	}
	sum, noise = ofQ, evaluationError*sizeQ
	if sizeR < sizeQ {
		sum, noise = ofR, evaluationError*sizeR
	}
	if math.Abs(sum) <= noise {
		sum = 0
	}
	return sum, noise
}
