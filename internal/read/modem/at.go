package modem

import (
	"encoding/binary"
	"encoding/hex"
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
)

const cbm = "+CBM:"

// transcript reads the result code +CBM (TS 27.005 3.4.1). In PDU mode it gives a length,
// and the next line is the page in hex. In text mode it gives the header, and text follows.
type transcript struct {
	spot    spot
	numbers []uint16 // of the +CBM that waits for its page
	lead    int      // how much a logger put before it on its line
	text    []string
}

const (
	pduMode  = 1 // numbers
	textMode = 5
	// mostLines is that of a page of nothing but line ends.
	mostLines = 93
)

func (t *transcript) read(l *log, line string) {
	lead, arguments, isCBM := strings.Cut(line, cbm)
	switch {
	case isCBM && !strings.Contains(lead, "#"):
		t.close(l)
		t.open(l, arguments)
		t.lead = len(lead)
	case len(t.numbers) == pduMode:
		t.readHex(l, t.unlogged(line))
	case len(t.numbers) != textMode:
	case isResult(t.unlogged(line)) || len(t.text) == mostLines:
		t.close(l)
	default:
		t.text = append(t.text, t.unlogged(line))
	}
}

// unlogged takes a logger's time and tag off a line, if it has them as the +CBM had.
func (t *transcript) unlogged(line string) string {
	if t.lead > 0 && len(line) >= t.lead-1 && (stampSyntax().MatchString(line) || strings.ContainsAny(line[:min(t.lead, len(line))], "<>")) {
		return line[min(t.lead, len(line)):]
	}
	return line
}

func (t *transcript) open(l *log, arguments string) {
	t.spot = l.spot
	for field := range strings.SplitSeq(arguments, ",") {
		n, err := strconv.ParseUint(strings.Trim(plain.Trim(field), `"`), 10, 16)
		if err != nil {
			t.numbers = nil
			break
		}
		t.numbers = append(t.numbers, uint16(n))
	}
	if len(t.numbers) != pduMode && len(t.numbers) != textMode {
		t.numbers = nil
		l.failf(t.spot, "+CBM gives neither a length nor serial number, identifier, coding scheme, page and pages; put the modem in PDU mode with AT+CMGF=0")
	}
}

func (t *transcript) readHex(l *log, line string) {
	if line = plain.Trim(line); line == "" {
		return
	}
	announced := int(t.numbers[0])
	t.numbers = nil
	switch octets, err := hexdump.Parse(line); {
	case err != nil:
		l.failf(t.spot, "the line after +CBM is not a page in hex: %w", err)
	case len(octets) < announced && 2*len(octets) != announced: // some modems count digits
		l.failf(t.spot, "+CBM announces %d octets and the next line has %d; save the transcript without cutting or wrapping its lines", announced, len(octets))
	default:
		l.page(t.spot, octets)
	}
}

// isResult reports whether a line is a command or a result code, which ends a page's text.
func isResult(line string) bool {
	line = plain.Trim(line)
	name, _, _ := strings.Cut(line, ":")
	isCode := len(name) > 3 && strings.ContainsAny(name[:1], "+^$%") && strings.Trim(name[1:], "ABCDEFGHIJKLMNOPQRSTUVWXYZ5 ") == ""
	return isCode || strings.HasPrefix(strings.ToUpper(line), "AT+") || slices.Contains([]string{"AT", "OK", "ERROR", "RING", "NO CARRIER"}, line)
}

func (t *transcript) close(l *log) {
	switch len(t.numbers) {
	case pduMode:
		l.failf(t.spot, "no page follows +CBM; the transcript is cut short")
	case textMode:
		if page, err := textPage(t.numbers, t.text); err != nil {
			l.failf(t.spot, "cannot read the page after +CBM: %w; put the modem in PDU mode with AT+CMGF=0", err)
		} else {
			l.page(t.spot, page)
		}
	}
	*t = transcript{}
}

// textPage makes a GSM page again of what text mode shows.
func textPage(header []uint16, lines []string) ([]byte, error) {
	serial, id, dcs, number, total := header[0], header[1], header[2], header[3], header[4]
	if dcs > 0xff || number > mostPages || total > mostPages {
		return nil, errors.New("its coding scheme or page numbers are out of range")
	}
	text := strings.Trim(strings.Join(lines, "\n"), "\n")
	if text == "" {
		return nil, errors.New("it has no text")
	}
	body, err := textBody(cbs.DCS(dcs), text)
	page := binary.BigEndian.AppendUint32(nil, uint32(serial)<<16|uint32(id))
	return append(append(page, byte(dcs), byte(max(number, 1)<<4|max(total, 1))), body...), err
}

// textBody undoes the modem's conversion. It shows all but 7-bit text as hex, and that too,
// as UCS-2, under AT+CSCS="UCS2".
func textBody(dcs cbs.DCS, text string) ([]byte, error) {
	octets, err := hex.DecodeString(plain.Trim(text))
	switch isHex := err == nil && len(octets) > 0; {
	case isHex && letterBits(dcs) != 7 && len(octets) <= textOctets:
		return octets, nil
	case isHex && len(octets)%2 == 0 && len(octets) >= 4 && octets[0] == 0 && octets[2] == 0:
		units := make([]uint16, len(octets)/2)
		_, _ = binary.Decode(octets, binary.BigEndian, units) // the sizes agree
		text = strings.TrimRight(string(utf16.Decode(units)), "\r")
	}
	if dcs == cbs.DCSPrefixed7Bit {
		dcs = cbs.DCSDefault // the prefix is still in the text, though its CR may have ended a line
		if len(text) > 2 && text[2] == '\n' {
			text = text[:2] + "\r" + text[3:]
		}
	}
	data, err := cbs.EncodeText(dcs, "", text)
	if err != nil || len(data) != 1+pageStride {
		return nil, errors.New("its text does not fit one page of its coding scheme")
	}
	return data[1:][:data[pageStride]], nil
}
