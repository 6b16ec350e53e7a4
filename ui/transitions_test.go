package ui

import (
	"slices"
	"strings"
	"testing"
)

func TestSteppingAlongArcsAndBack(t *testing.T) {
	u := start(t, "triangle")
	u.press("3")
	u.seesLike(`−e1 +a–b +-3 +-0.29 +0.096 +★`, `−e2 +b–c +-2 +-0.21 +0.1 +★`, `R 0.928 · cost 7`, `R 0.72\b`)
	u.sees("7★ e1 e2 e3", "Drop e1 a–b: R 0.64")
	u.press("y")
	u.seesLike(`−e1 +a–b +-3 +\+105 days +35 days +★`, `26 days · cost 7`)
	u.sees("Drop e1 a–b: down 131 days a year, not 26 days; saves 3.")
	u.press("y")
	u.press("enter")
	u.seesLike(`R 0.64 `, `\+e1 +a–b +\+3 +\+0.29 +0.096 +★`, `Trail: start › −e1\n`)
	u.press("left enter")
	u.seesLike(`R 0 `, `Trail: start › −e1 › −e2\n`)
	u.press("b")
	u.seesLike(`R 0.64 `, `Trail: start › −e1\n`)
	u.click("3★ e1 e2")
	u.sees("R 0.72 ")
	u.press("1 u u u u")
	u.sees("R 0.928", "3 of 3 on")
}

func TestARouteToAParetoPointStaysConnected(t *testing.T) {
	u := start(t, "abilene")
	u.press("3 g down enter")
	u.sees("Route to cost ")
	for steps := 0; strings.Contains(u.text(), "Route to"); steps++ {
		if u.press("enter"); len(u.env.Live.CutOff) > 0 || steps > 20 {
			t.Fatalf("the route strays:\n%s", u.text())
		}
	}
	u.sees("This is the Pareto point", "★ on the front", "10 of 20 on")
}

func TestTransitionsFollowChangesOfPAndOfFixedEdges(t *testing.T) {
	u := start(t, "triangle")
	u.press("down 3 + +")
	u.sees("R 0.954 · cost 7")
	u.press("1 F 3")
	u.sees("3★ e1 e3")
	u.lacks("−e2")
}

func TestTransitionsNameTheEdgesAtEightyColumns(t *testing.T) {
	u := start(t, "abilene")
	u.resize(80, 24)
	u.press("3")
	u.seesLike(`−e1 +Seattle–Sunnyvale +-1,139`)
	u.press("right")
	u.seesLike(`\+e18 +Kansas City–Chicago +\+664 `)
}

func TestARouteMarksEstimatedPoints(t *testing.T) {
	u := launch(t, "dengiz-17")
	u.send(keyPress("3"))
	u.await(func() bool {
		front := u.env.Live.Front.Latest
		return front != nil && !front.Points[len(front.Points)-1].Exact()
	})
	for _, key := range append([]string{"g"}, slices.Repeat([]string{"pgdown"}, 50)...) {
		u.send(keyPress(key))
	}
	u.sees("approximate front", "down ≈")
}

func TestAClickOnTheOtherSideSelectsAndDoesNotStep(t *testing.T) {
	u := start(t, "abilene")
	u.press("3")
	u.click("+e18")
	u.sees("Add e18 ", "14 of 20 on")
	u.click("▸ +e18")
	u.sees("Drop e18 ", "cost 14,747")
}
