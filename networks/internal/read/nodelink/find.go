package nodelink

import (
	"slices"
	"strings"

	"netrel/networks/internal/interpret"
	"netrel/networks/internal/syntax"
)

// The names, in lower case, that tell what a member holds.
var (
	nodeLists = []string{"nodes", "vertices", "nodedataarray"}
	edgeLists = []string{"links", "edges"}
	// otherLists hold edges only if their first item shows it.
	otherLists = strings.Fields("elements connections arcs cables circuits spans lines branches relationships link edge edgelist edge_list " +
		"linkdataarray data items records rows results result value")
	// graphObjects hold part of the graph that the object around them holds.
	graphObjects = []string{"graph", "elements", "network"}
)

// An edgeList is a place in the file that may hold the network's edges.
type edgeList struct {
	// at is where the list starts, and nodes where the list of nodes beside it does, or 0.
	at, nodes int
	line      int
	// holder is where the object that has the list starts, and scope the outermost object of the same graph.
	holder int
	scope  syntax.Scanner
	// named says that it is called links or edges, and hasEnds that its first item is an edge or a Cytoscape element.
	named, hasEnds bool
	// ofTexts says that its first item is neither an object nor an array, as in a list of web links.
	ofTexts bool
	// tuples says that its first item is an array, which is an edge only in a list of that name.
	tuples bool
	depth  int
}

func (l edgeList) isSure() bool { return l.hasEnds || l.named && l.tuples }

// evidence weighs how surely the list holds the edges.
func (l edgeList) evidence() (weight int) {
	if l.isSure() {
		weight += 3
	}
	if l.named && !l.ofTexts {
		weight++
	}
	if l.nodes > 0 && !l.ofTexts {
		weight += 2
	}
	return weight
}

// A finder looks through the whole file for its edges, however deep other programs have wrapped them.
type finder struct {
	itemReader
	best *edgeList
	// rival is the line of a list of edges that lost to the best, or 0.
	rival int
}

// offer keeps the list with the most evidence; of equals the outermost, and then the first.
func (f *finder) offer(l edgeList) {
	loser := &l
	if f.best == nil || l.evidence() > f.best.evidence() || l.evidence() == f.best.evidence() && l.depth < f.best.depth {
		f.best, loser = &l, f.best
	}
	if loser != nil && loser.isSure() && f.rival == 0 {
		f.rival = loser.line
	}
}

// search passes over a value, and offers each list of edges within it.
func (f *finder) search(scope syntax.Scanner) error {
	switch f.Peek() {
	case '[':
		return f.Array(func() error { return f.search(f.Scanner) })
	case '{':
	default:
		return f.Ignore()
	}
	const most = 10 // lists in one object; only a file that repeats a name has more
	holder, nodes := f.At, 0
	var lists []edgeList
	err := f.Object(func(key string) error {
		key = strings.ToLower(key)
		if c := f.Peek(); c != '[' && c != '{' {
			return f.Ignore()
		}
		if slices.Contains(nodeLists, key) {
			nodes = f.At
			return f.Ignore()
		}
		if named := slices.Contains(edgeLists, key); len(lists) < most && (named || slices.Contains(otherLists, key)) {
			l, err := f.inspect()
			if l.named, l.holder, l.scope = named, holder, scope; err != nil {
				return err
			}
			if l.hasEnds || named && f.Peek() == '[' {
				lists = append(lists, l)
				return f.Ignore()
			}
		}
		if slices.Contains(graphObjects, key) {
			return f.search(scope)
		}
		return f.search(f.Scanner)
	})
	for _, l := range lists {
		l.nodes = nodes
		f.offer(l)
	}
	return err
}

// inspect looks at the first item of the array or object that comes next, and leaves the reader where it is.
func (f *finder) inspect() (edgeList, error) {
	start := f.Scanner
	defer func() { f.Scanner = start }()
	l := edgeList{at: f.At, line: f.Line, depth: f.Depth}
	keyed := f.Peek() == '{'
	if f.Take(1); keyed && f.Next() == '"' {
		if _, err := f.Scalar(); err != nil {
			return l, err
		}
		f.Next()
		f.Accept(":")
	}
	switch f.Next() {
	case '{':
		it := f.startOfItem()
		_, _, found := it.ends()
		l.hasEnds = found || !keyed && it.isCytoscapeNode()
	case '[':
		l.tuples = !keyed
	case ']':
	default:
		l.ofTexts = true
	}
	return l, nil
}

// findEdges returns the list that holds the edges, or nil, and the line of another such list, or 0.
func findEdges(text string) (best *edgeList, rival int, err error) {
	f := &finder{itemReader: newItemReader(text)}
	if c := f.Peek(); c != '[' && c != '{' {
		return nil, 0, f.Expected(`"{" or "["`)
	}
	// The whole file may be the list.
	whole, err := f.inspect()
	if whole.scope = f.Scanner; err == nil {
		err = f.search(f.Scanner)
	}
	if err == nil && f.Next() != 0 {
		err = f.Expected("the end of the file")
	}
	if isArray := whole.scope.Peek() == '['; isArray && (whole.hasEnds || f.best == nil) || whole.hasEnds && f.best == nil {
		return &whole, 0, err
	}
	return f.best, f.rival, err
}

func hasEnds(names []string) bool {
	_, ok := interpret.Ends(names)
	return ok
}
