package gis

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/model"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/geo"
	"netrel/networks/internal/geo/join"
	"netrel/networks/internal/interpret"
)

// endColumns returns the two properties that may name the ends of a line: those that the user has chosen, or else by their names.
func (b *builder) endColumns() (columns [2]string, err error) {
	var names []string
	seen := map[string]bool{}
	for _, f := range b.features {
		for _, a := range f.attrs {
			if !seen[a.Name] && f.mayBeEdge() {
				seen[a.Name], names = true, append(names, a.Name)
			}
		}
	}
	chosen := b.graph.Choices.Ends
	if chosen == "" {
		if found, ok := interpret.Ends(names); ok {
			columns = [2]string{names[found[0]], names[found[1]]}
		}
		return columns, nil
	}
	first, second, _ := strings.Cut(chosen, ",")
	for side, want := range []string{first, second} {
		i := slices.IndexFunc(names, func(name string) bool { return key(name) == key(want) })
		if i < 0 {
			for i, name := range names {
				names[i] = draft.Quote(name)
			}
			return columns, draft.Errorf(0, "%v names %s, which the lines do not have: name two of their properties, %s",
				setting.Option("Ends"), draft.Quote(want), cmp.Or(text.List(names, 12), "if they have any"))
		}
		columns[side] = names[i]
	}
	return columns, nil
}

func (f *feature) mayBeEdge() bool { return len(f.lines) > 0 || !f.drawn && !f.isNode }

// namedEnds returns what a feature has under the two columns.
func (b *builder) namedEnds(f *feature) (names [2]string) {
	for _, a := range f.attrs {
		if side := slices.Index(b.ends[:], a.Name); side >= 0 && a.Name != "" {
			names[side] = b.trim(a.Text)
		}
	}
	return names
}

// findEnds decides whether the lines name their ends. They do if the names are those of points;
// or, where none is, if the lines that share a name also meet. Otherwise "from" and "to" may
// be dates or kilometre posts, and the lines are joined by where they end.
func (b *builder) findEnds() (err error) {
	if b.ends, err = b.endColumns(); err != nil || b.ends[0] == "" {
		return err
	}
	var names []string
	for _, f := range b.features {
		if ends := b.namedEnds(f); f.mayBeEdge() {
			names = append(names, ends[:]...)
		}
	}
	b.indexSites(names)
	switch known := slices.ContainsFunc(names, func(name string) bool { return b.sitesNamed(name) != nil }); {
	case !b.hasPoints && b.addNamedSites(known || b.graph.Choices.Ends != ""):
		b.indexSites(nil)
	case known:
	case b.graph.Choices.Ends == "":
		if slices.ContainsFunc(names, func(name string) bool { return !interpret.Blank(name) }) {
			b.graph.Notef("%s and %s of the lines name no nodes, so the lines were joined by where they end", draft.Quote(b.ends[0]), draft.Quote(b.ends[1]))
		}
		b.ends = [2]string{}
	}
	return nil
}

// indexSites makes the tables in which a name is looked up in turn: by id, by name, by name
// in any case, and by a feature's own id. If some other property of the points, such as a code,
// holds more of the names than those do, it comes first.
func (b *builder) indexSites(names []string) {
	b.tables = []map[string][]int{{}, {}, {}, {}}
	others := map[string]map[string][]int{}
	for v, s := range b.sites {
		for i, name := range []string{s.given, s.name, strings.ToLower(s.name), s.id} {
			if name != "" {
				b.tables[i][name] = append(b.tables[i][name], v)
			}
		}
	}
	count := func(has func(name string) bool) (n int) {
		for _, name := range names {
			if has(name) {
				n++
			}
		}
		return n
	}
	most := count(func(name string) bool { return b.sitesNamed(name) != nil })
	if most == count(func(name string) bool { return name != "" }) {
		return
	}
	wanted := map[string]int{}
	for _, name := range names {
		wanted[name]++
	}
	held := map[string]int{}
	best := ""
	for v, s := range b.sites {
		for _, a := range s.attrs {
			value := b.trim(a.Text)
			if value == "" || wanted[value] == 0 {
				continue
			}
			if others[a.Name] == nil {
				others[a.Name] = map[string][]int{}
			}
			if others[a.Name][value] = append(others[a.Name][value], v); len(others[a.Name][value]) == 1 {
				held[a.Name] += wanted[value]
			}
			if held[a.Name] > most {
				best, most = a.Name, held[a.Name]
			}
		}
	}
	// A code tells the points apart, as a year does not.
	for _, holders := range others[best] {
		if len(holders) > 1 {
			return
		}
	}
	if len(others[best]) > 1 {
		b.tables = slices.Insert(b.tables, 0, others[best])
	}
}

