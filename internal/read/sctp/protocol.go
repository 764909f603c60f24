package sctp

import (
	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/read/format"
)

// Protocol is what SCTP carries: a kind of PDU that is read, or a reason to pass it over.
type Protocol struct {
	name string // Wireshark's
	ppid uint32
	port int
	kind pwsue.Kind
	skip format.Skip
}

// protocols ends with the row for all others.
var protocols = [...]Protocol{
	{"sbcap", 24, 29168, pwsue.SBcAP, 0},
	{"s1ap", 18, 36412, pwsue.S1AP, 0},
	{"ngap", 60, 38412, pwsue.NGAP, 0},
	{"f1ap", 62, 38472, 0, format.F1AP},
	{"sabp", 31, 3452, 0, format.SABP},
	{skip: format.OtherTraffic},
}

const other = len(protocols) - 1

// Named returns the protocol that Wireshark calls so, or nil.
func Named(name string) *Protocol {
	for i := range other {
		if protocols[i].name == name {
			return &protocols[i]
		}
	}
	return nil
}

// Carried returns the protocol of a payload protocol identifier. Where that says
// nothing, the ports do.
func Carried(ppid uint32, source, destination int) *Protocol {
	return &protocols[carried(ppid, source, destination)]
}

func carried(ppid uint32, source, destination int) int {
	if ppid<<8 == 0 { // a sender that forgot the byte order
		ppid >>= 24
	}
	// The destination is asked first, as a client's port may be any.
	for _, port := range [...]int{destination, source} {
		for i := range other {
			if p := &protocols[i]; p.ppid == ppid || ppid == 0 && p.port == port {
				return i
			}
		}
	}
	return other
}

// Fill makes f hold a whole message of the protocol.
func (p *Protocol) Fill(f *format.Frame, message []byte) {
	if f.Skip = p.skip; p.kind != 0 {
		f.PDU, f.Recorder = pwsue.PDU{Kind: p.kind, PER: asn1.Aligned, Octets: message}, format.CoreNetwork
	}
}

// PPID returns the payload protocol identifier of a kind of PDU, or zero if SCTP does not carry it.
func PPID(kind pwsue.Kind) uint32 {
	for i := range other {
		if kind != 0 && protocols[i].kind == kind {
			return protocols[i].ppid
		}
	}
	return 0
}
