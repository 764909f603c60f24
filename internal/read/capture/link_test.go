package capture

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/dev/testkit/frames"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
)

// The frames here are hex, and each carries this PDU.
const pdu = "0020110040000180"

func size(hex string) int { return len(testkit.Hex(hex)) }

func udp(port int, payload string) string {
	return fmt.Sprintf("3419 %04x %04x ffff %s", port, 8+size(payload), payload)
}

func ip4(protocol, place int, payload string) string {
	return fmt.Sprintf("4500 %04x 0007 %04x 40%02x ffff 7f000001 7f000001 %s", 20+size(payload), place, protocol, payload)
}

func ipv4(payload string) string { return ip4(protocolUDP, 0x4000, payload) }

func ip6(next int, payload string) string {
	return fmt.Sprintf("60000000 %04x %02x40 %s %s", size(payload), next, zeros(32), payload)
}

func tcp(port int, payload string) string {
	return ip4(protocolTCP, 0, fmt.Sprintf("3419 %04x %s 5018 000000000000 %s", port, zeros(8), payload))
}

const association = "3419 8e3c 00000001 00000000"

func chunk(flags, tsn int, payload string) string {
	return fmt.Sprintf("00%02x %04x %08x 00000000 00000012 %s", flags, 16+size(payload), tsn, payload)
}

func zeros(n int) string { return strings.Repeat("00", n) }

func tap2(kind, arfcn, subtype int) string { return tap2Of(kind, arfcn, subtype, pdu) }

func tap2Of(kind, arfcn, subtype int, payload string) string {
	return fmt.Sprintf("0204 %02x00 %04x 0000 00000000 %02x000000 %s", kind, arfcn, subtype, payload)
}

func tap3(family, subtype int) string {
	return tapped(fmt.Sprintf("0300 0003 %04x %04x fffe", family, subtype) + pdu)
}

func tapped(payload string) string { return ipv4(udp(GSMTAPPort, payload)) }

func name(tag int, name string) string { return fmt.Sprintf("%04x %04x %x00", tag, len(name)+1, name) }

func exported(dissector, payload string) string {
	return "0014 0004 7f000001" + name(tagDissector, dissector) + "00000000" + payload
}

func byTable(table string, value int, payload string) string {
	return fmt.Sprintf("%s 0020 0004 %08x 00000000 %s", name(tagTable, table), value, payload)
}

func byPorts(portType, source, destination int, payload string) string {
	return fmt.Sprintf("0018 0004 %08x 0019 0004 %08x 001a 0004 %08x", portType, source, destination) + exported("data", payload)
}

func nested(depth int, packet string) string {
	for range depth - 1 {
		packet = ip4(protocolIPv4, 0, packet)
	}
	return packet
}

var (
	lteMagic, nrMagic = fmt.Sprintf("%x", "mac-lte"), fmt.Sprintf("%x", "mac-nr")
	plainTap          = tap2(0x0d, 1300, 5)
	plainFrame        = zeros(12) + "0800" + tapped(plainTap)
	nrContext         = "010104 02ffff 0700010002 01" + pdu
	nrRecord          = "0e000000 000000 0700 01000000 000000 02 00000000 0800" + pdu
	request           = association + chunk(3, 1, pdu)
)

const (
	bcch, pcch, nr, dcch, s1ap = "lte.bcch " + pdu, "lte.pcch " + pdu, "nr.bcch " + pdu, "nr.dcch " + pdu, "s1ap " + pdu

	plain = bcch + " arfcn=1300"
)

