package fields

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// block is a SIB other than SIB1.
type block struct {
	extent
	shown
	line   int
	number uint8 // 0 if nothing names it
	values [pagingCycle + 1]value
}

func (b *block) holdsValues() bool {
	return slices.ContainsFunc(b.values[:area+1], func(v value) bool { return v.present() })
}

func (rec *record) lastBlock() *block {
	if len(rec.blocks) == 0 {
		return nil
	}
	return rec.blocks[len(rec.blocks)-1]
}

func (r *reader) rrcName(n name) {
	rec := &r.record
	switch f := n.field; {
	case f == sibName:
		r.sibName(n)
	case f == systemInformation:
		r.systemInformation(n)
	case f == paging && rec.rooted && rec.class == undecided:
		r.start(ofPaging)
	case rec.class == ofPaging && (f == etwsIndication || f == cmasIndication || f == nrIdentity):
		rec.paging = sib.Paging{ETWS: rec.paging.ETWS || f == etwsIndication, CMAS: rec.paging.CMAS || f == cmasIndication}
		if f == nrIdentity && n.release == "" {
			rec.rat = radio.NR
		}
	case f == reconfiguration && rec.class != ofDedicated:
		r.start(ofDedicated)
	case f == dedicatedSIB1 || f == dedicatedSI:
		if rec.class != ofDedicated {
			r.start(ofDedicated)
		}
		if f == dedicatedSIB1 {
			rec.sib1 = new(sib1) // no type need follow
		}
		r.keep(&rec.delivered[f-dedicatedSIB1], n)
	case f == otherMessage:
		r.start(undecided)
		r.pass(format.Dedicated)
	case f == writeReplace || f == stop || f == response || f == procedureCode, f == identifier && n.text[0] == 'M' && rec.class == undecided:
		r.startRequest()
		r.requestName(n)
	case rec.sib1 != nil && len(rec.blocks) == 0 && (f == pagingCycle || f > valued && f < sib1Fields):
		r.sib1Name(n)
	case f <= pagingCycle:
		r.blockName(n)
	default:
		r.field = unknown
	}
}

func (r *reader) systemInformation(n name) {
	if rec := &r.record; rec.class != ofDedicated && (rec.class != ofSIBs || len(rec.blocks) > 0) {
		r.start(ofSIBs)
	}
	if n.release != "" {
		r.record.rat = radio.LTE
	}
}

func (r *reader) sibName(n name) {
	rec := &r.record
	switch last := rec.lastBlock(); {
	case n.number == 1 && rec.sib1 != nil && len(rec.sib1.groups) == 0: // its type, after its name
	case n.number == 1:
		if rec.class != ofDedicated {
			r.start(ofSIB1)
		}
		rec.sib1 = new(sib1)
	case last == nil || last.number != n.number || last.holdsValues():
		r.addBlock(n.number)
	}
}

// addBlock opens a SIB. Outside a message each stands alone.
func (r *reader) addBlock(number uint8) *block {
	if c := r.record.class; c != ofSIBs && c != ofDedicated {
		r.start(undecided)
	}
	b := &block{line: r.line, number: number}
	if r.afford(0) {
		r.record.blocks = append(r.record.blocks, b)
	}
	return b
}

func (r *reader) blockName(n name) {
	b := r.record.lastBlock()
	isOwn := b != nil && (b.number == 0 || typeOf(b.number) != 0)
	switch {
	case n.field == pagingCycle && b != nil && b.number == 2:
		r.keep(&b.values[n.field], n)
		return
	case n.field == pagingCycle, n.field == security && (!isOwn || b.number != 10), n.field != identifier && !isOwn:
		r.field = unknown // other types use these names too
		return
	case !isOwn:
		b = r.addBlock(0)
	case b.values[n.field].given && (r.record.class != undecided || n.release == ""):
		b = r.addBlock(0)
	case b.values[n.field].given:
		b = r.addBlock(b.number)
	}
	if b.number == 0 && n.release == "r9" {
		b.number = 12 // no other SIB has these names
	}
	b.opened(r.depth)
	r.keep(&b.values[n.field], n)
}

// typeOf returns the warning SIB of that number, which only one technology has.
func typeOf(number uint8) radio.SIB {
	for _, t := range radio.WarningSIBs() {
		if t.Number() == number {
			return t
		}
	}
	return 0
}

