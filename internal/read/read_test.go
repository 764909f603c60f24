package read_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/text/times"
)

// Two primary notifications. The second ends in octets that read as hex in an ASCII column.
const a, b = "0020110040000180", "0020110040106162"

type result struct {
	pdus, times, places, errors, notices []string
	warnings                             int
	stats                                read.Stats
	fatal                                error
}

func readFrom(from io.Reader) (r result) {
	var reader read.Reader
	reader.Each = func(rec *read.Record) error {
		switch {
		case rec.PDU.Kind != 0:
			if rec.Message != nil && rec.Message.HasWarning() {
				r.warnings++
			}
			r.places = append(r.places, reader.Place.Of(rec.At))
			r.pdus = append(r.pdus, fmt.Sprintf("%s %s %x", rec.PDU.Kind, rec.PDU.PER, rec.PDU.Octets))
			r.times = append(r.times, times.FormatTime(rec.Time))
		case rec.Note != nil && rec.Note.Kind == event.Error:
			r.errors = append(r.errors, fmt.Sprintf("%d: %s", rec.At, rec.Note.Message))
		case rec.Note != nil:
			r.notices = append(r.notices, rec.Note.Message)
		}
		if len(r.pdus) > 10_000 {
			return errors.New("enough")
		}
		return nil
	}
	r.fatal = reader.Stream("file", from)
	r.stats = reader.Stats
	return r
}

// readAll reads a text in which A and B stand for the two PDUs.
func readAll(text string) result {
	return readFrom(strings.NewReader(strings.NewReplacer("<A>", a, "<B>", b).Replace(text)))
}

func assertBoth(t *testing.T, r result) {
	t.Helper()
	require.NoError(t, r.fatal)
	assert.Empty(t, r.errors)
	assert.Equal(t, []string{"lte.bcch uper " + a, "lte.bcch uper " + b}, r.pdus)
}

const (
	spacedA, spacedB = "00 20 11 00 40 00 01 80", "00 20 11 00 40 10 61 62"
	arrayA, arrayB   = "0x00, 0x20, 0x11, 0x0, 0x40, 0x00, 0x01, 0x80", "0x00,0x20,0x11,0x00,0x40,0x10,0x61,0x62"
	tap              = "02040d0000000000000000000500 0000"
)

