package networks_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"
	"pgregory.net/rapid"

	"netrel/model"
	"netrel/networks"
)

// ends writes only the ends of each edge, and the number of nodes.
func ends(net *model.Network) string {
	all := []string{fmt.Sprint(len(net.Nodes), ":")}
	for _, e := range net.Edges {
		all = append(all, net.Nodes[e.Source].ID+"-"+net.Nodes[e.Target].ID)
	}
	return strings.Join(all, " ")
}

// checkEnds requires each content to give these ends or, for "?Setting", a doubt that the setting settles.
func checkEnds(t *testing.T, options networks.Options, wants map[string]string) {
	t.Helper()
	for content, want := range wants {
		file, err := networks.Read(strings.NewReader(content), "in", options)
		got := fmt.Sprint(err)
		if doubt, is := errors.AsType[*networks.DoubtError](err); is && want[0] == '?' {
			got = "?" + doubt.Setting
		} else if err == nil {
			got = ends(file.Network)
		}
		if got != want {
			t.Errorf("%.300q gives %s, want %s", content, got, want)
		}
	}
}

const paw, pawOfNumbers = "4: A-B B-C C-A C-D", "4: 1-2 2-3 3-1 3-4"

func TestEndsAreChosenByNamesAndValues(t *testing.T) {
	checkEnds(t, networks.Options{}, map[string]string{
		"Cable,A Device,A Port,Z Device,Z Port\nc1,A,1,B,1\nc2,B,2,C,1\nc3,C,2,A,2\nc4,C,3,D,1":     paw,
		"Site A,Device A,Site B,Device B\nx,A,x,B\nx,B,y,C\ny,C,x,A\ny,C,z,D":                       paw,
		"Site A,Device A,Site B,Device B\nx,A,y,B\ny,B,z,C\nz,C,x,D":                                "?Ends",
		"device,local port,peer,remote port\nA,e1,B,e2\nB,e1,C,e2\nC,e1,A,e2\nC,e3,D,e1":            paw,
		"From,To,Left,Right\n2020-01-01,2021-01-01,A,B\n2021-01-01,2022-01-01,B,C":                  "3: A-B B-C",
		"From (km),To (km),Node A,Node B\n0.0,1.5,A,B\n1.5,4.2,B,C":                                 "3: A-B B-C",
		"Source,Target,Here,There\nmap,Q1,A,B\nmap,Q1,B,C\nsurvey,Q2,C,A\nsurvey,Q2,C,D":            "?Ends",
		"source,target,source zone,target zone\nH,A,x,y\nH,B,x,z\nH,C,x,x":                          "4: H-A H-B H-C",
		"Section,From Manhole,To Manhole,Dia\n1,1,2,3\n2,2,3,1\n3,3,1,2\n4,3,4,2":                   pawOfNumbers,
		"No,fbus,tbus,r\n1,1,2,0.1\n2,2,3,0.1\n3,3,1,0.2\n4,3,4,0.1":                                pawOfNumbers,
		"Leitung;Anfang;Ende;Preis\n1;A;B;5\n2;B;C;6\n3;C;A;7\n4;C;D;1":                             paw,
		"X;Y;Preis\n1;2;3\n2;3;3\n3;1;2\n3;4;2":                                                     pawOfNumbers,
		"Customer,Exchange,p\nA,H,0.9\nB,H,0.9\nC,H,0.9":                                            "4: A-H B-H C-H",
		"ID;u;v;n;x\n1;1;2;1;5\n2;1;3;3;6\n3;1;4;4;7\n4;1;5;1;8\n5;1;6;1;9":                         "6: 1-2 1-3 1-4 1-5 1-6",
		"from port,to port\nOslo,Kiel\nKiel,Riga":                                                   "3: Oslo-Kiel Kiel-Riga",
		"L1 A B 0.9\nL2 B C 0.9\nL3 C A 0.9\nL4 C D 0.9":                                            paw,
		"101,1,2\n102,2,3\n103,3,1\n104,3,4":                                                        pawOfNumbers,
		"0 0 1\n1 1 2\n2 2 0\n3 2 3":                                                                "4: 0-1 1-2 2-0 2-3",
		"1 2 3\n2 3 4\n3 4 2\n4 1 2\n5 1 3":                                                         "?Ends",
		"A,eth0,B,eth1\nB,eth0,C,eth1\nC,eth0,A,eth1\nC,eth2,D,eth0":                                paw,
		"0.9,A,B\n0.8,B,C\n0.9,C,A\n0.9,C,D":                                                        paw,
		"A,H,fibre\nB,H,fibre\nC,H,copper":                                                          "4: A-H B-H C-H",
		"From,,To,,km\nSite,Port,Site,Port,\nA,1,B,1,5\nB,2,C,1,5\nC,2,A,2,5\nC,3,D,1,5":            paw,
		"Site,,Cost\nA,Z,\nOslo,Kiel,1\nKiel,Riga,2":                                                "3: Oslo-Kiel Kiel-Riga",
		"From,To,Cost\nA,B,1\nB,C,1\nSubtotal,2 links,2\nC,A,1\nC,D,1\nEast total,,2\nSum,4 pcs.,4": paw,
		"from,to,cost\n1,2,1\n2,3,1\n3,1,1\n3,4,1\nTotal,4,4":                                       pawOfNumbers,
		"from,to\nA,B\nTotal,A":                                                                     "3: A-B Total-A",
	})
	checkEnds(t, networks.Options{Ends: "right, left"}, map[string]string{"Plan\nid,Left,Right\n1,B,A\n2,C,B": "3: A-B B-C"})
	checkEnds(t, networks.Options{Ends: "2,3"}, map[string]string{
		"1 2 3\n2 3 4\n3 4 2": "3: 2-3 3-4 4-2", "Nr,Hier,Dort\n1,A,B\n2,B,C": "3: A-B B-C", ",A,B\n,B,C": "3: A-B B-C", "A,B\nB,C": "?Ends",
	})
}

