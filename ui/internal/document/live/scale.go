package live

// A Scale says whether the views give designs in R itself, as the papers do, or in downtime.
// It is chosen once for a network and its measure, so that switching edges never changes it.
type Scale struct {
	// InR says that it is R itself.
	InR bool
	// fitted says that it suits the network as it is, and chosen that the user has set it.
	fitted, chosen bool
}

// classroomQ is the unreliability past which a network is taken to be one for the classroom, where R reads best.
const classroomQ = 0.01

// fit chooses the scale by a design's unreliability, if that is still to be done.
func (s *Scale) fit(q float64) {
	if !s.fitted && !s.chosen {
		s.InR, s.fitted = q > classroomQ, true
	}
}

// Flip changes to the other scale, and keeps that until another network is opened.
func (s *Scale) Flip() { s.InR, s.chosen = !s.InR, true }
