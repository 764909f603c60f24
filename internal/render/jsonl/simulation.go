package jsonl

import (
	"io"

	"github.com/pwsue/pwsue/internal/lab/simulate"
	"github.com/pwsue/pwsue/internal/settings"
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
		}
		j.Variants = append(j.Variants, v)
	}
	return Write(w, j)
}
