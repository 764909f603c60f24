package fields

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

const exportWhole = "export with tshark -T json, -T pdml or -T ek, which keep all octets, or give pwsue the capture itself"

var (
	errNoPages = errors.New("tshark cut this message's octets short, and shows no text to rebuild them from; " + exportWhole)
	errCutArea = errors.New("tshark cut this message's coordinates short, so it is read as if it had no area; " + exportWhole)
)

// shown is what tshark -V prints under the octets that complete a message.
type shown struct {
	pages []string
	sizes []int // of the segments
	total int
}

// mender rebuilds the octets that tshark -V cuts, from the pages that it decodes. A
// segment waits until the one that completes its message shows them.
type mender struct {
	waiting []cutSegment
	rebuilt []rebuilt
	said    bool
}

type messageKey struct {
	sib  radio.SIB
	pair cbs.Pair
}

type cutSegment struct {
	messageKey
	kind    pwsue.Kind
	line    int
	segment sib.Segment
}

// rebuilt is what is known of a message, for a repeat that is never completed.
type rebuilt struct {
	messageKey
	segments [][]byte
	noArea   bool
}

// known returns the entry for a message, which may be new.
func (m *mender) known(key messageKey) *rebuilt {
	i := slices.IndexFunc(m.rebuilt, func(k rebuilt) bool { return k.messageKey == key })
	if i < 0 {
		m.rebuilt = append(m.rebuilt[max(0, len(m.rebuilt)+1-limits.CutMessages):], rebuilt{messageKey: key})
		i = len(m.rebuilt) - 1
	}
	return &m.rebuilt[i]
}

// complete gives a cut segment its octets, and reports whether they are known.
func (k *rebuilt) complete(s *sib.Segment) bool {
	if k.noArea {
		s.Area, s.HasArea = nil, false
	}
	if int(s.Number) >= len(k.segments) || !bytes.HasPrefix(k.segments[s.Number], s.Data) {
		return false
	}
	s.Data = k.segments[s.Number]
	return true
}

// mend hands on the segments that waited for this SIB, and returns it unless it must wait too.
func (r *reader) mend(rec *record, kind pwsue.Kind, b *block, read sib.Block) []sib.Block {
	m, isCut := &r.mender, b.values[contents].cut
	if !isCut && !b.values[area].cut && len(m.rebuilt) == 0 {
		return []sib.Block{read}
	}
	k := m.known(messageKey{read.Type, read.Pair()})
	if b.values[area].cut && !k.noArea {
		k.noArea = true
		r.fail(rec, fault{b.values[area].line, errCutArea})
	}
	if k.noArea {
		read.Primary.Area, read.Primary.HasArea = nil, false
		read.Segment.Area, read.Segment.HasArea = nil, false
	}
	this := cutSegment{k.messageKey, kind, b.values[contents].line, read.Segment}
	if len(b.pages) > 0 && m.rebuild(k, &b.shown, &this, isCut) {
		r.sayRebuilt(rec)
		r.release(rec, k)
		isCut = isCut && !k.complete(&read.Segment)
	}
	if !isCut {
		return []sib.Block{read}
	}
	if m.waiting = append(m.waiting, this); len(m.waiting) > limits.CutSegments {
		r.giveUpOldest()
	}
	return nil
}

// release hands on those of a message's waiting segments whose octets are known.
func (r *reader) release(rec *record, k *rebuilt) {
	r.mender.waiting = slices.DeleteFunc(r.mender.waiting, func(w cutSegment) bool {
		done := w.messageKey == k.messageKey && k.complete(&w.segment)
		if done {
			r.handMessage(rec, w.kind, &sib.Message{Blocks: []sib.Block{{Type: w.sib, Segment: w.segment}}}, "")
		}
		return done
	})
}

