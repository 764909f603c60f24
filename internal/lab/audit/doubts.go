package audit

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/phone"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// Doubt is a finding that would keep an alert from a phone.
type Doubt struct {
	Code Code
	Words
}

// CodesOf returns the names of the doubts' codes, or nil if there are none.
func CodesOf(doubts []Doubt) (names []string) {
	for _, d := range doubts {
		names = append(names, d.Code.String())
	}
	return names
}

// Doubts gives the alerts of a UE their doubts. It stands between the UE's events and
// their printing: an alert whose paging may yet come waits here, and what follows it
// waits behind it.
type Doubts struct {
	watcher
	each func(*event.Event, read.Place, []Doubt) error
	held []heldEvent
	// lastSIB1 is the message of the latest, if nothing has come since that could give it another meaning.
	lastSIB1 *sib.Message

	doubted int
	counts  [PhoneDrops + 1]int
}

type heldEvent struct {
	event.Event
	place  read.Place
	doubts []Doubt
	awaits run // of an alert whose paging has yet to be judged
}

// NewDoubts returns the Doubts of a phone. They call each with every event that is
// passed to them, in order; only an alert has doubts.
func NewDoubts(p *phone.Phone, each func(e *event.Event, place read.Place, doubts []Doubt) error) *Doubts {
	return &Doubts{watcher: watcher{phone: p, limit: limits.Doubted}, each: each}
}

// Watch takes each step of the phone, notes too, before its events are passed.
func (d *Doubts) Watch(s *phone.Step, place read.Place) error {
	if len(d.held) == 0 {
		if !d.glance(s) {
			d.moveTo(s, place)
			d.take(s)
		}
		return nil
	}
	d.lastSIB1 = nil
	d.moveTo(s, place)
	if err := d.release(); err != nil { // before the step can begin another round
		return err
	}
	d.take(s)
	return d.release()
}

// glance takes most of a cell's traffic, which needs no clock: paging with no indication,
// the same SIB1 again, and SI messages with no warning. It reports whether the step was such.
func (d *Doubts) glance(s *phone.Step) bool {
	m := s.Message
	switch {
	case m == nil:
		d.lastSIB1 = nil
		return false
	case m.IsPaging:
		d.cells[0].showsPaging = true
		return !m.Paging.ETWS && !m.Paging.CMAS
	case m == d.lastSIB1:
		d.cell(m.Blocks[0].Type.RAT()).sib1.instant = instant(s.Time.UnixMicro())
		return true
	}
	for i := range m.Blocks {
		if t := m.Blocks[i].Type; t.Class() != radio.NoWarning {
			return false
		} else if t.Number() == 1 {
			if d.lastSIB1 = m; len(m.Blocks) > 1 {
				d.lastSIB1 = nil
			}
			return false
		}
	}
	if s.PDU.Kind == pwsue.LTEBCCH {
		d.checkFirstSI(m)
	}
	return true
}

// Pass hands an event on, at once unless it must wait.
func (d *Doubts) Pass(e *event.Event, place read.Place) error {
	var doubts []Doubt
	var awaits run
	if e.Kind == event.Alert {
		doubts, awaits = d.judge(e)
	}
	if len(d.held) == 0 && awaits.message == nil {
		return d.give(e, place, doubts)
	}
	if d.held = append(d.held, heldEvent{*e, place, doubts, awaits}); len(d.held) < limits.HeldOutput {
		return nil
	}
	d.interrupt(&d.cells[0]) // time stands still in this input, so paging cannot be judged
	d.interrupt(&d.cells[1])
	return d.release()
}

func (d *Doubts) judge(alert *event.Event) (doubts []Doubt, awaits run) {
	subject := Subject{alert.Cell.Network, alert.SIB, alert.Pair}
	m := d.messages.Get(subject)
	if m == nil { // it came in no SIB on the air
		m = &message{Subject: subject}
	}
	m.retract(PhoneHides.bit() | PhoneDrops.bit()) // the contents or the SIM may have changed
	d.checkAndroid(m, alert.Contents, d.now)
	if d.settle(m, false); m.paging == awaited {
		awaits = run{m, m.began.order}
	} else if m.paging == unannounced && d.cell(m.SIB.RAT()).channel(m.SIB).indication.order < m.began.order {
		d.checkPaging(m)
	}
	for i := range m.list {
		if f := &m.list[i]; m.current.has(f.code) {
			doubts = append(doubts, Doubt{f.code, *f.words})
		}
	}
	return doubts, awaits
}

// release hands on the events up to the first alert that must still wait.
func (d *Doubts) release() (err error) {
	n := 0
	for ; n < len(d.held) && err == nil; n++ {
		h := &d.held[n]
		if m := h.awaits.message; m != nil && h.awaits.live() {
			if d.settle(m, false); m.paging == awaited {
				break
			} else if f := m.of(NoPaging); f != nil && m.paging == unannounced {
				h.doubts = append(h.doubts, Doubt{NoPaging, *f.words})
			}
		}
		err = d.give(&h.Event, h.place, h.doubts)
	}
	clear(d.held[:n])
	d.held = d.held[n:]
	return err
}

func (d *Doubts) give(e *event.Event, place read.Place, doubts []Doubt) error {
	if len(doubts) > 0 {
		d.doubted++
		slices.SortFunc(doubts, func(a, b Doubt) int { return int(a.Code) - int(b.Code) })
		for _, doubt := range doubts {
			d.counts[doubt.Code]++
		}
	}
	return d.each(e, place, doubts)
}

// Wait returns how much more of the input's time the first event that is held may wait, or 0 if none is.
func (d *Doubts) Wait() time.Duration {
	if len(d.held) == 0 {
		return 0
	}
	return max(d.held[0].awaits.deadline().since(d.now.instant), 0) + time.Microsecond
}

// Idle says that a live input has been silent for as long as [Doubts.Wait] asked.
func (d *Doubts) Idle() error {
	d.now.instant += ticks(d.Wait())
	return d.release()
}

// Flush hands on all that is held, as at the end of the input.
func (d *Doubts) Flush() error {
	d.settleAll()
	return d.release()
}

// Count returns how many of the alerts that were handed on have doubts.
func (d *Doubts) Count() int { return d.doubted }

// Summary counts the doubts in a sentence or two, or returns "" if there were none.
func (d *Doubts) Summary() string {
	if d.doubted == 0 {
		return ""
	}
	var kinds []string
	for code, n := range d.counts {
		if n > 0 {
			kinds = append(kinds, fmt.Sprintf("%d %s", n, Code(code)))
		}
	}
	return fmt.Sprintf("%s in doubt (%s): a real phone might stay silent. pwsue audit --explain goes through each step.",
		english.Count(d.doubted, "alert"), strings.Join(kinds, ", "))
}
