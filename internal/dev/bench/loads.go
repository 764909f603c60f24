package main

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// load is PDUs without end. It panics if the vectors are missing, or one cannot be made.
type load = iter.Seq[pwsue.PDU]

const framesPerWarning = 3000

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func sib1(id int) pwsue.PDU {
	serving := radio.Cell{Network: radio.PLMN(262, 1, 2), TAC: radio.TAC(1 + id/100), ID: radio.CellID(id)}
	m := &sib.Message{Blocks: []sib.Block{{Type: radio.LTESIB1, SIB1: sib.SIB1{
		Cells: []sib.Listing{{Cell: serving}}, Scheduled: []radio.SIB{radio.LTE.SIB(3), radio.LTESIB12},
	}}}}
	return must(pwsue.Encode(pwsue.LTEBCCH, asn1.Unaligned, m))
}

// warning returns the three segments of a CMAS message.
func warning(number int) []pwsue.PDU {
	text := fmt.Sprintf("Flood warning %d. ", number) + strings.Repeat("Move to higher ground now. ", 8)
	w := cell.Warning{
		SIB: radio.LTESIB12, Pair: cbs.Pair{ID: 4371, Serial: cbs.NewSerial(cbs.NetworkWide, uint16(number), 0)},
		Data: must(cbs.EncodeText(cbs.DCSDefault, "", text)), DCS: cbs.DCSDefault, SegmentSize: 84,
	}
	return must(w.PDUs(pwsue.LTEBCCH, asn1.Unaligned))
}

// oneCell is SIB1, paging and SIB12 segments in turn.
func oneCell(yield func(pwsue.PDU) bool) {
	system, paging := sib1(7), must(pwsue.Encode(pwsue.LTEPCCH, asn1.Unaligned, &sib.Message{Paging: sib.Paging{CMAS: true}}))
	var segments []pwsue.PDU
	for n := 0; ; n++ {
		if n%framesPerWarning == 0 {
			segments = warning(n / framesPerWarning)
		}
		if !yield([...]pwsue.PDU{system, paging, segments[n/3%len(segments)]}[n%3]) {
			return
		}
	}
}

// varied is the whole messages of the PDU vectors in turn.
func varied(yield func(pwsue.PDU) bool) {
	vectors := must(corpus.Vectors(corpus.Path("vectors/pdus.jsonl"), asn1.Unaligned))
	vectors = slices.DeleteFunc(vectors, func(v corpus.Vector) bool { return v.Kind.Bare() != 0 })
	for n := 0; yield(vectors[n%len(vectors)].PDU); n++ {
		continue
	}
}

// driveTest is a new cell every 30 frames, with its SIB1, three warning segments, ten
// other SI messages and sixteen paging messages that never repeat.
func driveTest(yield func(pwsue.PDU) bool) {
	const others, pagings = 10, 16
	pool, _ := systemInformation()
	chance := rand.New(rand.NewPCG(1, 2))
	var segments []pwsue.PDU
	for id, n := 0, 0; ; id++ {
		if n%framesPerWarning == 0 {
			segments = warning(n / framesPerWarning)
		}
		frames := append([]pwsue.PDU{sib1(id)}, segments...)
		for range others {
			frames = append(frames, pool[chance.IntN(len(pool))])
		}
		for range pagings {
			frames = append(frames, pagingFor(chance, uint32(n+len(frames))))
		}
		for _, pdu := range frames {
			if n++; !yield(pdu) {
				return
			}
		}
	}
}

// pagingFor returns a paging message for one to four phones, of which no other has the first.
func pagingFor(chance *rand.Rand, first uint32) pwsue.PDU {
	w := asn1.NewWriter(nil, asn1.Unaligned)
	w.Bool(false, true, false, false, false)
	records := 1 + chance.IntN(4)
	w.Int("pagingRecordList", int64(records), 1, 16)
	for tmsi := first; records > 0; records, tmsi = records-1, chance.Uint32() {
		w.Bool(false, false, false) // no extensions, and an S-TMSI
		w.BitString("mmec", uint64(chance.IntN(256)), 8)
		w.BitString("m-TMSI", uint64(tmsi), 32)
		w.Bool(false) // packet-switched
	}
	return pwsue.PDU{Kind: pwsue.LTEPCCH, Octets: must(w.Finish())}
}

// systemInformation returns LTE SI messages without warnings, and the file that they are
// from: real ones if the field data is beside the checkout, and else our own.
func systemInformation() (pool []pwsue.PDU, from string) {
	const field, own = "../shared/field/ota.jsonl", "vectors/pdus.jsonl"
	if vectors, err := corpus.Vectors(corpus.Path(field), asn1.Unaligned); err == nil {
		return withoutWarnings(vectors), field
	}
	return withoutWarnings(must(corpus.Vectors(corpus.Path(own), asn1.Unaligned))), own
}

// withoutWarnings returns the SI messages, each made to end before its first warning SIB.
func withoutWarnings(vectors []corpus.Vector) (pool []pwsue.PDU) {
	for _, v := range vectors {
		var m sib.Message
		if v.Kind != pwsue.LTEBCCH || v.Decode(&m) != nil || m.SIB1() != nil {
			continue
		}
		count := slices.IndexFunc(m.Blocks, func(b sib.Block) bool { return b.Type.Class() != radio.NoWarning })
		if count > 0 { // four bits of zero, then the count less one in five
			v.Octets[0], v.Octets[1] = byte(count-1)>>1, byte(count-1)<<7|v.Octets[1]&0x7f
		}
		if count != 0 {
			pool = append(pool, v.PDU)
		}
	}
	return pool
}
