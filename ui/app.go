package ui

import (
	"strconv"
	"time"

	"charm.land/bubbles/v2/spinner"
	tea "charm.land/bubbletea/v2"

	"netrel/ui/internal/document"
	"netrel/ui/internal/document/files"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/views/courseview"
	"netrel/ui/internal/views/explore"
	"netrel/ui/internal/views/factorview"
	"netrel/ui/internal/views/optimizeview"
	"netrel/ui/internal/views/paretoview"
	"netrel/ui/internal/views/sitesview"
	"netrel/ui/internal/views/transitions"
)

// app is the Bubble Tea model. It routes events to the open dialog or the current view.
type app struct {
	env     *document.Env
	files   *files.Files
	tabs    []tab
	current int
	// firstKeys holds each view's key table as it was at the start, for the palette.
	firstKeys [][]widget.Key

	theme         theme.Theme
	themeChosen   bool
	width, height int
	screen        canvas.Screen
	// command is what the keys of the event under way ask of Bubble Tea.
	command tea.Cmd
	// spinning says that a tick of the spinner is on its way.
	spinning bool
}

// posted says that background work has results to apply.
type posted struct{}

func newApp(o Options) *app {
	env := document.NewEnv(o.File.Network, o.Solver, o.TimeLimit)
	env.Spinner = spinner.New(spinner.WithSpinner(spinner.MiniDot))
	if o.ASCII {
		env.Spinner.Spinner = spinner.Line
	}
	origin := files.OriginOf(o.Source, o.File.Format)
	origin.Altered = o.Altered
	course := courseview.New(env)
	a := &app{
		env:   env,
		files: files.New(env, origin, o.File.Notes, o.StateDir),
		tabs: []tab{
			{"Explore", explore.New(env)},
			{"Factor", factorview.New(env)},
			{"Transitions", transitions.New(env)},
			{"Pareto", paretoview.New(env)},
			{"Optimize", optimizeview.New(env)},
			{"Sites", sitesview.New(env)},
			{"Learn", course},
		},
		theme:       theme.Theme{Light: o.Background == "light", NoColor: o.NoColor, ASCII: o.ASCII},
		themeChosen: o.Background != "",
	}
	for _, t := range a.tabs {
		a.firstKeys = append(a.firstKeys, t.Keys())
	}
	if o.Learn {
		a.current = len(a.tabs) - 1
		course.Start(o.Chapter, o.LearnOnFile)
	}
	reading := files.Reading{Options: o.Reading, Adjust: o.Adjust, Altered: o.Altered}
	if a.files.WasRead(reading); o.InDoubt != "" {
		a.files.Preview(o.InDoubt, reading)
	}
	a.sync()
	return a
}

func (a *app) Init() tea.Cmd { return tea.Batch(a.listen, tea.RequestBackgroundColor) }

func (a *app) listen() tea.Msg {
	if a.env.Runner.Wait() {
		return posted{}
	}
	return nil
}

func (a *app) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	a.command = nil
	switch msg := msg.(type) {
	case posted:
		a.env.Runner.Apply()
		a.command = a.listen
	case spinner.TickMsg:
		if a.spinning = !a.env.Runner.Idle(); a.spinning {
			a.env.Spinner, a.command = a.env.Spinner.Update(msg)
		}
	case error:
		a.env.Refuse("%v. q quits.", msg)
	case tea.WindowSizeMsg:
		a.width, a.height = msg.Width, msg.Height
	case tea.BackgroundColorMsg:
		if !a.themeChosen {
			a.theme.Light = !msg.IsDark()
		}
	case tea.KeyPressMsg:
		a.press(msg)
	case tea.PasteMsg:
		if a.env.Dialogs.Open() {
			a.env.Dialogs.Update(msg)
		}
	case tea.MouseMsg:
		a.mouse(msg)
	}
	a.sync()
	if !a.spinning && !a.env.Runner.Idle() {
		a.spinning = true
		tick := a.env.Spinner.Tick()
		return a, tea.Batch(a.command, tea.Tick(a.env.Spinner.Spinner.FPS, func(time.Time) tea.Msg { return tick }))
	}
	return a, a.command
}

func (a *app) sync() {
	a.env.Sync()
	a.files.Sync()
	a.tabs[a.current].Sync()
}

func (a *app) press(key tea.KeyPressMsg) {
	a.env.Message = canvas.Span{}
	switch {
	case widget.Dispatch(a.terminalKeys(), key):
	case a.env.Dialogs.Open():
		a.env.Dialogs.Update(key)
	case !widget.Dispatch(a.keys(), key):
		a.env.Refuse("%s does nothing here. ? lists the keys, and : finds any action.", strconv.Quote(key.String()))
	}
}

func (a *app) mouse(msg tea.MouseMsg) {
	m, gesture := msg.Mouse(), canvas.Click
	_, released := msg.(tea.MouseReleaseMsg)
	_, moved := msg.(tea.MouseMotionMsg)
	switch {
	case m.Button == tea.MouseWheelUp:
		gesture = canvas.WheelUp
	case m.Button == tea.MouseWheelDown:
		gesture = canvas.WheelDown
	case released || m.Button != tea.MouseLeft:
		return
	case moved:
		gesture = canvas.Drag
	}
	a.env.Message = canvas.Span{}
	a.screen.Mouse(gesture, m.X, m.Y)
}

func (a *app) View() tea.View {
	a.draw(a.screen.Reset(a.width, a.height, a.theme))
	v := tea.NewView(a.screen.Styled())
	v.AltScreen, v.MouseMode = true, tea.MouseModeCellMotion
	return v
}
