package factorview

import (
	"context"
	"time"

	"netrel/solver"
	"netrel/ui/internal/document/work"
)

// A player says when the next step is due. The view takes it only while it is showing.
type player struct {
	job          *work.Job
	pause        time.Duration
	playing, due bool
}

func (p *player) wait() {
	pause := p.pause
	p.due = false
	p.job.Start(func(ctx context.Context, post work.Post) {
		select {
		case <-time.After(pause):
			post(func() { p.due = true })
		case <-ctx.Done():
		}
	})
}

func (p *player) stop() {
	p.job.Cancel()
	p.playing, p.due = false, false
}

func (v *View) togglePlay() {
	switch {
	case v.player.playing:
		v.player.stop()
	case v.ready() && v.frame.step.Last && v.frame.step.Number != 1:
		v.player.playing = true
		v.move(solver.MoveStart)
	default:
		v.player.playing, v.player.due = true, true
	}
}

func (v *View) changePace(factor float64) {
	const quickest, slowest = time.Second / 16, 8 * time.Second
	v.player.pause = min(max(time.Duration(factor*float64(v.player.pause)), quickest), slowest)
	v.env.Say("Play shows each step for %s.", v.player.pause)
}
