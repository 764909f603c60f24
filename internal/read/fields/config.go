package fields

import (
	"encoding/hex"
	"strings"

	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
)

// config is the sib.conf of srsENB's forks, in libconfig's syntax.
type config struct {
	r         *reader
	inComment bool
	inString  bool // adjacent strings join, so one is not over until something else comes
	text      pending
}

// configField returns the ASN.1's name for a key of a block, or "".
func configField(key string) string {
	switch strings.TrimSuffix(key, "_r9") {
	case "message_identifier", "msg_id":
		return "messageIdentifier"
	case "serial_number", "serial_num":
		return "serialNumber"
	case "warning_msg_segment":
		return "warningMessageSegment"
	case "warning_msg_segment_type":
		return "warningMessageSegmentType"
	case "warning_msg_segment_num":
		return "warningMessageSegmentNumber"
	case "si_mapping_info":
		return "sib-MappingInfo"
	case "warning_type", "data_coding_scheme", "cell_barred", "si_window_length", "si_periodicity":
		return strings.TrimSuffix(key, "_r9")
	}
	return ""
}

// configName says which key a block lacks, and what to do.
func configName(f field) string {
	if f == contents {
		return "warning_msg_segment_r9; add the CB data as hex, or if this fork reads it from a file named bytecode, give pwsue that file"
	}
	return map[field]string{identifier: "message_identifier", serial: "serial_number", warningType: "warning_type", segmentType: "warning_msg_segment_type"}[f] + "; add it"
}

func (c *config) feed(line plain.Line) {
	for text := plain.Trim(line.Text); text != ""; text = plain.Trim(text) {
		var size int
		switch first := text[0]; {
		case c.inComment:
			_, rest, closed := strings.Cut(text, "*/")
			size, c.inComment = len(text)-len(rest), !closed
		case first == '#' || strings.HasPrefix(text, "//"):
			return
		case strings.HasPrefix(text, "/*"):
			size, c.inComment = 2, true
		case first == '"':
			var word string
			word, size = quoted(text)
			c.inString = true
			c.text.add(word)
		default:
			c.end()
			size = c.token(text)
		}
		text = text[size:]
	}
}

func (c *config) token(text string) (size int) {
	size = max(1, wordEnd(text))
	switch word := text[:size]; {
	case word == "{":
		c.r.enter()
	case word == "}":
		c.r.leave()
	case isDigit(word[0]) || word[0] == '-':
		c.r.value(strings.TrimSuffix(word, "L"), integer)
	case isLetter(word[0]):
		c.key(word)
	}
	return size
}

func (c *config) key(key string) {
	c.r.field, c.r.slot = unknown, nil
	if parseName(key).field == sibName {
		if c.r.name(key); c.r.record.sib1 != nil {
			c.r.record.sib1.opened(c.r.depth + 1)
		}
	} else if name := configField(key); name != "" {
		if c.r.name(name); c.r.slot != nil {
			c.r.slot.name = strings.Clone(key)
		}
	}
	if b := c.r.record.lastBlock(); b != nil && b.holdsValues() && !b.values[segmentNumber].present() {
		b.values[segmentNumber] = value{line: b.line, text: "0"} // unless the block gives one
	}
}

// end hands on the string under way. A quoted number is hex, and a segment that is not hex goes out as it stands.
func (c *config) end() {
	if !c.inString {
		return
	}
	c.inString = false
	switch text, f := c.text.take(), c.r.field; {
	case f == contents && text != "" && !hexdump.AllDigits(digitsOf(text)) && !strings.HasSuffix(text, "…"):
		c.r.hand(&c.r.record, format.Frame{At: c.r.line, Notice: "the segment is not hex, so it is taken for plain octets, as one fork sends it; a phone needs CB data, which pwsue encode --fields makes"})
		c.r.value(hex.EncodeToString([]byte(text)), hexadecimal)
	case f == identifier || f == serial || f == warningType || f == codingScheme || f == segmentNumber:
		c.r.value("0x"+strings.TrimPrefix(strings.ToLower(text), "0x"), integer)
	default:
		c.r.value(text, untyped)
	}
}
