package receiver

import (
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

func (rx *Receiver) stored(pair cbs.Pair) *storage.StoredPair {
	return rx.ue.Pairs.Find(rx.serving.Cell.Network, rx.sib, pair)
}

// IsStored reports whether the pair is stored for the serving network. Under the
// published procedure none is.
func (rx *Receiver) IsStored(pair cbs.Pair) bool { return rx.draft && rx.stored(pair) != nil }

// Store stores the pair of a forwarded notification, under the draft procedure.
func (rx *Receiver) Store(pair cbs.Pair) {
	if rx.draft {
		rx.put(storage.StoredPair{Network: rx.serving.Cell.Network, SIB: rx.sib, Pair: pair, Forwarded: rx.ue.Now, Stored: rx.ue.Now})
	}
}

// StoreAgain restarts the validity of a stored pair, under option 2.
func (rx *Receiver) StoreAgain(pair cbs.Pair) {
	switch {
	case !rx.ue.rules.StoreAgain:
	case !rx.ue.rules.LeastRecent: // the draft keeps the pairs of the last forwards
		rx.ue.Pairs.Renew(rx.serving.Cell.Network, rx.sib, pair, rx.ue.Now)
	case rx.IsStored(pair):
		entry := *rx.stored(pair)
		entry.Stored = rx.ue.Now
		rx.put(entry)
	}
}

// Discard throws away a SIB whose pair is stored.
func (rx *Receiver) Discard(pair cbs.Pair) {
	entry := rx.stored(pair)
	if entry == nil {
		return
	}
	e := rx.emit(event.Discard, pair)
	e.Reason, e.Earlier, e.Until = event.StoredPair, entry.Forwarded, rx.ue.rules.Validity.From(entry.Stored.Time).Time
}

func (rx *Receiver) put(entry storage.StoredPair) {
	rx.ue.Due = rx.ue.Due.Sooner(rx.ue.rules.Validity.From(entry.Stored.Time))
	rx.ue.Pairs.Store(entry, rx.ue.rules.MaxPairs, func(old *storage.StoredPair, overLimit bool) {
		rx.removed(event.Evict, old)
		if overLimit && !rx.ue.storesLost {
			rx.ue.storesLost = true
			event.Append(&rx.ue.Events, rx.ue.Now, event.RRC, event.Notice).Message =
				"pairs are stored for too many networks; from now on those of the network longest unused give way"
		}
	})
}

// expirePair reports a pair of this SIB if its validity is over, and says whether it is.
func (rx *Receiver) expirePair(entry *storage.StoredPair) bool {
	end := rx.ue.rules.Validity.From(entry.Stored.Time)
	if !end.Passed(rx.ue.Now.Time) {
		rx.ue.Due = rx.ue.Due.Sooner(end)
		return false
	}
	rx.removed(event.Expire, entry).Time = end.Time
	return true
}

func (rx *Receiver) removed(kind event.Kind, entry *storage.StoredPair) *event.Event {
	e := rx.emit(kind, entry.Pair)
	e.SIB, e.Earlier = entry.SIB, entry.Stored
	if e.Cell.Network != entry.Network {
		e.Cell = radio.Cell{Network: entry.Network}
	}
	return e
}
