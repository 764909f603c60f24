package diverge

import (
	"fmt"
	"strings"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell/encode"
	"github.com/pwsue/pwsue/internal/lab/compare"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/times"
)

// Trace writes the trace that was found, ready for compare, with comments that say
// what each variant does where they part.
func (r *Result) Trace(command settings.Values, variants []settings.Values) (string, error) {
	lines := []string{
		fmt.Sprintf("# The shortest trace found on which the variants differ: %s.", english.Count(r.PDUs(), "PDU")),
		"set " + command.With(settings.Values{"per": "uper"}).String(),
	}
	c := compare.New(command, variants)
	c.Each = func(_ *read.Record, d *compare.Difference) error {
		for n := 0; d != nil && n < len(variants); n++ {
			lines = append(lines, fmt.Sprintf("#   %s %s.", variants[n], d.Sides[n].Why))
		}
		return nil
	}
	now := start
	for i, s := range r.steps {
		now = now.Add(s.delay)
		when, words := "+"+times.FormatDuration(s.delay), encode.Line(s.input)
		if i == 0 {
			when = describe.Timestamp(now)
		}
		if s.pdu.Kind != 0 {
			lines, words = append(lines, "# "+s.note), encode.Line(s.pdu)
		}
		lines = append(lines, when+" "+words)
		if err := c.Take(&read.Record{Stamp: event.Stamp{Time: now, At: len(lines)}, Input: s.input}, read.Place{}); err != nil {
			return "", err
		}
	}
	return strings.Join(lines, "\n") + "\n", nil
}

// String says how far the search went.
func (b Bound) String() string {
	return fmt.Sprintf("%d traces of up to %d PDUs, on the networks %s, with cell changes, RRC states, power cycles and delays of %s",
		b.Traces, b.MaxPDUs, strings.Join(b.Networks, ", "), strings.Join(b.Delays, ", "))
}
