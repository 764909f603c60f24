package fields

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/plain"
)

// qcat is the text of QCAT and QXDM: for each packet a title and a header, then value notation.
type qcat struct {
	notation
	part qcatPart
	skip format.Skip // of a packet whose notation is not read, or does not come
}

type qcatPart uint8

const (
	qcatBody qcatPart = iota // as is a paste that begins below a title
	qcatHeader
	qcatOther
)

// qcatTitle reads a line such as "2013 Jul 23  17:03:24.339  [00]  0xB0C0  LTE RRC OTA Packet".
// QXDM's has a time of day, and its code in brackets.
func qcatTitle(line string) (o Origin, ok bool) {
	if line = plain.Trim(line); line == "" || !isDigit(line[0]) || !strings.Contains(line, "0x") {
		return o, false
	}
	words := strings.FieldsFunc(line, plain.IsSpace)
	if t, err := time.Parse("2006 Jan 2 15:04:05", strings.Join(words[:min(len(words), 4)], " ")); err == nil {
		o.When, ok = clock.At(t), true
	} else if strings.Count(words[0], ":") == 2 && strings.Contains(line, "[0x") {
		o.When, ok = clock.Parse(words[0])
	}
	for code, kind := range map[string]pwsue.Kind{"0xB0C0": pwsue.LTEBCCH, "0xB821": pwsue.NRBCCH} {
		if slices.Contains(words, code) || slices.Contains(words, "["+code+"]") {
			o.Kind = kind
		}
	}
	return o, ok
}

func (q *qcat) feed(line plain.Line) {
	if o, isTitle := qcatTitle(line.Text); isTitle {
		if q.part == qcatHeader && o.When == q.r.origin.When && o.Kind == q.r.origin.Kind && q.r.origin.Source == (format.Source{}) {
			q.skip = 0 // QXDM gives a packet two titles
		}
		q.end()
		o.At = line.Number
		q.r.begin(o)
		if q.part, q.skip = qcatOther, qcatSkip(o.Kind, line.Text); o.Kind != 0 {
			q.part = qcatHeader
		}
		return
	}
	switch {
	case q.part == qcatHeader && strings.Contains(line.Text, "::=") && q.skip == format.NoHexQCAT:
		q.part, q.skip = qcatBody, 0
		q.notation.feed(line)
	case q.part == qcatHeader:
		q.label(line.Text, "Physical Cell ID", format.LabelPCI)
		q.label(line.Text, "Freq", format.LabelARFCN)
	case q.part == qcatBody:
		q.notation.feed(line)
	}
}

// qcatSkip says what a packet is if no fields are read from it.
func qcatSkip(kind pwsue.Kind, title string) format.Skip {
	has := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(title, word) })
	}
	switch {
	case kind == 0, has("BCCH_BCH", "CCCH", "MCCH", "RRC_RECONFIG", "RADIO_BEARER"):
		return format.OtherTraffic
	case has("_NB"):
		return format.NBIoT
	case has("UL_"):
		return format.Uplink
	case has("DL_DCCH") && (kind == pwsue.LTEBCCH || has("DL_DCCH /") && !has("Reconfiguration")):
		return format.Dedicated
	}
	return format.NoHexQCAT
}

func (q *qcat) label(line, name string, l format.Label) {
	if _, rest, found := strings.Cut(line, name); found {
		_, rest, _ = strings.Cut(rest, "=")
		word, _ := plain.CutWord(rest)
		if n, err := strconv.ParseUint(strings.TrimSuffix(word, ","), 10, 31); err == nil {
			q.r.origin.Source.Set(l, uint32(n))
		}
	}
}

func (q *qcat) end() {
	if q.notation.end(); q.skip != 0 {
		q.r.skip(&record{Origin: q.r.origin}, q.skip)
	}
}