// technology goes by a name of one technology, then by a warning SIB, then by the origin.
func (rec *record) technology() radio.RAT {
	if rec.rat != 0 {
		return rec.rat
	}
	for _, b := range rec.blocks {
		if t := typeOf(b.number); t != 0 && b.holdsValues() {
			return t.RAT()
		}
	}
	switch {
	case rec.class == ofDedicated || rec.Kind == pwsue.NRBCCH || rec.Kind == pwsue.NRDCCH:
		return radio.NR
	case rec.Kind == pwsue.LTEBCCH || rec.class == ofPaging || rec.sib1 != nil && rec.sib1.barred.present():
		return radio.LTE
	}
	return radio.NR
}

func (r *reader) finishRRC(rec *record) {
	rat := rec.technology()
	switch {
	case rec.class == ofPaging && rat == radio.LTE:
		r.handMessage(rec, pwsue.LTEPCCH, &sib.Message{IsPaging: true, Paging: rec.paging}, "")
	case rec.class == ofPaging:
		r.skip(rec, format.OtherTraffic)
	case rec.class == ofDedicated:
		r.finishDedicated(rec)
	case rec.class == ofSIB1 && (rec.rooted || !rec.sib1.isEmpty()):
		if blocks := r.sib1Block(rec, rat); blocks != nil {
			r.handMessage(rec, pwsue.BCCH(rat), &sib.Message{Blocks: blocks, Tail: sib.TailUnread}, "")
		}
	case rec.class == ofSIBs && len(rec.blocks) > 0:
		r.handBlocks(rec, pwsue.BCCH(rat), nil)
	case len(rec.blocks) > 0 && rec.blocks[0].holdsValues():
		r.handBlocks(rec, bareKind(typeOf(rec.blocks[0].number)), nil)
	case rec.rooted && rec.class == ofSIBs:
		r.skip(rec, format.Unfinished)
	case rec.rooted:
		r.skip(rec, cmp.Or(rec.skip, format.OtherTraffic))
	}
}

func bareKind(t radio.SIB) pwsue.Kind {
	for kind := pwsue.LTESIB10; kind <= pwsue.NRSIB8; kind++ {
		if kind.Bare() == t {
			return kind
		}
	}
	return 0
}

// finishDedicated reads the SIBs of an RRCReconfiguration, which an export gives as
// fields, as the hex of their containers, or as both.
func (r *reader) finishDedicated(rec *record) {
	var blocks []sib.Block
	before := r.faults
	if rec.sib1 != nil && !rec.sib1.isEmpty() {
		blocks = r.sib1Block(rec, radio.NR)
	} else {
		blocks = r.contained(rec, &rec.delivered[0], true)
	}
	if len(rec.blocks) == 0 {
		blocks = append(blocks, r.contained(rec, &rec.delivered[1], false)...)
	}
	if len(blocks)+len(rec.blocks) > 0 {
		r.handBlocks(rec, pwsue.NRDCCH, blocks)
	} else if r.faults == before {
		r.skip(rec, format.Dedicated)
	}
}

func (r *reader) contained(rec *record, v *value, isSIB1 bool) []sib.Block {
	if !v.present() {
		return nil
	}
	var c converter
	var m sib.Message
	whole := pwsue.PDU{Kind: pwsue.NRBCCH, Octets: format.AppendNRSIB1(nil, c.octets(v))}
	if !isSIB1 {
		whole.Octets[0] &^= 1 << 6 // the other choice is SystemInformation
	}
	if err := whole.Decode(&m); err != nil {
		c.fail(v.line, fmt.Errorf("cannot decode %s: %w; export it whole", v.name, err))
	}
	if c.err != nil {
		r.fail(rec, c.fault)
		return nil
	}
	return m.Clone().Blocks
}

var errNoSIB = errors.New("nothing says which SIB these fields are of; copy the line that names it too: sib10, sib11, sib12, sib6, sib7 or sib8")