func TestFirstRowsThatAreNoEdges(t *testing.T) {
	checkEnds(t, networks.Options{}, map[string]string{
		"router,peer\nA,B\nB,C\nC,A\nC,D":                            paw,
		"Ursprung,Senke\nr1,r2\nr2,r3":                               "3: r1-r2 r2-r3",
		"Ursprung,Senke\nOslo,Kiel\nKiel,Riga":                       "?Ends",
		"V1,V2\nOslo,Kiel\nKiel,Riga":                                "3: Oslo-Kiel Kiel-Riga",
		"R1,R2\nR3,R4\nR4,R5":                                        "5: R1-R2 R3-R4 R4-R5",
		"0,1\nA,B\nB,C\nC,A\nC,D":                                    paw,
		"0,1,2\n1,2,0.9\n2,3,0.9\n3,1,0.8\n3,4,0.9":                  pawOfNumbers,
		",0,1\n0,A,B\n1,B,C":                                         "3: A-B B-C",
		",0,1,2\n0,1,2,0.9\n1,2,3,0.8\n2,3,1,0.7":                    "3: 1-2 2-3 3-1",
		"Unnamed: 0,here,there\n0,1,2\n1,2,3\n2,3,1\n3,3,4":          pawOfNumbers,
		`"V1" "V2"` + "\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 1\n\"4\" 3 4": pawOfNumbers,
		"from\tto\n1\tA\tB\n2\tB\tC\n3\tC\tA\n4\tC\tD":               paw,
		"from to\n1 2 5\n2 3 6\n3 1 2\n4 3 1":                        "4: 1-2 2-3 3-1 4-3",
		"4 4\n1 2\n2 3\n3 1\n3 4":                                    pawOfNumbers,
		"4\n1 2\n2 3\n3 1\n3 4":                                      pawOfNumbers,
		"4 4 4\n1 2 7\n2 3 7\n3 1 7\n3 4 7":                          pawOfNumbers,
		"5 4\n1 2 7\n2 3 7\n3 1 7\n3 4 7":                            "5: 1-2 2-3 3-1 3-4",
		"4 4\nA B\nB C\nC A\nC D":                                    paw,
		"4 3\n1 2\n2 3\n1 4":                                         "?ReadAs",
		"5 4\n1 2\n2 3\n3 1\n3 4":                                    "?ReadAs",
		"9 3\n1 2\n2 3\n3 9":                                         "4: 9-3 1-2 2-3 3-9",
	})
	checkEnds(t, networks.Options{ReadAs: "counted"}, map[string]string{"4 3\n1 2\n2 3\n1 4": "4: 1-2 2-3 1-4"})
	checkEnds(t, networks.Options{ReadAs: "edges"}, map[string]string{"4 3\n1 2\n2 3\n1 4": "4: 4-3 1-2 2-3 1-4", "hub,peer\nA,B": "4: hub-peer A-B"})
}

