package read

import (
	"bufio"
	"slices"
	"strings"

	"github.com/pwsue/pwsue/internal/read/capture"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/logs"
	"github.com/pwsue/pwsue/internal/read/modem"
	"github.com/pwsue/pwsue/internal/read/packed"
	"github.com/pwsue/pwsue/internal/read/plain"
)

// formats lists every format, in the order in which they are tried: sure marks
// first, weak guesses last.
func (f *file) formats() []format.Format {
	return slices.Concat(packed.Formats, capture.Formats, []format.Format{
		format.Other{Name: "UTF-16 or UTF-32 text", Is: isWide, Open: readWide},
		format.Refused("other binary data", plain.IsBinary,
			"the file is in no format that pwsue reads: pcap, pcapng, .qmdl, .mi2log, srsRAN and Amarisoft logs, and hex as text"),
	}, modem.Formats, []format.Format{
		format.Other{Name: "log", Is: opensLog, Open: logs.Read},
		format.Other{Name: "trace", Is: func([]byte) bool { return true }, Open: f.readTrace},
	})
}

func (f *file) claim(head []byte, _ bool) format.Format {
	all := f.formats()
	return all[slices.IndexFunc(all, func(c format.Format) bool { return c.Recognises(head) })]
}

func unrecognised([]byte) error { return nil }

func isWide(head []byte) bool { return plain.Wide(head) != nil }

func readWide(in *bufio.Reader, to format.Stream) error {
	head, _ := in.Peek(in.Buffered())
	return to.Inner("encoded", plain.Wide(head).NewDecoder().Reader(in))
}

// readTrace reads a trace. A log may open with lines that say nothing, so the file
// is taken for a trace only until a log's line comes before any PDU.
func (f *file) readTrace(in *bufio.Reader, _ format.Stream) error {
	var log *logs.Log
	t := newTraceReader(f.Reader)
	f.src.idle = t.idle
	err := plain.Lines(in, func(line plain.Line) error {
		if log == nil && !t.begun && logs.IsLogLine(line.Text) {
			log, f.src.idle = logs.NewLog(f.Frame), nil
		}
		if log != nil {
			return log.Feed(line)
		}
		return t.feed(line)
	})
	switch {
	case err != nil:
		return err
	case log != nil:
		return log.Close()
	}
	return t.close()
}

// opensLog looks only at the first lines: one line of a log pasted deep in a trace
// must not hide the trace.
func opensLog(head []byte) bool {
	const first = 200
	lines := strings.FieldsFunc(string(head), func(r rune) bool { return r == '\n' || r == '\r' })
	lines = lines[:min(len(lines), first)]
	i := slices.IndexFunc(lines, func(line string) bool { return logs.IsLogLine(strings.TrimPrefix(line, "\ufeff")) })
	return i >= 0 && !slices.ContainsFunc(lines[:i], isPDULine)
}
