// Package logs reads the text logs of srsRAN and Amarisoft.
package logs

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
)

var (
	// logEntry is the head of an entry of srsRAN or Amarisoft: time, layer, the rest.
	logEntry = regexp.MustCompile(`^\s*((?:\d{4}-\d\d-\d\d[T ])?\d\d:\d\d:\d\d[.,]\d+)Z?\s+\[([A-Z][\w -]*)\]\s*(.*)`)
	// valueNotation marks the decodes of QXDM, QCAT and ASN.1 tools, which have no hex.
	valueNotation = regexp.MustCompile(`0xB(0C0|821)\s+\w+ RRC OTA|^(value )?\S*(BCCH|PCCH)\S* ::=|^<(BCCH-DL-SCH|PCCH)-Message>`)

	amarisoftChannel = regexp.MustCompile(`^(DL|UL)\s+\S+\s+([[:xdigit:]]+)\s+(?:\S+\s+)*?([A-Z][A-Z-]+):`)
	srsranBCCH       = regexp.MustCompile(`BCCH-DL-?SCH|Broadcast PDU|(?i:[RT]x systemInformation|[RT]x SIB\d)`)
	srsranPCCH       = regexp.MustCompile(`PCCH|(?i:[RT]x paging)`)
	srsranSize       = regexp.MustCompile(`\((\d+) B\)`)
	srsranCarrier    = regexp.MustCompile(`\bcc=(\d+)`)
	jsonSIB          = regexp.MustCompile(`^(\[\w\] )?(SIB\d+|SI message).*[{\[]\s*$`)
)

// IsLogLine reports whether a line shows its file to be a log and not a trace.
func IsLogLine(line string) bool {
	line = strings.TrimSpace(line)
	if line == "" || line[0] == '#' {
		return false
	}
	return strings.Contains(line, "[") && logEntry.MatchString(line) || isModemPage(line) ||
		strings.ContainsAny(line, "=O<") && !strings.Contains(line, `"`) && valueNotation.MatchString(line)
}

func isModemPage(line string) bool { return strings.HasPrefix(line, "+CBM:") }

// Log reads a text log. Only the RRC layer's dumps count, so that a PDU which
// lower layers dump as well counts once.
type Log struct {
	sink     format.Sink
	entry    logged
	previous logged
}

// logged is an entry that is being read.
type logged struct {
	format.Frame
	time      time.Time
	words     string
	announced int // octets, if the entry says
	dump      hexdump.Dump
	hasDump   bool
}

// NewLog returns a Log that gives its frames to sink.
func NewLog(sink format.Sink) *Log { return &Log{sink: sink} }

// Read reads a whole log.
func Read(in *bufio.Reader, to format.Stream) error {
	log := NewLog(to.Frame)
	if err := plain.Lines(in, log.Feed); err != nil {
		return err
	}
	return log.Close()
}

// Feed reads the next line.
func (l *Log) Feed(line plain.Line) error {
	if row, ok := hexdump.SplitRow(line.Text); ok && !row.Bare() {
		l.entry.add(row)
		return nil
	}
	content := plain.Trim(strings.Map(plainSpace, line.Text))
	next := logged{Frame: format.Frame{At: line.Number, Err: line.Err}}
	switch m := logEntry.FindStringSubmatch(content); {
	case line.Err != nil:
	case m != nil:
		next.open(m[1], strings.TrimSpace(m[2]), m[3])
	case content == "..." && l.entry.hasDump:
		l.entry.Cut = errors.New("the log cut this dump short; set rrc.max_size=-1 in log_options")
		return nil
	case isModemPage(content):
		next.Skip = format.ModemPage
	case IsLogLine(content):
		next.Skip = format.NoHex
	default:
		return nil
	}
	err := l.Close()
	l.entry = next
	return err
}

func plainSpace(r rune) rune {
	if plain.IsSpace(r) {
		return ' '
	}
	return r
}

