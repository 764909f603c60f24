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
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/capture"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// Pcap writes a capture. A scenario seldom spells out SIB1 and paging, so it adds
// them before each transmission of a warning, as a cell would.
type Pcap struct {
	losses
	out   io.Writer
	now   time.Time
	cell  radio.Cell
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

// testCell serves a scenario that names none.
var testCell = radio.Cell{Network: radio.PLMN(1, 1, 2), TAC: 1, ID: 1}

// NewPcap begins a capture.
func NewPcap(out io.Writer) *Pcap {
	_, err := out.Write(capture.AppendPcapHeader(nil))
	return &Pcap{out: out, err: err}
}

// Write implements Encoder.
func (p *Pcap) Write(rec *read.Record) error {
	if rec.Time.After(p.now) {
		p.now = rec.Time
	}
	switch in := rec.Input.(type) {
	case pwsue.Decoded:
		p.pdu(rec)
	case pwsue.Cell:
		if in.Unauthenticated {
			p.add("a capture cannot say that a cell is not authenticated")
		}
		p.enter(in.Cell)
	case pwsue.Paging:
		p.paged = sib.Paging(in)
		p.message(pwsue.LTEPCCH, &sib.Message{IsPaging: true, Paging: p.paged})
	case pwsue.Position, pwsue.PositionUnknown, pwsue.PowerOff, pwsue.PowerOn:
		p.add("position and power lines are left out, as they are not broadcast")
	}
	if p.err != nil {
		return fmt.Errorf("line %d: %w", rec.At, p.err)
	}
	return nil
}

func (p *Pcap) enter(cell radio.Cell) {
	if cell == p.cell {
		return
	}
	p.cell = cell
	for _, rat := range []radio.RAT{radio.LTE, radio.NR} {
		c := &p.rats[rat]
		_, isSNPN := cell.Network.NID()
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
		case b.Type.Number() == 1:
			p.rats[b.Type.RAT()].ownSIB1 = true
			p.cell = b.SIB1.Serving(radio.Network{})
		case b.Type.Class() != radio.NoWarning:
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
		p.message(pwsue.LTEPCCH, &sib.Message{IsPaging: true, Paging: sib.Paging{ETWS: class != radio.CMAS, CMAS: class == radio.CMAS}})
	}
	p.paged = sib.Paging{}
	if !slices.Contains(c.scheduled, b.Type) {
		c.scheduled = append(c.scheduled, b.Type)
	}
	p.sib1(rat)
}

func (p *Pcap) sib1(rat radio.RAT) {
	serving := p.cell
	if !serving.Known() {
		serving = testCell
		p.add("a warning comes before any cell line, so it is sent from the test network 001-01")
	}
	p.message(pwsue.BCCH(rat), cell.SIB1(rat, serving, p.rats[rat].scheduled...))
}

func (p *Pcap) message(kind pwsue.Kind, m *sib.Message) {
	pdu, err := pwsue.Encode(kind, asn1.Unaligned, m)
	if err != nil {
		err = fmt.Errorf("the cell does not fit a SIB1 of %s (%w); LTE needs a PLMN, a 16-bit TAC and a 28-bit identity", kind, err)
	}
	p.record(pdu, err)
}

func (p *Pcap) record(pdu pwsue.PDU, err error) {
	if p.err == nil && err == nil {
		err = capture.WritePcapRecord(p.out, p.now, pdu)
	}
	p.err = cmp.Or(p.err, err)
}