var framings = map[string]struct {
	link      int
	hex, want string
}{
	"raw IPv4":             {228, tapped(plainTap), plain},
	"raw IPv6":             {101, ip6(protocolUDP, udp(GSMTAPPort, tap2(0x0d, 0, 6))), pcch + " arfcn=0"},
	"IPv4 options":         {228, "4600 0000 0000 0000 4011 ffff" + zeros(12) + udp(GSMTAPPort, plainTap), plain},
	"IPv6 extensions":      {229, ip6(0, "2b01"+zeros(14)+"2c00"+zeros(6)+"3300 0000 00000001 3c01"+zeros(10)+"1100"+zeros(6)+udp(GSMTAPPort, plainTap)), plain},
	"three VLANs, padding": {1, zeros(12) + "9100 0005 88a8 0005 8100 0005 0800" + tapped(plainTap) + "ffff", plain},
	"MPLS":                 {1, zeros(12) + "8847 00001040 00002140" + tapped(plainTap), plain},
	"cooked":               {113, zeros(14) + "0800" + tapped(plainTap), plain},
	"cooked v2":            {276, "86dd" + zeros(18) + ip6(protocolUDP, udp(GSMTAPPort, plainTap)), plain},
	"loopback, other port": {0, "02000000" + ipv4(udp(4730, plainTap)), plain},
	"VXLAN":                {228, ipv4(udp(4789, "08000000 00000100"+plainFrame)), plain},
	"GRE":                  {228, ip4(protocolGRE, 0, "a000 0800 00000000 00000001"+tapped(plainTap)), plain},
	"GRE, bridged":         {228, ip4(protocolGRE, 0, "0000 6558"+plainFrame), plain},
	"ERSPAN II":            {228, ip4(protocolGRE, 0, "1000 88be 00000001"+zeros(8)+plainFrame), plain},
	"deepest tunnel":       {228, nested(limits.Tunnels, tapped(plainTap)), plain},
	"too deep":             {228, nested(limits.Tunnels+1, tapped(plainTap)), "*inside one another*"},
	"IPsec":                {228, ip4(protocolESP, 0, pdu), "ipsec"},
	"IPsec in UDP":         {228, ipv4(udp(4500, pdu+pdu)), "ipsec"},
	"IKE":                  {228, ipv4(udp(4500, "00000000"+pdu)), "other"},
	"ARP":                  {1, zeros(12) + "0806", "other"},
	"DNS":                  {228, ipv4(udp(53, pdu)), "other"},
	"Wi-Fi":                {105, pdu, "unknown_format"},
	"NAS":                  {148, pdu, "other"},
	"the last private":     {162, pdu, "other"},

	"LTE-M":                {228, tapped(tap2(0x0d, 1300, 9)), plain},
	"MBMS":                 {228, tapped(tap2(0x0d, 0, 10)), "lte_m"},
	"uplink":               {228, tapped(tap2(0x0d, 0x4000, 5)), "uplink"},
	"UL-DCCH":              {228, tapped(tap2(0x0d, 0, 3)), "uplink"},
	"first NB-IoT":         {228, tapped(tap2(0x0d, 0, 14)), "nb_iot"},
	"last NB-IoT":          {228, tapped(tap2(0x0d, 0, 22)), "nb_iot"},
	"2G":                   {228, tapped(tap2(0x01, 0, 5)), "2g_3g"},
	"3G":                   {228, tapped(tap2(0x0c, 0, 5)), "2g_3g"},
	"NAS in GSMTAP":        {228, tapped(tap2(0x12, 0, 1)), "other"},
	"MAC in GSMTAP":        {228, tapped(tap2Of(0x0f, 1300, 0, "010104 01"+pdu)), plain},
	"diag in GSMTAP":       {228, tapped(tap2Of(0x11, 0, 0, "1000 2b00 2b00 21b8"+zeros(8)+nrRecord)), nr + " pci=7,arfcn=1"},
	"before v3":            {228, tapped("03" + tap2(0x21, 1, 1)[2:]), nr + " arfcn=1"},
	"before v3, DCCH":      {228, tapped(tap2(0x21, 1, 3)), dcch + " arfcn=1"},
	"v3, length too long":  {228, tapped("0300 0005 0503 0002 0002 0004 0009a734 fffe" + pdu), nr + " arfcn=632628"},
	"v3, no end tag":       {228, ipv4(udp(1, "0300 0004 0403 0003 0005 0002 0007 0000"+pdu)), bcch + " pci=7"},
	"v3, LTE-M":            {228, tap3(0x0403, 4), bcch},
	"v3, paging":           {228, tap3(0x0403, 7), pcch},
	"v3, MBMS":             {228, tap3(0x0403, 5), "lte_m"},
	"v3, sidelink":         {228, tap3(0x0403, 0x101), "other"},
	"v3, NB-IoT":           {228, tap3(0x0403, 0x203), "nb_iot"},
	"v3, 2G":               {228, tap3(0x0200, 2), "2g_3g"},
	"v3, 3G":               {228, tap3(0x0303, 2), "2g_3g"},
	"v3, DCCH":             {228, tap3(0x0503, 4), dcch},
	"v3, bare SIB1":        {228, tap3(0x0503, 0x207), "nr.bcch 400804401000006000"},
	"v3, bare SIB6":        {228, tap3(0x0503, 0x20c), "nr.sib6 " + pdu},
	"v3, bare SIB8":        {228, tap3(0x0503, 0x20e), "nr.sib8 " + pdu},
	"v3, bare SIB9":        {228, tap3(0x0503, 0x20f), "other"},
	"v3, an odd tag":       {228, tapped("0300 0006 0403 0003 0007 0002 0009 0005 0004 00000009 fffe" + pdu), bcch},
	"v3, short":            {228, tapped("0300 0009 0503 0002"), "*inside its GSMTAP header*"},
	"v4":                   {228, tapped("04" + plainTap[2:]), "*GSMTAP version 4*"},
	"short GSMTAP":         {228, tapped(plainTap[:22]), "*inside its GSMTAP header, so it is damaged"},
	"an empty datagram":    {228, tapped(""), "other"},
	"a near miss of v3":    {149, udp(1, "0300 0104 0403 0003"+zeros(12)), "other"},
	"another of v3":        {149, udp(1, "0301 0004 0403 0003"+zeros(12)), "other"},
	"a near miss of v2":    {149, udp(1, "0205"+plainTap[4:]), "other"},
	"from GSMTAP's port":   {149, "1279 0035 0000 0000" + pdu, "other"},
	"QCSuper NR":           {228, ipv4(udp(47928, nrRecord)), nr + " pci=7,arfcn=1"},
	"QCSuper, new version": {228, ipv4(udp(47928, "63"+nrRecord[2:])), "*version 99*"},
	"a client on its port": {228, ipv4(udp(47928, pdu)), "other"},

	"every LTE tag":     {147, "010104 02ffff 030000 041ae5 0500 0600 0701 08 090000 0a01 0b02aabb 0c 0d 0e00 0f00 1000 110001aabbccdd 01" + pdu, bcch + " carrier=1"},
	"every NR tag":      {157, "010104 02ffff 030000 0600 0500 040000 0700000000 01" + pdu, nr},
	"mac-lte paging":    {149, udp(0xdead, lteMagic+"010101 01"+pdu), pcch},
	"OAI's paging":      {228, ipv4(udp(9999, lteMagic+"010104 02fffe 01"+pdu)), pcch},
	"OAI's UE":          {228, ipv4(udp(9999, lteMagic+"010004 02ffff 01"+pdu)), bcch},
	"OAI's gNB":         {228, ipv4(udp(9999, nrMagic+"010103 02ffff 01"+pdu)), nr},
	"OAI's MIB":         {228, ipv4(udp(9999, lteMagic+"010104 02ffff 01 aabbcc")), "other"},
	"a tiny SI message": {147, "010104 02ffff 01 aabbcc", "lte.bcch aabbcc"},
	"a BCH":             {147, "010100 02ffff 01" + pdu, "other"},
	"uplink MAC":        {147, "010003 020046 01" + pdu, "uplink"},
	"LTE dedicated":     {147, "010103 020046 55", "other"},
	"bad CRC":           {147, "010104 0700 01" + pdu, "bad_crc"},
	"NB-IoT MAC":        {147, "010104 0f01 01" + pdu, "nb_iot"},
	"NR paging":         {157, "010101 01" + pdu, "other"},
	"LTE RLC":           {149, udp(0xdead, fmt.Sprintf("%x", "rlc-lte")+pdu), "other"},
	"NR PDCP":           {149, udp(0xdead, fmt.Sprintf("%x", "pdcp-nr")+pdu), "ciphered"},
	"unknown tag":       {147, "010104 12 01" + pdu, "*unknown tag 0x12*"},
	"no payload tag":    {157, "010104 02ff", "*ends inside its mac-nr header*"},

	"SCTP, padded":      {1, zeros(12) + "0800" + ip4(protocolSCTP, 0, request) + "ffffffff", s1ap},
	"SCTP, IPv6":        {101, ip6(protocolSCTP, request), s1ap},
	"SCTP, offloaded":   {101, "45000000" + ip4(protocolSCTP, 0, request)[9:], s1ap},
	"SCTP in UDP":       {228, ipv4(udp(9899, request)), s1ap},
	"bare SCTP":         {248, request, s1ap},
	"S1AP":              {150, pdu, s1ap},
	"NGAP":              {152, pdu, "ngap " + pdu},
	"F1AP":              {154, pdu, "f1ap"},
	"CBSP":              {228, tcp(48049, "01000003 0e1112"), "cbsp"},
	"SABP":              {228, tcp(3452, "00000010"), "sabp"},
	"TLS to that port":  {228, tcp(48049, "17030300"), "other"},
	"HTTP to that port": {228, tcp(3452, "48545450"), "other"},
	"an ACK":            {228, tcp(3452, ""), "other"},

	"exported paging":  {252, exported("lte-rrc.pcch", pdu), pcch},
	"exported LTE-M":   {252, exported("lte_rrc.bcch_dl_sch_br", pdu), bcch},
	"exported DCCH":    {252, exported("nr-rrc.dl.dcch", pdu), dcch},
	"exported NAS":     {252, exported("nr-rrc.dl.dcch", "28"), "dedicated"},
	"exported SIB1":    {252, exported("nr-rrc.sib1", "ff"), "nr.bcch 7fc0"},
	"exported SIB7":    {252, exported("nr-rrc.sib7", pdu), "nr.sib7 " + pdu},
	"exported MBMS":    {252, exported("lte-rrc.bcch.dl.sch.mbms", pdu), "lte_m"},
	"exported NB-IoT":  {252, exported("lte-rrc.bcch.bch.nb.tdd", pdu), "nb_iot"},
	"exported UMTS":    {252, exported("rrc.dl.dcch", pdu), "2g_3g"},
	"exported uplink":  {252, exported("nr-rrc.ul.dcch", pdu), "uplink"},
	"exported SIP":     {252, exported("sip", pdu), "other"},
	"exported mac-nr":  {252, exported("mac-nr-framed", nrContext), nr},
	"exported mac-lte": {252, exported("mac-lte-framed", "010104 01"+pdu), bcch},
	"by a heuristic":   {252, name(tagHeuristic, "mac_nr_udp") + "00000000" + nrMagic + nrContext, nr},
	"exported GSMTAP":  {252, exported("gsmtap", plainTap), plain},
	"exported UDP":     {252, exported("udp", udp(1, nrMagic+nrContext)), nr},
	"exported IP":      {252, exported("ip", tapped(plainTap)), plain},
	"exported frame":   {252, exported("eth_withoutfcs", plainFrame), plain},
	"exported SCTP":    {252, exported("sctp", request), s1ap},
	"exported S1AP":    {252, exported("s1ap", pdu), s1ap},
	"exported F1AP":    {252, exported("f1ap", pdu), "f1ap"},
	"exported CBSP":    {252, exported("cbsp", pdu), "cbsp"},
	"by UDP port":      {252, byTable("udp.port", 4729, tap2(0x21, 1, 1)), nr + " arfcn=1"},
	"by TCP port":      {252, byTable("tcp.port", 48049, "17000000"), "cbsp"},
	"by SCTP port":     {252, byTable("sctp.port", 36412, pdu), s1ap},
	"by PPID":          {252, byTable("sctp.ppi", 24, pdu), "sbcap " + pdu},
	"data of UDP":      {252, byPorts(3, 1, 47928, nrRecord), nr + " pci=7,arfcn=1"},
	"data of TCP":      {252, byPorts(2, 3452, 1, "20080000"), "sabp"},
	"data of SCTP":     {252, byPorts(1, 36412, 1, pdu), s1ap},
	"no end tag":       {252, name(tagDissector, "udp"), "*inside its exported PDU header*"},
}

