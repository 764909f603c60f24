package fields

import (
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/plain"
)

// Syntax is a way of writing names and values.
type Syntax uint8

// The syntaxes.
const (
	Notation Syntax = iota + 1
	JSON
	XML
	qcatText
	testerTree
	dissection
	libconfig
)

// noBreakSpace stands for spaces in text that was copied from a page.
const noBreakSpace = "\u00a0"

// front turns the lines of one syntax into names and values.
type front interface {
	feed(line plain.Line)
	// end gives up whatever waits for another line.
	end()
}

// Text reads decoded text a line at a time.
type Text struct {
	reader reader
	front  front
}

// NewText returns a Text that gives its frames to sink.
func NewText(syntax Syntax, o Origin, sink format.Sink) *Text {
	t := &Text{reader: reader{sink: sink, origin: o}}
	switch r := &t.reader; syntax {
	case Notation:
		t.front = &notation{r: r}
	case JSON:
		t.front = &jsonText{packets: packets{r: r}}
	case XML:
		t.front = &xmlText{packets: packets{r: r}}
	case qcatText:
		t.front = &qcat{notation: notation{r: r}}
	case testerTree:
		t.front = &tree{r: r}
	case dissection:
		t.front = &verbose{packets: packets{r: r}}
	default:
		t.front, r.spell = &config{r: r}, configName
	}
	return t
}

// Feed reads the next line. An error is the sink's.
func (t *Text) Feed(line plain.Line) error {
	r := &t.reader
	if r.line = line.Number; line.Err != nil {
		r.spoil(line.Err)
	} else {
		t.front.feed(line)
	}
	return r.err
}

// Close ends the text.
func (t *Text) Close() error {
	t.front.end()
	t.reader.flush()
	for len(t.reader.mender.waiting) > 0 {
		t.reader.giveUpOldest()
	}
	return t.reader.err
}

// pending is a value or a tag that runs over several lines. Past the limit for a message it grows no more.
type pending struct{ text []byte }

func (p *pending) add(text string) {
	p.text = append(p.text, text[:min(len(text), max(0, limits.NamedMessage-len(p.text)))]...)
}

func (p *pending) take() string {
	text := string(p.text)
	p.text = p.text[:0]
	return text
}
