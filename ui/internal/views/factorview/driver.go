package factorview

import (
	"context"
	"errors"
	"time"

	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/teach/worked"
)

// An action is a move of the solver's, or one of those below.
type action struct {
	move   solver.Move
	choice solver.Choice
}

const (
	opening  solver.Move = -1 - iota // makes the factoring
	choosing                         // applies the action's choice
	failing                          // stands for any action that failed
)

// mostWaiting is the most actions that are kept while another is under way, so that a key held down runs on only briefly.
const mostWaiting = 8

// A driver moves the factoring in the background, in the order that it is asked
// to, and counts the tree's minors when there is nothing else to do.
type driver struct {
	job     *work.Job
	arrived func(f *frame, by solver.Move)
	failed  func(err error, opened bool)

	session *session
	waiting []action
	// since is when the actions under way were started, or zero if there are none.
	since time.Time

	// minors is the size of the tree once it is counted, or −1 if it is too large.
	minors  int64
	counted bool
}

// A session is one factoring. Only the job's runs touch it, and they never overlap.
type session struct {
	net     *model.Network
	options solver.FactorOptions
	// bestPivots starts with the pivots of the shortest solution chosen.
	bestPivots bool
	*solver.Factoring
}

func (d *driver) busy() bool { return !d.since.IsZero() }

// slow reports whether the work under way has lasted long enough to be noticed.
func (d *driver) slow() bool { return d.busy() && time.Since(d.since) >= noticeable }

const noticeable = 200 * time.Millisecond

// open drops all work, and starts on another factoring.
func (d *driver) open(s *session) {
	d.session, d.waiting, d.since = s, nil, time.Time{}
	d.do(action{move: opening})
}

func (d *driver) do(a action) {
	if a.move < 0 {
		d.counted = false
	}
	if len(d.waiting) < mostWaiting {
		d.waiting = append(d.waiting, a)
	}
	if !d.busy() {
		d.next()
	}
}

// stop gives up the actions under way. The view then shows wherever they came to.
func (d *driver) stop() {
	if d.busy() {
		d.waiting = nil
		d.job.Stop()
	}
}

func (d *driver) next() {
	if len(d.waiting) == 0 {
		d.count()
		return
	}
	s, actions := d.session, d.waiting
	d.waiting, d.since = nil, time.Now()
	d.job.Compute(func(ctx context.Context, post work.Post) {
		// An empty post has the screen drawn again, to say that work is under way.
		defer time.AfterFunc(noticeable, func() { post(func() {}) }).Stop()
		f, err := s.run(ctx, actions)
		post(func() {
			d.since = time.Time{}
			if f != nil && err == nil {
				d.arrived(f, actions[len(actions)-1].move)
			} else if f != nil {
				d.arrived(f, failing)
			}
			if err != nil {
				d.waiting = nil
				d.failed(work.Explain(err), f != nil)
			}
			if f != nil && !d.busy() {
				d.next()
			}
		})
	})
}

// run does the actions up to the first that fails, and returns where they came to.
func (s *session) run(ctx context.Context, actions []action) (_ *frame, err error) {
	for _, a := range actions {
		switch a.move {
		case opening:
			if s.bestPivots {
				_, s.Factoring, err = worked.Solve(ctx, s.net)
			} else {
				s.Factoring, err = solver.Factor(s.net, s.options)
			}
		case choosing:
			err = s.Choose(a.choice)
		default:
			if err = s.Move(ctx, a.move); errors.Is(err, solver.ErrLimit) {
				err = errors.New("that needs an exact value that is out of reach of the time and memory limits; → still steps, and the bounds hold")
			}
		}
		if err != nil {
			break
		}
	}
	if s.Factoring == nil {
		return nil, err
	}
	f := newFrame(s.net, s.Step(), s.Tree(), s.Memo(mostEntries))
	if len(s.net.Edges) <= mostQuizEdges {
		f.choices, _ = s.Choices(context.WithoutCancel(ctx)) // It fails only if its context ends.
	}
	return f, err
}

// count sizes the tree. The next action cancels it, and it starts again after that.
func (d *driver) count() {
	s := d.session
	if d.counted || s.options.CEM {
		return
	}
	d.job.Start(func(ctx context.Context, post work.Post) {
		minors, err := s.Minors(ctx)
		if err != nil {
			minors = -1
		}
		post(func() { d.minors, d.counted = minors, true })
	})
}
