package logs

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
)

const (
	primary   = "0020110040000180"
	paging    = "0b00"
	dedicated = "000820400202202800004000" // an RRCReconfiguration with a SIB6
	kill      = "002b000f000002006f00021112007000024000"
	// long is an SI message of more than the 32 octets that srsRAN shows by default.
	long = "0040192111340100054028cecf11c0d33b3de6e33e8ed07d1d06451904d2fca40f3b4bd2d76818e6f11fc0d43a6ce69d058ffae02000"

	asJSON = `[ { "BCCH-DL-SCH-Message": { "systemInformation": { "systemInformation-r8": {
  "sib10": { "messageIdentifier": "0001000100000000", "serialNumber": "0100000000000000", "warningType": "0180" } } } } } ]
`
	asNotation = `        {
          message c1: systemInformation: { criticalExtensions systemInformation-r8: {
            sib10: { messageIdentifier '1100'H, serialNumber '4000'H, warningType '0180'H } } }
        }
`
	raise = "; raise all_hex_limit in the [log] section, or set it to -1"
)

func dump(digits string) (rows string) {
	for i, row := range slices.Collect(slices.Chunk(testkit.Hex(digits), 16)) {
		rows += fmt.Sprintf("    %04x: % x\n", 16*i, row)
	}
	return rows
}

// srs is an entry of srsRAN at that many milliseconds, and what is under it.
func srs(ms int, layer, words string, under ...string) string {
	return fmt.Sprintf("2026-03-11T05:46:%02d.%03d000 [%-7s] [I] %s\n%s", ms/1000, ms%1000, layer, words, strings.Join(under, ""))
}

// found gives a line for each frame, and for the refusal if there is one.
func found(text string) (lines []string) {
	err := readLog(bufio.NewReader(strings.NewReader(text)), func(f *format.Frame) error {
		when, _ := new(clock.Clock).Resolve(f.When)
		line := fmt.Sprintf("%s %s %x %s", when.Format("05.999"), f.PDU.Kind, f.PDU.Octets, f.Source)
		switch {
		case f.Err != nil:
			line = f.Err.Error()
		case f.Skip != 0:
			line = f.Skip.Key()
		case f.Cut != nil:
			line = "cut: " + f.Cut.Error()
		case f.Message != nil:
			line += "fields"
		case f.Notice != "":
			line += f.Notice
		}
		lines = append(lines, fmt.Sprintf("%d %s", f.At, strings.TrimSpace(line)))
		return nil
	})
	if err != nil {
		lines = append(lines, strings.SplitN(err.Error(), ". ", 2)[0])
	}
	return lines
}

const (
	rlcBCCH = "BCCH TXSCH message received."
	rxSI    = "BCCH-DLSCH - Rx systemInformation (8 B)"
	rxLong  = "BCCH-DLSCH - Rx systemInformation (54 B)"
)

