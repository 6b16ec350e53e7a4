package ui

import (
	"reflect"
	"strings"
	"testing"

	"netrel/model"
)

func TestKeysInTheNodeListActOnTheNode(t *testing.T) {
	u := start(t, "triangle")
	edges := u.env.Doc.Net().Edges
	u.press("t")
	u.seesLike(`▸ ● a +2 +1 +0.928 `) // A node that never fails has a sensitivity too.
	u.press("p")
	u.answer("0.5")
	u.sees("R 0.464", "exact · table")
	u.press("+")
	u.sees("p of node a: 0.5 → 0.55", "R 0.5104")
	u.press("space")
	u.sees("R 0 ", "1 out of service", "○ a", "Cut off: a.", "node a in service: R 0.5104")
	if u.press("u u u"); !reflect.DeepEqual(edges, u.env.Doc.Net().Edges) || u.env.Doc.Dirty() {
		t.Errorf("the edges are now %v", u.env.Doc.Net().Edges)
	}
	u.sees("R 0.928")
}

func TestTakingAPartOutOfServiceIsNoEditAndLeavesNoStaleTable(t *testing.T) {
	u := start(t, "triangle")
	u.press("t enter down enter")
	u.env.Doc.MarkSaved()
	u.press("down")
	u.sees("R 0.964", "node c out of service: R 0.9,")
	u.press("space")
	u.sees("R 0.9 ")
	u.lacks("triangle*")
	u.press("esc")
	u.sees("e1!", "R 0, since it is a bridge")
}

func TestAGroupIsMadeEditedAndDissolved(t *testing.T) {
	u := start(t, "triangle")
	first := u.env.Doc.Net()
	u.press("m down m G")
	u.sees(`Made "risk 1" of e1 and e2`, "R 0.928", "[e1]", "[e2]")
	u.press("p")
	u.answer("0.9")
	u.press("R")
	u.answer("High Street")
	u.sees("R 0.8352", "cuts off b", "Not diverse: the routes of b")
	u.press("esc")
	u.seesLike(`e1 +a–b +High Street`, `e3 +c–a +0.8`, "in High Street")
	u.press("w")
	u.seesLike(`▸ group! +High Street: not diverse`, `e2\+e3`)
	u.press("+")
	u.sees("p of group High Street: 0.9 → 0.95", "R 0.8816")
	u.press("G e")
	u.answer("e2")
	u.press("esc")
	u.seesLike(`High Street +e1 `, `R 0.9136 `) // e1 now works with 0.9 × 0.95, and R = 0.64 + 0.32 p.
	u.press("x")
	u.sees("No groups yet", "R 0.928")
	if u.press(strings.Repeat("u ", 6)); !reflect.DeepEqual(normal(u.env.Doc.Net()), normal(first)) {
		t.Errorf("undo left %+v", u.env.Doc.Net())
	}
}

func TestDeletingPartsKeepsGroupsRight(t *testing.T) {
	u := start(t, "ring:5")
	u.press("down down m down m t end m G esc home x")
	want := model.Group{Name: "risk 1", P: model.Works(1), Edges: []int{1, 2}, Nodes: []int{4}}
	if got := u.env.Doc.Net().Groups[0]; !reflect.DeepEqual(got, want) {
		t.Errorf("after deleting e1 the group is %+v", got)
	}
	u.press("t home down x")
	want.Edges, want.Nodes = []int{1}, []int{3}
	if got := u.env.Doc.Net().Groups[0]; !reflect.DeepEqual(got, want) {
		t.Errorf("after deleting node 2 the group is %+v", got)
	}
}

func TestTwoGroupsCannotShareAName(t *testing.T) {
	u := start(t, "triangle")
	u.press("m G esc down m G R")
	u.answer("Risk 1")
	u.sees("another group is named")
}

func TestTheHeaderCountsOutages(t *testing.T) {
	u := start(t, "triangle")
	u.resize(140, 40)
	u.sees("99 outages a year, 6.4 h each") // (0.32 × 0.1 + 2 × 0.26 × 0.2) × 8766 / 12
	u.press("M O")
	u.answer("6")
	u.sees("199 outages a year, 3.2 h each", "R 0.928")
}

