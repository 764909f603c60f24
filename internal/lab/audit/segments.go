package audit

import (
	"cmp"
	"fmt"
	"hash/crc64"
	"math/bits"
	"slices"
	"sync"
	"time"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/ue/receiver"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// segmentLog is what has been seen of a message's segments.
type segmentLog struct {
	seen      event.Segments
	completed bool

	// Within the present cell: a checksum of each segment, and where one first changed.
	visit   int
	sums    map[uint8]uint64
	whole   event.Segments // of the last forward
	changed spot

	// The order in which they came.
	previous     uint8
	previousSeen spot
	wasLast      bool
	disordered   bool // a gap or a repeat: more than the input's edges can explain
	cutAtStart   bool
	lacksStart   bool
}

// edge is how near the start or end of the input a segment must be for the input
// to start or end inside its message. SI messages come at least every 5.12 s.
const edge = 30 * time.Second

var crcTable = sync.OnceValue(func() *crc64.Table { return crc64.MakeTable(crc64.ECMA) })

func (a *Auditor) segment(m *message, s *sib.Segment) {
	switch {
	case slices.Contains(m.found, DCSPlacement):
	case s.Number == 0 && !s.HasDCS:
		a.find(m, DCSPlacement, a.now, "segment 0 has no dataCodingScheme. Phones must guess the alphabet, and some drop the message. Put it in segment 0.")
	case s.Number > 0 && s.HasDCS:
		a.find(m, DCSPlacement, a.now, fmt.Sprintf("segment %d has a dataCodingScheme, which a strict phone may refuse. Send it in segment 0 only.", s.Number))
	}
	a.noteChange(m, s)
	a.noteOrder(m, s)
}

// noteChange compares a segment with its last repeat. Whether segments fit together is the UE's to say.
func (a *Auditor) noteChange(m *message, s *sib.Segment) {
	if visit := a.cells[m.sib.RAT()].visit; m.sums == nil || visit != m.visit {
		m.visit, m.sums, m.whole = visit, map[uint8]uint64{}, event.Segments{}
	}
	sum := crc64.Update(crc64.Checksum(s.Data, crcTable())+uint64(len(s.Area)), crcTable(), s.Area)
	if s.Last {
		sum = ^sum
	}
	if old, known := m.sums[s.Number]; known && old != sum {
		a.changes(m)
		clear(m.sums)
	}
	m.sums[s.Number] = sum
}

func (a *Auditor) changes(m *message) {
	if m.whole = (event.Segments{}); m.changed.order == 0 {
		m.changed = a.now
	}
}

// assembled takes what the UE holds of a message, which must be no more than it last forwarded.
func (a *Auditor) assembled(m *message, held event.Segments) {
	m.seen = event.Segments{Bits: m.seen.Bits | held.Bits, Total: cmp.Or(held.Total, m.seen.Total)}
	if m.whole.Complete() && held.Bits&^m.whole.Bits != 0 {
		a.changes(m)
	}
	if held.Complete() {
		m.whole = held
	}
}

func (a *Auditor) noteOrder(m *message, s *sib.Segment) {
	other := a.latest[m.sib]
	if m.seen.Bits == 0 {
		c := &a.cells[m.sib.RAT()]
		newHere := other == nil || other.previousSeen.Time.Before(c.entered) || other.visit != c.visit
		m.lacksStart = s.Number > 0
		m.cutAtStart = newHere && (a.now.Time.Sub(a.start.Time) <= edge || a.now.Time.Sub(c.entered) <= edge)
	} else {
		inTurn := s.Number == m.previous+1 || s.Number == 0 && m.wasLast
		m.disordered = m.disordered || !inTurn || m.seen.Has(s.Number)
		if m.sib.Class() == radio.CMAS && other != m && !m.wasLast && s.Number > m.previous && a.now.Time.Sub(m.previousSeen.Time) < receiver.AssemblyTime {
			a.find(m, Interleaved, a.now, fmt.Sprintf("its segments are mixed with those of %s. A phone that assembles one message at a time loses both. "+
				"Send all segments of one message before the next.", other.pair))
			if !slices.Contains(other.found, Interleaved) {
				other.found = append(other.found, Interleaved) // one finding for the two
			}
		}
	}
	m.previous, m.wasLast, m.previousSeen = s.Number, s.Last, a.now
}

// endsInside reports whether the input ended, or left the cell, while the message was being sent.
func (a *Auditor) endsInside(m *message) bool {
	c := &a.cells[m.sib.RAT()]
	return a.latest[m.sib] == m && a.now.Time.Sub(m.previousSeen.Time) <= edge || c.visit != m.visit && c.entered.Sub(m.previousSeen.Time) <= edge
}

func (a *Auditor) conflict(m *message) {
	a.find(m, SegmentConflict, m.changed, "a segment changes under the same identifier and serial number within one cell. "+
		"Phones start assembly anew, or join halves of two messages. Keep the segments fixed, and give new content a new serial number.")
	m.changed = spot{}
}

func (a *Auditor) checkSegments(m *message) {
	if m.changed.order != 0 {
		a.conflict(m)
	}
	if m.seen.Bits == 0 || m.completed || slices.Contains(m.found, SegmentConflict) {
		return
	}
	switch cutOff := !m.disordered && (!m.lacksStart || m.cutAtStart) && (m.wasLast || a.endsInside(m)); {
	case m.seen.Total > 0 && bits.TrailingZeros64(^m.seen.Bits) >= m.seen.Total:
		a.find(m, Incomplete, m.first, "every segment is sent, but never all in one run: another message, a cell change or 3 hours come between. "+
			"Phones drop what they hold and show nothing. Send the segments of one message together.")
	case cutOff:
		a.find(m, Incomplete, m.first, "the input starts or ends inside this message; missing segments: "+describe.Missing(m.seen)+
			". A phone would show nothing from this much. Capture for longer to see whether the cell sends them all.").Severity = Warning
	default:
		a.find(m, Incomplete, m.first, "the message is never sent whole; missing segments: "+describe.Missing(m.seen)+
			". Phones show nothing until they have every segment. Send them all, and mark the final one lastSegment.")
	}
}
