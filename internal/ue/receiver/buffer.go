package receiver

import (
	"cmp"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/sib"
	"github.com/pwsue/pwsue/storage"
)

// AssemblyTime is how long an unfinished message is kept.
const AssemblyTime = 3 * time.Hour

func (rx *Receiver) find(pair cbs.Pair) *assembly {
	if rx.ended != nil && rx.ended.pair == pair { // a repeat need not be looked for among the rest
		return nil
	}
	for i := len(rx.assemblies) - 1; i >= 0; i-- { // it is nearly always the newest
		if a := rx.assemblies[i]; a.pair == pair {
			return a
		}
	}
	return nil
}

// IsAssembling reports whether segments of the pair are held.
func (rx *Receiver) IsAssembling(pair cbs.Pair) bool { return rx.find(pair) != nil }

// Supersede drops the message under way, on a SIB that assembles one at a time.
func (rx *Receiver) Supersede() { rx.dropAll(event.Superseded) }

// MakeRoom drops the oldest message if no more can be assembled at once.
func (rx *Receiver) MakeRoom() {
	if len(rx.assemblies) >= limits.Assemblies {
		rx.drop(rx.assemblies[0], event.Overflow)
	}
}

// Buffer adds a segment to its message, and says whether that is now complete.
// A segment that contradicts those held starts the message anew.
func (rx *Receiver) Buffer(s *sib.Segment) (complete bool) {
	if s.Number > sib.MaxSegment { // only one built by hand can be
		event.Append(&rx.ue.Events, rx.ue.Now, event.RRC, event.Error).Message = "the segment number is above 63"
		return false
	}
	a := rx.find(s.Pair)
	if a != nil && a.contradicts(s) {
		rx.drop(a, event.Conflict)
		a = nil
	}
	if a == nil {
		a = rx.open(s.Pair, rx.ue.Now)
	}
	if a.add(s, rx.ue.Now.Time); a.held.Complete() {
		return true
	}
	e := rx.emit(event.Buffer, s.Pair)
	e.Segment, e.Segments = s.Number, a.held
	return false
}

func (rx *Receiver) open(pair cbs.Pair, first event.Stamp) (a *assembly) {
	if n := len(rx.spare); n > 0 {
		a, rx.spare = rx.spare[n-1], rx.spare[:n-1]
	} else {
		a = new(assembly)
	}
	a.restart(pair, first)
	rx.ended = nil
	rx.assemblies = append(rx.assemblies, a)
	rx.ue.Due = rx.ue.Due.Sooner(storage.For(AssemblyTime).From(first.Time))
	return a
}

// Release deletes what is held for the pair.
func (rx *Receiver) Release(pair cbs.Pair) {
	if a := rx.find(pair); a != nil {
		rx.release(a)
	}
}

// release ends an assembly, and keeps its memory for the next.
func (rx *Receiver) release(a *assembly) {
	i := len(rx.assemblies) - 1
	for rx.assemblies[i] != a {
		i--
	}
	rx.assemblies, rx.ended = append(rx.assemblies[:i], rx.assemblies[i+1:]...), a
	if a.held.Total > 1 && a.held.Complete() {
		a.network = rx.serving.Cell.Network
		a = rx.remember(a)
	}
	if a != nil {
		rx.spare = append(rx.spare, a)
	}
}

// remember keeps a whole message, and returns the one that gives way to it, if any.
func (rx *Receiver) remember(a *assembly) (old *assembly) {
	slot := rx.forwarded.Put(a.pair)
	if old, *slot = *slot, a; rx.forwarded.Len() > limits.Assemblies {
		pair, oldest := rx.forwarded.Oldest()
		old = *oldest
		rx.forwarded.Delete(pair)
	}
	return old
}

func (rx *Receiver) isRepeat(a *assembly) bool {
	whole := rx.forwarded.Get(a.pair)
	return whole != nil && cmp.Or((*whole).network, rx.serving.Cell.Network) == rx.serving.Cell.Network && a.repeats(*whole)
}

func (rx *Receiver) report(kind event.Kind, a *assembly) *event.Event {
	e := rx.emit(kind, a.pair)
	e.Segments, e.Earlier = a.held, a.first
	return e
}

func (rx *Receiver) drop(a *assembly, reason event.Reason) *event.Event {
	e := rx.report(event.Drop, a)
	e.Reason = reason
	rx.release(a)
	return e
}

func (rx *Receiver) dropAll(reason event.Reason) {
	for len(rx.assemblies) > 0 {
		rx.drop(rx.assemblies[0], reason)
	}
}

// expireAssemblies drops the messages whose time is over. The draft counts it from
// the latest segment, the published text from the first.
func (rx *Receiver) expireAssemblies() {
	for i := 0; i < len(rx.assemblies); {
		a := rx.assemblies[i]
		start := a.first.Time
		if rx.draft {
			start = a.latest
		}
		if end := storage.For(AssemblyTime).From(start); end.Passed(rx.ue.Now.Time) {
			rx.drop(a, event.Timeout).Time = end.Time
		} else {
			rx.ue.Due = rx.ue.Due.Sooner(end)
			i++
		}
	}
}

// ReportIncomplete reports each unfinished message that is no repeat of a forwarded one, and keeps it.
func (rx *Receiver) ReportIncomplete() {
	for _, a := range rx.assemblies {
		if !rx.isRepeat(a) {
			rx.report(event.Incomplete, a)
		}
	}
}
