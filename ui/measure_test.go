package ui

import (
	"strings"
	"testing"

	"netrel/model"
)

// spur is a core with a ring, and a site that hangs on the ring by one edge. The ring's sites are up
// with 0.9 + 0.1 × 0.81 = 0.981 and Dale with 0.8 of that, so R = (90 × 0.981 + 10 × 0.7848) / 100 = 0.96138.
// All nodes are connected with 0.972 × 0.8 = 0.7776.
const spur = `{"graph": {"name": "spur"},
"nodes": [{"id": "Hub", "core": true, "customers": 0}, {"id": "Alder", "customers": 60},
	{"id": "Brook", "customers": 30}, {"id": "Dale", "customers": 10}],
"edges": [{"source": "Hub", "target": "Alder", "p": 0.9, "cost": 1},
	{"source": "Alder", "target": "Brook", "p": 0.9, "cost": 1},
	{"source": "Brook", "target": "Hub", "p": 0.9, "cost": 1},
	{"source": "Brook", "target": "Dale", "p": 0.8, "cost": 2}]}`

func startOnSpur(t *testing.T) *user {
	inFolderWith(t, map[string]string{"spur.json": spur})
	return start(t, "spur.json")
}

func TestANetworkWithACoreOpensOnItsCustomers(t *testing.T) {
	u := start(t, "backbone")
	u.sees("Customers reach Oslo or Bergen: R 0.99996", "21 min down a year", "% measure")
	u.resize(80, 24)
	u.seesLike(`\n Customers reach the core: R 0.99996\d* +21 min/yr down +cost 0 +exact\n`)
	if u.env.Doc.Dirty() || u.env.Doc.CanUndo() {
		t.Error("opening counts as an edit")
	}
}

func TestOneKeyChangesTheMeasureAndIsUndoneAndSaved(t *testing.T) {
	u := startOnSpur(t)
	u.sees("Customers reach Hub: R 0.96138 ")
	u.press("%")
	u.sees("All nodes are connected: R 0.7776 ", "R is now the chance that all nodes are connected.", "spur*")
	u.lacks("▼")
	u.press("u")
	u.sees("Customers reach Hub: R 0.96138 ", "Undid: measure terminals. R is now the chance that customers reach Hub.")
	u.lacks("▲")
	u.press("W")
	u.answer("saved.json")
	if saved := content("saved.json"); saved == "" || strings.Contains(saved, "measure") {
		t.Errorf("with no measure chosen, the file is %q", saved)
	}
	u.press("% ctrl+s")
	start(t, "saved.json").sees("All nodes are connected: R 0.7776 ")
}

func TestFiguresOfAnotherMeasureAreNeverShown(t *testing.T) {
	u := startOnSpur(t)
	u.press("4")
	u.send(keyPress("%"))
	u.sees("All nodes are connected: R …")
	u.lacks("0.961")
}

func TestWithoutACoreTheKeySaysHowToMarkOne(t *testing.T) {
	u := start(t, "triangle")
	u.press("%")
	u.sees("there is no core yet", "c marks a core node", "All nodes are connected: R 0.928")
	u.press("6 m")
	u.sees("All nodes are connected: R 0.64")
	u.press("m c")
	u.sees("is part of the core", "R is now the chance that customers reach")
}

func TestLosingTheLastCoreNodeFallsBackOnTheTerminals(t *testing.T) {
	u := startOnSpur(t)
	u.press("% % t x")
	u.sees("Deleted Hub", "With no core, R is now the chance that all nodes are connected.", "R 0.72 ")
	u.press("u")
	u.sees("Customers reach Hub: R 0.96138 ")
	if measure := u.env.Doc.Net().Measure; measure != model.MeasureSites {
		t.Errorf("undo left the measure %q", measure)
	}
}

func TestTerminalsDoNotCountWhileSitesAreMeasured(t *testing.T) {
	u := startOnSpur(t)
	u.press("t down enter")
	u.sees("they do not count now", "R 0.96138 ")
	u.seesLike(`◆ +Hub +core`, `● +Alder +terminal`)
	u.press("%")
	u.sees("Alder is up: R 1 ")
	u.seesLike(`● +Hub +core`, `◆ +Alder +terminal`)
}

