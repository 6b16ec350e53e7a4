package cli

import (
	"fmt"
	"slices"
	"strings"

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

// findNodes resolves the values of a flag, each a list of nodes with commas between.
func findNodes(net *model.Network, lists []string) (nodes []int, err error) {
	for _, list := range lists {
		// A label may hold commas itself, so the longest run of parts that names a node wins.
		for parts := strings.Split(list, ","); len(parts) > 0; {
			n := min(len(parts), 4)
			v, err := net.FindNode(strings.TrimSpace(strings.Join(parts[:n], ",")))
			for err != nil && n > 1 {
				n--
				v, err = net.FindNode(strings.TrimSpace(strings.Join(parts[:n], ",")))
			}
			if err != nil {
				return nil, err
			}
			if parts = parts[n:]; !slices.Contains(nodes, v) {
				nodes = append(nodes, v)
			}
		}
	}
	return nodes, nil
}
