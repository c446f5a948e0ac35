package sanitize

import "math/bits"

// A ringSet has a bit for each ring of a system.
type ringSet uint64

const mostRings = 64

func (set ringSet) len() int { return bits.OnesCount64(uint64(set)) }

func (set ringSet) lowest() int { return bits.TrailingZeros64(uint64(set)) }

// findFusions sets fused.
func (s *system) findFusions() {
	var once, twice [mostRings]ringSet
	for _, bond := range s.bonds {
		rings := s.ringsOf[bond] & s.candidates &^ s.large
		for rest := rings; rest != 0; rest &= rest - 1 {
			ring := rest.lowest()
			twice[ring] |= once[ring] & rings
			once[ring] |= rings
		}
	}
	for ring := range s.rings {
		s.fused[ring] = once[ring] &^ twice[ring]
	}
}
