package sanitize

import "math/bits"

// A ringSet has a bit for each ring of a system, of which there are at most
// maxFusedRings.
type ringSet uint16

func (set ringSet) len() int { return bits.OnesCount16(uint16(set)) }

func (set ringSet) lowest() int { return bits.TrailingZeros16(uint16(set)) }

func (set ringSet) isConnected(fused *[maxFusedRings]ringSet) bool {
	var done ringSet
	for reached := set & -set; reached != done; {
		ring := (reached &^ done).lowest()
		done, reached = done|1<<ring, reached|fused[ring]&set
	}
	return done == set
}

// fusions returns, for each ring, those with which it shares just one bond.
func (s *system) fusions() (fused [maxFusedRings]ringSet) {
	var once, twice [maxFusedRings]ringSet
	for _, bond := range s.bonds {
		rings := s.ringsOf[bond] &^ s.large
		for rest := rings; rest != 0; rest &= rest - 1 {
			ring := rest.lowest()
			twice[ring] |= once[ring] & rings
			once[ring] |= rings
		}
	}
	for ring := range fused {
		fused[ring] = once[ring] &^ twice[ring]
	}
	return fused
}
