package trace

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/text/typed"
	"github.com/pwsue/pwsue/radio"
)

// Warn is a warn line: one broadcast, sent Rounds times.
type Warn struct {
	Every  time.Duration
	Rounds int
	Notice string // for the user, if not empty

	warning cell.Warning
	codes   int // if not zero, each round has the next message code, wrapping at this
	pdus    []pwsue.PDU
}

// PDUs returns the SystemInformation messages of a round, counting from 0.
func (w *Warn) PDUs(round int) ([]pwsue.PDU, error) {
	if w.pdus != nil && (w.codes == 0 || round == 0) {
		return w.pdus, nil
	}
	warning := w.warning
	if serial := warning.Pair.Serial; w.codes > 0 {
		code := int(serial.Code())
		code += (code+round)%w.codes - code%w.codes
		warning.Pair.Serial = cbs.NewSerial(serial.Scope(), uint16(code), serial.Update())
	}
	return warning.PDUs(pwsue.BCCH(warning.SIB.RAT()), asn1.Unaligned)
}

// read takes the words of a warn or send line.
func (spec *warnSpec) read(statement string, words []Word, fields []field[warnSpec]) (given map[string]bool, err error) {
	if len(words) == 0 || words[0].HasValue {
		return nil, fmt.Errorf("name the SIB first, as in: %s lte.sib12 id=4370 serial=0x3000 text=\"...\"", statement)
	}
	all := radio.WarningSIBs()
	i := slices.IndexFunc(all[:], func(t radio.SIB) bool { return strings.EqualFold(words[0].Key, t.String()) })
	if i < 0 {
		return nil, fmt.Errorf("%s is not a warning SIB; use lte.sib10, lte.sib11, lte.sib12, nr.sib6, nr.sib7 or nr.sib8", typed.Quote(words[0].Key))
	}
	spec.SIB = all[i]
	if given, err = readFields(spec, words[1:], fields, "circle", "polygon"); err != nil {
		return nil, err
	}
	if err := spec.check(given); err != nil {
		return nil, err
	}
	return given, spec.fill(given)
}

func (spec *warnSpec) notice(given map[string]bool) string {
	if given["text"] && spec.SIB.Class() == radio.Primary {
		return "a primary notification has no text, so none is sent; the secondary notification carries it"
	}
	return ""
}

func readWarn(s *Statement, words []Word) error {
	var spec warnSpec
	given, err := spec.read("warn", words, warnFields)
	switch {
	case err != nil:
		return err
	case given["every"] != given["for"]:
		return errors.New("every and for go together, as in: every=10m for=4h")
	case given["every"] && (spec.every <= 0 || spec.length <= 0):
		return errors.New("every and for must be longer than 0")
	}
	w := &Warn{Every: spec.every, Rounds: 1, Notice: spec.notice(given), warning: spec.Warning, codes: spec.codes}
	if w.pdus, err = w.PDUs(0); err != nil {
		return err
	}
	if given["every"] {
		// A period is over at its last instant, so no round begins then.
		rounds := int64((spec.length-1)/spec.every) + 1
		if rounds > limits.WarnPDUs/int64(len(w.pdus)) {
			return fmt.Errorf("%d repeats would make more than the limit of %d PDUs; lengthen every or shorten for", rounds, limits.WarnPDUs)
		}
		w.Rounds = int(rounds)
	}
	s.Warn = w
	return nil
}

var (
	primaryOnly   = []string{"type", "warning-type", "user-alert", "popup", "security"}
	segmentedOnly = []string{"language", "dcs", "dcs-in", "data", "lists", "trigger-type", "segment-size", "segments"}
	areaParts     = []string{"circle", "polygon", "wait", "expires", "content-id"}
)

// check refuses fields that do not go together.
func (spec *warnSpec) check(given map[string]bool) error {
	isGiven := func(key string) bool { return given[key] }
	foreign := primaryOnly
	if spec.SIB.Class() == radio.Primary {
		foreign = segmentedOnly
	}
	bodies := slices.DeleteFunc([]string{"text", "data", "lists"}, func(key string) bool { return !given[key] })
	switch i := slices.IndexFunc(foreign, isGiven); {
	case i >= 0:
		return fmt.Errorf("%s has no %s", spec.SIB, foreign[i])
	case !given["id"]:
		return errors.New("the identifier is missing; add one such as id=4370")
	case len(bodies) > 1:
		return fmt.Errorf("%s and %s cannot both be given", bodies[0], bodies[1])
	case given["area"] && slices.ContainsFunc(areaParts, isGiven):
		return errors.New("area gives all the coordinates as bytes, so it cannot go with shapes or other tuples")
	}
	return nil
}

// fill encodes the contents, and gives the fields left out their defaults.
func (spec *warnSpec) fill(given map[string]bool) (err error) {
	if !given["area"] {
		if spec.Area, err = spec.area.Encode(); err != nil {
			return err
		}
	}
	switch id := spec.Pair.ID; {
	case spec.SIB.Class() == radio.Primary:
		if !given["type"] && !given["warning-type"] {
			spec.WarningType = cell.TypeOf(id)
		}
		spec.WarningType |= spec.flags
	case given["data"] || given["lists"]:
		if !given["dcs"] {
			spec.DCS = cbs.DCS8Bit
		}
		if given["lists"] {
			spec.Data, err = spec.trigger.Encode()
		}
	default:
		if !given["text"] {
			spec.text = "Warning " + spec.Pair.String()
		}
		if !given["dcs"] {
			spec.DCS = cbs.ChooseDCS(spec.text, spec.language)
		}
		spec.Data, err = cbs.EncodeText(spec.DCS, spec.language, spec.text)
	}
	return err
}
