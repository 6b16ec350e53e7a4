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
	u.seesLike(`down 40 h a year, not 34 min; ?…\n`)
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
	u.sees("3 built, nothing to pay")
	u.lacks("(-7)")
	u.press("F")
	u.sees("2 built, the rest costs 3 ")
}

func TestKeysThatCannotActSayWhy(t *testing.T) {
	for keys, want := range map[string]string{
		"Z": "The whole network is in view", "f": "The whole network is in view", "i z": "does nothing here",
		"5 tab": "There is no run yet",
	} {
		u := start(t, "triangle")
		u.press(keys)
		u.sees(want)
	}
}

func TestThePaletteFindsAndRunsAnActionOfAnyView(t *testing.T) {
	u := start(t, "triangle")
	u.press(":")
	u.answer("edge on or off")
	u.sees("R 0.64")
	u.press("4 ctrl+p")
	u.answer("rename node")
	u.answer("Oslo")
	u.sees("Nodes", "Oslo")
	u.press(":")
	u.answer("pareto target")
	u.sees("Cheapest design with R of at least")
}

func TestTheHeaderNamesEveryViewAtEightyColumns(t *testing.T) {
	u := start(t, "abilene")
	if len(u.tabs) == 6 {
		u.tabs = append(u.tabs, tab{"Learn", u.tabs[0].View})
	}
	u.resize(80, 24)
	u.seesLike(`^ abilene +1 Explore .* 6 Sites +0 \w+ *\n All nodes are connected: R 0.99993618 .* exact\n`)
}

func TestNamesStayWholeWhileThereIsRoom(t *testing.T) {
	for _, width := range []int{80, 110, 120, 140} {
		u := start(t, "abilene")
		u.resize(width, 40)
		u.seesLike(`Kansas City–Indianapolis +0.99801 +727 +0.0031207`, `Sunnyvale–Denver +0.9959 +1,503 +0.0000739`)
	}
}

func TestASCIIKeepsTheMeaningOfDotsAndArrows(t *testing.T) {
	u := start(t, "backbone", func(o *Options) { o.ASCII = true })
	u.press("6")
	u.sees("Downtime: . least, * most")
	u.press("4")
	u.sees(". dominated")
	u.press("2")
	u.sees("down/up pivot")
}
