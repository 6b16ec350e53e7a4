package interpret

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/model"
	"netrel/networks/internal/draft"
)

// classifyGroups reads a heading under which a part names its shared risks, such as "SRLG ID" or "Duct 2".
// A plain "group" is a drawing class, and no risk.
func classifyGroups(heading string) (name, bool) {
	all := words(heading)
	for len(all) > 1 && (allDigits(all[len(all)-1]) || oneOf(all[len(all)-1], "id ids name names no number list s")) {
		all = all[:len(all)-1]
	}
	joined := strings.TrimSuffix(strings.Join(all, ""), "s")
	return name{role: roleGroups}, oneOf(joined, "srlg srlgid duct conduit trench riskgroup sharedrisk sharedriskgroup")
}

// OfGroup reports whether a heading is one under which shared-risk groups are named.
func OfGroup(heading string) bool { return classify(heading).role == roleGroups }

// GroupList writes names as the text that reads back as them: with
// semicolons between, or as a JSON array if a name holds a separator or the like.
func GroupList(names []string) string {
	joined := strings.Join(names, "; ")
	if slices.Equal(GroupNames(joined), names) {
		return joined
	}
	array, _ := json.Marshal(names) // strings cannot fail
	return string(array)
}

// GroupNames reads a JSON array, a list as Python prints it, or names with ";", "|", commas or line ends between.
func GroupNames(list string) []string {
	list = strings.TrimSpace(list)
	var names []string
	if strings.HasPrefix(list, "[") && json.Unmarshal([]byte(list), &names) == nil {
		return slices.DeleteFunc(names, func(name string) bool { return name == "" })
	}
	bracketed := len(list) > 1 && slices.Contains([]string{"[]", "()", "{}"}, list[:1]+list[len(list)-1:]) && !strings.ContainsAny(list[1:], list[:1])
	if bracketed {
		list = list[1 : len(list)-1]
	}
	separators := ";|,\n；，、"
	if strings.Trim(list, "0123456789 ") == "" { // routers list their numbered groups with spaces
		separators = " "
	}
	names = nil
	for name := range strings.FieldsFuncSeq(list, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		if name = strings.TrimSpace(name); bracketed {
			name = strings.Trim(name, `'"`)
		}
		if !Blank(name) {
			names = append(names, name)
		}
	}
	return names
}

// A mention is a cell in which a node, or a row of edges, names its groups.
type mention struct {
	draft.Cell
	kind model.Kind
}

// mentions returns the cells that name groups, in the order of the file. Of two under one name in one row, the later counts.
func (b *builder) mentions() (all []mention) {
	for kind, s := range []sheet{model.EdgeKind: b.edges, model.NodeKind: b.nodes} {
		for _, c := range s.withRole(roleGroups) {
			if len(b.graph.Groups) == 0 && c.isYesOrNo() {
				b.graph.Notef("%s holds yes and no, not the names of shared risks, and was ignored", c.quoted())
				continue
			}
			seen := map[int32]bool{}
			for _, cell := range slices.Backward(c.Cells) {
				if !seen[cell.Row] && int(cell.Row) < s.rows {
					seen[cell.Row], all = true, append(all, mention{cell, model.Kind(kind)})
				}
			}
		}
	}
	slices.SortStableFunc(all, func(a, b mention) int { return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Row, b.Row)) })
	return all
}

func (c *column) isYesOrNo() bool {
	return c.hasValue() && !slices.ContainsFunc(c.Cells, func(cell draft.Cell) bool {
		return !Blank(cell.Text) && !oneOf(strings.ToLower(strings.TrimSpace(cell.Text)), "yes no true false")
	})
}

