// Package ui is netrel's terminal explorer.
package ui

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"netrel/networks"
	"netrel/solver"
)

// Options say what the explorer opens, and how it looks.
type Options struct {
	// File holds the network to open.
	File networks.File
	// Source is the path that File was read from, or empty if it is not on disk.
	Source string
	// Altered says that the network is not as its file has it, so that saving over the file asks first.
	Altered bool
	// Reading holds the options with which File was read, and Adjust, if set, what was then
	// done to it. They serve again when the user changes how the file is read.
	Reading networks.Options
	Adjust  func(*networks.File) error
	// InDoubt is the path of a file that was refused with a [networks.DoubtError]. The explorer starts by asking how to read it.
	InDoubt string
	// Solver and TimeLimit are the limits of each piece of work. A TimeLimit of 0 means a minute.
	Solver    solver.Options
	TimeLimit time.Duration
	// Background is "light" or "dark", or empty to ask the terminal.
	Background string
	// NoColor and ASCII are for terminals without colour, and without braille or line drawing.
	NoColor, ASCII bool
	// StateDir is the folder for unsaved edits. If it is empty, they are not kept.
	StateDir string
	// Learn starts in the course: at its contents, or at a Chapter counted from 1.
	// With LearnOnFile, the learner's turns are on the network of File.
	Learn, LearnOnFile bool
	Chapter            int
}

// Run shows the explorer until the user quits, ctx ends or a signal ends the
// program. In the last two cases unsaved edits are kept, and offered at the next start.
func Run(ctx context.Context, o Options) error {
	if err := o.File.Network.Validate(); err != nil {
		return err
	}
	if o.TimeLimit <= 0 {
		o.TimeLimit = time.Minute
	}
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	defer stop()
	a := newApp(o)
	options := []tea.ProgramOption{tea.WithoutSignalHandler()}
	if o.NoColor {
		options = append(options, tea.WithColorProfile(colorprofile.ASCII)) // Bold and reverse stay, even where TERM is dumb.
	}
	program := tea.NewProgram(a, options...)
	defer context.AfterFunc(ctx, program.Quit)()
	_, err := program.Run()
	return errors.Join(err, a.close())
}

// close ends all work, and keeps any unsaved edits.
func (a *app) close() error {
	a.env.Runner.Close()
	return a.files.Close()
}
