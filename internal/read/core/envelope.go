package core

import "github.com/pwsue/pwsue/asn1"

// envelope is what every message of the three protocols has.
type envelope struct {
	response bool
	code     uint8
	elements []element
	exact    bool // no octet is left over, in the message or after it
}

// element is an IE whose value has not been read.
type element struct {
	id    uint16
	value []byte
}

const (
	outcomes      = 3 // request, success, failure
	criticalities = 3 // reject, ignore, notify
	mostID        = 65535
)

// readHead reads as far as the procedure code.
func (e *envelope) readHead(r *asn1.Reader) {
	outcome := r.Index("the type of message", outcomes)
	if outcome >= outcomes {
		r.Fail("the type of message", "it is neither a request nor a response")
	}
	e.response, e.code = outcome > 0, uint8(r.Int("the procedure code", 0, 255))
}

// readBody reads the rest. Only SBc-AP has extensions; in the others, the bit that
// announces them is padding.
func (e *envelope) readBody(r *asn1.Reader, hasExtensions bool) error {
	r.Int("the criticality", 0, criticalities-1)
	message := r.Octets("the message", nil)
	if r.Failed() {
		return r.Err()
	}
	m := asn1.NewReader(message, asn1.Aligned)
	additions, extensions := m.Bool("the message"), m.Bool("the message") && hasExtensions
	e.readList(&m, 0)
	if extensions {
		e.readList(&m, 1)
	}
	if additions {
		m.SkipAdditions("the message's additions")
	}
	after, _ := r.Rest()
	within, _ := m.Rest()
	e.exact = after+within == 0
	return m.Err()
}

func (e *envelope) readList(r *asn1.Reader, least int64) {
	for n := r.Int("the number of IEs", least, mostID); n > 0 && !r.Failed(); n-- {
		id := r.Int("an IE's id", 0, mostID)
		r.Int("an IE's criticality", 0, criticalities-1)
		e.elements = append(e.elements, element{uint16(id), r.Octets("an IE's value", nil)})
	}
}

// find returns the value of the first IE that is that field, and whether there is one.
func (e *envelope) find(p *protocol, f field) (value []byte, found bool) {
	for _, el := range e.elements {
		if p.field(el.id) == f {
			return el.value, true
		}
	}
	return nil, false
}

func writeList(w *asn1.Writer, list []element, least int64) {
	w.Int("the number of IEs", int64(len(list)), least, mostID)
	for _, el := range list {
		w.Int("an IE's id", int64(el.id), 0, mostID)
		w.Int("an IE's criticality", 0, 0, criticalities-1)
		w.Octets(el.value)
	}
}
