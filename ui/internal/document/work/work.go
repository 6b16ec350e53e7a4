// Package work runs computations beside the interface, and brings their results back to it.
//
// All methods but [Runner.Wait] belong to the interface's goroutine. Work that
// runs in the background touches the interface's state only through [Post].
package work

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"time"

	"netrel/solver"
	"netrel/ui/internal/explain/remedy"
)

// A Post hands a function to the interface's goroutine, which runs it unless the work has been superseded.
type Post func(apply func())

// A Runner owns all background work of one program.
type Runner struct {
	ctx     context.Context
	stop    context.CancelFunc
	limit   time.Duration
	group   sync.WaitGroup
	pending int // runs whose end has not been applied
	wake    chan struct{}

	mu    sync.Mutex
	queue []func()
}

// NewRunner returns a runner, which must be closed. The limit is that of [Job.Compute].
func NewRunner(limit time.Duration) *Runner {
	ctx, stop := context.WithCancel(context.Background())
	return &Runner{ctx: ctx, stop: stop, limit: limit, wake: make(chan struct{}, 1)}
}

// Wait blocks until there are posts to apply. It returns false once the runner is closed.
func (r *Runner) Wait() bool {
	select {
	case <-r.wake:
		return true
	case <-r.ctx.Done():
		return false
	}
}

// Apply runs the posts that have come in.
func (r *Runner) Apply() {
	r.mu.Lock()
	queue := r.queue
	r.queue = nil
	r.mu.Unlock()
	for _, apply := range queue {
		apply()
	}
}

// Idle reports whether all work has ended and been applied.
func (r *Runner) Idle() bool { return r.pending == 0 }

// Close cancels all work and waits for it to end.
func (r *Runner) Close() {
	r.stop()
	r.group.Wait()
}

func (r *Runner) post(apply func()) {
	r.mu.Lock()
	r.queue = append(r.queue, apply)
	r.mu.Unlock()
	select {
	case r.wake <- struct{}{}:
	default:
	}
}

// A Job is a place for one piece of work at a time. Starting another supersedes
// it, so that a key held down never queues up stale work.
type Job struct {
	runner     *Runner
	generation int
	cancel     context.CancelCauseFunc
	ended      chan struct{}
	running    bool
}

// NewJob returns a job that is not running.
func (r *Runner) NewJob() *Job { return &Job{runner: r} }

// Start cancels the job's work, and runs this once that has ended. Runs never
// overlap, so they may share state such as a plan.
func (j *Job) Start(run func(ctx context.Context, post Post)) {
	j.Cancel()
	r, generation, previous, ended := j.runner, j.generation, j.ended, make(chan struct{})
	ctx, cancel := context.WithCancelCause(r.ctx)
	j.cancel, j.ended, j.running = cancel, ended, true
	post := func(apply func()) {
		r.post(func() {
			if j.generation == generation {
				apply()
			}
		})
	}
	r.pending++
	r.group.Go(func() {
		defer func() {
			// A panic is raised again on the interface's goroutine, where the terminal gets restored.
			if fault := recover(); fault != nil {
				report := fmt.Sprintf("%v\n%s", fault, debug.Stack())
				r.post(func() { panic(report) })
			}
			cancel(nil)
			close(ended)
			post(func() { j.running = false })
			r.post(func() { r.pending-- })
		}()
		if previous != nil {
			<-previous
		}
		if ctx.Err() == nil || context.Cause(ctx) == errStopped {
			run(ctx, post)
		}
	})
}

// Compute is [Job.Start] for work whose context ends at the time limit.
func (j *Job) Compute(run func(ctx context.Context, post Post)) {
	j.Start(func(ctx context.Context, post Post) {
		ctx, cancel := context.WithTimeout(ctx, j.runner.limit)
		defer cancel()
		run(ctx, post)
	})
}

// Explain words a job's error for the screen. It puts words in place of a bare
// error of the context, and a flag in place of each setting that it carries.
func Explain(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, solver.ErrLimit):
	case errors.Is(err, context.Canceled), errors.Is(err, errStopped):
		return errStopped
	case errors.Is(err, context.DeadlineExceeded):
		return errors.New("no answer within the time limit; --time-limit allows more")
	}
	return remedy.Error(err)
}

var errStopped = errors.New("stopped before there was an answer")

// Stop ends the work's context but still applies its posts, so that it can hand in
// the best it has. Work that has not begun still runs, so its end is always reported.
func (j *Job) Stop() {
	if j.cancel != nil {
		j.cancel(errStopped)
	}
}

// Cancel stops the work and drops its posts.
func (j *Job) Cancel() {
	if j.cancel != nil {
		j.cancel(nil)
	}
	j.generation++
	j.running = false
}

// Running reports whether work has been started, and has neither ended nor been cancelled.
func (j *Job) Running() bool { return j.running }