func TestFramings(t *testing.T) {
	for name, c := range framings {
		t.Run(name, func(t *testing.T) { frames.Match(t, []string{"1 " + c.want}, play(c.link, c.hex)) })
	}
}

// play returns what records give. One that ends in ... was snapped.
func play(link int, records ...string) (lines []string) {
	var f Frame
	sink := func(f *format.Frame) error {
		lines = append(lines, fmt.Sprint(f.At, " ", frames.Held(f)))
		return nil
	}
	for i, record := range records {
		f.Frame = format.Frame{At: i + 1}
		record, snapped := strings.CutSuffix(record, "...")
		if snapped {
			f.Cut = errSnapped
		}
		f.link(link, testkit.Hex(record))
		_ = f.Give(sink)
	}
	_ = f.End(sink)
	return lines
}

func TestAFrameSnappedAnywhereIsNeverOtherTraffic(t *testing.T) {
	for name, c := range framings {
		octets := testkit.Hex(c.hex)
		if !strings.Contains(c.want, pdu) {
			continue
		}
		for kept := range octets {
			f := Frame{Frame: format.Frame{Cut: errSnapped}}
			f.link(c.link, octets[:kept])
			if whole := bytes.HasSuffix(f.PDU.Octets, testkit.Hex(pdu)); f.Err == nil && !whole && (f.Skip != 0 || f.Cut == nil) {
				t.Errorf("%s, cut to %d octets: %s", name, kept, frames.Held(&f.Frame))
			}
		}
	}
}

