package networks_test

import (
	"reflect"
	"testing"

	"netrel/model"
	"netrel/networks"
)

func TestMessyTables(t *testing.T) {
	const want = "A-B 0.9 10, B-C 0.8 20"
	checkReadings(t, networks.Options{}, map[string]reading{
		"old Mac line ends":  {"source,target,p,cost\rA,B,0.9,10\rB,C,0.8,20", want, ""},
		"pipes":              {"source|target|p|cost\nA|B|0.9|10\nB|C|0.8|20\n", want, ""},
		"spaces":             {"source target p cost\nA  B 0,9 10 # new\n B\tC 0,8 20\n", want, ""},
		"spaced headings":    {"node a node b failure probability cost (EUR)\nA B 0.1 10\nB C 0.2 20\n", want, ""},
		"aligned by tabs":    {"source\ttarget\tp\tcost\nA\t\tB\t\t0.9\t10\nB\t\tC\t\t0.8\t20\n", want, ""},
		"comma and tab":      {"source,\ttarget,\tp,\tcost\nA,\tB,\t0.9,\t10\nB,\tC,\t0.8,\t20\n", want, ""},
		"aligned names":      {"From       To     p    cost\nNew York   B      0.9  10\nB          C      0.8  20\n", "New York-B 0.9 10, B-C 0.8 20", ""},
		"named separator":    {"sep=;\nsource;target;p;cost\nA;B;0,9;10\nB;C;0,8;20\n", want, ""},
		"quotes":             {"\"source\",\"target\",\"p\",\"cost\"\n\"A\", \"B\" ,\"0,9\",\"10\"\nB,\"C, \"\"2\"\"\",0.8,20\n", `A-B 0.9 10, B-C, "2" 0.8 20`, ""},
		"line end in a cell": {"source,target,p,cost,remark\nA,B,0.9,10,\"one\ntwo\"\nB,C,0.8,20,\n", want, ""},
		"title and margin":   {",Links from A to C, 2024\n\n,cost,p,to,from,owner\n,10,0.9,B,A,x\n,,,,\n,20,0.8,C,B,y\n", want, "title"},
		"spaced title":       {"Links from A to\nsource target p cost\nA B 0.9 10\nB C 0.8 20\n", want, "title"},
		"total and remark":   {"source,target,p,cost\nA,B,0.9,10\nB,C,0.8,20\nTotal,,,30\n\nPrinted on Monday\n", want, "skipped 2 lines"},
		"joined files":       {"source,target,p,cost\nA,B,0.9,10\n\ufeffsource,target,p,cost\nB,C,0.8,20\n", want, ""},
		"Markdown":           {"```\n| source | target | p | cost |\n|---|:---|---|---:|\n| A | B | 0.9 | 10 |\n| B | C | 0.8 | 20 |\n```\n", want, ""},
		"row of units":       {"source,target,p,cost\n,,%,EUR\nA,B,90,10\nB,C,80,20\n", want, ""},
		"full-width digits":  {"source,target,p,cost\nA,B,０．９,１０\nB,C,８０％,20\n", want, ""},
		"hard space":         {"source,target,p,cost\nA,B 1,0.9,10\nB\u00a01,C,0.8,20\n", "A-B 1 0.9 10, B 1-C 0.8 20", ""},
		"typed twice":        {"source,target,p,cost\nA,B,0.9,10\nb,C,0.8,20\n", "A-B 0.9 10, b-C 0.8 20", "spell them alike"},
		"row numbers":        {"#,source,target,p,cost\n1,A,B,0.9,10\n2,B,C,0.8,20\n", want, ""},
		"disabled edge":      {"source,target,p,cost\nA,B,0.9,10\n#A,C,0.5,1\nB,C,0.8,20\n", want, "line 3"},
		"numbered nodes":     {"source,target,p,cost\n#1,#2,0.9,10\n", "#1-#2 0.9 10", ""},
		"other end names":    {"Link,Router X,Router Y,p,cost\nL1,A,B,0.9,10\nL2,B,C,0.8,20\n", want, `"Router X"`},
		"provenance column":  {"Source,From,To,p,cost\nsurvey,A,B,0.9,10\nmap,B,C,0.8,20\n", want, ""},
		"nodes like a head":  {"source,target,p,cost\nsource,target,0.9,10\n", "source-target 0.9 10", ""},
		"two of a column":    {"source,target,p,cost,cost\nA,B,0.9,10,1\nB,C,0.8,20,2\n", want, "ignored"},
		"on and fixed":       {"source,target,p,cost,on,fixed\nA,B,0.9,10,no,\nB,C,0.8,,,TRUE\n", "A-B 0.9 10 off, B-C 0.8 0 fixed", ""},
	})
}