func TestAdjacencyLists(t *testing.T) {
	const want, numbered = "4: A-B A-C B-C C-D", "4: 1-2 1-3 2-3 3-4"
	checkEnds(t, networks.Options{}, map[string]string{
		"A B C\nB A C\nC A B D\nD C":                          want,
		"# NetworkX\nA B C\nB C\nC D\nD":                      want,
		"A,B,C\nB,A,C\nC,A,B,D\nD,C":                          want,
		"A -> B C\nB -> A C\nC -> A B D\nD -> C":              want,
		"A -> B, C\nB -> A, C\nC -> A, B, D\nD -> C":          want,
		"A: [B, C]\nB: [C]\nC: [D]\nD: []":                    want,
		"node,neighbours\nA,B;C\nB,A;C\nC,A;B;D\nD,C":         want,
		"from,to\nA,\"B, C\"\nB,C\nC,D\nD,C":                  want,
		"node,peer 1,peer 2,peer 3\nA,B,C\nB,C\nC,A,B,D\nD,C": want,
		"1 2 3\n2 1 3\n3 1 2 4\n4 3":                          numbered,
		"% METIS\n4 4\n2 3\n1 3\n1 2 4\n3":                    numbered,
		"4 4\n2 4\n1 3\n2 4\n1 3":                             "4: 1-2 1-4 2-3 3-4",
		"1 2 3 4\n2 3 4\n3 4\n4":                              "4: 1-2 1-3 1-4 2-3 2-4 3-4",
		"A B C\nB C\nC D":                                     "?ReadAs",
		"1 2 3 4\n2 3\n3 4 5":                                 "?ReadAs",
		"A,B\nB,C\nD, Upper,A\nC,A":                           "?ReadAs",
		"name: plan\nowner: city":                             "?ReadAs",
		"A,B,old\nB,C\nC,A":                                   "3: A-B B-C C-A",
	})
	checkEnds(t, networks.Options{ReadAs: networks.Adjacency}, map[string]string{"A B C\nB C\nC D": want, "1 2 3": "3: 1-2 1-3"})
}

func TestTablesOfOtherThings(t *testing.T) {
	const links = "from,to,p\nA,B,0.9\nB,C,0.9\nC,A,0.9\nC,D,0.9\n"
	checkEnds(t, networks.Options{}, map[string]string{
		"from,to,trips\nA,D,5\nB,D,6\n\n" + links:                           paw,
		links + "\nTraffic\nsrc,dst,volume\nA,D,5":                          paw,
		"from,to\nA,B\n\nrouter,switch\nswitch,A":                           "4: A-B router-switch switch-A",
		links + "\nName,Phone\nIvo,x204\nUna,x311":                          paw,
		links + "\nSite,Region\nA,north\nE,south":                           paw,
		links + "\nid,name,lat,lon\n1,A,60,10\n2,B,61,10":                   paw,
		"A,B\nB,C\nC,A\nC,D\n\nnode,terminal\nA,yes\nD,yes":                 paw,
		"from,to,traffic\nA,B,1\nB,C,2\nC,A,3\nC,D,4":                       paw,
		"from,to,flow\nA,B,1\nB,A,2\nA,C,3\nC,A,4\nB,C,1\nC,B,1":            "?Ends",
		"Origin,Destination,Demand (Mbit/s)\nA,B,1\nB,C,2":                  "?Ends",
		"site,region\nAby,north\nBel,north\nCor,north":                      "?Ends",
		"Town,County,Availability\nAby,north,0.9\nBel,south,0.9":            "?Ends",
		"Aby,north,city\nBel,north,county\nCor,south,city":                  "?Ends",
		"Aby 10.5 59.9\nBel 11.2 60.1\nCor 9.9 58.0":                        "?Ends",
		"1 565 575\n2 25 185\n3 345 750\n4 945 685":                         "?Ends",
		"1,Aby\n2,Bel\n3,Cor":                                               "?Ends",
		"hostname,ip,model\nr1,10.0.0.1,MX\nr2,10.0.0.2,MX\nr3,10.0.0.3,MX": "?Ends",
	})
	checkRefusals(t, networks.Options{}, map[string][]string{
		links + "\nLeft,Right,Cost\nA,D,5":                     {"line 7", "further edges"},
		"version https://git-lfs.github.com/spec/v1\nsize 4\n": {"LFS", "git lfs pull"},
		"flowchart TD\n a --> b\n":                             {"Mermaid"},
		"links:\n  - [a, b]\n":                                 {"YAML"},
		"a One\nb Two\n#\na b\n":                               {"TGF"},
		"%PDF-1.4\n":                                           {"PDF"},
		"from,to\nA,B\nB,TBD":                                  {"line 3", "not known"},
		"from,to\nA,B\n#REF!,B":                                {"line 3", "#REF!"},
		"A;B\nB;#BEZUG!":                                       {"line 2", "#BEZUG!"},
	})
}

