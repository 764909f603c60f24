package read

import (
	"bytes"
	"cmp"
	"fmt"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/sib"
)

// decoded is a PDU and what came of decoding it. It is never changed.
type decoded struct {
	pdu     pwsue.PDU
	message *sib.Message // nil if err is set, or the PDU is not RRC
	err     error

	// Of a captured frame.
	notice   string
	recorder format.Recorder
	source   format.Source
	skip     format.Skip
	cut      bool // the error is that the recorder cut the PDU short
}

// decoder decodes PDUs. A broadcast is the same few over and over, so it keeps
// recent ones and spares their repeats the work.
type decoder struct {
	recent  [32][asn1.Aligned + 1]map[string]*decoded
	cost    int
	scratch sib.Message

	skipped  [format.Skips]*decoded
	recorder format.Recorder // a frame is marked with it only when it changes
}

// What the kept PDUs may take, in rough octets of memory.
const (
	decoderBudget = 2 << 20
	blockCost     = 256
)

// frame returns what a frame holds, in a form that outlasts the file's buffer.
func (d *decoder) frame(f *format.Frame) *decoded {
	found := d.contents(f)
	if f.Notice != "" || f.Recorder != d.recorder && f.Recorder != 0 {
		marked := *found
		marked.notice, marked.recorder = f.Notice, f.Recorder
		found, d.recorder = &marked, f.Recorder
	}
	return found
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
	if isUpstream(pdu.Kind) {
		pdu.Octets = bytes.Clone(pdu.Octets)
		return &decoded{pdu: pdu, source: *source}
	}
	if kept := d.recent[pdu.Kind][pdu.PER][string(pdu.Octets)]; kept != nil && kept.source == *source {
		return kept
	} else if kept != nil { // neighbouring cells send much the same
		return &decoded{pdu: kept.pdu, message: kept.message, err: kept.err, source: *source}
	}
	pdu.Octets = bytes.Clone(pdu.Octets)
	fresh := &decoded{pdu: pdu, source: *source, err: pdu.Decode(&d.scratch)}
	if fresh.err == nil {
		fresh.message = d.scratch.Clone()
	}
	if d.cost > decoderBudget {
		*d = decoder{scratch: d.scratch, recorder: d.recorder}
	}
	recent := &d.recent[pdu.Kind][pdu.PER]
	if *recent == nil {
		*recent = map[string]*decoded{}
	}
	(*recent)[string(pdu.Octets)] = fresh
	d.cost += 3*len(pdu.Octets) + blockCost*(1+len(d.scratch.Blocks))
	return fresh
}
