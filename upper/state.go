package upper

import (
	"slices"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// State returns a copy of all that the Layer knows.
func (l *Layer) State() storage.Upper {
	s := storage.Upper{History: append([]storage.Shown(nil), l.shown.Records...), Updates: l.allUpdates(), FirstNetwork: l.first}
	if l.position != nil {
		here := *l.position
		s.Position = &here
	}
	for _, w := range l.pending.all() {
		from := &w.contents.source
		h := storage.Held{
			Stamp: w.Stamp, SIB: w.SIB, Cell: w.Cell, Pair: w.Pair, WarningType: from.WarningType,
			DCS: from.DCS, NoDCS: from.NoDCS, Data: slices.Clone(from.Data), Area: slices.Clone(from.Area),
			Recorded: w.recordedAt > 0, Hidden: w.hidden,
		}
		if w.security != nil {
			h.Security = slices.Clone(w.security[:])
		}
		s.Held = append(s.Held, h)
	}
	return s
}

// Restore replaces all that the Layer knows. The zero state makes it as good as new.
func (l *Layer) Restore(s storage.Upper) {
	l.SetPosition(s.Position)
	l.first, l.updatesLost, l.hiddenLost = s.FirstNetwork, false, false
	l.settle(radio.Network{})
	l.shown.clear()
	l.shown.Load(s.History)
	l.restoreUpdates(s.Updates)
	l.pending.clear()
	for _, h := range s.Held {
		w := &waiting{message: message{Shown: storage.Shown{Stamp: h.Stamp, SIB: h.SIB, Pair: h.Pair, Cell: h.Cell}}, hidden: h.Hidden}
		l.open(&w.message, &Notification{SIB: h.SIB, WarningType: h.WarningType, DCS: h.DCS, NoDCS: h.NoDCS, Data: h.Data, Area: h.Area})
		if len(h.Security) == len(event.Security{}) {
			w.security = new(event.Security(h.Security))
		}
		if h.Recorded {
			w.recordedAt = max(1, len(s.History))
		}
		l.pending.add(w)
	}
}

// Adopt gives what arrived while no cell was known to the first cell that is.
func (l *Layer) Adopt(cell radio.Cell) {
	if l.lacksHome() {
		l.forgetHidden()
	}
	l.noteFirst(cell.Network)
	for i := range l.shown.Records {
		if r := &l.shown.Records[i]; !r.Cell.Known() {
			r.Cell = cell
		}
	}
	l.shown.unfile()
	updates := l.allUpdates()
	for i := range updates {
		if u := &updates[i]; !u.Place.Known() {
			u.Place = l.cfg.place(cell, u.Pair.Serial)
		}
	}
	l.restoreUpdates(updates)
	for _, w := range l.pending.all() {
		if !w.Cell.Known() {
			w.Cell = cell
		}
	}
}

// noteFirst remembers the first network that serves.
func (l *Layer) noteFirst(serving radio.Network) {
	if !l.first.Known() && serving.Known() {
		l.first = serving
		l.settle(serving)
	}
}
