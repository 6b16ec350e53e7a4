package enumerate

import (
	"math/bits"

	"netrel/solver/internal/graph"
)

// maxEdges keeps a set of edges in 32 bits, and the nodes that they touch in 64.
const maxEdges = 30

type edge struct {
	u, v uint8
	// parallel holds the edges with the same ends, this one too.
	parallel uint32
	p, q     float64
}

// A network is a graph without the nodes that no edge touches, together with
// the subnetwork of it that is being looked at.
type network struct {
	edges     []edge
	terminals uint64
	// present holds the edges that are in the design and not deleted, and
	// neighbours the nodes that they join.
	present    uint32
	neighbours [64]uint64
}

func newNetwork(g *graph.Graph) *network {
	g = g.Compact()
	net := &network{edges: make([]edge, len(g.Edges))}
	for i, e := range g.Edges {
		net.edges[i] = edge{u: uint8(min(e.U, e.V)), v: uint8(max(e.U, e.V)), p: e.P, q: e.Q}
	}
	for e := range net.edges {
		for f, other := range net.edges {
			if other.u == net.edges[e].u && other.v == net.edges[e].v {
				net.edges[e].parallel |= 1 << f
			}
		}
	}
	for v, is := range g.Terminal {
		if is {
			net.terminals |= 1 << v
		}
	}
	return net
}

// flip takes edge e out of the subnetwork, or puts it back.
func (n *network) flip(e int) {
	n.present ^= 1 << (e & 31)
	if edge := &n.edges[e]; n.present&edge.parallel&^(1<<(e&31)) == 0 {
		n.neighbours[edge.u&63] ^= 1 << (edge.v & 63)
		n.neighbours[edge.v&63] ^= 1 << (edge.u & 63)
	}
}

// choose makes the design the subnetwork.
func (n *network) choose(design uint32) {
	for n.present != design {
		n.flip(bits.TrailingZeros32(n.present ^ design))
	}
}

// connected reports whether the subnetwork joins the terminals. A contracted
// edge stays present, so this is also the answer for a minor.
func (n *network) connected() bool {
	reached := n.terminals & -n.terminals
	var visited uint64
	for n.terminals&^reached != 0 {
		fresh := reached &^ visited
		if fresh == 0 {
			return false
		}
		visited |= fresh & -fresh
		reached |= n.neighbours[bits.TrailingZeros64(fresh)&63]
	}
	return true
}
