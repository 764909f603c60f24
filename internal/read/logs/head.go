package logs

import (
	"strings"

	"github.com/pwsue/pwsue/internal/read/plain"
)

// head is the first line of an entry: "TIME [LAYER] [I] words" in srsRAN, and with no level in Amarisoft.
type head struct {
	stamp, layer, words string
	width               int // of the layer, with its padding
	hasLevel            bool
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// spaced makes all white space plain, as text that was copied from a page has other kinds.
func spaced(line string) string {
	for i := range len(line) {
		if line[i] >= 0x80 || line[i] == '\t' {
			return strings.Map(func(r rune) rune {
				if plain.IsSpace(r) {
					return ' '
				}
				return r
			}, line)
		}
	}
	return line
}

// parseHead runs on every line of a large log, so it turns most away by their first characters.
func parseHead(line string) (h head, ok bool) {
	if line = strings.TrimLeftFunc(line, plain.IsSpace); len(line) < len("0.000 [A]") || !isDigit(line[0]) || line[4] == ':' {
		return h, false
	}
	open := strings.IndexByte(line[:min(len(line), 48)], '[')
	if open < 0 {
		return h, false
	}
	layer, words, closed := strings.Cut(spaced(line[open+1:]), "]")
	h = head{stamp: strings.TrimSuffix(plain.Trim(spaced(line[:open])), "Z"), layer: strings.TrimRight(layer, " "), width: len(layer)}
	if !closed || h.layer == "" || h.layer[0] < 'A' || h.layer[0] > 'Z' || !isStamp(h.stamp) {
		return h, false
	}
	h.words, h.hasLevel = cutLevel(strings.Trim(words, " "))
	return h, strings.Contains(h.stamp, ":") || h.isAmarisoft()
}

// isStamp reports whether text is seconds, a time of day, or a date and time, with a fraction.
func isStamp(text string) bool {
	colons, fraction := 0, false
	for i := range len(text) {
		switch c := text[i]; {
		case isDigit(c):
		case c == ':' && !fraction:
			colons++
		case (c == '.' || c == ',') && !fraction:
			fraction = true
		case c == '-' && (i == 4 || i == 7), (c == 'T' || c == ' ') && i == 10:
		default:
			return false
		}
	}
	return fraction && (colons == 0 || colons == 2)
}

func cutLevel(words string) (rest string, found bool) {
	if len(words) >= 3 && words[0] == '[' && words[2] == ']' && strings.IndexByte("DIWE", words[1]) >= 0 {
		return strings.TrimLeft(words[3:], " "), true
	}
	for _, level := range [...]string{"Info   ", "Debug  ", "Warning ", "Error  "} { // srsLTE 17.09
		if rest, found = strings.CutPrefix(words, level); found {
			return strings.TrimLeft(rest, " "), true
		}
	}
	return words, false
}

func (h *head) isAmarisoft() bool {
	switch direction, _, _ := strings.Cut(h.words, " "); direction {
	case "DL", "UL", "TO", "FROM", "-":
		_, fraction, _ := strings.Cut(h.stamp, ".")
		return !h.hasLevel && h.width == len(h.layer) && (len(fraction) == 3 || h.layer == "RRC") && !strings.Contains(h.layer, "_")
	}
	return false
}