func TestBareLists(t *testing.T) {
	checkReadings(t, networks.Options{}, map[string]reading{
		"ends only":          {"u v\nv w\n", "u-v 0.99 1, v-w 0.99 1", "no header"},
		"third is p":         {"A B 0.9\nB C 1\n", "A-B 0.9 1, B-C 1 1", "read as p"},
		"third is cost":      {"A,B,0.9\nB,C,2\n", "A-B 0.99 0.9, B-C 0.99 2", "read as cost"},
		"p and cost":         {"A B 0,9 10\nB C 0,8 20\n", "A-B 0.9 10, B-C 0.8 20", ""},
		"cost and p":         {"A;B;10;90%\nB;C;20;80%\n", "A-B 0.9 10, B-C 0.8 20", ""},
		"under two ends":     {"from,to\nA,B,0.9\n", "A-B 0.9 1", "read as p"},
		"named in a comment": {"# a comment\n# u v cost\n1 2 1\n2 3 1\n", "1-2 0.99 1, 2-3 0.99 1", ""},
		"title":              {"Backbone plan\nA B 0.9\nB C 0.8\n", "A-B 0.9 1, B-C 0.8 1", "title"},
		"size first":         {"3 2\n1 2 5\n2 3 6\n", "1-2 0.99 5, 2-3 0.99 6", "size"},
		"spaces in names":    {"New York,Los Angeles\nLos Angeles,San Jose\n", "New York-Los Angeles 0.99 1, Los Angeles-San Jose 0.99 1", ""},
		"NetworkX":           {"1 2 {'p': 0.9, 'weight': 3}\n2 3 {'p': 0.8, 'weight': 4}\n", "1-2 0.9 3, 2-3 0.8 4", ""},
		"square, no matrix":  {"1 2 3\n2 3 4\n3 1 5\n", "1-2 0.99 3, 2-3 0.99 4, 3-1 0.99 5", ""},
		"from zero":          {"0 1 5\n0 2 4\n1 2 3\n", "0-1 0.99 5, 0-2 0.99 4, 1-2 0.99 3", ""},
		"two edges":          {"0 1\n2 0\n", "0-1 0.99 1, 2-0 0.99 1", ""},
		"star":               {"0 1\n0 2\n", "0-1 0.99 1, 0-2 0.99 1", ""},
		"total":              {"A,B,5\nB,C,6\nTotal,,11\n", "A-B 0.99 5, B-C 0.99 6", "total"},
		"lone node":          {"A B\nC\n", "A-B 0.99 1", "read as a node"},
	})
}

func TestMatrices(t *testing.T) {
	const named, numbered = "A-B 0.99 5, A-C 0.99 7, B-C 0.99 3", "1-2 0.99 5, 1-3 0.99 7, 2-3 0.99 3"
	checkReadings(t, networks.Options{}, map[string]reading{
		"corner":                {"km,A,B,C\nA,,5,7\nB,5,,3\nC,7,3,\n", named, "matrix"},
		"no corner":             {"Costs\n  A B C\nA 0 5 7\nB 5 0 3\nC 7 3 0\n", named, "title"},
		"columns named":         {"A,B,C\n0,5,7\n5,0,3\n7,3,0\n", named, ""},
		"rows named":            {"A,0,5,7\nB,5,0,3\nC,7,3,0\n", named, ""},
		"ragged upper":          {"A B C\nA - 5 7\nB - 3\nC -\n", named, ""},
		"strict upper":          {"A B C\nA 5 7\nB 3\n", named, ""},
		"rows in other order":   {",A,B,C\nB,5,0,3\nA,0,5,7\nC,7,3,0\n", "B-A 0.99 5, B-C 0.99 3, A-C 0.99 7", ""},
		"lower":                 {",A,B,C\nA\nB,5\nC,7,3\n", "B-A 0.99 5, C-A 0.99 7, C-B 0.99 3", ""},
		"nodes like a header":   {",Node 1,Node 2\nNode 1,0,5\nNode 2,5,0\n", "Node 1-Node 2 0.99 5", ""},
		"names spelt otherwise": {",a,b,c\nA,0,5,7\nB,5,0,3\nC,7,3,0\n", named, ""},
		"plain":                 {"0 5 7\n5 0 3\n7 3 0\n", numbered, ""},
		"size first":            {"3\n0 5 7\n5 0 3\n7 3 0\n", numbered, ""},
		"plain upper":           {"- 5 7\n- 3\n-\n", numbered, ""},
		"plain upper, empty":    {",5,7\n,,3\n,,\n", numbered, ""},
		"plain strict upper":    {"5 7 -\n3 -\n2\n", numbered + ", 3-4 0.99 2", ""},
		"plain lower":           {"0\n5 0\n7 3 0\n", "2-1 0.99 5, 3-1 0.99 7, 3-2 0.99 3", ""},
		"numbered with corner":  {",1,2,3\n1,,5,7\n2,5,,3\n3,7,3,\n", numbered, ""},
		"plain, empty diagonal": {",5,7\n5,,3\n7,3,\n", numbered, ""},
		"plain, counting":       {"0 1 2\n1 0 1\n2 1 0\n", "1-2 0.99 1, 1-3 0.99 2, 2-3 0.99 1", ""},
		"not symmetric":         {"0 5 7\n6 0 3\n7 3 0\n", numbered, "differ"},
	})
}

