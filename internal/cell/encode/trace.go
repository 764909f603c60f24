// Package encode writes an input's broadcasts out again: as a hex trace, or as a
// capture that Wireshark decodes.
package encode

import (
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/modem"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/text/describe"
)

// Encoder writes records.
type Encoder interface {
	// Each returns the function that writes a reader's records. Notes go to note.
	Each(r *read.Reader, note func(*event.Event)) func(*read.Record) error
	// Written returns how many PDUs and statements have been written.
	Written() int
	// Losses says what the output could not hold.
	Losses() []string
}

func pageOf(rec *read.Record) *modem.Page {
	if rec.Upstream == nil {
		return nil
	}
	return rec.Upstream.Page
}

// account is what an Encoder has written, and what it could not.
type account struct {
	written int
	losses  []string
}

func (l *account) add(text string) {
	if !slices.Contains(l.losses, text) {
		l.losses = append(l.losses, text)
	}
}

// Written implements Encoder.
func (l *account) Written() int { return l.written }

// Losses implements Encoder.
func (l *account) Losses() []string { return l.losses }

// noting gives notes to note, and other records to write.
func noting(note func(*event.Event), write func(*read.Record) error) func(*read.Record) error {
	return func(rec *read.Record) error {
		if rec.Note == nil {
			return write(rec)
		}
		note(rec.Note)
		return nil
	}
}

// recode returns the record's PDU in that kind and variant, and false if nothing of
// it can be written. Only what was decoded can be encoded again.
func (l *account) recode(rec *read.Record, kind pwsue.Kind, per asn1.Variant) (pdu pwsue.PDU, ok bool, err error) {
	if len(rec.PDU.Octets) == 0 {
		l.add("SIBs that the export names but does not spell out are left out")
		return pdu, false, nil
	} else if rec.PDU.Kind == kind && rec.PDU.PER == per {
		return rec.PDU, true, nil
	}
	pdu, leftOut, err := format.Recode(rec.Message, kind, per)
	if leftOut > 0 {
		l.add("SIBs that carry no warning are left out where the PER variant changes")
	}
	if err != nil {
		return pdu, false, fmt.Errorf("at %d: %w", rec.At, err)
	}
	return pdu, len(pdu.Octets) > 0, nil
}

// Trace writes a hex trace that replays as the input does.
type Trace struct {
	account
	out io.Writer
	// The variant is the command line's, or else that of the input's set lines.
	command, declared, announced trace.Reading
}

// NewTrace begins a trace.
func NewTrace(out io.Writer, command trace.Reading) *Trace { return &Trace{out: out, command: command} }

// Each implements Encoder.
func (t *Trace) Each(r *read.Reader, note func(*event.Event)) func(*read.Record) error {
	return r.BroadcastAs(cell.Whole, noting(note, t.write), t.write)
}

// write leaves a failure to write in the buffered writer.
func (t *Trace) write(rec *read.Record) error {
	if err := t.declared.Apply(rec.Set); err != nil {
		return err
	}
	in := rec.Input
	if page := pageOf(rec); page != nil {
		if in = rec.PDU; rec.PDU.Kind == pwsue.CBSData && !page.DCSGuessed {
			t.add(fmt.Sprintf("CB data does not hold its coding scheme, so replay it with --dcs 0x%02x", uint8(page.DCS)))
		}
	}
	if rec.Message != nil {
		wanted := trace.Reading{PER: t.command.Or(t.declared).PER, KnowsPER: true}
		pdu, ok, err := t.recode(rec, rec.PDU.Kind, wanted.PER)
		if !ok {
			return err
		}
		if in = pdu; t.announced != wanted {
			t.announced = wanted
			fmt.Fprintf(t.out, "set per=%s\n", wanted.PER)
		}
	}
	policy := maps.Clone(rec.Set)
	maps.DeleteFunc(policy, func(name, _ string) bool { return trace.IsReadingKey(name) })
	if len(policy) > 0 {
		fmt.Fprintf(t.out, "set %s\n", policy)
	} else if line := Line(in); line != "" {
		t.written++
		fmt.Fprintf(t.out, "%s %s\n", describe.Timestamp(rec.Time), line+timingFields(rec.Air.CellTiming()))
	}
	return nil
}
