package cell

import (
	"container/heap"
	"slices"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
)

// Step is something that the modelled cell gives out. It is valid until the next.
type Step struct {
	event.Stamp // with the line of a send
	Input       pwsue.Input
	Frame       *Frame        // if the input is a PDU
	Events      []event.Event // the UE's, or else one notice or error
	// Unheard marks a PDU that stands for a whole send to which the UE never listened.
	Unheard bool
}

// Due says when a step comes. Steps of one instant come in the order of their ranks.
type Due struct {
	Time time.Time
	rank rank
}

// Before reports whether d comes first. The zero Due never comes.
func (d Due) Before(other Due) bool {
	if d.rank == 0 || other.rank == 0 {
		return d.rank != 0
	}
	order := d.Time.Compare(other.Time)
	return order < 0 || order == 0 && d.rank < other.rank
}

func (d Due) by(t time.Time) bool { return d.rank != 0 && !d.Time.After(t) }

type rank uint8

// A window that ends as its message does still counts. A cell's SIB1 and SIB2 are
// read before a send begins.
const (
	rankWindow   rank = 1 // and one for each further SIB
	rankEnd           = rankWindow + 6
	rankSIB1          = rankEnd + 1 // and one for NR
	rankSIB2          = rankSIB1 + 2
	rankStart         = rankSIB2 + 1
	rankPaging        = rankStart + 1
	rankOccasion      = rankPaging + 1 // the UE hears that paging
)

// air is what a cell has on the air, whoever listens.
type air struct {
	now       time.Time
	timing    Timing
	carriers  [2]carrier
	agenda    agenda
	planned   int
	saidTest  bool // that the test cell stands in
	step      Step
	stepNotes [1]event.Event
}

// carrier is the cell on one technology.
type carrier struct {
	rat      radio.RAT
	listed   []radio.SIB // in the order in which they came on the air
	channels [3]channel
	line     int // of the latest send
	sib1Due  Due
	sib2Due  Due
	system   system
}

// channel is the windows of one warning SIB.
type channel struct {
	carousel
	sib    radio.SIB
	window Due       // the end of the next one that is given out
	turned time.Time // when the carousel last moved
	steady steady
}

func (a *air) init() {
	a.timing = a.timing.OrDefaults()
	for i, t := range radio.WarningSIBs() {
		c := &a.carriers[i/3]
		c.rat, c.channels[i%3].sib = t.RAT(), t
	}
}

func (a *air) carrier(rat radio.RAT) *carrier { return &a.carriers[rat-radio.LTE] }

func (c *carrier) channel(t radio.SIB) *channel { return &c.channels[t.Class()-radio.Primary] }

func (c *carrier) sib1At(t time.Time) Due { return Due{t, rankSIB1 + rank(c.rat-radio.LTE)} }

func (ch *channel) windowAt(t time.Time) Due {
	return Due{t, rankWindow + 3*rank(ch.sib.RAT()-radio.LTE) + rank(ch.sib.Class()-radio.Primary)}
}

// Next returns when the next step comes.
func (a *air) Next() Due {
	next := a.nextOfSystem()
	for i := range a.carriers {
		for _, t := range a.carriers[i].listed {
			next = sooner(next, a.carriers[i].channel(t).window)
		}
	}
	return next
}

// nextOfSystem is Next without the windows.
func (a *air) nextOfSystem() (next Due) {
	if len(a.agenda) > 0 {
		next = a.agenda[0].Due
	}
	for i := range a.carriers {
		next = sooner(next, sooner(a.carriers[i].sib1Due, a.carriers[i].sib2Due))
	}
	return next
}

func sooner(a, b Due) Due {
	if b.Before(a) {
		return b
	}
	return a
}

// channelOf returns the channel whose window is due.
func (a *air) channelOf(d Due) *channel {
	i := d.rank - rankWindow
	return &a.carriers[i/3].channels[i%3]
}

// Reach moves the cell's time on to t, unless it is past it.
func (a *air) Reach(t time.Time) {
	if t.After(a.now) {
		a.now = t
	}
}

