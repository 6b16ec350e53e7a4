package sample

import "math"

// moments sums up samples that lie between 0 and 1. Its sums are in units of
// the largest sample, whose square could underflow.
type moments struct{ count, largest, sum, squares float64 }

func (m *moments) add(x float64) { m.merge(moments{1, x, 1, 1}) }

// addEvent is like add, for samples that are all 0 or 1.
func (m *moments) addEvent(happened bool) {
	m.count++
	if happened {
		m.largest, m.sum, m.squares = 1, m.sum+1, m.squares+1
	}
}

func (m *moments) merge(other moments) {
	if other.largest > m.largest {
		*m, other = other, *m
	}
	m.count += other.count
	if other.largest > 0 {
		ratio := other.largest / m.largest
		m.sum += other.sum * ratio
		m.squares += other.squares * ratio * ratio
	}
}

func (m moments) mean() float64 { return m.sum / m.count * m.largest }

const (
	// tail is the chance that each end of the interval may miss.
	tail = 0.005
	// deviations is the normal quantile for that, 2.58, raised to allow for skew and for stopping once tight.
	deviations = 3
)

// trusted reports whether enough samples share in the sum, (Σx)²/Σx² ≥ 30, for their variance to be believed.
func (m moments) trusted() bool { return m.largest > 0 && m.sum*m.sum >= 30*m.squares }

// interval returns bounds on the true mean at 99%.
//
// Markov's and Chernoff's inequalities hold for any samples between 0 and 1, but
// are wide for a rare event. Once many samples share in the sum, the normal
// interval narrows them. It is widened as if a few more samples of the size unseen had been missed.
func (m moments) interval(unseen float64) (low, high float64) {
	mean, slack := m.mean(), -math.Log(tail)/m.count
	low = max(mean*tail, mean-math.Sqrt(2*mean*slack))
	high = min(1, mean+slack+math.Sqrt(slack*(slack+2*mean)))
	if !m.trusted() {
		return low, high
	}
	variance := max(0, m.squares-m.sum*m.sum/m.count) / (m.count - 1)
	margin := deviations * math.Sqrt(variance/m.count) * m.largest
	return max(low, mean-margin), min(high, mean+margin+slack*unseen)
}
