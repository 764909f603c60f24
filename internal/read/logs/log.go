// Package logs reads the text logs of srsRAN, OCUDU and Amarisoft, and names those of other tools.
package logs

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/fields"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// log reads the log of a tool that is known. A PDU counts once, however many layers dump it.
type log struct {
	sink    format.Sink
	err     error // of the sink
	tool    tool
	entry   entry
	waiting []*entry
	spare   format.Frame // spares each frame that is passed over an allocation

	hasNamed bool        // some entry has named a PDU
	gave     bool        // a PDU or an error
	unread   format.Skip // the first reason to pass over what may be a warning
}

func (l *log) feed(line plain.Line) error {
	if line.Err != nil {
		l.end()
		l.hand(format.Frame{At: line.Number, Err: line.Err})
	} else if h, isHead := parseHead(line.Text); isHead {
		l.end()
		l.begin(&h, line)
	} else if e := &l.entry; e.role != unrelated {
		l.under(line)
	} else if !e.hasDump {
		row, isRow := hexdump.SplitRow(line.Text)
		e.hasDump = isRow && !row.Bare()
	}
	return l.err
}

func (l *log) begin(h *head, line plain.Line) {
	if l.tool == srsRAN4G {
		l.tool = max(l.tool, toolOf(h))
	}
	e := &l.entry
	e.At, e.layer = line.Number, h.layer
	if e.classify(h, l.tool); e.announced > 0 || e.role == naming {
		l.named(e.layer)
	}
	if e.role == unrelated && len(l.waiting) == 0 {
		return
	}
	if when, ok := clock.Parse(h.stamp); ok {
		e.When = when
	} else {
		e.Notice = typed.Quote(h.stamp) + " is no time, so the entry takes that of the one before"
	}
	e.time, _ = new(clock.Clock).Resolve(e.When)
	l.release(e)
	opens := e.role == content || e.role != unrelated && strings.HasSuffix(h.words, "{")
	if e.role == content {
		l.adopt(e)
	}
	if open := strings.IndexAny(h.words, "{["); opens && open >= 0 {
		line.Text = h.words[open:]
		l.under(line)
	}
}

var errOrphan = errors.New("this dump has no entry above it; a line of the log is missing or damaged")

// under reads a line below the head of an entry that may hold a PDU.
func (l *log) under(line plain.Line) {
	e := &l.entry
	row, isRow := hexdump.SplitRow(line.Text)
	switch {
	case isRow && row.Opens() && (e.hasDump || e.role == content):
		l.end()
		l.settle(len(l.waiting))
		l.hand(format.Frame{At: line.Number, Err: errOrphan})
		l.entry.hasDump = true
	case isRow && !row.Bare():
		if e.hasDump = true; e.Err == nil {
			e.Err = e.dump.Add(row)
		}
	case e.passed || e.hexOnly:
	case e.body == nil && plain.Trim(line.Text) == "...":
		e.elided = e.hasDump
	case e.body != nil || l.opensBody(e, line.Text):
		_ = e.body.Feed(line) // its sink gives no error
	}
}

// opensBody begins to read an entry's fields, unless its hex says it all.
func (l *log) opensBody(e *entry, text string) bool {
	if !strings.ContainsAny(text, "{[") {
		return false
	}
	if e.passed = e.isWhole() || e.role == mention && !e.isRequest(); e.passed {
		return false
	}
	syntax := fields.JSON
	if l.tool == amarisoft {
		syntax = fields.Notation
	}
	e.body = fields.NewText(syntax, fields.Origin{At: e.At, When: e.When, Source: e.Source, Kind: e.PDU.Kind}, e.collect)
	if e.bareSIB1 {
		_ = e.body.Feed(plain.Line{Number: e.At, Text: `"SIB1":`})
	}
	return true
}

func (e *entry) collect(f *format.Frame) error {
	if len(e.fields) < limits.LogEntries {
		e.fields = append(e.fields, *f)
	} else {
		e.Err = fmt.Errorf("the entry holds more than the limit of %d messages; put those that are no part of the log in a file of their own", limits.LogEntries)
	}
	return nil
}

// end ends the entry under way.
func (l *log) end() {
	e := &l.entry
	if e.body != nil {
		_ = e.body.Close()
	}
	switch {
	case e.At == 0:
	case e.role == content:
		l.complete(e)
	case e.role == naming || e.role != unrelated && (e.hasDump || len(e.fields) > 0):
		l.queue(new(*e))
	case e.Skip != 0 || e.role == receipt:
		l.skip(e, cmp.Or(e.Skip, format.OtherLayer))
	case e.hasDump:
		l.skip(e, format.OtherLayer)
	}
	*e = entry{}
}

func (l *log) skip(e *entry, why format.Skip) { l.hand(format.Frame{At: e.At, Skip: why}) }

func (l *log) hand(f format.Frame) {
	if l.gave = l.gave || f.Skip == 0; l.unread == 0 && f.Skip != 0 && f.Skip.MayHideWarning() {
		l.unread = f.Skip
	}
	if l.tool == srsUE {
		f.Recorder = format.SrsUE
	}
	if l.spare = f; l.err == nil {
		l.err = l.sink(&l.spare)
	}
}

// close ends the log, and refuses one that gave nothing.
func (l *log) close() error {
	l.end()
	if l.settle(len(l.waiting)); l.err != nil || l.gave {
		return l.err
	}
	return l.tool.refusal(l.unread)
}
