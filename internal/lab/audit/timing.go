package audit

import (
	"cmp"
	"fmt"
	"time"

	model "github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/times"
	"github.com/pwsue/pwsue/radio"
)

const (
	primaryDeadline = 4 * time.Second // TS 22.268 5.2
	shortestCycle   = 320 * time.Millisecond
	usualCycle      = 1280 * time.Millisecond
	// soon is how long after a warning's last SIB a SIB1 still shows when it ended.
	soon = 10 * time.Second
)

// timingLog is how long a message stayed on the air after its paging.
type timingLog struct {
	pagedFrom   instant
	brief       *brief // until it is sent again
	pagedInTime bool   // for this run, from pagedFrom on
	firstRun    bool
}

// brief is a broadcast that ended before every phone had woken.
type brief struct {
	spot
	lasted, cycle time.Duration
}

// Delay is how long phones take to get a warning, from the start of its paging and broadcast.
type Delay struct {
	Best, Mean, Worst time.Duration

	Timing   model.Timing
	Segments int
	// Shared is set if other messages took turns with it, which the figures leave out.
	Shared bool
	// Unpaged is set if the cell does not page for it, so that the figures do not yet hold.
	Unpaged bool
}

// Basis says in a sentence or two what the figures rest on.
func (d *Delay) Basis() string {
	text := fmt.Sprintf("From a paging cycle of %s, an SI period of %s, a window of %s and %s.",
		duration(d.Timing.PagingCycle), duration(d.Timing.Period), times.FormatDuration(d.Timing.Window), english.Count(d.Segments, "segment"))
	if d.Unpaged {
		text += " It holds once the cell pages."
	}
	if d.Shared {
		text += " It takes turns with other messages, which adds to that."
	}
	return text
}

// delayOf adds three even waits, for paging, SIB1 and the first window, to the time that the segments take.
func delayOf(t model.Timing, segments int) Delay {
	waits, best := t.PagingCycle+model.SIB1Every+t.Period, time.Duration(segments-1)*t.Period+t.Window
	return Delay{Best: best, Mean: best + waits/2, Worst: best + waits, Timing: t, Segments: segments}
}

// onAir takes a SIB of a message that is broadcast.
func (a *Auditor) onAir(m *message, c *cell, ch *channel) {
	m.brief, c.showsWarning = nil, true
	a.noteCell(m, c, ch)
	if m.paging == unjudged && ch.indication.order > m.began.order {
		a.notePaging(m, ch, false)
	}
	if m.evidence != nil && ch.latest != m && ch.latest != nil && m.began.order != a.now.order {
		m.evidence.shared = true
	}
}

// noteCell takes what the cell says of a message's SIB.
func (a *Auditor) noteCell(m *message, c *cell, ch *channel) {
	if !ch.listed {
		return
	}
	t := model.Timing{PagingCycle: c.cycle, Period: ch.period, Window: c.window}
	m.evidence.noteSchedule(c.sib1, t)
	if m.SIB.Class() != radio.Primary || m.raised.has(Slow) {
		return
	}
	// What is not known counts as the least that it can be.
	worst := delayOf(model.Timing{PagingCycle: cmp.Or(t.PagingCycle, shortestCycle), Period: t.Period, Window: t.Window}, 1).Worst
	if worst <= primaryDeadline {
		return
	}
	causes := fmt.Sprintf("%s comes every %s", sibName(m.SIB), duration(t.Period))
	takes := "over " + duration(t.Period)
	if t.PagingCycle != 0 {
		causes, takes = causes+" and phones wake every "+duration(t.PagingCycle), duration(worst)
	}
	a.raise(m, Slow, a.now, fmt.Sprintf("a primary must reach phones within 4s (TS 22.268 5.2), but %s, so the last of them takes %s.", causes, takes),
		"Shorten its si-Periodicity to 1.28s or less.")
}

func (a *Auditor) notePaging(m *message, ch *channel, inTime bool) {
	if m.pagedInTime = inTime; inTime {
		m.pagedFrom = ch.burst
	}
	m.evidence.notePaging(ch.indication, m.began)
}

// dropped takes a SIB1 that no longer lists a SIB.
func (a *Auditor) dropped(c *cell, ch *channel) {
	cycle := cmp.Or(c.cycle, usualCycle)
	for m := range ch.recent.all {
		a.settle(m, false)
		ownPaging := m.pagedInTime && (m.firstRun || m.inside)
		// Where no time passes, the input has none.
		endsSoon := a.now.instant > m.pagedFrom && a.now.instant-m.last <= ticks(soon)
		if ownPaging && endsSoon && m.last-m.pagedFrom <= ticks(cycle) && !m.current.has(Unscheduled) {
			m.brief = &brief{a.now, max(m.last.since(m.pagedFrom), 0), cycle}
		}
	}
	ch.recent.clear()
	ch.inBurst = ch.inBurst && !ch.listed
}

func (a *Auditor) checkSentOnce(m *message) {
	if b := m.brief; b != nil {
		a.raise(m, SentOnce, b.spot, fmt.Sprintf("its last %s comes %s after its paging, and SIB1 then drops it. Phones wake for paging only every %s, so many come too late.",
			sibName(m.SIB), duration(b.lasted), duration(b.cycle)), "Keep it on the air for several paging cycles: ask for more broadcasts.")
	}
}
