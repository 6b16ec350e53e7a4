package ui

import (
	"strings"
	"testing"
	"time"
)

func TestOptimizeFindsComparesAndAdopts(t *testing.T) {
	u := start(t, "jan-1")
	u.press("5")
	u.sees("R ≥ 0.9 (the network's own) by auto", "Current design")
	u.press("space")
	u.sees("Drop 3 edges. Proved the cheapest.")
	u.seesLike(`cost +427 +255`, `drop +e3 +1–4 +-62 +\+17 +days`)
	u.lacks("bound")
	u.press("tab")
	u.sees("cost 255", "bound 255", "gap 0%")
	u.press("m")
	u.answer("jan")
	u.press("tab")
	u.seesLike(`2 +R ≥ 0.9 +jan +255 +0.917504 .*proved`, `1 +R ≥ 0.9 +table +255`, `least edge count +7`)
	u.press("m")
	u.answer("gakbs")
	u.press("space")
	u.sees("gakbs, seed 0", "gakbs, seed 1", "Not proved the cheapest")
	u.press("left left left enter")
	u.sees("Adopted run 1", "7 of 10 on", "current")
	u.press("d")
	u.sees("Run 1", "1–2, cost 32")
	u.press("esc u")
	u.sees("10 of 10 on")
	u.press("x")
	u.sees("3 runs")
}

func TestOptimizeTakesATargetOrABudget(t *testing.T) {
	u := start(t, "triangle")
	u.press("5 t")
	u.answer("72%")
	u.press("b")
	u.answer("4")
	u.seesLike(`R ≥ 0.72 +table +5 +0.72 `, `cost ≤ 4 +table +4 +0.64 `)
	u.press("t")
	u.answer("4 nines")
	u.sees("impossible", "0.928")
	u.press("enter")
	u.sees("no design to adopt")
	u.press("t")
	u.answer("lots")
	u.sees("is not a probability")
	u.press("esc m")
	u.answer("jan")
	u.sees("refused", "assumes one p")
	u.press("m")
	u.answer("exp")
	u.sees("no candidate node")
}

func TestOptimizeOffersOneMoreNine(t *testing.T) {
	u := start(t, "abilene")
	u.press("5")
	u.sees("R ≥ 0.9999936 (one more nine than now)", "B fixes them as built")
	u.press("B space")
	u.sees("Build 3 edges. Proved the cheapest.")
	u.seesLike(`down a year +34 min +1.7 min`, `build +e15 +Seattle–Chicago +2,789 +-20 +min`)
	u.lacks("drop")
}

func TestOptimizeAsksOnceWhetherEdgesAreBuilt(t *testing.T) {
	u := start(t, "abilene")
	u.press("5 space")
	u.sees("Are these edges built already?")
	u.press("n space")
	u.lacks("built already")
	u.sees("drop 1 edge")

	u = start(t, "abilene")
	u.press("5 space y")
	u.sees("Build 3 edges. Proved")
}

func TestOptimizeDoesNotCallAGuessProved(t *testing.T) {
	u := start(t, "nsfnet")
	u.press("S space esc B 5 b")
	u.answer("1000000")
	u.sees("reliable only if", "Assumed: p of e22")
}

func TestOptimizeAnswersFromTheFrontWhileThatHolds(t *testing.T) {
	u := start(t, "triangle")
	u.press("4 5 t")
	u.answer("0.7")
	u.sees("front ·")
	u.seesLike(`cost +7 +5`)
	u.press("+ space")
	u.sees("table ·")
}

func TestOptimizeLiftsEverySiteToItsTarget(t *testing.T) {
	u := startOnSites(t)
	u.press("B 5 s")
	u.answer("4 nines")
	u.seesLike(`sites below target +1 +0`, `build +e6 +Alder–Dunmo +70`)
	u.press("6 n")
	u.answer("50")
	u.press("5")
	u.sees("The network has changed")
}

func TestOptimizeExpands(t *testing.T) {
	u := start(t, "shao-1")
	u.press("5")
	u.sees("by expansion")
	u.press("space")
	u.sees("Add n1 and build 2 edges.")
	u.press("enter")
	u.press("down")
	u.sees("R 0.95187", "It is the current design")
	u.lacks("has changed")
	u.press("u")
	u.press("down")
	u.lacks("current")
}

func TestOptimizeMarksRunsOfAnotherProblem(t *testing.T) {
	u := start(t, "jan-1")
	u.press("5 space 1 space 5")
	u.lacks("has changed")
	u.press("+ down")
	u.sees("The network has changed")
	u.press("u")
	u.lacks("has changed")
	u.press("1 n")
	u.answer("6")
	u.press("esc 5 enter")
	u.sees("no longer fits")
}

func TestOptimizeRunsBehindOtherViewsAndStops(t *testing.T) {
	u := start(t, "dengiz-15")
	u.press("5 m")
	for _, key := range strings.Fields("s g a enter") {
		u.send(keyPress(key))
	}
	u.await(func() bool { return strings.Contains(u.text(), "● cost") })
	u.sees("Best so far", "Searching for", "generations")
	u.send(keyPress("1"))
	u.sees("Edges")
	u.send(keyPress("5"))
	u.press("esc")
	u.sees("Stopped: not proved", "Best design")
}

func TestOptimizeSaysWhenTimeRunsOut(t *testing.T) {
	u := start(t, "dengiz-7", func(o *Options) { o.TimeLimit = 150 * time.Millisecond })
	u.press("5 m j a n")
	u.send(keyPress("enter"))
	u.press("1")
	u.sees("Run 1 of Optimize has ended")
	u.press("5")
	u.sees("Out of time")
}

func TestThePaletteCannotStopASearchThatHasEnded(t *testing.T) {
	u := start(t, "triangle")
	u.press("5")
	u.send(keyPress("space"))
	u.send(keyPress(":"))
	u.settle()
	u.answer("stop the search")
	u.sees("does not apply just now")
}

func TestAProposedGoalThatIsOutOfReachIsLowered(t *testing.T) {
	u := start(t, "backbone")
	u.press("5 space")
	u.sees("One more nine is out of reach: with every edge on, it is down 16 min a year.")
	u.sees("Build 2 edges. Proved the cheapest.")
}
