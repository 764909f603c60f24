package audit

import (
	"time"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// A warning's indication may come this long before its first SIB, or trail it by the longest paging cycle.
const (
	pagingLead  = 30 * time.Second
	pagingTrail = 2560 * time.Millisecond
)

// longestPeriod is the longest that an SI message takes to come round.
const longestPeriod = 5120 * time.Millisecond

// paging is what is known of the indication for a run.
type paging uint8

const (
	unjudged paging = iota // the input cannot tell
	awaited                // it may yet come
	announced
	unannounced
)

// run points to a message for as long as that run of it is its latest.
type run struct {
	*message
	order int
}

func (r run) live() bool { return r.began.order == r.order }

// runs is a queue that reuses its memory.
type runs struct {
	list []run
	head int
}

func (q *runs) any() bool { return q.head < len(q.list) }

func (q *runs) clear() { q.list, q.head = q.list[:0], 0 }

// push adds the message's latest run. If the queue is full, it returns the oldest in its place.
func (q *runs) push(m *message, most int) (lost run) {
	if len(q.list)-q.head >= most {
		lost = q.list[q.head]
		q.head++
	}
	if q.head > len(q.list)/2 {
		q.list, q.head = q.list[:copy(q.list, q.list[q.head:])], 0
	}
	q.list = append(q.list, run{m, m.began.order})
	return lost
}

func (q *runs) all(yield func(*message) bool) {
	for _, r := range q.list[q.head:] {
		if r.live() && !yield(r.message) {
			return
		}
	}
}

func (w *watcher) paged(c *cell, p sib.Paging) {
	if c.showsPaging = true; !p.ETWS && !p.CMAS {
		return
	}
	for i := range c.channels {
		if ch := &c.channels[i]; p.Announces(radio.Primary + radio.Class(i)) {
			if !ch.inBurst || w.now.instant-ch.indication.instant > ticks(pagingTrail) {
				ch.burst = w.now.instant
			}
			ch.indication, ch.inBurst = w.now, true
		}
	}
	w.settleDue(c)
}

// begin starts a run of a message with this SIB.
func (w *watcher) begin(m *message, c *cell, ch *channel) {
	if m.run, m.current = ch.run, 0; m.paging == awaited { // SIB1 was a moment behind the first SIB
		return
	}
	isNew := !m.began.known()
	m.inside = ch.wasUnlisted || isNew && w.replaces(m, ch.latest)
	m.began, m.paging = w.now, awaited
	if w.audit != nil {
		m.pagedInTime, m.firstRun = false, isNew
		ch.recent.push(m, limits.Revisited)
	} else if !m.inside { // no doubt can come of it
		m.paging = unjudged
	}
	if w.settle(m, false); m.paging != awaited {
		return
	}
	if lost := c.awaited.push(m, w.limit); lost.message != nil && lost.live() && lost.paging == awaited {
		lost.paging = unjudged
	}
}

// replaces reports whether a new message takes the place of one that has had its SIB
// to itself for a while, and so cannot have been on the air when the input began.
func (w *watcher) replaces(m, old *message) bool {
	if old == nil || !old.began.known() || old.began.order < w.cell(m.SIB.RAT()).interrupted || old.last-old.began.instant <= ticks(longestPeriod) {
		return false
	}
	ahead := m.Pair.Serial.Ahead(old.Pair.Serial)
	return m.SIB.Class() != radio.CMAS || m.Pair.ID == old.Pair.ID && m.Pair.Serial.Series() == old.Pair.Serial.Series() && ahead <= updateWindow
}

// settle judges the paging of a run, if it is awaited and has come or can no longer.
func (w *watcher) settle(m *message, atEnd bool) {
	if m.paging != awaited {
		return
	}
	ch, from := w.cell(m.SIB.RAT()).channel(m.SIB), m.began.instant-ticks(pagingLead)
	switch {
	case ch.indication.known() && ch.indication.instant >= from:
		if m.paging = announced; w.audit != nil {
			w.audit.notePaging(m, ch, true)
		}
	case !atEnd && w.now.instant <= m.deadline():
	case !m.inside || w.unread.known() && w.unread.instant >= from:
		m.paging = unjudged
	default:
		m.paging = unannounced
		w.checkPaging(m)
	}
}

func (m *message) deadline() instant { return m.began.instant + ticks(pagingTrail) }

// settleDue judges the runs of a cell, oldest first, up to one that must still wait.
func (w *watcher) settleDue(c *cell) {
	for q := &c.awaited; q.any(); q.head++ {
		if r := q.list[q.head]; r.live() {
			if w.settle(r.message, false); r.paging == awaited {
				return
			}
		}
	}
}

// settleAll judges every run by what has come so far.
func (w *watcher) settleAll() {
	for i := range w.cells {
		for m := range w.cells[i].awaited.all {
			w.settle(m, true)
		}
		w.cells[i].awaited.clear()
	}
}

// interrupt notes that the input may lack the paging of a cell here.
func (w *watcher) interrupt(c *cell) {
	for m := range c.awaited.all {
		if w.settle(m, false); m.paging == awaited {
			m.paging = unjudged
		}
	}
	c.awaited.clear()
	c.interrupted = w.now.order
	for i := range c.channels {
		c.channels[i].wasUnlisted = false
	}
}

// checkPaging raises no-paging once the input has shown that it holds paging at all.
func (w *watcher) checkPaging(m *message) {
	if m.paging == unannounced && w.cell(m.SIB.RAT()).showsPaging && m.anew(NoPaging) {
		w.raise(m, NoPaging, m.began, "the warning begins with no "+indicationName(m.SIB)+
			". Phones already camped on the cell will not read it until they change cell.", "Page with that indication in every paging occasion.")
	}
}

func indicationName(t radio.SIB) string {
	switch {
	case t.RAT() == radio.NR:
		return "short message that carries etwsAndCmasIndication"
	case t.Class() == radio.CMAS:
		return "paging that carries cmas-Indication"
	}
	return "paging that carries etws-Indication"
}
