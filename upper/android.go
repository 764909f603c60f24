package upper

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/ue/android"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// Where Android departs from TS 23.041 in the steps that the two share.

// countsUnshown says that a message which was held or hidden makes its repeat a duplicate.
func (c *Config) countsUnshown() bool { return c.Android }

// keepsPending says that messages which wait for a trigger outlast power-off.
func (c *Config) keepsPending() bool { return c.Android && c.KeepHistory }

// handset is Android's configuration while one network serves.
type handset struct {
	android.Phone
	user    android.User
	serving radio.Network
}

// settle takes Android's rows for the serving network, and from the home row each
// rule that was not given.
func (l *Layer) settle(serving radio.Network) {
	given := &l.given
	l.cfg = *given
	if !given.Android {
		return
	}
	l.handset = handset{android.On(cmp.Or(given.Home, l.first), serving), android.User{
		Language: given.Language, OptIn: given.OptIn, OptOut: given.OptOut, TestMode: given.TestUE, SecondLanguage: given.SecondLanguage,
	}, serving}
	row := l.handset.Home
	l.cfg.Window = given.Window.Or(storage.For(row.Window))
	l.cfg.Scope = given.Scope || !given.NoScope
	l.cfg.CompareContent = given.CompareContent || row.CompareText && !given.NoCompareContent
	l.cfg.KeepHistory = given.KeepHistory || row.KeepsHistory && !given.NoKeepHistory
}

// receiveAsAndroid applies the rules of docs/android.md, in their order.
func (l *Layer) receiveAsAndroid(m *message, n *Notification) {
	if n.Cell.Network != l.handset.serving {
		l.settle(n.Cell.Network)
	}
	l.open(m, n)
	r := m.contents.asAndroid() // rule 3
	if r.drops != "" {          // rule 1
		l.suppress(m, event.Unreadable, l.handset.Home.Clause(android.Readable)).Message = r.drops
		return
	}
	if m.Pair.ID == cbs.GeoFenceTrigger { // rule 2
		l.triggerAsAndroid(m, &r.Trigger)
		return
	}
	m.Content, m.Language = r.digest(l.cfg.Language), r.Body.Language
	if !l.isNew(m) { // rule 4
		return
	}
	held := !l.passesFence(m, m, r.area.Shapes) // rule 6
	m.Unshown = held || !l.showOrHide(m)        // rule 7
	l.record(m)                                 // rule 5
	if m.Unshown {
		l.keep(&waiting{message: *m, hidden: !held, recordedAt: len(l.shown.Records)})
	}
}

// triggerAsAndroid sends every unshown record of the listed pairs through rules 6 and 7
// again, and asks of none whether it is a duplicate.
func (l *Layer) triggerAsAndroid(t *message, trigger *cbs.Trigger) {
	l.emit(t, event.Trigger, l.handset.Home.Clause(android.Trigger)).Contents = l.contentsOf(t)
	taken := make([]*waiting, 0, 8)
	for i, pair := range trigger.Pairs {
		if !slices.Contains(trigger.Pairs[:i], pair) {
			taken = append(taken, l.pending.byPair[pair]...)
		}
	}
	var shapes []cbs.Shape
	if trigger.Shared {
		shapes = l.union(taken)
	}
	for _, w := range taken {
		if !trigger.Shared {
			shapes = w.contents.asAndroid().area.Shapes
		}
		m := w.message
		m.Stamp, m.Cell, m.Unshown = t.Stamp, t.Cell, false
		if !l.passesFence(&m, &w.message, shapes) || !l.showOrHide(&m) {
			continue
		}
		l.pending.remove(w)
		if w.recordedAt == 0 { // it was held under other rules
			l.record(&m)
		} else {
			l.shown.release(&w.Shown, w.recordedAt)
		}
	}
}