func (b *builder) sitesNamed(name string) []int {
	for _, spelling := range []string{name, strings.ToLower(name)} {
		for _, table := range b.tables {
			if found := table[spelling]; found != nil {
				return found
			}
		}
	}
	return nil
}

// addNamedSites makes sites of the names at the lines' ends, in a map with no points. Unless
// forced, it does so only if most names that two lines share are where those lines meet.
func (b *builder) addNamedSites(forced bool) bool {
	var sites []site
	// tips holds, for each name, the two ends of the first line that has it, and nil once its place is settled.
	tips, index := map[string][]model.Point{}, map[string]int{}
	meet, apart, lines := 0, 0, 0
	for _, f := range b.features {
		if !f.mayBeEdge() {
			continue
		}
		var own []model.Point
		if lines++; len(f.lines) > 0 {
			last := f.lines[len(f.lines)-1]
			own = []model.Point{f.lines[0][0], last[len(last)-1]}
		}
		for side, name := range b.namedEnds(f) {
			v, known := index[name]
			switch {
			case interpret.Blank(name) || b.sitesNamed(name) != nil:
			case !known:
				index[name], tips[name] = len(sites), own
				sites = append(sites, site{feature: &feature{place: f.place}, given: name})
				if own != nil {
					sites[len(sites)-1].at = own[side : side+1]
				}
			case own != nil && tips[name] != nil && sites[v].place != f.place:
				// A line may be drawn against the order of its names.
				at, gap := closestOf(append(sites[v].at[:1:1], tips[name]...), own)
				if gap < min(geo.Between(own[0], own[1]), geo.Between(tips[name][0], tips[name][1]))/4+b.snap {
					meet++
				} else {
					apart++
				}
				sites[v].at, tips[name] = []model.Point{at}, nil
			}
		}
	}
	if forced || meet > apart || apart == 0 && (lines == 1 || !slices.ContainsFunc(sites, func(s site) bool { return s.at != nil })) {
		b.sites = append(b.sites, sites...)
	}
	return len(b.sites) > 0
}

// closestOf returns the first of the points that is closest to any of the others, and that distance.
func closestOf(points, others []model.Point) (best model.Point, least float64) {
	least = math.Inf(1)
	for _, p := range points {
		for _, q := range others {
			if gap := geo.Between(p, q); gap < least {
				best, least = p, gap
			}
		}
	}
	return best, least
}

// siteAtEnd returns the site that a line names. Of several with the name, it is the one in the same network, else the nearest.
func (b *builder) siteAtEnd(f *feature, side int, name string, points []model.Point) (int, error) {
	found := b.sitesNamed(name)
	switch {
	case found == nil && interpret.Blank(name):
		return join.Free, nil
	case found == nil:
		var names []string
		for _, s := range b.sites[:min(len(b.sites), 2000)] {
			names = append(names, s.given, s.name)
		}
		return 0, draft.Errorf(f.place, "%s is %s, but no point has that id or name: add the point, correct the name, or leave it empty to join the line by where it ends%s",
			draft.Quote(b.ends[side]), draft.Quote(name), text.DidYouMean(name, names))
	case len(found) == 1:
		return found[0], nil
	}
	if err := b.graph.Spend(f.place, strings.Repeat(" ", 16*len(found))); err != nil {
		return 0, err
	}
	if same := slices.DeleteFunc(slices.Clone(found), func(v int) bool { return b.sites[v].network != f.network }); len(same) > 0 {
		found = same
	}
	if len(found) > 1 && len(points) == 0 {
		return 0, draft.Errorf(f.place, "%s is %s, which %d points have as their name, and there is no line to tell which: give each an id of its own", draft.Quote(b.ends[side]), draft.Quote(name), len(found))
	}
	gap := func(v int) float64 {
		if _, gap := closestOf(b.sites[v].at, points[side*(len(points)-1):][:1]); len(b.sites[v].at) > 0 {
			return gap
		}
		return math.Inf(1)
	}
	return slices.MinFunc(found, func(u, v int) int { return cmp.Compare(gap(u), gap(v)) }), nil
}