// rebuild cuts the CB data of the pages into the message's segments, and reports whether it could.
func (m *mender) rebuild(k *rebuilt, s *shown, this *cutSegment, isCut bool) bool {
	starts := map[uint8][]byte{}
	for _, w := range m.waiting {
		if w.messageKey == k.messageKey {
			starts[w.segment.Number] = w.segment.Data
		}
	}
	if len(starts) == 0 && !isCut {
		return false
	}
	starts[this.segment.Number] = this.segment.Data
	segments := s.segments(starts)
	if segments != nil {
		k.segments = segments
	}
	return segments != nil
}

// segments returns the pages' CB data in the sizes shown, or nil. The octets that are
// shown of each segment tell the alphabet, check the result, and take its place.
func (s *shown) segments(starts map[uint8][]byte) [][]byte {
	for _, dcs := range [...]cbs.DCS{cbs.DCSDefault, cbs.DCSUCS2} {
		data, sure := encodePages(dcs, s.pages)
		var segments [][]byte
		sizes, fits := s.sizes, data != nil
		if sizes == nil {
			sizes = []int{len(data)}
		}
		for number, at := 0, 0; number < len(sizes) && fits; number++ {
			segment := make([]byte, sizes[number])
			copy(segment, data[min(at, len(data)):])
			start := starts[uint8(number)]
			for i := range min(len(start), len(segment)) {
				fits = fits && (at+i >= len(sure) || !sure[at+i] || segment[i] == start[i])
			}
			fits = fits && copy(segment, start) == len(start) && (number < len(sizes)-1 || at+len(segment) >= len(data))
			segments, at = append(segments, segment), at+len(segment)
		}
		if fits {
			return segments
		}
	}
	return nil
}

// encodePages returns CB data, and which of its octets follow from the text alone. A language
// prefix needs no care: tshark shows it as text, which gives the same octets.
func encodePages(dcs cbs.DCS, pages []string) (data []byte, sure []bool) {
	const lost, pageSize = "\ufffd", 83
	data, sure = []byte{byte(len(pages))}, []bool{true}
	for _, text := range pages {
		// tshark shows three marks for each half of a surrogate pair.
		text = strings.ReplaceAll(strings.TrimRight(text, "\r"), lost+lost+lost, lost)
		page, err := cbs.EncodeText(dcs, "", text)
		if err != nil || len(page) != 1+pageSize {
			return nil, nil
		}
		page = page[1:]
		length := int(page[pageSize-1])
		for i := range page {
			sure = append(sure, i < length-1 && !bytes.HasPrefix(page[i&^1:], []byte{0xff, 0xfd}))
		}
		data = append(data, page...)
	}
	return data, sure
}

func (r *reader) sayRebuilt(rec *record) {
	if !r.mender.said {
		r.mender.said = true
		r.hand(rec, format.Frame{Notice: fmt.Sprintf("tshark -V cuts a message's octets short, so they are rebuilt from the pages that it decodes, "+
			"without their padding and any emoji; to judge the octets themselves, %s", exportWhole)})
	}
}

// giveUpOldest ends the wait of one message. It is a repeat of one that was rebuilt, or else one error.
func (r *reader) giveUpOldest() {
	m, key := &r.mender, r.mender.waiting[0].messageKey
	isIts := func(w cutSegment) bool { return w.messageKey == key }
	rec := &record{Origin: r.origin}
	r.release(rec, m.known(key))
	if i := slices.IndexFunc(m.waiting, isIts); i >= 0 {
		r.fail(rec, fault{m.waiting[i].line, errNoPages})
		m.waiting = slices.DeleteFunc(m.waiting, isIts)
	}
}

// mendRequest makes up for what was cut of a request, and reports whether a warning is left.
func (r *reader) mendRequest(rec *record, q *station.Request) bool {
	v := &rec.request.values
	if v[contents].cut {
		segments := rec.request.segments(map[uint8][]byte{0: q.Contents})
		if q.Contents = slices.Concat(segments...); len(segments) == 0 {
			r.fail(rec, fault{v[contents].line, errNoPages})
			q.Area = nil
			return q.WarningType != nil
		}
		r.sayRebuilt(rec)
	}
	if v[area].cut {
		q.Area = nil
		r.fail(rec, fault{v[area].line, errCutArea})
	}
	return true
}
