package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"sync"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
)

// A call is one run of a command that takes a network.
type call struct {
	// ctx ends at the time limit, on Ctrl+C and on SIGTERM.
	ctx context.Context
	// net is the network that source names, with the common flags applied, and args are the arguments after it.
	net    *model.Network
	source string
	args   []string
	// input has the flags that net was read with, and notes what was noted then.
	input *input
	notes []string
	limits
	json bool
	// out is standard output. It is flushed when the command returns.
	out *bufio.Writer

	// mu guards the progress line, which was last drawn at shown, or is not on the screen if that is zero.
	mu           sync.Mutex
	start, shown time.Time
}

// limits holds the flags that say what a piece of work may use.
type limits struct {
	options   solver.Options
	timeLimit time.Duration
	// processMemory is --memory, or 0 if that was not given.
	processMemory int64
}

func (l *limits) addFlags(cmd *cobra.Command) {
	l.timeLimit, l.options.Memory = time.Minute, 2<<30
	flags := cmd.Flags()
	flags.Var(&parsedFlag{"time", "60s", func(s string) (err error) {
		l.timeLimit, err = parseDuration(s)
		return err
	}}, "time-limit", "the longest that a computation may take")
	flags.Var(&parsedFlag{"size", "2GiB", func(s string) (err error) {
		l.processMemory, err = parseSize(s)
		return err
	}}, "memory", "the most memory that the whole program may take")
	flags.Uint64Var(&l.options.Seed, "seed", 0, "the seed of every random choice")
	countFlag(cmd, &l.options.Threads, "threads", "the most threads to use (default one a core)")
}

// programMemory is what the program takes before any work: its code, its runtime and its buffers.
const programMemory = 18 << 20

// apply gives the work what --memory leaves, and has the garbage collector keep the whole process
// near the limit. By default the work gets all of 2 GiB, which is just the table of 28 edges.
func (l *limits) apply() {
	const leastWork, leastHeap, headroom = 1 << 20, 32 << 20, 192 << 20
	l.options.Threads = min(l.options.Threads, 1024)
	if l.processMemory == 0 {
		debug.SetMemoryLimit(l.options.Memory + headroom)
		return
	}
	l.options.Memory = max(l.processMemory-programMemory, min(l.processMemory, leastWork))
	// The collector does not count the program's code, which is about two thirds of its own share.
	debug.SetMemoryLimit(max(l.processMemory-programMemory*2/3, leastHeap))
}

// networkCommand makes cmd a command whose first argument is a network. It adds
// the common flags after the command's own, reads the network, prints the notes, and calls run.
func networkCommand(cmd *cobra.Command, rule measureRule, run func(*call) error) *cobra.Command {
	c, in := &call{}, &input{rule: rule}
	in.addTo(cmd)
	c.addFlags(cmd)
	cmd.Flags().BoolVar(&c.json, "json", false, "print JSON")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		c.apply()
		file, err := in.load(args[0])
		if err != nil {
			return err
		}
		c.input, c.net, c.source, c.args = in, file.Network, args[0], args[1:]
		c.noteOnReading(file.Notes)
		// A report settles its measure only once it has read its other network.
		if rule != sitesByDefault {
			if err := checkCore(c.net); err != nil {
				return err
			}
			c.noteOnReading(cutOffNote(c.net))
		}
		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
		defer stop()
		context.AfterFunc(ctx, stop) // A second Ctrl+C ends the program at once.
		ctx, cancel := context.WithTimeout(ctx, c.timeLimit)
		defer cancel()
		c.ctx, c.start, c.out = ctx, time.Now(), bufio.NewWriterSize(stdout{c}, 1<<16)
		err = run(c)
		c.clearProgress()
		if flushed := c.out.Flush(); err == nil {
			err = flushed
		}
		return c.explain(err)
	}
	return cmd
}

// noteOnReading prints notes about the network, and keeps them for a report.
func (c *call) noteOnReading(notes []string) {
	for _, note := range notes {
		c.note("%s", note)
	}
	c.notes = append(c.notes, notes...)
}

// explain puts words in place of a bare error of the context.
func (c *call) explain(err error) error {
	switch {
	case errors.Is(err, solver.ErrLimit):
		if c.processMemory > 0 && setting.Names(err, setting.Memory) {
			return fmt.Errorf("%w (the program itself takes %s of --memory)", err, text.Bytes(programMemory))
		}
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("no answer within the time limit of %s: allow more with --time-limit", c.timeLimit)
	case errors.Is(err, context.Canceled):
		return errors.New("interrupted before there was an answer")
	}
	return err
}
