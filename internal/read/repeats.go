package read

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/trace"
)

// repeats holds the warn lines that are still sending, the next one due last.
// Each round is made when it falls due.
type repeats []repeat

type repeat struct {
	event.Stamp // of the next round
	warn        *trace.Warn
	round       int
}

func (q *repeats) start(r *Reader, at event.Stamp, w *trace.Warn) error {
	switch {
	case w.Rounds > 1 && len(*q) >= limits.Warns:
		return r.fail(at, fmt.Errorf("warn: more than the limit of %d lines are repeating at once", limits.Warns))
	case !clock.InRange(r.Clock.Now.Add(w.Every * time.Duration(w.Rounds-1))):
		return r.fail(at, clock.ErrRange)
	case w.Notice != "":
		if err := r.notice(at, w.Notice); err != nil {
			return err
		}
	}
	return q.play(r, repeat{Stamp: at, warn: w})
}

func (q *repeats) play(r *Reader, next repeat) error {
	pdus, err := next.warn.PDUs(next.round)
	if err != nil {
		return r.fail(next.Stamp, err)
	}
	for _, pdu := range pdus {
		d := r.decoder.decode(pdu)
		if d.err != nil {
			return r.fail(next.Stamp, d.err)
		}
		if err := r.deliver(next.Stamp, d); err != nil {
			return err
		}
	}
	if next.round == 0 {
		next.Time = r.Clock.Now // its stamp may have been an earlier one
	}
	if next.round++; next.round < next.warn.Rounds {
		next.Time = next.Time.Add(next.warn.Every)
		i, _ := slices.BinarySearchFunc(*q, next, func(a, b repeat) int { return cmp.Or(b.Time.Compare(a.Time), b.At-a.At) })
		*q = slices.Insert(*q, i, next)
	}
	return nil
}

// playUntil sends the rounds that are due by t, which come before a line of that time.
func (q *repeats) playUntil(r *Reader, t time.Time) error {
	for len(*q) > 0 && !q.next().Time.After(t) {
		next := q.next()
		*q = (*q)[:len(*q)-1]
		if err := q.play(r, next); err != nil {
			return err
		}
	}
	return nil
}

func (q *repeats) next() repeat { return (*q)[len(*q)-1] }

// finish sends every round that is left, and moves the clock on to the last.
func (q *repeats) finish(r *Reader) error {
	for len(*q) > 0 {
		r.Clock.Reach(q.next().Time)
		if err := q.playUntil(r, r.Clock.Now); err != nil {
			return err
		}
	}
	return nil
}
