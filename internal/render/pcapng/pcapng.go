// Package pcapng writes a replay as a capture that Wireshark decodes with no set-up:
// each PDU, with the UE's decisions on it as its comment.
package pcapng

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/capture"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/safe"
)

// Writer writes one capture. It holds a packet back until the next comes, so that
// what the UE does between two PDUs can be told with the first.
type Writer struct {
	// Place, if set, is the reader's: comments then name the file, and lines or frames.
	Place *read.Place

	out             *bufio.Writer
	time            time.Time
	packet, comment []byte
	block           []byte

	pages, unencodable, early int
}

// NewWriter begins a capture.
func NewWriter(out io.Writer) *Writer {
	w := &Writer{out: bufio.NewWriterSize(out, 64<<10)}
	_, _ = w.out.Write(appendHeader(nil)) // the buffer keeps any error
	return w
}

// Wrote reports whether a file that begins with head is from a Writer, and no recording.
func Wrote(head []byte) bool { return bytes.HasPrefix(head, appendHeader(nil)) }

// Add takes a record and all that the UE did on it. The record is nil for what is
// found at the end of the input.
func (w *Writer) Add(rec *read.Record, events []event.Event) error {
	if rec == nil || rec.PDU.Kind == 0 {
		w.addLater(events)
		return nil
	}
	pdu, remark := w.whole(rec)
	if pdu.Octets == nil {
		return nil
	}
	if err := w.flush(); err != nil {
		return err
	}
	if w.time = rec.Time; w.time.Before(clock.Epoch) {
		w.time, w.early = clock.Epoch, w.early+1
	}
	w.packet = capture.AppendExported(w.packet, pdu)
	for i := range events {
		w.addLine(w.decision(&events[i]))
	}
	if len(events) == 0 {
		w.addLine("no decision")
	}
	w.addLine("(" + w.origin(rec.At) + remark + ")")
	return nil
}

// whole returns the record's PDU in a form that Wireshark decodes, or with no octets, and
// words for any change.
func (w *Writer) whole(rec *read.Record) (pdu pwsue.PDU, remark string) {
	pdu = rec.PDU
	if rec.Upstream != nil && rec.Upstream.Page != nil {
		w.pages++
		return pwsue.PDU{}, ""
	} else if rec.Upstream != nil && rec.Upstream.Request != nil {
		return pdu, "; a UE hears only the SIBs that are sent for a request"
	}
	switch bare := pdu.Kind.Bare(); {
	case !bare.IsZero():
		pdu.Kind, remark = pwsue.BCCH(bare.RAT()), "; a bare SIB, put in an SI message"
	case pdu.PER != asn1.Unaligned || pdu.Octets == nil:
		remark = "; encoded anew from the fields that pwsue reads, so the others are not the input's"
	}
	if remark != "" {
		var err error
		if pdu, _, err = format.Recode(rec.Message, pdu.Kind, asn1.Unaligned); err != nil || pdu.Octets == nil {
			w.unencodable++
			return pwsue.PDU{}, ""
		}
	}
	if rec.Upstream != nil {
		remark = "; made from the core network's request, as a base station would"
	}
	return pdu, remark
}

// addLater tells what befell a warning after the latest PDU, as when the UE moved into its area.
func (w *Writer) addLater(events []event.Event) {
	for i := range events {
		if e := &events[i]; len(w.packet) > 0 && describe.HasPair(e) {
			w.addLine("later: " + w.decision(e))
		}
	}
}

func (w *Writer) origin(at int) string {
	if w.Place == nil {
		return describe.Unit("").Of(at)
	}
	return safe.Escape(w.Place.Of(at))
}

func (w *Writer) decision(e *event.Event) string {
	var unit describe.Unit
	if w.Place != nil {
		unit = describe.Unit(w.Place.Unit())
	}
	line := strings.TrimSpace(describe.Label(e)+" "+describe.Subject(e)) + ": "
	if e.Kind == event.Alert {
		line += describe.Category(e) + " on " + describe.NetworkName(e.Cell.Network) + ": " + strings.Join(describe.Shown(e), `\n`)
	} else {
		line += unit.Why(e)
	}
	if e.Clause != "" {
		line += " [" + string(e.Clause) + "]"
	}
	return line
}

// addLine adds a line to the comment, or says once that there is no room for more.
func (w *Writer) addLine(line string) {
	const more = "... and more, which replay --explain prints\n"
	switch {
	case bytes.HasSuffix(w.comment, []byte("\n"+more)):
	case len(w.comment)+len(line)+len("\n\n"+more) > longestOption:
		w.comment = append(w.comment, "\n"+more...)
	default:
		w.comment = append(append(w.comment, line...), '\n')
	}
}

func (w *Writer) flush() error {
	if len(w.packet) == 0 {
		return nil
	}
	w.block = appendPacket(w.block[:0], w.time, w.packet, bytes.TrimSpace(w.comment))
	w.packet, w.comment = w.packet[:0], w.comment[:0]
	_, err := w.out.Write(w.block)
	return err
}

// Close writes what is held back. It does not close the file.
func (w *Writer) Close() error {
	if err := w.flush(); err != nil {
		return err
	}
	return w.out.Flush()
}

// Notices says how the capture differs from the input.
func (w *Writer) Notices() (notices []string) {
	if w.pages > 0 {
		notices = append(notices, "the capture leaves out "+english.Count(w.pages, "modem page")+": a page is no RRC PDU")
	}
	if w.unencodable > 0 {
		notices = append(notices, "the capture leaves out "+english.Count(w.unencodable, "PDU")+
			" with no warning: Wireshark needs unaligned PER, and pwsue reads too few of the fields to encode them anew")
	}
	if w.early > 0 {
		notices = append(notices, "a capture cannot hold times before 1970, so the start of that year stands for the time of "+english.Count(w.early, "PDU"))
	}
	return notices
}
