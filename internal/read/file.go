package read

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/trace"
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
	in := bufio.NewReaderSize(&sticky{from: from}, format.BufferSize)
	found, err := f.recognise(in)
	if err != nil {
		return err
	}
	before, had := f.Stats, f.found
	if err := found.Read(in, f); err != nil {
		return err
	}
	if !f.opened {
		f.Stats.addFormat(found.String())
	}
	if f.found == had && f.Stats.PDUs == before.PDUs && !closed(f.Stop) {
		return f.holdsNothing(found, &before)
	}
	return nil
}

// sticky repeats its first error, which looking at the head would otherwise use up.
type sticky struct {
	from io.Reader
	err  error
}

func (s *sticky) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.from.Read(p)
	}
	return n, s.err
}

// recognise returns the first format that claims the head of the file. The head of
// a pipe is what comes in its first moment, and grows for as long as none does.
func (f *file) recognise(in *bufio.Reader) (format.Format, error) {
	for {
		head, err := f.peek(in)
		if errors.Is(err, errInterrupted) && len(head) == 0 {
			return nil, err
		}
		ended := errors.Is(err, io.EOF)
		if err == nil && len(head) < limits.Head && inFirstDissection(head) {
			continue
		}
		survey := sync.OnceValue(func() *trace.Survey { return trace.Look(head, ended) })
		for _, family := range f.families(survey) {
			for _, candidate := range family.formats {
				if candidate.Recognises(head) {
					return candidate, nil
				}
			}
		}
		switch {
		case len(head) == limits.Head || ended:
			return nil, f.refuseText(head, survey())
		case err != nil:
			return nil, err
		}
	}
}

// inFirstDissection reports whether head is the first frame of tshark -V, and has not
// yet shown whether a dump follows its fields.
func inFirstDissection(head []byte) bool {
	return bytes.HasPrefix(head, []byte("Frame ")) && !bytes.Contains(head, []byte("\nFrame ")) && !bytes.Contains(head, []byte("\n0000  "))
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

// Inner implements format.Stream.
func (f *file) Inner(packing string, inner io.Reader) error {
	if f.opened = true; f.depth == limits.Packings {
		return fmt.Errorf("the file is %s inside %d other packings, which is past the limit; unpack it first", packing, f.depth)
	}
	return (&file{Reader: f.Reader, src: f.src, depth: f.depth + 1}).read(inner)
}

// Member implements format.Stream.
func (f *file) Member(name string, member io.Reader) error {
	archive, had := f.Place, f.found
	defer func() { f.Place = archive }()
	f.Place = Place{File: archive.File + "/" + safe.Escape(name)}
	stopped, err := f.watching(func() error { return f.Inner("archived", member) })
	at := event.Stamp{Time: f.Now()}
	switch {
	case err == nil, stopped, errors.Is(err, errInterrupted):
		return err
	case f.found > had:
		return f.fail(at, err)
	}
	f.Stats.Members++
	return f.notice(at, "passed over: "+err.Error())
}

// Notice implements format.Stream.
func (f *file) Notice(at int, text string) error {
	return f.notice(event.Stamp{Time: f.Now(), At: at}, text)
}