func TestSnappedOtherTrafficIsNoError(t *testing.T) {
	assert.Equal(t, []string{"1 other", "2 other"}, play(linkIPv4, ipv4(udp(53, zeros(17)))+"...", tcp(80, "")+"..."))
}

func TestAFrameShorterThanItsHeadersSayIsMarkedAsCut(t *testing.T) {
	var f Frame
	octets := testkit.Hex(tapped(plainTap))
	f.link(linkIPv4, octets[:len(octets)-1])
	assert.Equal(t, errShortPacket, f.Cut)
}

func TestAFrameAllocatesNothing(t *testing.T) {
	for name, c := range framings {
		if !strings.HasPrefix(c.want, "*") {
			f, octets := new(Frame), testkit.Hex(c.hex)
			assert.Zero(t, testing.AllocsPerRun(5, func() { f.link(c.link, octets) }), name)
		}
	}
}

func TestTheFramingTellsTheRecorder(t *testing.T) {
	for name, want := range map[string]format.Recorder{
		"raw IPv4": format.Modem, "QCSuper NR": format.Modem, "LTE dedicated": format.SrsRAN4G, "every NR tag": format.SrsRANProject,
		"OAI's gNB": format.OAI, "NGAP": format.CoreNetwork, "exported paging": 0, "DNS": 0,
	} {
		var f Frame
		f.link(framings[name].link, testkit.Hex(framings[name].hex))
		assert.Equal(t, want, f.Recorder, name)
	}
}