func TestABridgeCostsOnlyTheCustomersBehindIt(t *testing.T) {
	u := startOnSpur(t)
	u.resize(80, 24)
	u.press("end")
	// s_e = 0.1 × 0.981, and it is worth 0.8 of that in a year.
	u.seesLike(`e4! +Brook–Dale +0.8 +2 +0.098\d* +29 days`)
	u.sees("e4 off: R 0.8829, 43 days down a year, it cuts off Dale")
	u.press("3")
	u.sees("Drop e4 Brook–Dale: R 0.8829, cuts off Dale")
	u.press("1 space")
	u.sees("R 0.8829 ▼", "1 site cut off", "43 days/yr down")
	u.press("w")
	u.sees("e1+e3")
}

func TestExploreSaysWhatEachEdgeIsWorth(t *testing.T) {
	u := start(t, "abilene")
	u.resize(80, 24)
	u.seesLike(`s_e +worth/yr`, `0.0045096 +39 h`, `0.0000739 +39 min`)
	u.press("end")
	u.seesLike(`○ e18 +Kansas City–Chicago .* 5.7 min`)
}

func TestWeakPointsCountOnlyTheCustomersThatTheyCutOff(t *testing.T) {
	u := startOnSpur(t)
	u.press("w")
	// Dale's tenth of the customers is cut off for a fifth of the year, of Q = 0.03862.
	u.seesLike(`▸ e4! +Brook–Dale +0.2 +7.3 days +52%`)
	u.sees("Losing e4 cuts off Dale: 7.3 days a year, 52% of all downtime.")
}

func TestCustomersChangeTheFiguresAndTheFront(t *testing.T) {
	u := startOnSpur(t)
	u.press("4")
	u.sees("0.96138")
	u.press("6 home n")
	u.answer("110") // (90 × 0.981 + 110 × 0.7848) / 200
	u.press("4")
	u.sees("R 0.87309 ▼ from 0.96138", "Point 6: R 0.8731,", "exact · table")
}

func TestFactorAndTheCourseStayWithTheTerminals(t *testing.T) {
	u := startOnSpur(t)
	u.press("2 end")
	u.sees("All nodes are connected: Factor measures only this", "0.7776")
	u.press("c")
	u.sees("Memo")
	u.press("0 m enter right right right right")
	withCore := u.text()
	plain := start(t, "spur.json", func(o *Options) { o.File.Network.Nodes[0].Core = false })
	plain.press("0 m enter right right right right")
	if plain.text() != withCore || !strings.Contains(withCore, "Dale") {
		t.Errorf("with a core the course shows\n%s\nand without\n%s", withCore, plain.text())
	}
}

func TestTheSearchFollowsTheMeasure(t *testing.T) {
	u := startOnSpur(t)
	u.press("5 b")
	u.answer("3")
	u.press("n")
	u.seesLike(`drop +e4 +Brook–Dale`, `R +0.96138 +0.8829`)
	u.press("m")
	u.sees("only for terminals")
	u.answer("jan")
	u.sees("jan serves only terminals")
	u.press("% tab")
	u.sees("In this run R is the chance that customers reach Hub")
}

func TestTransitionsGiveRInTheClassroomAndDowntimeOnABackbone(t *testing.T) {
	u := start(t, "triangle")
	u.resize(80, 24)
	u.press("3")
	u.sees("(3)★ R 0.72", "ΔR")
	u = start(t, "abilene")
	u.press("space down space 3") // That cuts Seattle off, which does not make it a classroom network.
	u.sees("down a year")
	u.lacks("ΔR")
}

func TestJunctionsAreNotListedAsSites(t *testing.T) {
	spurLine := `,{"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[0.5, 0], [0.7, 0]]}}`
	u, _ := startOnMap(t, spurLine)
	u.press("6")
	u.seesLike(`▸ +Birch `)
	u.press("m")
	u.lacks("cuts off loose end")
}
