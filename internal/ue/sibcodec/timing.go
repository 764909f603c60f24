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

// WriteSchedule writes schedulingInfoList, which Scheduled decides: a SIB that no
// message carries gets its own. A message is left empty only where that may be.
func WriteSchedule(w *asn1.Writer, s *sib.SIB1, mayBeEmpty bool, entry func(sib.SIMessage, []radio.SIB)) {
	const period = 160 * ms
	var messages []sib.SIMessage
	if mayBeEmpty && len(s.Messages) == 0 {
		messages = append(messages, sib.SIMessage{Period: period})
	}
	left := len(s.Scheduled)
	for _, m := range s.Messages {
		if m.SIBs = min(max(m.SIBs, 0), left); m.SIBs > 0 || mayBeEmpty {
			messages, left = append(messages, m), left-m.SIBs
		}
	}
	for range left {
		messages = append(messages, sib.SIMessage{Period: period, SIBs: 1})
	}
	w.Int("schedulingInfoList", int64(len(messages)), 1, 32)
	rest := s.Scheduled
	for _, m := range messages {
		entry(m, rest[:m.SIBs])
		rest = rest[m.SIBs:]
	}
}
