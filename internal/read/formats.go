package read

import (
	"bufio"

	"github.com/pwsue/pwsue/internal/read/capture"
	"github.com/pwsue/pwsue/internal/read/fields"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/logs"
	"github.com/pwsue/pwsue/internal/read/modem"
	"github.com/pwsue/pwsue/internal/read/packed"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/read/trace"
)

// family is formats that a user would name in one breath.
type family struct {
	name    string // empty for a step that users need not know of
	formats []format.Format
}

// families lists every format, in the order in which they are tried: sure marks
// first, weak guesses last. The refusal of a file and docs/inputs.md are made from it.
func (f *file) families(survey func() *trace.Survey) []family {
	traces := func(is func(*trace.Survey) bool) []format.Format {
		return []format.Format{format.Other{Name: "trace or hex", Is: func([]byte) bool { return is(survey()) }, Open: f.readTrace}}
	}
	return []family{
		{"packed files", packed.Formats},
		{"captures", capture.Formats},
		{"", []format.Format{
			format.Other{Name: "UTF-16 or UTF-32 text", Is: isWide, Open: readWide},
			format.Other{Name: "binary data", Is: plain.IsBinary, Open: f.refuseBinary},
		}},
		{"", []format.Format{modem.Wrapped}},
		{"hex as text", traces((*trace.Survey).Sure)},
		{"modem logs", modem.Formats},
		{"base-station and UE logs", logs.Formats},
		{"decoded text and configuration", fields.Formats},
		{"", traces((*trace.Survey).Likely)},
		{"", logs.Late},
	}
}

func isWide(head []byte) bool { return plain.Wide(head) != nil }

func readWide(in *bufio.Reader, to format.Stream) error {
	head, _ := in.Peek(in.Buffered())
	return to.Inner("encoded", plain.Wide(head).NewDecoder().Reader(in))
}
