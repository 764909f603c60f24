package audit

import (
	"maps"
	"slices"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/phone"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/ue/queue"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
	"github.com/pwsue/pwsue/storage"
)

// Auditor watches a broadcast. It leaves assembly and decoding to a UE that hides
// nothing, and looks at the SIBs going in and the alerts coming out.
type Auditor struct {
	command, file settings.Values
	window        storage.Period

	phone       *phone.Phone
	single      sib.Message
	now, start  spot
	cells       [radio.NR + 1]cell
	messages    queue.Queue[messageKey, message]
	latest      map[radio.SIB]*message // the last to be seen on each SIB
	versions    queue.Queue[messageKey, cbs.Serial]
	indications [2]indication // ETWS, CMAS
	lastKPAS    struct {
		pair cbs.Pair
		time time.Time
	}
	sawPaging bool
	findings  []Finding
}

// cell is the serving cell of one technology.
type cell struct {
	radio.Cell
	entered   time.Time
	visit     int // counts cell changes
	hadSIB1   bool
	scheduled []radio.SIB
	// knowsSchedule is set once this cell's own SIB1 has been seen.
	knowsSchedule bool
}

type messageKey struct {
	network radio.Network
	sib     radio.SIB
	pair    cbs.Pair
}

// message is all the repeats of one pair on one SIB.
type message struct {
	messageKey
	first spot
	found []Code
	segmentLog
	contentLog
	unannounced bool
}

// hidesNothing makes every complete message an alert.
var hidesNothing = settings.Values{"stored-pairs": "none", "test-ue": "true", "window": "0"}

// Settings names the settings that bear on an audit.
var Settings = []string{"plmn", "window"}

// New returns an Auditor. The command line's values win over set lines.
func New(command settings.Values) (*Auditor, error) {
	a := &Auditor{command: command, phone: phone.New(hidesNothing), latest: map[radio.SIB]*message{}}
	return a, a.set(nil)
}

func (a *Auditor) set(line settings.Values) error {
	a.file = a.file.With(line)
	own := a.file.With(a.command)
	maps.DeleteFunc(own, func(name, _ string) bool { return !slices.Contains(Settings, name) })
	cfg, err := settings.Resolve(nil, own)
	if err == nil {
		a.window = cfg.Upper.Window
		_, err = a.phone.Play(&read.Record{Set: own})
	}
	return err
}

// Play takes a record. Power and position are the UE's affair, and are left out.
func (a *Auditor) Play(rec *read.Record, place read.Place) (err error) {
	if rec.Input != nil {
		a.advance(rec.Stamp, place)
	}
	switch in := rec.Input.(type) {
	case nil:
		if rec.Set != nil {
			err = a.set(rec.Set)
		}
	case pwsue.Cell:
		var events []event.Event
		events, err = a.phone.Play(rec)
		a.follow(events)
	case pwsue.Paging:
		a.paged(sib.Paging(in))
	case pwsue.Decoded:
		if in.Message.IsPaging {
			a.paged(in.Message.Paging)
		}
		for i := range in.Message.Blocks { // one at a time, to know which caused an event
			a.single.Blocks = in.Message.Blocks[i : i+1]
			events, err := a.phone.Play(&read.Record{Stamp: rec.Stamp, Input: pwsue.Decoded{Message: &a.single}})
			if err != nil {
				return err
			}
			a.now.order++
			a.block(&in.Message.Blocks[i], events)
		}
	}
	return err
}

func (a *Auditor) advance(to event.Stamp, place read.Place) {
	if to.Time.After(a.now.Time) {
		a.now.Time = to.Time
	}
	a.now.At, a.now.place = to.At, place
	if a.now.order++; a.now.order == 1 {
		a.start = a.now
	}
}

func (a *Auditor) block(b *sib.Block, events []event.Event) {
	if b.Type.Number() == 1 {
		a.follow(events)
		c := &a.cells[b.Type.RAT()]
		c.scheduled, c.hadSIB1, c.knowsSchedule = append(c.scheduled[:0], b.SIB1.Scheduled...), true, true
		return
	}
	if b.Type.Class() == radio.NoWarning {
		return
	}
	m := a.message(b)
	a.checkSchedule(m)
	a.checkUpdate(m)
	if b.Type.Class() != radio.Primary {
		a.segment(m, &b.Segment)
	}
	for i := range events {
		switch e := &events[i]; {
		case e.Kind == event.Buffer || e.Kind == event.Forward:
			a.assembled(m, e.Segments)
		case e.Kind == event.Alert || e.Kind == event.Trigger:
			a.complete(m, e.Contents)
		case e.Reason == event.Conflict:
			m.changed = a.now
			a.conflict(m)
		}
	}
	a.latest[b.Type] = m
}

// follow notes where the UE now is.
func (a *Auditor) follow(events []event.Event) {
	if slices.ContainsFunc(events, func(e event.Event) bool { return e.Kind == event.Cell }) {
		ue, _ := a.phone.UE() // it has just given the events
		a.enter(radio.LTE, ue.Serving(radio.LTE).Cell)
		a.enter(radio.NR, ue.Serving(radio.NR).Cell)
	}
}

func (a *Auditor) enter(rat radio.RAT, to radio.Cell) {
	c := &a.cells[rat]
	if c.Cell == to {
		return
	}
	if c.Known() {
		c.entered = a.now.Time
		c.visit++
	} else {
		a.adopt(to.Network)
	}
	c.Cell, c.knowsSchedule = to, false
}

// adopt gives what came before any cell was known to the first network.
func (a *Auditor) adopt(n radio.Network) {
	give := func(k messageKey) messageKey {
		k.network = n
		return k
	}
	a.messages.Rekey(give)
	a.versions.Rekey(give)
	for _, m := range a.messages.All() {
		m.network = n
	}
}

func (a *Auditor) message(b *sib.Block) *message {
	key := messageKey{a.cells[b.Type.RAT()].Network, b.Type, b.Pair()}
	m := a.messages.Put(key)
	if m.first.order == 0 {
		m.messageKey, m.first = key, a.now
		a.began(m)
	}
	if a.messages.Len() > limits.Audited {
		oldest, old := a.messages.Oldest()
		a.close(old)
		a.messages.Delete(oldest)
	}
	return m
}

// close gives the findings that had to wait for the end of a message.
func (a *Auditor) close(m *message) {
	a.checkSegments(m)
	a.checkPaging(m)
}

// Finish returns the findings in the order of the input.
func (a *Auditor) Finish() []Finding {
	for _, m := range a.messages.All() {
		a.close(m)
	}
	slices.SortStableFunc(a.findings, func(x, y Finding) int { return x.order - y.order })
	return a.findings
}

// Unjudged says what the input gave no means to judge.
func (a *Auditor) Unjudged() (gaps []string) {
	if !a.sawPaging {
		gaps = append(gaps, "Paging could not be judged: the input holds no paging.")
	}
	if a.messages.Len() > 0 && !a.cells[radio.LTE].hadSIB1 && !a.cells[radio.NR].hadSIB1 {
		gaps = append(gaps, "Scheduling could not be judged: the input holds no SIB1.")
	}
	return gaps
}
