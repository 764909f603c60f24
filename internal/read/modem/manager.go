package modem

import (
	"encoding/binary"
	"strings"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
)

const (
	managerReceived = "<-- '"
	managerSent     = "--> '"
	qmiMark         = "<<<<<<"
)

// port reads the AT traffic that ModemManager quotes. It logs each read from the port,
// so a line may come in pieces.
type port struct {
	rest    string
	quoting bool // the log is one of these, so its own lines are not the modem's
}

func (p *port) reads(l *log, line string) bool {
	_, quoted, received := strings.Cut(line, managerReceived)
	if !received {
		return p.quoting || strings.Contains(line, managerSent)
	}
	p.quoting = true
	quoted = p.rest + strings.TrimSuffix(plain.Trim(quoted), "'")
	lines := strings.Split(strings.ReplaceAll(strings.ReplaceAll(quoted, "<CR><LF>", "<LF>"), "<CR>", "\r"), "<LF>")
	for _, whole := range lines[:len(lines)-1] {
		l.at.read(l, strings.TrimRight(whole, "\r"))
	}
	if p.rest = lines[len(lines)-1]; len(p.rest) > limits.Record {
		p.close(l)
	}
	return true
}

func (p *port) close(l *log) {
	if p.rest != "" {
		l.at.read(l, p.rest)
	}
	p.rest = ""
}

// qmi reads the TLVs of libqmi's translation of a WMS event report.
type qmi struct {
	tlv string // the line that named the one under way
}

// The TLV of a routed message is acknowledgement (1), transaction (4) and format (1), and
// that of an ETWS message its type (1). In both a little-endian length and the page follow.
const (
	routedHeader    = 6
	etwsHeader      = 1
	broadcastFormat = 7
)

func (q *qmi) reads(l *log, line string) bool {
	_, entry, isQMI := strings.Cut(line, qmiMark)
	switch key, value, _ := strings.Cut(entry, "="); plain.Trim(key) {
	case "type":
		q.tlv = value
	case "value":
		q.read(l, plain.Trim(value))
		q.tlv = ""
	}
	return isQMI
}

func (q *qmi) read(l *log, value string) {
	isRouted, isETWS := strings.Contains(q.tlv, "Transfer Route MT Message"), strings.Contains(q.tlv, "ETWS Message")
	if q.tlv != "" && !isRouted && !isETWS {
		return
	}
	header := routedHeader
	if isETWS {
		header = etwsHeader
	}
	octets, err := hexdump.Parse(strings.TrimRight(value, ".:"))
	if err != nil || len(octets) < header+2 {
		if q.tlv != "" {
			l.put(l.spot, format.Frame{Skip: format.ModemPage})
		}
		return
	}
	switch size, page := int(binary.LittleEndian.Uint16(octets[header:])), octets[header+2:]; {
	case !isETWS && octets[header-1] != broadcastFormat: // an SMS
	case size == len(page):
		l.page(l.spot, page)
	case q.tlv != "" || size > len(page) && size <= gsmOctets:
		l.failf(l.spot, "the QMI value announces a page of %d octets and holds %d; save the log without cutting its lines", size, len(page))
	}
}
