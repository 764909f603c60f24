package upper

import (
	"slices"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// updateKey is what the versions of one message share.
type updateKey struct {
	network radio.Network
	cell    radio.CellID
	tac     radio.TAC
	series  cbs.Pair
}

// version is the one of them that was last shown.
type version struct {
	event.Stamp
	serial cbs.Serial
}

func newUpdateKey(place radio.Cell, p cbs.Pair) updateKey {
	return updateKey{place.Network, place.ID, place.TAC, cbs.Pair{ID: p.ID, Serial: p.Serial.Series()}}
}

// newerThan returns the version last shown, if the update window refuses m beside it.
func (l *Layer) newerThan(m *message) *version {
	if !l.cfg.UpdateWindow || m.primary() {
		return nil
	}
	last := l.updates.Get(newUpdateKey(l.cfg.place(m.Cell, m.Pair.Serial), m.Pair))
	if last == nil {
		return nil
	}
	if ahead := m.Pair.Serial.Ahead(last.serial); ahead >= 1 && ahead <= 8 {
		return nil
	}
	return last
}

func (l *Layer) noteUpdate(m *message) {
	if !l.cfg.UpdateWindow || m.primary() {
		return
	}
	place := l.cfg.place(m.Cell, m.Pair.Serial)
	*l.updates.Put(newUpdateKey(place, m.Pair)) = version{m.Stamp, m.Pair.Serial}
	if l.updates.Len() > limits.Updates {
		oldest, _ := l.updates.Oldest()
		l.updates.Delete(oldest)
		l.noticeOnce(&l.updatesLost, m, "the list of update numbers is full; from now on the oldest is forgotten for each new one")
	}
}

func (l *Layer) allUpdates() (updates []storage.Update) {
	updates = slices.Grow(updates, l.updates.Len())
	for key, last := range l.updates.All() {
		place := radio.Cell{Network: key.network, TAC: key.tac, ID: key.cell}
		updates = append(updates, storage.Update{Stamp: last.Stamp, Place: place, Pair: cbs.Pair{ID: key.series.ID, Serial: last.serial}})
	}
	return updates
}

func (l *Layer) restoreUpdates(updates []storage.Update) {
	l.updates.Clear()
	for _, u := range updates {
		*l.updates.Put(newUpdateKey(u.Place, u.Pair)) = version{u.Stamp, u.Pair.Serial}
	}
}
