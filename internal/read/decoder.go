package read

import (
	"bytes"
	"cmp"
	"fmt"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/sib"
)

// decoded is a PDU and what came of decoding it. It is not changed while it is in use.
type decoded struct {
	pdu     pwsue.PDU
	message *sib.Message // nil if err is set, or the PDU is not RRC
	err     error
	aside   *aside

	// Of a captured frame.
	source format.Source
	skip   format.Skip
	cut    bool // the error is that the recorder cut the PDU short
}

// aside is what few steps have, beside a PDU or in place of one.
type aside struct {
	notices  []string // empty ones aside
	recorder format.Recorder
	reading  string // how hex is read from here on

	statement *trace.Statement
	anchor    bool // the step's time is the first of its file
}

func (d *decoded) with(a aside) *decoded {
	marked := *d
	marked.aside = &a
	return &marked
}

// decoder decodes PDUs. A broadcast is the same few over and over, so it keeps
// recent ones and spares their repeats the work.
type decoder struct {
	recent  [pwsue.NRDCCH + 1][asn1.Aligned + 1]map[string]*decoded
	cost    int
	scratch sib.Message

	// What is not worth keeping is not allocated either, if its use is known to be
	// over by the time that ringSize more have been made.
	ringSize int
	ring     []decoded
	next     int
	slab     hexdump.Slab
	plain    []*sib.Message // the few that paging and other DL-DCCH decode to

	skipped  [format.Skips]*decoded
	recorder format.Recorder // a frame is marked with it only when it changes
}

// What the kept PDUs may take, in rough octets of memory.
const (
	decoderBudget = 4 << 20
	blockCost     = 320
)

// frame returns what a frame holds, in a form that outlasts the file's buffer.
func (d *decoder) frame(f *format.Frame) *decoded {
	found := d.contents(f)
	if f.Notice == "" && (f.Recorder == 0 || f.Recorder == d.recorder) {
		return found
	}
	d.recorder = f.Recorder
	return found.with(aside{notices: []string{f.Notice}, recorder: f.Recorder})
}

func (d *decoder) contents(f *format.Frame) *decoded {
	switch {
	case f.Err != nil:
		return &decoded{err: f.Err}
	case f.Skip != 0 || f.PDU.Kind == 0:
		if d.skipped[f.Skip] == nil {
			d.skipped[f.Skip] = &decoded{skip: f.Skip}
		}
		return d.skipped[f.Skip]
	case f.Message != nil:
		pdu := f.PDU
		pdu.Octets = bytes.Clone(pdu.Octets)
		return &decoded{pdu: pdu, message: f.Message, source: f.Source}
	}
	found := d.decodeFrom(&f.Source, f.PDU)
	if found.err == nil {
		return found
	}
	err := fmt.Errorf("cannot decode %s: %w; the PDU is damaged, and a phone would ignore it", f.PDU.Kind, found.err)
	return &decoded{pdu: found.pdu, source: f.Source, err: cmp.Or(f.Cut, err), cut: f.Cut != nil}
}

func (d *decoder) decode(pdu pwsue.PDU) *decoded { return d.decodeFrom(new(format.Source), pdu) }

func (d *decoder) decodeFrom(source *format.Source, pdu pwsue.PDU) *decoded {
	switch {
	case isUpstream(pdu.Kind):
		pdu.Octets = bytes.Clone(pdu.Octets)
		return &decoded{pdu: pdu, source: *source}
	case !caching || isForOnePhone(pdu):
		pdu.Octets = d.slab.Copy(pdu.Octets)
		message, err := d.message(pdu)
		return d.passing(pdu, message, err, source)
	}
	if kept := d.recent[pdu.Kind][pdu.PER][string(pdu.Octets)]; kept != nil && kept.source == *source {
		return kept
	} else if kept != nil { // neighbouring cells send much the same
		return d.passing(kept.pdu, kept.message, kept.err, source)
	}
	pdu.Octets = bytes.Clone(pdu.Octets)
	fresh := &decoded{pdu: pdu, source: *source}
	fresh.message, fresh.err = d.message(pdu)
	if d.cost > decoderBudget {
		clear(d.recent[:])
		d.cost = 0
	}
	recent := &d.recent[pdu.Kind][pdu.PER]
	if *recent == nil {
		*recent = map[string]*decoded{}
	}
	(*recent)[string(pdu.Octets)] = fresh
	d.cost += 3*len(pdu.Octets) + blockCost*(1+len(d.scratch.Blocks))
	return fresh
}

// isForOnePhone reports whether a PDU is dedicated, or pages somebody. Those seldom
// come again, and would only push the broadcast out.
func isForOnePhone(pdu pwsue.PDU) bool {
	const hasRecords = 0x40
	return pdu.Kind == pwsue.LTEPCCH && len(pdu.Octets) > 0 && pdu.Octets[0]&hasRecords != 0 || pdu.Kind == pwsue.NRDCCH
}

func (d *decoder) message(pdu pwsue.PDU) (*sib.Message, error) {
	m := &d.scratch
	if err := pdu.Decode(m); err != nil {
		return nil, err
	} else if len(m.Blocks) > 0 {
		return m.Clone(), nil
	}
	for _, same := range d.plain {
		if same.Paging == m.Paging && same.Tail == m.Tail && same.IsPaging == m.IsPaging && same.Dedicated == m.Dedicated {
			return same, nil
		}
	}
	d.plain = append(d.plain, m.Clone())
	return d.plain[len(d.plain)-1], nil
}

// passing returns a decoded that the decoder does not keep.
func (d *decoder) passing(pdu pwsue.PDU, m *sib.Message, err error, source *format.Source) (slot *decoded) {
	if d.ringSize == 0 {
		slot = new(decoded)
	} else {
		if d.ring == nil {
			d.ring = make([]decoded, d.ringSize)
		}
		if d.next++; d.next == len(d.ring) {
			d.next = 0
		}
		slot = &d.ring[d.next]
	}
	slot.pdu, slot.message, slot.err, slot.source = pdu, m, err, *source
	return slot
}
