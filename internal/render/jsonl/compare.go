package jsonl

import (
	"fmt"
	"io"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/compare"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/text/describe"
)

// Comparison prints one object. It writes the differences as they come, so that their
// number costs no memory.
type Comparison struct {
	Out       io.Writer
	NameFiles bool
	begun     bool
}

type differenceJSON struct {
	At      int            `json:"at"`
	File    string         `json:"file,omitempty"`
	Time    string         `json:"time"`
	Subject string         `json:"subject"`
	Sides   []compare.Side `json:"variants"`
}

type variantJSON struct {
	Settings   settings.Values `json:"settings"`
	Forwarded  int             `json:"forwarded"`
	Alerts     int             `json:"alerts"`
	Discarded  int             `json:"discarded"`
	Suppressed int             `json:"suppressed"`
}

const jsonOpening = `{"differences":[`

// Difference prints the next difference.
func (j *Comparison) Difference(d *compare.Difference) error {
	item := differenceJSON{At: d.At, Time: describe.Timestamp(d.Time), Subject: d.Subject, Sides: d.Sides}
	if j.NameFiles {
		item.File = d.Place.File
	}
	encoded, err := Marshal(item)
	if err != nil {
		return err
	}
	lead := ","
	if !j.begun {
		lead, j.begun = jsonOpening, true
	}
	_, err = fmt.Fprintf(j.Out, "%s%s", lead, encoded)
	return err
}

// Finish closes the object.
func (j *Comparison) Finish(c *compare.Comparison) error {
	var variants []variantJSON
	for _, v := range c.Variants {
		k := &v.Done.Kinds
		variants = append(variants, variantJSON{v.Settings, k[event.Forward], k[event.Alert], k[event.Discard], k[event.Suppress]})
	}
	encoded, err := Marshal(variants)
	if err != nil {
		return err
	}
	if !j.begun {
		fmt.Fprint(j.Out, jsonOpening)
	}
	_, err = fmt.Fprintf(j.Out, `],"variants":%s}`+"\n", encoded)
	return err
}
