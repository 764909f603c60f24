package capture

import (
	"slices"

	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/sctp"
)

// The link types of tcpdump.org's list. 147 to 162 are for private use, here srsRAN's.
const (
	linkLoopback = 0
	linkEthernet = 1
	linkRawBSD   = 12
	linkRaw      = 101
	linkLoop     = 108
	linkCooked   = 113
	linkMACLTE   = 147
	linkUDP      = 149
	linkS1AP     = 150
	linkNGAP     = 152
	linkF1AP     = 154
	linkMACNR    = 157
	linkLastUser = 162
	linkIPv4     = 228
	linkIPv6     = 229
	linkSCTP     = 248
	linkExported = 252
	linkCooked2  = 276
)

// link finds the PDU in a record of that link type.
func (f *Frame) link(linkType int, v view) {
	f.Skip, f.tunnels, f.addresses = format.OtherTraffic, 0, nil
	switch linkType {
	case linkIPv4, linkIPv6, linkRaw, linkRawBSD:
		f.ip(v)
	case linkEthernet:
		f.ethernet(v)
	case linkCooked:
		f.typed(v, 14, 16)
	case linkCooked2:
		f.typed(v, 0, 20)
	case linkLoopback, linkLoop:
		f.ip(v.From(4))
	case linkMACLTE:
		f.mac(&lteMAC, v)
	case linkMACNR:
		f.mac(&nrMAC, v)
	case linkUDP:
		f.udp(v)
	case linkS1AP:
		sctp.Named("s1ap").Fill(&f.Frame, v)
	case linkNGAP:
		sctp.Named("ngap").Fill(&f.Frame, v)
	case linkF1AP:
		f.Skip = format.F1AP
	case linkSCTP:
		f.sctp(v)
	case linkExported:
		f.exported(v)
	default:
		if linkType < linkMACLTE || linkType > linkLastUser {
			f.Skip = format.UnknownFormat
		}
	}
}

func (f *Frame) ethernet(v view) { f.typed(v, 12, 14) }

// typed takes a header of that size, with an EtherType at that place.
func (f *Frame) typed(v view, at, size int) {
	const ipv4, ipv6, mpls = 0x0800, 0x86dd, 0x8847
	etherType := v.BE16(at)
	for etherType == 0x8100 || etherType == 0x88a8 || etherType == 0x9100 { // VLAN tags
		etherType, size = v.BE16(size+2), size+4
	}
	switch {
	case len(v) < size:
		f.short("link")
	case etherType == ipv4 || etherType == ipv6:
		f.ip(v[size:])
	case etherType == mpls:
		for size < len(v) && v.U8(size+2)&1 == 0 { // to the last label
			size += 4
		}
		f.ip(v.From(size + 4))
	}
}

// Unwrap reports whether octets from a hex dump are a captured frame and not a
// bare PDU, and if so fills f in. It goes by marks that a PDU is unlikely to have.
func (f *Frame) Unwrap(octets []byte) bool {
	v := view(octets)
	switch {
	case looksLikeGSMTAP(v) || namedFraming(v) != nil:
		f.Datagram(v)
	case namedFraming(v.From(udpHeader)) != nil:
		f.link(linkUDP, v)
	case (v.BE16(0) == tagDissector || v.BE16(0) == tagTable) && slices.ContainsFunc(dissectorPrefixes, v.From(4).Begins):
		f.link(linkExported, v)
	default:
		for _, header := range [...]int{0, 4, 14, 16, 18, 20, 22} { // none, loopback, Ethernet, cooked, one VLAN, cooked v2, two
			if packet := v.From(header); looksLikeIP(packet) {
				f.link(linkRaw, packet)
				return true
			}
		}
		return false
	}
	return true
}

var dissectorPrefixes = []string{"lte-", "lte_", "nr-", "mac-", "udp", "sctp", "s1ap", "ngap", "f1ap"}

func looksLikeIP(v view) bool {
	const icmp, icmp6 = 1, 58
	var protocol int
	switch {
	case v.U8(0) == 0x45 && v.BE16(2) == len(v):
		protocol = v.U8(9)
	case v.U8(0)>>4 == 6 && v.BE16(4)+ipv6Header == len(v):
		protocol = v.U8(6)
	}
	return protocol == protocolUDP || protocol == protocolTCP || protocol == protocolSCTP || protocol == protocolFragment || protocol == icmp || protocol == icmp6
}
