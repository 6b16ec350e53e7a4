package table

import (
	"math"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

// mostEdges is where a table, of 8 TiB, is refused whatever the limit.
const mostEdges = 40

// Fits returns nil if a table of m edges fits the memory, and else a refusal with the size it would need.
func Fits(m int, memory int64) error {
	need := math.Ldexp(8, m)
	switch {
	case m > mostEdges:
		return graph.Refuse("a table of the 2^%d designs of %s would need %s, which no memory holds: "+
			"use a network of fewer edges, or a method that needs no table",
			m, text.Plural(m, "edge"), text.Bytes(need))
	case need > float64(memory):
		return graph.Refuse("a table of the 2^%d designs of %s would need %s, and the memory limit is %s: "+
			"raise %v, or use a method that needs no table",
			m, text.Plural(m, "edge"), text.Bytes(need), text.Bytes(float64(memory)), setting.Memory)
	case need > installedMemory():
		return graph.Refuse("a table of the 2^%d designs of %s would need %s, and this machine has %s: "+
			"use a method that needs no table",
			m, text.Plural(m, "edge"), text.Bytes(need), text.Bytes(installedMemory()))
	}
	return nil
}

// A store is the memory of a table. Whoever uses its values must keep it
// reachable until done, since they may lie outside the Go heap.
type store struct {
	values []float64
	// release gives the memory back at once. It is nil for memory on the heap.
	release func()
}

func (s *store) free() {
	if s != nil && s.release != nil {
		s.release()
	}
}

// Seconds returns about how long the table of g takes to build on one thread.
func Seconds(g *graph.Graph) float64 {
	perDesign := 2e-9 + 0.5e-9*float64(len(g.Risks))
	switch measure.Of(g).(type) {
	case measure.Terminals:
	case measure.Sites:
		perDesign += 3e-9
	default:
		perDesign += 10e-9 * float64(g.N)
	}
	return math.Ldexp(perDesign, len(g.Edges))
}
