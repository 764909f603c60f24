package upper

import (
	"slices"

	"github.com/pwsue/pwsue/storage"
)

// State returns a copy of all that the Layer knows.
func (l *Layer) State() storage.Upper {
	s := storage.Upper{History: append([]storage.Shown(nil), l.shown.Records...)}
	if l.position != nil {
		here := *l.position
		s.Position = &here
	}
	for _, u := range l.updates.All() {
		s.Updates = append(s.Updates, *u)
	}
	for _, m := range l.held.All() {
		from := &m.contents.source
		s.Held = append(s.Held, storage.Held{
			Stamp: m.Stamp, SIB: m.SIB, Cell: m.Cell, Pair: m.Pair, WarningType: from.WarningType,
			DCS: from.DCS, NoDCS: from.NoDCS, Data: slices.Clone(from.Data), Area: slices.Clone(from.Area),
		})
	}
	return s
}

// Restore replaces all that the Layer knows. The zero state makes it as good as new.
func (l *Layer) Restore(s storage.Upper) {
	l.SetPosition(s.Position)
	l.shown.clear()
	l.shown.Records = append(l.shown.Records, s.History...)
	l.shown.reindex()
	l.updates.Clear()
	for _, u := range s.Updates {
		*l.updates.Put(newUpdateKey(u.Place, u.Pair)) = u
	}
	l.held.Clear()
	for _, h := range s.Held {
		m := message{Shown: storage.Shown{Stamp: h.Stamp, SIB: h.SIB, Pair: h.Pair, Cell: h.Cell}}
		l.open(&m, &Notification{SIB: h.SIB, WarningType: h.WarningType, DCS: h.DCS, NoDCS: h.NoDCS, Data: h.Data, Area: h.Area})
		*l.held.Put(keyOf(&m)) = m
	}
}
