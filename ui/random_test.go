package ui

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"regexp"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"time"
	"unicode"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/report"
	"netrel/ui/internal/views/courseview"
)

// TestRandomUse sends keys, clicks, resizes and actions of the palette to every view in turn.
// NETREL_SEED tries another sequence, which is longer.
func TestRandomUse(t *testing.T) {
	var seed uint64
	fmt.Sscan(os.Getenv("NETREL_SEED"), &seed)
	events := 210
	if seed != 0 {
		events = 700
	} else if testing.Short() {
		events = 60
	}
	inFolderWith(t, map[string]string{
		"odd.csv":     "source,target,p,cost,fixed\n北京,b,1,0,no\nb,c,0,1,no\nc,北京,0.5,1.5,yes\nc,c,0.3,1,no\nc,北京,0.5,1,no\nx,y,0.9,2,no\n",
		"one.json":    `{"nodes": [{"id": "alone"}], "edges": []}`,
		"map.geojson": fmt.Sprintf(foldedRing, ""),
	})
	for i, source := range []string{"triangle", "abilene", "shao-1", "odd.csv", "one.json", "grid:5x6", "dengiz-6", "backbone", "map.geojson"} {
		t.Run(source, func(t *testing.T) {
			goroutines := runtime.NumGoroutine()
			m := &monkey{random: rand.New(rand.NewPCG(seed, uint64(i)))}
			m.user = start(t, source, func(o *Options) {
				o.TimeLimit, o.Solver.Memory, o.StateDir = 150*time.Millisecond, 32<<20, t.TempDir()
				o.ASCII, o.NoColor = i%3 == 1, i%2 == 1
			})
			defer func() {
				if fault := recover(); fault != nil {
					t.Fatalf("panic: %v\nafter %v\n%s", fault, m.recent(), debug.Stack())
				}
			}()
			m.play(events)
			if err := m.close(); err != nil {
				t.Error(err)
			}
			for wait := time.Millisecond; runtime.NumGoroutine() > goroutines; wait *= 2 {
				if time.Sleep(wait); wait > 2*time.Second {
					stacks := make([]byte, 1<<16)
					t.Fatalf("goroutines outlived their work:\n%s", stacks[:runtime.Stack(stacks, true)])
				}
			}
		})
	}
}

type monkey struct {
	*user
	random *rand.Rand
	log    []string
}

func (m *monkey) recent() []string { return m.log[max(0, len(m.log)-30):] }

func (m *monkey) play(events int) {
	opened, first := m.env.Doc.Revision().Opened, m.env.Doc.Net()
	for i := range events {
		if turn := events / len(m.tabs); i%turn == 0 {
			m.show(i / turn % len(m.tabs))
		}
		if course, is := m.tabs[m.current].View.(*courseview.View); is && i%15 == 0 {
			m.openCourse(course)
		}
		m.act()
		if m.random.IntN(3) == 0 {
			runtime.Gosched()
			m.send(posted{})
		}
		m.checkFrame()
		if now := m.env.Doc.Revision().Opened; now != opened {
			opened, first = now, m.env.Doc.Net()
		}
		if i%100 == 99 {
			m.checkReliability()
		}
	}
	m.checkReliability()
	m.checkReport(first)
	m.show(0)
	for !strings.Contains(m.env.Message.Text, "nothing to undo") {
		m.send(keyPress("u"))
	}
	if got := m.env.Doc.Net(); !reflect.DeepEqual(normal(got), normal(first)) {
		m.t.Errorf("undoing everything left\n%+v\nnot\n%+v", got, first)
	}
	m.checkReliability()
}

// show goes to a view, whatever takes the keys just now.
func (m *monkey) show(tab int) {
	m.env.Dialogs.Close()
	m.current = tab
	m.send(posted{})
}