func TestSeparatorsAndQuotesWithinCells(t *testing.T) {
	checkEnds(t, networks.Options{}, map[string]string{
		"\"a|1\",\"b|2\"\n\"b|2\",\"c|3\"":                      "3: a|1-b|2 b|2-c|3",
		"Elm, OR;Fir, ID\nFir, ID;Oak, NV":                      "3: Elm, OR-Fir, ID Fir, ID-Oak, NV",
		"Elm; n,Fir; e\nFir; e,Oak; w":                          "3: Elm; n-Fir; e Fir; e-Oak; w",
		"(0, 0),(0, 1)\n(0, 1),(1, 1)":                          "3: (0, 0)-(0, 1) (0, 1)-(1, 1)",
		"(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}":                    "3: (0, 0)-(0, 1) (0, 1)-(1, 1)",
		"'s-Gravenhage,L'Aquila\nL'Aquila,Rome":                 "3: 's-Gravenhage-L'Aquila L'Aquila-Rome",
		"from,to,note\nA,B,\"x\nB,C,4\" pipe\nC,A,\nC,D,":       paw,
		"from,to,note\nA,B,\"1 High St\nLeeds, West, UK\"\nB,C": "3: A-B B-C",
	})
	checkRefusals(t, networks.Options{}, map[string][]string{
		"from,to,p,note\nA,B,0.9,\"old\nB,C,0.8,pipe 4\"\nC,A,0.9,": {"line 2", "quote", "line 3"},
		"from,to,p\nA,B,0.9\n\",C,0.8\n\",D,0.7":                    {"line 3", "quote"},
		"from,to\nDrift, Upper,A\nA,B":                              {"line 2", "quotes"},
		"from,to\nA,B\nB,Drift, Upper\nB,C":                         {"line 3", "quotes"},
	})
}

func TestUnitsBesideTheirNumbers(t *testing.T) {
	checkReadings(t, networks.Options{}, map[string]reading{
		"plain":     {"u,v,Distance,Unit\nA,B,500,Meters\nB,C,2,km", "A-B 0.99 0.5, B-C 0.99 2", ""},
		"each":      {"u,v,MTBF,Unit,MTTR,Unit\nA,B,9,days,24,hours", "A-B 0.9 1", ""},
		"one":       {"u,v,MTBF,Unit,MTTR\nA,B,9,days,24", "A-B 0.9 1", ""},
		"other":     {"u,v,length,capacity,unit\nA,B,5,10,Gbps", "A-B 0.99 5", `"unit"`},
		"remark":    {"u,v,\"Length (fibre, m)\"\nA,B,500", "A-B 0.99 0.5", ""},
		"clock":     {"u,v,mtbf,mttr\nA,B,40.5,4:30", "A-B 0.9 1", ""},
		"positions": {"u,v,length\nA,B,1200\n\nnode,lat,lon\nA,0,0\nB,0,0.01", "A-B 0.99 1.2", "metres"},
		"commas":    {"u,v,p,cost\nA,B,\"0,9\",1.400", "A-B 0.9 1400", ""},
	})
	checkReadings(t, networks.Options{LengthUnit: "m"}, map[string]reading{
		"bare": {"u,v,length\nA,B,500", "A-B 0.99 0.5", ""}, "named": {"u,v,km\nA,B,500", "A-B 0.99 500", ""},
	})
	checkEnds(t, networks.Options{}, map[string]string{"u,v,length\nA,B,46000": "?LengthUnit"})
	checkRefusals(t, networks.Options{}, map[string][]string{
		"u,v,length,length unit\nA,B,5,furlongs":        {"line 2", "furlongs"},
		"u,v,cost,currency\nA,B,5,EUR\nB,C,5,USD":       {"line 3", "one currency"},
		"u,v,mtbf,mttr (min)\nA,B,40,4:30\nB,C,40,4:30": {"line 2", "4:30"},
	})
}

