package relax

import "math"

// cutWeights give each small cut of a design a share of its −ln R, so that the
// shares sum to no more than limit. They hold where all nodes are terminals.
type cutWeights struct {
	// size is the most edges of a cut that has a share, and 0 if none has.
	size int
	// node is the share of a cut of that size around one node, and group that of any other.
	node, group float64
	// bridge is the share of a bridge where size is 2. It is 0 if there can be none.
	bridge float64
	// triple is the share of a cut of 3 edges where size is 2.
	triple float64
	limit  float64
}

func (r *Rules) weighCuts(n, maxEdges int) cutWeights {
	w := cutWeights{size: max(r.connectivity, 2), limit: r.maxNegLogR}
	if r.q == 0 || r.q > 0.5 {
		return cutWeights{}
	}
	if w.size > 2 {
		// Of two cuts of the least size, each has at least half its edges to itself.
		// So by Harris's inequality, cut i fails, given that those before it hold, with at least chance·apart^(i−1).
		chance, apart := math.Pow(r.q, float64(w.size)), 1-math.Pow(r.q, float64((w.size+1)/2))
		count := 0
		for negLogR := chance; negLogR <= r.maxNegLogR; negLogR += chance {
			if count++; count > n*n {
				return cutWeights{}
			}
			chance *= apart
		}
		w.node, w.group, w.limit = 1, 1, float64(count)
		return w
	}
	// A class of l edges has l(l − 1)/2 cuts. At most l − 1 lie around one node other than the root.
	w.node, w.group = r.chain[2], r.chain[2]
	for l := 3; l <= n && r.chain[l] <= r.maxNegLogR; l++ {
		w.group = min(w.group, (r.chain[l]-float64(l-1)*w.node)/float64((l-1)*(l-2)/2))
	}
	w.triple = min(r.tripleShare(n, maxEdges), w.group/2)
	if w.group <= 0 {
		return cutWeights{}
	}
	if r.connectivity == 1 {
		bridges := 1
		for bridges < n-1 && float64(bridges+1)*r.cutNegLogR(1)+r.leastNegLogR(n-bridges-1, maxEdges-bridges-1) <= r.maxNegLogR {
			bridges++
		}
		// A bridge makes cuts with other bridges and with cuts of 2 edges too. Their shares come out of its own.
		b := float64(bridges)
		others := w.node*(b-1)/2 + w.triple*(r.maxNegLogR/w.group+b*b/6)
		if others > r.cutNegLogR(1)/4 {
			w.triple, others = 0, w.node*(b-1)/2
		}
		scale := min(1, r.cutNegLogR(1)/(2*w.node+others))
		w.node, w.group, w.triple, w.bridge = w.node*scale, w.group*scale, w.triple*scale, r.cutNegLogR(1)-others*scale
	}
	return w
}

// tripleShare returns the share of a cut of 3 edges that holds no bridge.
//
// Given that no class loses two edges, a class of l edges acts as one edge that
// fails with chance q' = lq/(p + lq). What is left has no cut of 2 edges, and
// each of its cuts of 3 stands for l₁·l₂·l₃ of the design. Those cuts do not
// cross and share at most one edge, so any other edge lies in at most two that
// meet a given one. Taken in a random order, by Harris's inequality each then
// adds to −ln R its chance times at least 1 − Σq'²/2.
func (r *Rules) tripleShare(n, maxEdges int) float64 {
	longest := 1
	for longest < n && r.chain[longest+1] <= r.maxNegLogR {
		longest++
	}
	// A class of l edges has q' = lq/stretch(l).
	stretch := func(l int) float64 { return r.p + float64(l)*r.q }
	var excess float64
	worst := 1.0
	for a := 2; a <= longest; a++ {
		merged := float64(a) * r.q / stretch(a)
		excess = max(excess, (merged*merged-float64(a)*r.q*r.q)/r.chain[a])
		for b, c := 1, longest; b <= a; b++ {
			for c > 0 && r.chain[a]+r.chain[b]+r.chain[c] > r.maxNegLogR {
				c--
			}
			if c > 0 {
				worst = max(worst, stretch(a)*stretch(b)*stretch(c))
			}
		}
	}
	squares := float64(maxEdges)*r.q*r.q + excess*r.maxNegLogR
	return max(0, r.q*r.q*r.q/worst*(1-squares/2))
}

// pieces is the number of lines that make up the shares.
const pieces = 5

// piece says which line gives the share of a cut with that much x.
func (w *cutWeights) piece(x float64, oneNode bool) int {
	piece := 0
	switch {
	case x >= float64(w.size+1):
		return 4
	case w.bridge > 0 && x < 2:
		piece = 2
	}
	if oneNode {
		piece++
	}
	return piece
}

// line returns a piece as height − slope·x. The share is convex in the number
// of edges, so no piece ever lies above it.
func (w *cutWeights) line(piece int) (height, slope float64) {
	share := w.group
	if piece%2 == 1 {
		share = w.node
	}
	switch piece / 2 {
	case 0:
		return w.triple + (share-w.triple)*float64(w.size+1), share - w.triple
	case 1:
		return 2*w.bridge - share, w.bridge - share
	}
	return 4 * w.triple, w.triple
}
