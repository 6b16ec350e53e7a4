package edit

import (
	"errors"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/document"
	"netrel/ui/internal/explain/say"
)

// shortNames lists parts for a message, edges by their ids alone.
func shortNames(env *document.Env, parts []model.Part) string {
	return text.List(say.ShortNames(env.Doc.Net(), parts), 4)
}

func changeParts(env *document.Env, label string, parts []model.Part, how func(*model.Network, model.Part)) bool {
	return env.Doc.Edit(label, func(net *model.Network) {
		for _, part := range parts {
			how(net, part)
		}
	})
}

// TogglePart switches an edge off or on, and takes a node or a group out of service or puts it back.
// A candidate node is chosen, or taken out of the network again.
func TogglePart(env *document.Env, part model.Part) {
	net := env.Doc.Net()
	name, off := say.ShortName(net, part), net.Off(part)
	switch {
	case part.Kind == model.EdgeKind && !net.Usable(part.Index):
		env.Refuse("%s leads to a candidate node, which is no part of the network yet. Press t, then space on the node, to choose it.", name)
	case part.Kind == model.NodeKind && net.Nodes[part.Index].Candidate && !off:
		env.Doc.Edit("choose "+name, func(net *model.Network) { net.Nodes[part.Index].Chosen = !net.Nodes[part.Index].Chosen })
	default:
		SwitchPart(env, part)
	}
}

// SwitchPart is [TogglePart] for a part of the network as it is: a chosen candidate goes out of service like any other node.
func SwitchPart(env *document.Env, part model.Part) {
	off := !env.Doc.Net().Off(part)
	label := say.ShortName(env.Doc.Net(), part) + " " + say.State(part.Kind, off)
	env.Doc.Edit(label, func(net *model.Network) { net.SetOff(part, off) })
}

// TypeRepairTime asks for the mean time to repair of the parts. It changes the count of outages, and not R.
func TypeRepairTime(env *document.Env, parts []model.Part) {
	names := shortNames(env, parts)
	askAmount(env, "Repair time of "+names, "hours; it sets how many outages make up the downtime", env.Doc.Net().RepairTime(parts[0]), func(hours float64) error {
		if hours == 0 {
			return errors.New("a repair takes some time: give hours above 0")
		}
		changeParts(env, "repair time of "+names, parts, func(net *model.Network, part model.Part) {
			switch part.Kind {
			case model.EdgeKind:
				net.Edges[part.Index].MTTR = hours
			case model.NodeKind:
				net.Nodes[part.Index].MTTR = hours
			case model.GroupKind:
				net.Groups[part.Index].MTTR = hours
			}
		})
		return nil
	})
}