var pasted = map[string]string{
	"line ends":        "<A>\r\n\r<B>\x1a",
	"separators":       "00:20:11:00:40:00:01:80\n00-20-11-00-40-10-61-62\n",
	"prefixes":         "0X<A>\n" + arrayB + ",\n",
	"commas":           "00,20,11,00,40,00,01,80\n0020,1100,4010,6162\n",
	"tabs":             "00\t20\t11\t00\t40\t00\t01\t80\n\t0020\t1100\t4010\t6162\n",
	"odd spaces":       "\ufeff00\u00a020\u202f11\u200b00 40 00 01 80\n\ufeff<B>\u00a0\n",
	"quotes":           "'<A>'H\n\"\\x00\\x20\\x11\\x00\\x40\\x10\\x61\\x62\"\n",
	"title":            "Cell broadcast from lab 3, 2026-03-11\nHex:\n<A>\n<B>\n",
	"fence and colour": "```text\n\x1b[32m<A>\x1b[0m\n<B>\n```\n",
	"C arrays":         "#include <x.h>\n/* Frame\n{ 1 } */\nstatic const unsigned char pkt1[8] = {\n" + arrayA + " /* . ..}... */\n};\nunsigned int n = 8;\nuint8_t b[] =\n{" + arrayB + "}; // b\n",
	"nested arrays":    "uint8_t all[2][8] = {\n  {" + arrayA + "},\n  {" + arrayB + "},\n};\n",
	"Wireshark":        "0000   " + spacedA + "   . ..@...\n\n0000   00 20 11 00 40 10   . ..@.\n0006   61 62  ab\n",
	"text2pcap":        "05:46:00.000\n000000 " + spacedA + "\n000008\n2026-03-11 05:46:01 000000 " + spacedB + "\n",
	"xxd":              "00000000: 0020 1100 4000 0180                      . ..@...\n00000000: 0020 1100 4010 6162                      . ..@.ab\n",
	"hexdump -C":       "00000000  " + spacedA + "  |. ..@...|\n00000008\n00000000  " + spacedB + "  |. ..@.ab|\n00000008\n",
	"tshark -x":        "Frame (8 bytes):\n0000  " + spacedA + "\nBitstring tvb (2 bytes):\n0000  11 00\n\nFrame (8 bytes):\n0000  " + spacedB + "\n",
	"tshark -V -x":     "Frame 1: 8 bytes on wire (64 bits)\n    0100 .... = x\n0000  " + spacedA + "\nFrame 2: 8 bytes on wire (64 bits)\n0000  " + spacedB + "\n",
	"tshark fields":    "10\t0.000000000\t<A>\n11\t0.5\t\n12\tMar 11, 2026 05:46:00.000000000 UTC\t127.0.0.1\t68\t<B>\n",
	"numbered":         "9,<A>\n10,<B>\n",
	"spaced fields":    "9 0.5 <A>\n10 0.75 <B>\n",
	"UDP payloads":     tap + "<A>\n" + tap + "<B>\n",
	"mixed blanks":     "+1s lte.bcch\t<A>\n+1s\tlte.bcch\t<B>\n",
	"CSV":              "No.,Time,Kind,Hex,Note\n1,0,lte.bcch,<A>,\"first, #1\"\n,,,,\n2,60,LTE.BCCH,\"" + spacedB + "\",deadbeefdeadbeefdeadbeef\n",
	"semicolons":       "sep=;\nPDU;time\n<A>;0,5\n<B>;1,5\n",
	"one column":       "hex\n<A>\n<B>\n",
	"no header":        "2026-03-11T05:46:00Z,lte.bcch,<A>\n2026-03-11 05:46:01;lte.bcch;<B>\n",
}

func TestPastedHex(t *testing.T) {
	for name, text := range pasted {
		t.Run(name, func(t *testing.T) { assertBoth(t, readAll(text)) })
	}
}

func TestAStarStandsForRepeatedRows(t *testing.T) {
	r := readAll("0000000 " + spacedA + "\n0000010 00 00\n*\n0000020\n")
	assert.Equal(t, []string{"lte.bcch uper " + a + "0000000000000000"}, r.pdus)
}

func TestEncodings(t *testing.T) {
	for _, e := range []encoding.Encoding{
		unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), charmap.Windows1252, japanese.ShiftJIS,
	} {
		space := map[bool]string{true: " ", false: "\u00a0"}[e == japanese.ShiftJIS]
		data, err := encoding.ReplaceUnsupported(e.NewEncoder()).String("# Köln 津波\r\n" + strings.ReplaceAll(spacedA, " ", space) + "\r\n" + b)
		require.NoError(t, err)
		assertBoth(t, readFrom(strings.NewReader(data)))
	}
}

