// Package edit holds the changes that a user can make to the open network.
// Each can be undone, and each says why if it cannot act.
package edit

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"netrel/internal/guess"
	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/ui/internal/document"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/explain/say"
)

// chosen returns the edges to change and their names, or says that there are none.
func chosen(env *document.Env) (edges []int, names string, ok bool) {
	edges = env.Doc.Chosen()
	if len(edges) == 0 {
		env.Refuse("There are no edges yet. In Explore, n adds a node and a an edge.")
	}
	return edges, say.EdgeIDs(edges, 4), len(edges) > 0
}

func change(env *document.Env, label string, edges []int, how func(*model.Edge)) bool {
	return env.Doc.Edit(label, func(net *model.Network) {
		for _, e := range edges {
			how(&net.Edges[e])
		}
	})
}

// Toggle switches the selected edge on or off.
func Toggle(env *document.Env) {
	if _, _, ok := chosen(env); !ok {
		return
	}
	TogglePart(env, model.Part{Kind: model.EdgeKind, Index: env.Doc.Selected})
}

// TypeCost asks for the cost of the marked edges, or of the selected one.
func TypeCost(env *document.Env) {
	if edges, names, ok := chosen(env); ok {
		AskNumber(env, "Cost of "+names, env.Doc.Net().Edges[edges[0]].Cost, func(cost float64) {
			change(env, "cost of "+names, edges, func(e *model.Edge) { e.Cost, e.Assumed = cost, e.Assumed&^model.AssumedCost })
		})
	}
}

// AskNumber asks for a number of 0 or more, such as a cost.
func AskNumber(env *document.Env, title string, now float64, set func(float64)) {
	askAmount(env, title, "a number, 0 or more", now, func(number float64) error {
		set(number)
		return nil
	})
}

func askAmount(env *document.Env, title, hint string, initial float64, accept func(float64) error) {
	env.Dialogs.Prompt(dialog.Prompt{
		Title: title, Hint: hint, Initial: strconv.FormatFloat(initial, 'f', -1, 64),
		Accept: func(typed string) error {
			amount, err := ParseAmount(typed)
			if err != nil {
				return err
			}
			return accept(amount)
		},
	})
}

// ParseAmount reads a typed number that is 0 or more. It may have commas between its thousands, as costs are shown.
func ParseAmount(typed string) (float64, error) {
	typed = strings.TrimSpace(typed)
	number := strings.ReplaceAll(typed, ",", "")
	x, err := strconv.ParseFloat(number, 64)
	if err != nil || number != typed && (text.Thousands(number) != typed || typed[0] == '0') || !(x >= 0 && x <= 1e300) {
		return 0, fmt.Errorf("%q is not a number of 0 or more: write it like 1500 or 2.5", typed)
	}
	return math.Abs(x), nil
}

// ToggleFixed marks the marked edges, or the selected one, as already built, or frees them again.
func ToggleFixed(env *document.Env) {
	if edges, names, ok := chosen(env); ok {
		fix(env, edges, names)
	}
}

// FixBuilt marks all edges that are on as already built, or frees them again.
func FixBuilt(env *document.Env) {
	edges := env.Doc.Net().Design().Edges()
	if edges == nil {
		env.Refuse("No edge is on, so there is nothing to fix as built.")
		return
	}
	fix(env, edges, "the "+text.Plural(len(edges), "edge")+" now on")
}

func fix(env *document.Env, edges []int, names string) {
	net := env.Doc.Net()
	if slices.ContainsFunc(edges, func(e int) bool { return !net.Edges[e].Fixed }) {
		change(env, "fix "+names, edges, func(e *model.Edge) { e.Fixed = true })
		env.Say("Fixed %s as built: kept by every search, at no cost.", names)
	} else {
		change(env, "free "+names, edges, func(e *model.Edge) { e.Fixed = false })
		env.Say("Freed %s: open to the searches again.", names)
	}
}

// DeleteEdges removes the marked edges, or the selected one.
func DeleteEdges(env *document.Env) {
	edges, names, ok := chosen(env)
	if !ok {
		return
	}
	env.Doc.Edit("delete "+names, func(net *model.Network) {
		topology.KeepEdges(net, func(e int) bool { return !slices.Contains(edges, e) })
	})
	env.Say("Deleted %s; later edges move up a number. u undoes it.", names)
}

// AddEdge asks for the ends of a new edge, or for its other end if from is a
// node and not −1. An edge that starts off is a candidate for the searches.
func AddEdge(env *document.Env, from int, off bool) {
	net := env.Doc.Net()
	switch {
	case len(net.Nodes) == 0:
		env.Refuse("An edge needs nodes. n adds one.")
	case from < 0:
		PickNode(env, "New edge from", func(v int) { AddEdge(env, v, off) })
	default:
		PickNode(env, "New edge from "+net.Nodes[from].Name()+" to", func(to int) {
			edge := guess.For(net).Edge(from, to)
			edge.Off = off
			Add(env, edge)
		})
	}
}

// Add adds an edge with its p, its cost and any length marked as assumed, and selects it.
func Add(env *document.Env, edge model.Edge) {
	if edge.Assumed |= model.AssumedP | model.AssumedCost; edge.Length > 0 {
		edge.Assumed |= model.AssumedLength
	}
	e := len(env.Doc.Net().Edges)
	env.Doc.Edit("add "+model.EdgeID(e), func(net *model.Network) { net.Edges = append(net.Edges, edge) })
	env.Doc.Selected = e
	net, state, next := env.Doc.Net(), "", ""
	if edge.Off {
		state = ", off"
		if !slices.ContainsFunc(net.Edges, func(e model.Edge) bool { return e.Fixed }) {
			next = " B fixes the rest as built."
		}
	}
	env.Say("Added %s %s%s, guessing p %s and cost %s; p and c correct them.%s",
		model.EdgeID(e), say.Ends(net, e), state, say.P(edge.P), text.Cost(edge.Cost), next)
}
