package capture

import (
	"slices"

	"github.com/pwsue/pwsue/internal/read/format"
)

// The link types of tcpdump.org's list. 147 to 162 are for private use.
const (
	linkLoopback = 0
	linkEthernet = 1
	linkRawBSD   = 12
	linkRaw      = 101
	linkLoop     = 108
	linkCooked   = 113
	linkMACLTE   = 147
	linkUDP      = 149
	linkMACNR    = 157
	linkLastUser = 162
	linkIPv4     = 228
	linkIPv6     = 229
	linkExported = 252
	linkCooked2  = 276
)

// GSMTAPPort is the UDP port of GSMTAP.
const GSMTAPPort = 4729

const (
	qcsuperNRPort = 47928
	udpHeader     = 8
	protocolUDP   = 17
)

// link finds the PDU in a record of that link type.
func (f *Frame) link(linkType int, v view) {
	f.Skip = format.OtherTraffic
	switch linkType {
	case linkIPv4, linkIPv6, linkRaw, linkRawBSD:
		f.ip(v)
	case linkEthernet:
		f.etherType(v.be16(12), v.from(14))
	case linkCooked:
		f.etherType(v.be16(14), v.from(16))
	case linkCooked2:
		f.etherType(v.be16(0), v.from(20))
	case linkLoopback, linkLoop:
		f.ip(v.from(4))
	case linkMACLTE:
		f.mac(&lteMAC, v)
	case linkMACNR:
		f.mac(&nrMAC, v)
	case linkUDP:
		f.udp(v)
	case linkExported:
		f.exported(v)
	default:
		if linkType < linkMACLTE || linkType > linkLastUser { // srsRAN puts NAS, S1AP and NGAP there
			f.Skip = format.UnknownFormat
		}
	}
}

func (f *Frame) etherType(etherType int, v view) {
	for etherType == 0x8100 || etherType == 0x88a8 { // VLAN tags
		etherType, v = v.be16(2), v.from(4)
	}
	if etherType == 0x0800 || etherType == 0x86dd {
		f.ip(v)
	}
}

// ip checks no checksum: SCAT writes false ones.
func (f *Frame) ip(v view) {
	switch v.u8(0) >> 4 {
	case 4:
		if laterFragment := v.be16(6)&0x1fff != 0; v.u8(9) == protocolUDP && !laterFragment {
			f.udp(v.from(4 * (v.u8(0) & 0xf)))
		}
	case 6:
		next := v.u8(6)
		for v = v.from(40); len(v) > 0 && (next == 0 || next == 43 || next == 60); { // option and routing headers
			next, v = v.u8(0), v.from(8+8*v.u8(1))
		}
		if next == protocolUDP {
			f.udp(v)
		}
	}
}

func (f *Frame) udp(v view) {
	source, destination := v.be16(0), v.be16(2)
	if length := v.be16(4); length > udpHeader {
		v = v.upTo(length)
	}
	switch payload := v.from(udpHeader); {
	case f.macMagic(payload):
	case destination == GSMTAPPort || source == GSMTAPPort || looksLikeGSMTAP(payload):
		f.gsmtap(payload)
	case destination == qcsuperNRPort:
		f.diagNR(payload)
	}
}

// Datagram finds the PDU in the payload of a UDP datagram, whatever its port.
func (f *Frame) Datagram(payload []byte) {
	f.Skip = format.OtherTraffic
	if !f.macMagic(payload) {
		f.gsmtap(payload)
	}
}

// Unwrap reports whether octets from a hex dump are a captured frame and not a
// bare PDU, and if so fills f in. It goes by marks that a PDU is unlikely to have.
func (f *Frame) Unwrap(octets []byte) bool {
	v := view(octets)
	switch {
	case looksLikeGSMTAP(v) || namedFraming(v) != nil:
		f.Datagram(v)
	case namedFraming(v.from(udpHeader)) != nil:
		f.link(linkUDP, v)
	case v.be16(0) == tagDissector && slices.ContainsFunc(dissectorPrefixes, v.from(4).begins):
		f.link(linkExported, v)
	default:
		for _, header := range []int{0, 4, 14, 16, 20} { // none, loopback, Ethernet, cooked, cooked v2
			if packet := v.from(header); looksLikeIP(packet) {
				f.link(linkRaw, packet)
				return true
			}
		}
		return false
	}
	return true
}

var dissectorPrefixes = []string{"lte-", "nr-", "mac-", "udp"}

func looksLikeIP(v view) bool {
	const icmp, tcp, icmp6, sctp = 1, 6, 58, 132
	common := func(protocol int) bool {
		return protocol == protocolUDP || protocol == tcp || protocol == sctp || protocol == icmp || protocol == icmp6
	}
	return v.u8(0) == 0x45 && v.be16(2) == len(v) && common(v.u8(9)) ||
		v.u8(0)>>4 == 6 && v.be16(4)+40 == len(v) && common(v.u8(6))
}
