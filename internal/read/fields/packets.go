package fields

import (
	"errors"
	"strconv"
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/capture"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/hexdump"
)

// packets is what tshark's exports have in common: frames, and fields under their protocols' names.
type packets struct {
	r         *reader
	open      bool
	ours      bool         // the frame has a protocol that is read
	skip      format.Skip  // if it has none
	payload   hexdump.Dump // that tshark did not decode, such as mac-lte by default
	malformed int          // the line that says so
}

var errMalformed = errors.New("tshark found this frame malformed, so fields may be missing from it; give pwsue the capture itself")

func (p *packets) beginFrame() {
	p.endFrame()
	p.r.begin(Origin{At: p.r.line})
	p.open, p.skip = true, format.OtherTraffic
}

var errCutFrame = errors.New("the text ends inside this frame, so fields may be missing from it; export it again")

// breakOff ends a frame whose closing mark has not come, if there is one.
func (p *packets) breakOff() {
	at, faults, wasOpen := p.r.origin.At, p.r.faults, p.open
	if p.endFrame(); wasOpen && p.r.faults == faults {
		p.r.fail(new(record), fault{at, errCutFrame})
	}
}

func (p *packets) endFrame() {
	rec := &p.r.record
	mayHold := rec.class != passedOver && rec.rooted && (rec.skip != format.Dedicated || rec.class == ofDedicated) &&
		(rec.class != ofRequest || rec.request.procedure != 0)
	p.ours = p.ours || rec.At != 0
	faults := p.r.faults
	p.r.flush()
	switch frame := (&record{Origin: p.r.origin}); {
	case p.malformed != 0 && mayHold && p.r.faults == faults:
		p.r.fail(frame, fault{p.malformed, errMalformed})
	case p.open && !p.ours:
		f := capture.Frame{Frame: format.Frame{Skip: p.skip}}
		if f.Unwrap(p.payload.Octets) && f.Source.Named() {
			frame.Source = f.Source
		}
		p.r.hand(frame, f.Frame)
	}
	*p = packets{r: p.r}
}

func (p *packets) time(text string) {
	if when, ok := clock.Parse(text); ok {
		p.r.origin.When = when
	}
}

func (p *packets) label(l format.Label, text string) {
	if n, err := strconv.ParseUint(text, 10, 31); err == nil {
		p.r.origin.Source.Set(l, uint32(n))
	}
}

// protocols takes the list of a frame's protocols, to say what it is if none of them is read.
func (p *packets) protocols(list string) {
	switch has := func(name string) bool { return strings.Contains(list+":", ":"+name+":") }; {
	case has("cbsp"):
		p.skip = format.CBSP
	case has("lte_rrc"), has("nr-rrc"), has("s1ap"), has("ngap"), has("sbcap"):
		p.skip = format.Unfinished
	}
}

// protocolKind gives a kind of each protocol that is read, by the prefix of its fields.
func protocolKind(prefix string) (kind pwsue.Kind, ok bool) {
	switch prefix {
	case "lte-rrc":
		return pwsue.LTEBCCH, true
	case "nr-rrc":
		return pwsue.NRBCCH, true
	case "s1ap":
		return pwsue.S1AP, true
	case "ngap":
		return pwsue.NGAP, true
	case "sbc-ap":
		return pwsue.SBcAP, true
	}
	return 0, prefix == "f1ap" || prefix == "sabp"
}

// field takes a field of -T json, pdml or ek, such as lte-rrc.serialNumber_r9, and one of its values.
func (p *packets) field(abbreviation, shown string) {
	switch abbreviation {
	case "frame.time_epoch":
		p.time(shown)
	case "frame.protocols":
		p.protocols(shown)
	case "gsmtap.arfcn":
		p.label(format.LabelARFCN, shown)
	case "mac-lte.carrier-id":
		p.label(format.LabelCarrier, shown)
	case "data.data":
		p.payload.Octets, _ = hexdump.Parse(shown)
	case "_ws.malformed":
		p.malformed = p.r.line
	}
	prefix, name, _ := strings.Cut(abbreviation, ".")
	kind, isRead := protocolKind(prefix)
	if !isRead || name == "" || strings.HasSuffix(name, "_tree") {
		return
	}
	p.r.origin.Kind = kind
	name, isElement := strings.CutSuffix(name, "_element")
	if p.r.name(name); !isElement {
		p.r.value(shown, dissected)
	}
	p.r.field = unknown // every value has come with its name
}
