package receiver

import (
	"bytes"
	"math/bits"
	"slices"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// assembly is the segments of one message, in whatever order they came.
type assembly struct {
	pair    cbs.Pair
	first   event.Stamp
	network radio.Network // set once it is forwarded
	latest  time.Time
	held    event.Segments
	dcs     cbs.DCS
	hasDCS  bool
	octets  []byte
	spans   [sib.MaxSegment + 1]span
}

// span places a segment in octets: its text, then its area.
type span struct{ text, area, end int32 }

func (a *assembly) restart(pair cbs.Pair, now event.Stamp) {
	a.pair, a.first, a.held, a.hasDCS, a.octets = pair, now, event.Segments{}, false, a.octets[:0]
}

func (a *assembly) segment(n uint8) (text, area []byte) {
	s := a.spans[n]
	return a.octets[s.text:s.area], a.octets[s.area:s.end]
}

func (a *assembly) isLast(n uint8) bool { return int(n)+1 == a.held.Total }

// contradicts reports whether s cannot be of the same message as the segments held.
func (a *assembly) contradicts(s *sib.Segment) bool {
	if a.held.Has(s.Number) {
		text, area := a.segment(s.Number)
		return s.Last != a.isLast(s.Number) || !bytes.Equal(text, s.Data) || !bytes.Equal(area, s.Area)
	}
	pastLast := a.held.Total > 0 && int(s.Number) >= a.held.Total
	return pastLast || s.Last && int(s.Number) < bits.Len64(a.held.Bits)
}

// repeats reports whether each segment that is held is one of a whole message.
func (a *assembly) repeats(whole *assembly) bool {
	return !slices.ContainsFunc(a.held.Held(), func(held int) bool {
		n := uint8(held)
		text, area := a.segment(n)
		return whole.contradicts(&sib.Segment{Number: n, Last: a.isLast(n), Data: text, Area: area})
	})
}

func (a *assembly) add(s *sib.Segment, now time.Time) {
	a.latest = now
	if s.Number == 0 && s.HasDCS {
		a.dcs, a.hasDCS = s.DCS, true
	}
	if a.held.Has(s.Number) {
		return
	}
	a.held.Bits |= 1 << s.Number
	if s.Last {
		a.held.Total = int(s.Number) + 1
	}
	start := len(a.octets)
	a.octets = append(append(a.octets, s.Data...), s.Area...)
	a.spans[s.Number] = span{int32(start), int32(start + len(s.Data)), int32(len(a.octets))}
}
