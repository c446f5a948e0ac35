package matching

import "topocount/core/resource/limit"

// Largest goes from Load to a matching of the largest size, and returns how many
// vertices it leaves out. Their mates are negative.
func (w *Walker) Largest(m *limit.Meter) (left int, err error) {
	for v := range int32(len(w.Mates)) {
		if w.Mates[v] != unmatched {
			continue
		}
		found, err := w.augment(v, m)
		if err != nil {
			return 0, err
		}
		if !found {
			// No later path can pass through the tree of a search that failed.
			for _, u := range w.queue {
				if w.fixed[u] = true; w.Mates[u] != unmatched {
					w.fixed[w.Mates[u]] = true
				}
			}
			left++
		}
	}
	return left, nil
}