func TestABadLineCostsOnlyItself(t *testing.T) {
	for line, want := range map[string]string{
		"002011004000018":                          "odd number of digits",
		"00 20 zz":                                 `'z' is not a hex digit`,
		"2.01101E+13":                              "spreadsheet",
		"lte.bcch 00201100":                        "lte.sib10: serialNumber at bit 32",
		"lte.bcch":                                 "hex is missing",
		"lte.bch <A>":                              `did you mean "lte.bcch"`,
		"lte.bch\t<A>":                             `did you mean "lte.bcch"`,
		"+1x lte.bcch <A>":                         "not a time",
		"03/11/2026 05:46;<A>":                     "ambiguous",
		"31/31/2026 05:46;<A>":                     "not a time",
		"9999-01-01T00:00:00Z <A>":                 "years",
		"0.5\t99999999999.0\t<A>":                  "years",
		"powr-off":                                 `did you mean "power-off"`,
		"paging etsw":                              `did you mean "etws"`,
		"cell tac=1":                               "name one network",
		"cell plmn=26201":                          "not a network",
		"position 91,0":                            "not a position",
		"position NaN,0":                           "not a position",
		"set validty=3h":                           `did you mean "validity"`,
		"set opt-out=4360-4375":                    "cannot be opted out",
		"warn lte.sib12 id=4370 txt=a":             `did you mean "text"`,
		"warn lte.sib10 id=4352 dcs=1":             "has no dcs",
		"warn lte.sib12 id=1 text=\"a":             "never closed",
		"warn lte.sib12 id=1 text=\"K\xf6ln\"":     "UTF-8",
		"warn lte.sib12 id=1 segments=1":           "no segment 1",
		"warn lte.sib12 id=1 segment-size=1":       "at most 64",
		"warn lte.sib12 id=1 every=1s":             "go together",
		"warn nr.sib6 id=1 every=1ns for=100000h":  "limit",
		"{0x00, 32}":                               "told from decimal",
		"{0x00, 0x20,":                             "no closing brace",
		"0000  00 2x 11":                           "not an octet",
		"words that were never meant for a parser": "a line is [TIME] [KIND] HEX",
	} {
		r := readAll("<A>\n" + line + "\n<B>\n")
		if assert.Len(t, r.errors, 1, line) {
			assert.Regexp(t, `^2: `, r.errors[0], line)
			assert.Contains(t, r.errors[0], want, line)
		}
		r.errors = nil
		assertBoth(t, r)
	}
}

func TestAMistypedFirstLineIsNoTitle(t *testing.T) {
	for _, line := range []string{"zz", "00 20 1z", "lte.bch 00", "expct alert", "cell plmn=1", "PDU 00201100400001z0"} {
		assert.Len(t, readAll(line+"\n<A>\n").errors, 1, line)
	}
}

func TestNothingIsSwallowedInSilence(t *testing.T) {
	for _, text := range []string{"/* open\n<A>\n", "{ {" + arrayA + "},\n" + spacedB + "\n", "0000  " + spacedA + "\n0010  00\n"} {
		assert.Len(t, readAll("<B>\n"+text).errors, 1, text)
	}
	assertBoth(t, readAll("Frame 1: 8 bytes on wire\n<A>\n<B>\n"))
}

func TestTimes(t *testing.T) {
	for _, c := range []struct{ stamps, want []string }{
		{[]string{"", "+80ms", "90m", "", "+2d", "0.5"}, []string{"00:00:00", "00:00:00.08", "01:30:00", "01:30:00", "2d 01:30:00", "00:00:00.5"}},
		{[]string{"", "2026-03-11T14:46:00+09:00", "3h", "2026-03-11 09:00:00.25"}, []string{"2026-03-11 05:46:00", "2026-03-11 05:46:00", "2026-03-11 08:46:00", "2026-03-11 09:00:00.25"}},
		{[]string{"23:59:59.5", "23:00:00", "+1s", "00:00:02"}, []string{"23:59:59.5", "23:00:00", "1d 00:00:00.5", "1d 00:00:02"}},
		{[]string{"1773207960.000000000", "1.5"}, []string{"2026-03-11 05:46:00", "2026-03-11 05:46:01.5"}},
	} {
		assert.Equal(t, c.want, readAll(strings.Join(c.stamps, " <A>\n")+" <A>\n").times)
	}
}

func TestRepeatsRunAlongsideLaterLines(t *testing.T) {
	r := readAll("warn nr.sib6 id=1 every=10m for=30m\n+10m lte.bcch <A>\nexpect alert\n+1s lte.bcch <A>\n1h lte.bcch <A>\n")
	assert.Equal(t, []string{"00:00:00", "00:10:00", "00:10:00", "00:20:00", "00:20:01", "01:00:00"}, r.times)
	assert.Contains(t, r.pdus[1], "nr.bcch")
}

