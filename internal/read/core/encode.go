package core

import (
	"cmp"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/radio"
)

// Encode writes a message with the IEs that q gives, each of criticality reject. A period
// too long for its protocol's IE goes in the extended one.
func Encode(kind pwsue.Kind, q *station.Request) ([]byte, error) {
	p := protocolOf(kind)
	if p == nil {
		return nil, errNoProtocol
	}
	var list, extensions []element
	for f := identifier; f < fields; f++ {
		w := asn1.NewWriter(nil, asn1.Aligned)
		if p.ids[f] == 0 || !p.write(&w, q, f) {
			continue
		}
		value, err := w.Finish()
		if err != nil {
			return nil, plain(err)
		}
		if f < ratSelector {
			list = append(list, element{p.ids[f], value})
		} else {
			extensions = append(extensions, element{p.ids[f], value})
		}
	}
	outcome, code := 0, p.writeReplace
	if q.Response {
		outcome = 1
	}
	if q.Procedure == station.Stop {
		code = p.stop
	}
	w := asn1.NewWriter(nil, asn1.Aligned)
	w.Index("the type of message", outcome, outcomes)
	w.Int("the procedure code", int64(code), 0, 255)
	w.Int("the criticality", 0, 0, criticalities-1)
	w.Open(func(m *asn1.Writer) {
		m.Bool(false, extensions != nil)
		if writeList(m, list, 0); extensions != nil {
			writeList(m, extensions, 1)
		}
	})
	return w.Finish()
}

// write writes a field's value, and reports whether q has that field.
func (p *protocol) write(w *asn1.Writer, q *station.Request, f field) (has bool) {
	name, seconds := f.String(), int64(q.Period/time.Second)
	sized := func(value []byte, most int64) bool {
		w.Int(name, int64(len(value)), 1, most)
		w.FixedOctets(name, value, len(value))
		return len(value) > 0
	}
	switch f {
	case identifier:
		w.BitString(name, uint64(q.Pair.ID), 16)
	case serial:
		w.BitString(name, uint64(q.Pair.Serial), 16)
	case period:
		if p.ids[extendedPeriod] != 0 {
			seconds = min(seconds, p.mostPeriod)
		}
		w.Int(name, seconds, 0, p.mostPeriod)
	case extendedPeriod:
		w.Int(name, seconds, leastExtended, mostExtended)
		return seconds > p.mostPeriod
	case broadcasts:
		w.Int(name, int64(q.Broadcasts), 0, mostBroadcasts)
	case warningType:
		w.BitString(name, uint64(*cmp.Or(q.WarningType, new(cbs.WarningType))), 16)
		return q.WarningType != nil
	case security:
		w.FixedOctets(name, q.Security, cbs.SecurityOctets)
		return len(q.Security) > 0
	case codingScheme:
		w.BitString(name, uint64(q.Coding()), 8)
		return q.DCS != nil
	case contents:
		return sized(q.Contents, mostContents)
	case coordinates:
		return sized(q.Area, mostCoordinates)
	default: // only presence counts
		return [fields]bool{concurrent: q.Concurrent, stopAll: q.All, ratSelector: q.RAT == radio.NR, testFlag: q.Test}[f]
	}
	return mandatory(q, f)
}
