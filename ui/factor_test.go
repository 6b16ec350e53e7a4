package ui

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// TestTheLessonCanBeFollowed presses the keys in the tables of the lesson, and looks for what they say is shown.
func TestTheLessonCanBeFollowed(t *testing.T) {
	lesson, err := os.ReadFile("../docs/lesson.md")
	if err != nil {
		t.Fatal(err)
	}
	code := regexp.MustCompile("`([^`]+)`")
	named := map[string]string{"→": "right", "←": "left", "↓": "down", "enter": "enter", "home": "home", "end": "end"}
	u, rows := start(t, "triangle"), 0
	u.resize(80, 24)
	for line := range strings.Lines(string(lesson)) {
		if !strings.HasPrefix(line, "| `") {
			continue
		}
		cells := strings.Split(line, "|")
		for _, key := range code.FindAllStringSubmatch(cells[1], -1) {
			if name, is := named[key[1]]; is {
				u.press(name)
			} else {
				u.press(strings.Join(strings.Split(key[1], ""), " "))
			}
		}
		for _, shown := range code.FindAllStringSubmatch(cells[2], -1) {
			u.sees(shown[1])
		}
		rows++
	}
	if rows < 10 {
		t.Errorf("only %d rows of the lesson were found", rows)
	}
}

func TestFactorBackRestoresEachScreen(t *testing.T) {
	for _, mode := range []string{"2", "2 r", "2 c"} {
		u := start(t, "triangle")
		u.press(mode)
		var screens []string
		for !strings.Contains(u.text(), "the last") {
			screens = append(screens, u.text())
			u.press("right")
		}
		for i := len(screens) - 1; i >= 0; i-- {
			if u.press("left"); u.text() != screens[i] {
				t.Fatalf("after %q, step %d was\n%s\nand is now\n%s", mode, i+1, screens[i], u.text())
			}
		}
		u.press("left")
		u.sees("This is the first step")
	}
}

func TestFactorKeepsKeysThatComeFasterThanSteps(t *testing.T) {
	u := start(t, "triangle")
	for _, key := range strings.Fields("2 right right right left") {
		u.send(keyPress(key))
	}
	u.settle()
	u.sees("Step 3 ", "6 minors")
}

func TestFactorPlaysToTheEndAndPauses(t *testing.T) {
	u := start(t, "triangle")
	u.press("2 > > > > > >")
	u.send(keyPress("space"))
	u.await(func() bool { return strings.Contains(u.text(), "Step 2 ") })
	u.sees("playing")
	u.press("space")
	u.lacks("playing")
	u.lacks("the last")
	u.press("f left space")
	u.sees("Step 10, the last")
	u.lacks("playing")
}

func TestTheQuizGivesNothingAway(t *testing.T) {
	u := start(t, "triangle")
	u.press("2 z right")
	for _, hint := range []string{"Bridge", "G11", "0.928", "≤", "minors"} {
		u.lacks(hint)
	}
	u.press("l")
	u.sees(`Not "loop". A loop joins`, "Which rule")
	u.press("b enter")
	u.sees("Right. Bridge", "first try 0/1")
	u.press("right")
	u.sees("Disconnected", "first try 0/1")
	u.press("right a right right")
	u.lacks("0.64")
	u.answer("0..6")
	u.sees("no number or formula")
	u.press("ctrl+u")
	u.answer("0.16")
	u.sees("Not 0.16. You swapped p and q")
	u.answer("0.8*0.8")
	u.sees("Right. Back up", "= 0.64", "first try 1/4")
}

func TestTheQuizFollowsAnyRuleThatApplies(t *testing.T) {
	for keys, want := range map[string]string{"b": "Right. Bridge: the terminals are apart without e2", "e": "e3 (p = 0.9) and e4", "s down enter": "Right. Split: either e3"} {
		u := start(t, "bridge")
		u.press("2 r z right " + keys)
		u.reads(want)
	}
}

func TestFactorPivotsOnANodeOrAGroup(t *testing.T) {
	u := start(t, "backbone")
	u.press("2")
	u.sees("Split on a node: either node")
	u.press("up enter z right right right left right z c")
	u.reads("plain factoring")
}

func TestFactorOnALargeNetwork(t *testing.T) {
	u := start(t, "grid:5x5")
	u.press("2 right right")
	u.sees("Step 3 ", "Disconnected")
	u.press("down")
	u.sees("has no pivot")
	u.press("end left")
	u.sees("0.939813 ≤ R ≤ 0.939813", "1+2")
	u.press("c")
	u.sees("at most 16 edges", "Step 1 ")
}

func TestFactorFollowsTheDesign(t *testing.T) {
	u := start(t, "triangle")
	u.press("2 v right 1 space 2 end")
	u.sees("[011]", "= 0.64", "2 minors")
	u.press("u")
	u.sees("Step 1 ", "[111]")
	u.click("e3")
	u.click("[e3]")
	u.press("end")
	u.sees("q3·R(G[112])", "= 0.928")
	u.press("x")
	u.sees("q1·R(G[211])")
}

func TestPlayWaitsWhileAnotherViewShows(t *testing.T) {
	u := start(t, "triangle")
	u.press("2 > > > > > >")
	u.send(keyPress("space"))
	u.press("1")
	u.send(keyPress("2"))
	u.sees("Step 2 ")
}