// openCourse goes to some page of some chapter, with the turns on the open network or on the course's.
func (m *monkey) openCourse(course *courseview.View) {
	chapter, own, pages := 1+m.random.IntN(7), m.random.IntN(2) == 0, m.random.IntN(7)
	m.log = append(m.log, fmt.Sprint("chapter ", chapter, own, pages))
	course.Start(chapter, own)
	m.show(m.current)
	m.await(func() bool { return len(course.Headline()) > 1 || m.env.Runner.Idle() })
	for range pages {
		m.send(keyPress("tab"))
	}
}

// checkReport writes the before and after of whatever the network has become, by the measure that it has now.
func (m *monkey) checkReport(first *model.Network) {
	ctx, cancel := context.WithTimeout(m.t.Context(), 300*time.Millisecond)
	defer cancel()
	measure := m.env.Doc.Net().Measured()
	before, after := topology.Measuring(first, measure), topology.Measuring(m.env.Doc.Net(), measure)
	page, err := report.Of(ctx, m.env.Options, report.Input{Net: before}, report.Input{Net: after})
	if errors.Is(err, solver.ErrNoCore) && topology.Core(first) == nil {
		return // The core is made of nodes that the first network lacks.
	}
	if err != nil && !errors.Is(err, context.DeadlineExceeded) && !errors.Is(err, solver.ErrLimit) {
		m.t.Fatalf("no report: %v", err)
	}
	var html strings.Builder
	if err := page.HTML(&html); err != nil || junk.MatchString(html.String()) {
		m.t.Fatalf("the report has %q, error %v", junk.FindString(html.String()), err)
	}
}

var junk = regexp.MustCompile(`NaN|%!|[+-]Inf`)

// normal makes no difference between a list that is empty and one that is nil.
func normal(net *model.Network) model.Network {
	n := *net
	n.Nodes, n.Edges, n.Terminals = append([]model.Node{}, n.Nodes...), append([]model.Edge{}, n.Edges...), append([]int{}, n.Terminals...)
	return n
}

var parentFolder = regexp.MustCompile(`[›>] \.\./`)

func (m *monkey) act() {
	r := m.random
	x, y := r.IntN(m.width+2), r.IntN(m.height+2)
	var msg tea.Msg
	switch dice := r.IntN(100); {
	case dice < 3:
		sizes := [][2]int{{80, 24}, {120, 36}, {60, 20}, {200, 60}, {48, 16}, {r.IntN(220), r.IntN(70)}, {48 + r.IntN(80), 16 + r.IntN(20)}}
		size := sizes[r.IntN(len(sizes))]
		msg = tea.WindowSizeMsg{Width: size[0], Height: size[1]}
	case dice < 15:
		msg = tea.MouseClickMsg{X: x, Y: y, Button: tea.MouseLeft}
	case dice < 19:
		msg = tea.MouseWheelMsg{X: x, Y: y, Button: []tea.MouseButton{tea.MouseWheelUp, tea.MouseWheelDown}[r.IntN(2)]}
	case dice < 21:
		msg = tea.MouseMotionMsg{X: x, Y: y, Button: tea.MouseLeft}
	case dice < 26 && !m.env.Dialogs.Open():
		m.openPalette()
		msg = keyPress("enter")
	case dice < 45 && m.env.Dialogs.Open():
		// Nothing here names a folder, so files stay within the test's own.
		typed := []string{"0.9", "0", "1", "3 nines", "5", "1e300", "-1", "a", "北京\x1b[2J", "x.json", "x.csv", "x.svg", "x.md", "x.kml", "ring:4", ":off"}
		msg = tea.PasteMsg{Content: typed[r.IntN(len(typed))]}
	default:
		msg = keyPress(m.chooseKey())
	}
	m.log = append(m.log, fmt.Sprintf("%+v", msg))
	m.send(msg)
	if m.env.Dialogs.Open() && parentFolder.MatchString(m.text()) {
		m.env.Dialogs.Close() // The open dialog is not to leave the test's folder.
	}
}

