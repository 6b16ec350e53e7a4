package edit

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/ui/internal/document"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/draw/layout"
)

// PickNode asks for a node by name. Names that equal what is typed come first, then those that start with it.
func PickNode(env *document.Env, title string, picked func(v int)) {
	net := env.Doc.Net()
	env.Dialogs.Pick(dialog.Picker{Title: title, Hint: "Type part of a node's name.", Items: func(filter string) []dialog.Item {
		filter = strings.ToLower(strings.TrimSpace(filter))
		var groups [3][]dialog.Item
		for v, node := range net.Nodes {
			item := dialog.Item{Name: node.Name(), Completion: node.Name(), Pick: func() { picked(v) }}
			if node.ID != node.Name() {
				item.Note = "id " + node.ID
			}
			switch name := strings.ToLower(node.Name()); {
			case name == filter || node.ID == filter:
				groups[0] = append(groups[0], item)
			case strings.HasPrefix(name, filter):
				groups[1] = append(groups[1], item)
			case strings.Contains(name, filter):
				groups[2] = append(groups[2], item)
			}
		}
		return slices.Concat(groups[:]...)
	}})
}

// freeID returns want, or want with a number if a node has that id.
func freeID(net *model.Network, want string) string {
	id := want
	for i := 2; slices.ContainsFunc(net.Nodes, func(n model.Node) bool { return n.ID == id }); i++ {
		id = want + "-" + strconv.Itoa(i)
	}
	return id
}

func askName(env *document.Env, title, initial string, accept func(name string) error) {
	env.Dialogs.Prompt(dialog.Prompt{Title: title, Hint: "its name", Initial: initial, Accept: func(typed string) error {
		if typed = strings.TrimSpace(typed); typed == "" {
			return errors.New("type a name, or press esc")
		}
		return accept(typed)
	}})
}

// AddNode asks for the name of a new node, puts it in a free place, and tells added its index.
func AddNode(env *document.Env, added func(v int)) {
	askName(env, "New node", freeID(env.Doc.Net(), "n"+strconv.Itoa(len(env.Doc.Net().Nodes)+1)), func(name string) error {
		v := len(env.Doc.Net().Nodes)
		env.Doc.Edit("add node "+name, func(net *model.Network) {
			node := model.Node{ID: freeID(net, name)}
			if node.ID != name {
				node.Label = name
			}
			net.Nodes = append(net.Nodes, node)
			if !env.Placing() && !net.Geographic {
				place(net, env.Layout, v, layout.FreeSpot(env.Layout.Points))
			}
		})
		env.Say("Added %s. a joins it to another node, H J K L move it, and n adds the next.", name)
		added(v)
		return nil
	})
}

// MoveNode puts a node at a point of the page.
func MoveNode(env *document.Env, v int, to layout.Point) {
	env.Doc.Edit("move "+env.Doc.Net().Nodes[v].Name(), func(net *model.Network) { place(net, env.Layout, v, to) })
}

// place gives a node a position. Off a map the other nodes keep theirs too, so
// that the network opens as it was drawn; on a map, a guess is not saved as a fact.
func place(net *model.Network, l layout.Layout, v int, at layout.Point) {
	set := func(node *model.Node, at layout.Point) {
		node.X, node.Y = l.Position(at)
		node.Placed, node.Drawn = true, false
	}
	for w, point := range l.Points {
		if !net.Geographic && !net.Nodes[w].Placed {
			set(&net.Nodes[w], point)
		}
	}
	set(&net.Nodes[v], at)
}

// RenameNode asks for a node's label. Its id stays, since scripts may name it by that.
func RenameNode(env *document.Env, v int) {
	old := env.Doc.Net().Nodes[v].Name()
	askName(env, "Rename "+old, old, func(name string) error {
		if name != old {
			env.Doc.Edit("rename "+old, func(net *model.Network) { net.Nodes[v].Label = name })
		}
		return nil
	})
}

// DeleteNode removes a node and its edges.
func DeleteNode(env *document.Env, v int) {
	before := env.Doc.Net()
	name, keep := before.Nodes[v].Name(), slices.Repeat([]bool{true}, len(before.Nodes))
	keep[v] = false
	env.Doc.Edit("delete node "+name, func(net *model.Network) { topology.KeepNodes(net, keep) })
	env.Say("Deleted %s and its %s. u undoes it.", name, text.Plural(len(before.Edges)-len(env.Doc.Net().Edges), "edge"))
}

// ToggleTerminal names a node as a terminal, or takes it off the list.
func ToggleTerminal(env *document.Env, v int) {
	env.Doc.Edit("terminal "+env.Doc.Net().Nodes[v].Name(), func(net *model.Network) {
		if slices.Contains(net.Terminals, v) {
			net.Terminals = slices.DeleteFunc(net.Terminals, func(t int) bool { return t == v })
		} else {
			net.Terminals = append(net.Terminals, v)
		}
	})
	noteIfTerminalsIdle(env)
}

// AllTerminals makes every node a terminal again.
func AllTerminals(env *document.Env) {
	if !env.Doc.Edit("all terminals", func(net *model.Network) { net.Terminals = nil }) {
		env.Refuse("All nodes are terminals already. Enter names the ones that matter.")
		return
	}
	noteIfTerminalsIdle(env)
}

// ToggleCandidate marks a node as a candidate for expansion, or makes it an ordinary node.
func ToggleCandidate(env *document.Env, v int) {
	node := env.Doc.Net().Nodes[v]
	env.Doc.Edit("candidate "+node.Name(), func(net *model.Network) { net.Nodes[v].Candidate, net.Nodes[v].Chosen = !node.Candidate, false })
	if node.Candidate {
		env.Say("%s is an ordinary node again.", node.Name())
	} else {
		env.Say("%s and its edges are now a candidate: no part of the network until chosen. c sets its cost.", node.Name())
	}
}

// TypeNodeCost asks for the cost of a candidate node.
func TypeNodeCost(env *document.Env, v int) {
	node := env.Doc.Net().Nodes[v]
	if !node.Candidate {
		env.Refuse("Only a candidate node has a cost. C makes %s one.", node.Name())
		return
	}
	AskNumber(env, "Cost of "+node.Name(), node.Cost, func(cost float64) {
		env.Doc.Edit("cost of "+node.Name(), func(net *model.Network) { net.Nodes[v].Cost = cost })
	})
}
