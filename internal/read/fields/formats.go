// Package fields reads decoded text: exports and configurations that name each field of a
// message. One reader knows the names, and each syntax has a thin front that finds them.
package fields

import (
	"bufio"
	"bytes"
	"errors"
	"iter"
	"strings"

	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/plain"
)

// Formats lists the syntaxes. A file is of the one that its first telling line is in.
var Formats = []format.Format{
	format.Refused("CAP XML", isCAP, "the file is a CAP alert (Common Alerting Protocol), which a cell broadcast centre is given: it has no message identifier, "+
		"serial number or CB data yet. Bring the Write-Replace Warning request that the centre makes of it, as SBc-AP hex or a capture"),
	export{"QCAT or QXDM text", qcatText, "Export the packets 0xB0C0 and 0xB821, or use the binary log"},
	export{"ASN.1 value notation", Notation, wholeMessage},
	export{"XML (XER, tshark -T pdml)", XML, wholeMessage + "; " + undissected},
	export{"JSON (srsRAN, tshark -T json or ek)", JSON, wholeMessage + "; " + undissected},
	export{"a protocol tester's tree", testerTree, wholeMessage},
	export{"tshark -V text", dissection, "Export all details; " + undissected},
	export{"sib.conf", libconfig, "Add a sib10, sib11 or sib12 block"},
}

const (
	wholeMessage = "Copy the whole message"
	undissected  = "if tshark did not decode the frames, give pwsue the capture itself"
)

type export struct {
	name   string
	syntax Syntax
	remedy string
}

func (e export) String() string { return e.name }

// Recognises implements format.Format.
func (e export) Recognises(head []byte) bool { return syntaxOf(head) == e.syntax }

// Read implements format.Format.
func (e export) Read(in *bufio.Reader, to format.Stream) error {
	explained := false
	text := NewText(e.syntax, Origin{}, func(f *format.Frame) error {
		explained = explained || f.Skip == 0 || f.Skip.MayHideWarning()
		return to.Frame(f)
	})
	if err := plain.Lines(in, text.Feed); err != nil {
		return err
	}
	if err := text.Close(); err != nil || explained {
		return err
	}
	return errors.New("the file is " + e.name + ", and holds no SIB, paging or Write-Replace request of SBc-AP, S1AP or NGAP. " + e.remedy)
}

// isCAP looks for the namespace in a tag, as CAP also travels inside feeds and envelopes.
func isCAP(head []byte) bool {
	before, _, found := bytes.Cut(head, []byte("urn:oasis:names:tc:emergency:cap:"))
	return found && bytes.Contains(before[bytes.LastIndexAny(before, "<>")+1:], []byte("xmlns")) && syntaxOf(before) == 0
}

// Lines returns the lines of a file's head, as they will be read.
func Lines(head []byte) iter.Seq[string] {
	return func(yield func(string) bool) {
		_ = plain.Lines(bufio.NewReader(bytes.NewReader(head)), func(line plain.Line) error {
			if !yield(line.Text) {
				return bufio.ErrFinalToken
			}
			return nil
		})
	}
}

func syntaxOf(head []byte) Syntax {
	for line := range Lines(head) {
		if syntax := Tell(line); syntax != 0 {
			return syntax
		}
	}
	return 0
}

// Tell returns the syntax that a line is plainly in, or 0.
func Tell(line string) Syntax {
	line = plain.Trim(line)
	_, isTitle := qcatTitle(line)
	switch {
	case line == "" || line[0] == '#':
		return 0
	case isTitle:
		return qcatText
	case isFrameHeading(line):
		return dissection
	case line[0] == '<':
		return tellXML(line)
	case line[0] == '"' || (line[0] == '{' || line[0] == '[') && strings.Contains(line, `"`):
		return tellJSON(line)
	case strings.Contains(line, "messageIdentifier") && (strings.Contains(line, "'H") || strings.Contains(line, "'B")):
		return Notation
	}
	item := strings.TrimPrefix(strings.TrimLeftFunc(line, func(r rune) bool { return isTreeMark(r) || r == '{' }), "value ")
	word, rest := item[:wordEnd(item)], plain.Trim(item[wordEnd(item):])
	if configField(word) != "" && (strings.HasPrefix(rest, "=") || strings.HasPrefix(rest, ":")) {
		return libconfig
	}
	return tellItem(word, rest)
}

// isTelling reports whether a name belongs to a warning's messages and to little else.
func isTelling(word string) bool {
	f := parseName(word).field
	return f.isRoot() || f == identifier || f == segmentType || f == systemInformation || f == writeReplace && word[0] == 'W' || f == accessInfo
}

func tellItem(word, rest string) Syntax {
	second, _ := plain.CutWord(strings.TrimPrefix(rest, "::="))
	isAssigned := strings.HasPrefix(rest, "::=")
	switch {
	case word == "message" && strings.HasPrefix(rest, ": c1 ("), isTelling(word) && strings.HasPrefix(rest, ": ") && strings.HasSuffix(rest, ")"):
		return dissection
	case word == "message" && strings.HasPrefix(rest, "c1"):
		return Notation
	case !isTelling(word) && !isTelling(rest[:wordEnd(rest)]):
		return 0
	case isAssigned && (second == "SEQUENCE" || second == "CHOICE" || second == "BIT" || second == "ENUMERATED"):
		return testerTree
	case strings.HasSuffix(rest, "::=") || strings.Contains(rest, "::= ") || strings.HasSuffix(rest, "{") || strings.Contains(rest, "'H") || strings.Contains(rest, "'B") || strings.Contains(rest, ": {"):
		return Notation
	}
	return 0
}

func tellXML(line string) Syntax {
	for tag := range strings.SplitSeq(line, "<") {
		name := tag[:wordEnd(tag)]
		prefix, _, _ := strings.Cut(attribute(tag, "name"), ".")
		if _, isRead := protocolKind(prefix); name == "pdml" || isTelling(name) || name == "field" && isRead {
			return XML
		}
	}
	return 0
}

func tellJSON(line string) Syntax {
	for rest := line; strings.Contains(rest, `"`); {
		rest = rest[strings.IndexByte(rest, '"'):]
		key, size := quoted(rest)
		prefix, _, isDotted := strings.Cut(key, ".")
		_, isRead := protocolKind(prefix)
		rest = plain.Trim(rest[size:])
		if strings.HasPrefix(rest, ":") && (isTelling(key) || isDotted && isRead || key == "frame.protocols" || ekAbbreviation(key) != "") {
			return JSON
		}
	}
	return 0
}
