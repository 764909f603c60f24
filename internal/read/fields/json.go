package fields

import (
	"strings"

	"github.com/pwsue/pwsue/internal/read/plain"
)

// jsonText is the JSON of srsRAN and of tshark. Neither suits a JSON parser: tshark repeats
// keys, and srsRAN leaves some out. A string before a colon is a name, and that is enough.
type jsonText struct {
	packets
	key     string // of tshark, until its value comes
	columns columns
}

func (j *jsonText) feed(line plain.Line) {
	for text := line.Text; text != ""; {
		size := 1
		switch c := text[0]; {
		case c == '"':
			var word string
			word, size = quoted(text)
			if strings.HasPrefix(strings.TrimLeftFunc(text[size:], plain.IsSpace), ":") {
				j.name(word)
			} else {
				j.value(word, untyped)
			}
		case c == '{':
			j.value("", 0)
			j.r.enter()
		case c == '}':
			j.key = ""
			if j.r.leave(); j.open && j.r.depth <= 0 {
				j.columns.deal(&j.packets)
				j.endFrame()
			}
		case isDigit(c) || c == '-' || isLetter(c):
			size = max(1, wordEnd(text))
			j.value(text[:size], integer)
		}
		text = text[size:]
	}
}

// quoted returns what stands between the quotes that text begins with, and the size of it all.
// One that is not closed gets a mark, which no value has.
func quoted(text string) (word string, size int) {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return text[1:i], i + 1
		}
	}
	return text[1:] + "…", len(text)
}

func (j *jsonText) name(key string) {
	j.key = ""
	switch abbreviation := ekAbbreviation(key); {
	case key == "layers":
		j.end()
		when := j.columns.when
		j.beginFrame()
		j.time(when)
		j.columns.when = ""
	case abbreviation != "":
		j.key, j.columns.flat = abbreviation, true
	case j.open || strings.Contains(key, ".") || key == "timestamp":
		j.key, j.columns.flat = key, false
	default:
		j.r.name(key)
	}
}

// value takes a value, or with no text the start of an object.
func (j *jsonText) value(text string, f form) {
	switch {
	case j.key == "timestamp":
		j.columns.timestamp(text)
	case j.key != "" && j.columns.flat:
		j.columns.add(&j.packets, j.key, text)
	case j.key != "":
		j.field(j.key, text)
	case !j.open && (text != "" || j.r.slot != nil && j.r.field == contents):
		j.r.value(text, f)
	}
}

func (j *jsonText) end() {
	j.columns.deal(&j.packets)
	j.breakOff()
}
