package encode

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/capture"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// Pcap writes a capture. A warn line has no SIB1 and no paging, so it adds them before
// each transmission of such a warning, as a cell would.
type Pcap struct {
	account
	out   io.Writer
	now   time.Time
	site  cell.Site
	rats  [radio.NR + 1]carrier
	paged sib.Paging // by the input itself, since the last warning began
	err   error
}

// carrier is the cell on one technology.
type carrier struct {
	scheduled []radio.SIB
	ownSIB1   bool // the input has a SIB1 for this cell, which is left to stand
	// The latest warning SIB, to tell where a transmission begins.
	pair   cbs.Pair
	sib    radio.SIB
	number uint8
}

const noShortMessage = "NR's short message is left out, as no frame carries it"

// NewPcap begins a capture.
func NewPcap(out io.Writer) *Pcap {
	_, err := out.Write(capture.AppendPcapHeader(nil))
	return &Pcap{out: out, err: err}
}

// Each implements Encoder.
func (p *Pcap) Each(r *read.Reader, note func(*event.Event)) func(*read.Record) error {
	each := r.BroadcastAs(cell.Captured, noting(note, p.write), p.writeModelled)
	return func(rec *read.Record) error {
		if send := rec.Send(); send != nil && send.Paged && send.Warning.SIB.RAT() == radio.NR {
			p.add(noShortMessage)
		}
		return each(rec)
	}
}

func (p *Pcap) writeModelled(rec *read.Record) error {
	p.reach(rec.Time)
	p.noteBarring(rec.PDU.Kind)
	p.record(rec.PDU, nil)
	return p.failure(rec)
}

func (p *Pcap) write(rec *read.Record) error {
	p.reach(rec.Time)
	switch in := rec.Input.(type) {
	case nil, pwsue.Wait, pwsue.Notification:
		if pageOf(rec) != nil {
			p.add("modem pages and bare CB data are left out, as they name no SIB; send their text with a warn line")
		}
	case pwsue.Decoded:
		p.pdu(rec)
	case pwsue.Cell:
		p.enter(in, rec.Air.CellTiming())
	case pwsue.Paging:
		p.paged = sib.Paging(in)
		p.record(pwsue.Encode(pwsue.LTEPCCH, asn1.Unaligned, &sib.Message{IsPaging: true, Paging: p.paged}))
	case pwsue.ShortMessage:
		p.add(noShortMessage)
	case pwsue.Position, pwsue.PositionUnknown, pwsue.PowerOff, pwsue.PowerOn:
		p.add("position and power lines are left out, as they are not broadcast")
	default:
		p.add("RRC states are left out, as they are not broadcast")
		if handover, is := in.(pwsue.Handover); is {
			p.enter(pwsue.Cell(handover), rec.Air.CellTiming())
		} else if again, is := in.(pwsue.Reestablish); is && again.Known() {
			p.enter(pwsue.Cell(again), rec.Air.CellTiming())
		}
	}
	return p.failure(rec)
}

func (p *Pcap) reach(t time.Time) {
	if t.After(p.now) {
		p.now = t
	}
}

func (p *Pcap) failure(rec *read.Record) error {
	if p.err != nil {
		return fmt.Errorf("line %d: %w", rec.At, p.err)
	}
	return nil
}

func (p *Pcap) noteBarring(kind pwsue.Kind) {
	if p.site.Barred && kind == pwsue.NRBCCH {
		p.add("an NR cell's barring is left out, as it is in the MIB")
	}
}

func (p *Pcap) enter(in pwsue.Cell, timing *cell.Timing) {
	if in.Unauthenticated {
		p.add("a capture cannot say that a cell is not authenticated")
	}
	site := cell.Site{Cell: in.Cell, Barred: in.Barred, Timing: *cmp.Or(timing, new(cell.Timing))}
	if site == p.site {
		return
	}
	p.site = site
	for _, rat := range []radio.RAT{radio.LTE, radio.NR} {
		c := &p.rats[rat]
		_, isSNPN := site.Network.NID()
		if c.ownSIB1, c.sib = false, 0; c.scheduled != nil && (rat == radio.NR || !isSNPN) {
			p.sib1(rat)
		}
	}
}

func (p *Pcap) pdu(rec *read.Record) {
	m, kind := rec.Message, rec.PDU.Kind
	if kind.Bare() != 0 {
		kind = pwsue.BCCH(kind.Bare().RAT())
	}
	if m.IsPaging {
		p.paged = m.Paging
	}
	for i := range m.Blocks {
		switch b := &m.Blocks[i]; {
		case b.Type.Number() == 1 && len(rec.PDU.Octets) > 0:
			p.rats[b.Type.RAT()].ownSIB1 = true
			p.site.Cell = b.SIB1.Serving(radio.Network{})
		case b.Type.Class() != radio.NoWarning && kind != pwsue.NRDCCH:
			p.announce(b)
		}
	}
	if pdu, ok, err := p.recode(rec, kind, asn1.Unaligned); ok || err != nil {
		p.record(pdu, err)
	}
}

// announce writes paging and SIB1 if this SIB begins a transmission.
func (p *Pcap) announce(b *sib.Block) {
	rat, class := b.Type.RAT(), b.Type.Class()
	c := &p.rats[rat]
	goesOn := class != radio.Primary && b.Type == c.sib && b.Pair() == c.pair && b.Segment.Number > c.number
	c.sib, c.pair, c.number = b.Type, b.Pair(), b.Segment.Number
	if goesOn || c.ownSIB1 {
		return
	}
	if rat == radio.LTE && !p.paged.Announces(class) {
		p.record(cell.PagingFor(class).PDU, nil)
	}
	p.paged = sib.Paging{}
	if !slices.Contains(c.scheduled, b.Type) {
		c.scheduled = append(c.scheduled, b.Type)
	}
	p.sib1(rat)
}

func (p *Pcap) sib1(rat radio.RAT) {
	site := p.site
	if !site.Known() {
		site.Cell = cell.TestCell()
		p.add("a warning comes before any cell line, so it is sent from the test network 001-01")
	}
	p.noteBarring(pwsue.BCCH(rat))
	if frame, err := site.SIB1(rat, p.rats[rat].scheduled...); err != nil {
		p.err = cmp.Or(p.err, err)
	} else {
		p.record(frame.PDU, nil)
	}
}

func (p *Pcap) record(pdu pwsue.PDU, err error) {
	if p.err == nil && err == nil {
		p.written++
		err = capture.WritePcapRecord(p.out, p.now, pdu)
	}
	p.err = cmp.Or(p.err, err)
}
