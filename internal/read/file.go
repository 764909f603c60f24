package read

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/text/safe"
)

// file is one file being read. It is the Stream of its format.
type file struct {
	*Reader
	src    *source
	depth  int  // of the packings that it is in
	opened bool // it held other files, which speak for themselves
}

// read tells the file's format, once, and reads it in that format to its end.
func (f *file) read(from io.Reader) error {
	in := bufio.NewReaderSize(from, format.BufferSize)
	found, err := f.recognise(in)
	if err != nil {
		return err
	}
	before, held := f.Stats, f.held
	if err := found.Read(in, f); err != nil {
		return err
	}
	if !f.opened {
		f.Stats.addFormat(found.String())
	}
	if f.held == held && f.Stats.PDUs == before.PDUs && !closed(f.Stop) {
		return f.holdsNothing(found, &before)
	}
	return nil
}

// recognise returns the first format that claims the head of the file. The head of
// a pipe is what comes in its first moment, and grows for as long as none does.
func (f *file) recognise(in *bufio.Reader) (format.Format, error) {
	for {
		head, err := f.peek(in)
		if errors.Is(err, errInterrupted) && len(head) == 0 {
			return nil, err
		}
		whole := err != nil || len(head) == limits.Head
		if found := f.claim(head, whole); found != nil {
			return found, nil
		}
		if whole && err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		} else if whole {
			return nil, unrecognised(head)
		}
	}
}

// peek returns a longer head than it did before, or an error.
func (f *file) peek(in *bufio.Reader) ([]byte, error) {
	if !f.src.live {
		return in.Peek(limits.Head)
	}
	const magic = 4
	head, err := in.Peek(min(max(in.Buffered()+1, magic), limits.Head))
	for up := time.After(quiet); err == nil && in.Buffered() < limits.Head && f.src.ready(up); {
		head, err = in.Peek(in.Buffered() + 1)
	}
	if err != nil {
		return head, err
	}
	return in.Peek(min(in.Buffered(), limits.Head))
}

// holdsNothing is the refusal of a file that was read through in vain.
func (f *file) holdsNothing(found format.Format, before *Stats) error {
	if f.opened {
		return fmt.Errorf("the %s holds no file that can be read", found)
	}
	var counts, hints []string
	for i, n := range f.Stats.Skipped {
		if skip := format.Skip(i); n > before.Skipped[i] {
			counts = append(counts, fmt.Sprintf("%d %s", n-before.Skipped[i], skip))
			hints = append(hints, skip.Hint())
		}
	}
	if counts == nil {
		return fmt.Errorf("this %s holds no record; check that the tool was running while it was written", found)
	}
	advice := strings.Join(strings.Fields(strings.Join(append(hints, f.Stats.Recorder.NoSIBs()), " ")), " ")
	if advice == "" {
		advice = "Capture the cell's broadcast channel, as GSMTAP, mac-lte or mac-nr, or the core network's SBc-AP, S1AP or NGAP."
	}
	return fmt.Errorf("this %s holds no LTE or NR broadcast that can be read (passed over: %s). %s", found, strings.Join(counts, ", "), advice)
}

// Inner implements format.Stream.
func (f *file) Inner(packing string, inner io.Reader) error {
	if f.opened = true; f.depth == limits.Packings {
		return fmt.Errorf("the file is %s inside %d other packings, which is past the limit; unpack it first", packing, f.depth)
	}
	return (&file{Reader: f.Reader, src: f.src, depth: f.depth + 1}).read(inner)
}

// Member implements format.Stream.
func (f *file) Member(name string, member io.Reader) error {
	archive, each, held := f.Place, f.Each, f.held
	defer func() { f.Place, f.Each = archive, each }()
	f.Place = Place{File: archive.File + "/" + safe.Escape(name)}
	var stopped error
	f.Each = func(rec *Record) error {
		stopped = each(rec)
		return stopped
	}
	err := f.Inner("archived", member)
	at := event.Stamp{Time: f.Now()}
	switch {
	case err == nil, stopped != nil, errors.Is(err, errInterrupted):
		return err
	case f.held > held:
		return f.fail(at, err)
	}
	f.Stats.Members++
	return f.notice(at, "passed over: "+err.Error())
}

// Notice implements format.Stream.
func (f *file) Notice(at int, text string) error {
	return f.notice(event.Stamp{Time: f.Now(), At: at}, text)
}
