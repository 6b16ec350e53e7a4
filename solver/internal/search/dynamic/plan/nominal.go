package plan

import (
	"math"
	"slices"
)

// describeLeaf lists the choices for one edge: to hold it and, if it costs something, to leave it out.
func (b *builder) describeLeaf(s *Side) {
	edge := b.net.Edges[s.Edge]
	ends := []int32{int32(edge.U), int32(edge.V)}
	whole := b.touchesAll(s, 0, ends)
	var blocks [2]block
	for i, v := range ends {
		if blocks[i] = 4 << i; slices.Contains(s.nodes, v) {
			blocks[i] = 1 << slices.Index(s.nodes, v)
		}
		if b.net.Terminal[v] {
			blocks[i] |= marked
		}
	}
	boundary := block(1)<<len(s.nodes) - 1
	works := outcomeOf([]block{blocks[0] | blocks[1]}, boundary, 0, whole)
	fails := outcomeOf(blocks[:], boundary, 0, whole)

	add := func(choice Choice, usual outcome, p, q float64) {
		if choice.Nominal = s.nominalOf(usual); choice.Nominal < 0 {
			return
		}
		n := &s.Nominals[choice.Nominal]
		choice.Masses = make([]float64, len(n.Support))
		put := func(o outcome, mass float64) {
			number := uint16(s.number(o))
			if !slices.Contains(n.Support, number) {
				n.Support, choice.Masses = append(n.Support, number), append(choice.Masses, 0)
			}
			choice.Masses[slices.Index(n.Support, number)] += mass
		}
		put(usual, p)
		if q > 0 {
			put(fails, q)
		}
		// Every risk of the boundary takes this edge down.
		for down := fails; down.struck < 1<<len(s.risks)-1; {
			down.struck++
			put(down, 1)
		}
		ratios := make([]float64, len(choice.Masses))
		for i, mass := range choice.Masses {
			ratios[i] = mass / choice.Masses[0]
		}
		n.include(Ratios{Low: ratios, High: ratios, Total: q / p}, choice.Cost, len(s.Choices))
		s.Choices = append(s.Choices, choice)
	}
	if edge.Cost > 0 {
		add(Choice{}, fails, 1, 0)
	}
	// An edge that changes no outcome leads nowhere.
	if edge.Cost == 0 || works != fails {
		add(Choice{On: true, Cost: edge.Cost}, works, edge.P, edge.Q)
	} else {
		s.Optional = 0
	}
}

// include adds designs to a nominal. The cheapest of them comes by the given product or choice.
func (n *Nominal) include(ratios Ratios, cheapest int64, by int) {
	n.Ratios.include(ratios)
	if cheapest < n.Cheapest {
		n.Cheapest, n.CheapestBy = cheapest, by
	}
}

// describeUnion finds the nominals of a side from those of its two parts, and the products that give them.
func (b *builder) describeUnion(s *Side) error {
	left, right := s.Left, s.Right
	pairs, products := len(left.outcomes)*len(right.outcomes), len(left.Nominals)*len(right.Nominals)
	agreeing := pairs >> len(intersection(nil, left.risks, right.risks))
	if err := b.spend(pairs+joinSteps*(agreeing+products), productBytes*products); err != nil {
		return err
	}
	whole := b.touchesAll(s, left.terminals+right.terminals, union(nil, left.nodes, right.nodes))
	j := newJoiner(left, right, s.nodes, s.risks, whole)
	closing := slices.DeleteFunc(slices.Clone(left.risks), func(risk int32) bool {
		return slices.Contains(s.risks, risk)
	})
	if len(closing) > 0 {
		s.Closing = b.chances(left, closing)
	}

	s.Products = make([]Product, 0, products)
	for _, x := range left.Nominals {
		for _, y := range right.Nominals {
			nominal := s.nominalOf(j.join(x.Support[0], y.Support[0]))
			if nominal >= 0 {
				s.Nominals[nominal].products = append(s.Nominals[nominal].products, int32(len(s.Products)))
			}
			s.Products = append(s.Products, Product{Nominal: nominal})
		}
	}

	u := uniter{side: s, joiner: j, joined: make([]uint16, pairs)}
	for i := range s.Nominals {
		n := &s.Nominals[i]
		clear(u.places)
		u.place(n, n.Support[0])
		for _, product := range n.products {
			x, y := &left.Nominals[int(product)/len(right.Nominals)], &right.Nominals[int(product)%len(right.Nominals)]
			if !u.findTerms(n, x, y) {
				return errTooWide
			}
			n.include(u.ratios(n, x, y, 1/b.leastChance), x.Cheapest+y.Cheapest, int(product))
			bytes := 0
			if b.used[s.ID] {
				s.Products[product].Terms, bytes = slices.Clone(u.terms), termBytes*len(u.terms)
			}
			if err := b.spend(len(x.Support)*len(y.Support)+2*len(u.terms), bytes); err != nil {
				return err
			}
		}
	}
	return nil
}

// A uniter works out the products of one side.
type uniter struct {
	side   *Side
	joiner *joiner
	// joined has, for each pair of outcomes of the parts, 1 + the side's outcome, once that is known.
	joined []uint16
	// places has, for each outcome, 1 + its place in the support at hand, if it has one.
	places    []uint16
	terms     []Term
	low, high []float64
	sums      []highSum
}

// place returns the place of an outcome in a nominal's support, which it joins if it is new.
func (u *uniter) place(n *Nominal, o uint16) uint16 {
	for len(u.places) <= int(o) {
		u.places = append(u.places, 0)
	}
	if u.places[o] == 0 {
		if o != n.Support[0] {
			n.Support = append(n.Support, o)
		}
		u.places[o] = uint16(len(n.Support))
	}
	return u.places[o] - 1
}

// findTerms lists the terms by which x and y give n. It returns false if the outcomes are too many to number.
func (u *uniter) findTerms(n, x, y *Nominal) bool {
	u.terms = u.terms[:0]
	for i, left := range x.Support {
		row := u.joined[int(left)*len(u.joiner.right):]
		for k, right := range y.Support {
			if !u.joiner.agree(left, right) {
				continue
			}
			if row[right] == 0 {
				number := u.side.number(u.joiner.join(left, right))
				if number >= math.MaxUint16 {
					return false
				}
				row[right] = uint16(number + 1)
			}
			u.terms = append(u.terms, Term{uint16(i), uint16(k), u.place(n, row[right]-1)})
		}
	}
	return true
}
