package capture

import (
	"bytes"
	"cmp"

	"github.com/pwsue/pwsue/internal/read/format"
)

// GSMTAPPort is the UDP port of GSMTAP.
const GSMTAPPort = 4729

const (
	portSABP       = 3452
	portIPsec      = 4500
	portVXLAN      = 4789
	portLinuxVXLAN = 8472
	portSCTP       = 9899 // RFC 6951
	portOAI        = 9999
	portQCSuperNR  = 47928
	portCBSP       = 48049

	udpHeader   = 8
	vxlanHeader = 8
	sctpHeader  = 12
)

func (f *Frame) udp(v view) {
	if len(v) < udpHeader {
		f.short("UDP")
		return
	}
	if length := v.BE16(4); length > len(v) {
		f.Cut = cmp.Or(f.Cut, errShortPacket)
	} else if length > udpHeader {
		v = v[:length]
	}
	f.udpPayload(v.BE16(0), v.BE16(2), v[udpHeader:])
	if f.Skip == 0 && !bytes.Equal(f.pduAddresses, f.addresses) {
		f.pduAddresses = append(f.pduAddresses[:0], f.addresses...)
	}
}

// udpPayload goes by marks in the payload before ports, as a client's port may be any.
func (f *Frame) udpPayload(source, destination int, v view) {
	const vxlanValid = 0x08
	if destination == portOAI {
		f.Recorder = format.OAI
	}
	switch {
	case f.macMagic(v):
	case destination == GSMTAPPort || (source == GSMTAPPort && isGSMTAPVersion(v)) || looksLikeGSMTAP(v):
		f.gsmtap(v)
	case destination == portQCSuperNR && len(v) >= 4 && v.LE32(0) <= 0xff: // a version
		f.before = f.state().diag.NR(f.before, &f.Frame, v)
	case v.Begins("rlc-nr") || v.Begins("pdcp-nr"):
		f.Skip = format.Ciphered
	case (destination == portVXLAN || destination == portLinuxVXLAN) && v.U8(0)&vxlanValid != 0:
		f.ethernet(v.From(vxlanHeader))
	case (destination == portSCTP || source == portSCTP) && len(v) > sctpHeader:
		f.sctp(v)
	case destination == portIPsec && v.BE32(0) != 0 && len(v) > udpHeader:
		f.Skip = format.IPsec
	case f.Cut != nil && len(v) <= gsmtapHeader:
		f.fail(f.Cut) // too little is left to tell
	}
}

// Datagram finds the PDU in the payload of a UDP datagram, whatever its port.
func (f *Frame) Datagram(payload []byte) {
	const laterVersions = 16
	f.Skip = format.OtherTraffic
	if version := view(payload).U8(0); !f.macMagic(payload) && version >= 2 && version < laterVersions {
		f.gsmtap(payload)
	}
}

// tcpPayload names the two protocols that bring warnings over TCP. A client's port may be
// any, so the payload must begin as theirs do.
func (f *Frame) tcpPayload(source, destination int, v view) {
	const lastCBSPType, lastSABPProcedure = 23, 8
	switch {
	case len(v) < 4:
	case (source == portCBSP || destination == portCBSP) && v.U8(0) >= 1 && v.U8(0) <= lastCBSPType && v.U8(1) == 0:
		f.Skip = format.CBSP
	case (source == portSABP || destination == portSABP) && v.U8(0)&0x9f == 0 && v.U8(1) <= lastSABPProcedure:
		f.Skip = format.SABP
	}
}

func (f *Frame) sctp(v view) {
	if len(v) < sctpHeader {
		f.short("SCTP")
		return
	}
	f.bundled(f.state().sctp.Packet(f.before, &f.Frame, hostsOf(f.addresses), v))
}
