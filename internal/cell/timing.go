package cell

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/pwsue/pwsue/internal/text/times"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// Timing is how a cell keeps time. A field that is zero has its default.
type Timing struct {
	PagingCycle, Period, Window time.Duration
}

const ms = time.Millisecond

// SIB1Every is how often SIB1 is sent, on LTE and NR alike.
const SIB1Every = 20 * ms

// OrDefaults returns the timing with every field set.
func (t Timing) OrDefaults() Timing {
	return Timing{cmp.Or(t.PagingCycle, 1280*ms), cmp.Or(t.Period, 320*ms), cmp.Or(t.Window, 20*ms)}
}

// isDoubled reports whether d is least, doubled until at most most.
func isDoubled(d, least, most time.Duration) bool {
	for least < d && least < most {
		least *= 2
	}
	return d == least
}

const (
	lteWindows = "1ms, 2ms, 5ms, 10ms, 15ms, 20ms or 40ms"
	nrWindows  = "1.25ms, 2.5ms, 5ms, 10ms and so on, doubling up to 1280ms"
)

func (t Timing) fits(rat radio.RAT) bool {
	if rat == radio.NR {
		return isDoubled(t.Window, 5*ms/4, 1280*ms)
	}
	return slices.Contains([]time.Duration{ms, 2 * ms, 5 * ms, 10 * ms, 15 * ms, 20 * ms, 40 * ms}, t.Window)
}

// Check refuses a timing that no SIB1 can give.
func (t Timing) Check() error {
	switch t = t.OrDefaults(); {
	case !isDoubled(t.PagingCycle, 320*ms, 2560*ms):
		return fmt.Errorf("no cell has a paging-cycle of %s; use 320ms, 640ms, 1280ms or 2560ms", times.FormatDuration(t.PagingCycle))
	case !isDoubled(t.Period, 80*ms, 5120*ms):
		return fmt.Errorf("no cell has an si-period of %s; use 80ms, 160ms, 320ms, 640ms, 1280ms, 2560ms or 5120ms", times.FormatDuration(t.Period))
	case !t.fits(radio.LTE) && !t.fits(radio.NR):
		return fmt.Errorf("no cell has an si-window of %s; LTE has %s, and NR %s", times.FormatDuration(t.Window), lteWindows, nrWindows)
	case t.Window > t.Period:
		return fmt.Errorf("the si-window of %s is longer than the si-period; shorten it", times.FormatDuration(t.Window))
	}
	return nil
}

// Describe writes the timing into a SIB1, which gives each SIB that it schedules an
// SI message of its own. On LTE the first is SIB2's.
func (t Timing) Describe(rat radio.RAT, s *sib.SIB1) error {
	t = t.OrDefaults()
	s.Messages = slices.Repeat([]sib.SIMessage{{Period: t.Period, SIBs: 1}}, len(s.Scheduled))
	switch {
	case !t.fits(rat):
		windows := map[radio.RAT]string{radio.LTE: lteWindows, radio.NR: nrWindows}
		return fmt.Errorf("its si-window is %s, and must be %s", times.FormatDuration(t.Window), windows[rat])
	case rat == radio.LTE:
		s.Messages, s.Window = slices.Insert(s.Messages, 0, sib.SIMessage{Period: t.Period}), t.Window
	default: // a slot lasts 1 ms at 15 kHz, and a window has at least 5
		wider := max(1, 5*ms/t.Window)
		s.SCS, s.WindowSlots, s.PagingCycle = uint16(15*wider), uint16(t.Window*wider/ms), t.PagingCycle
	}
	return nil
}
