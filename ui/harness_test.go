package ui

import (
	"regexp"
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"netrel/networks"
	"netrel/ui/internal/draw/canvas"
)

// A user drives the explorer as Bubble Tea would, but on the test's own goroutine.
type user struct {
	*app
	t     testing.TB
	quit  bool
	frame string
}

// start opens a network at 120×36, and waits for its figures.
func start(t testing.TB, source string, tweaks ...func(*Options)) *user {
	t.Helper()
	u := launch(t, source, tweaks...)
	u.settle()
	return u
}

// launch is start without the wait.
func launch(t testing.TB, source string, tweaks ...func(*Options)) *user {
	t.Helper()
	file, err := networks.Load(source, networks.Options{})
	if err != nil {
		t.Fatal(err)
	}
	o := Options{File: file, TimeLimit: time.Minute}
	if file.Format != "" {
		o.Source = source
	}
	for _, tweak := range tweaks {
		tweak(&o)
	}
	u := &user{app: newApp(o), t: t}
	t.Cleanup(u.env.Runner.Close)
	u.resize(120, 36)
	return u
}

// send delivers one message and draws the frame after it.
func (u *user) send(msg tea.Msg) {
	if u.Update(msg); u.command != nil && msg != (posted{}) && u.command() == (tea.QuitMsg{}) {
		u.quit = true
	}
	u.frame = u.View().Content
}

// settle waits until all background work has ended.
func (u *user) settle() { u.await(u.env.Runner.Idle) }

// await applies the results of background work until done says so.
func (u *user) await(done func() bool) {
	u.t.Helper()
	for !done() {
		if u.env.Runner.Idle() {
			u.t.Fatalf("all work has ended without what was awaited:\n%s", u.text())
		}
		u.env.Runner.Wait()
		u.send(posted{})
	}
}

func (u *user) resize(w, h int) { u.send(tea.WindowSizeMsg{Width: w, Height: h}) }

// keyPress returns the message for a key named as in a key table: "j", "space", "ctrl+r".
func keyPress(name string) tea.KeyPressMsg {
	var key tea.KeyPressMsg
	for prefix, mod := range map[string]tea.KeyMod{"ctrl+": tea.ModCtrl, "shift+": tea.ModShift} {
		if rest, ok := strings.CutPrefix(name, prefix); ok {
			name, key.Mod = rest, mod
		}
	}
	code, special := map[string]rune{
		"up": tea.KeyUp, "down": tea.KeyDown, "left": tea.KeyLeft, "right": tea.KeyRight, "enter": tea.KeyEnter, "esc": tea.KeyEscape,
		"tab": tea.KeyTab, "home": tea.KeyHome, "end": tea.KeyEnd, "pgup": tea.KeyPgUp, "pgdown": tea.KeyPgDown,
		"backspace": tea.KeyBackspace, "delete": tea.KeyDelete,
	}[name]
	if name == "space" {
		name = " "
	}
	if key.Code = code; !special {
		key.Code = []rune(name)[0]
		if key.Mod == 0 {
			key.Text = name
		}
	}
	return key
}

// press presses keys, named with spaces between, and waits for the work of each.
func (u *user) press(keys string) {
	for name := range strings.FieldsSeq(keys) {
		u.send(keyPress(name))
		u.settle()
	}
}

// answer types into a dialog, and presses Enter.
func (u *user) answer(typed string) {
	for _, r := range typed {
		u.send(keyPress(string(r)))
	}
	u.press("enter")
}

// click clicks the first place where the screen shows some text.
func (u *user) click(on string) {
	u.t.Helper()
	for y, line := range strings.Split(u.text(), "\n") {
		if before, _, found := strings.Cut(line, on); found {
			u.send(tea.MouseClickMsg{X: canvas.Width(before), Y: y, Button: tea.MouseLeft})
			u.settle()
			return
		}
	}
	u.t.Fatalf("there is no %q to click:\n%s", on, u.text())
}

// text returns the screen without its styles.
func (u *user) text() string { return ansi.Strip(u.frame) }

// sees fails unless the screen shows every one of the texts.
func (u *user) sees(texts ...string) {
	u.t.Helper()
	for _, want := range texts {
		if !strings.Contains(u.text(), want) {
			u.t.Fatalf("the screen lacks %q:\n%s", want, u.text())
		}
	}
}

// seesLike fails unless the screen matches every one of the patterns.
func (u *user) seesLike(patterns ...string) {
	u.t.Helper()
	for _, pattern := range patterns {
		if !regexp.MustCompile(pattern).MatchString(u.text()) {
			u.t.Fatalf("the screen does not match %q:\n%s", pattern, u.text())
		}
	}
}

// lacks fails if the screen shows the text.
func (u *user) lacks(unwanted string) {
	u.t.Helper()
	if strings.Contains(u.text(), unwanted) {
		u.t.Fatalf("the screen shows %q:\n%s", unwanted, u.text())
	}
}
