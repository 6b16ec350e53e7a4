package ui

import (
	"slices"
	"strings"
	"testing"

	"netrel/model"
)

func TestTriangleShowsThePapersFigures(t *testing.T) {
	u := start(t, "triangle")
	u.sees("R 0.928", "exact · table", "cost 7", "e1 off: R 0.64", "s_e = (R(G) − R(G−e)) / p")
	u.seesLike(`e1 +a–b +0.9 +3 +0.32 `, `e2 +b–c +0.8 +2 +0.26 `, `e3 +c–a +0.8 +2 +0.26 `)
	u.press("space")
	u.sees("R 0.64", "▼ from 0.928", "cost 4 (-3)", "2 of 3 on", "○ e1", "e2!")
	u.press("u")
	u.sees("R 0.928", "▲ from 0.64")
	u.press("ctrl+r")
	u.sees("R 0.64")
	u.press("r")
	u.sees("R 0.928")
}

func TestTheFirstFrameDoesNotWaitForTheTable(t *testing.T) {
	u := launch(t, "harary:9,24")
	u.sees("Edges", "e24", "computing…")
	u.settle()
	u.sees("exact · table")
}

func TestPastTwentyFourEdgesTheTableComesOnRequestWithinMemory(t *testing.T) {
	u := start(t, "ring:25", func(o *Options) { o.Solver.Memory = 100 << 20 })
	u.sees("exact · engine")
	u.press("T")
	u.sees("256 MiB", "exact · engine")
}

func TestADisconnectedDesignNamesTheNodesCutOff(t *testing.T) {
	u := start(t, "abilene")
	u.press("space down space")
	u.sees("R 0 ", "1 node cut off", "Cut off: Seattle", "×")
}

func TestChoosingTerminals(t *testing.T) {
	u := start(t, "triangle")
	u.press("t enter down enter")
	u.sees("a and b are connected: R 0.964", "◆")
	u.press("*")
	u.sees("R 0.928")
}

func TestSortingAndFiltering(t *testing.T) {
	u := start(t, "abilene")
	u.press("s home")
	u.seesLike(`▸ ● e3 `, "by sensitivity")
	u.press("/")
	u.answer("denver :off")
	u.sees("e16", "e17", "(2)")
	u.lacks("e3 ")
	u.press("/")
	u.answer("nowhere")
	u.press("space")
	u.sees("No edge matches", "14 of 20 on")
	u.press("esc")
	u.sees("e3 ")
}

func TestTheMouseTogglesAndChangesView(t *testing.T) {
	u := start(t, "triangle")
	u.click("[e1]")
	u.sees("R 0.64")
	u.click("b–c")
	u.sees("R 0.64", "e2 off: R 0")
	u.click("○ e1")
	u.sees("R 0.928")
	if u.click("4 Pareto"); u.tabs[u.current].name != "Pareto" {
		t.Errorf("the view is %s", u.tabs[u.current].name)
	}
}

func TestNodesStayWhereTheyAreWhenAnEdgeIsToggled(t *testing.T) {
	u := start(t, "dengiz-20")
	before := slices.Clone(u.env.Layout.Points)
	if u.press("space down x"); !slices.Equal(before, u.env.Layout.Points) {
		t.Error("the nodes moved")
	}
}

func TestTheSelectedEdgeStaysInViewWhenZoomed(t *testing.T) {
	u := start(t, "ring:300")
	u.press("z z z z z z z")
	for _, key := range []string{"pgdown", "pgdown", "end", "pgup"} {
		u.press(key)
		u.sees("[" + model.EdgeID(u.env.Doc.Selected) + "]")
	}
	u.press("g")
	u.answer("77")
	u.seesLike(`▸ ● 77 `)
}

func TestWeakPoints(t *testing.T) {
	u := start(t, "triangle")
	u.press("w")
	u.seesLike(`e2\+e3 .* 15 +days +56%`, `\[e2\]`, `\[e3\]`, "cuts off c")
}

func TestAnEstimateSaysSoAndKeysKeepWorking(t *testing.T) {
	u := launch(t, "grid:30x30")
	u.await(func() bool { return u.env.Live.Now.Known })
	u.sees("R ≈ ", "at 99%", "estimat")
	u.send(keyPress("space"))
	u.sees("(stale)", "○ e1")
}

