package logs

import (
	"bufio"
	"strings"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/fields"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/plain"
)

// Formats lists the logs that are sure by their look.
var Formats = []format.Format{
	format.Other{Name: "srsRAN, OCUDU or Amarisoft log", Is: isKnown, Open: read},
	format.Refusal{Other: format.Other{Name: "OpenAirInterface log", Is: isOpenAirInterface, Open: read}},
}

// Late takes what no other format has: the logs of other tools that can be named, and a long text, in which a log may yet begin.
var Late = []format.Format{format.Refusal{Other: format.Other{Name: "other log", Is: mayBeLog, Open: read}}}

func isKnown(head []byte) bool {
	for line := range fields.Lines(head) {
		if h, isHead := parseHead(line); isHead && toolOf(&h) != 0 || toolOfBanner(line) == amarisoft {
			return true
		}
	}
	return false
}

// isOpenAirInterface wants more than one line, as a title over hex may be in brackets too.
func isOpenAirInterface(head []byte) bool {
	layers, own := 0, false
	for line := range fields.Lines(head) {
		if layer := oaiLayer(line); layer != "" && layer == strings.ToUpper(layer) {
			layers, own = layers+1, own || strangerOf(line) == openAirInterface
		}
		if own && layers > 1 {
			return true
		}
	}
	return false
}

func mayBeLog(head []byte) bool {
	for line := range fields.Lines(head) {
		if s := strangerOf(line); s == open5GS || s == ueransim || toolOfBanner(line) != 0 {
			return true
		}
	}
	return len(head) >= limits.Record
}

func read(in *bufio.Reader, to format.Stream) error { return readLog(in, to.Frame) }

func readLog(in *bufio.Reader, sink format.Sink) error {
	l, before := log{sink: sink}, foreign{sink: sink}
	err := plain.Lines(in, func(line plain.Line) error {
		if l.tool == 0 {
			if h, isHead := parseHead(line.Text); isHead {
				l.tool = toolOf(&h)
			} else {
				l.tool = toolOfBanner(line.Text)
			}
		}
		if l.tool == 0 {
			return before.feed(line)
		}
		return l.feed(line)
	})
	if err != nil {
		return err
	}
	if err = before.close(); l.tool == 0 {
		return err
	}
	l.gave = l.gave || before.warned
	return l.close()
}