// openPalette leaves the palette's cursor on some action. Results come in meanwhile, as they would while a user reads.
func (m *monkey) openPalette() {
	steps := m.random.IntN(220)
	m.log = append(m.log, fmt.Sprint("palette ", steps))
	m.palette()
	for range steps {
		m.env.Dialogs.Update(keyPress("down"))
	}
	m.send(posted{})
}

// chooseKey takes a key from the tables in force, mostly the view's own.
func (m *monkey) chooseKey() string {
	var keys []widget.Key
	switch own := m.tabs[m.current].Keys(); {
	case m.env.Dialogs.Open():
		keys = m.env.Dialogs.Keys()
	case len(own) > 0 && m.random.IntN(4) > 0:
		keys = own
	default:
		keys = m.globalKeys()
	}
	strokes := strings.Fields(keys[m.random.IntN(len(keys))].Press)
	if stroke := strokes[m.random.IntN(len(strokes))]; stroke != "o" || m.random.IntN(8) == 0 {
		return stroke
	}
	return "1"
}

func (m *monkey) checkFrame() {
	lines := strings.Split(m.frame, "\n")
	for _, line := range lines {
		if len(lines) > max(m.height, 1) || ansi.StringWidth(line) > m.width {
			m.t.Fatalf("the frame overflows %d×%d after %v:\n%s", m.width, m.height, m.recent(), m.text())
		}
	}
	shown := m.text()
	if found := junk.FindString(shown); found != "" {
		m.t.Fatalf("the screen shows %s after %v:\n%s", found, m.recent(), shown)
	}
	if m.theme.ASCII && strings.ContainsFunc(shown, func(r rune) bool { return r > '~' && !unicode.In(r, unicode.Han, unicode.Latin) }) {
		m.t.Fatalf("the screen is not ASCII after %v:\n%s", m.recent(), shown)
	}
}

// checkReliability holds the figure in the header to a fresh computation.
func (m *monkey) checkReliability() {
	defer m.show(m.current)
	m.show(0) // Some views hide R.
	m.resize(max(m.width, 80), max(m.height, 24))
	live := m.env.Live
	m.await(func() bool { return !live.Stale || live.Err != nil })
	if live.Err != nil || !live.Now.Exact() {
		m.seesLike("no answer|estimat") // The work was stopped, or ran out of its short time, and the screen says so.
		return
	}
	// What the explorer found exactly in its short time is quick to find again. Another network might take minutes.
	want, err := solver.Evaluate(m.t.Context(), m.env.Doc.Net(), solver.EvaluateOptions{Method: solver.MethodExact})
	if err != nil {
		m.t.Fatal(err)
	}
	if math.Abs(live.Now.Unreliability-want.Unreliability) > 1e-9*want.Unreliability {
		m.t.Fatalf("Q is %v, and afresh %v, after %v", live.Now.Unreliability, want.Unreliability, m.recent())
	}
	if shown := "R " + text.Reliability(live.Now.Reliability, live.Now.Unreliability); m.theme.ASCII {
		m.sees(canvas.ToASCII(shown))
	} else {
		m.sees(shown)
	}
}

// TestEveryActionWorksFromTheStart picks each action of the palette before any view but the first has been shown.
func TestEveryActionWorksFromTheStart(t *testing.T) {
	inFolderWith(t, nil)
	for _, empty := range []bool{true, false} {
		for action, count := 0, 1; action < count; action++ {
			u := launch(t, "triangle", func(o *Options) {
				if empty {
					o.File.Network = &model.Network{}
				}
			})
			u.resize(minWidth, minHeight)
			u.send(keyPress(":"))
			fmt.Sscan(regexp.MustCompile(`1 of (\d+) ─`).FindStringSubmatch(u.text())[1], &count)
			for range action {
				u.env.Dialogs.Update(keyPress("down"))
			}
			u.send(keyPress("enter"))
			u.send(posted{})
			(&monkey{user: u}).checkFrame()
			u.env.Runner.Close()
		}
	}
}
