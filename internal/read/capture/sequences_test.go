package capture

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/dev/testkit/frames"
	"github.com/pwsue/pwsue/internal/read/format"
)

// part returns the octets of a datagram from one place to another, or to its end.
func part(datagram string, from, to int) (payload string, more int) {
	octets := testkit.Hex(datagram)
	if to < len(octets) {
		more = 1
	}
	return fmt.Sprintf("%x", octets[from:min(to, len(octets))]), more
}

func part4(protocol int, datagram string, from, to int) string {
	payload, more := part(datagram, from, to)
	return ip4(protocol, more<<13|from/8, payload)
}

func part6(id int, datagram string, from, to int) string {
	payload, more := part(datagram, from, to)
	return ip6(protocolFragment, fmt.Sprintf("1100 %04x %08x %s", from|more, id, payload))
}

// toPhone returns an NR MAC PDU, and signalling a subPDU of SRB1.
func toPhone(rnti int, subPDUs string) string {
	return fmt.Sprintf("010103 02%04x 01 %s", rnti, subPDUs)
}

func signalling(rlc string) string { return fmt.Sprintf("01%02x %s", size(rlc), rlc) }

func protected(message string) string { return signalling("c001 0001" + message + "11223344") }

const nea0, nea2 = "220810", "200910" // SecurityModeCommand

var (
	tapDatagram = udp(GSMTAPPort, plainTap)
	dnsDatagram = udp(53, zeros(40))
	tapStart    = part4(protocolUDP, tapDatagram, 0, 24)
	tapEnd      = part4(protocolUDP, tapDatagram, 24, 99)
)

var sequences = map[string]struct {
	link          int
	records, want []string
}{
	"IPv4 fragments, backwards and padded": {linkRaw, []string{tapEnd + "ffff", part4(protocolUDP, tapDatagram, 8, 24), part4(protocolUDP, tapDatagram, 0, 8)},
		[]string{"1 fragment", "2 fragment", "3 " + plain}},
	"IPv6 fragments of two datagrams": {linkRaw, []string{part6(1, tapDatagram, 0, 16), part6(2, dnsDatagram, 16, 99), part6(1, tapDatagram, 16, 99), part6(2, dnsDatagram, 0, 16)},
		[]string{"1 fragment", "2 fragment", "3 " + plain, "4 other"}},
	"SCTP in IP fragments": {linkRaw, []string{part4(protocolSCTP, request+chunk(3, 2, "aabbccdd"), 0, 32), part4(protocolSCTP, request+chunk(3, 2, "aabbccdd"), 32, 99)},
		[]string{"1 fragment", "2 " + s1ap, "2 s1ap aabbccdd"}},
	"only the start":                  {linkRaw, []string{tapStart}, []string{"1 fragment", "1 an IP datagram is unfinished*filter by host"}},
	"only the start of other traffic": {linkRaw, []string{part4(protocolUDP, dnsDatagram, 0, 32)}, []string{"1 fragment"}},
	"only the end, among PDUs":        {linkRaw, []string{tapped(plainTap), tapEnd}, []string{"1 " + plain, "2 fragment", "2 an IP datagram is unfinished*"}},
	"only the end, from other hosts":  {linkRaw, []string{part6(1, tapDatagram, 16, 99), tapped(plainTap)}, []string{"1 fragment", "2 " + plain, "1 unjoined"}},
	"only the end of SCTP":            {linkRaw, []string{part4(protocolSCTP, request, 32, 99)}, []string{"1 fragment", "1 an IP datagram is unfinished*"}},
	"an id used again": {linkRaw, []string{part4(protocolUDP, udp(GSMTAPPort, tap2(0x0d, 0, 6)), 0, 24), tapStart, tapEnd},
		[]string{"1 fragment", "1 an IP datagram is unfinished*", "2 fragment", "3 " + plain}},
	"snapped fragments": {linkRaw, []string{tapStart[:len(tapStart)-4] + "...", tapEnd[:len(tapEnd)-4] + "...", part4(protocolUDP, dnsDatagram, 0, 40)[:120] + "..."},
		[]string{"1 *snap length*", "2 unjoined", "3 fragment"}},
	"a fragment past any datagram's end": {linkRaw, []string{ip4(protocolUDP, 0x1fff, pdu)}, []string{"1 unjoined"}},
	"fragments of a ping":                {linkRaw, []string{part4(1, dnsDatagram, 0, 8), part4(1, dnsDatagram, 16, 99)}, []string{"1 other", "2 other"}},
	"fragments of IPsec":                 {linkRaw, []string{part4(protocolESP, dnsDatagram, 0, 8)}, []string{"1 ipsec"}},

	"the cipher is not known": {linkMACNR, []string{toPhone(70, protected(pdu)), toPhone(70, signalling("d001 aa")), toPhone(70, signalling("c001 0001"+pdu+"00000000"))},
		[]string{"1 ciphered", "2 ciphered", "3 " + dcch}},
	"NEA0 for one phone": {linkMACNR, []string{toPhone(70, protected(nea0)), toPhone(71, protected(nea2)), toPhone(70, protected(pdu)), toPhone(71, protected(pdu)), toPhone(78, protected(pdu))},
		[]string{"1 dedicated", "2 dedicated", "3 " + dcch, "4 ciphered", "5 ciphered"}},
	"NEA0 ends": {linkMACNR, []string{toPhone(70, protected(nea0)+protected(nea2)+protected(pdu)), toPhone(70, protected(nea0)+"0001aa"+protected(pdu))},
		[]string{"1 dedicated", "1 dedicated", "1 ciphered", "2 dedicated", "2 ciphered"}},
	"no command": {linkMACNR, []string{toPhone(70, protected(nea0+"00")+protected("220010")+protected(pdu))}, []string{"1 ciphered", "1 ciphered", "1 ciphered"}},
	"among other subPDUs": {linkMACNR, []string{toPhone(70, protected(nea0)), toPhone(70, "3d1f 3e"+zeros(6)+"3502aabb 0401aa"+signalling("000100")+"420010 c001 0001"+pdu+"11223344 3f"+protected(pdu))},
		[]string{"1 dedicated", "2 " + dcch}},
	"RLC segments": {linkMACNR, []string{
		toPhone(70, protected(nea0)), toPhone(70, signalling("a002 000a 11223344")), toPhone(70, signalling("9002 0001"+pdu[:4])+signalling("9003 00")), toPhone(70, signalling("b002 0004"+pdu[4:])),
	}, []string{"1 dedicated", "2 fragment", "3 fragment", "4 " + dcch, "3 dcch_segment"}},
	"user data, and cut PDUs": {linkMACNR, []string{toPhone(70, "0401aa"), toPhone(70, "0409aa") + "...", toPhone(70, "0109aa") + "...", toPhone(70, "0109aa"), toPhone(70, "2100"+protected(pdu)), toPhone(70, protected(""))},
		[]string{"1 other", "2 other", "3 *snap length*", "4 other", "5 other", "6 other"}},
}

func TestSequences(t *testing.T) {
	for name, c := range sequences {
		t.Run(name, func(t *testing.T) { frames.Match(t, c.want, play(c.link, c.records...)) })
	}
}

func TestASinkStopsABundle(t *testing.T) {
	var f Frame
	f.link(linkSCTP, testkit.Hex(request+chunk(3, 2, pdu)+chunk(3, 3, pdu)))
	stop, calls := errors.New("stop"), 0
	assert.Equal(t, stop, f.Give(func(*format.Frame) error { calls++; return stop }))
	assert.Equal(t, 1, calls)
}
