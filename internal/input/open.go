package input

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/pwsue/pwsue/internal/capture"
	"github.com/pwsue/pwsue/internal/plain"
)

// Files reads the files in order; "-" is standard input. It reads none unless all exist.
func (r *Reader) Files(names []string) error {
	if err := Check(names); err != nil {
		return err
	}
	for _, name := range names {
		if err := r.file(name); err != nil {
			return err
		}
	}
	return nil
}

// Check says which of the files, if any, is not there to be read.
func Check(names []string) error {
	for _, name := range names {
		switch info, err := os.Stat(name); {
		case name == "-":
		case errors.Is(err, fs.ErrNotExist):
			return fmt.Errorf("%s: no such file; check the path, or give - for standard input", name)
		case err != nil:
			return err
		case info.IsDir():
			return fmt.Errorf("%s is a folder; name the files in it", name)
		}
	}
	return nil
}

func (r *Reader) file(name string) error {
	if name == "-" {
		return r.Stream("standard input", r.Stdin)
	}
	f, err := os.Open(name)
	if err != nil {
		return err
	}
	defer f.Close() //nolint:errcheck // only read
	return r.Stream(name, f)
}

// Stream reads one file of any format.
func (r *Reader) Stream(name string, from io.Reader) error {
	r.Place = Place{File: name}
	src := newSource(from, r.Tick)
	if err := r.sniff(src, bufio.NewReaderSize(src, capture.BufferSize), false); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// archives are the formats that a user is told to unpack.
var archives = map[string]string{
	"PK\x03\x04": "a zip archive or a spreadsheet", "\xfd7zXZ": "xz-compressed", "\x28\xb5\x2f\xfd": "zstd-compressed",
	"BZh9": "bzip2-compressed", "7z\xbc\xaf": "a 7z archive",
}

// peek returns the start of a file: what has come so far, but enough for any magic number.
func peek(in *bufio.Reader) ([]byte, error) {
	const shortest, magic, most = 4, 12, 64 << 10
	head, err := in.Peek(shortest)
	if bytes.HasPrefix(head, []byte("\n\r\r\n")) {
		head, err = in.Peek(magic)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return head, err
	}
	return in.Peek(min(in.Buffered(), most))
}

func (r *Reader) sniff(src *source, in *bufio.Reader, unpacked bool) error {
	head, err := peek(in)
	if err != nil {
		return err
	}
	for magic, what := range archives {
		if bytes.HasPrefix(head, []byte(magic)) {
			return fmt.Errorf("the file is %s; unpack or export it first (of packed files only gzip is read as it is)", what)
		}
	}
	r.Place.InFrames = true
	switch {
	case bytes.HasPrefix(head, []byte{0x1f, 0x8b}):
		if unpacked {
			return errors.New("the file is gzipped twice; unpack it once")
		}
		inner, err := gzip.NewReader(in)
		if err != nil {
			return fmt.Errorf("the gzip header is damaged: %w", err)
		}
		return r.sniff(src, bufio.NewReaderSize(gunzipped{inner}, capture.BufferSize), true)
	case capture.IsPcap(head):
		return r.readCapture(src, in, capture.ReadPcap)
	case capture.IsPcapng(head):
		return r.readCapture(src, in, capture.ReadPcapng)
	case capture.IsDiag(head):
		return r.readCapture(src, in, capture.ReadDiag)
	case plain.Wide(head) != nil:
		return r.readText(src, bufio.NewReader(plain.Wide(head).NewDecoder().Reader(in)))
	case plain.IsBinary(head):
		return errors.New("the file is in no format that pwsue reads: pcap, pcapng, .qmdl, .mi2log, srsRAN and Amarisoft logs, and hex as text")
	}
	return r.readText(src, in)
}

// gunzipped words gzip's errors for a user.
type gunzipped struct{ io.Reader }

func (g gunzipped) Read(p []byte) (int, error) {
	n, err := g.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = errors.New("the gzip data is cut off or damaged here (" + err.Error() + "); all before it was read")
	}
	return n, err
}

// readText reads a log or a trace. A log may open with lines that say nothing, so
// the file is taken for a trace only until a log's line comes before any PDU.
func (r *Reader) readText(src *source, in *bufio.Reader) error {
	r.Place.InFrames = false
	head, err := peek(in)
	if err != nil {
		return err
	}
	var log *capture.Log
	t := newTraceReader(r)
	src.idle = t.idle
	if opensLog(string(head)) {
		log = capture.NewLog(r.Frame)
	}
	err = plain.Lines(in, func(line plain.Line) error {
		if log == nil && !t.begun && capture.IsLogLine(line.Text) {
			log, src.idle = capture.NewLog(r.Frame), nil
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
func opensLog(head string) bool {
	const first = 200
	lines := strings.FieldsFunc(head, func(r rune) bool { return r == '\n' || r == '\r' })
	lines = lines[:min(len(lines), first)]
	i := slices.IndexFunc(lines, func(line string) bool { return capture.IsLogLine(strings.TrimPrefix(line, "\ufeff")) })
	return i >= 0 && !slices.ContainsFunc(lines[:i], isPDULine)
}
