package edit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/doc"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/explain/say"
)

// MarkedMembers returns the marked edges and nodes, of which a group can be made.
func MarkedMembers(env *document.Env) []model.Part {
	return topology.Members(model.Group{Edges: env.Doc.MarkedOf(model.EdgeKind), Nodes: env.Doc.MarkedOf(model.NodeKind)})
}

func groupNamed(net *model.Network, name string) int {
	return slices.IndexFunc(net.Groups, func(g model.Group) bool { return strings.EqualFold(g.Name, name) })
}

// MakeGroup makes the marked edges and nodes a new group, the network's last. It never fails until it is given a p.
func MakeGroup(env *document.Env) {
	members, name := MarkedMembers(env), "risk 1"
	for i := 2; groupNamed(env.Doc.Net(), name) >= 0; i++ {
		name = "risk " + strconv.Itoa(i)
	}
	env.Doc.Edit("make group "+name, func(net *model.Network) {
		net.Groups = append(net.Groups, model.Group{Name: name, P: model.Works(1)})
		setMembers(&net.Groups[len(net.Groups)-1], true, members...)
	})
	env.Say("Made %q of %s. It never fails until p gives it a p. R renames it.", name, shortNames(env, members))
}

// setMembers puts parts in a group or takes them out, and keeps its lists in order.
func setMembers(g *model.Group, in bool, parts ...model.Part) {
	for _, part := range parts {
		list := &g.Edges
		if part.Kind == model.NodeKind {
			list = &g.Nodes
		}
		if *list = slices.DeleteFunc(*list, func(i int) bool { return i == part.Index }); in {
			*list = append(*list, part.Index)
		}
	}
	slices.Sort(g.Edges)
	slices.Sort(g.Nodes)
}

// AddMarkedToGroup adds the marked edges and nodes to a group.
func AddMarkedToGroup(env *document.Env, g int) {
	members, name := MarkedMembers(env), env.Doc.Net().Groups[g].Name
	if len(members) == 0 {
		env.Refuse("No edge or node is marked. m marks one in its list, and e here picks members by name.")
		return
	}
	env.Doc.Edit("add to group "+name, func(net *model.Network) { setMembers(&net.Groups[g], true, members...) })
	env.Doc.Unmark()
	env.Say("%q now holds %s too.", name, shortNames(env, members))
}

// EditMembers lists all edges and nodes, the group's own first, to put them in or take them out one by one.
func EditMembers(env *document.Env, g int) {
	net := env.Doc.Net()
	name, own := net.Groups[g].Name, topology.Members(net.Groups[g])
	others := slices.DeleteFunc(net.Parts(), func(part model.Part) bool { return part.Kind == model.GroupKind || slices.Contains(own, part) })
	env.Dialogs.Pick(dialog.Picker{
		Title: "Members of " + name, Hint: "Type part of a name. Enter puts in or takes out.", Stays: true,
		Items: func(filter string) (items []dialog.Item) {
			members := topology.Members(env.Doc.Net().Groups[g])
			for _, part := range slices.Concat(own, others) {
				if !dialog.Matches(say.PartName(net, part), filter) {
					continue
				}
				in, box := slices.Contains(members, part), "[ ] "
				if in {
					box = "[x] "
				}
				items = append(items, dialog.Item{Name: box + say.PartName(net, part), Pick: func() {
					env.Doc.Edit("members of "+name, func(net *model.Network) { setMembers(&net.Groups[g], !in, part) })
				}})
			}
			return items
		},
	})
}

// RenameGroup asks for a group's name.
func RenameGroup(env *document.Env, g int) {
	old := env.Doc.Net().Groups[g].Name
	askName(env, "Rename "+old, old, func(name string) error {
		if other := groupNamed(env.Doc.Net(), name); other >= 0 && other != g {
			return fmt.Errorf("another group is named %q: names must differ", name)
		}
		env.Doc.Edit("rename "+old, func(net *model.Network) { net.Groups[g].Name = name })
		return nil
	})
}

// DissolveGroup removes a group. Its members stay.
func DissolveGroup(env *document.Env, g int) {
	name := shortNames(env, doc.Parts(model.GroupKind, g))
	env.Doc.Edit("dissolve "+name, func(net *model.Network) { net.Groups = slices.Delete(net.Groups, g, g+1) })
	env.Say("Dissolved %s; its members stay. u undoes it.", name)
}
