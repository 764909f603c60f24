package cli

import (
	"bytes"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/fields"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/logs"
	"github.com/pwsue/pwsue/internal/read/modem"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/render/pcapng"
)

// fileKind is what a file holds, in words.
type fileKind string

// The kinds that commands write.
const (
	reportFile    fileKind = "a report" // a page, a picture or JUnit's XML
	stateFile     fileKind = "a UE's state"
	annotatedFile fileKind = "a capture that pwsue annotated"
	encodedFile   fileKind = "what encode writes" // a capture or a trace, by its name
	captureFile   fileKind = "a capture"
	traceFile     fileKind = "a trace"
)

// The kinds that are only found.
const (
	scenarioKind fileKind = "a scenario"
	logFile      fileKind = "a log or a tool's export"
	binaryFile   fileKind = "a capture or other binary data"
	otherFile    fileKind = "nothing that pwsue reads"
)

// replaces reports whether a file of kind k may take the place of the one found. An
// annotated capture never takes that of a recording: "--pcap *.pcap" would lose the first.
func (k fileKind) replaces(found fileKind) bool {
	return found == k || found == otherFile || found == reportFile || k == captureFile && found == annotatedFile
}

func (o *output) ownKind() fileKind {
	switch {
	case o.kind != encodedFile:
		return o.kind
	case hasExtension(o.path, ".pcap", ".pcapng", ".cap"):
		return captureFile
	}
	return traceFile
}

func hasExtension(path string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(path)))
}

// kindOf tells a file by its start. Its name decides only for text that cannot be read,
// which may be a user's input with a fault in it.
func kindOf(name string, file io.Reader) fileKind {
	head, _ := io.ReadAll(io.LimitReader(file, 256<<10))
	opening := strings.ToLower(strings.TrimSpace(strings.TrimPrefix(string(head[:min(len(head), 512)]), "\ufeff")))
	begins := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(p string) bool { return bytes.HasPrefix(head, []byte(p)) })
	}
	switch {
	case len(bytes.TrimSpace(head)) == 0:
		return otherFile
	case pcapng.Wrote(head):
		return annotatedFile
	case begins("\n\r\r\n", "\xa1\xb2", "\xd4\xc3\xb2\xa1", "\x4d\x3c\xb2\xa1", "\x34\xcd\xb2\xa1"):
		return captureFile
	case plain.Wide(head) != nil:
		head, _ = plain.Wide(head).NewDecoder().Bytes(head)
	case plain.IsBinary(head):
		return binaryFile
	case strings.HasPrefix(opening, "{") && bytes.Contains(head, []byte(`"pwsue-state"`)):
		return stateFile
	case strings.HasPrefix(opening, "<") && containsAny(opening, "<!doctype html", "<html", "<svg", "<testsuite"):
		return reportFile
	}
	return kindOfText(name, head)
}

func containsAny(text string, parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(text, part) })
}

func kindOfText(name string, head []byte) fileKind {
	claims := func(f format.Format) bool { return f.Recognises(head) }
	if isScenario(head) {
		return scenarioKind
	} else if slices.ContainsFunc(slices.Concat(logs.Formats, modem.Formats, fields.Formats), claims) {
		return logFile
	}
	found := errors.New("found")
	r := read.Reader{Each: func(rec *read.Record) error {
		if rec.Note != nil {
			return nil
		}
		return found
	}}
	switch reads := errors.Is(r.Stream(name, bytes.NewReader(head)), found); {
	case !reads && hasExtension(name, ".log"):
		return logFile
	case reads, hasExtension(name, ".trace", ".hex", ".csv", ".tsv"), isMostlyHex(head):
		return traceFile
	case hasExtension(name, ".pws"):
		return scenarioKind
	case hasExtension(name, ".pcap", ".pcapng", ".cap"):
		return captureFile
	}
	return otherFile
}

// isScenario looks for the statements that a trace of PDUs lacks, after any time.
func isScenario(text []byte) bool {
	for line := range bytes.Lines(text) {
		statement, _, _ := strings.Cut(strings.TrimPrefix(string(line), "\ufeff"), "#")
		for _, word := range strings.Fields(statement) {
			if slices.Contains([]string{"expect", "warn", "send"}, word) {
				return true
			} else if !strings.ContainsAny(word[:1], "+0123456789") {
				break
			}
		}
	}
	return false
}

// isMostlyHex finds hex that is read only with a flag, such as bare SIBs.
func isMostlyHex(text []byte) bool {
	digits := 0
	for _, c := range text {
		if strings.IndexByte("0123456789abcdefABCDEF", c) >= 0 {
			digits++
		}
	}
	return digits >= 8 && 5*digits >= 3*len(text)
}
