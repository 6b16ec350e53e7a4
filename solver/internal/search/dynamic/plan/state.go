package plan

// findStates lists the states of a side and of its other side, and the verdicts of their nominals.
func (b *builder) findStates(s *Side) error {
	other := s.Other
	if s.stateOf != nil {
		return nil
	}
	pairs, nominalPairs := len(s.outcomes)*len(other.outcomes), len(s.Nominals)*len(other.Nominals)
	if err := b.spend(pairs+joinSteps*pairs>>len(s.risks), 2*stateBytes*nominalPairs); err != nil {
		return err
	}
	j := newJoiner(s, other, nil, nil, true)
	// fates has a row for each outcome of s. Two outcomes that cannot happen together leave theirs open.
	fates, columns := make([]fate, pairs), len(other.outcomes)
	for own := range uint16(len(s.outcomes)) {
		for outer := range uint16(columns) {
			if j.agree(own, outer) {
				fates[int(own)*columns+int(outer)] = j.join(own, outer).fate
			}
		}
	}

	s.stateOf, other.stateOf = make([]int32, nominalPairs), make([]int32, nominalPairs)
	for own := range s.Nominals {
		for outer := range other.Nominals {
			state := int32(-1)
			if fates[int(s.Nominals[own].Support[0])*columns+int(other.Nominals[outer].Support[0])] == connected {
				state = int32(len(s.States))
				s.States = append(s.States, State{Own: int32(own), Outer: int32(outer)})
				other.States = append(other.States, State{Own: int32(outer), Outer: int32(own)})
			}
			s.stateOf[own*len(other.Nominals)+outer], other.stateOf[outer*len(s.Nominals)+own] = state, state
		}
	}
	if err := b.findVerdicts(s, fates, columns, 1); err != nil {
		return err
	}
	return b.findVerdicts(other, fates, 1, columns)
}

// findVerdicts reads the verdicts of a side off a table, in which its own outcomes and the other side's have the given strides.
func (b *builder) findVerdicts(s *Side, fates []fate, ownStride, outerStride int) error {
	if !b.used[s.ID] && s != b.Root.Other {
		return nil
	}
	outcomes := len(s.Other.outcomes)
	for i := range s.Nominals {
		n := &s.Nominals[i]
		expected := outcomes * len(n.Support) >> len(s.risks)
		if err := b.spend(2*outcomes*len(n.Support), verdictBytes*outcomes+2*expected); err != nil {
			return err
		}
		n.Verdicts = make([]Verdict, outcomes)
		places := make([]uint16, 0, expected)
		with := func(outer int, f fate) []uint16 {
			from := len(places)
			for place, own := range n.Support {
				if fates[int(own)*ownStride+outer*outerStride] == f {
					places = append(places, uint16(place))
				}
			}
			return places[from:]
		}
		for outer := range n.Verdicts {
			n.Verdicts[outer] = Verdict{with(outer, apart), with(outer, connected)}
		}
	}
	return nil
}

// findSources lists the sources of each state of a side, and sets its own share of Work.
func (b *builder) findSources(s *Side) error {
	if s.Left == nil {
		return nil
	}
	count := 0
	for _, state := range s.States {
		count += len(s.Nominals[state.Own].products)
	}
	if err := b.spend(4*count, sourceBytes*count); err != nil {
		return err
	}
	sources := make([]Source, 0, count)
	for i := range s.States {
		state, from := &s.States[i], len(sources)
		own := &s.Nominals[state.Own]
		for _, product := range own.products {
			left, right := int(product)/len(s.Right.Nominals), int(product)%len(s.Right.Nominals)
			sources = append(sources, Source{
				Left:    s.stateOfPart(s.Left, left, right, int(state.Outer)),
				Right:   s.stateOfPart(s.Right, right, left, int(state.Outer)),
				Product: product,
			})
			s.Work += sourceSteps + float64(len(s.Products[product].Terms))/8
		}
		state.Sources = sources[from:]
		s.Work += float64(len(own.Support) * len(s.Other.Nominals[state.Outer].Support) >> len(s.risks))
	}
	return nil
}

// stateOfPart returns the state of one part of s, from the nominals of that part, of the other part, and of all outside s.
func (s *Side) stateOfPart(part *Side, own, sibling, outer int) int32 {
	rest := part.Other
	switch {
	case s.Other.Left == nil && s.Other.Edge < 0:
		outer = sibling
	case rest.Right == s.Other:
		outer = rest.product(sibling, outer).Nominal
	default:
		outer = rest.product(outer, sibling).Nominal
	}
	return part.stateOf[own*len(rest.Nominals)+outer]
}