var examples = []struct {
	name, text string
	want       []string
}{
	{"srsENB", srs(0, "RRC", "Tx Broadcast PDU - systemInformation-r8, cc=1, idx=1 sib_segment=0 (8 B)", dump(primary)) +
		srs(1, "RRC", "Assembling PCCH payload with 1 UE identities, payload_len=8 bytes") + srs(2, "RRC", "Tx Broadcast PDU - paging (2 B)", dump(paging)) +
		srs(3, "RRC", "Tx Broadcast PDU - mbsfnAreaConfiguration-r9 (2 B)", dump(paging)) + srs(4, "PHY0", "PDSCH: rnti=0xffff", dump(long)) + srs(5, "PHY0", "late"),
		[]string{"1 00 lte.bcch " + primary + " carrier=1", "4 00.002 lte.pcch " + paging, "6 other", "8 other_layer"}},
	{"srsENB before 21.10", "05:46:00.100000 [RRC ] [D] CC2 SIB payload - Tx systemInformation (8 B)\n" + dump(primary) + "05:46:00.2 [RRC ] Info    Tx paging\n" + dump(paging),
		[]string{"1 00.1 lte.bcch " + primary + " carrier=2", "3 00.2 lte.pcch " + paging}},
	{"srsgnb", srs(0, "RRC-NR", "BCCH - Tx MIB payload (2 B)", dump(paging)) + srs(0, "RRC-NR", "BCCH - Tx SI message=2 payload (8 B)", dump(primary)) + srs(0, "RRC-NR", "PCCH - Tx paging (2 B)", dump(paging)),
		[]string{"1 other", "3 00 nr.bcch " + primary, "5 other"}},
	{"srsUE at info level", srs(0, "RLC-NR", rlcBCCH, dump(primary)) + srs(1, "PHY0", "PDSCH") + srs(2, "RRC-NR", rxSI), []string{"1 other_layer", "4 00.002 nr.bcch " + primary}},
	{"every layer dumps it", srs(0, "RLC", rlcBCCH, dump(primary)) + srs(1, "RRC", "BCCH DLSCH message received.", dump(primary)) + srs(2, "RRC", rxSI, dump(primary)) + srs(2, "RRC", "Content:", asJSON),
		[]string{"1 other_layer", "3 other_layer", "3 00.001 lte.bcch " + primary}},
	{"over midnight", "23:59:59.999999 [RLC ] [I] " + rlcBCCH + "\n" + dump(primary) + "00:00:00.000001 [RRC ] [I] " + rxSI + "\n", []string{"1 other_layer", "3 00 lte.bcch " + primary}},
	{"no time", "25:00:00.1 [RRC ] [D] " + rxSI + "\n" + dump(primary), []string{"1 00 lte.bcch " + primary + ` "25:00:00.1" is no time, so the entry takes that of the one before`}},
	{"RLC alone, twice", srs(0, "RLC", rlcBCCH, dump(primary)) + srs(10, "RLC", rlcBCCH, dump(primary)) + srs(11, "RLC", "BCCH BCH message received.", dump(paging)) + srs(90, "RLC", rlcBCCH),
		[]string{"5 other_layer", "1 00 lte.bcch " + primary, "3 00.01 lte.bcch " + primary, "7 other_layer"}},
	{"channels cross", srs(0, "RLC", "PCCH message received.", dump(paging)) + srs(1, "RLC", rlcBCCH, dump(primary)) + srs(2, "RRC", "PCCH - Rx paging (2 B)") + srs(3, "RRC", rxSI),
		[]string{"1 other_layer", "5 00.002 lte.pcch " + paging, "3 other_layer", "6 00.003 lte.bcch " + primary}},
	{"a dump of another PDU is not borrowed", srs(0, "RLC", rlcBCCH, dump(primary)) + srs(51, "RRC", rxSI) + srs(200, "RLC", rlcBCCH, dump(long)) + srs(201, "RRC", rxSI) +
		srs(400, "RLC", "PCCH message received.", dump(paging)) + srs(401, "RRC", rxSI) + srs(600, "RLC", rlcBCCH, dump(long)) + srs(601, "RRC", rxSI, dump(primary)),
		[]string{"1 00 lte.bcch " + primary, "3 no_hex", "4 00.2 lte.bcch " + long, "9 no_hex", "10 00.4 lte.pcch " + paging, "12 no_hex", "13 00.6 lte.bcch " + long, "18 00.601 lte.bcch " + primary}},
	{"the better dump counts", srs(0, "RLC", rlcBCCH, dump(long)) + srs(50, "RRC", rxLong, dump(long[:64])) + srs(200, "RLC", rlcBCCH, dump(long[:64])) + srs(201, "RRC", rxLong, dump(long)) +
		srs(400, "RLC", rlcBCCH, dump(primary)) + srs(401, "RRC", rxSI, "    0000: 00 zz\n"),
		[]string{"1 other_layer", "6 00.05 lte.bcch " + long, "9 other_layer", "12 00.201 lte.bcch " + long, "17 other_layer", "19 00.401 lte.bcch " + primary}},
	{"cut dumps", srs(0, "RRC", rxLong, dump(long[:64])) + srs(100, "RRC", "BCCH DLSCH message received.", dump(long[:64])) + srs(200, "RRC", "PCCH message received 3 bytes", dump(paging)), []string{
		"1 cut: the log shows 32 of this PDU's 54 octets" + raise, "4 cut: this dump of 32 octets does not decode, and the log may have cut it short" + raise,
		"7 cut: the log shows 2 of this PDU's 3 octets" + raise,
	}},
	{"JSON makes up for hex", srs(0, "RRC", rxLong, dump(long[:64])) + srs(0, "PHY0", "PDSCH") + srs(1, "RRC", "Content:", asJSON) + srs(2, "RRC", rxSI) + srs(2, "RRC", "Content:"+asJSON) +
		srs(3, "RRC", rxSI, dump(primary[:8]), "    0010: 00\n") + srs(3, "RRC", "Content:", asJSON), []string{
		"1 00 lte.bcch " + primary + " fields", "8 00.002 lte.bcch " + primary + " fields",
		"12 the dump goes on at offset 0010 after 4 octets; a line is missing or damaged", "12 00.003 lte.bcch " + primary + " fields",
	}},
	{"JSON alone", srs(0, "RRC", "Content:", asJSON), []string{"1 00 lte.bcch " + primary + " fields"}},
	{"JSON that does not", srs(0, "RRC", rxLong, dump(long[:64])) + srs(0, "RRC", "Content:", asJSON[:120], "\n") + srs(100, "RRC", rxSI) + srs(100, "RRC", "Content:", asJSON[:129], "\n") +
		srs(200, "RRC", rxSI) + srs(200, "RRC", "SRB1 - Rx rrcConnectionRelease (2 B)") + srs(200, "RRC", "Content:", `{ "DL-DCCH-Message": { } }`, "\n"), []string{
		"1 cut: the log shows 32 of this PDU's 54 octets" + raise, "10 sib10 has no serialNumber; copy or export the whole message", "12 other", "11 no_hex",
	}},
	{"damage costs one entry", srs(0, "RRC", rxSI, dump(primary), dump(long)) + strings.Repeat("x", limits.Line+1) + "\n" + srs(1, "RRC", rxSI, dump(primary)), []string{
		"1 00 lte.bcch " + primary, "3 " + errOrphan.Error(), "7 the line is longer than the limit of 1048576 octets; put one PDU on a line", "8 00.001 lte.bcch " + primary,
	}},
	{"OCUDU", srs(0, "DU-MNG", "SIB1 cell=1: {", "}\n", dump("a000000820020100000700066c0008044018401080")) +
		srs(0, "DU-MNG", "SI message #1 cell=1: si_msg_idx=0 len=8B sib_mapping=[6]: [", asJSON, dump(primary)) +
		srs(0, "DU-MNG", `SI message #2 cell=1: si_msg_idx=1 len=1B sib_mapping=[unknown]: "dormant PWS placeholder"`, dump("00")) +
		srs(0, "DU-MNG", "SI message #3 cell=1: si_msg_idx=2 len=54B sib_mapping=[8]: [", asJSON, dump(long[:64])), []string{
		"1 00 nr.bcch 68000002080080400001c0019b000201100610042000 cell=1", "5 00 nr.bcch " + primary + " cell=1", "9 other",
		"11 cut: the log shows 32 of this PDU's 54 octets; under log:, set hex_max_size: -1",
	}},
	{"a cut SIB1 of srsRAN Project", srs(0, "DU-MNG", "SIB1 cell=0: {", `"cellAccessRelatedInfo": { "plmn-IdentityList": [ { "mcc": [0, 0, 1], "mnc": [0, 1] } ],`,
		` "trackingAreaCode": "000007", "cellIdentity": "000000001" } }`, "\n", dump("a000")), []string{"1 00 nr.bcch 4000082002010000070000000018 cell=0fields"}},
	{"DL-DCCH", srs(0, "RRC-NR", "SRB1 - Rx rrcReconfiguration (12 B)", dump(dedicated)) + srs(1, "RRC", "ue=1 c-rnti=0x4602: DCCH DL rrcReconfiguration", dump(dedicated)) +
		srs(2, "RRC-NR", "SRB1 - Tx rrcReconfigurationComplete (2 B)", dump("0800")) + srs(3, "RRC-NR", "SRB1 - Rx rrcReconfiguration (2 B)", dump("0000")) +
		srs(4, "RRC", "ue=1: Tx SRB1 DCCH DL rrcReconfiguration (12 B)") + srs(4, "RRC", `ue=1: Containerized rrcReconfiguration: { "dedicatedSystemInformationDelivery": "0040440500000800" }`) +
		srs(5, "RRC-NR", "SRB1 - Rx rrcReconfiguration (12 B)"), []string{
		"1 00 nr.dcch " + dedicated, "3 00.001 nr.dcch " + dedicated, "5 other", "7 dedicated", "9 00.004 nr.dcch " + dedicated + " fields", "11 no_hex",
	}},
	{"requests", srs(0, "S1AP", "Rx S1AP SDU - KillRequest", dump(kill)) + srs(1, "S1AP", "Rx S1AP SDU - Paging", dump("000a40")) + srs(2, "S1AP", "Connected") +
		srs(3, "NGAP", "Rx PDU: PWSCancelRequest", `{ "initiatingMessage": { "procedureCode": 32, "id": 35, "Value": "1112", "id": 95, "Value": "4000" } }`, "\n") +
		srs(4, "NGAP", "Rx PDU: WriteReplaceWarningRequest") + srs(100, "S1AP", "Received S1AP PDU", dump(kill[:20])), []string{
		"1 00 s1ap " + kill, "4 other_signalling", "7 00.003 ngap 0020000f000002002300021112005f00024000", "9 no_hex",
		"10 cut: this dump of 10 octets does not decode, and the log may have cut it short" + raise,
	}},
	{"other dumps of S1AP", srs(0, "S1AP", "NAS PDU", dump("0724")) + srs(0, "S1AP", "Rx S1AP SDU - Paging", dump("00")) + srs(0, "S1AP", "Tx S1AP SDU - KillResponse", dump("20"+kill[2:])),
		[]string{"1 other_signalling", "3 other_signalling", "5 00 s1ap 20" + kill[2:]}},
	{"Amarisoft", "05:46:03.000 [RRC] DL 0001 0a PCCH: Paging\n        0000:  61 62                                             ab\n" +
		"05:46:04.000 [RRC] DL    - 01 BCCH-BR: SIB\n" + dump(primary) + asNotation + "05:46:05.000 [RRC] DL    - 01 BCCH-NR: SIB\n" +
		"05:46:05.000 [RRC] DL    - 01 BCCH-BCH: MIB\n" + dump(paging) + "05:46:05.000 [RRC] UL 0001 01 DCCH-NR: RRC reconfiguration complete\n05:46:05.000 [RRC] DL - 01 BCCH-NB: SIB\n" +
		"05:46:05.000 [RRC] DL - 01 BCCH-MBMS: SIB\n05:46:05.000 [RRC] -\n05:46:06.000 [RRC] DL 0001 01 DCCH-NR: RRC reconfiguration\n" + dump(dedicated) +
		"05:46:06.000 [RRC] DL 0001 01 DCCH-NR: RRC release\n" + asNotation + "05:46:06.000 [RRC] DL 0001 01 DCCH-NR: DL information transfer\n" + dump("28"), []string{
		"1 03 lte.pcch 6162 cell=10", "3 04 lte.bcch " + primary + " cell=1", "9 no_hex", "10 other", "12 uplink", "13 nb_iot", "14 lte_m", "15 other",
		"16 06 nr.dcch " + dedicated + " cell=1", "18 dedicated", "23 dedicated",
	}},
	{"Amarisoft's notation makes up for hex", "# lteenb version 2025-12-12\n12.500 [RRC] DL - 01 BCCH: SIB\n" + asNotation + "13.000 [RRC] DL - 01 BCCH: SIB\n" + dump("00") + "        ...\n" + asNotation +
		"14.000 [RRC] DL - 01 BCCH: SIB\n" + dump("00") + "        ...\n15.000 [SBCAP] FROM 127.0.0.1:29168 Stop warning request\n" + dump("0001") + "        ...\n", []string{
		"2 12.5 lte.bcch " + primary + " cell=1fields", "7 13 lte.bcch " + primary + " cell=1fields", "14 cut: the log cut this dump short; in log_options, set rrc.max_size=-1",
		"17 cut: the log cut this dump short; in log_options, set sbcap.max_size=-1",
	}},
	{"copied from a page", "  2026-03-11\u00a005:46:00,5Z\u00a0[RRC\u00a0]\t" + strings.ReplaceAll(rxSI, " ", "\u00a0") + "\n" + dump(primary), []string{"1 00.5 lte.bcch " + primary}},
	{"behind another log", "2026-03-11 05:46:00.000 [INFO] starting\n" + dump(long) + srs(0, "RRC", rxSI, dump(primary)), []string{"6 00 lte.bcch " + primary}},
	{"fields in another tool's log", "[NR_RRC]   SIB6 follows\n<PCCH-Message><paging/></PCCH-Message>\n<SIB1><plmn-IdentityList><mcc>0</mcc><mcc/></plmn-IdentityList></SIB1>\n" +
		"<SIB1><cellAccessRelatedInfo><plmn-IdentityList><mcc><MCC-MNC-Digit>0</MCC-MNC-Digit><MCC-MNC-Digit>0</MCC-MNC-Digit><MCC-MNC-Digit>1</MCC-MNC-Digit></mcc><mnc>" +
		"<MCC-MNC-Digit>0</MCC-MNC-Digit><MCC-MNC-Digit>1</MCC-MNC-Digit></mnc></plmn-IdentityList><trackingAreaCode>000007</trackingAreaCode><cellIdentity>000000001</cellIdentity></cellAccessRelatedInfo></SIB1>\n" +
		"<SIB6><messageIdentifier>1100</messageIdentifier>\n[NR_MAC]   <SIB7>\n<serialNumber>4000</serialNumber><warningType>0180</warningType></SIB6>\n<PCCH-Message><paging/></PCCH-Message>",
		[]string{"4 00 nr.bcch 4000082002010000070000000018 fields", "5 00 nr.sib6 04401000006000 fields", "8 00 lte.pcch 00 fields"}},
}

