package read

import (
	"cmp"
	"fmt"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/read/core"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/radio"
)

// playRequest gives out a core network's message, and then what a base station sends for it.
func (r *Reader) playRequest(at event.Stamp, pdu pwsue.PDU) error {
	// One file may hold the way from the CBC to the base station, in two protocols.
	pdu.Kind, pdu.PER = cmp.Or(core.Identify(pdu.Octets), pdu.Kind), asn1.Aligned
	q, err := core.Decode(pdu.Kind, pdu.Octets)
	switch {
	case err != nil:
		return r.fail(at, fmt.Errorf("cannot decode %s: %w; check that the PDU is whole, and was not cut by a log's limit or a capture's snap length", core.Name(pdu.Kind), err))
	case q == nil:
		r.Stats.Skipped[format.OtherSignalling]++
		return nil
	}
	r.Stats.PDUs++
	r.Stats.Upstream.count(pdu.Kind, q)
	rec := r.begin(at)
	rec.PDU, rec.Upstream = pdu, &Upstream{Request: q}
	if err := r.Each(rec); err != nil {
		return err
	}
	round, err := r.upstream.station.Take(r.Now(), q, origin{at, r.Place})
	if err != nil {
		return r.fail(at, err)
	}
	round.Time = at.Time // which may have run backwards, and the UE is to say so
	return r.broadcast(&round)
}

func (s *UpstreamStats) count(kind pwsue.Kind, q *station.Request) {
	isFirst(&s.Protocols, core.Name(kind))
	switch {
	case q.Response:
		s.Responses++
	case q.Procedure == station.Stop:
		s.Stops++
	default:
		if s.Requests++; q.Withheld() != "" {
			s.Withheld++
		}
	}
}

// fire gives out the repeat that is due.
func (u *upstream) fire(r *Reader) error {
	round := u.station.Repeat()
	return r.elsewhere(round.Origin, func() error { return r.broadcast(&round) })
}

func (r *Reader) broadcast(round *station.Round[origin]) error {
	at := event.Stamp{Time: round.Time, At: round.Origin.At}
	for _, text := range round.Notices {
		if err := r.notice(at, text); err != nil {
			return err
		}
	}
	made := &Upstream{MadeFrom: round.Request}
	for _, si := range round.SI {
		rec := r.begin(at)
		rec.Input, rec.PDU, rec.Message, rec.Upstream = pwsue.Decoded{Message: si.Message}, si.PDU, si.Message, made
		if err := r.Each(rec); err != nil {
			return err
		}
	}
	return nil
}

// saw tells the base station of a record that came from the input itself.
func (u *upstream) saw(rec *Record) {
	if _, onAir := u.due(); onAir {
		u.watch(rec)
	}
}

func (u *upstream) watch(rec *Record) {
	if rec.Message == nil || rec.Message.SIB1() != nil {
		u.station.Wake(rec.Time)
		return
	}
	for i := range rec.Message.Blocks {
		if b := &rec.Message.Blocks[i]; b.Type.Class() != radio.NoWarning {
			u.station.Shown(b.Type, b.Pair())
		}
	}
}