func TestRepeatsAndLookAlikes(t *testing.T) {
	const nearly = "u,v\nA,B\nB,A\nB,C\nC,B\nC,A"
	checkEnds(t, networks.Options{}, map[string]string{
		nearly: "?Repeats",
		"u,v\nK\u00f6ln,B\nB,Ko\u0308ln\u200e\nB,Ｃ\nC,B":           "3: Köln-B B-C",
		"u,v\nA,B\nB,A\u200b\nA,C\n\nnode,x,y\nA,0,0\nA\u200b,1,1": "4: A-B B-A\u200b A-C",
	})
	checkEnds(t, networks.Options{Repeats: "merge"}, map[string]string{nearly: "3: A-B B-C C-A"})
	checkEnds(t, networks.Options{Repeats: "parallel"}, map[string]string{"u,v\nA,B\nB,A": "2: A-B B-A"})
}

func TestCodePages(t *testing.T) {
	const unclear = "\xb3\xb3\xb4\xb4"
	checkEnds(t, networks.Options{}, map[string]string{"u,v\nA," + unclear: "?Encoding", "u,v,remark\nA,B," + unclear: "2: A-B"})
	for page, lists := range map[string][]string{
		"shift_jis":    {"東京 大阪 名古屋", "表参道 ポート 能登", "さいたま 横浜 千葉"},
		"euc-jp":       {"東京 大阪 名古屋 さいたま"},
		"gbk":          {"北京 上海 广州", "机房甲 机房乙 核心"},
		"big5":         {"台北 台中 高雄"},
		"euc-kr":       {"서울 부산 대구", "강릉 춘천 원주"},
		"windows-1251": {"Москва Казань Пермь", "Київ Львів Одеса", "ОМСК ТОМСК УФА"},
		"koi8-r":       {"Москва Казань Пермь"},
		"ibm866":       {"Москва Казань Пермь"},
		"windows-1250": {"Łódź Poznań Wrocław"},
		"windows-1252": {"Köln Nîmes Århus", "Å Ø Æ", "Tromsø Bodø Växjö", "São Açã Hämeenkyrö", "Þórshöfn Ísafjörður Höfn"},
	} {
		e, _ := htmlindex.Get(page)
		for _, list := range lists {
			names := strings.Fields(list)
			content, want := "from,to", fmt.Sprint(len(names), ":")
			for i, name := range names[1:] {
				content, want = content+"\n"+names[i]+","+name, want+" "+names[i]+"-"+name
			}
			encoded, err := e.NewEncoder().String(content)
			if err != nil {
				t.Fatal(list, err)
			}
			checkEnds(t, networks.Options{}, map[string]string{encoded: want})
			checkEnds(t, networks.Options{Encoding: page}, map[string]string{encoded: want})
		}
	}
}

func TestAssumedValuesAreMarkedOnRequest(t *testing.T) {
	half := model.Works(0.5)
	for want, options := range map[model.Assumption]networks.Options{
		0: {}, model.AssumedP | model.AssumedCost: {MarkAssumed: true}, model.AssumedCost: {MarkAssumed: true, P: &half},
	} {
		if got := read(t, "u,v\nA,B", options).Network.Edges[0].Assumed; got != want {
			t.Errorf("%+v marks %v, want %v", options, got, want)
		}
	}
}

