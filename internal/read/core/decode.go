package core

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/radio"
)

var errNoProtocol = errors.New("the kind is not sbcap, s1ap or ngap")

// Decode reads a PDU. For a procedure that is not about warnings it returns nil and no
// error, having read no further than the code. The result does not alias octets.
func Decode(kind pwsue.Kind, octets []byte) (*station.Request, error) {
	p := protocolOf(kind)
	if p == nil {
		return nil, errNoProtocol
	}
	var e envelope
	r := asn1.NewReader(octets, asn1.Aligned)
	if e.readHead(&r); r.Failed() || p.procedure(e.code) == 0 {
		return nil, plain(r.Err())
	}
	if err := e.readBody(&r, p.hasExtensions); err != nil {
		return nil, plain(err)
	}
	if !slices.ContainsFunc(e.elements, func(el element) bool { return p.field(el.id).marksWarning() }) && len(e.elements) > 0 {
		return nil, nil // of another protocol, in which the code means something else
	}
	q := &station.Request{Procedure: p.procedure(e.code), Response: e.response, RAT: p.rat}
	for f := identifier; f < fields; f++ {
		value, found := e.find(p, f)
		if !found && mandatory(q, f) {
			return nil, fmt.Errorf("the %s has no %s", Title(kind, q), f)
		} else if !found {
			continue
		}
		if err := p.read(q, f, value); err != nil {
			return nil, plain(err)
		}
	}
	return q, nil
}

func (f field) marksWarning() bool {
	return f == identifier || f == serial || f == period || f == contents
}

func mandatory(q *station.Request, f field) bool {
	return f == identifier || f == serial || q.Writes() && (f == period || f == broadcasts)
}

// plain leaves out an error's bit, which counts from the start of some inner value.
func plain(err error) error {
	if fault, ok := errors.AsType[*asn1.Error](err); ok {
		return fmt.Errorf("%s: %s", fault.Field, fault.Cause)
	}
	return err
}

// read sets a field of q. Fields come in the order of their constants, so the extended
// period overrides the other.
func (p *protocol) read(q *station.Request, f field, value []byte) error {
	r, name := asn1.NewReader(value, asn1.Aligned), f.String()
	sized := func(most int64) []byte { return r.FixedOctets(name, nil, int(r.Int(name, 1, most))) }
	switch f {
	case identifier:
		q.Pair.ID = cbs.MessageID(r.BitString(name, 16))
	case serial:
		q.Pair.Serial = cbs.Serial(r.BitString(name, 16))
	case period:
		q.Period = time.Duration(r.Int(name, 0, p.mostPeriod)) * time.Second
	case extendedPeriod:
		q.Period = time.Duration(r.Int(name, leastExtended, mostExtended)) * time.Second
	case broadcasts:
		q.Broadcasts = int(r.Int(name, 0, mostBroadcasts))
	case warningType:
		q.WarningType = new(cbs.WarningType(r.BitString(name, 16)))
	case security:
		q.Security = value
	case codingScheme:
		q.DCS = new(cbs.DCS(r.BitString(name, 8)))
	case contents:
		q.Contents = sized(mostContents)
	case coordinates:
		q.Area = sized(mostCoordinates)
	case concurrent:
		q.Concurrent = true
	case stopAll:
		q.All = true
	case ratSelector:
		q.RAT = radio.NR
	case testFlag:
		q.Test = true
	}
	return r.Err()
}
