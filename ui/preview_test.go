package ui

import (
	"os"
	"path/filepath"
	"testing"

	"netrel/networks"
)

func tableFile(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "plan.csv")
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

const twoPairsOfEnds = "Left,Right,Owner A,Owner B,Up,Down,health,fee\nA,B,x,y,K,L,0.9,4\nB,C,x,y,L,M,0.8,5\nC,A,x,y,L,N,0.7,6\n"

func TestADoubtOpensThePreview(t *testing.T) {
	path := tableFile(t, twoPairsOfEnds)
	u := start(t, "triangle")
	u.resize(80, 24)
	u.press("o")
	u.answer(path)
	u.settle()
	u.sees("How to read plan.csv", "more than one pair", "Tab tries --ends Left,Right")
	u.press("enter")
	u.sees("cannot be read this way")
	u.press("tab")
	u.settle()
	u.sees("3 nodes, 3 edges", "1 source", "2 target", "--ends Left,Right")
	for _, keys := range []string{"l l l l a", "l b", "l p", "l c"} {
		u.press(keys)
		u.settle()
	}
	u.sees("4 nodes, 3 edges", "7 p", "8 cost", "--ends 5,6 --p-field health --cost-field fee")
	u.press("enter")
	u.settle()
	if net := u.env.Doc.Net(); len(net.Nodes) != 4 || net.Edges[2].P.P() != 0.7 || net.Edges[2].Cost != 6 {
		t.Errorf("opened %+v", net)
	}
	u.press("ctrl+o")
	u.settle()
	u.sees("--ends 5,6 --p-field health")
}

func TestADoubtOnTheCommandLineKeepsTheOtherFlags(t *testing.T) {
	path := tableFile(t, "u,v\nA,B\nB,A\nB,C\nC,B\nC,A\n")
	u := start(t, "triangle", func(o *Options) {
		o.InDoubt = path
		o.Adjust = func(file *networks.File) error { file.Network.Terminals = []int{0, 2}; return nil }
	})
	u.sees("both directions")
	u.press("tab enter")
	u.settle()
	if net := u.env.Doc.Net(); len(net.Edges) != 3 || len(net.Terminals) != 2 {
		t.Errorf("opened %+v", net)
	}
}

func TestThePreviewOpensForAnyTable(t *testing.T) {
	u := start(t, tableFile(t, "from,to,p,weight\nA,B,0.9,4\nB,C,0.8,5\n"))
	u.press("ctrl+o")
	u.settle()
	u.sees("3 p", "4 cost", "no flag is needed")
	u.press("l l l x")
	u.settle()
	u.sees("4 unused", "--ignore weight")
	u.press("esc")
	if cost := u.env.Doc.Net().Edges[0].Cost; cost != 4 {
		t.Errorf("after Esc the cost is %v", cost)
	}
}
