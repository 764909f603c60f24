package audit

import (
	"maps"
	"slices"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/lab/phone"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
	"github.com/pwsue/pwsue/storage"
)

// Auditor watches a UE that hears all and hides nothing, and looks at the SIBs going
// in and the alerts coming out.
type Auditor struct {
	watcher
	// Explain keeps the evidence that checklists need. Set it before the first record.
	Explain bool
	// Note, if set, takes the notices and errors of the input, which are no findings.
	Note func(read.Place, *event.Event)

	command, file settings.Values
	window        storage.Period

	place      read.Place
	record     read.Record
	step       func(*phone.Step) error
	lastKPAS   kpasStart
	latestPage Subject
	asked      *station.Request // while it is being judged
	paths      pathSet          // by which warnings came
	report     Report
}

// history is what only an audit keeps of a message.
type history struct {
	segmentLog
	contentLog
	timingLog
	versionLog
	paths    pathSet
	evidence *evidence // nil unless checklists are wanted
}

// pathSet says by which ways the input shows a warning.
type pathSet uint8

const (
	broadcast pathSet = 1 << iota
	dedicated
	requested
	fromModem
)

// hidesNothing makes every complete message an alert.
var hidesNothing = settings.Values{"stored-pairs": "none", "test-ue": "true", "window": "0", "acquire": "always"}

// Settings names the settings that bear on an audit.
var Settings = []string{"plmn", "home-plmn", "window"}

// New returns an Auditor. The command line's values win over set lines, and those
// that are not among [Settings] are passed over.
func New(command settings.Values) (*Auditor, error) {
	a := &Auditor{command: command}
	a.watcher = watcher{phone: phone.NewObserver(hidesNothing), audit: a, limit: limits.Audited}
	a.step = a.takeStep
	return a, a.set(&read.Record{})
}

func (a *Auditor) set(rec *read.Record) error {
	a.file = a.file.With(rec.Set)
	own := a.file.With(a.command)
	maps.DeleteFunc(own, func(name, _ string) bool { return !slices.Contains(Settings, name) })
	cfg, err := settings.Resolve(nil, own)
	if err != nil {
		return err
	}
	a.window = cfg.Upper.Window
	return a.phone.Hear(&read.Record{Stamp: rec.Stamp, Set: own}, a.step)
}

// Play takes each record, notes too.
func (a *Auditor) Play(rec *read.Record, place read.Place) error {
	if a.place = place; rec.Set != nil {
		return a.set(rec)
	}
	a.record = *rec
	a.record.Input, a.record.Expect = networkSide(rec), nil
	err := a.phone.Hear(&a.record, a.step)
	if interrupts(rec.Input) {
		a.interrupt(&a.cells[0])
		a.interrupt(&a.cells[1])
	}
	return err
}

func (a *Auditor) takeStep(s *phone.Step) error {
	a.moveTo(s, a.place)
	switch a.take(s); {
	case s.Note != nil && s.Note.Kind == event.Incomplete:
		a.lacksPages(s.Note)
	case s.Note != nil:
		a.note(s.Note)
	case s.Upstream != nil:
		return a.upstream(s)
	case s.Modelled && s.Input == nil: // the cell cannot send what it was asked to
		for i := range s.Events {
			if e := &s.Events[i]; e.Kind == event.Error {
				a.report.Unsent++
				a.note(e)
			}
		}
	}
	return nil
}

func (a *Auditor) note(e *event.Event) {
	if a.Note != nil {
		a.Note(a.place, e)
	}
}

// networkSide returns what a record says of the network. Power, position, coverage
// and state are the UE's affair, and a request is judged as it stands, not by its SIBs.
func networkSide(rec *read.Record) pwsue.Input {
	switch in := rec.Input.(type) {
	case nil, pwsue.Cell, pwsue.Paging, pwsue.ShortMessage, pwsue.Notification:
		return in
	case pwsue.Decoded:
		if rec.Upstream == nil {
			return rec.Input
		}
	case pwsue.Handover:
		return pwsue.Cell(in)
	case pwsue.Reestablish:
		if in.Known() {
			return pwsue.Cell(in)
		}
	}
	return pwsue.Wait{}
}

// warning judges a warning SIB, of which the watcher has judged what bears on doubts.
func (a *Auditor) warning(m *message, b *sib.Block, events []event.Event, isDedicated bool) {
	c := a.cell(m.SIB.RAT())
	ch := c.channel(m.SIB)
	if isDedicated {
		a.meet(m, dedicated)
	} else {
		a.meet(m, broadcast)
		a.onAir(m, c, ch)
	}
	if m.SIB.Class() != radio.Primary {
		a.segment(m, &b.Segment, c, ch)
	}
	a.outcome(m, events)
}

// meet judges what can be told from a message's pair.
func (a *Auditor) meet(m *message, by pathSet) {
	isNew := m.paths == 0
	if m.paths, a.paths = m.paths|by, a.paths|by; isNew && !m.SIB.IsZero() {
		a.checkSIB(m, by)
	}
	if m.HasPair() {
		a.checkUpdate(m, isNew)
	}
}

// outcome takes what the UE did with a message.
func (a *Auditor) outcome(m *message, events []event.Event) {
	for i := range events {
		switch e := &events[i]; {
		case e.Kind == event.Buffer || e.Kind == event.Forward:
			a.assembled(m, e.Segments)
		case e.Kind == event.Alert || e.Kind == event.Trigger:
			a.complete(m, e.Contents)
		case e.Reason == event.Conflict:
			a.conflict(m, a.now)
		}
	}
}

// close gives the findings that had to wait for the end of a message, and files all that it has.
func (a *Auditor) close(m *message) {
	if m.isWarning() {
		a.checkSegments(m)
		a.checkPaging(m)
		a.checkSentOnce(m)
		if m.judgedFor != m.Network.Known() || !m.completed { // the identifier can still be judged
			m.evidence.noteVerdict(a.checkAndroid(m, nil, m.first))
		}
	}
	a.report.file(m)
}

// Finish returns the result. The Auditor takes no more records.
func (a *Auditor) Finish() *Report {
	a.settleAll()
	a.leave(&a.cells[0])
	a.leave(&a.cells[1])
	a.report.audit, a.report.forgotten = a, a.report.Audited
	for _, m := range a.messages.All() {
		a.close(m)
	}
	a.report.finish(a)
	return &a.report
}
