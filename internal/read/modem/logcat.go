package modem

import (
	"strings"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
)

const (
	logcatHeader = "header=SmsCbHeader{"
	logcatData   = "SMS CB pdu data:"
	logcatRow    = 8 // octets
)

// logcat reads Android's log. Each PDU has a header line, before or after its octets, and
// only a verbose build gives those.
type logcat struct {
	spot    spot
	octets  []byte
	damaged bool
	// unmatched counts the headers less the PDUs, and header is the last of them.
	unmatched int
	header    spot
}

func (c *logcat) reads(l *log, line string) bool {
	if strings.Contains(line, logcatHeader) {
		c.end(l)
		c.unmatched, c.header = c.unmatched+1, l.spot
		return true
	}
	_, digits, isData := strings.Cut(line, logcatData)
	if !isData {
		return false
	}
	if c.spot.line == 0 {
		c.spot = l.spot
	}
	row, err := hexdump.Parse(plain.Trim(digits))
	if err != nil && !c.damaged {
		c.damaged = true
		l.failf(l.spot, "cannot read this row of a page: %w", err)
	}
	c.octets = append(c.octets, row...)
	if err == nil && len(row) < logcatRow || c.fillsGSMPage() || len(c.octets) > limits.Record {
		c.end(l)
	}
	return true
}

// fillsGSMPage tells where a page ends in a log that has lost its header lines.
func (c *logcat) fillsGSMPage() bool {
	return len(c.octets) == gsmOctets && (c.octets[0] != umtsBroadcast || c.octets[headerOctets] > mostPages)
}

func (c *logcat) end(l *log) {
	if c.spot.line == 0 {
		return
	}
	if !c.damaged {
		l.page(c.spot, c.octets)
	}
	*c = logcat{unmatched: c.unmatched - 1, header: c.header}
}

func (c *logcat) close(l *log) {
	for c.end(l); c.unmatched > 0; c.unmatched-- {
		l.put(c.header, format.Frame{Skip: format.ModemPage})
	}
}