func TestBadTables(t *testing.T) {
	const head = "source,target,p,cost\nA,B,0.9,10\n"
	checkRefusals(t, networks.Options{}, map[string][]string{
		head + "B,C,-0.2,1":                       {"line 3", "-0.2"},
		head + "B,C,NaN,1":                        {"line 3", "NaN"},
		head + "B,C,99.9,1":                       {"line 3", "99.9", "(%)"},
		head + "B,C,\x1b[2J,1":                    {"line 3", `\x1b[2J`},
		head + "\nB,C,,1":                         {"line 4", "Options.DefaultP"},
		head + "B,C,0.8,-5":                       {"line 3", "-5"},
		head + "B,C,0.8,Inf":                      {"line 3", "Inf"},
		head + "B,C,0.8,1e999":                    {"line 3", "1e999"},
		head + "B,C,0.8":                          {"line 3", `"cost"`},
		head + "B,C,0,8,20":                       {"line 3", `"20"`, "quotes"},
		head + "B,,0.8,20":                        {"line 3", `"target"`},
		head + "B":                                {"line 3", `"target"`},
		head + "\"B,C,0.8,20\nC,D,0.8,20":         {"line 3", "never closed"},
		"source,p,cost\nA,0.9,1\nB,0.9,1":         {"line 1", "source and target"},
		"source,target,fixed\nA,B,maybe":          {"line 2", "maybe", "yes or no"},
		"0 1 1 1\n1 0 ask 1\n1 1 0 1\n1 1 1 0":    {"line 2", "ask"},
		"C,B,A,name\n7,5,0,A\n3,0,5,B\n0,3,7,C":   {"looks like a matrix"},
		"A,B,0,9\nB,C,0,8":                        {"decimal commas"},
		"A B 0.9\nNew York B 0.8\nB C 0.7":        {"line 2", "quotes"},
		"A B 0.9\nB C 0.8\nC":                     {"line 3", "one end"},
		",A,B,C,D\nA,0,1,1,1\nB,1,0,1,1":          {"line 3", "only 2 rows"},
		",A,B,C\nA,0,1,1\nB,1,0,1\nD,1,1,0":       {"line 4", `"D"`},
		",A,B,C\nA,0,1,1\nB,1,0,-4\nC,1,1,0":      {"line 3", "-4"},
		"0 1 1 1 1\n1 0 1 1 1\n1 1 0 1 1":         {"5 columns and 3 rows"},
		"from,to,from x,from y\nA,B,1,2\nA,C,3,2": {"line 3", "before"},
	})
}

func TestNodesInTables(t *testing.T) {
	want := []model.Node{
		{ID: "A", Label: "Oslo", X: 10.75, Y: 59.9, Placed: true},
		{ID: "B"},
		{ID: "N", Candidate: true, Cost: 6},
	}
	const links = "source,target,p,cost\nA,B,0.9,1\nN,B,0.9,2\n"
	const nodes = "node,name,lat,lon,terminal,candidate,cost\nA,Oslo,59.9,10.75,yes\nB,,,,x\nN,,,,,yes,6\n"
	for _, content := range []string{
		links + "\nNodes\n" + nodes,
		"Plan\n" + nodes + "\n" + links,
		"source,target,p,cost,source name,Source Lat,source_lon,source terminal,target terminal,source candidate,source cost\n" +
			"A,B,0.9,1,Oslo,59.9° N,10.75,yes,yes\nN,B,0.9,2,,,,,,yes,6\n",
	} {
		net := read(t, content, networks.Options{}).Network
		if !reflect.DeepEqual(net.Nodes, want) || !reflect.DeepEqual(net.Terminals, []int{0, 1}) || !net.Geographic || edges(net) != "Oslo-B 0.9 1, N-B 0.9 2" {
			t.Errorf("%q gives %+v", content, net)
		}
	}
}

func TestRowsThatAreNotWhatTheySeem(t *testing.T) {
	checkReadings(t, networks.Options{}, map[string]reading{
		"arrows":          {"1 -> 2\n2 -> 3\n", "1-2 0.99 1, 2-3 0.99 1", ""},
		"one arrow":       {"A -> B\n", "A-B 0.99 1", ""},
		"dashes":          {"A -- B 0.9\nB - C 0.8\n", "A-B 0.9 1, B-C 0.8 1", ""},
		"ids as decimals": {"source,target\n1,2.0\n2,3.0\n", "1-2 0.99 1, 2-3 0.99 1", "matched by value"},
		"unknown end":     {"source,target\nA,B\nB,NA\n", "A-B 0.99 1, B-NA 0.99 1", `"NA" on line 3`},
		"a length short":  {"source,target,km\nA,B,100\nB,C,\n", "A-B 0.99 1, B-C 0.99 1", "line 3 has none"},
	})
	checkRefusals(t, networks.Options{}, map[string][]string{
		"A-B 0.9\nB-C 0.8\n":              {"line 1", `"A-B 0.9"`, "cell of its own"},
		"node,x,y\nA,0,0\nB,1,0\n":        {"line 1", "table of nodes"},
		"id,name,lat,lon\n1,Oslo,60,11\n": {"line 1", "table of nodes"},
	})
}
