package ui

import (
	"regexp"
	"strings"
	"testing"
)

func TestALongMessageLeavesThePanesWhole(t *testing.T) {
	u := start(t, "triangle")
	u.resize(60, 20)
	u.press("5 m")
	u.answer("exp")
	u.seesLike(`╯\n There is no candidate node`, `shao-1\.`)
}

func TestAStatusThatDoesNotFitEndsAtAWholeFigure(t *testing.T) {
	u := start(t, "abilene")
	u.resize(60, 20)
	u.seesLike(`e1 off: R 0.995441, 40 h down a year, saves 1,139 *\n`)
	u.press("3")
	u.seesLike(`cost 12,944, R 0.995441, (40 h ?)?…\n`)
	u.press("4")
	u.sees("It could cost 231 less.")
}

func TestTabsStayWhereTheyAre(t *testing.T) {
	for _, width := range []int{80, 120} {
		u := start(t, "triangle")
		u.resize(width, 24)
		tabs := func() string { return regexp.MustCompile(`.*Optimize`).FindString(u.text()) }
		first := tabs()
		for key := range strings.FieldsSeq("2 3 4 5") {
			if u.press(key); tabs() != first {
				t.Errorf("the tabs moved from\n%s to\n%s", first, tabs())
			}
		}
	}
}

func TestTheHeaderSaysWhyBuiltEdgesCostNothing(t *testing.T) {
	u := start(t, "triangle")
	u.press("B")
	u.sees("cost 0", "3 built, at no cost")
}

func TestKeysThatCannotActSayWhy(t *testing.T) {
	for keys, want := range map[string]string{
		"Z": "The whole network is in view", "f": "The whole network is in view", "i z": "does nothing here",
		"5 tab": "There is no run yet", "5 space tab": "both in view",
	} {
		u := start(t, "triangle")
		u.press(keys)
		u.sees(want)
	}
}
