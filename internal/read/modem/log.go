package modem

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/plain"
)

// Formats lists the logs that hold a modem's pages. One reader serves the three,
// since each quotes the others: both ModemManager and Android log AT traffic.
var Formats = []format.Format{
	format.Other{Name: "Android log", Is: marked(logcatHeader, logcatData, "--------- beginning of ", " RILJ"), Open: reader(logcatAdvice)},
	format.Other{Name: "ModemManager log", Is: marked("ModemManager[", qmiMark+"  ", managerReceived), Open: reader(managerAdvice)},
	format.Other{Name: "AT transcript", Is: marked(cbm, "AT+C", "at+c"), Open: reader(atAdvice)},
}

const (
	atAdvice      = "the AT transcript holds no +CBM page; switch them on with AT+CMGF=0, AT+CSCB=0,\"4352-6399\" and AT+CNMI=2,0,2"
	managerAdvice = "the ModemManager log holds no cell broadcast page; start ModemManager with --debug and --log-personal-info, since mmcli prints only finished text"
	logcatAdvice  = "the Android log holds no cell broadcast page; only a verbose build logs their octets, so record the modem's own log (.qmdl) instead"
)

// marked returns a recogniser that looks for any of the marks. A trace may have one
// in a comment or in a warning's text.
func marked(marks ...string) func(head []byte) bool {
	return func(head []byte) bool {
		return slices.ContainsFunc(marks, func(mark string) bool {
			for rest := head; ; {
				before, after, found := bytes.Cut(rest, []byte(mark))
				if lead := before[bytes.LastIndexAny(before, "\r\n")+1:]; !found || !bytes.ContainsAny(lead, `#"`) {
					return found
				}
				_, rest, _ = bytes.Cut(after, []byte("\n"))
			}
		})
	}
}

// log finds the pages in a text.
type log struct {
	sink  format.Sink
	err   error // the sink's
	found bool
	spot  spot // of the line being read

	times  times
	at     transcript
	port   port
	qmi    qmi
	logcat logcat
}

// spot is where and when a page began.
type spot struct {
	line int
	// stamped is the latest line that may hold a time. It is read only if a page follows.
	stamped string
}

func reader(advice string) func(*bufio.Reader, format.Stream) error {
	return func(in *bufio.Reader, to format.Stream) error {
		l := &log{sink: to.Frame}
		if err := plain.Lines(in, l.feed); err != nil {
			return err
		}
		if l.close(); !l.found && l.err == nil {
			return errors.New(advice)
		}
		return l.err
	}
}

func (l *log) feed(line plain.Line) error {
	text := strings.ReplaceAll(line.Text, "\u00a0", " ") // as pasted from a page
	if l.spot.line = line.Number; !strings.HasPrefix(text, qmiMark) {
		l.spot.stamped = text
	}
	switch {
	case line.Err != nil:
		l.fail(l.spot, line.Err)
	case l.logcat.reads(l, text), l.qmi.reads(l, text), l.port.reads(l, text):
	default:
		l.at.read(l, text)
	}
	return l.err
}

func (l *log) close() {
	l.port.close(l)
	l.at.close(l)
	l.logcat.close(l)
}

func (l *log) put(s spot, f format.Frame) {
	if l.found = true; l.err == nil {
		f.At, f.When = s.line, l.times.of(s.stamped)
		l.err = l.sink(&f)
	}
}

func (l *log) page(s spot, octets []byte) {
	l.put(s, format.Frame{PDU: pwsue.PDU{Kind: pwsue.CBSPage, Octets: octets}})
}

func (l *log) fail(s spot, err error) { l.put(s, format.Frame{Err: err}) }

func (l *log) failf(s spot, text string, args ...any) { l.fail(s, fmt.Errorf(text, args...)) }
