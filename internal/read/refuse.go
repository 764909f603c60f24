package read

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// refusal says what a file that no format claims looks like, and what to do.
func (f *file) refusal(looks, advice string) error {
	var names []string
	for _, family := range f.families(nil) {
		if family.name != "" {
			names = append(names, family.name)
		}
	}
	return fmt.Errorf("the file looks like %s, and is in no format that pwsue reads (%s). %s", looks, strings.Join(names, "; "), advice)
}

const (
	bringCapture = "Bring a pcap of the broadcast or of the core network's request, or the PDUs as hex, one on a line."
	keepHex      = "If it holds PDUs as hex, copy them to a file of their own, one on a line."
)

var magics = []struct{ magic, name string }{
	{"%PDF-", "a PDF document"}, {"\x89PNG", "a picture"}, {"\xff\xd8\xff", "a picture"}, {"\x7fELF", "a program"},
	{"SQLite format", "an SQLite database"}, {"\xd0\xcf\x11\xe0", "an old Office document"}, {`{\rtf`, "rich text"},
}

func magicName(head []byte) string {
	for _, m := range magics {
		if bytes.HasPrefix(head, []byte(m.magic)) {
			return m.name
		}
	}
	return ""
}

func (f *file) refuseBinary(in *bufio.Reader, _ format.Stream) error {
	const longestPDU = 2048
	head, _ := in.Peek(in.Buffered())
	switch name := magicName(head); {
	case name != "":
		return f.refusal(name, keepHex)
	case len(head) <= longestPDU:
		return f.refusal("binary data", "If it is one PDU, give it as hex, such as xxd prints.")
	}
	return f.refusal("binary data", "If a tool wrote it, have that tool export a pcap.")
}

// refuseText is the refusal of text that no format claims.
func (f *file) refuseText(head []byte, s *trace.Survey) error {
	if name := magicName(head); name != "" {
		return f.refusal(name, keepHex)
	}
	lines := firstLines(head)
	if len(lines) == 0 {
		return errNothing
	}
	most := func(is func(string) bool) bool {
		n := 0
		for _, line := range lines {
			if is(line) {
				n++
			}
		}
		return 2*n > len(lines)
	}
	const exports = "Of a decoder's output, the warning SIBs and Write-Replace requests are read, and it shows none. "
	switch first := lines[0]; {
	case first[0] == '<':
		return f.refusal("XML or HTML", exports+bringCapture)
	case first[0] == '{' || first == "[" || strings.HasPrefix(first, "[{"):
		return f.refusal("JSON", exports+bringCapture)
	case most(isBase64):
		return f.refusal("Base64", "Give the octets as hex, such as base64 -d | xxd prints.")
	case most(isLogEntry):
		return f.refusal("the log of a tool that is not known, with lines such as "+typed.Quote(first), "Hex in such a log may be anything, so none is guessed at. "+bringCapture)
	case s.Sound > 0:
		return f.refusal(fmt.Sprintf("other text with some hex in it (line %d is the first that is no statement)", s.Fault.Line), keepHex)
	case s.Fault.Err != nil:
		cause, _, _ := strings.Cut(s.Fault.Err.Error(), "; a line is")
		return f.refusal("words with no hex", fmt.Sprintf("In a trace a line is [TIME] [KIND] HEX or a statement, and line %d is neither: %s", s.Fault.Line, cause))
	}
	return errNothing
}

var errNothing = errors.New("the file holds no hex and no statement; a line is [TIME] [KIND] HEX")

// firstLines returns the first lines that are neither empty nor comments.
func firstLines(head []byte) (lines []string) {
	const enough = 50
	_ = plain.Lines(bufio.NewReader(bytes.NewReader(head)), func(line plain.Line) error {
		if text := plain.Trim(line.Text); text != "" && text[0] != '#' && len(lines) < enough {
			lines = append(lines, text)
		}
		return nil
	})
	return lines
}

func isBase64(line string) bool {
	const shortest = 12
	return len(line) >= shortest && len(line)%4 == 0 && line != strings.ToLower(line) &&
		strings.Trim(strings.TrimRight(line, "="), "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/") == ""
}

// isLogEntry reports whether a line opens with a tag in brackets, or with a time and such a tag or a level.
func isLogEntry(line string) bool {
	_, rest, timed := clock.Cut(line)
	word, _ := plain.CutWord(rest)
	return strings.HasPrefix(word, "[") || timed && (strings.HasSuffix(word, ":") || word != strings.ToLower(word) && word == strings.ToUpper(word) && word[0] > '9')
}

// holdsNothing is the refusal of a file that was read through in vain.
func (f *file) holdsNothing(found format.Format, before *Stats) error {
	if f.opened {
		return fmt.Errorf("the %s holds no file that can be read", found)
	}
	var counts, hints []string
	noSIBs := f.Stats.Recorder.NoSIBs()
	for i, n := range f.Stats.Skipped {
		if skip := format.Skip(i); n > before.Skipped[i] {
			counts = append(counts, fmt.Sprintf("%d %s", n-before.Skipped[i], skip))
			if hints = append(hints, skip.Hint()); skip.MayHideWarning() {
				noSIBs = "" // they may be among those
			}
		}
	}
	if counts == nil {
		return fmt.Errorf("this %s holds no record; check that the tool was running while it was written", found)
	}
	advice := strings.Join(strings.Fields(strings.Join(append(hints, noSIBs), " ")), " ")
	if advice == "" {
		advice = "Capture the cell's broadcast channel, as GSMTAP, mac-lte or mac-nr, or the core network's SBc-AP, S1AP or NGAP."
	}
	return fmt.Errorf("this %s holds no LTE or NR broadcast that can be read (passed over: %s). %s", found, strings.Join(counts, ", "), advice)
}
