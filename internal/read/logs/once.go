package logs

import (
	"bytes"
	"slices"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/sib"
)

// srsRAN gives up to four accounts of one PDU: RLC's dump, RRC's dump, RRC's line with its
// name and size, and JSON. Any may be absent or cut, and other threads write between them.
// So an entry waits a moment for the others, and the best account is handed on.

// patience is less than the 80 ms in which a cell repeats itself.
const patience = 50 * time.Millisecond

// release hands on the entries that have waited long enough by the time of a later one.
func (l *log) release(later *entry) {
	for len(l.waiting) > 0 {
		gap := later.time.Sub(l.waiting[0].time).Abs()
		if overMidnight := (24*time.Hour - gap).Abs(); gap <= patience || overMidnight <= patience && !later.When.IsDate() {
			return
		}
		l.settle(1)
	}
}

func (l *log) queue(e *entry) {
	i := slices.IndexFunc(l.waiting, e.repeats)
	if i < 0 {
		l.waiting, i = append(l.waiting, e), len(l.waiting)
	} else {
		l.merge(l.waiting[i], e)
	}
	if e = l.waiting[i]; e.role != receipt && (l.tool == amarisoft || e.isWhole()) {
		l.settle(i + 1)
	} else if len(l.waiting) > limits.LogEntries {
		l.settle(1)
	}
}

// repeats reports whether e is a further account of the PDU that a layer has dumped.
func (e *entry) repeats(earlier *entry) bool {
	ours, theirs := e.dump.Octets, earlier.dump.Octets
	both := min(len(ours), len(theirs))
	switch {
	case earlier.role != receipt, e.role == receipt && e.layer == earlier.layer, e.isRequest(), e.PDU.Kind == pwsue.NRDCCH:
		return false
	case (e.PDU.Kind == pwsue.LTEPCCH) != (earlier.PDU.Kind == pwsue.LTEPCCH):
		return false
	}
	return bytes.Equal(ours[:both], theirs[:both]) && (e.hasDump || len(theirs) <= e.announced)
}

// merge makes one entry of two accounts: the later one's words and place, and the better dump.
func (l *log) merge(earlier, later *entry) {
	l.skip(earlier, format.OtherLayer)
	if !later.hasDump || earlier.Err == nil && (later.Err != nil || len(earlier.dump.Octets) > len(later.dump.Octets)) {
		later.dump, later.hasDump, later.Err = earlier.dump, true, earlier.Err
	}
	if earlier.layer == later.layer {
		later.At, later.When = earlier.At, earlier.When
	}
	*earlier = *later
}

// lacking returns the place of the latest entry that waits for its fields, or -1.
func (l *log) lacking(layer string) int {
	for i, e := range slices.Backward(l.waiting) {
		if e.role == naming && e.layer == layer && !e.hexOnly {
			return i
		}
	}
	return -1
}

// named notes that a layer has gone on to another PDU, which any JSON after it describes.
func (l *log) named(layer string) {
	if i := l.lacking(layer); i >= 0 {
		l.waiting[i].hexOnly = true
	}
	l.hasNamed = true
}

// adopt makes an entry of JSON stand for the one that it describes, if that one needs it.
func (l *log) adopt(json *entry) {
	switch i := l.lacking(json.layer); {
	case i >= 0:
		json.Frame = l.waiting[i].Frame
		json.Err = nil
	case l.hasNamed:
		json.passed = true
	default: // the text was copied from here on
		json.role = naming
	}
}

func (l *log) complete(json *entry) {
	if i := l.lacking(json.layer); i >= 0 {
		l.waiting[i].fields = json.fields
		l.settle(i + 1)
	}
}

// settle hands on the first n entries that wait.
func (l *log) settle(n int) {
	for _, e := range l.waiting[:n] {
		l.give(e)
	}
	l.waiting = slices.Delete(l.waiting, 0, n)
}

// give hands on an entry's hex if that is whole, else its fields, else what there is.
func (l *log) give(e *entry) {
	if e.Err != nil {
		l.hand(e.Frame)
	}
	hasMessage := slices.ContainsFunc(e.fields, func(f format.Frame) bool { return f.Err == nil && !f.Skip.MayHideWarning() })
	switch {
	case e.bareSIB1 && !e.hasDump: // the SI messages have no hex either, and this would hide that
		l.skip(e, tools[l.tool].noHex)
	case len(e.fields) > 0 && (hasMessage || !e.hasDump) && !e.isWhole():
		for _, f := range e.fields {
			l.hand(f)
		}
	case e.Err != nil:
	case !e.hasDump:
		l.skip(e, tools[l.tool].noHex)
	case e.other() != 0:
		l.skip(e, e.other())
	case e.PDU.Kind == pwsue.NRDCCH && holdsNoSIB(e.pdu()):
		l.skip(e, format.Dedicated)
	default:
		l.hand(format.Frame{At: e.At, When: e.When, Source: e.Source, PDU: e.pdu(), Notice: e.Notice, Cut: l.tool.cut(e)})
	}
}

func holdsNoSIB(pdu pwsue.PDU) bool {
	var m sib.Message
	return pdu.Decode(&m) == nil && len(m.Blocks) == 0
}
