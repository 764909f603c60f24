package station

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// Station is an eNB and a gNB that serve one place. It has no clock: the caller asks
// when the next repeat is due. Origin is the caller's note of where a request stood.
// The zero value has nothing on the air.
type Station[Origin any] struct {
	air      []*message[Origin] // the next one due first
	taken    int
	repeated int // SI messages
	thinned  bool
}

// Round is what goes on the air at one instant.
type Round[Origin any] struct {
	Time    time.Time
	Request *Request
	Origin  Origin
	SI      []SI
	Notices []string
}

// SI is a SystemInformation message that holds one SIB. It is never changed.
type SI struct {
	PDU     pwsue.PDU
	Message *sib.Message
}

// message is a request whose contents are on the air.
type message[Origin any] struct {
	next  Round[Origin]
	sib   radio.SIB
	order int
	// round is the number of the next broadcast and sent that of the latest, from 0.
	round, sent int64
	// real is set once the input shows the SIBs that a real station sent for it.
	real bool
}

// never is later than any input.
var never = time.Unix(1<<40, 0)

// Take acts on a request, and returns its first broadcast. Repeats that are due by
// then must have been sent.
func (s *Station[Origin]) Take(now time.Time, q *Request, from Origin) (Round[Origin], error) {
	first := Round[Origin]{Time: now, Request: q, Origin: from}
	if q.Procedure == Stop && !q.Response && !q.Test {
		s.remove(q.RAT, func(m *message[Origin]) bool { return q.All || m.next.Request.Pair == q.Pair })
	}
	if !q.Writes() {
		return first, nil
	}
	if m := s.find(q.RAT, q.Pair); m != nil && !q.Test {
		if !q.says(m.next.Request) {
			first.say("is already on the air with other contents, so a base station acknowledges this request and changes nothing; raise the update number")
		}
		return first, nil
	}
	first.Notices = q.Notices()
	warnings := slices.DeleteFunc(q.Warnings(), func(w cell.Warning) bool { return !q.Airs(w.SIB.Class()) })
	if len(warnings) > 0 {
		// An ETWS SIB carries one message, so the indicator cannot keep another there.
		isETWS := q.class() == radio.Secondary
		s.remove(q.RAT, func(m *message[Origin]) bool { return !q.Concurrent || isETWS && m.sib.Class() == radio.Secondary })
	}
	for _, w := range warnings {
		si, err := encode(&w)
		if err != nil {
			return first, err
		}
		if first.SI = append(first.SI, si...); w.SIB.Class() != radio.Primary && q.Broadcasts != 1 {
			s.makeRoom(&first)
			s.taken++
			s.schedule(&message[Origin]{next: Round[Origin]{Time: now, Request: q, Origin: from, SI: si}, sib: w.SIB, order: s.taken})
		}
	}
	return first, nil
}

func (r *Round[Origin]) say(text string) {
	r.Notices = append(r.Notices, r.Request.Pair.String()+" "+text)
}

func encode(w *cell.Warning) ([]SI, error) {
	pdus, err := w.PDUs(pwsue.BCCH(w.SIB.RAT()), asn1.Unaligned)
	all := make([]SI, len(pdus))
	for i, pdu := range pdus {
		all[i] = SI{pdu, new(sib.Message)}
		err = cmp.Or(err, pdu.Decode(all[i].Message))
		// The station would page and schedule it, so it is heard whatever the UE waits for.
		all[i].Message.Dedicated = true
	}
	return all, err
}

func (s *Station[Origin]) find(rat radio.RAT, pair cbs.Pair) *message[Origin] {
	for _, m := range s.air {
		if q := m.next.Request; q.Pair == pair && q.RAT == rat {
			return m
		}
	}
	return nil
}

func (s *Station[Origin]) remove(rat radio.RAT, ends func(*message[Origin]) bool) {
	s.air = slices.DeleteFunc(s.air, func(m *message[Origin]) bool { return m.sib.RAT() == rat && ends(m) })
}

func (s *Station[Origin]) makeRoom(r *Round[Origin]) {
	if len(s.air) < limits.OnAir {
		return
	}
	oldest := slices.MinFunc(s.air, func(a, b *message[Origin]) int { return a.order - b.order })
	s.remove(oldest.sib.RAT(), func(m *message[Origin]) bool { return m == oldest })
	r.say(fmt.Sprintf("passes the limit of %d messages on the air, so the oldest, %s, is repeated no more", limits.OnAir, oldest.next.Request.Pair))
}

// Shown tells the Station that the input holds a real SIB of that pair. From then on
// the input shows what is on the air, and modelled repeats would only cut across it.
func (s *Station[Origin]) Shown(t radio.SIB, pair cbs.Pair) {
	if m := s.find(t.RAT(), pair); m != nil && !m.real && t.Class() != radio.Primary {
		s.remove(t.RAT(), func(other *message[Origin]) bool { return other == m })
		m.real = true
		s.schedule(m)
	}
}