// readMembers finds the groups of each node and of each row of edges. The
// groups that the file lists come first, then those that only their members name.
func (b *builder) readMembers() error {
	g := b.graph
	fold := func(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), " ")) }
	count, byFolded := len(g.Groups), map[string]int{}
	for i, group := range slices.Backward(g.Groups) {
		byFolded[fold(group.ID)] = i
	}
	listed := func(name string) bool { i, ok := g.FindGroup(name); return ok && i < count }
	b.members = map[model.Part][]int{}
	noted := false
	for _, m := range b.mentions() {
		names := GroupNames(m.Text)
		if listed(m.Text) && (len(names) == 0 || slices.ContainsFunc(names, func(name string) bool { return !listed(name) })) {
			names = []string{m.Text} // a name that holds a separator
		}
		for _, name := range names {
			i, known := g.FindGroup(name)
			if twin, alike := byFolded[fold(name)]; !known && alike {
				if i = twin; !noted {
					g.Notef("the group %s on %s was read as %s, and others like it in the same way", draft.Quote(name), g.Place(int(m.Line)), draft.Quote(g.Groups[i].ID))
				}
				noted = true
			} else if !known {
				i = len(g.Groups)
				byFolded[fold(name)] = i
				if err := g.MentionGroup(name, int(m.Line), nil); err != nil {
					return err
				}
			}
			if err := g.Spend(int(m.Line)); err != nil {
				return err
			}
			row := model.Part{Kind: m.kind, Index: int(m.Row)}
			b.members[row] = append(b.members[row], i)
		}
	}
	b.groups = newSheet(g, &g.GroupTable, len(g.Groups))
	b.groups.keepLikely(ofGroups)
	for _, group := range g.Groups {
		b.net.Groups = append(b.net.Groups, model.Group{Name: group.ID, P: model.Works(1)})
	}
	for v := range b.net.Nodes {
		for _, i := range b.members[model.Part{Kind: model.NodeKind, Index: v}] {
			b.net.Groups[i].Nodes = appendNew(b.net.Groups[i].Nodes, v)
		}
	}
	return nil
}

// appendNew adds to a rising list an index that is not below its last.
func appendNew(list []int, i int) []int {
	if len(list) > 0 && list[len(list)-1] == i {
		return list
	}
	return append(list, i)
}

// readGroupFailures takes each group's chance of working and its repair time, and whether it is out of service.
func (b *builder) readGroupFailures() error {
	all := b.options.GroupP
	switch {
	case all != nil && len(b.net.Groups) == 0:
		b.graph.Notef("the file has no risk groups, so %v changes nothing", setting.Option("GroupP"))
	case all != nil && b.groups.hasChances():
		b.graph.Notef("the file's probabilities of groups were ignored: every group has p = %v", *all)
	}
	lengths, err := b.groups.amounts(b.groups.pick(roleLength), distance)
	if err != nil {
		return err
	}
	groups := b.partsOf(model.GroupKind, b.groups, func(i int) int { return b.graph.Groups[i].Line })
	groups.length = func(i int) (float64, bool) { return lengths[i].value, lengths[i].given }
	ps, repairs, err := groups.failures(all != nil)
	if err != nil {
		return err
	}
	off, err := b.groups.flags(roleOutOfService)
	if err != nil {
		return err
	}
	var withoutP, empty []string
	for i := range b.net.Groups {
		group := &b.net.Groups[i]
		group.MTTR, group.Off = repairs[i].value, off[i].value
		if all != nil {
			ps[i] = given(*all)
		}
		if ps[i].given {
			group.P = ps[i].value
		}
		if len(group.Edges)+len(group.Nodes) == 0 {
			empty = append(empty, draft.Quote(group.Name))
		} else if !ps[i].given {
			withoutP = append(withoutP, draft.Quote(group.Name))
		}
	}
	if withoutP != nil {
		b.graph.Notef("a group with no probability never fails, and the file gives none for %s; %v gives every group one",
			text.List(withoutP, 6), setting.Option("GroupP"))
	}
	if c := b.groups.listOfMembers(); c != nil && empty != nil {
		return draft.Errorf(c.Cells[0].Line, "the groups list their members under %s, which netrel does not read: give the edges and nodes a column srlg that names their groups", c.quoted())
	}
	if empty != nil {
		b.graph.Notef("no edge or node is in %s: name the group under srlg of its members, spelt alike", text.List(empty, 6))
	}
	return nil
}

// listOfMembers returns the column in which groups seem to list their own members, if there is one.
func (s sheet) listOfMembers() *column {
	for _, c := range s.columns {
		if c.hasValue() && slices.ContainsFunc(words(c.Name), func(word string) bool {
			return oneOf(word, "members edges links nodes spans cables routes circuits")
		}) {
			return c
		}
	}
	return nil
}
