package capture

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/read/format"
)

// The frames here are hex, and each carries this PDU.
const pdu = "0020110040000180"

func size(hex string) int { return len(testkit.Hex(hex)) }

func udp(port int, payload string) string {
	return fmt.Sprintf("3419 %04x %04x ffff %s", port, 8+size(payload), payload)
}

func ipv4(payload string) string {
	return fmt.Sprintf("4500 %04x 0000 4000 4011 ffff 7f000001 7f000001 %s", 20+size(payload), payload)
}

func ipv6(payload string) string {
	return fmt.Sprintf("60000000 %04x 1140 %s %s", size(payload), zeros(32), payload)
}

func zeros(n int) string { return strings.Repeat("00", n) }

func tap2(kind, arfcn, subtype int) string {
	return fmt.Sprintf("0204 %02x00 %04x 0000 00000000 %02x000000 %s", kind, arfcn, subtype, pdu)
}

func tapped(payload string) string { return ipv4(udp(GSMTAPPort, payload)) }

func exported(name, payload string) string {
	return fmt.Sprintf("0014 0004 7f000001 000c %04x %x00 00000000 %s", len(name)+1, name, payload)
}

var (
	lteMagic, nrMagic = fmt.Sprintf("%x", "mac-lte"), fmt.Sprintf("%x", "mac-nr")
	plainTap          = tap2(0x0d, 1300, 5)
	nrContext         = "010104 02ffff 0700010002 01" + pdu
)

var framings = []struct {
	name   string
	link   int
	hex    string
	kind   pwsue.Kind
	source string
	skip   format.Skip
	err    string
}{
	{name: "raw IPv4", link: 228, hex: tapped(plainTap), kind: pwsue.LTEBCCH, source: "arfcn=1300"},
	{name: "raw IPv6", link: 101, hex: ipv6(udp(GSMTAPPort, tap2(0x0d, 0, 6))), kind: pwsue.LTEPCCH, source: "arfcn=0"},
	{name: "Ethernet, VLAN, padding", link: 1, hex: zeros(12) + "8100 0005 0800" + tapped(plainTap) + "ffff", kind: pwsue.LTEBCCH, source: "arfcn=1300"},
	{name: "cooked v2", link: 276, hex: "86dd" + zeros(18) + ipv6(udp(GSMTAPPort, plainTap)), kind: pwsue.LTEBCCH, source: "arfcn=1300"},
	{name: "loopback, another port", link: 0, hex: "02000000" + ipv4(udp(4730, plainTap)), kind: pwsue.LTEBCCH, source: "arfcn=1300"},
	{name: "v3, length overshoots", link: 228, hex: tapped("0300 0005 0503 0002 0002 0004 0009a734 fffe" + pdu), kind: pwsue.NRBCCH, source: "arfcn=632628"},
	{name: "v3, no end tag", link: 228, hex: tapped("0300 0004 0403 0003 0005 0002 0007 0000" + pdu), kind: pwsue.LTEBCCH, source: "pci=7"},
	{name: "v3, bare SIB", link: 228, hex: tapped("0300 0003 0503 020e fffe" + pdu), kind: pwsue.NRSIB8},
	{name: "before v3", link: 228, hex: tapped("03" + tap2(0x21, 1, 1)[2:]), kind: pwsue.NRBCCH, source: "arfcn=1"},
	{name: "QCSuper NR", link: 228, hex: ipv4(udp(47928, "0e000000 000000 0700 01000000 000000 02 00000000 0800"+pdu)), kind: pwsue.NRBCCH, source: "pci=7,arfcn=1"},
	{name: "every LTE tag", link: 147, hex: "010104 02ffff 030000 041ae5 0500 0600 0701 08 090000 0a01 0b02aabb 0c 0d 0e00 0f00 1000 110001aabbccdd 01" + pdu, kind: pwsue.LTEBCCH, source: "carrier=1"},
	{name: "mac-lte paging", link: 149, hex: udp(0xdead, lteMagic+"010101 01"+pdu), kind: pwsue.LTEPCCH},
	{name: "mac-nr over IP", link: 228, hex: ipv4(udp(9999, nrMagic+nrContext)), kind: pwsue.NRBCCH},
	{name: "exported context", link: 252, hex: exported("mac-nr-framed", nrContext), kind: pwsue.NRBCCH},
	{name: "exported RRC", link: 252, hex: exported("lte-rrc.pcch", pdu), kind: pwsue.LTEPCCH},

	{name: "uplink", link: 228, hex: tapped(tap2(0x0d, 0x4000, 5)), skip: format.Uplink},
	{name: "uplink MAC", link: 147, hex: "010004 01" + pdu, skip: format.Uplink},
	{name: "bad CRC", link: 147, hex: "010104 0700 01" + pdu, skip: format.BadCRC},
	{name: "NB-IoT", link: 228, hex: tapped(tap2(0x0d, 0, 20)), skip: format.NBIoT},
	{name: "NB-IoT MAC", link: 147, hex: "010104 0f01 01" + pdu, skip: format.NBIoT},
	{name: "3G", link: 228, hex: tapped(tap2(0x0c, 0, 5)), skip: format.Older},
	{name: "DNS", link: 228, hex: ipv4(udp(53, pdu)), skip: format.OtherTraffic},
	{name: "RLC", link: 149, hex: udp(0xdead, fmt.Sprintf("%x", "rlc-lte")+pdu), skip: format.OtherTraffic},
	{name: "NR paging", link: 157, hex: "010101 01" + pdu, skip: format.OtherTraffic},
	{name: "Wi-Fi", link: 105, hex: pdu, skip: format.UnknownFormat},

	{name: "unknown tag", link: 147, hex: "010104 55 01" + pdu, err: "unknown tag 0x55"},
	{name: "no payload tag", link: 157, hex: "010104 02ff", err: "ends inside its mac-nr header"},
	{name: "short GSMTAP", link: 228, hex: tapped("02040d00"), err: "ends inside its GSMTAP header"},
}

func TestFramings(t *testing.T) {
	for _, c := range framings {
		t.Run(c.name, func(t *testing.T) {
			var f Frame
			f.link(c.link, testkit.Hex(c.hex))
			assert.Equal(t, c.skip, f.Skip)
			if c.err != "" {
				assert.ErrorContains(t, f.Err, c.err)
			} else if assert.NoError(t, f.Err) && c.skip == 0 {
				assert.Equal(t, pwsue.PDU{Kind: c.kind, Octets: testkit.Hex(pdu)}, f.PDU)
				assert.Equal(t, c.source, f.Source.String())
			}
		})
	}
}

func FuzzFramings(f *testing.F) {
	for _, c := range framings {
		f.Add(c.link, testkit.Hex(c.hex))
	}
	f.Fuzz(func(t *testing.T, link int, data []byte) {
		var linked, unwrapped, diag Frame
		linked.link(link, data)
		unwrapped.Unwrap(data)
		diag.diag(data)
		for _, f := range []Frame{linked, diag} {
			assert.True(t, f.Skip != 0 || f.Err != nil || f.PDU.Kind != 0, "a frame is neither read nor counted")
		}
	})
}
