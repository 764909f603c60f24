package fields

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/read/core"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/radio"
)

// request gathers a message of SBc-AP, S1AP or NGAP. Some exports name each IE's type and
// some give only its id, which means nothing until the protocol is known.
type request struct {
	extent
	shown
	procedure station.Procedure
	response  bool
	spelt     pwsue.Kind // the protocol that the spelling of a name points to
	values    [procedureCode + 1]value
	elements  []*element
	announced int // IEs, where the text says
}

type element struct{ id, value value }

func (q *request) element(id value) { q.elements = append(q.elements, &element{id: id}) }

func (r *reader) startRequest() *record {
	rec := r.start(ofRequest)
	rec.request = new(request)
	return rec
}

// outcome takes the choice that opens every message of the core network's protocols.
func (r *reader) outcome(n name) {
	rec := &r.record
	if rec.class == passedOver && !rec.chosen {
		rec.chosen = true
		return
	}
	// A tester's tree names the choice and then its type.
	if rec.class != ofRequest || rec.request.values[procedureCode].present() || len(rec.request.elements) > 0 {
		r.startRequest()
	}
	rec.rooted, rec.chosen, rec.request.response = true, true, n.field == outcome
}

func (r *reader) requestName(n name) {
	q := r.record.request
	switch f := n.field; {
	case f == writeReplace || f == stop || f == response:
		r.procedure(n)
	case f == otherMessage:
		r.pass(format.OtherSignalling)
	case f == elementValue && len(q.elements) > 0:
		r.keep(&q.elements[len(q.elements)-1].value, n)
	case f == elementList:
		q.opened(r.depth)
	case f == elementID:
	case f > procedureCode || f == pagingCycle:
		r.field = unknown
	case q.values[f].given && (f == identifier || f == procedureCode) && !r.record.rooted:
		r.startRequest()
		r.requestName(n)
	default:
		q.spell(n)
		r.keep(&q.values[f], n)
	}
}

func (r *reader) procedure(n name) {
	if q := r.record.request; q.values[identifier].given && !r.record.rooted {
		r.startRequest()
	}
	q, word := r.record.request, strings.ToLower(n.text)
	q.spell(n)
	q.response = q.response || n.field == response
	if q.procedure = station.Stop; strings.Contains(word, "write") {
		q.procedure = station.WriteReplace
	}
}

// spell notes a name that only one of the protocols has.
func (q *request) spell(n name) {
	word := strings.ToLower(strings.TrimPrefix(n.text, "id-"))
	switch {
	case strings.ContainsAny(word, "-_"):
		q.spelt = pwsue.SBcAP
	case strings.HasPrefix(word, "kill") || word == "numberofbroadcastrequest":
		q.spelt = pwsue.S1AP
	case strings.HasPrefix(word, "pwscancel") || word == "numberofbroadcastsrequested":
		q.spelt = pwsue.NGAP
	}
}

func (e *element) field(kind pwsue.Kind) name {
	if word, isNamed := strings.CutPrefix(e.id.text, "id-"); isNamed {
		return parseName(word)
	}
	var c converter
	if id := c.number(&e.id, 1<<16-1); c.err == nil {
		return parseName(core.IEName(kind, uint16(id)))
	}
	return name{}
}

// protocol goes by the origin, then by spelling, then by the ids of the pair.
func (q *request) protocol(origin pwsue.Kind) pwsue.Kind {
	if core.Name(origin) != "" {
		return origin
	}
	for _, e := range q.elements {
		if n := e.field(0); n.field != unknown {
			q.spell(n)
		}
	}
	for _, kind := range [...]pwsue.Kind{pwsue.SBcAP, pwsue.S1AP, pwsue.NGAP} {
		var has [procedureCode]bool
		for _, e := range q.elements {
			if f := e.field(kind).field; f < procedureCode && isDigit(e.id.text[0]) {
				has[f] = true
			}
		}
		if has[identifier] && has[serial] {
			return kind
		}
	}
	return q.spelt
}

// resolve gives the IEs that have only an id their place, and settles the procedure.
func (q *request) resolve(kind pwsue.Kind) {
	for _, e := range q.elements {
		if n := e.field(kind); n.field != unknown && n.field < procedureCode && !q.values[n.field].present() {
			q.values[n.field] = e.value
			q.values[n.field].name, q.values[n.field].line = n.text, e.id.line
		}
	}
	var c converter
	switch code := &q.values[procedureCode]; {
	case q.procedure != 0:
	case code.given:
		if n := c.number(code, 255); c.err == nil {
			q.procedure = core.ProcedureOf(kind, uint8(n))
		}
	case q.values[period].present():
		q.procedure = station.WriteReplace
	}
}

var errProtocol = errors.New("nothing says whether these fields are of SBc-AP, S1AP or NGAP, or of which message; copy or export the whole message")

func (r *reader) finishRequest(rec *record) {
	q := rec.request
	kind := q.protocol(rec.Kind)
	q.resolve(kind)
	isOther := q.procedure == 0 && (q.values[procedureCode].given || !q.values[identifier].given)
	switch {
	case !rec.rooted && len(q.elements) == 0 && !q.values[identifier].given: // a word in a title
	case isOther || q.response && (kind == 0 || !q.values[serial].given):
		r.skip(rec, format.OtherSignalling)
	case kind == 0 || q.procedure == 0:
		r.fail(rec, fault{rec.At, errProtocol})
	default:
		r.handRequest(rec, kind)
	}
}

func (r *reader) handRequest(rec *record, kind pwsue.Kind) {
	var c converter
	q := rec.request
	v := q.values[:]
	read := station.Request{Procedure: q.procedure, Response: q.response, Concurrent: v[concurrent].present(), All: v[stopAll].present(), Test: v[testFlag].present()}
	if v[ratSelector].present() {
		read.RAT = radio.NR
	}
	r.need(&c, "the request", rec.At, v, identifier, serial)
	read.Pair = c.pair(v)
	var f format.Frame
	if read.Writes() {
		r.need(&c, "the request", rec.At, v, period, broadcasts)
		c.warning(v, &read)
		if q.unclosed() || len(q.elements) < q.announced {
			f.Notice = "the text ends inside the request, so it may have had more IEs"
		}
	}
	if c.err == nil && !r.mendRequest(rec, &read) {
		return
	}
	octets, err := core.Encode(kind, &read)
	if err != nil {
		c.fail(rec.At, fmt.Errorf("the request breaks %s: %w; check its values", core.Name(kind), err))
	}
	if c.err != nil {
		r.fail(rec, c.fault)
		return
	}
	f.Found(kind, octets)
	r.hand(rec, f)
}

// warning reads what a Write-Replace request asks to be broadcast.
func (c *converter) warning(v []value, to *station.Request) {
	const longest = 131071
	seconds := c.number(&v[period], longest)
	if v[extendedPeriod].present() {
		seconds = c.number(&v[extendedPeriod], longest)
	}
	to.Period, to.Broadcasts = time.Duration(seconds)*time.Second, int(c.number(&v[broadcasts], 1<<16-1))
	if v[warningType].present() {
		to.WarningType = new(cbs.WarningType(c.bits(&v[warningType], 16)))
	}
	if v[codingScheme].present() {
		to.DCS = new(cbs.DCS(c.bits(&v[codingScheme], 8)))
	}
	to.Security = c.security(&v[security])
	to.Contents, to.Area = c.octets(&v[contents]), c.octets(&v[area])
}
