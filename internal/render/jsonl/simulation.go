package jsonl

import (
	"io"

	"github.com/pwsue/pwsue/internal/lab/simulate"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/text/describe"
)

type interval [2]float64

type measuresJSON struct {
	Settings   settings.Values `json:"settings"`
	Missed     float64         `json:"missed"`
	MissedCI   interval        `json:"missed_ci"`
	Repeated   float64         `json:"repeated"`
	RepeatedCI interval        `json:"repeated_ci"`
	Forwards   float64         `json:"forwards"`
	ForwardsCI interval        `json:"forwards_ci"`
	Delay      *float64        `json:"delay,omitempty"`
	DelayCI    *interval       `json:"delay_ci,omitempty"`
	*percentilesJSON
	PrimaryLate *float64   `json:"primary_over_4s,omitempty"`
	ByWarning   []fateJSON `json:"by_warning"`
}

type percentilesJSON struct {
	P50 float64 `json:"delay_p50"`
	P95 float64 `json:"delay_p95"`
	P99 float64 `json:"delay_p99"`
	Max float64 `json:"delay_max"`
}

type fateJSON struct {
	MessageID uint16                     `json:"message_id"`
	Serial    uint16                     `json:"serial"`
	Primary   bool                       `json:"primary"`
	Time      string                     `json:"time"`
	Missed    float64                    `json:"missed"`
	Causes    map[simulate.Cause]float64 `json:"causes"`
}

type resultJSON struct {
	UEs      int            `json:"ues"`
	Warnings int            `json:"warnings"`
	Seed     uint64         `json:"seed"`
	Loss     float64        `json:"loss"`
	Variants []measuresJSON `json:"variants"`
}

func bounds(e simulate.Estimate) interval { return interval{e.Low, e.High} }

// Simulation writes the result as one object.
func Simulation(w io.Writer, r *simulate.Result) error {
	p := r.Plan
	j := resultJSON{UEs: p.UEs, Warnings: p.Script.Warnings(), Seed: p.Seed, Loss: p.Hazards.Loss}
	for _, m := range r.Variants {
		v := measuresJSON{
			Settings: m.Settings, Missed: m.Missed.Value, MissedCI: bounds(m.Missed),
			Repeated: m.Repeated.Value, RepeatedCI: bounds(m.Repeated), Forwards: m.Forwards.Value, ForwardsCI: bounds(m.Forwards),
		}
		if m.Delay != nil {
			v.Delay, v.DelayCI = &m.Delay.Value, new(bounds(*m.Delay))
			at := func(p int64) float64 { return m.Delays.Percentile(p).Seconds() }
			v.percentilesJSON = &percentilesJSON{at(50), at(95), at(99), at(100)}
		}
		if len(m.PrimaryDelays) > 0 {
			v.PrimaryLate = new(m.PrimaryDelays.Late())
		}
		for _, f := range m.ByWarning {
			if f.Causes == nil {
				f.Causes = map[simulate.Cause]float64{}
			}
			v.ByWarning = append(v.ByWarning, fateJSON{uint16(f.Pair.ID), uint16(f.Pair.Serial), f.Primary, describe.Timestamp(f.Began), f.Missed, f.Causes})
		}
		j.Variants = append(j.Variants, v)
	}
	return Write(w, j)
}
