package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"netrel/internal/topology"
	"netrel/model"
)

func (in *input) chooseTerminals(net *model.Network) (err error) {
	if len(in.terminals) > 0 {
		net.Terminals, err = findNodes(net, in.terminals)
	}
	if err != nil && slices.Contains(in.terminals, "all") {
		return nil
	}
	return err
}

// chooseCore makes the nodes that --core names the core, in place of the file's.
func (in *input) chooseCore(net *model.Network) error {
	core, err := findNodes(net, in.core)
	if err != nil || core == nil {
		return err
	}
	for v, node := range net.Nodes {
		if net.Nodes[v].Core = slices.Contains(core, v); net.Nodes[v].Core && !node.Present() {
			return fmt.Errorf("%q is a candidate node, which is no part of the network yet: name another", node.Name())
		}
	}
	return nil
}

func findNodes(net *model.Network, lists []string) ([]int, error) {
	return findAll(lists, net.FindNode)
}

// findAll resolves the values of a flag, each a list with commas between, and drops repeats.
// A name may hold commas itself, so the longest run of pieces that names something wins.
func findAll[T comparable](lists []string, find func(name string) (T, error)) (found []T, err error) {
	const mostPieces = 6
	for _, list := range lists {
		for pieces := strings.Split(list, ","); len(pieces) > 0; {
			n := min(len(pieces), mostPieces)
			item, err := find(strings.TrimSpace(strings.Join(pieces[:n], ",")))
			for err != nil && n > 1 {
				n--
				item, err = find(strings.TrimSpace(strings.Join(pieces[:n], ",")))
			}
			if err != nil {
				return nil, err
			}
			if pieces = pieces[n:]; !slices.Contains(found, item) {
				found = append(found, item)
			}
		}
	}
	return found, nil
}

// changeParts applies --off, --on, --set and --built. It finds every name before
// it changes anything, so that what a name means does not depend on the order of the flags.
func (in *input) changeParts(net *model.Network) error {
	off, err := findAll(in.off, net.FindPart)
	if err != nil {
		return fmt.Errorf("--off: %w", err)
	}
	on, err := findAll(in.on, net.FindPart)
	if err != nil {
		return fmt.Errorf("--on: %w", err)
	}
	chances := map[model.Part]model.Probability{}
	for _, setting := range in.set {
		i := strings.LastIndexByte(setting, '=')
		if i < 0 {
			return usagef("--set takes PART=P, as in e2=0.99, and was given %q", setting)
		}
		part, errPart := net.FindPart(setting[:i])
		p, errP := model.ParseProbability(setting[i+1:])
		if err := cmp.Or(errPart, errP); err != nil {
			return fmt.Errorf("--set %s: %w", setting, err)
		}
		chances[part] = p
	}
	for _, part := range off {
		net.SetOff(part, true)
	}
	for _, part := range on {
		const candidate = `candidate node, which is no part of the network until "netrel expand" chooses it`
		switch id := net.PartID(part); {
		case slices.Contains(off, part):
			return usagef("%s is given to both --on and --off: choose one", id)
		case part.Kind == model.EdgeKind && !net.Usable(part.Index):
			return fmt.Errorf("--on: %s leads to a %s", id, candidate)
		case part.Kind == model.NodeKind && !net.Nodes[part.Index].Present():
			return fmt.Errorf("--on: %s is a %s", id, candidate)
		}
		net.SetOff(part, false)
	}
	for part, p := range chances {
		net.SetP(part, p)
	}
	for e, on := range net.Design() {
		net.Edges[e].Fixed = net.Edges[e].Fixed || on && in.fixDesign
	}
	return nil
}

// terminalsOutOfService returns the terminals that are off, or in a group that is.
func terminalsOutOfService(net *model.Network) (out []int) {
	_, down := topology.InService(net)
	for v, terminal := range topology.Terminals(net) {
		if terminal && down[v] {
			out = append(out, v)
		}
	}
	return out
}