// union returns shapes that judge the UE's position as those of all the messages
// together would: those of one that admits it, or else of any that has some.
func (l *Layer) union(taken []*waiting) (shapes []cbs.Shape) {
	for _, w := range taken {
		if own := w.contents.asAndroid().area.Shapes; len(own) > 0 {
			if shapes = own; l.position == nil || within(own, *l.position, l.handset.Home.FenceMargin) {
				break
			}
		}
	}
	return shapes
}

// passesFence is rule 6, for a message that was first received as received.
func (l *Layer) passesFence(m, received *message, shapes []cbs.Shape) bool {
	area, row := &m.contents.asAndroid().area, l.handset.Home
	if len(shapes) == 0 || area.NoWait() || l.position == nil || within(shapes, *l.position, row.FenceMargin) {
		return true
	}
	l.reportHeld(m, received.Time, row.Clause(android.GeoFence))
	return false
}

// showOrHide is rule 7, and reports whether the message is shown.
func (l *Layer) showOrHide(m *message) bool {
	r, h := m.contents.asAndroid(), &l.handset
	asked := android.NewMessage(m.SIB, m.Pair)
	asked.WarningType, asked.Text = r.WarningType, r.text
	row, cause := h.Hides(&h.user, &asked)
	if cause != android.Shown {
		why := h.Why(&h.user, &asked)
		if setting := cause.Switch(m.Pair.ID); setting != "" {
			why += " (" + setting + ")"
		}
		if l.lacksHome() && cause.Reason() != event.Empty {
			why += "; no network is known yet, so name the SIM's with --home-plmn"
		}
		l.suppress(m, cause.Reason(), row.Clause(android.Show)).Message = why
		if cause.Reason() == event.Language || cause.Reason() == event.Empty {
			l.reportFlaws(m, r.Body.Flaws)
		}
		return false
	}
	l.reportAlert(m, row.Clause(android.Show))
	l.reportFlaws(m, r.Body.Flaws, r.remarks)
	if asked.NoID {
		l.notice(m, "Android can read this CB data; whether it shows it depends on the identifier, which the input does not give")
	}
	if len(r.area.Shapes) > 0 && !r.area.NoWait() && l.position == nil {
		l.notice(m, fmt.Sprintf("the position is not known, so a phone first waits up to %v s for one", cmp.Or(r.area.Wait, &h.Home.FenceWait).Seconds()))
	}
	if _, out := slices.BinarySearch(l.cfg.OptOut, m.Pair.ID); out {
		l.notice(m, fmt.Sprintf("opt-out has no effect here: Android in %s has no switch for identifier %d", h.Home, m.Pair.ID))
	}
	l.noteUpdate(m)
	return true
}

// lacksHome reports whether Android goes by its default row only for want of a network.
func (l *Layer) lacksHome() bool { return l.cfg.Android && !l.cfg.Home.Known() && !l.first.Known() }

// forgetHidden lets the next repeat of each hidden message be judged afresh. A phone
// always knows its SIM, so what a guessed row hid must not be lost for good.
func (l *Layer) forgetHidden() {
	for w := range l.pending.hidden.All() {
		l.pending.remove(w)
	}
	l.shown.Records = slices.DeleteFunc(l.shown.Records, func(r storage.Shown) bool {
		return r.Unshown && l.pending.heldAs(r.Pair, r.SIB.Class() == radio.Primary) == nil
	})
}

// contentsOf returns what m says to the rules in force.
func (l *Layer) contentsOf(m *message) *event.Contents {
	if l.cfg.Android {
		return &m.contents.asAndroid().Contents
	}
	return &m.contents.Contents
}

func (l *Layer) lapseClause() event.Clause {
	if l.cfg.Android {
		return l.handset.Home.Clause(android.Trigger)
	}
	return clauseGeoFence
}

func (l *Layer) duplicateClause(r rule) event.Clause {
	if l.cfg.Android && r == samePair {
		return l.handset.Home.Clause(android.Duplicate)
	}
	return r.clause()
}
