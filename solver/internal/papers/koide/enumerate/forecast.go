package enumerate

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"time"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/solver/internal/graph"
)

// The least time that a fast processor takes for a unit of work, in seconds, so
// that nothing is refused that could have finished.
const (
	secondsPerMinor  = 5e-9
	secondsPerLookUp = 25e-9
	secondsPerVertex = 15e-9
)

func (how Procedure) name(edges int) string {
	switch {
	case how.BDD:
		return "the BDD method"
	case how.K >= edges:
		return "SCEM"
	}
	return fmt.Sprintf("CEM_%d", how.K)
}

func checkSize(edges int, how Procedure, memory int64) error {
	perDesign := 8.0
	if !how.BDD && how.K < edges {
		perDesign += memoBytesPerDesign
	}
	need := math.Ldexp(perDesign, edges)
	switch {
	case edges > maxEdges:
		return graph.Refuse("%s on %s would need %s, and takes at most %d edges: use a smaller network",
			how.name(edges), text.Plural(edges, "edge"), text.Bytes(need), maxEdges)
	case need > float64(memory):
		return graph.Refuse("%s on %s would need %s, and the limit is %s: raise %v, or use a smaller network",
			how.name(edges), text.Plural(edges, "edge"), text.Bytes(need), text.Bytes(float64(memory)), setting.Memory)
	}
	return nil
}

// A forecast is the expected work of a run, in the units of a [workCounter] and in time.
type forecast struct {
	edges          int
	units, seconds float64
}

// forecastWork scales up the work on a fixed random sample of designs.
func forecastWork(net *network, how Procedure) forecast {
	designs := 1 << len(net.edges)
	samples := min(designs, 1<<13)
	random := rand.New(rand.NewPCG(1, 2))
	work := &workCounter{next: math.MaxInt64}
	f, d := newFactoring(net, how.K, work), newDiagram(net, work)
	if how.BDD {
		samples = min(samples, 1<<8)
	}
	var minors, lookUps float64
	for range samples {
		design := random.Uint32N(uint32(designs))
		if how.BDD {
			d.design(design)
			continue
		}
		net.choose(design)
		if !net.connected() {
			minors++
			continue
		}
		chain := max(0, bits.OnesCount32(design)-how.K)
		lookUps += float64(chain)
		minors += float64(chain) + f.estimateTreeSize(design, random)
	}
	scale, vertices := float64(designs)/float64(samples), float64(work.units)
	return forecast{
		edges:   len(net.edges),
		units:   scale * (minors + lookUps + vertices),
		seconds: scale * (minors*secondsPerMinor + lookUps*secondsPerLookUp + vertices*secondsPerVertex),
	}
}

// estimateTreeSize contracts a connected minor down to k edges, as FM_k does, and then
// estimates the size of SFM's tree from one random path down it (Knuth's estimator).
func (f *factoring) estimateTreeSize(rest uint32, random *rand.Rand) float64 {
	size := bits.OnesCount32(rest)
	if size <= 1 {
		return 1
	}
	e := bits.TrailingZeros32(rest)
	rest &= rest - 1
	u, v := f.ends(e)
	contracted := func() float64 {
		defer f.unmerge(f.merge(u, v))
		return f.estimateTreeSize(rest, random)
	}
	switch {
	case size > f.k:
		return contracted()
	case u == v:
		return 1 + contracted()
	}
	f.flip(e)
	bridge := !f.connected()
	if !bridge && random.IntN(2) == 0 {
		defer f.flip(e)
		return 1 + 2*f.estimateTreeSize(rest, random)
	}
	f.flip(e)
	if bridge {
		return 2 + contracted()
	}
	return 1 + 2*contracted()
}

func (f forecast) checkTime(ctx context.Context, how Procedure) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	deadline, limited := ctx.Deadline()
	if left := time.Until(deadline).Seconds(); limited && f.seconds > left {
		return graph.Refuse("%s on %s would take %s s or more, and the limit leaves %s s: raise %v, or use %v",
			how.name(f.edges), text.Plural(f.edges, "edge"), text.Figure(f.seconds, 2), text.Figure(max(0, left), 2),
			setting.TimeLimit, setting.Method("fast"))
	}
	return nil
}