func TestLogs(t *testing.T) {
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			if diff := cmp.Diff(e.want, found(e.text)); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

type stream struct {
	format.Stream
	sink format.Sink
}

func (s stream) Frame(f *format.Frame) error { return s.sink(f) }

func claim(formats []format.Format, text string) format.Format {
	head := []byte(text[:min(len(text), limits.Record)])
	if i := slices.IndexFunc(formats, func(f format.Format) bool { return f.Recognises(head) }); i >= 0 {
		return formats[i]
	}
	return nil
}

func open(t *testing.T, text string, sink format.Sink) error {
	f := claim(slices.Concat(Formats, Late), text)
	require.NotNil(t, f, "no format claims it")
	return f.Read(bufio.NewReader(strings.NewReader(text)), stream{sink: sink})
}

func TestARefusalNamesTheToolAndItsOwnSettings(t *testing.T) {
	for text, want := range map[string]string{
		srs(0, "ENB", "Built in Release mode") + srs(1, "RF", "late"): `^this log of srsENB holds no broadcast message.*enb.conf.*rrc_level`,
		srs(0, "RF", "late") + srs(1, "UE", "Switching on"):           `^this log of srsUE holds no broadcast message.*ue.conf.*never asks`,
		srs(1, "RRC", rxSI): `^this log of srsUE names broadcast messages and has no hex.*rrc_level`,
		srs(1, "RRC", "Tx Broadcast PDU - paging (2 B)"):                                          `^this log of srsENB names`,
		srs(1, "RRC-NR", "SRB1 - Rx rrcReconfiguration (2 B)", dump("0000")):                      `^this log of srsRAN 4G holds no broadcast message.*all_hex_limit`,
		"Built in Release mode using commit 0 on branch lab.\n":                                   `^this log of srsRAN 4G`,
		srs(0, "GNB", "Built in Debug mode"):                                                      `^this log of srsRAN Project or OCUDU holds no.*hex_max_size`,
		srs(0, "RF      ", "late"):                                                                `^this log of srsRAN Project`,
		srs(0, "DU-MNG", "SIB1 cell=0: {", asJSON) + srs(0, "DU-MNG", "SI message #1: {", asJSON): `^this log of srsRAN Project or OCUDU names.*hex_max_size`,
		"# time layer dir ue_id {cell_id rnti sfn channel:} message\n":                            `^this log of Amarisoft holds no.*rrc.level=debug`,
		"05:46:05.000 [PHY] DL - 01 PDSCH\n05:46:05.000 [RRC] DL - 01 BCCH-NB: SIB\n":             `^this log of Amarisoft holds no broadcast that can be read.*NB-IoT`,
		"[CONFIG] reading\n\x1b[0m[X2AP]   container\n<Container>\n00 20 11 00 40 00 01 80\n":     `OpenAirInterface.*--opt.type pcap`,
		"1692.345678 [NR_MAC] I Frame 0\n1692.345679 [PHY] I x\n<PCCH-Message><paging/>":          `OpenAirInterface`,
		"05/01 12:00:00.123: [amf] INFO: ngap_server() [127.0.0.5]:38412\n":                       `Open5GS.*sctp`,
		"[2024-05-01 12:00:00.123] [ngap] [info] NG Setup procedure is successful\n":              `UERANSIM`,
		strings.Repeat("2026-03-11 05:46:00.000 [INFO] GET /health\n", 7000):                      `^the file is a log, but not one of`,
		strings.Repeat("many words\n", 30_000):                                                    `^the file is text in no format`,
	} {
		err := open(t, text, func(*format.Frame) error { return nil })
		require.Error(t, err, want)
		assert.Regexp(t, want, err.Error())
	}
}

func TestOtherFilesAreNotClaimed(t *testing.T) {
	for _, text := range []string{
		"", primary, "05:46:00.25 lte.bcch " + primary, "05:46:00.25 [" + primary + "]", "12.5 [AB CD]", "[CONFIG] a title\n" + primary, "[RRC] one\n[MAC] two\n" + primary,
		"2026-03-11 05:46:00.000 [INFO] listening\n", "12:00:00.123 [RX] +CBM: 88\n", "# " + srs(0, "RRC", rxSI), "20:45:29.807326\t[0xB821]\tBCCH_DL_SCH\n",
		"05:46:00 [RRC] [I] x\n", "05:46.1 [RRC] [I] x\n", "05:46:00.1 [rrc] [I] x\n", "05:46:00.123456 [MAC] DL x\n", "05:46:00.123 [NR_X] DL x\n", "05:46:00.123 [RRC] said\n",
	} {
		assert.Nil(t, claim(slices.Concat(Formats, Late), text), text)
	}
}

func TestALogIsFoundBehindAnyPreamble(t *testing.T) {
	for _, lines := range []int{300, 30_000} {
		var got []format.Frame
		require.NoError(t, open(t, strings.Repeat("starting up\n", lines)+srs(0, "RRC", rxSI, dump(primary)), func(f *format.Frame) error {
			got = append(got, *f)
			return nil
		}))
		require.Len(t, got, 1)
		assert.Equal(t, []any{lines + 1, format.SrsUE}, []any{got[0].At, got[0].Recorder})
	}
}

func TestFewEntriesWait(t *testing.T) {
	stop, calls := errors.New("stop"), 0
	text := strings.Repeat(srs(0, "RLC", rlcBCCH, dump(primary)), limits.LogEntries+2)
	in := strings.NewReader(text + strings.Repeat("\n", 1<<16))
	err := readLog(bufio.NewReader(in), func(*format.Frame) error {
		calls++
		return stop
	})
	assert.Equal(t, []any{stop, 1}, []any{err, calls})
	assert.Positive(t, in.Len(), "the first is handed on before the end of the log")
}

func TestAnEntryHoldsFewMessages(t *testing.T) {
	lines := found("05:46:04.000 [RRC] DL - 01 BCCH: SIB\n" + strings.Repeat(asNotation, limits.LogEntries+1))
	require.Len(t, lines, limits.LogEntries+1)
	assert.Contains(t, lines[0], "more than the limit of 64 messages")
}

func FuzzLogs(f *testing.F) {
	for _, e := range examples {
		f.Add(e.text[:min(len(e.text), 4096)])
	}
	f.Fuzz(func(t *testing.T, text string) {
		claim(slices.Concat(Formats, Late), text)
		lines := found(text)
		assert.NotEmpty(t, lines, "a log gives a frame or a refusal")
		assert.LessOrEqual(t, len(lines), 1+len(text))
	})
}

func BenchmarkDebugLog(b *testing.B) {
	noise := srs(0, "PHY0", "[ 4120] PDSCH: cc=0, rnti=0x46, nof_prb=4, crc={OK}", dump(long[:64])) + srs(0, "MAC", "SCHED: DL tx rnti=0x46, pid=2, mask=0x1f, tbs=217")
	text := []byte(strings.Repeat(strings.Repeat(noise, 100)+srs(0, "RLC", rlcBCCH, dump(long))+srs(0, "RRC", rxLong, dump(long))+srs(0, "RRC", "Content:", asJSON), 100))
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		require.NoError(b, readLog(bufio.NewReaderSize(bytes.NewReader(text), format.BufferSize), func(*format.Frame) error { return nil }))
	}
}
