package read

import (
	"fmt"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read/modem"
)

// playPage gives out a modem's page or bare CB data, with the message if it is now whole.
func (r *Reader) playPage(at event.Stamp, pdu pwsue.PDU) error {
	if pdu.Kind == pwsue.CBSPage && modem.IsData(pdu.Octets) { // one page of it would pass for a GSM page
		pdu.Kind = pwsue.CBSData
	}
	p, err := r.parsePage(pdu)
	if err != nil {
		return r.fail(at, fmt.Errorf("cannot read %s: %w", pdu.Kind, err))
	}
	if p.DCSGuessed && isFirst(&r.upstream.saidDCS, p.DCS) {
		text := fmt.Sprintf("CB data has no coding scheme of its own; reading it as %s (0x%02x), which gives the likelier text; --dcs overrides this", p.Alphabet(), uint8(p.DCS))
		if err := r.notice(at, text); err != nil {
			return err
		}
	}
	whole, lost := r.upstream.pages.Add(r.Now(), p, origin{at, r.Place})
	if err := r.reportUnfinished(lost); err != nil {
		return err
	}
	r.Stats.PDUs++
	r.Stats.Upstream.Pages++
	rec := r.begin(at)
	if rec.PDU, rec.Upstream = pdu, (&Upstream{Page: p}); whole != nil {
		r.Stats.Upstream.Messages++
		rec.Input = pwsue.Notification{
			SIB: whole.Class().WithoutSIB(), Pair: whole.Pair, WarningType: whole.WarningType, DCS: whole.DCS, Data: whole.Data, Area: whole.Area,
		}
	}
	return r.Each(rec)
}

func (r *Reader) parsePage(pdu pwsue.PDU) (*modem.Page, error) {
	if pdu.Kind == pwsue.CBSPage {
		return modem.ParsePage(pdu.Octets)
	}
	var dcs *cbs.DCS
	if r.Reading.KnowsDCS {
		dcs = &r.Reading.DCS
	}
	p, err := modem.ParseData(pdu.Octets, dcs)
	if err == nil {
		p.Pair, err = r.upstream.names.Pair(p.Data)
	}
	return p, err
}

func (r *Reader) reportUnfinished(lost []modem.Unfinished[origin]) error {
	for _, u := range lost {
		err := r.elsewhere(u.From, func() error {
			rec := r.begin(event.Stamp{Time: r.Now(), At: u.From.At})
			rec.Note = &event.Event{
				Stamp: rec.Stamp, Kind: event.Incomplete, SIB: u.Page.Class().WithoutSIB(), Pair: u.Page.Pair,
				Segments: u.Pages, Earlier: u.From.Stamp, Message: u.String(),
			}
			return r.Each(rec)
		})
		if err != nil {
			return err
		}
	}
	return nil
}
