package read

import (
	"slices"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read/format"
)

// Stats counts what was read.
type Stats struct {
	PDUs    int
	Foreign int // of the PDUs: positioning SI, and messages of a later release
	Errors  int
	Skipped [format.Skips]int
	// Cuts counts the errors where the recorder cut a PDU short; Cut is the first.
	Cuts int
	Cut  error
	// Members counts the files of archives that were passed over.
	Members int
	// Interrupted is set if the reading was stopped before the end of the input.
	Interrupted bool

	Upstream UpstreamStats

	Formats  []string        // the names of those that were read
	Recorder format.Recorder // the last that a frame pointed to
	// Sources lists the first few sources of PDUs, picked or not.
	Sources []format.Source
	Reading string // how hex was read, where that was worked out
	Last    event.Stamp
}

// Unread reports whether anything that could hold a warning was not read.
func (s *Stats) Unread() bool {
	for skip, n := range s.Skipped {
		if n > 0 && format.Skip(skip).MayHideWarning() {
			return true
		}
	}
	return s.Errors > 0 || s.Members > 0 || s.Interrupted
}

func (s *Stats) addFormat(name string) {
	if !slices.Contains(s.Formats, name) {
		s.Formats = append(s.Formats, name)
	}
}
