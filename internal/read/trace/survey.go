package trace

import (
	"bufio"
	"bytes"
	"io"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/plain"
)

// Survey is how the first lines of a file fare as a trace.
type Survey struct {
	Sound    int // statements
	Mistyped int // lines that were meant as statements
	Stray    int // lines that were not
	// Marked is set if a statement has words that only a trace has.
	Marked bool
	// Opens is set if such a statement, or a PDU with no title above it, comes first.
	Opens bool
	// Fault is the first line that could not be read.
	Fault Statement
	// Blank is set if a whole head of comments, or of one line, shows nothing.
	Blank bool
	// Undumped is set if the file is Wireshark's fields, and some frame has no dump of its octets.
	Undumped bool
}

// Look surveys the head of a file. Unless that is the whole file, its last line may be cut.
func Look(head []byte, whole bool) *Survey {
	s := new(Survey)
	const enough, shortest = 200, 4
	long := len(head) >= limits.Head
	if !whole {
		head = head[:bytes.LastIndexAny(head, "\r\n")+1]
	}
	titled, dumpedFrames := false, 0
	var p *Parser
	p = NewParser(func(st Statement) {
		_, isCell := st.Input.(pwsue.Cell)
		marked := isCell || st.Kind != 0 || st.Warn != nil || st.Air != nil || st.Set != nil || st.Expect != nil
		switch {
		case st.Title != "":
			titled = true
		case st.Err != nil:
			s.count(&st)
		default:
			s.Opens = s.Opens || s.lines() == 0 && (marked || !titled && !st.dumped && p.dump.frames == 0 && len(st.Octets) >= shortest)
			s.Marked = s.Marked || marked
			if s.Sound++; len(st.Octets) >= shortest && dumpedFrames == p.dump.frames-1 {
				dumpedFrames++
			}
		}
	})
	cutShort := plain.Lines(bufio.NewReader(bytes.NewReader(head)), func(line plain.Line) error {
		if p.Feed(line); s.Opens || s.lines() >= enough {
			return io.EOF
		}
		return nil
	})
	if cutShort == nil {
		if !whole {
			p.array.inComment = 0
			p.array.end(p)
		}
		p.Close()
	}
	s.Blank = long && !titled && s.lines() == 0
	finished := p.dump.frames
	if !whole || cutShort != nil {
		finished--
	}
	s.Undumped = dumpedFrames < finished
	return s
}

func (s *Survey) count(faulty *Statement) {
	if s.Fault.Err == nil {
		s.Fault = *faulty
	}
	if faulty.stray {
		s.Stray++
	} else {
		s.Mistyped++
	}
}

func (s *Survey) lines() int { return s.Sound + s.Mistyped + s.Stray }

// Sure reports whether the file is a trace, whatever else it may look like.
func (s *Survey) Sure() bool { return s.Opens || s.Sound > 0 && s.Fault.Err == nil && !s.Undumped }

// Likely reports whether it is a trace with mistakes, if it is nothing else.
func (s *Survey) Likely() bool {
	return s.Marked || s.Blank || s.lines() > 0 && s.Sound+s.Mistyped >= s.Stray
}