func TestKindAndVariantAreWorkedOut(t *testing.T) {
	for _, per := range []asn1.Variant{asn1.Unaligned, asn1.Aligned} {
		vectors, err := corpus.Vectors("../../vectors/pdus.jsonl", per)
		require.NoError(t, err)
		byKind := map[string][]corpus.Vector{}
		for _, v := range vectors {
			byKind[v.Kind.String()] = append(byKind[v.Kind.String()], v)
		}
		for _, same := range byKind {
			for few := range slices.Chunk(same[:len(same)/6*6], 6) {
				var text, want []string
				for _, v := range few {
					text, want = append(text, fmt.Sprintf("%x", v.Octets)), append(want, v.Kind.String())
				}
				r := readAll(strings.Join(text, "\n"))
				if few[0].Kind.Bare() != 0 {
					require.ErrorContains(t, r.fatal, "--kind", text)
					continue
				}
				require.NoError(t, r.fatal, text)
				require.Empty(t, r.errors, text)
				for i, pdu := range r.pdus {
					require.Contains(t, pdu, want[i], text)
				}
			}
		}
	}
}

func TestAWarningAmongPagingIsNotLost(t *testing.T) {
	r := readAll(strings.Repeat("10\n", 100) + "<A>\n")
	assert.Equal(t, "lte.bcch uper "+a, r.pdus[100])
}

type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestAHugeLineCostsOneErrorAndLittleMemory(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	r := readFrom(io.MultiReader(strings.NewReader(a+"\n"), io.LimitReader(endless('0'), 100<<20), strings.NewReader("\n"+b)))
	runtime.ReadMemStats(&after)
	assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(10<<20))
	require.Len(t, r.errors, 1)
	assert.Contains(t, r.errors[0], "2: the line is longer")
	assert.Len(t, r.pdus, 2)
}

func gzipped(t testing.TB, data []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write(data)
	require.NoError(t, errors.Join(err, w.Close()))
	return packed.Bytes()
}

func TestGzip(t *testing.T) {
	for _, name := range []string{"mac-ip.pcap", "amarisoft.log"} {
		data := testkit.Read(t, "vectors/captures/"+name)
		plain, packed := readFrom(bytes.NewReader(data)), gzipped(t, data)
		assert.Equal(t, plain, readFrom(bytes.NewReader(packed)))

		cut := readFrom(bytes.NewReader(packed[:len(packed)-30]))
		require.NoError(t, cut.fatal)
		assert.Equal(t, plain.pdus[:8], cut.pdus[:8])
		assert.Contains(t, cut.errors[len(cut.errors)-1], "gzip")
	}
}

func TestFilesThatCannotBeReadAtAll(t *testing.T) {
	for text, want := range map[string]string{
		"PK\x03\x04rest": "zip", "\x00\x01\x02\x03\x04\x05\xff\xfd\x00\x07": "no format", "\xd4\xc3\xb2\xa1\x02": "header", "some words\nand more words\n": "no hex",
	} {
		assert.ErrorContains(t, readAll(text).fatal, want)
	}
}

func TestAQuietPipeIsNotKeptWaiting(t *testing.T) {
	from, to, err := os.Pipe()
	require.NoError(t, err)
	_, err = to.WriteString(a + "\n")
	require.NoError(t, err)
	pdus := 0
	reader := read.Reader{Each: func(rec *read.Record) error {
		if rec.Message == nil {
			return nil
		}
		pdus++
		return to.Close() // the input ends only once its PDU has come through
	}}
	require.NoError(t, reader.Stream("pipe", from))
	assert.Equal(t, 1, pdus)
}

func FuzzTraces(f *testing.F) {
	for _, text := range pasted {
		f.Add(text)
	}
	f.Add(string(testkit.Read(f, "storage/testdata/v1-before.pws")))
	f.Add(string(testkit.Read(f, "vectors/23.041-9.1.3/fence-date-line.pws")))
	f.Fuzz(func(t *testing.T, text string) {
		for _, e := range readAll(text).errors {
			assert.NotRegexp(t, `^0: |: $`, e, "an error must say where and why")
		}
	})
}