// accept plans the start of a send, and returns its carrier.
func (a *air) accept(at event.Stamp, s *Send) *carrier {
	a.Reach(at.Time)
	a.plan(Due{a.now, rankStart}, &message{Send: s, line: at.At, end: a.now.Add(s.For)})
	c := a.carrier(s.Warning.SIB.RAT())
	c.line = at.At
	return c
}

// Sending reports whether any warning is on the air.
func (a *air) Sending() bool { return len(a.carriers[0].listed)+len(a.carriers[1].listed) > 0 }

// Now returns the time that the cell has reached.
func (a *air) Now() time.Time { return a.now }

// HasCome reports whether a step is due by t. An earlier t than the last is taken as now.
func (a *air) HasCome(d Due, t time.Time) bool { return d.by(t) || d.by(a.now) }

// begin puts a message on the air, and returns the one that it replaces, if any.
func (a *air) begin(m *message) (replaced *message) {
	t := m.Warning.SIB
	c := a.carrier(t.RAT())
	ch := c.channel(t)
	switch {
	case ch.empty():
		c.listed, ch.turned = append(c.listed, t), a.now
	case t.Class() != radio.CMAS:
		replaced, ch.turned = ch.front(), a.now
		ch.remove(replaced)
	}
	ch.add(m)
	if a.plan(Due{m.end, rankEnd}, m); m.Paged {
		a.plan(Due{a.now, rankPaging}, m)
	}
	return replaced
}

// end takes a message off the air, and reports whether SIB1 changes with that.
func (a *air) end(m *message) (unlisted bool) {
	t := m.Warning.SIB
	c := a.carrier(t.RAT())
	ch := c.channel(t)
	if ch.remove(m); !ch.empty() {
		return false
	}
	ch.window = Due{}
	c.listed = slices.DeleteFunc(c.listed, func(listed radio.SIB) bool { return listed == t })
	return true
}

// pages reports whether the cell pages for a message whose paging is due, and plans the next.
func (a *air) pages(m *message) bool {
	if m.place != nil && m.PageEvery > 0 && m.PageEvery < m.end.Sub(a.now) {
		a.plan(Due{a.now.Add(m.PageEvery), rankPaging}, m)
	}
	return m.place != nil
}

func (a *air) give(line int, in pwsue.Input, f *Frame) *Step {
	a.step = Step{Stamp: event.Stamp{Time: a.now, At: line}, Input: in, Frame: f}
	return &a.step
}

func (a *air) giveFrame(line int, f *Frame) *Step {
	return a.give(line, pwsue.Decoded{Message: f.Message}, f)
}

// givePaging gives LTE's paging message or NR's short message.
func (a *air) givePaging(m *message) *Step {
	if t := m.Warning.SIB; t.RAT() == radio.LTE {
		return a.giveFrame(m.line, PagingFor(t.Class()))
	}
	return a.give(m.line, pwsue.ShortMessage{}, nil)
}

func (a *air) note(line int, kind event.Kind, text string) *Step {
	s := a.give(line, nil, nil)
	a.stepNotes[0] = event.Event{Stamp: s.Stamp, Kind: kind, Message: text}
	s.Events = a.stepNotes[:]
	return s
}

// task is the start, a paging or the end of a message.
type task struct {
	Due
	*message
	order int
}

func (a *air) plan(d Due, m *message) {
	a.planned++
	a.agenda = append(a.agenda, task{d, m, a.planned})
	heap.Fix(&a.agenda, len(a.agenda)-1)
}

func (a *air) takeTask() task {
	t := a.agenda[0]
	heap.Pop(&a.agenda)
	return t
}

// agenda is a heap of tasks. Its methods pass none as an interface, which would allocate.
type agenda []task

func (q *agenda) Len() int      { return len(*q) }
func (q *agenda) Swap(i, j int) { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *agenda) Push(any)      {}

func (q *agenda) Pop() any {
	*q = (*q)[:len(*q)-1]
	return nil
}

func (q *agenda) Less(i, j int) bool {
	a, b := &(*q)[i], &(*q)[j]
	return a.Before(b.Due) || !b.Before(a.Due) && a.order < b.order
}
