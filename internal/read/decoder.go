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
	message *sib.Message // nil if err is set
	err     error

	// Of a captured frame.
	source format.Source
	skip   format.Skip
	cut    bool // the error is that the recorder cut the PDU short
}

// decoder decodes PDUs. A broadcast is the same few over and over, so it keeps
// recent ones and spares their repeats the work.
type decoder struct {
	recent  [pwsue.NRSIB8 + 1][asn1.Aligned + 1]map[string]*decoded
	cost    int
	scratch sib.Message
}

// What the kept PDUs may take, in rough octets of memory.
const (
	decoderBudget = 2 << 20
	blockCost     = 256
)

var skipped = func() (all [format.Skips]decoded) {
	for i := range all {
		all[i].skip = format.Skip(i)
	}
	return all
}()

// frame returns what a frame holds, in a form that outlasts the file's buffer.
func (d *decoder) frame(f *format.Frame) *decoded {
	if f.Err != nil {
		return &decoded{err: f.Err}
	} else if f.Skip != 0 {
		return &skipped[f.Skip]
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
		*d = decoder{scratch: d.scratch}
	}
	recent := &d.recent[pdu.Kind][pdu.PER]
	if *recent == nil {
		*recent = map[string]*decoded{}
	}
	(*recent)[string(pdu.Octets)] = fresh
	d.cost += 3*len(pdu.Octets) + blockCost*(1+len(d.scratch.Blocks))
	return fresh
}
