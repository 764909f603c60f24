package trace

import (
	"errors"
	"fmt"
	"time"

	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/limits"
)

// Air is what a line tells the modelled cell: a warning to send, or else the timing
// of the cell that the line names.
type Air struct {
	Send   *cell.Send
	Notice string // for the user, if not empty
	Timing cell.Timing
}

// CellTiming returns the timing, or nil if the line names no cell. The Air may be nil.
func (a *Air) CellTiming() *cell.Timing {
	if a == nil || a.Send != nil {
		return nil
	}
	return &a.Timing
}

func readSend(s *Statement, words []Word) error {
	spec := warnSpec{length: time.Minute, paged: true}
	given, err := spec.read("send", words, sendFields)
	switch {
	case err != nil:
		return err
	case given["every"] || given["codes"]:
		return errors.New("a send is on the air all the time, so it has no rounds for every or codes; page-every pages again, and warn sends rounds")
	case spec.length <= 0 || given["page-every"] && spec.pageEvery <= 0:
		return errors.New("for and page-every must be longer than 0")
	case given["page-every"] && !spec.paged:
		return errors.New("paged=no and page-every cannot both be given")
	case given["page-every"] && spec.length/spec.pageEvery > limits.WarnPDUs:
		return fmt.Errorf("the cell would page more than the limit of %d times; lengthen page-every or shorten for", limits.WarnPDUs)
	}
	send := &cell.Send{Warning: spec.Warning, For: spec.length, Paged: spec.paged, PageEvery: spec.pageEvery}
	s.Air = &Air{Send: send, Notice: spec.notice(given)}
	return send.Cut()
}
