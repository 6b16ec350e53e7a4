package exact

import (
	"context"
	"errors"
	"math"
	"time"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/solver/internal/compute/eliminate"
	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
)

func sum(a, b order.Cost) order.Cost {
	return order.Cost{Build: a.Build + b.Build, Evaluate: a.Evaluate + b.Evaluate, Bytes: a.Bytes + b.Bytes}
}

// speedUp is how much sooner the threads are expected to finish than one alone.
func speedUp(limits graph.Limits) float64 { return math.Sqrt(float64(min(limits.Threads, 16))) }

// secondsLeft returns how much of one thread's work fits before the deadline.
func secondsLeft(ctx context.Context, limits graph.Limits) float64 {
	deadline, has := ctx.Deadline()
	if !has {
		return math.Inf(1)
	}
	return time.Until(deadline).Seconds() * speedUp(limits)
}

// check refuses a cost that is past a limit.
func check(ctx context.Context, limits graph.Limits, cost order.Cost) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if cost.Bytes > float64(limits.Memory) {
		return graph.Refuse("an exact answer needs about %s of memory or more, and the limit is %s: "+
			"raise %v, or use %v for an estimate",
			text.Bytes(cost.Bytes), text.Bytes(float64(limits.Memory)), setting.Memory, setting.Method("sample"))
	}
	if cost.Seconds() > secondsLeft(ctx, limits) {
		return tooSlow(limits, cost)
	}
	return nil
}

func tooSlow(limits graph.Limits, cost order.Cost) error {
	return graph.Refuse("an exact answer needs about %s s or more, which is past the time limit: "+
		"raise %v, or use %v for an estimate",
		text.Figure(cost.Seconds()/speedUp(limits), 2), setting.TimeLimit, setting.Method("sample"))
}

func tooMeshed(core *graph.Graph) error {
	parts := text.Plural(core.N, "node") + " and " + text.Plural(len(core.Edges), "edge")
	if len(core.Risks) > 0 {
		parts += ", under " + text.Plural(len(core.Risks), "risk") + ","
	}
	return graph.Refuse("this network is too tightly meshed for an exact answer: "+
		"after all reductions, %s remain in one piece; %v gives an estimate",
		parts, setting.Method("sample"))
}

func tooManyStates(g *graph.Graph) error {
	return graph.Refuse("an exact answer would sum over the 2^%d states of the parts, which are too many; %v gives an estimate",
		g.Parts(), setting.Method("sample"))
}

// sensitivitiesTooLarge is the refusal of sensitivities that need so many bytes in all.
func sensitivitiesTooLarge(limits graph.Limits, bytes float64) error {
	return graph.Refuse("the exact sensitivities need %s of memory, and the limit is %s: raise %v, or use %v",
		text.Bytes(bytes), text.Bytes(float64(limits.Memory)), setting.Memory, setting.Method("sample"))
}

// refuseOverrun turns the error of tables that outgrew their budget into a refusal, and
// returns any other as it is. Other tables had taken so many bytes already.
func refuseOverrun(ctx context.Context, limits graph.Limits, err error, taken float64) error {
	overrun, is := errors.AsType[*eliminate.Overrun](err)
	if !is {
		return err
	}
	overrun.Bytes += taken
	if err := check(ctx, limits, overrun.Cost); err != nil {
		return err
	}
	return tooSlow(limits, overrun.Cost)
}
