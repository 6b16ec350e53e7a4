package plan

import "slices"

// Ratios bound the masses of some designs, each divided by the design's first mass.
type Ratios struct {
	// Low and High have an entry for each place of the support.
	Low, High []float64
	// Total bounds the sum over the places after the first in which no risk of the boundary strikes and no terminal is cut off.
	Total float64
}

// include widens the bounds to hold for more designs, whose support may have grown.
func (r *Ratios) include(more Ratios) {
	if r.Low == nil {
		r.Low, r.High = slices.Clone(more.Low), slices.Clone(more.High)
	}
	for i := range more.Low {
		if i == len(r.Low) {
			r.Low, r.High = append(r.Low, 0), append(r.High, 0)
		}
		r.Low[i], r.High[i] = min(r.Low[i], more.Low[i]), max(r.High[i], more.High[i])
	}
	r.Total = max(r.Total, more.Total)
}

// Counted reports whether an outcome of the side, if it is not the nominal one, counts towards a Total.
func (s *Side) Counted(outcome uint16) bool { return s.counted[outcome] }

// A highSum bounds a sum of terms from above. It keeps apart those that a part's Total also bounds:
// where only the left part, only the right part, or both parts have an outcome that is counted.
type highSum [4]float64

const (
	otherTerm = iota
	leftTerm
	rightTerm
	bothTerm
)

func (h highSum) bound(chance, leftTotal, rightTotal float64) float64 {
	return h[otherTerm] + chance*(min(h[leftTerm], leftTotal)+min(h[rightTerm], rightTotal)+min(h[bothTerm], leftTotal*rightTotal))
}

// ratios returns the bounds for the designs of the product whose terms were just found, by interval arithmetic:
// a ratio is least with the least numerator and the greatest denominator. They are good until the next call.
func (u *uniter) ratios(n, x, y *Nominal, most float64) Ratios {
	s, size := u.side, len(n.Support)
	r := Ratios{Low: zeros(&u.low, size), High: zeros(&u.high, size)}
	sums := zeros(&u.sums, size)
	for _, t := range u.terms {
		left, right, chance := x.Support[t.Left], y.Support[t.Right], 1.0
		if s.Closing != nil {
			chance = s.Closing[left]
		}
		r.Low[t.Sum] += chance * x.Low[t.Left] * y.Low[t.Right]
		high := x.High[t.Left] * y.High[t.Right]
		if kind := min(t.Left, 1)*leftTerm + min(t.Right, 1)*rightTerm; kind != otherTerm && s.Left.counted[left] && s.Right.counted[right] {
			sums[t.Sum][kind] += high
		} else {
			sums[t.Sum][otherTerm] += chance * high
		}
	}
	// holding is the chance that none of the risks that leave the boundary strikes.
	holding := 1.0
	if s.Closing != nil {
		holding = s.Closing[x.Support[0]]
	}
	least, greatest := r.Low[0], sums[0].bound(holding, x.Total, y.Total)
	var total highSum
	for i := 1; i < size; i++ {
		r.Low[i], r.High[i] = r.Low[i]/greatest, min(sums[i].bound(holding, x.Total, y.Total)/least, most)
		if s.outcomes[n.Support[i]].counted() {
			for kind, sum := range sums[i] {
				total[kind] += sum
			}
		}
	}
	r.Low[0], r.High[0], r.Total = 1, 1, min(total.bound(holding, x.Total, y.Total)/least, most)
	return r
}

// zeros returns so many zeros in a buffer.
func zeros[T any](buffer *[]T, n int) []T {
	*buffer = slices.Grow((*buffer)[:0], n)[:n]
	clear(*buffer)
	return *buffer
}
