package read

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// decoded is a PDU and what came of decoding it. It is not changed while it is in use,
// and it fills one cache line, which is all that most frames cost the UE's core.
type decoded struct {
	pdu     pwsue.PDU
	message *sib.Message // nil if err is set, or the PDU is not RRC
	err     error
	aside   *aside
}

// aside is what few steps have, beside a PDU or in place of one.
type aside struct {
	skip     format.Skip
	cut      bool // the error is that the recorder cut the PDU short
	notices  []string
	recorder format.Recorder
	reading  string // how hex is read from here on

	statement *trace.Statement
	anchor    bool // the step's time is the first of its file
}

// told returns a copy of the aside, or an empty one.
func (d *decoded) told() aside {
	if d.aside == nil {
		return aside{}
	}
	return *d.aside
}

func (d *decoded) with(a aside) *decoded {
	marked := *d
	marked.aside = &a
	return &marked
}

func (d *decoded) noting(notice string) *decoded {
	a := d.told()
	a.notices = append(slices.Clip(a.notices), notice)
	return d.with(a)
}

// decoder decodes PDUs. A broadcast is the same few over and over, so it keeps
// recent ones and spares their repeats the work.
type decoder struct {
	recent  recent
	scratch sib.Message

	// What is not worth keeping is not allocated either, if its use is known to be
	// over by the time that ringSize more have been made.
	ringSize int
	ring     []decoded
	next     int
	slab     hexdump.Slab

	// Messages with no warning and no SIB1 say little but which SIBs they hold, so
	// many PDUs share one, and it stays in the processor's cache.
	paging [2][2][sib.TailOther + 1]*sib.Message
	alike  map[gist]*sib.Message

	source   *format.Source // of the latest frame that named one
	skipped  [format.Skips]*decoded
	recorder format.Recorder // a frame is marked with it only when it changes
}

// gist is all that such a message says.
type gist struct {
	types       [4]radio.SIB
	pagingCycle time.Duration
	tail        sib.Tail
	dedicated   bool
}

// frame sets s to what a frame holds, in a form that outlasts the file's buffer.
func (d *decoder) frame(s *step, f *format.Frame) {
	s.when, s.at, s.source, s.decoded = f.When, f.At, nil, d.contents(f)
	if f.Source.Named() {
		if d.source == nil || *d.source != f.Source {
			source := f.Source
			d.source = &source
		}
		s.source = d.source
	}
	if f.Notice != "" || f.Recorder != 0 && f.Recorder != d.recorder {
		a := s.told()
		if a.recorder, d.recorder = f.Recorder, f.Recorder; f.Notice != "" {
			a.notices = []string{f.Notice}
		}
		s.decoded = s.with(a)
	}
}

func (d *decoder) contents(f *format.Frame) *decoded {
	switch {
	case f.Err != nil:
		return &decoded{err: f.Err}
	case f.Skip != 0 || f.PDU.Kind == 0:
		if d.skipped[f.Skip] == nil {
			d.skipped[f.Skip] = &decoded{aside: &aside{skip: f.Skip}}
		}
		return d.skipped[f.Skip]
	case f.Message != nil:
		pdu := f.PDU
		pdu.Octets = bytes.Clone(pdu.Octets)
		return &decoded{pdu: pdu, message: f.Message}
	}
	found := d.decode(f.PDU)
	if found.err == nil {
		return found
	}
	err := fmt.Errorf("cannot decode %s: %w; the PDU is damaged, and a phone would ignore it", f.PDU.Kind, found.err)
	return &decoded{pdu: found.pdu, err: cmp.Or(f.Cut, err), aside: &aside{cut: f.Cut != nil}}
}

// decode keeps nothing of the octets.
func (d *decoder) decode(pdu pwsue.PDU) *decoded { return d.decodeFrom(pdu, false) }

// decodeOwn is decode for octets that are never changed.
func (d *decoder) decodeOwn(pdu pwsue.PDU) *decoded { return d.decodeFrom(pdu, true) }

func (d *decoder) decodeFrom(pdu pwsue.PDU, own bool) *decoded {
	if caching && pdu.Kind < pwsue.NRDCCH && !pagesSomebody(pdu) {
		if e, seen := d.recent.find(&pdu); e.kept != nil {
			return e.kept
		} else if seen {
			pdu.Octets = bytes.Clone(pdu.Octets)
			fresh := &decoded{pdu: pdu}
			fresh.message, fresh.err = d.message(pdu)
			d.recent.keep(e, fresh)
			return fresh
		}
	}
	if !own {
		pdu.Octets = d.slab.Copy(pdu.Octets)
	}
	slot := d.passing()
	if slot.pdu, slot.message, slot.err = pdu, nil, nil; pdu.Kind <= pwsue.NRDCCH { // the rest are not RRC
		slot.message, slot.err = d.message(pdu)
	}
	return slot
}

// pagesSomebody reports whether a PDU is paging with records. Like a dedicated message
// it seldom comes again, and would only push the broadcast out.
func pagesSomebody(pdu pwsue.PDU) bool {
	const hasRecords = 0x40
	return pdu.Kind == pwsue.LTEPCCH && len(pdu.Octets) > 0 && pdu.Octets[0]&hasRecords != 0
}

func (d *decoder) message(pdu pwsue.PDU) (*sib.Message, error) {
	const mostAlike = 1024
	m := &d.scratch
	if err := pdu.Decode(m); err != nil {
		return nil, err
	}
	if m.IsPaging {
		same := &d.paging[bit(m.Paging.ETWS)][bit(m.Paging.CMAS)][m.Tail]
		if *same == nil {
			*same = m.Clone()
		}
		return *same, nil
	}
	g, isAll := gistOf(m)
	if !isAll {
		return m.Clone(), nil
	} else if same := d.alike[g]; same != nil {
		return same, nil
	}
	if d.alike == nil || len(d.alike) == mostAlike {
		d.alike = map[gist]*sib.Message{}
	}
	d.alike[g] = m.Clone()
	return d.alike[g], nil
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

func gistOf(m *sib.Message) (g gist, isAll bool) {
	for i := range m.Blocks {
		b := &m.Blocks[i]
		if i == len(g.types) || b.Type.Number() == 1 || b.Type.Class() != radio.NoWarning {
			return g, false
		}
		if g.types[i] = b.Type; b.Type == radio.LTE.SIB(2) {
			if g.pagingCycle != 0 {
				return g, false
			}
			g.pagingCycle = b.SIB2.PagingCycle
		}
	}
	g.tail, g.dedicated = m.Tail, m.Dedicated
	return g, true
}

// passing returns room for a decoded that the decoder does not keep.
func (d *decoder) passing() *decoded {
	if d.ringSize == 0 {
		return new(decoded)
	}
	if d.ring == nil {
		d.ring = make([]decoded, d.ringSize)
	}
	if d.next++; d.next == len(d.ring) {
		d.next = 0
	}
	return &d.ring[d.next]
}
