package gis

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"netrel/model"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/syntax"
)

// The properties that name a point, as keys, the surest first.
var (
	idKeys   = []string{"id", "nodeid", "siteid"}
	nameKeys = []string{"name", "label", "title", "sitename", "nodename", "site", "node"}
)

// A site is a node that the file has, as a point or by name.
type site struct {
	*feature
	// given is the id that the file gives it, which may be empty or repeat.
	given, name string
	// at is its one point, or empty if that is not known.
	at []model.Point
}

// listSites lists the points, then the nodes that only the spans describe. A point that is there twice under one name is one site.
func (b *builder) listSites() {
	type identity struct {
		network, given, name string
		at                   model.Point
	}
	seen, described := map[identity]bool{}, map[identity]bool{}
	// add makes a site of each point, or one with no position if there is none.
	add := func(f *feature, points []model.Point) {
		s := site{feature: f, name: b.trim(f.value(nameKeys...))}
		s.given = cmp.Or(b.trim(f.value(idKeys...)), f.id, s.name)
		described[identity{network: f.network, given: s.given}] = true
		if len(points) == 0 {
			b.sites = append(b.sites, s)
		}
		for i := 0; i < len(points) && len(b.sites) <= limit.Nodes; i++ { // one too many is refused when it is declared
			if self := (identity{f.network, s.given, s.name, points[i]}); seen[self] {
				b.passOver("repeated point")
			} else {
				s.at = points[i : i+1]
				seen[self], b.sites = true, append(b.sites, s)
			}
		}
	}
	for _, f := range b.features {
		switch {
		case len(f.lines) > 0 && len(f.points) == 1:
			b.passOver("label point") // which Google Earth needs to show a line's name
		case len(f.lines) > 0 && len(f.points) > 1:
			add(&feature{place: f.place}, f.points) // the properties are the lines'
		case len(f.lines) == 0 && (len(f.points) > 0 || f.isNode):
			add(f, f.points)
		}
	}
	b.hasPoints = len(b.sites) > 0
	for _, f := range b.features {
		for _, end := range f.ends {
			id := b.trim(cmp.Or(end.value(idKeys...), end.value(nameKeys...)))
			if id != "" && !described[identity{network: end.network, given: id}] && !described[identity{given: id}] {
				add(end, end.points[:min(1, len(end.points))])
			}
		}
	}
}

// trim drops the spaces around a name, unless netrel wrote it so.
func (b *builder) trim(name string) string {
	if b.native {
		return name
	}
	return strings.TrimSpace(name)
}

// newID returns an id that no node has or is yet to get: the stem with the lowest number that is free.
func (b *builder) newID(stem string) string {
	for {
		b.numbers[stem]++
		if id := stem + strconv.Itoa(b.numbers[stem]); !b.reserved[id] {
			b.reserved[id] = true
			return id
		}
	}
}

func (b *builder) declareSites() error {
	for _, s := range b.sites {
		b.reserved[s.given] = true
	}
	var repeated []site
	for v, s := range b.sites {
		id := s.given
		if _, taken := b.graph.Find(id); taken {
			b.numbers[id+" "] = max(b.numbers[id+" "], 1)
			id, repeated = b.newID(id+" "), append(repeated, s)
		} else if id == "" {
			id = b.newID("point ")
		}
		attrs := slices.DeleteFunc(b.columns(s.feature), func(a draft.Attr) bool {
			name := key(a.Name)
			return slices.Contains(idKeys, name) || name != "label" && slices.Contains(nameKeys, name) && b.trim(a.Text) == s.name || name == "status" && b.unbuilt[v]
		})
		if s.name != "" && s.name != s.given {
			attrs = append(attrs, draft.Attr{Name: "label", Text: s.name, Line: s.place})
		}
		if b.unbuilt[v] {
			attrs = append(attrs, draft.Attr{Name: "candidate", Text: "true", Line: s.place})
		}
		if err := b.declare(id, s.place, s.at, attrs); err != nil {
			return err
		}
	}
	if len(repeated) > 0 {
		first := repeated[0]
		b.graph.Notef("the point on %s%s has the same name as an earlier one, %s, so a number was put after it",
			b.graph.Place(first.place), andMore(len(repeated)), draft.Quote(first.given))
	}
	return nil
}

// declare adds a node. Its point counts before any position among its properties.
func (b *builder) declare(id string, place int, at []model.Point, attrs []draft.Attr) error {
	if len(at) > 0 {
		attrs = slices.DeleteFunc(attrs, func(a draft.Attr) bool { return key(a.Name) == "longitude" || key(a.Name) == "latitude" })
		attrs = append(attrs,
			draft.Attr{Name: "longitude", Text: syntax.Number(at[0].X), Line: place},
			draft.Attr{Name: "latitude", Text: syntax.Number(at[0].Y), Line: place})
	}
	return b.graph.Declare(id, place, attrs)
}