func TestADumpIsUnwrappedOnlyOnSureMarks(t *testing.T) {
	for hex, want := range map[string]string{
		plainTap: plain, nrMagic + nrContext: nr, udp(1, nrMagic+nrContext): nr, plainFrame: plain, ip6(protocolSCTP, request): s1ap,
		exported("nr-rrc.dl.dcch", pdu)[18:]: dcch, byTable("sctp.ppi", 18, pdu): s1ap, tcp(80, ""): "other",
		pdu: "", "000c" + pdu: "", tapped(plainTap) + "00": "", ip4(99, 0, pdu): "", ip6(protocolSCTP, request) + "00": "",
	} {
		var f Frame
		if assert.Equal(t, want != "", f.Unwrap(testkit.Hex(hex)), hex); want != "" {
			assert.Equal(t, want, frames.Held(&f.Frame))
		}
	}
}

func TestDatagram(t *testing.T) {
	for hex, want := range map[string]string{plainTap: plain, nrMagic + nrContext: nr, "0f" + pdu: "*version 15*", "10" + pdu: "other", "01" + pdu: "other"} {
		var f Frame
		f.Datagram(testkit.Hex(hex))
		frames.Match(t, []string{want}, []string{frames.Held(&f.Frame)})
	}
}

func FuzzFramings(f *testing.F) {
	for _, c := range framings {
		f.Add(c.link, testkit.Hex(c.hex), testkit.Hex(c.hex))
	}
	for _, c := range sequences {
		f.Add(c.link, testkit.Hex(strings.Trim(c.records[0], ".")), testkit.Hex(strings.Trim(c.records[len(c.records)-1], ".")))
	}
	f.Fuzz(func(t *testing.T, link int, a, b []byte) {
		new(Frame).Unwrap(a)
		for _, line := range play(link, hex.EncodeToString(a), hex.EncodeToString(b), hex.EncodeToString(a)+"...") {
			assert.Greater(t, len(line), len("1 "), "a frame is neither read nor counted")
		}
	})
}