func TestAssumedValuesAreMarkedUntilTheyAreTyped(t *testing.T) {
	u := start(t, "ring:4")
	u.press("S enter esc down")
	u.seesLike(`R 0.97686\?`, `cost 5\?`, `1 p assumed`, `e5 +1–3 +0.9\? +1\?`, `Assumed: p of e5, cost of e5`)
	u.press("w end")
	u.seesLike(`e5 .* 8.8 h\?`, `e1\+e3 .*days `, `Assumed: p of e5\.`)
	u.press("esc end p")
	u.answer("0.9")
	u.press("c")
	u.answer("1")
	u.seesLike(`R 0.97686 `, `cost 5 `, `e5 +1–3 +0.9 +1 `)
	u.lacks("ssumed")
}

func TestPFromLengthLeavesTheMarkOnEdgesWithoutALength(t *testing.T) {
	u := start(t, "ring:3", func(o *Options) {
		for e := range o.File.Network.Edges {
			o.File.Network.Edges[e].Assumed = model.AssumedP
		}
		o.File.Network.Edges[0].Length = 100
		guessed := &o.File.Network.Edges[2]
		guessed.Length, guessed.Assumed = 100, model.AssumedLength
	})
	u.press("D enter")
	u.seesLike(`p of 2 edges is still assumed`, `e1 +1–2 +0.999\d+ `, `e2 +1–3 +0.9\? `, `e3 +2–3 +0.999\d+\? `)
}

func TestSuggestionsRankByCustomerMinutesOnceThereIsACore(t *testing.T) {
	u := start(t, "triangle")
	u.press("S s")
	u.sees("there is no core yet")
	u.env.Doc.Edit("core", func(net *model.Network) {
		net.Nodes[0].Core, net.Edges[0].Off = true, true
		net.Nodes[1].Customers, net.Nodes[1].HasCustomers = 10, true
	})
	u.sync()
	// With e1, b rises from 0.64 to 0.964 and c from 0.8 to 0.944: (10 × 0.324 + 0.144) × 525,960 minutes.
	u.press("s")
	u.sees("by customer-minutes saved", "e1 a–b would save 1,779,849 customer-minutes")
	u.press("enter")
	u.sees("3 of 3 on")
}

func TestASensitivityOfAnEarlierDesignIsStaleAndPredictsNothing(t *testing.T) {
	u := start(t, "triangle")
	u.press("t")
	u.env.Doc.Adopt("e1 off", model.Design{false, true, true})
	u.sync() // The table has the new R at once; the nodes' sensitivities are still on their way.
	node := model.Part{Kind: model.NodeKind}
	if _, _, known := u.env.Live.Switched(node); known || !u.env.Live.SensitivityOf(node).Stale {
		t.Errorf("the reading %+v counts as current", u.env.Live.SensitivityOf(node))
	}
}

func TestAGroupDoesNotInheritTheSensitivityOfOneThatWasDissolved(t *testing.T) {
	u := start(t, "triangle")
	u.press("m G - esc down m G - home")
	u.send(keyPress("x"))
	if s := u.env.Live.SensitivityOf(model.Part{Kind: model.GroupKind}); s.Known {
		t.Errorf("the group that moved up reads %+v", s)
	}
}

func TestWeakPointsTakeAChosenCandidateOutOfService(t *testing.T) {
	u := start(t, "triangle")
	u.press("t C space p")
	u.answer("0.01")
	u.press("w space")
	if node := u.env.Doc.Net().Nodes[0]; !node.Off || !node.Chosen {
		t.Errorf("got %+v", node)
	}
}

func TestWhatIfForgetsThePOfADissolvedGroup(t *testing.T) {
	u := start(t, "triangle")
	u.press("m G p")
	u.answer("0.9")
	u.press("i i G x esc down m G i")
	u.sees("What if group risk 1")
	u.lacks("Your changes of p")
}
