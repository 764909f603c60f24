package page

import (
	"io"
	"strconv"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/lab/compare"
	"github.com/pwsue/pwsue/internal/lab/diagnose"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/safe"
	"github.com/pwsue/pwsue/internal/text/times"
)

// Recorder gathers a replay or a comparison for its page, in bounded memory.
type Recorder struct {
	names []string // of the lanes
	done  []diagnose.Done
	// Until time passes, the order of the inputs stands in for it.
	byTime, byOrder chart
	inputs          int64

	position    *cbs.Point
	warnings    warningList
	differences []differenceRow
	moreDiffs   int
}

type differenceRow struct {
	Number               int
	Time, Place, Subject string
	Sides                []sideRow
}

type sideRow struct{ Name, Why string }

// NewRecorder returns a Recorder with a lane for each name.
func NewRecorder(names []string) *Recorder {
	r := &Recorder{done: make([]diagnose.Done, len(names))}
	for _, name := range names {
		r.names = append(r.names, clip(safe.Escape(name), 200))
	}
	r.byTime.lanes, r.byOrder.lanes = make([]lane, len(names)), make([]lane, len(names))
	return r
}

func (r *Recorder) timePasses() bool { return r.byTime.to > r.byTime.from }

// Input takes a record, before its events.
func (r *Recorder) Input(rec *read.Record) {
	switch in := rec.Input.(type) {
	case nil:
		if rec.Expect == nil {
			return
		}
	case pwsue.Position:
		r.position = new(cbs.Point(in))
	case pwsue.PositionUnknown:
		r.position = nil
	}
	r.inputs++
	r.byTime.reach(rec.Time.UnixMicro())
	r.byOrder.reach(r.inputs)
	if rec.Message != nil {
		if r.byTime.broadcast(rec.Message); !r.timePasses() {
			r.byOrder.broadcast(rec.Message)
		}
	}
}

// Events takes what the UE of one lane did with the latest record.
func (r *Recorder) Events(lane int, events []event.Event) {
	for i := range events {
		e := &events[i]
		r.done[lane].Add(e)
		if r.byTime.lanes[lane].event(e, e.Time.UnixMicro()); !r.timePasses() {
			r.byOrder.lanes[lane].event(e, r.inputs)
		}
		r.warnings.add(e, lane, len(r.names), r.position)
	}
}

// Difference takes a difference on the latest record.
func (r *Recorder) Difference(d *compare.Difference) {
	const mostSides = 400
	r.byTime.differences.add(run{r.byTime.to, r.byTime.to, 1})
	r.byOrder.differences.add(run{r.inputs, r.inputs, 1})
	if len(r.differences) >= min(50, mostSides/len(r.names)) {
		r.moreDiffs++
		return
	}
	row := differenceRow{len(r.differences) + 1, times.FormatTime(d.Time), d.Place.Unit() + " " + strconv.Itoa(d.At), d.Subject, nil}
	for i, side := range d.Sides {
		row.Sides = append(row.Sides, sideRow{r.names[i], clip(side.Why, 400)})
	}
	r.differences = append(r.differences, row)
}

func (r *Recorder) timeline() *drawing {
	if r.timePasses() {
		return r.byTime.draw(r.names, timeAxis(r.byTime.from, r.byTime.to))
	}
	return r.byOrder.draw(r.names, countAxis(r.byOrder.from, r.byOrder.to))
}

// WriteSVG writes the time line alone, as a picture for a paper.
func (r *Recorder) WriteSVG(w io.Writer) error {
	d := r.timeline()
	d.Standalone = true
	return templates().ExecuteTemplate(w, "drawing.html", d)
}

// Doubts takes the doubts of an alert, which may come some records after it.
func (r *Recorder) Doubts(alert *event.Event, doubts []audit.Doubt) { r.warnings.doubt(alert, doubts) }

// WriteHTML writes the page. The notes stand under its table.
func (r *Recorder) WriteHTML(w io.Writer, files, notes []string) error {
	return r.document(files, notes).write(w)
}

// WriteFragment writes the page's sections and those of an audit, to stand in another page.
func (r *Recorder) WriteFragment(w io.Writer, notes []string, report *audit.Report, summary audit.Summary) error {
	doc := r.document(nil, notes)
	doc.Table, doc.Audit = table{}, newAuditSection(report, summary)
	if len(r.byTime.messages) == 0 && len(doc.Alerts)+len(doc.Unshown) == 0 {
		doc.Figures = nil // there is nothing to draw
	}
	return templates().ExecuteTemplate(w, "report.html", doc)
}

func (r *Recorder) document(files, notes []string) *document {
	doc := &document{
		Title: "What a phone does with this broadcast", Subject: subject(files), Notes: notes,
		Table:       table{Head: []string{"settings", "forwarded", "alerts", "discarded", "suppressed"}},
		Figures:     []figure{{"Time line", "RRC forwards or discards each SIB; the upper layer then alerts the user or suppresses the message.", r.timeline()}},
		Differences: r.differences, MoreDiffs: r.moreDiffs, MoreAlerts: r.warnings.unlisted,
	}
	doc.Alerts, doc.Unshown = r.warnings.finish(r.names)
	for i, name := range r.names {
		row := []string{name}
		for _, kind := range []event.Kind{event.Forward, event.Alert, event.Discard, event.Suppress} {
			row = append(row, strconv.Itoa(r.done[i].Kinds[kind]))
		}
		doc.Table.Rows = append(doc.Table.Rows, row)
	}
	if len(r.names) > 1 {
		doc.Title = "One broadcast under " + english.Count(len(r.names), "set") + " of rules"
	}
	return doc
}
