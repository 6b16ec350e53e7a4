package networks_test

import (
	"strings"
	"testing"

	"netrel/networks"
)

// The tests of this file give the same few networks as other people and programs would write them.

func TestTranslatedAndParaphrasedNames(t *testing.T) {
	checkReadings(t, networks.Options{}, map[string]reading{
		"German":              {"Von;Nach;Verfügbarkeit;Kosten\nA;B;0,9;7", "A-B 0.9 7", ""},
		"French, in per cent": {"Départ;Arrivée;Disponibilité (%);Longueur (m)\nA;B;90;500", "A-B 0.9 0.5", ""},
		"a word before":       {"from,to,Span Length (m),cable availability\nA,B,500,0.9", "A-B 0.9 0.5", ""},
		"a unit alone":        {"from,to,meters\nA,B,500", "A-B 0.99 0.5", ""},
		"a unit first":        {"from,to,mtbf,Days to repair\nA,B,216,1", "A-B 0.9 1", ""},
		"downtime":            {"from,to,downtime (h/yr)\nA,B,4383", "A-B 0.5 1", ""},
		"a repair rate":       {"from,to,lambda,mu\nA,B,2,6", "A-B 0.75 1", ""},
		"outages":             {"from,to,outages per year,r (h)\nA,B,2,4383", "A-B 0.5 1", ""},
		"values do not suit":  {"from,to,SLA\nA,B,gold", "A-B 0.99 1", `not used: "SLA"`},
		"a known name wins":   {"from,to,SLA,mtbf,mttr\nA,B,99%,9,1", "A-B 0.9 1", `not used: "SLA"`},
		"two likely costs":    {"from,to,cable cost,build cost\nA,B,4,5", "A-B 0.99 1", "not used"},
		"that of a node":      {"from,to,router availability\nA,B,0.9", "A-B 0.99 1", "was not read"},
		"power":               {"from,to,P (MW),Q (MVAr)\nA,B,0.9,0.2", "A-B 0.99 1", "not used"},
		"a wavelength":        {"from,to,lambda (nm)\nA,B,1550", "A-B 0.99 1", "not used"},
	})
	checkRefusals(t, networks.Options{}, map[string][]string{"Von;Nach;Verfügbarkeit\nA;B;0,9\nB;C;#WERT!\nC;A;0,8": {"line 3", "#WERT!"}})
	if p := read(t, "from,to\nA,B\n\nHostname,node_availability\nA,0.9", networks.Options{}).Network.Nodes[0].P(); p.P() != 0.9 {
		t.Errorf("the node has p = %v, want 0.9", p)
	}
}

func TestRarerUnits(t *testing.T) {
	checkReadings(t, networks.Options{}, map[string]reading{
		"ppm":               {"from,to,Unavailability (ppm)\nA,B,500000", "A-B 0.5 1", ""},
		"thousands":         {"from,to,MTBF (1000 h),MTTR\nA,B,9,1000", "A-B 0.9 1", ""},
		"nautical miles":    {"from,to,length,UoM\nA,B,1,nmi", "A-B 0.99 1.852", ""},
		"a German format":   {sheets("L", `u,v,mtbf,mttr`+"\n"+`A,B,3@0" Tage",8@0" Std."`), "A-B 0.9 1", ""},
		"a format's rate":   {sheets("L", `u,v,failure rate,mttr`+"\n"+`A,B,1@0" /day",24@0`), "A-B 0.5 1", ""},
		"a format of money": {sheets("L", `u,v,cost`+"\n"+`A,B,3@0" лв."`), "A-B 0.99 3", ""},
		"below merged ends": {sheets("L", "From,To,MTBF,MTTR\n,,days,hours\nA,B,3,8\n=A1:A2\n=B1:B2"), "A-B 0.9 1", ""},
	})
	checkRefusals(t, networks.Options{}, map[string][]string{sheets("L", "u,v,mtbf\n"+`A,B,2@0" vuotta"`): {"2 vuotta"}})
}

