package solver_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"netrel/model"
	"netrel/solver"
)

// A question is a public function, with ordinary values for its other arguments.
type question func(context.Context, *model.Network, solver.Options) error

func errorOf[T any](_ T, err error) error { return err }

func questions() map[string]question {
	all := map[string]question{
		"Cuts": func(ctx context.Context, net *model.Network, o solver.Options) error {
			return errorOf(solver.Cuts(ctx, net, math.MaxInt, o))
		},
		"Suggest": func(ctx context.Context, net *model.Network, o solver.Options) error {
			return errorOf(solver.Suggest(ctx, net, math.MaxInt, o))
		},
		"NewTable": func(ctx context.Context, net *model.Network, o solver.Options) error {
			return errorOf(solver.NewTable(ctx, net, solver.TableOptions{Options: o}))
		},
		"Enumerate": func(ctx context.Context, net *model.Network, o solver.Options) error {
			_, _, err := solver.Enumerate(ctx, net, solver.EnumerateOptions{Options: o, K: math.MaxInt})
			return err
		},
		"Pareto": func(ctx context.Context, net *model.Network, o solver.Options) error {
			return errorOf(solver.Pareto(ctx, net, solver.ParetoOptions{Options: o}))
		},
		"WhatIf": func(ctx context.Context, net *model.Network, o solver.Options) error {
			return errorOf(solver.WhatIf(ctx, net, nil, o))
		},
		"Maintain": func(ctx context.Context, net *model.Network, o solver.Options) error {
			return errorOf(solver.Maintain(ctx, net, o))
		},
		"MaintainTogether": func(ctx context.Context, net *model.Network, o solver.Options) error {
			return errorOf(solver.MaintainTogether(ctx, net, nil, o))
		},
		"Polynomial": func(ctx context.Context, net *model.Network, o solver.Options) error {
			return errorOf(solver.Polynomial(ctx, net, o))
		},
		"Paths": func(ctx context.Context, net *model.Network, o solver.Options) error {
			_, _, err := solver.Paths(ctx, net, solver.PathsOptions{Options: o, MaxSets: math.MaxInt})
			return err
		},
		"Factor": func(ctx context.Context, net *model.Network, o solver.Options) error {
			f, _ := solver.Factor(net, solver.FactorOptions{Options: o})
			return errors.Join(f.Move(ctx, solver.MoveEnd), errorOf(f.Minors(ctx)))
		},
	}
	for _, method := range []solver.Method{solver.MethodAuto, solver.MethodTable, solver.MethodExact, solver.MethodSample} {
		all["Evaluate by "+string(method)] = func(ctx context.Context, net *model.Network, o solver.Options) error {
			return errorOf(solver.Evaluate(ctx, net, solver.EvaluateOptions{Options: o, Method: method, Sensitivity: true, Samples: 10}))
		}
	}
	for _, method := range []solver.Method{solver.MethodAuto, solver.MethodTable, solver.MethodExact, solver.MethodDynamic} {
		all["Optimize by "+string(method)] = func(ctx context.Context, net *model.Network, o solver.Options) error {
			return errorOf(solver.Optimize(ctx, net, withinBudget(6), solver.OptimizeOptions{Options: o, Method: method}))
		}
	}
	return all
}

func TestMissingOrBrokenInputIsAnError(t *testing.T) {
	var none context.Context
	broken := builtInNetwork("triangle")
	broken.Edges[0].Target = 7
	for name, ask := range questions() {
		if ask(none, builtInNetwork("triangle"), solver.Options{}) == nil {
			t.Errorf("%s takes a nil context", name)
		}
		if ask(t.Context(), nil, solver.Options{}) == nil || ask(t.Context(), broken, solver.Options{}) == nil {
			t.Errorf("%s takes a nil or broken network", name)
		}
	}
}

func TestExtremeOptionsGiveAnAnswerOrARefusal(t *testing.T) {
	for name, ask := range questions() {
		for _, net := range []*model.Network{{}, {Nodes: []model.Node{{ID: "a"}}}, builtInNetwork("complete:5")} {
			for _, o := range []solver.Options{{Memory: -1, Threads: -1}, {Memory: math.MaxInt64, Threads: math.MaxInt}, {Memory: 1}} {
				if err := ask(t.Context(), net, o); err != nil && (o.Memory != 1 || !errors.Is(err, solver.ErrLimit)) {
					t.Errorf("%s on %d nodes with %+v: %v", name, len(net.Nodes), o, err)
				}
			}
		}
	}
}

func TestAnIndexOutOfRangeIsAnError(t *testing.T) {
	ctx, o, net := t.Context(), solver.Options{}, builtInNetwork("triangle")
	net.Nodes[0].Core = true
	for _, index := range []int{-1, 3} {
		if errorOf(solver.Causes(ctx, net, index, o)) == nil ||
			errorOf(solver.SuggestEdges(ctx, net, 1, solver.SuggestOptions{Aim: solver.ForSite, Site: index})) == nil {
			t.Errorf("site %d is taken", index)
		}
		for _, kind := range []model.Kind{model.EdgeKind, model.NodeKind, model.GroupKind, 7} {
			part := model.Part{Kind: kind, Index: index}
			if errorOf(solver.MaintainTogether(ctx, net, []model.Part{part}, o)) == nil ||
				errorOf(solver.WhatIf(ctx, net, []solver.Change{solver.ChangeOf(part, model.Works(1))}, o)) == nil ||
				errorOf(solver.JointImportanceOf(ctx, net, model.Part{}, part, o)) == nil {
				t.Errorf("%+v is taken", part)
			}
		}
	}
}
