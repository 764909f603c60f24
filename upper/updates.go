package upper

import (
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// updateKey is what the versions of one message share.
type updateKey struct {
	place  radio.Cell
	series cbs.Pair
}

func newUpdateKey(place radio.Cell, p cbs.Pair) updateKey {
	return updateKey{place, cbs.Pair{ID: p.ID, Serial: p.Serial.Series()}}
}

// newerThan returns the version last shown, if the update window refuses m beside it.
func (l *Layer) newerThan(m *message) *storage.Update {
	if !l.cfg.UpdateWindow || m.primary() {
		return nil
	}
	last := l.updates.Get(newUpdateKey(l.cfg.place(m.Cell, m.Pair.Serial), m.Pair))
	if last == nil {
		return nil
	}
	if ahead := m.Pair.Serial.Ahead(last.Pair.Serial); ahead >= 1 && ahead <= 8 {
		return nil
	}
	return last
}

func (l *Layer) noteUpdate(m *message) {
	if !l.cfg.UpdateWindow || m.primary() {
		return
	}
	place := l.cfg.place(m.Cell, m.Pair.Serial)
	*l.updates.Put(newUpdateKey(place, m.Pair)) = storage.Update{Stamp: m.Stamp, Place: place, Pair: m.Pair}
	if l.updates.Len() > limits.Updates {
		oldest, _ := l.updates.Oldest()
		l.updates.Delete(oldest)
		l.noticeOnce(&l.updatesLost, m, "the list of update numbers is full; from now on the oldest is forgotten for each new one")
	}
}
