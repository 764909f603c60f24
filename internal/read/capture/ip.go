package capture

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/capture/join"
	"github.com/pwsue/pwsue/internal/read/format"
)

const (
	ipv4Header = 20
	ipv6Header = 40
)

// What an IP header can say comes next.
const (
	protocolHopByHop = 0
	protocolIPv4     = 4
	protocolTCP      = 6
	protocolUDP      = 17
	protocolIPv6     = 41
	protocolRouting  = 43
	protocolFragment = 44
	protocolGRE      = 47
	protocolESP      = 50
	protocolAH       = 51
	protocolOptions  = 60
	protocolSCTP     = 132
)

var (
	errTunnels     = fmt.Errorf("the frame has more than %d IP headers inside one another; it is passed over", limits.Tunnels)
	errShortPacket = errors.New("the frame is shorter than its headers say, so it was cut or is damaged")
)

// ip checks no checksum: SCAT writes false ones.
func (f *Frame) ip(v view) {
	switch f.tunnels++; {
	case f.tunnels > limits.Tunnels:
		f.fail(errTunnels)
	case v.U8(0)>>4 == 4:
		f.ipv4(v)
	case v.U8(0)>>4 == 6:
		f.ipv6(v)
	case len(v) == 0:
		f.short("IP")
	}
}

func (f *Frame) ipv4(v view) {
	const moreFragments, offsetMask = 0x2000, 0x1fff
	header := 4 * (v.U8(0) & 0xf)
	if header < ipv4Header || len(v) < header {
		f.short("IP")
		return
	}
	f.addresses = v[12:20]
	protocol, place := v.U8(9), v.BE16(6)&(moreFragments|offsetMask)
	if place == 0 && protocol == protocolUDP { // which has a length of its own
		f.udp(v[header:])
		return
	}
	payload := f.payload(v, header, v.BE16(2))
	if place == 0 {
		f.transport(protocol, payload)
	} else {
		f.fragment(protocol, uint32(v.BE16(4)), 8*(place&offsetMask), place&moreFragments == 0, payload)
	}
}

func (f *Frame) ipv6(v view) {
	if len(v) < ipv6Header {
		f.short("IP")
		return
	}
	f.addresses = v[8:ipv6Header]
	f.transport(v.U8(6), f.payload(v, ipv6Header, ipv6Header+v.BE16(4)))
}

// payload leaves out the link's padding. A packet that the network card is yet to
// cut up has no length.
func (f *Frame) payload(v view, header, length int) view {
	switch {
	case length <= header:
		return v[header:]
	case length > len(v):
		f.Cut = cmp.Or(f.Cut, errShortPacket)
		return v[header:]
	}
	f.Cut = nil // only padding can be missing
	return v[header:length]
}

// transport takes what follows an IP header, and any of IPv6's extensions.
func (f *Frame) transport(protocol int, v view) {
	for isExtension(protocol) {
		size := 8 + 8*v.U8(1)
		switch protocol {
		case protocolAH:
			size = 8 + 4*v.U8(1)
		case protocolFragment:
			size = 8
		}
		if len(v) < size {
			f.short("IP")
			return
		}
		if place := v.BE16(2) &^ 6; protocol == protocolFragment && place != 0 {
			f.fragment(v.U8(0), v.BE32(4), place&^1, place&1 == 0, v[size:])
			return
		}
		protocol, v = v.U8(0), v[size:]
	}
	switch protocol {
	case protocolUDP:
		f.udp(v)
	case protocolSCTP:
		f.sctp(v)
	case protocolTCP:
		f.tcpPayload(v.BE16(0), v.BE16(2), v.From(4*(v.U8(12)>>4)))
	case protocolIPv4, protocolIPv6:
		f.ip(v)
	case protocolGRE:
		f.gre(v)
	case protocolESP:
		f.Skip = format.IPsec
	}
}

func isExtension(protocol int) bool {
	return protocol == protocolHopByHop || protocol == protocolRouting || protocol == protocolFragment || protocol == protocolAH || protocol == protocolOptions
}

// gre takes the tunnel in which a switch mirrors a port to another machine.
func (f *Frame) gre(v view) {
	const checksum, key, sequence = 0x80, 0x20, 0x10
	const bridged, erspan = 0x6558, 0x88be
	size := 4
	for _, flag := range [...]int{checksum, key, sequence} {
		if v.U8(0)&flag != 0 {
			size += 4
		}
	}
	switch etherType := v.BE16(2); {
	case etherType == erspan && v.U8(0)&sequence != 0: // type II has a header
		f.ethernet(v.From(size + 8))
	case etherType == erspan || etherType == bridged:
		f.ethernet(v.From(size))
	default:
		f.typed(v, 2, size)
	}
}

// fragment takes a part of a datagram, and the whole once it is there.
func (f *Frame) fragment(protocol int, id uint32, offset int, last bool, v view) {
	const longest = 1<<16 - 1
	if protocol != protocolUDP && protocol != protocolSCTP && protocol != protocolIPv4 && protocol != protocolIPv6 && protocol != protocolGRE && !isExtension(protocol) {
		if offset == 0 {
			f.transport(protocol, v)
		}
		return
	}
	if f.Skip = format.Fragment; f.Cut != nil || offset+len(v) > longest {
		f.brokenFragment(protocol, offset, v)
		return
	}
	k := f.state()
	var whole bool
	k.datagram, whole = k.ip.Add(k.datagram[:0], join.Fragment{
		Key: join.Key(uint64(id)<<8|uint64(protocol), f.addresses), Start: int64(offset), End: int64(offset + len(v)),
		First: offset == 0, Last: last, Data: v, At: f.At, Tag: hostsOf(f.addresses)<<8 | uint64(protocol),
	})
	if f.lostDatagrams(); !whole {
		return
	}
	if f.tunnels++; f.tunnels > limits.Tunnels { // IPv6 can put fragments in fragments
		f.fail(errTunnels)
		return
	}
	f.Skip = format.OtherTraffic
	f.transport(protocol, k.datagram)
}

// brokenFragment takes one that cannot be used. The start of a datagram tells if it matters.
func (f *Frame) brokenFragment(protocol, offset int, v view) {
	if offset == 0 && couldHoldPDU(protocol, v) {
		f.fail(f.Cut)
	} else if offset > 0 {
		f.Skip = format.Unjoined
	}
}

// hostsOf returns a key of 56 bits for a packet's addresses.
func hostsOf(addresses view) uint64 { return join.Key(0, addresses) >> 8 }

// lostDatagrams reports those that were given up, unless they are plainly other traffic.
func (f *Frame) lostDatagrams() {
	for _, loss := range f.kept.ip.Lost() {
		hosts, protocol := loss.Tag>>8, int(loss.Tag&0xff)
		switch {
		case loss.First && couldHoldPDU(protocol, loss.Data), !loss.First && (protocol == protocolSCTP || hosts == hostsOf(f.pduAddresses)):
			err := loss.Err("an IP datagram", "a capture filter by port keeps only the first, so filter by host")
			f.before = append(f.before, format.Frame{At: loss.At, Err: err})
		case !loss.First:
			f.before = append(f.before, format.Frame{At: loss.At, Skip: format.Unjoined})
		}
	}
}

// couldHoldPDU judges a datagram by its start.
func couldHoldPDU(protocol int, start view) bool {
	probe := Frame{Frame: format.Frame{Skip: format.OtherTraffic, Cut: errShortPacket}, tunnels: limits.Tunnels - 1}
	probe.transport(protocol, start)
	return probe.Skip == 0 || probe.Skip.MayHideWarning() || probe.Skip == format.Fragment
}
