package fields

import (
	"bufio"
	"bytes"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/capture"
	"github.com/pwsue/pwsue/internal/read/format"
)

const (
	heading = "Frame 1: 124 bytes on wire (992 bits)\n    Epoch Time: 1773208000.000000000 seconds\n"
	at      = "03-11 05:46:40 "
	told    = "notice: tshark -V cuts a message's octets short."
	noText  = "tshark cut this message's octets short, and shows no text to rebuild them from"
)

func cbData(dcs cbs.DCS, text string) []byte {
	data, err := cbs.EncodeText(dcs, "de", text)
	if err != nil {
		panic(err)
	}
	return data
}

func asShown(octets []byte) string {
	if len(octets) > 36 {
		return fmt.Sprintf("%x…", octets[:36])
	}
	return fmt.Sprintf("%x", octets)
}

// under is what tshark prints under the octets that complete a message.
func under(sizes []int, pages ...string) (text string) {
	start := 0
	for _, size := range sizes {
		text += fmt.Sprintf("            [Frame: 1, payload: %d-%d (%d bytes)]\n", start, start+size-1, size)
		text += fmt.Sprintf("            [Frame: 2, payload: %d-%d (%d bytes)]\n", start, start+size-1, size)
		start += size
	}
	for i, page := range pages {
		text += fmt.Sprintf("            Decoded Page %d: %s\n", i+1, page)
	}
	return text
}

func segmentFrame(id, number, last int, data []byte, more string) string {
	return fmt.Sprintf(heading+`NR Radio Resource Control (RRC) protocol
    BCCH-DL-SCH-Message
        message: c1 (0)
        systemInformation
        sib8
        messageIdentifier: CMAS Identifier (for tests) (%d)
        serialNumber: 4000 [bit length 16, 0100 0000  0000 0000 decimal value 16384]
            .... .... .... 0000 = Update Number: 0
        warningMessageSegmentType: someSegment (%d)
        warningMessageSegmentNumber: %d
        warningMessageSegment: %s
%s
`, id, last, number, asShown(data), more)
}

func requestFrame(dcs cbs.DCS, data []byte, more string) string {
	return fmt.Sprintf(`S1 Application Protocol
    S1AP-PDU: initiatingMessage (0)
        initiatingMessage
        procedureCode: id-WriteReplaceWarning (36)
        protocolIEs: 1 item
        Item 0: id-MessageIdentifier
        id: id-MessageIdentifier (111)
        value
        MessageIdentifier: Unknown (50)
        SerialNumber: 4000 [bit length 16]
        RepetitionPeriod: 10s
        NumberofBroadcastRequest: 3
        DataCodingScheme: %02x [bit length 8]
        WarningMessageContents: %s
%s`, uint8(dcs), asShown(data), more)
}

