package station

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/pwsue/pwsue/internal/limits"
)

// Due returns the time of the next repeat, and false if nothing is on the air.
func (s *Station[Origin]) Due() (time.Time, bool) {
	if len(s.air) == 0 {
		return time.Time{}, false
	}
	return s.air[0].next.Time, true
}

// Repeat returns the round that is due, which may be empty. Something must be on the air.
func (s *Station[Origin]) Repeat() Round[Origin] {
	m := s.air[0]
	s.air = slices.Delete(s.air, 0, 1)
	round := m.next
	if m.real { // it stayed only to be known as on the air
		round.SI = nil
		return round
	}
	if m.round > m.sent+1 && !s.thinned {
		s.thinned = true
		round.say(fmt.Sprintf("repeats past the limit of %d SI messages, so from here some repeats are left out, and an alert that one brings may come a little late", limits.Repeats))
	}
	s.repeated += len(round.SI)
	if m.sent = m.round; m.round != m.last() {
		s.schedule(m)
	}
	return round
}

// last returns the number of the last broadcast, or -1 if it goes on until stopped.
func (m *message[Origin]) last() int64 { return int64(m.next.Request.Broadcasts) - 1 }

// schedule puts m in its place for its next broadcast. One request can ask for a repeat
// every second for ever, so the least time between two doubles with each limits.Repeats,
// and the cost grows with the logarithm of the input's length.
func (s *Station[Origin]) schedule(m *message[Origin]) {
	const mostDoublings = 32
	gap := time.Second << min(s.repeated/limits.Repeats, mostDoublings)
	stride := max(1, int64(gap/m.next.Request.Period))
	switch round := (m.sent/stride + 1) * stride; {
	case m.last() >= 0 && (m.real || round > m.last()):
		m.moveTo(m.last())
	case m.real:
		m.next.Time = never
	default:
		m.moveTo(round)
	}
	i, _ := slices.BinarySearchFunc(s.air, m, byTime)
	s.air = slices.Insert(s.air, i, m)
}

func (m *message[Origin]) moveTo(round int64) {
	m.next.Time, m.round = m.next.Time.Add(time.Duration(round-m.round)*m.next.Request.Period), round
}

func byTime[Origin any](a, b *message[Origin]) int {
	return cmp.Or(a.next.Time.Compare(b.next.Time), a.order-b.order)
}

// Wake makes sure that the next repeat of each message is not left out, for a phone
// that has just changed and may hear it anew.
func (s *Station[Origin]) Wake(now time.Time) {
	if s.repeated < limits.Repeats {
		return
	}
	for _, m := range s.air {
		if early := int64((m.next.Time.Sub(now) - 1) / m.next.Request.Period); !m.real && early > 0 {
			m.moveTo(max(m.sent+1, m.round-early))
		}
	}
	slices.SortFunc(s.air, byTime)
}
