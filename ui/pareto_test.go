package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestParetoStepsThroughTiesAndAdopts(t *testing.T) {
	u := start(t, "triangle")
	u.press("4")
	u.sees("4 of 4", "exact · table", "The current design is on the front.")
	u.press("left")
	u.sees("Point 3, tie 1 of 2: R 0.72", "cost -2", "drop e3 c–a", "−e3")
	u.press("]")
	u.sees("tie 2 of 2", "drop e2 b–c")
	u.press("enter")
	u.sees("▼ from 0.928", "cost 5 (-2)", "Adopted")
	u.press("left right")
	u.sees("tie 2 of 2: R 0.72", "· the current design")
	u.press("u")
	u.sees("R 0.928", "3 of 3 on")
}

func TestParetoFollowsChangesOfP(t *testing.T) {
	u := start(t, "triangle")
	u.press("4 p")
	u.answer("0.8")
	u.seesLike(`7 +0.896 `)
	u.sees("3 of 3")
	u.press("B")
	u.sees("1 of 1")
}

func TestParetoJumps(t *testing.T) {
	u := start(t, "dengiz-3")
	u.press("4 b")
	u.answer("750")
	u.seesLike(`▸ +745 `)
	u.press("t")
	u.answer("90%")
	u.seesLike(`▸ +720 `)
	u.press("n")
	u.sees("2 nines for")
	u.press("t")
	u.answer("9 nines")
	u.sees("no point reaches that: the best has R 0.99999299")
	u.press("esc K")
	u.sees("▸ ◇")
	u.press("end n")
	u.sees("No further nine")
	u.click("+220")
	u.sees("R 0.9034")
}

func TestParetoSaysHowMuchBetterTheDesignCouldBe(t *testing.T) {
	u := start(t, "abilene")
	u.press("4 home")
	u.seesLike(`The current design could cost [\d,]+ less, or reach R 0.9999\d+ for its cost`)
	u.press("c enter")
	u.sees("The current design is on the front.")
	u.press("m")
	u.sees("No point is more reliable")
}

func TestParetoMarksASearchAsApproximate(t *testing.T) {
	u := start(t, "grid:8x8")
	u.send(keyPress("4"))
	u.await(func() bool { return strings.Contains(u.text(), "approximate · searching") })
	u.press("esc")
	u.sees("approximate")
	u.lacks("searching")
	u.press("]")
	u.sees("Ties are known only on an exact front.")
}

func TestParetoExportsItsPlot(t *testing.T) {
	path := filepath.Join(t.TempDir(), "front.svg")
	u := start(t, "triangle")
	u.press("4 E")
	u.answer(path)
	if svg, err := os.ReadFile(path); err != nil || !strings.Contains(string(svg), "point 4: cost 7, R 0.928") {
		t.Errorf("got %v and %s", err, svg)
	}
}

func TestParetoTellsPointsOfLowReliabilityApart(t *testing.T) {
	inFolderWith(t, map[string]string{"low.csv": "source,target,p,cost\na,b,0.42,1\na,b,0.0001,1\n"})
	u := start(t, "low.csv")
	u.resize(80, 24)
	u.press("4")
	u.seesLike(`1 +0.42 `, `2 +0.42006 `)
}

func TestParetoAndTransitionsShareOneFront(t *testing.T) {
	u := start(t, "triangle")
	u.press("3")
	u.send(keyPress("4"))
	u.sees("4 of 4")
}

// ladderFile is two rows of nodes joined by rungs, whose edges differ enough to give a long front.
func ladderFile(t *testing.T) string {
	rows := "source,target,p,cost\n"
	for i := range 16 {
		rows += fmt.Sprintf("a%d,b%d,0.99%d,%d\n", i, i, i%9, 20+i*37%61)
		rows += fmt.Sprintf("a%d,a%d,0.99%d,%d\nb%d,b%d,0.99,%d\n", i, i+1, i%7, 30+i*17%43, i, i+1, 25+i*29%53)
	}
	inFolderWith(t, map[string]string{"ladder.csv": rows})
	return "ladder.csv"
}

func TestParetoListsTheCornersOfALongFrontAndUnfoldsTheRest(t *testing.T) {
	u := start(t, ladderFile(t))
	u.press("4 home")
	u.sees("exact · dynamic programming", "Corners", "more")
	u.press("end up")
	corner := regexp.MustCompile(`Point \d+: R`).FindString(u.text())
	u.seesLike(`▸ .* \+\d+`)
	u.press("right")
	u.lacks(corner)
	u.press("up")
	u.sees(corner)
	u.press("space down")
	u.lacks(corner)
	u.press("left")
	u.sees(corner)
	u.press("a a")
	u.lacks("Corners")
	u.press("]")
	u.sees("Ties are counted only where few edges are open to choice.")
}

func TestParetoShowsTheEdgesThatARangeShares(t *testing.T) {
	u := start(t, "triangle")
	u.press("4 v")
	u.sees("5 to 7: 1 edge in every best design, 2 in some, 0 in none", "Shared edges")
	u.press("i")
	u.sees("In every one (1)", "a–b, cost 3", "b–c, cost 2, in 75%")
	u.press("esc home")
	u.sees("0 to 7: 0 edges in every best design, 3 in some")
	u.press("esc")
	u.sees("Point 1: R 0")
}