func verboseExamples() []example {
	long := strings.Repeat("Stay in. ", 10) + "Now    go"
	one, two := cbData(1, "Flood\n\n now"), cbData(1, long)
	prefixed, wide, emoji := cbData(0x10, "Sturm"), cbData(0x11, "地震"), cbData(0x48, "a😀b")
	zeros := append(append(slices.Clone(one[:11]), make([]byte, 72)...), one[83])
	nr := func(number int, data []byte) string {
		return fmt.Sprintf(at+"nr.bcch: nr.sib8 4370/4000 #%s data=%x", [...]string{"0", "1 last"}[number], data)
	}
	s1ap := func(dcs int, data []byte) string {
		return fmt.Sprintf("s1ap: Write-Replace Warning request 50/4000 10s x3 dcs=%02x data=%x", dcs, data)
	}
	first, second := segmentFrame(4370, 0, 0, two[:100], ""), segmentFrame(4370, 1, 1, two[100:], under([]int{100, 67}, long[:93], long[93:]))
	area := "        warningAreaCoordinatesSegment: " + asShown(make([]byte, 40)) + "\n"
	return []example{
		{"a segment waits for the pages", first + second + first, []string{told, nr(0, two[:100]), nr(1, two[100:]), nr(0, two[:100])}},
		{"short segments are whole", segmentFrame(4370, 0, 0, one[:30], "") + segmentFrame(4370, 1, 1, one[30:], under([]int{30, 54}, "Flood\n\n now")),
			[]string{nr(0, one[:30]), told, nr(1, one[30:])}},
		{"a short one completes", segmentFrame(4370, 0, 0, one[:60], "") + segmentFrame(4370, 1, 1, one[60:], under([]int{60, 24}, "Flood\n\n now\r")),
			[]string{told, nr(0, one[:60]), nr(1, one[60:])}},
		{"an editor's spaces", strings.ReplaceAll(first+second, "\n", " \t\n") + strings.ReplaceAll(first+second, " ", noBreakSpace),
			[]string{told, nr(0, two[:100]), nr(1, two[100:]), nr(0, two[:100]), nr(1, two[100:])}},
		{"no pages", first + first + segmentFrame(4371, 0, 1, one, ""), []string{"line 13: " + noText, "line 41: " + noText}},
		{"pages of other octets", first + strings.Replace(second, "Stay", "Stop", 1), []string{"line 13: " + noText}},
		{"sizes of other pages", first + strings.Replace(second, "(67 bytes)", "(66 bytes)", 2), []string{"line 13: " + noText}},
		{"cut coordinates", segmentFrame(4370, 0, 0, one[:30], area) + segmentFrame(4370, 1, 1, one[30:60], "        warningAreaCoordinatesSegment: 01\n"),
			[]string{"line 14: tshark cut this message's coordinates short, so it is read as if it had no area", nr(0, one[:30]), nr(1, one[30:60])}},
		{"bundled requests", requestFrame(0x10, prefixed, under(nil, "de\rSturm")) + "Stream Control Transmission Protocol\n" + requestFrame(0x11, wide, under(nil, "\ue432地震")) +
			requestFrame(0x48, emoji, under(nil, "a"+strings.Repeat("\ufffd", 6)+"b")),
			[]string{told, s1ap(0x10, prefixed), s1ap(0x11, wide), s1ap(0x48, emoji)}},
		{"IEs are missing", strings.Replace(requestFrame(1, one[:2], ""), "1 item", "2 items", 1), []string{"notice: the text ends inside the request. " + s1ap(1, one[:2])}},
		{"the octets shown stand", requestFrame(1, zeros, under(nil, "Flood\n\n now")), []string{told, s1ap(1, slices.Concat(zeros[:36], one[36:]))}},
		{"a request with no pages", requestFrame(1, one, "") + requestFrame(1, one, "        WarningType: 0180\n") + requestFrame(1, one[:2], "        WarningAreaCoordinates [truncated]: 0102\n"), []string{
			"line 14: " + noText, "line 28: " + noText, "s1ap: Write-Replace Warning request 50/4000 10s x3 type=0180 dcs=01",
			"line 44: tshark cut this message's coordinates short, so it is read as if it had no area", s1ap(1, one[:2]),
		}},
		{"cut security information", "sib10\nmessageIdentifier: ETWS (4352)\nserialNumber: 4000\nwarningType: 0180\ndummy: 0102...\n",
			[]string{"notice: tshark cut the security information short. lte.sib10: lte.sib10 4352/4000 type=0180"}},
		{"other frames", heading + "    ..00 0101 0001 0100 = ARFCN: 1300\nData (13 bytes)\n\n0000  6d 61 63 2d 6c 74 65 01 01 01 01 0b 00    mac-lte......\n" +
			heading + "    [Protocols in frame: eth:arp]\n" + heading + "    [Protocols in frame: sctp:s1ap]\n" + heading + "BCCH-DL-SCH-Message\n[Malformed Packet: LTE RRC]\n",
			[]string{at + "arfcn=1300 lte.pcch: {ETWS:false CMAS:true}", "other", "unfinished", "unfinished", "line 16: tshark found this frame malformed, so fields may be missing from it"}},
	}
}

func TestVerbose(t *testing.T) { check(t, dissection, verboseExamples()) }
func FuzzVerbose(f *testing.F) { fuzz(f, dissection, verboseExamples()) }

func TestTheOldestMessageStopsWaitingAtTheLimit(t *testing.T) {
	data := cbData(1, "Flood")
	text := segmentFrame(4371, 0, 0, data, "") + strings.Repeat(segmentFrame(4370, 0, 0, data, ""), limits.CutSegments) + heading
	assert.Equal(t, []string{"line 13: " + noText, "other", "line 27: " + noText}, found(t, dissection, text))
}

type pdus struct {
	format.Stream
	lines []string
}

func (p *pdus) Frame(f *format.Frame) error {
	if f.Skip == 0 && f.Notice == "" {
		p.lines = append(p.lines, describe(f))
	}
	return nil
}

func (p *pdus) Frames(in *bufio.Reader, read func(*bufio.Reader, format.Sink) error) error {
	return read(in, p.Frame)
}

func readAll(t *testing.T, formats []format.Format, data []byte) []string {
	var p pdus
	i := slices.IndexFunc(formats, func(f format.Format) bool { return f.Recognises(data) })
	require.GreaterOrEqual(t, i, 0)
	require.NoError(t, formats[i].Read(bufio.NewReaderSize(bytes.NewReader(data), format.BufferSize), &p))
	return p.lines
}

func TestEachExportOfTsharkGivesWhatItsCaptureGives(t *testing.T) {
	const name = "vectors/captures/exported-rrc.pcap"
	tshark, want := testkit.Tool(t, "tshark"), readAll(t, capture.Formats, testkit.Read(t, name))
	require.Len(t, want, 14)
	for _, form := range []string{"-Tjson", "-Tpdml", "-Tek", "-V"} {
		t.Run(form, func(t *testing.T) {
			t.Parallel()
			text, err := exec.Command(tshark, "-n", "-r", corpus.Path(name), form).Output()
			require.NoError(t, err)
			// A cut segment takes the time of the one that completes it.
			untimed := cmp.Transformer("untimed", func(line string) []byte {
				if form == "-V" {
					line = strings.SplitN(line, " ", 3)[2]
				}
				return []byte(line)
			})
			assert.Empty(t, cmp.Diff(want, readAll(t, Formats, text), untimed))
		})
	}
}
