package sibcodec

import (
	"slices"
	"time"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// Steps lists what the items of an ENUMERATED stand for.
type Steps[T comparable] []T

const ms = time.Millisecond

// The enumerations that LTE and NR share.
var (
	SIPeriods    = Steps[time.Duration]{80 * ms, 160 * ms, 320 * ms, 640 * ms, 1280 * ms, 2560 * ms, 5120 * ms}
	PagingCycles = Steps[time.Duration]{320 * ms, 640 * ms, 1280 * ms, 2560 * ms}
)

// Read reads an item.
func (s Steps[T]) Read(r *asn1.Reader, field string) T { return s[r.Int(field, 0, int64(len(s)-1))] }

// Write writes the item that stands for v.
func (s Steps[T]) Write(w *asn1.Writer, field string, v T) {
	w.Int(field, int64(slices.Index(s, v)), 0, int64(len(s)-1))
}

// ResetSIB1 empties s and keeps its memory.
func ResetSIB1(s *sib.SIB1) {
	*s = sib.SIB1{Cells: s.Cells[:0], MoreCells: s.MoreCells[:0], Scheduled: s.Scheduled[:0], Messages: s.Messages[:0]}
}

// WriteSchedule writes schedulingInfoList. A SIB1 that lists no messages gets plain
// ones: as many empty ones as leading says, and then one for each SIB.
func WriteSchedule(w *asn1.Writer, s *sib.SIB1, leading int, entry func(sib.SIMessage, []radio.SIB)) {
	const field = "schedulingInfoList"
	messages, rest := s.Messages, s.Scheduled
	if len(messages) == 0 {
		messages = slices.Repeat([]sib.SIMessage{{Period: 160 * ms, SIBs: 1}}, leading+len(rest))
		for i := range leading {
			messages[i].SIBs = 0
		}
	}
	w.Int(field, int64(len(messages)), 1, 32)
	for _, m := range messages {
		if m.SIBs < 0 || m.SIBs > len(rest) {
			w.Fail(field, "the messages carry more SIBs than are scheduled")
			return
		}
		entry(m, rest[:m.SIBs])
		rest = rest[m.SIBs:]
	}
	if len(rest) > 0 {
		w.Fail(field, "a scheduled SIB is in no message")
	}
}
