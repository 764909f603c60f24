package receiver

import (
	"cmp"
	"slices"

	"github.com/pwsue/pwsue/sib"
	"github.com/pwsue/pwsue/storage"
)

// State returns a copy of what the receiver knows.
func (rx *Receiver) State() storage.Receiver {
	state := storage.Receiver{SIB: rx.sib, Armed: rx.armed, Receiving: rx.receiving}
	for _, a := range rx.assemblies {
		state.Assemblies = append(state.Assemblies, a.saved())
	}
	for _, a := range rx.forwarded.All() {
		saved := (*a).saved()
		saved.Network = (*a).network
		state.Forwarded = append(state.Forwarded, saved)
	}
	return state
}

func (a *assembly) saved() storage.Assembly {
	saved := storage.Assembly{Pair: a.pair, First: a.first, Latest: a.latest}
	if a.hasDCS {
		saved.DCS = new(a.dcs)
	}
	for _, held := range a.held.Held() {
		n := uint8(held)
		text, area := a.segment(n)
		saved.Segments = append(saved.Segments, storage.Segment{Number: n, Last: a.isLast(n), Data: slices.Clone(text), Area: slices.Clone(area)})
	}
	return saved
}

// Restore takes this SIB's part of a checked state, its stored pairs included.
func (rx *Receiver) Restore(state *storage.State) {
	rx.armed, rx.receiving = false, false
	rx.spare, rx.assemblies = append(rx.spare, rx.assemblies...), rx.assemblies[:0]
	for _, a := range rx.forwarded.All() {
		rx.spare = append(rx.spare, *a)
	}
	rx.forwarded.Clear()
	for _, saved := range state.Receivers {
		if saved.SIB == rx.sib {
			rx.armed, rx.receiving = saved.Armed, saved.Receiving
			for _, a := range saved.Assemblies {
				rx.open(a.Pair, a.First).restore(a)
			}
			for _, a := range saved.Forwarded {
				whole := &assembly{pair: a.Pair, first: a.First, network: a.Network}
				whole.restore(a)
				rx.remember(whole)
			}
		}
	}
	if rx.draft {
		rx.restorePairs(slices.DeleteFunc(slices.Clone(state.Pairs), func(p storage.StoredPair) bool { return p.SIB != rx.sib }))
	}
}

// restorePairs rebuilds both orders of the stores: that of eviction, and that of expiry.
func (rx *Receiver) restorePairs(pairs []storage.StoredPair) {
	if !rx.ue.rules.LeastRecent { // the state may be from the other rule
		slices.SortStableFunc(pairs, func(a, b storage.StoredPair) int { return a.Forwarded.Time.Compare(b.Forwarded.Time) })
	}
	for _, p := range pairs {
		rx.put(p)
	}
	slices.SortStableFunc(pairs, func(a, b storage.StoredPair) int {
		return cmp.Or(a.Stored.Time.Compare(b.Stored.Time), a.Stored.At-b.Stored.At)
	})
	for _, p := range pairs {
		rx.ue.Pairs.Renew(p.Network, p.SIB, p.Pair, p.Stored)
	}
}

func (a *assembly) restore(saved storage.Assembly) {
	for _, s := range saved.Segments {
		if segment := (sib.Segment{Number: s.Number, Last: s.Last, Data: s.Data, Area: s.Area}); !a.contradicts(&segment) {
			a.add(&segment, saved.Latest)
		}
	}
	if saved.DCS != nil {
		a.dcs, a.hasDCS = *saved.DCS, true
	}
}
