package fields

import (
	"strings"

	"github.com/pwsue/pwsue/internal/read/plain"
)

// xmlText is XER, where an element is a name, and tshark's PDML, where attributes hold name and
// value. It goes tag by tag, so that it reads XML amid a log, and goes on after a broken tag.
type xmlText struct {
	packets
	inTag, inComment bool
	tag, text        pending
}

func (x *xmlText) feed(line plain.Line) {
	for text := line.Text; ; {
		if x.inComment {
			var closed bool
			if _, text, closed = strings.Cut(text, "-->"); !closed {
				return
			}
			x.inComment = false
		}
		end := strings.IndexByte(text, '<')
		if x.inTag {
			end = strings.IndexAny(text, "<>")
		}
		if end < 0 {
			x.add(text)
			x.add(" ")
			return
		}
		x.add(text[:end])
		if tag := x.tag.take(); text[end] == '>' {
			x.element(tag)
		}
		x.inComment = strings.HasPrefix(text[end:], "<!--")
		x.inTag, text = text[end] == '<' && !x.inComment, text[end+1:]
	}
}

func (x *xmlText) add(text string) {
	if x.inTag {
		x.tag.add(text)
	} else if x.r.wants() {
		x.text.add(text)
	}
}

func (x *xmlText) element(tag string) {
	tag, isEmpty := strings.CutSuffix(strings.ReplaceAll(tag, noBreakSpace, " "), "/")
	name, attributes := plain.CutWord(tag)
	text := plain.Trim(x.text.take())
	switch {
	case name == "packet":
		x.breakOff()
		x.beginFrame()
	case name == "/packet":
		x.endFrame()
	case name == "field" || name == "proto":
		if abbreviation := attribute(attributes, "name"); abbreviation == "timestamp" {
			x.time(attribute(attributes, "value"))
		} else {
			x.field(abbreviation, attribute(attributes, "show"))
		}
		if !isEmpty {
			x.r.enter()
		}
	case strings.HasPrefix(name, "/"):
		if text != "" || x.r.field == contents {
			x.r.value(text, untyped)
		}
		x.r.leave()
	case name != "" && isLetter(name[0]):
		if x.r.name(name); !isEmpty {
			x.r.enter()
		} else if x.r.field == contents {
			x.r.value("", untyped)
		}
	}
}

// attribute needs no unescaping: a quote is always escaped, and no value that is read has one.
func attribute(attributes, name string) string {
	_, rest, _ := strings.Cut(attributes, " "+name+`="`)
	value, _, _ := strings.Cut(rest, `"`)
	return value
}

func (x *xmlText) end() { x.breakOff() }
