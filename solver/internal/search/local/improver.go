package local

import (
	"context"

	"netrel/solver/internal/search/problem"
)

// An Improver looks for better designs a stretch at a time. What it finds
// depends only on the problem, its stream and what it was given.
type Improver struct {
	annealer  *annealer
	exchanger *exchanger
	stream    uint64
	// debt is the work that it has done beyond its quotas.
	debt int64
}

// NewImprover returns an improver with its own stream of random choices.
func (s *Start) NewImprover(stream uint64) *Improver {
	return &Improver{annealer: newAnnealer(s, stream), exchanger: newExchanger(s, stream), stream: stream}
}

// Run takes about quota steps, each of about a nanosecond, and returns best or a better record.
func (im *Improver) Run(ctx context.Context, best problem.Record, quota int64) problem.Record {
	if im.debt -= quota; im.debt >= 0 || len(im.annealer.optional) == 0 {
		return best
	}
	start := im.work()
	if im.exchanges(&best) {
		im.exchanger.run(ctx, &best, -im.debt)
	} else {
		im.annealer.run(ctx, &best, -im.debt)
	}
	im.debt = max(0, im.debt+im.work()-start)
	return best
}

func (im *Improver) work() int64 {
	return im.annealer.work + im.annealer.designs.Work() + im.exchanger.guide.Work()
}

// exchanges reports whether designs like the best take too long for annealing.
// Stream 0 always anneals, from a tree if it must, and the other even ones whenever they can.
func (im *Improver) exchanges(best *problem.Record) bool {
	if best.On == nil || im.stream == 0 {
		return false
	}
	ev := im.annealer.designs
	before := ev.Work()
	r, _, ok := ev.Quick(best.On)
	return !ok || r > 0 && im.stream%2 == 1 && ev.Work()-before > 5e4
}
