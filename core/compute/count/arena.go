package count

import (
	"slices"

	"topocount/core/resource/limit"
)

// An arena places tables one after another, and slides the live ones down when
// it runs out. So it needs no more room than the live tables at their peak.
type arena struct {
	store
	placed []*table // in order of position; the first is the leaf's
	top    int      // the words in use, by live tables or spent ones
	live   int
}

// slackWords is how far the arena may grow beyond four times its live tables
// before it slides them down. That keeps the working set in the cache.
const slackWords = 1 << 12

// start empties the arena but for the leaf's table.
func (a *arena) start(leaf *table) {
	a.words[0] = 1
	a.placed, a.top, a.live = append(a.placed[:0], leaf), 1, 1
}

func (a *arena) of(t *table) []uint64 { return a.words[t.start:][:t.words()] }

// place finds room for t. Other tables may move.
func (a *arena) place(t *table, m *limit.Meter) error {
	size := t.words()
	if a.live += size; size >= partWords && a.placeInGap(t) {
		return nil
	}
	if a.top+size > min(len(a.words), 4*a.live+slackWords) {
		if err := a.compact(m); err != nil {
			return err
		}
	}
	t.start, a.top, a.placed = a.top, a.top+size, append(a.placed, t)
	return nil
}

// placeInGap puts t in the first gap that holds it. The wide tables of a path
// then take turns in two places, and are seldom moved.
func (a *arena) placeInGap(t *table) bool {
	a.placed = slices.DeleteFunc(a.placed, func(t *table) bool { return t.pitch == 0 })
	a.top = 0
	at := -1
	for i, other := range a.placed {
		if at < 0 && other.start-a.top >= t.words() {
			at, t.start = i, a.top
		}
		a.top = other.start + other.words()
	}
	if at >= 0 {
		a.placed = slices.Insert(a.placed, at, t)
	}
	return at >= 0
}

func (a *arena) free(t *table) {
	if t != a.placed[0] {
		a.live -= t.words()
		t.pitch = 0
	}
}

func (a *arena) compact(m *limit.Meter) error {
	placed := a.placed
	a.placed, a.top = placed[:0], 0
	for _, t := range placed {
		if t.pitch == 0 {
			continue
		}
		if t.start != a.top {
			if err := move(a.words[a.top:], a.of(t), m); err != nil {
				return err
			}
		}
		t.start, a.top, a.placed = a.top, a.top+t.words(), append(a.placed, t)
	}
	return nil
}
