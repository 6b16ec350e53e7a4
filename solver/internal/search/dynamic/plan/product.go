package plan

// A Product says how a design of Left and one of Right, of two given nominals, make one of the side.
type Product struct {
	// Nominal is −1 if they cut off a terminal even when nothing fails.
	Nominal int
	Terms   []Term
}

// A Term adds the product of two masses to a third. Each is named by its place in a support.
type Term struct{ Left, Right, Sum uint16 }

// A Multiplier gives the masses of the unions of one design of Left with designs of Right. It keeps its memory from one use to the next.
type Multiplier struct {
	terms        []Term
	left, closed []float64
	// matrix, unless it is empty, has a row for each mass of the sum and a column for each of the right design.
	matrix []float64
	// uses counts the calls of Times.
	uses int
}

// Set takes the product of a side and the masses of a design of its Left.
func (m *Multiplier) Set(s *Side, product int, left []float64) {
	m.terms, m.left, m.matrix, m.uses = s.Products[product].Terms, left, m.matrix[:0], 0
	if s.Closing != nil {
		m.closed = m.closed[:0]
		for place, outcome := range s.Left.Nominals[product/len(s.Right.Nominals)].Support {
			m.closed = append(m.closed, left[place]*s.Closing[outcome])
		}
		m.left = m.closed
	}
}

// Times sets sum to the masses of the union with a design of Right, and returns about how many steps that took.
func (m *Multiplier) Times(right, sum []float64) (steps int) {
	// From the second use on, a matrix is quicker, unless it is mostly empty.
	if m.uses++; m.uses == 2 && len(sum)*len(right) < 2*len(m.terms) {
		matrix := zeros(&m.matrix, len(sum)*len(right))
		for _, t := range m.terms {
			matrix[int(t.Sum)*len(right)+int(t.Right)] += m.left[t.Left]
		}
		steps = len(m.terms)
	}
	if len(m.matrix) == 0 {
		clear(sum)
		left := m.left
		for _, t := range m.terms {
			sum[t.Sum] += left[t.Left] * right[t.Right]
		}
		return len(m.terms)
	}
	for i := range sum {
		total := 0.0
		for k, x := range m.matrix[i*len(right):][:len(right)] {
			total += x * right[k]
		}
		sum[i] = total
	}
	return steps + len(m.matrix)/3
}
