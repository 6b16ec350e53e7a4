package work

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"netrel/internal/setting"
	"netrel/solver"
)

func settle(r *Runner) {
	for !r.Idle() && r.Wait() {
		r.Apply()
	}
}

func TestOnlyTheLatestOfManyStartsRuns(t *testing.T) {
	r := NewRunner(time.Minute)
	defer r.Close()
	job, started, release := r.NewJob(), make(chan bool), make(chan bool)
	var ran, applied []int
	for i := range 100 {
		job.Start(func(_ context.Context, post Post) {
			if ran = append(ran, i); i == 0 {
				close(started)
				<-release
			}
			post(func() { applied = append(applied, i) })
		})
		<-started
	}
	close(release)
	if settle(r); !slices.Equal(ran, []int{0, 99}) || !slices.Equal(applied, []int{99}) || job.Running() {
		t.Errorf("ran %v, applied %v", ran, applied)
	}
}

func TestStoppedWorkHandsInItsResultAndCancelledWorkDoesNot(t *testing.T) {
	for want, end := range map[bool]func(*Job){true: (*Job).Stop, false: (*Job).Cancel} {
		r := NewRunner(time.Minute)
		job, started, applied := r.NewJob(), make(chan bool), false
		job.Start(func(ctx context.Context, post Post) {
			close(started)
			<-ctx.Done()
			post(func() { applied = true })
		})
		<-started
		end(job)
		if settle(r); applied != want {
			t.Errorf("applied = %v", applied)
		}
		r.Close()
	}
}

func TestAPanicReachesTheInterface(t *testing.T) {
	r := NewRunner(time.Minute)
	defer r.Close()
	defer func() {
		if report, _ := recover().(string); !strings.Contains(report, "broken") {
			t.Errorf("recovered %q", report)
		}
	}()
	r.NewJob().Start(func(context.Context, Post) { panic("broken") })
	settle(r)
}

func TestWorkThatIsStoppedBeforeItBeginsReportsItsEnd(t *testing.T) {
	r := NewRunner(time.Minute)
	defer r.Close()
	job, started, release := r.NewJob(), make(chan bool), make(chan bool)
	job.Start(func(context.Context, Post) {
		close(started)
		<-release
	})
	<-started
	var err error
	job.Compute(func(ctx context.Context, post Post) { post(func() { err = Explain(ctx.Err()) }) })
	job.Stop()
	close(release)
	if settle(r); err != errStopped {
		t.Errorf("the work reported %v", err)
	}
}

func TestAnExplainedErrorNamesFlagsAndStillMatches(t *testing.T) {
	err := Explain(setting.Errorf("%w: raise %v", solver.ErrLimit, setting.Memory))
	if want := solver.ErrLimit.Error() + ": raise --memory"; err.Error() != want || !errors.Is(err, solver.ErrLimit) {
		t.Errorf("got %q, want %q", err, want)
	}
}
