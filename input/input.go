// Package input opens any file that the pwsue command reads, and gives its timed
// inputs for a UE: captures, logs, traces and hex, core-network requests, modem pages
// and decoded text, packed or not. A file is told by its content and read as a stream.
package input

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/settings"
)

// Step is one thing that happens to a UE, or a notice about the file. It may be kept.
type Step struct {
	Time time.Time
	File string
	At   int // the line or frame

	// Input is nil beside a notice. A PDU comes as a [pwsue.Decoded], whose message is
	// shared with its repeats and must not be changed.
	Input  pwsue.Input
	Notice string
	// Config is set, beside a notice, where set lines take effect: it is what they make
	// of the default. To obey them, as the command does, pass it to [pwsue.UE.Reconfigure].
	Config *pwsue.Config
}

// Feed gives the step to a UE and returns what [pwsue.UE.Feed] does. A notice comes back as an event.
func (s Step) Feed(ue *pwsue.UE) []event.Event {
	switch {
	case s.Notice != "":
		return []event.Event{{Stamp: event.Stamp{Time: s.Time, At: s.At}, Kind: event.Notice, Message: s.Notice}}
	case ue == nil:
		return nil
	}
	return ue.Feed(s.Time, s.At, s.Input)
}

// ErrRecord is wrapped by the error of a record that could not be read, and that may
// have held a warning. It costs only itself. Any other error refuses a whole file.
var ErrRecord = errors.New("bad record")

// Files reads the files as one input, as [Options.Files] does with no options.
func Files(names ...string) iter.Seq2[Step, error] { return Options{}.Files(names...) }

// Options are the command's flags of the same names. The zero value works all out from the file.
type Options struct {
	Kind   pwsue.Kind    // of hex that names none
	PER    *asn1.Variant // of hex
	DCS    *cbs.DCS      // of bare CB data
	Source string        // the one cell to keep, such as "pci=7"
}

// Files reads the files as one input, those with dates in order of time; "-" is standard
// input. Each step comes with a nil error, and each error names its file and place.
// Ranging may go on after an error.
func (o Options) Files(names ...string) iter.Seq2[Step, error] {
	return o.steps(func(r *read.Reader) error { return r.Files(names) })
}

// Read is [Options.Files] for one file that is open already.
func (o Options) Read(name string, from io.Reader) iter.Seq2[Step, error] {
	return o.steps(func(r *read.Reader) error {
		if from == nil {
			return fmt.Errorf("%s: the reader is nil", name)
		} else if err := r.Stream(name, from); err != nil {
			return err
		}
		return r.End()
	})
}

func (o Options) reader() (r *read.Reader, err error) {
	r = &read.Reader{Stdin: os.Stdin, Reading: trace.Reading{KnowsPER: o.PER != nil, KnowsDCS: o.DCS != nil}}
	given := settings.Values{}
	if o.Kind != 0 {
		given[trace.KindKey] = o.Kind.String()
	}
	if o.PER != nil {
		if r.Reading.PER = *o.PER; *o.PER > asn1.Aligned {
			return nil, fmt.Errorf("there is no PER variant %d", *o.PER)
		}
	}
	if o.DCS != nil {
		r.Reading.DCS = *o.DCS
	}
	r.Source, err = format.ParseFilter(o.Source)
	return r, errors.Join(err, r.Reading.Apply(given))
}

func (o Options) steps(run func(*read.Reader) error) iter.Seq2[Step, error] {
	return func(yield func(Step, error) bool) {
		r, err := o.reader()
		if err == nil {
			s := &stepper{reader: r, yield: yield}
			r.Each = r.Broadcast(s.take)
			if err = run(r); err == nil {
				err = s.end()
			}
			if s.left {
				return
			}
		}
		if err != nil {
			yield(Step{}, err)
		}
	}
}