func TestRowsThatAreNoEdges(t *testing.T) {
	const costs, numbers = "from,to,cost\nA,B,1\nB,C,2\nC,A,3\nC,D,4\n", "1 2\n2 3\n3 1\n3 4\n"
	checkEnds(t, networks.Options{}, map[string]string{
		costs + "Yhteensä,4 kpl,10":                  paw,
		costs + "Total cost,4 spans,":                paw,
		costs + "(4 rows)":                           paw,
		costs + "D,E,10":                             "5: A-B B-C C-A C-D D-E",
		costs + "E,F,11":                             "6: A-B B-C C-A C-D E-F",
		"Nodes: 4\nEdges: 4\n" + numbers:             pawOfNumbers,
		numbers + "0 0":                              pawOfNumbers,
		"0 1\n0 0":                                   "2: 0-1 0-0",
		"4 4 1\n1 2 5\n2 3 6\n3 1 7\n3 4 8":          pawOfNumbers,
		"A,B\nAby,Bel\nBel,Cor\nCor,Aby":             "3: Aby-Bel Bel-Cor Cor-Aby",
		"o_zone,d_zone,volume\n1,2,30\n1,3,4\n2,3,9": "?Ends",
		sheets("L", "from,to\nNorth\nA,B\nB,C\nSouth\nC,A\nC,D\n=A2:B2\n=A5:B5"): paw,
	})
	checkRefusals(t, networks.Options{}, map[string][]string{
		"from,to\nA,NaN":                      {"NaN", "not known"},
		"[core]\nr1 host=a\nr2 host=b":        {"INI"},
		"INSERT INTO links VALUES ('A','B');": {"SQL"},
		"@nodes\nlabel\n0\n1":                 {"LEMON"},
	})
}

func TestOtherWaysToWriteTheEnds(t *testing.T) {
	checkEnds(t, networks.Options{}, map[string]string{
		`"from,to"` + "\n" + `"""A"",B"`:                                                     "2: A-B",
		"A-B\nB-C\nC-A\nC-D":                                                                 paw,
		"(1, 2)\n(2, 3)\n(3, 1)\n(3, 4)":                                                     pawOfNumbers,
		"line,bus0,bus1\n1,1,2\n2,2,3\n3,3,1\n4,3,4":                                         pawOfNumbers,
		`{"A": ["B", "C"], "B": ["A"], "C": ["A"]}`:                                          "3: A-B A-C",
		`[["from", "to"], ["A", "B"]]`:                                                       "2: A-B",
		`[["u", "v"], ["v", "w"]]`:                                                           "3: u-v v-w",
		`{"edges": [{"nodes": ["A", "B"]}]}`:                                                 "2: A-B",
		`[{"src": {"port": 1, "device": "A"}, "dst": {"name": "e0", "device": "B"}}]`:        "2: A-B",
		`{"nodes": [{"id": "A"}, {"id": "B"}], "adjacency": [[{"id": "B"}], [{"id": "A"}]]}`: "2: A-B",
	})
	checkReadings(t, networks.Options{}, map[string]reading{
		"objects of objects": {`{"A": {"B": {"p": 0.9}}, "B": {"A": {"p": 0.9}}}`, "A-B 0.9 1", "adjacency"},
		"a value and a unit": {`[{"from": "A", "to": "B", "length": {"value": 500, "unit": "m"}}]`, "A-B 0.99 0.5", ""},
	})
	checkRefusals(t, networks.Options{}, map[string][]string{
		`{"colours": ["red"], "sizes": ["large"]}`:                         {"node-link"},
		`{"A": {"B": {"0": {}, "1": {}}}, "B": {"A": {"0": {}, "1": {}}}}`: {"node-link"},
	})
}

func TestValuesInAKMLDescription(t *testing.T) {
	net := read(t, kmlOf(`<Placemark><description><![CDATA[<table><tr><td>Availability</td><td>0.9</td></tr><tr><td>Cost</td><td>ask</td></tr></table>]]></description>`+
		`<LineString><coordinates>8,47 9,47</coordinates></LineString></Placemark>`), networks.Options{}).Network
	if p := net.Edges[0].P.P(); p != 0.9 {
		t.Errorf("p is %v, want 0.9", p)
	}
}

