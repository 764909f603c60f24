package cell

import (
	"math/bits"
	"time"

	"github.com/pwsue/pwsue/event"
)

// A UE that goes on listening, as it does for CMAS, hears the same turns for hours.
// Once it has refused every message of a SIB with nothing new in between, it will
// do so again until one of the refusals runs out, and those turns can be skipped.
// Anything new begins another epoch, in which each message must be refused anew.

// steady is what is known of a channel's repeats in one epoch.
type steady struct {
	epoch    int
	refused  int       // messages
	until    time.Time // when the first refusal runs out; zero if none does
	forwards float64   // that RRC makes in a turn, on average
}

// judge takes note of what the UE did with a window of a message.
func (l *Listener) judge(ch *channel, m *message, events []event.Event) {
	s := &ch.steady
	if s.epoch != l.epoch {
		*s = steady{epoch: l.epoch}
	}
	var refused, stuck, forwarded bool
	for i := range events {
		switch e := &events[i]; {
		case e.Kind == event.Buffer: // of a message that is never sent whole, all may be held
			stuck = bits.OnesCount64(e.Segments.Bits) >= len(m.Frames)
		case l.Observes && (e.Kind == event.Alert || e.Kind == event.Notice):
			refused = true
		case e.Kind == event.Forward && !e.Stored:
			forwarded = true
		case e.Kind == event.Discard, e.Kind == event.Suppress, e.Kind == event.Hold, e.Kind == event.Trigger:
			if refused = true; !e.Until.IsZero() && (s.until.IsZero() || e.Until.Before(s.until)) {
				s.until = e.Until
			}
		default:
			l.epoch++
			return
		}
	}
	if (stuck || refused && m.Warning.Segments == nil) && m.refusedIn != l.epoch {
		m.refusedIn = l.epoch
		if s.refused++; forwarded {
			s.forwards += 1 / l.chance.turnsFor(len(m.Frames))
		}
	}
}

// Steady returns the time, at most until, before which the UE will only hear repeats
// that change nothing. It is false if that is not yet known.
func (l *Listener) Steady(until time.Time) (time.Time, bool) {
	for i := range l.carriers {
		for _, t := range l.carriers[i].listed {
			switch ch := l.carriers[i].channel(t); {
			case ch.window.rank == 0:
			case ch.steady.epoch != l.epoch || ch.steady.refused < ch.queue.Len():
				return until, false
			case !ch.steady.until.IsZero() && ch.steady.until.Before(until):
				until = ch.steady.until
			}
		}
	}
	if next := l.nextOfSystem(); next.by(until) {
		until = next.Time
	}
	return until, true
}

// Skip passes over most of the turns before a time that Steady has given. It
// returns whether there were any, and how many forwards they stand for. The rest
// are left, so that what each repeat renews is renewed in time though windows are lost.
func (l *Listener) Skip(until time.Time) (skipped bool, forwards float64) {
	for i := range l.carriers {
		for _, t := range l.carriers[i].listed {
			ch := l.carriers[i].channel(t)
			turn := time.Duration(ch.segments) * l.timing.Period
			if turns := until.Sub(ch.window.Time) / 8 * 7 / turn; ch.window.rank != 0 && turns > 1 {
				ch.window.Time = ch.window.Time.Add(turns * turn)
				skipped, forwards = true, forwards+float64(float64(turns)*ch.steady.forwards)
			}
		}
	}
	if skipped {
		l.epoch++
	}
	return skipped, forwards
}
