// Package read turns any file that pwsue reads into one stream of timed, decoded
// records. It tells formats by content, and holds little more than a record at a time.
package read

import (
	"fmt"
	"io"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/sib"
)

// Record is one step of the input. It is valid until the next, but its PDU and
// Message may be kept: they are shared, and never changed.
type Record struct {
	event.Stamp
	// Input is what the UE is fed. A PDU comes decoded, and sets PDU and Message too.
	Input   pwsue.Input
	PDU     pwsue.PDU
	Message *sib.Message

	Air      *trace.Air // what the line tells the modelled cell
	Upstream *Upstream

	Set    settings.Values // the values of a set line
	Expect []trace.Word
	Note   *event.Event // a notice, or the error of a record that could not be read
}

// Place is the file that is being read.
type Place struct {
	File     string
	InFrames bool
}

// Unit returns what positions in the file count.
func (p Place) Unit() string {
	if p.InFrames {
		return "frame"
	}
	return "line"
}

// Of names a position in the file, as in "lab.pcap: frame 7".
func (p Place) Of(at int) string {
	switch {
	case at == 0:
		return p.File
	case p.File == "":
		return fmt.Sprintf("%s %d", p.Unit(), at)
	}
	return fmt.Sprintf("%s: %s %d", p.File, p.Unit(), at)
}

// Reader reads files one after another, as one input on one time line.
type Reader struct {
	Each    func(*Record) error // takes each record; an error stops the reading
	Reading trace.Reading       // from the command line, which wins over set lines
	Source  format.Filter
	Stdin   io.Reader
	// Tick, if set, is called before each read from the file, which may block, and
	// every 300 ms while it does. The size is negative if it is not known.
	Tick func(done, size int64)
	// Stop, once it is closed, ends the reading as the end of the input would.
	Stop <-chan struct{}

	Clock clock.Clock
	Set   settings.Values // of all set lines so far
	Place Place
	Stats Stats

	record     Record
	sound      Record // for PDUs alone, so that it need not be cleared for each
	decoder    decoder
	upstream   upstream
	probing    bool // only the first time is wanted
	passing    bool // a request's repeat is being given out
	lastSource *format.Source
	picked     bool // whether Source picks that
	found      int  // statements, PDUs and errors so far: a file must add to them
}

// deliver gives out a PDU that decoded.
func (r *Reader) deliver(at event.Stamp, d *decoded) error {
	if _, onAir := r.upstream.due(); onAir {
		if err := r.pass(at.Time); err != nil {
			return err
		}
	}
	m := d.message
	if len(m.Blocks) == 0 && d.pdu.Kind == pwsue.NRDCCH {
		r.Stats.Skipped[format.Dedicated]++
		return nil
	}
	if len(m.Blocks) == 0 && !m.IsPaging {
		if r.Stats.Foreign++; r.Stats.Foreign == 1 {
			if err := r.notice(at, "this PDU is positioning SI or a message of a later release, which holds no warning; any more like it pass without a notice"); err != nil {
				return err
			}
		}
	}
	// Repeats read nothing, so the source cannot stop them.
	const often = 1<<16 - 1
	if r.Stats.PDUs&often == often && closed(r.Stop) {
		return errInterrupted
	}
	r.Stats.PDUs++
	r.found++
	rec := &r.sound
	r.Stats.Last, rec.Stamp = at, at
	rec.Input, rec.PDU, rec.Message = pwsue.Decoded{Message: m}, d.pdu, m
	r.upstream.saw(rec)
	return r.Each(rec)
}

// pass gives out the repeats of requests that are due by t.
func (r *Reader) pass(t time.Time) (err error) {
	for due, onAir := r.upstream.due(); onAir && !r.passing && !due.After(t) && err == nil; due, onAir = r.upstream.due() {
		if closed(r.Stop) {
			return errInterrupted
		}
		r.passing = true
		err = r.upstream.fire(r)
		r.passing = false
	}
	return err
}

func (r *Reader) begin(at event.Stamp) *Record {
	r.Stats.Last = at
	r.record = Record{Stamp: at}
	return &r.record
}

func (r *Reader) note(at event.Stamp, kind event.Kind, text string) error {
	rec := r.begin(at)
	rec.Note = &event.Event{Stamp: at, Kind: kind, Message: text}
	return r.Each(rec)
}

func (r *Reader) notice(at event.Stamp, text string) error { return r.note(at, event.Notice, text) }

func (r *Reader) fail(at event.Stamp, err error) error {
	if closed(r.Stop) { // the interrupt has cut the record off
		return nil
	}
	r.Stats.Errors++
	r.found++
	return r.note(at, event.Error, err.Error())
}

// Now returns the time that the input has reached.
func (r *Reader) Now() time.Time {
	if r.Clock.Now.IsZero() {
		return clock.Epoch
	}
	return r.Clock.Now
}