func TestLookAlikesThatAFileTellsApart(t *testing.T) {
	const twin = "A\u200b"
	for content, nodes := range map[string]int{
		"graph { A; \"A'\"; A -- B; B -- \"A'\" }":                   3,
		"graph { A -- B; B -- \"A'\" }":                              2,
		"from,to\nA,A'":                                              2,
		"source,target,p,cost\nA,B,1,1\nB,A',1,1\nA',C,1,1\nC,A,1,1": 4,
		"source,target,p,cost\nA,B,1,1\nB,C,1,1\nC,A',1,1":           3,
		"source,target,p,cost,source_label\nA,B,1,1,x\nA',B,1,1,y":   3,
	} {
		if got := len(read(t, strings.ReplaceAll(content, "A'", twin), networks.Options{}).Network.Nodes); got != nodes {
			t.Errorf("%q has %d nodes, want %d", content, got, nodes)
		}
	}
	// Each twin stands in one row only.
	net := read(t, "graph { A; \""+twin+"\"; A -- B; B -- \""+twin+"\" }", networks.Options{}).Network
	var saved strings.Builder
	if _, err := networks.Write(&saved, networks.CSV, net); err != nil {
		t.Fatal(err)
	}
	if got := ends(read(t, saved.String(), networks.Options{}).Network); got != ends(net) {
		t.Errorf("%q reads back as %q", ends(net), got)
	}
}

func TestOtherWaysToWriteATime(t *testing.T) {
	const header = "u,v,mtbf,mttr\nA,B,"
	checkReadings(t, networks.Options{}, map[string]reading{
		"hours and minutes": {header + "40.5,4h30m", "A-B 0.9 1", ""},
		"pandas":            {header + "270,1 days 06:00:00", "A-B 0.9 1", ""},
		"ISO 8601":          {header + "270,P1DT6H", "A-B 0.9 1", ""},
		"annum":             {"u,v,MTBF [a],MTTR [h]\nA,B,1,974", "A-B 0.9 1", ""},
		"a mean":            {"u,v,mtbf,Mean repair time (days)\nA,B,216,1", "A-B 0.9 1", ""},
		"a negative power":  {"u,v,failure rate (1e-6/h),mttr\nA,B,1000,1000", "A-B 0.5 1", ""},
	})
	checkRefusals(t, networks.Options{}, map[string][]string{"u,v,MTTR (m)\nA,B,5": {"minutes or in months"}, header + "9,4h30x": {"4h30x"}})
}

func TestNumbersThatOneEndWritesDifferently(t *testing.T) {
	checkEnds(t, networks.Options{}, map[string]string{
		"from,to\n1.0,2\n2.0,3\n3.0,1\n3.0,4": pawOfNumbers,
		"from,to\n01,2\n02,3\n03,1\n03,4":     pawOfNumbers,
		"from,to\n01,2\n2,1":                  "3: 01-2 2-1",
	})
}

func TestAFurtherTableIsKnownByItsNames(t *testing.T) {
	const links = "from,to,p,srlg\nA,B,0.9,east\n\n"
	if net := read(t, links+"Town,Availability\nA,0.5", networks.Options{}).Network; net.Nodes[0].P().P() != 0.5 {
		t.Errorf("the nodes are %+v", net.Nodes)
	}
	if net := read(t, links+"Name,p\neast,0.5", networks.Options{}).Network; net.Groups[0].P.P() != 0.5 {
		t.Errorf("the groups are %+v", net.Groups)
	}
	checkEnds(t, networks.Options{}, map[string]string{links + "Vendor,Availability\nAcme,0.5": "2: A-B"})
}

func TestMapsThatAreNotReadAreNamed(t *testing.T) {
	checkRefusals(t, networks.Options{}, map[string][]string{
		`{"type": "Topology", "objects": {}, "arcs": []}`:          {"TopoJSON", "ogr2ogr"},
		`{"geometryType": "esriGeometryPolyline", "features": []}`: {"Esri"},
		`<gpx><trk/></gpx>`: {"GPX"},
	})
}

func TestGroupsThatListTheirOwnMembersAreNotLeftEmpty(t *testing.T) {
	checkRefusals(t, networks.Options{}, map[string][]string{
		"from,to\nA,B\nB,C\n\nRisk group,p,Members\nD1,0.9,e1;e2":                                            {"line 6", `"Members"`, "srlg"},
		`{"graph":{"risk_groups":[{"name":"D1","p":0.9,"edges":["e1"]}]},"edges":[{"source":1,"target":2}]}`: {`"edges"`, "srlg"},
	})
	if groups := read(t, "from,to,srlg\nA,B,D1\n\nRisk group,p,Members\nD1,0.9,e1", networks.Options{}).Network.Groups; len(groups[0].Edges) != 1 {
		t.Errorf("a group that its member names too is %+v", groups[0])
	}
}