// TestAShuffledTableIsReadRightlyOrRefused writes a connected network as a table, renames its ends, adds other columns and shuffles them all.
func TestAShuffledTableIsReadRightlyOrRefused(t *testing.T) {
	tables, refused := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		pick := func(label string, among ...string) string { return rapid.SampledFrom(among).Draw(t, label) }
		n, scheme := rapid.IntRange(4, 9).Draw(t, "nodes"), pick("names", "%d", "10%d", "r%d", "Town %d")
		var pairs [][2]int
		for v := 1; v < n; v++ {
			pairs = append(pairs, [2]int{rapid.IntRange(0, v-1).Draw(t, "parent"), v})
		}
		for range rapid.IntRange(0, n).Draw(t, "further edges") {
			v := rapid.IntRange(1, n-1).Draw(t, "v")
			if pair := [2]int{rapid.IntRange(0, v-1).Draw(t, "u"), v}; !slices.Contains(pairs, pair) {
				pairs = append(pairs, pair)
			}
		}
		pairs = rapid.Permutation(pairs).Draw(t, "rows")
		var columns [][]string
		add := func(heading string, cell func(row int) string) {
			column := []string{heading}
			for row := range pairs {
				column = append(column, cell(row))
			}
			columns = append(columns, column)
		}
		headings := pick("ends", "source,target", "Side A,Side B", "From Bus,To Bus", "upstream,downstream", "Hier,Dort", "switch,uplink", "From Pit,To Pit", "alpha,omega", "Col7,Col9")
		for side, heading := range strings.Split(headings, ",") {
			add(heading, func(row int) string { return fmt.Sprintf(scheme, 1+pairs[row][side]) })
		}
		add("availability", func(row int) string { return fmt.Sprint("0.9", row+1, "5") })
		var want []string
		describe := func(u, v string, p any) string { return fmt.Sprint(min(u, v), "-", max(u, v), " ", p) }
		for row := range pairs {
			want = append(want, describe(columns[0][row+1], columns[1][row+1], columns[2][row+1]))
		}
		for _, extra := range rapid.SliceOfNDistinct(rapid.IntRange(0, 7), 0, 4, rapid.ID).Draw(t, "other columns") {
			among := func(values ...string) func(int) string { return func(int) string { return pick("cell", values...) } }
			switch extra {
			case 0:
				add(pick("id", "ID", "", "Lfd", "Ref"), func(row int) string { return fmt.Sprint(row + 1) })
			case 1:
				add(pick("name", "Label", "Strecke"), func(row int) string { return fmt.Sprint("L-", row) })
			case 2:
				add(pick("kind", "Type", "Art"), among("fibre", "copper", "radio"))
			case 3:
				add(pick("count", "Pairs", "Adern"), among("1", "2", "3", "4", "6"))
			case 4:
				add("Port A", among("eth0", "eth1", "eth2"))
				add("Port B", among("eth0", "eth1", "eth2"))
			case 5:
				add("Laid", among("2019-03-01", "2021-11-30"))
			case 6:
				add("Loss", among("0.25", "1.5", "3"))
			case 7:
				add("Source of data", among("survey", "map"))
			}
		}
		columns = rapid.Permutation(columns).Draw(t, "columns")
		if last := columns[len(columns)-1]; last[0] == "" {
			last[0] = "Nr" // a number beyond the last heading is refused as pushed out of its column
		}
		separator, content := pick("separator", ",", ";", "\t"), ""
		for row := range len(pairs) + 1 {
			var cells []string
			for _, column := range columns {
				cells = append(cells, column[row])
			}
			content += strings.Join(cells, separator) + "\n"
		}
		tables++
		file, err := networks.Read(strings.NewReader(content), "in", networks.Options{})
		if _, isDoubt := errors.AsType[*networks.DoubtError](err); isDoubt {
			refused++
			file, err = networks.Read(strings.NewReader(content), "in", networks.Options{Ends: headings})
		}
		if err != nil {
			t.Fatalf("%v from\n%s", err, content)
		}
		var got []string
		for _, e := range file.Network.Edges {
			got = append(got, describe(file.Network.Nodes[e.Source].ID, file.Network.Nodes[e.Target].ID, e.P))
		}
		if !slices.Equal(got, want) || len(file.Network.Nodes) != n {
			t.Fatalf("read %q from\n%s", got, content)
		}
	})
	if t.Logf("%d of %d tables were doubts", refused, tables); 3*refused > tables {
		t.Error("more than a third of the tables were doubts")
	}
}
