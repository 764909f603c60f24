package read

import (
	"cmp"
	"container/heap"
	"fmt"
	"time"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/trace"
)

// repeats holds the warn and send lines that are still sending. Each round of a
// warn is made when it falls due.
type repeats struct {
	rounds rounds
	sends  sends
}

type repeat struct {
	event.Stamp // of the next round
	warn        *trace.Warn
	round       int
}

// rounds is a heap.
type rounds []*repeat

func (h *rounds) Len() int      { return len(*h) }
func (h *rounds) Swap(i, j int) { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }

func (h *rounds) Less(i, j int) bool {
	a, b := (*h)[i], (*h)[j]
	return cmp.Or(a.Time.Compare(b.Time), a.At-b.At) < 0
}

func (h *rounds) Push(next any) {
	r, _ := next.(*repeat)
	*h = append(*h, r)
}

func (h *rounds) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

func (q *repeats) start(r *Reader, at event.Stamp, w *trace.Warn) error {
	switch {
	case w.Rounds > 1 && len(q.rounds) >= limits.Warns:
		return r.fail(at, fmt.Errorf("warn: more than the limit of %d lines are repeating at once", limits.Warns))
	case !clock.InRange(r.Clock.Now.Add(w.Every * time.Duration(w.Rounds-1))):
		return r.fail(at, clock.ErrRange)
	case w.Notice != "":
		if err := r.notice(at, w.Notice); err != nil {
			return err
		}
	}
	return q.play(r, &repeat{Stamp: at, warn: w})
}

func (q *repeats) play(r *Reader, next *repeat) error {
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
		heap.Push(&q.rounds, next)
	}
	return nil
}

// playUntil sends the rounds that are due by t, which come before a line of that time.
func (q *repeats) playUntil(r *Reader, t time.Time) error {
	for len(q.rounds) > 0 && !q.rounds[0].Time.After(t) {
		next := q.rounds[0]
		heap.Pop(&q.rounds)
		if err := q.play(r, next); err != nil {
			return err
		}
	}
	return nil
}

// finish sends every round that is left and runs the sends out, and moves the clock on with them.
func (q *repeats) finish(r *Reader) error {
	for len(q.rounds) > 0 {
		r.Clock.Reach(q.rounds[0].Time)
		if err := q.playUntil(r, r.Clock.Now); err != nil {
			return err
		}
	}
	return q.sends.runOut(r)
}
