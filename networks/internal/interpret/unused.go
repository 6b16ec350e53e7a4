package interpret

import (
	"slices"
	"strings"
)

// native reports whether netrel wrote the file.
func (b *builder) native() bool { return b.whole.withRole(roleVersion) != nil }

// noteUnused names the columns that nothing has read.
func (b *builder) noteUnused() {
	if b.native() {
		return // what netrel adds for other programs, such as a style, is no news
	}
	var lists []string
	for i, s := range []sheet{b.edges, b.nodes} {
		unused := slices.DeleteFunc(slices.Clone(s.columns), func(c *column) bool { return c.used || !c.hasValue() })
		if len(unused) > 0 {
			lists = append(lists, quoteAll(unused)+[]string{" of the edges", " of the nodes"}[i])
		}
	}
	if lists != nil {
		b.graph.Notef("not used: %s", strings.Join(lists, "; "))
	}
}

// applyColumnChoices takes the columns that the user wants ignored out of play, and gives the one for the length its role.
func (b *builder) applyColumnChoices() error {
	choices := b.graph.Choices
	ignored := []string{choices.Ignore}
	if !slices.ContainsFunc(b.edges.columns, func(c *column) bool { return c.Name == choices.Ignore && c.Name != "" }) {
		ignored = strings.FieldsFunc(choices.Ignore, func(r rune) bool { return r == ',' })
	}
	for _, heading := range ignored {
		c, err := b.edges.named(heading, "Ignore")
		if err != nil {
			return err
		}
		c.role, c.used = unknown, true
	}
	if choices.LengthField == "" {
		return nil
	}
	c, err := b.edges.named(choices.LengthField, "LengthField")
	if err != nil {
		return err
	}
	b.takeRoles(roleLength)
	if all := words(c.Name); len(all) > 0 && kilometres(all[len(all)-1]) > 0 {
		c.unit = all[len(all)-1]
	}
	c.role = roleLength
	return nil
}

// roleWords say in a preview what a column is read as.
var roleWords = map[role]string{
	roleP: "p", roleQ: "q", roleMTBF: "MTBF", roleMTTR: "MTTR", roleRate: "failure rate", roleGroups: "risk groups",
	roleCost: "cost", roleWeight: "cost", roleLength: "length", roleOn: "on", roleOff: "off", roleFixed: "fixed",
}

// showRoles tells the preview of a table which column serves for each value of an edge.
func (b *builder) showRoles() {
	roles := map[string]string{}
	for r, word := range roleWords {
		var best *column
		for _, c := range b.edges.columns {
			if c.role == r && (best == nil || c.rank < best.rank) && c.hasValue() {
				best = c
			}
		}
		if best != nil && (r != roleWeight || !b.has(roleCost)) && roles[best.Name] != "cost" {
			roles[best.Name] = word
		}
	}
	b.graph.Preview.Roles = roles
}
