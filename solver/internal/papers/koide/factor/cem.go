package factor

import (
	"context"
	"errors"
	"math"
	"strings"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/papers/koide/enumerate"
)

// maxCEMEdges bounds the 2^m designs that are stepped through, and the freed entries that are kept for stepping back.
const maxCEMEdges = 16

// NewCEM returns a stepper at the first step of CEM_1 on every subset of the edges of g that are on.
func NewCEM(g *graph.Graph, limits graph.Limits) (*Stepper, error) {
	if len(g.Risks) > 0 {
		return nil, errors.New("CEM, as published, knows only edges that fail, and here nodes or groups fail too: plain factoring, without CEM, takes them")
	}
	s := New(g, false, limits)
	if on := strings.Count(s.design, string(present)); on > maxCEMEdges {
		return nil, graph.Refuse("stepping through CEM would visit 2^%d designs, and takes at most %d edges: switch some off, or open triangle", on, maxCEMEdges)
	}
	s.memo = &memo{scem: newTreeCounter(s.rules)}
	s.Restart()
	return s, nil
}

// nextDesign returns the subset of the edges of all that follows a design in
// lexicographic order if towards is present, and the one before if it is absent.
func nextDesign(design, all string, towards byte) string {
	next := []byte(design)
	for e := len(next) - 1; e >= 0; e-- {
		if all[e] == absent {
			continue
		}
		if next[e] ^= absent ^ present; next[e] == towards {
			break
		}
	}
	return string(next)
}

// backToDesign goes from the first step of a design to the last step of the one before.
func (s *Stepper) backToDesign(ctx context.Context) error {
	if s.memo == nil || s.memo.steps == 1 {
		return nil
	}
	f, err := s.finished(ctx, s.reached(s.root(nextDesign(s.path[0].Source, s.design, absent))))
	if err == nil {
		s.memo.leave(s.path)
		s.path[0] = f
	}
	return err
}

// A memo holds the values that CEM_1 will need again (the paper's M), and counts its work.
// An entry that is freed only has
// no uses left, so that a step back can restore it. A nil memo records nothing.
type memo struct {
	entries []entry
	index   map[string]int
	live    int64
	// steps, met and metBySCEM count up to the step at hand.
	steps, met, metBySCEM int64
	scem                  *treeCounter
}

type entry struct {
	source string
	value  Chance
	uses   int
	// peak is the most entries that were live at once, up to this one's arrival.
	peak int64
}

// restart empties the memo, and returns the first design.
func (m *memo) restart(all string) string {
	*m = memo{index: map[string]int{}, scem: m.scem}
	return strings.Repeat(string(absent), len(all))
}

// find returns the entry for the same network as a minor, or nil. An edge that was deleted (2) is as
// good as one that was never built (0), which the paper calls 02-isomorphic.
func (m *memo) find(source string) *entry {
	if i, found := m.index[strings.ReplaceAll(source, string(deleted), string(absent))]; found {
		return &m.entries[i]
	}
	return nil
}

func (m *memo) value(source string) Chance {
	if e := m.find(source); e != nil {
		return e.value
	}
	return never
}

func (m *memo) uses(minor Minor) int {
	if e := m.find(minor.Source); e != nil {
		return e.uses
	}
	return 0
}

// usesToCome is Lemma 4: a minor will be looked up once for each 0 of its source vector
// that lies after the last 3 and before the first 1. Edges that are off in every design do not count.
func (m *memo) usesToCome(minor Minor) int {
	uses := 0
	for e := strings.LastIndexByte(minor.Source, contracted) + 1; e < strings.IndexByte(minor.Source, present); e++ {
		if m.scem.g.Edges[e].On {
			uses++
		}
	}
	return uses
}

// arrive records the step at the end of the path.
func (m *memo) arrive(path []frame) {
	if m == nil {
		return
	}
	m.count(path, +1)
	switch top := path[len(path)-1].Minor; {
	case !top.Known || top.Value.P == 0:
	case top.Rule == LookUp:
		e := m.find(top.Source)
		if e.uses--; e.uses == 0 {
			m.live--
		}
	case m.usesToCome(top) > 0:
		m.live++
		m.index[top.Source] = len(m.entries)
		m.entries = append(m.entries, entry{top.Source, top.Value, m.usesToCome(top), max(m.peak(), m.live)})
	}
}

// leave undoes arrive.
func (m *memo) leave(path []frame) {
	if m == nil {
		return
	}
	m.count(path, -1)
	switch top := path[len(path)-1].Minor; {
	case !top.Known || top.Value.P == 0:
	case top.Rule == LookUp:
		e := m.find(top.Source)
		if e.uses++; e.uses == 1 {
			m.live++
		}
	case m.usesToCome(top) > 0:
		m.live--
		delete(m.index, top.Source)
		m.entries = m.entries[:len(m.entries)-1]
	}
}

// count adds the step at the end of the path to the counters, or takes it off.
func (m *memo) count(path []frame, sign int64) {
	m.steps += sign
	top := path[len(path)-1]
	if top.at > 0 { // A value returns: no network is new.
		return
	}
	m.met += sign
	switch {
	case top.Rule != LookUp:
		m.metBySCEM += sign
	case path[len(path)-2].Rule != Loop: // SCEM gives a loop one child, not two.
		size, _ := m.scem.size(context.Background(), top.Minor, math.MaxInt64) // small, so it cannot fail
		m.metBySCEM += sign * size
	}
}

func (m *memo) peak() int64 {
	if len(m.entries) == 0 {
		return 0
	}
	return m.entries[len(m.entries)-1].peak
}

// Counters returns CEM's counters so far, and how many networks SCEM meets to come as far.
func (s *Stepper) Counters() (cem enumerate.Counters, scem int64) {
	if s.memo == nil {
		return cem, 0
	}
	return enumerate.Counters{Relnet: s.memo.met, Memnet: int64(len(s.memo.entries)), MaxM: s.memo.peak()}, s.memo.metBySCEM
}

// Memo returns the newest live entries of CEM's memo, newest first, and how many there are in all.
func (s *Stepper) Memo(most int) (newest []Minor, live int) {
	if s.memo == nil {
		return nil, 0
	}
	live = int(s.memo.live)
	for i := len(s.memo.entries) - 1; len(newest) < min(most, live); i-- {
		if e := s.memo.entries[i]; e.uses > 0 {
			newest = append(newest, Minor{Source: e.source, Known: true, Value: e.value, Uses: e.uses})
		}
	}
	return newest, live
}