func TestWhatIfFollowsThePapersExample(t *testing.T) {
	u := start(t, "triangle")
	u.press("i down + +")
	u.sees("downtime from 26", "to 17 days a year")
	u.lacks("Theorem")
	u.seesLike(`never failed +7.3 +days +-9.5 +days`)
	u.press("v")
	u.sees("R 0.954", "e2 0.8 → 0.9", "R' = 0.954")
	u.press("m down p")
	u.answer("90%")
	u.sees("R 0.954") // The marked edge is the one that was set.
	u.press("esc + +")
	u.seesLike(`\{\} +1.2656\d +0.928 +1.1745`, `R' = 0.972`)
	u.press("v")
	u.seesLike("Theorem 7", `\{e2\} +0.125 +0.208 +0.026`)
	u.press("m up")
	u.sees("e3 and e2 stand in for each other", "= -0.8")
	u.press("P space")
	u.sees("pinned")
}

func TestWhatIfStudiesAGroup(t *testing.T) {
	u := startOnSites(t)
	u.press("1 G i +")
	u.sees("What if group Old Bridge", "As p of group Old Bridge changes")
	u.press("v")
	u.sees("{group Old Bridge}")
}

func TestBuildingANetworkFromNothing(t *testing.T) {
	u := start(t, "triangle")
	u.press("o enter")
	u.sees("An empty network", "n add node")
	for _, name := range []string{"Oslo", "Rome", "Kyiv"} {
		u.press("n")
		u.answer(name)
	}
	for _, ends := range [][2]string{{"os", "ro"}, {"ro", "ky"}, {"ky", "os"}} {
		u.press("/")
		u.answer(ends[0])
		u.press("a")
		u.answer(ends[1])
	}
	u.press("R")
	u.answer("Lviv")
	u.press("H esc esc M p")
	u.answer("9/1")
	u.press("c")
	u.answer("1,500")
	u.sees("R 0.972", "cost 4,500", "Lviv–Oslo", "untitled*")
	u.press("esc F")
	u.sees("1 built, the rest costs 3,000")
	u.press("t C")
	u.sees("R 0.9 ", "candidate")
	u.press("x")
	u.sees("1 of 1 on")
	u.press(strings.Repeat("u ", 20))
	u.sees("An empty network", "nothing to undo")
}

func TestABadValueKeepsThePromptOpen(t *testing.T) {
	u := start(t, "triangle")
	u.press("p")
	u.answer("1.5")
	u.sees(`"1.5" is not a probability`, "R 0.928")
	u.answer("1")
	u.sees("R 0.96")
}

func TestASuggestedEdgeGainsWhatItSays(t *testing.T) {
	u := start(t, "ring:4")
	u.press("S")
	u.seesLike(`1–3 +0.9\? +1\? +11 days\? +\+0.029`, `\[new\]`)
	u.press("enter")
	u.sees("R 0.97686", "▲ from 0.9477")
}

func TestHelpListsTheKeysAndASmallWindowSaysWhatItNeeds(t *testing.T) {
	u := start(t, "triangle")
	u.press("?")
	u.sees("switch the edge on or off", "Everywhere")
	u.press("esc ~")
	u.sees(`"~" does nothing here`)
	u.resize(30, 8)
	u.sees("48×16")
}

func TestPlusInTheWeakPointsRaisesAnEdgeOfTheCut(t *testing.T) {
	u := start(t, "triangle")
	u.press("w +")
	u.sees("p of e2: 0.8 → 0.85")
	u.press("+ + +")
	u.sees("p of e2: 0.95 → 0.98")
	u.seesLike(`▸ (e2\+e3|e1\+e2)`)
}

func TestSuggestionsBuildOnTheCandidatesAddedSoFar(t *testing.T) {
	u := start(t, "ring:4")
	u.press("S space")
	u.sees("on top of 1 candidate", "4 of 5 on")
	u.seesLike(`2–4 .* \+0.019`) // from 0.97686 to the complete graph's 0.995814
	u.press("u")
	u.seesLike(`2–4 .* \+0.029`)
}

func TestATermThatDoesNotFitLosesDigitsAndNotItsExponent(t *testing.T) {
	u := start(t, "abilene")
	u.resize(48, 30)
	u.press("i + down down + v v v")
	u.seesLike(`\{e1,e3\} +\S+e-\d+ +\S+ +\S+e-\d+ `)
}