// handBlocks hands on a message's SIBs. A bad one costs only itself.
func (r *reader) handBlocks(rec *record, kind pwsue.Kind, blocks []sib.Block) {
	rat, notice := rec.technology(), ""
	for _, b := range rec.blocks {
		var c converter
		t := rat.SIB(b.number)
		switch {
		case b.number == 0:
			c.fail(b.line, errNoSIB)
		case t.Class() == radio.NoWarning:
			blocks = append(blocks, sib.Block{Type: t, SIB2: sib.SIB2{PagingCycle: c.pagingCycle(&b.values[pagingCycle])}})
		default:
			warning := r.warning(&c, b, t)
			if c.err == nil {
				notice = cmp.Or(notice, b.caveat())
				blocks = append(blocks, r.mend(rec, kind, b, warning)...)
			}
		}
		if c.err != nil {
			r.fail(rec, c.fault)
		}
	}
	if len(blocks) > 0 {
		r.handMessage(rec, kind, &sib.Message{Blocks: blocks}, notice)
	}
}

// caveat says what a SIB that was read may lack.
func (b *block) caveat() string {
	switch {
	case b.unclosed():
		return fmt.Sprintf("the text ends inside sib%d, so it may have had more fields, such as a coding scheme or coordinates", b.number)
	case b.values[security].cut:
		return "tshark cut the security information short, so it is left out; " + exportWhole
	}
	return ""
}

// handMessage gives the message octets too where it can, for the tools that write PDUs.
func (r *reader) handMessage(rec *record, kind pwsue.Kind, m *sib.Message, notice string) {
	m.Dedicated = kind == pwsue.NRDCCH
	written := *m
	written.Blocks = slices.DeleteFunc(slices.Clone(m.Blocks), func(b sib.Block) bool {
		return b.Type.Class() == radio.NoWarning && b.Type.Number() != 1 && b.SIB2.PagingCycle == 0
	})
	pdu, err := pwsue.Encode(kind, asn1.Unaligned, &written)
	if err != nil {
		pdu.Octets = nil
	}
	r.hand(rec, format.Frame{PDU: pdu, Message: m, Notice: notice})
}

func (c *converter) pagingCycle(v *value) time.Duration {
	return time.Duration(c.step(v, 32, 64, 128, 256)) * radioFrame
}

// need fails if a mandatory field is absent.
func (r *reader) need(c *converter, what string, line int, values []value, mandatory ...field) {
	for _, f := range mandatory {
		if values[f].present() {
			continue
		}
		missing := f.String() + "; copy or export the whole message"
		if r.spell != nil {
			missing = r.spell(f)
		}
		c.fail(line, fmt.Errorf("%s has no %s", what, missing))
	}
}

func (c *converter) pair(values []value) cbs.Pair {
	return cbs.Pair{ID: cbs.MessageID(c.bits(&values[identifier], 16)), Serial: cbs.Serial(c.bits(&values[serial], 16))}
}

// security reads the 50 octets that a phone ignores, unless they were cut.
func (c *converter) security(v *value) []byte {
	if !v.present() || v.cut {
		return nil
	}
	octets := c.octets(v)
	if len(octets) != cbs.SecurityOctets {
		c.bad(v, "50 octets")
	}
	return octets
}

func (r *reader) warning(c *converter, b *block, t radio.SIB) sib.Block {
	v, what := b.values[:], fmt.Sprintf("sib%d", b.number)
	if t.Class() == radio.Primary {
		r.need(c, what, b.line, v, identifier, serial, warningType)
		p := sib.Primary{Pair: c.pair(v), WarningType: cbs.WarningType(c.bits(&v[warningType], 16)), Area: c.octets(&v[area]), HasArea: v[area].present()}
		p.Security = c.security(&v[security])
		return sib.Block{Type: t, Primary: p}
	}
	r.need(c, what, b.line, v, identifier, serial, segmentType, segmentNumber, contents)
	s := sib.Segment{
		Pair: c.pair(v), Last: c.choice(&v[segmentType], "notLastSegment", "lastSegment") == 1, Number: uint8(c.number(&v[segmentNumber], sib.MaxSegment)),
		Data: c.octets(&v[contents]), HasDCS: v[codingScheme].present(), Area: c.octets(&v[area]), HasArea: v[area].present(),
	}
	if s.HasDCS {
		s.DCS = cbs.DCS(c.bits(&v[codingScheme], 8))
	}
	return sib.Block{Type: t, Segment: s}
}
