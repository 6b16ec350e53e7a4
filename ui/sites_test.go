package ui

import (
	"strings"
	"testing"
)

const ducted = `from,to,p,cost,duct,on
Alder,Brook,0.999,40,,yes
Brook,Cairn,0.999,35,,yes
Cairn,Alder,0.999,50,,yes
Cairn,Dunmo,0.998,30,Old Bridge,yes
Brook,Dunmo,0.998,45,Old Bridge,yes
Alder,Dunmo,0.9999,70,,no

duct,p
Old Bridge,0.9995
`

func startOnSites(t *testing.T) *user {
	inFolderWith(t, map[string]string{"region.csv": ducted})
	u := start(t, "region.csv")
	u.press("6 C")
	u.answer("Alder")
	u.press("home")
	return u
}

func TestSitesProposeACoreUntilOneIsNamed(t *testing.T) {
	u := start(t, "abilene")
	u.press("6")
	u.sees("core Sunnyvale?", "C names yours")
	u.press("c")
	u.sees("core New York ")
	u.press("u")
	u.sees("core Sunnyvale?")
}

func TestSitesSayWhyASiteIsDownAndCureIt(t *testing.T) {
	u := startOnSites(t)
	u.seesLike(`▸ +Dunmo +3.2 +4.4 h`, `group Old Bridge +>?99%`)
	u.sees("Best fix: Alder–Dunmo")
	u.press("t")
	u.answer("4 nines")
	u.sees("below target: 1 of 3 sites")
	u.press("enter")
	u.sees("every site meets its target", "-4.4 h")
	u.press("u tab space")
	u.seesLike(`× +Dunmo .* all year`)
}

func TestMaintenanceSaysWhetherPartsMayBeOutTogether(t *testing.T) {
	u := startOnSites(t)
	u.press("m")
	u.sees("May it be out? No: that cuts off Dunmo.")
	u.press("/")
	u.answer("e1")
	u.press("space")
	u.sees("Yes, with care", "e3 Cairn–Alder")
	u.press("/")
	u.answer("e3")
	u.press("space")
	u.sees("May they be out in the same night? No: that cuts off Brook, Cairn and Dunmo.")
}

func TestExportWritesAReportOfBeforeAndAfter(t *testing.T) {
	u := startOnSites(t)
	u.press("t")
	u.answer("4 nines")
	u.press("enter E")
	u.answer("plan.md")
	u.press("b")
	if page := content("plan.md"); !strings.Contains(page, "Build 1 edge, at a cost of 70") || !strings.Contains(page, "miss their target | 1 | 0 |") {
		t.Errorf("got %.1000s", page)
	}
}

func TestTheReportAndThePictureMarkWhatRestsOnAGuess(t *testing.T) {
	inFolderWith(t, nil)
	u := start(t, "ring:5")
	u.press("S enter E")
	u.answer("plan.md")
	u.press("b")
	for _, want := range []string{"exact, on assumed p", "assumed).", "assumed) |"} {
		if page := strings.ReplaceAll(content("plan.md"), `\`, ""); !strings.Contains(page, want) {
			t.Errorf("no %q in %.1500s", want, page)
		}
	}
	u.press("E")
	if u.answer("plan.svg"); !strings.Contains(content("plan.svg"), "(exact, on assumed p)") {
		t.Errorf("got %.600s", content("plan.svg"))
	}
}
