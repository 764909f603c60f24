package audit

import (
	"cmp"
	"fmt"
	"math/bits"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/ue/receiver"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// segmentLog is what has been seen of a message's segments.
type segmentLog struct {
	seen    event.Segments // all that the UE has held
	changed *spot          // where a segment first changed, until that is judged

	// Within the present cell:
	sums     []digest // of each segment; zero if not seen
	visit    uint32
	whole    uint8 // the segments of the last forward, or 0
	previous uint8
	wasLast  bool
	// Whether the edges of the input or of the visit explain what is missing.
	disordered, lacksStart, cutAtEnd bool

	forwardedOnce bool
	moved         bool // it was seen in more than one visit
	wasFault      bool // in an earlier one, they did not
	nearLoss      bool // a record that could not be read came among its segments
}

func (a *Auditor) segment(m *message, s *sib.Segment, c *cell, ch *channel) {
	switch {
	case s.Number == 0 && !s.HasDCS:
		a.raise(m, DCSPlacement, a.now, "segment 0 has no dataCodingScheme. Phones must guess the alphabet, and some drop the message.", "Put it in segment 0.")
	case s.Number > 0 && s.HasDCS && m.anew(DCSPlacement):
		a.raise(m, DCSPlacement, a.now, fmt.Sprintf("segment %d has a dataCodingScheme, which a strict phone may refuse.", s.Number), "Send it in segment 0 only.")
	}
	if m.sums == nil || m.visit != c.visit {
		a.beginVisit(m, s, c, ch)
	} else {
		a.noteOrder(m, s, ch.latest)
	}
	m.nearLoss = m.nearLoss || a.unread.known() && a.now.instant-a.unread.instant <= ticks(edge)
	m.previous, m.wasLast = s.Number, s.Last
	a.noteChange(m, s)
}

func (a *Auditor) beginVisit(m *message, s *sib.Segment, c *cell, ch *channel) {
	if m.sums != nil {
		m.moved, m.wasFault = true, m.wasFault || !m.cutOff()
	}
	cutAtStart := ch.latest == nil && a.now.instant-c.entered <= ticks(edge)
	m.visit, m.sums, m.whole = c.visit, m.sums[:0], 0
	m.disordered, m.lacksStart, m.cutAtEnd = false, s.Number > 0 && !cutAtStart, false
}

// cutOff reports whether the edges of the latest visit explain all that is missing in it.
func (l *segmentLog) cutOff() bool {
	return !l.disordered && !l.lacksStart && (l.wasLast || l.cutAtEnd)
}

func (a *Auditor) noteOrder(m *message, s *sib.Segment, other *message) {
	inTurn := s.Number == m.previous+1 || s.Number == 0 && m.wasLast
	m.disordered = m.disordered || !inTurn || int(s.Number) < len(m.sums) && m.sums[s.Number] != 0
	mixed := other != m && other != nil && !m.wasLast && s.Number > m.previous && a.now.instant-m.last < ticks(receiver.AssemblyTime)
	if mixed && m.SIB.Class() == radio.CMAS {
		if m.anew(Interleaved) {
			a.raise(m, Interleaved, a.now, fmt.Sprintf("its segments are mixed with those of %s. A phone that assembles one message at a time loses both.", other.Pair),
				"Send all segments of one message before the next.")
		}
		other.raised |= Interleaved.bit() // one finding for the two
	}
}

// noteChange compares a segment with its last repeat. Whether segments fit together is the UE's to say.
func (a *Auditor) noteChange(m *message, s *sib.Segment) {
	sum := digestOctets(s.Data, s.Area, 0)
	if s.Last {
		sum = ^sum
	}
	for len(m.sums) <= int(s.Number) {
		m.sums = append(m.sums, 0)
	}
	if old := m.sums[s.Number]; old != 0 && old != sum {
		a.changes(m)
		clear(m.sums)
	}
	m.sums[s.Number] = sum
}

func (a *Auditor) changes(m *message) {
	if m.whole = 0; m.changed == nil {
		m.changed = new(a.now)
	}
}

// assembled takes what the UE holds of a message, which must be no more than it last forwarded.
func (a *Auditor) assembled(m *message, held event.Segments) {
	m.seen = event.Segments{Bits: m.seen.Bits | held.Bits, Total: cmp.Or(held.Total, m.seen.Total)}
	if m.whole > 0 && bits.Len64(held.Bits) > int(m.whole) {
		a.changes(m)
	}
	if held.Complete() {
		m.whole, m.forwardedOnce = uint8(held.Total), true
	}
}

func (a *Auditor) conflict(m *message, where spot) {
	a.raise(m, SegmentConflict, where, "a segment changes under the same identifier and serial number within one cell. Phones start assembly anew, or join halves of two messages.",
		"Keep the segments fixed, and give new content a new serial number.")
	m.changed = nil
}

func (a *Auditor) checkSegments(m *message) {
	if m.changed != nil {
		a.conflict(m, *m.changed)
	}
	if m.seen.Bits == 0 || m.forwardedOnce || m.raised.has(SegmentConflict) {
		return
	}
	const captureLonger = "Capture for longer to see whether the cell sends them all."
	excused, missing := !m.wasFault && m.cutOff(), "missing segments: "+describe.Missing(m.seen)
	switch all := m.seen.Total > 0 && bits.TrailingZeros64(^m.seen.Bits) >= m.seen.Total; {
	case all && excused && m.moved:
		a.raise(m, Incomplete, m.first, "the input changes cell inside this message, and has all its segments in none. A phone drops what it holds at a cell change.",
			"Capture for longer in one cell to see whether that sends them all.")
	case all:
		excused = false
		a.raise(m, Incomplete, m.first, "every segment is sent, but never all in one run: another message, a cell change or 3 hours come between. Phones drop what they hold and show nothing.",
			"Send the segments of one message together.")
	case excused:
		a.raise(m, Incomplete, m.first, "the input starts or ends inside this message; "+missing+". A phone would show nothing from this much.", captureLonger)
	case m.nearLoss || a.unread.order > m.first.order && a.unread.instant-m.last <= ticks(edge):
		excused = true
		a.raise(m, Incomplete, m.first, "the message is not whole in what could be read; "+missing+". They may be in the records that could not.",
			"Mend those or capture again to see whether the cell sends them all.")
	default:
		a.raise(m, Incomplete, m.first, "the message is never sent whole; "+missing+". Phones show nothing until they have every segment.",
			"Send them all, and mark the final one lastSegment.")
	}
	m.of(Incomplete).excused = excused
}