func (e *logged) open(stamp, layer, words string) {
	e.When, _ = clock.Parse(stamp)
	e.time, _ = new(clock.Clock).Resolve(e.When)
	e.words = words
	if !strings.HasPrefix(layer, "RRC") {
		if jsonSIB.MatchString(words) { // srsRAN Project
			e.Skip = format.NoHex
		}
		return
	}
	e.Skip = format.OtherTraffic
	if m := amarisoftChannel.FindStringSubmatch(words); m != nil {
		e.amarisoft(m[1], m[2], m[3])
	} else {
		e.srsran(strings.Contains(layer, "NR"), words)
	}
}

func (e *logged) amarisoft(direction, cell, channel string) {
	if id, err := strconv.ParseUint(cell, 16, 31); err == nil {
		e.Source.Set(format.LabelCell, uint32(id))
	}
	switch {
	case strings.HasSuffix(channel, "-NB"):
		e.Skip = format.NBIoT
	case strings.HasSuffix(channel, "-BR"):
		e.Skip = format.LTEM
	case direction == "UL":
		e.Skip = format.Uplink
	case channel == "BCCH":
		e.Found(pwsue.LTEBCCH, nil)
	case channel == "BCCH-NR":
		e.Found(pwsue.NRBCCH, nil)
	case channel == "PCCH":
		e.Found(pwsue.LTEPCCH, nil)
	}
}

func (e *logged) srsran(isNR bool, words string) {
	if m := srsranSize.FindStringSubmatch(words); m != nil {
		e.announced, _ = strconv.Atoi(m[1])
	}
	if m := srsranCarrier.FindStringSubmatch(words); m != nil {
		carrier, _ := strconv.ParseUint(m[1], 10, 16)
		e.Source.Set(format.LabelCarrier, uint32(carrier))
	}
	switch isBCCH := srsranBCCH.MatchString(words) && !strings.Contains(words, "MIB") && !strings.Contains(words, "MCCH"); {
	case isBCCH && isNR:
		e.Found(pwsue.NRBCCH, nil)
	case isBCCH:
		e.Found(pwsue.LTEBCCH, nil)
	case !isNR && srsranPCCH.MatchString(words):
		e.Found(pwsue.LTEPCCH, nil)
	default:
		return
	}
	if e.announced == 0 {
		e.Skip = format.OtherTraffic // talk about a PDU, unless a dump follows
	}
}

func (e *logged) add(row hexdump.Row) {
	e.hasDump = true
	if e.PDU.Kind != 0 && e.Err == nil {
		e.Skip, e.Err = 0, e.dump.Add(row)
	}
}

// repeats reports whether RRC has dumped one PDU twice: as received, and as parsed.
func (e *logged) repeats(before *logged) bool {
	return e.time.Sub(before.time).Abs() < 5*time.Millisecond && e.words != before.words && e.Source == before.Source &&
		e.PDU.Kind == before.PDU.Kind && bytes.Equal(e.PDU.Octets, before.PDU.Octets)
}

// Close ends the entry under way.
func (l *Log) Close() error {
	e := l.entry
	l.entry = logged{}
	e.PDU.Octets = e.dump.Octets
	switch {
	case e.At == 0:
		return nil
	case e.Err != nil:
	case e.PDU.Kind == 0 && e.Skip == 0:
		if !e.hasDump {
			return nil
		}
		e.Skip = format.OtherLayer
	case e.Skip != 0:
	case !e.hasDump:
		e.Skip = format.NoHex
	case e.repeats(&l.previous):
		e.Skip = format.OtherLayer
	default:
		l.previous = e
		if len(e.PDU.Octets) < e.announced {
			e.Cut = fmt.Errorf("the log shows %d of this PDU's %d octets; raise all_hex_limit in the [log] section, or set it to -1", len(e.PDU.Octets), e.announced)
		}
	}
	return l.sink(&e.Frame)
}
