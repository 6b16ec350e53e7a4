// Package interpret decides what the columns and attributes of a draft stand for,
// and builds the network. Every format passes through it, so each knows the same
// names, units and ways to write a number. Its time and memory are linear in
// the size of the draft.
package interpret

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/networks/internal/draft"
)

// Version is the newest version of netrel's own format.
// Version 2 added risks, repair times, sites and routes, and version 3 the measure.
const Version = 3

// Options are the user's word on where p and cost come from.
type Options struct {
	P, DefaultP       *model.Probability
	PField, CostField string
	// FromLength, if set, gives p to every edge that has a length.
	FromLength func(km float64) model.Probability
	// RepairHours is the repair time of the edges that get their p from FromLength.
	RepairHours float64
	// NodeP and GroupP are the p of every node and group, and MTTR, if above 0, the network's repair time.
	NodeP, GroupP *model.Probability
	MTTR          float64
	// MarkAssumed sets Edge.Assumed where a value is a default.
	MarkAssumed bool
}

// A builder fills a network from a draft, one part at a time.
type builder struct {
	graph   *draft.Graph
	options Options
	net     *model.Network
	// whole has one row: the attributes of the graph itself.
	whole, nodes, edges, groups sheet
	// members gives the groups of each node, and of each row of edges.
	members map[model.Part][]int
}

// Build returns the network that g describes, and adds to g's notes every guess that it makes.
func Build(g *draft.Graph, options Options) (*model.Network, error) {
	b := &builder{
		graph: g, options: options, net: &model.Network{},
		whole: newSheet(g, &g.GraphTable, 1),
		nodes: newSheet(g, &g.NodeTable, len(g.Nodes)),
		edges: newSheet(g, &g.EdgeTable, len(g.Edges)),
	}
	b.whole.keepLikely(0)
	if b.native() { // whose further columns are results
		b.nodes.keepLikely(0)
		b.edges.keepLikely(0)
	}
	b.nodes.keepLikely(ofNodes)
	b.edges.keepLikely(ofEdges)
	for _, step := range []func() error{
		b.readOrigin, b.readUsualMTTR, b.readNodes, b.readNodeFailures, b.readSites, b.readPositions, b.readMembers,
		b.readEdges, b.readGroupFailures, b.readTerminals, b.readRequirement, b.readMeasure,
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	b.noteUnreadRisks()
	b.noteUnused()
	b.net.Name, b.net.Description = b.whole.texts(roleLabel)[0].Text, b.whole.texts(roleDescription)[0].Text
	return b.net, b.net.Validate()
}

// Native reports whether netrel wrote the file, and refuses a version that is
// newer than this one. It works on a draft that was read only in part.
func Native(g *draft.Graph) (bool, error) {
	cell := newSheet(g, &g.GraphTable, 1).texts(roleVersion)[0]
	if cell.Line == 0 {
		return false, nil
	}
	version, err := strconv.ParseFloat(strings.TrimSpace(cell.Text), 64)
	switch {
	case err == nil && version > Version:
		return true, draft.Errorf(cell.Line,
			"the file has netrel format version %v, and this netrel reads up to version %d: install a newer netrel",
			version, Version)
	case err == nil && version >= 1 && version == math.Trunc(version):
		return true, nil
	}
	return true, draft.Errorf(cell.Line, `the format version "netrel" is %s: write a whole number from 1 to %d`,
		draft.Quote(cell.Text), Version)
}

// find returns the index of the node that the file names on this line.
func (b *builder) find(id string, line int, as string) (int, error) {
	for _, id := range []string{id, strings.TrimSpace(id)} {
		if i, ok := b.graph.Find(id); ok {
			return i, nil
		}
	}
	var ids []string
	for _, node := range b.graph.Nodes[:min(len(b.graph.Nodes), 2000)] {
		ids = append(ids, node.ID)
	}
	return 0, draft.Errorf(line, "%s is %s, but no node has that id: add the node, or correct the id%s", as, draft.Quote(id), text.DidYouMean(id, ids))
}

// listedNodes returns the nodes that the graph lists under a role: one id to a cell, or several with commas between.
func (b *builder) listedNodes(r role, as string) (nodes []int, err error) {
	for _, c := range b.whole.withRole(r) {
		for _, cell := range c.Cells {
			ids := []string{cell.Text}
			if _, ok := b.graph.Find(cell.Text); !ok {
				ids = strings.FieldsFunc(cell.Text, func(r rune) bool { return r == ',' })
			}
			for _, id := range ids {
				i, err := b.find(id, int(cell.Line), as)
				if err != nil {
					return nil, err
				}
				nodes = append(nodes, i)
			}
		}
	}
	return nodes, nil
}

// readTerminals takes the graph's list of terminals, then the nodes that are marked as one.
func (b *builder) readTerminals() (err error) {
	if b.net.Terminals, err = b.listedNodes(roleTerminals, "a terminal"); err != nil {
		return err
	}
	listed := map[int]bool{}
	for _, v := range b.net.Terminals {
		listed[v] = true
	}
	marked, err := b.nodes.flags(roleTerminal)
	for i, mark := range marked {
		if mark.value && !listed[i] {
			b.net.Terminals = append(b.net.Terminals, i)
		}
	}
	return err
}

// GoalNames are the words for each [model.Goal] in a file.
var GoalNames = [...]string{model.NoGoal: "nothing", model.Cheapest: "cheapest", model.MostReliable: "most reliable", model.EverySite: "every site"}

// readRequirement takes the goal from the value that is given, unless the file names it.
func (b *builder) readRequirement() error {
	required, err := b.whole.probabilities(b.whole.pick(roleRequired))
	if err != nil {
		return err
	}
	budget, err := b.whole.amounts(b.whole.pick(roleBudget), money)
	if err != nil {
		return err
	}
	r := &b.net.Requirement
	r.MinReliability, r.Budget = required[0].value, budget[0].value
	switch {
	case required[0].given:
		r.Goal = model.Cheapest
	case budget[0].given:
		r.Goal = model.MostReliable
	default:
		return nil
	}
	named := b.whole.texts(roleGoal)[0]
	for goal, name := range GoalNames {
		if strings.EqualFold(named.Text, name) {
			r.Goal = model.Goal(goal)
			return nil
		}
	}
	if named.Line != 0 {
		return draft.Errorf(named.Line, `"goal" is %s: write %q, %q or %q`, draft.Quote(named.Text), GoalNames[model.Cheapest], GoalNames[model.MostReliable], GoalNames[model.EverySite])
	}
	if required[0].given && budget[0].given {
		b.graph.Notef(`the file has both a required reliability and a budget: the first is the goal, unless "goal" is %q`, GoalNames[model.MostReliable])
	}
	return nil
}

// andMore words how many further things are like the one that a message names.
func andMore(count int) string {
	if count <= 1 {
		return ""
	}
	return fmt.Sprintf(" (and %s more)", text.Count(count-1))
}
