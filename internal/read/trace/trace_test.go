package trace_test

import (
	"bufio"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/text/times"
)

// In the texts of these tests, H stands for a PDU.
const pduH = "0020110040000180"

// statements returns a line for each statement: its time if it has one, what it is, and any notice.
func statements(t *testing.T, text string, quick bool) (all []string) {
	var line clock.Clock
	tell := func(s trace.Statement) {
		var words []string
		if at, err := line.Resolve(s.When); s.When.Given() && err == nil {
			words = append(words, times.FormatTime(at))
		}
		switch {
		case s.Err != nil:
			words = []string{fmt.Sprintf("error %d: %v", s.Line, s.Err)}
		case s.Title != "":
			words = append(words, "title")
		case s.Kind != 0:
			words = append(words, fmt.Sprintf("%s %x", s.Kind, s.Octets))
		case s.Octets != nil:
			words = append(words, fmt.Sprintf("%x", s.Octets))
		case s.Set != nil:
			words = append(words, "set "+s.Set.String())
		case s.Expect != nil:
			words = append(words, fmt.Sprint("expect ", s.Expect))
		case s.Warn != nil:
			words = append(words, "warn")
		default:
			words = append(words, fmt.Sprintf("%T", s.Input))
		}
		if s.Notice != "" {
			words = append(words, "notice: "+s.Notice)
		}
		all = append(all, strings.ReplaceAll(strings.Join(words, " "), pduH, "H"))
	}
	p := trace.NewParser(tell)
	if quick {
		p.Hex = func(h *trace.Hex) { tell(trace.Statement{Line: h.Line, When: h.When, Kind: h.Kind, Octets: h.Octets}) }
	}
	require.NoError(t, plain.Lines(bufio.NewReader(strings.NewReader(text)), func(l plain.Line) error {
		p.Feed(l)
		return nil
	}))
	p.Close()
	return all
}

// check takes the statements of each text, with | between them. One that ends in ... need only begin so.
func check(t *testing.T, cases map[string]string) {
	t.Helper()
	for text, joined := range cases {
		want := strings.FieldsFunc(joined, func(r rune) bool { return r == '|' })
		for _, quick := range []bool{false, true} {
			got := append([]string{}, statements(t, strings.ReplaceAll(text, "<H>", pduH), quick)...)
			for i := range min(len(got), len(want)) {
				if start, open := strings.CutSuffix(want[i], "..."); open && strings.HasPrefix(got[i], start) {
					got[i] = want[i]
				}
			}
			assert.Empty(t, cmp.Diff(want, got), "%.200q", text)
		}
	}
}

func TestLines(t *testing.T) {
	check(t, map[string]string{
		"<H>\nLTE.BCCH <H> # a\n\n1s\tnr.dcch\t<H>\n+1s  lte.sib10  00 20": "H|lte.bcch H|00:00:01 nr.dcch H|00:00:02 lte.sib10 0020",
		"```\n,;\"\n+1h\n05:46:00.5":                                       "01:00:00 pwsue.Wait|05:46:00.5 pwsue.Wait",
		"10:20:30\n1d 20\n1d s1ap 20\n2d power-on\n10:20:30 40":            "102030|1d20|1d 00:00:00 s1ap 20|2d 00:00:00 pwsue.PowerOn|2d 10:20:30 40",
		"21 Mar 2026 5:46 PM <H>":                                          "2026-03-21 17:46:00 H",
		"Mar 21, 2026 05:46:00.5 UTC lte.bcch <H>":                         "2026-03-21 05:46:00.5 lte.bcch H",
		"05:46:00,123 <H>\n05:46:00,123456 <H>\n05:46:00,12 s1ap <H>":      "05:46:00.123 H|05:46:00.123 H|05:46:00.12 s1ap H",
		"1774115160 <H>\n1774115160 s1ap 00\n1774115160000 00 20":          "2026-03-21 17:46:00 H|2026-03-21 17:46:00 s1ap 00|2026-03-21 17:46:00 0020",
		"1774115160\n1774115160 1774115160\n1774115160 17":                 "1774115160|17741151601774115160|177411516017",
		"7 0.5 <H>\n8 0.75\nx 1.0 <H>":                                     "00:00:00.5 H|error 3: ...",
		`expect alert text="a # b" # c`:                                    "expect [{alert  false} {text a # b true}]",
		`expect a=“x \"y” b=`:                                              `expect [{a x "y true} {b  true}]`,
		`expect a="\q"` + "\n" + `expect a="x # y`:                         "error 1: a quoted text has a bad escape...|error 2: the quotes after...",
		"00\nlte.bch 00\ncbs.x 00\n+1x 00\n1.2.3 00\n1-2\nzz top\n0g":      `00|error 2: unknown word "lte.bch"; did you mean "lte.bcch"?|error 3: unknown word...|error 4: "+1x" is not a time...|error 5: "1.2.3" is not a time...|error 6: "1-2" is not hex...|error 7: "zz" is not hex: 'z' is not a hex digit; a line is...|error 8: "0g" is not hex...`,
		"00\n0000000g\npowr-off":                                           `00|error 2: "0000000g" is not hex: 'g' is not a hex digit|error 3: unknown word "powr-off"...`,
		"0000 ab\n" + strings.Repeat("0", limits.Line+1) + "\n00":          "ab|error 2: the line is longer...|00",
	})
}

func TestAStatementIsNeverATitle(t *testing.T) {
	cases := map[string]string{
		"Set window=1h\nWARN lte.sib12 id=4371\n1s Power-Off": "set window=1h|warn|00:00:01 pwsue.PowerOff",
		"Set of alerts":                    `error 1: set: unknown setting "of"...`,
		"Paging test":                      `error 1: paging: unknown indication "test"; use one of: etws, cmas; if the line is a title, put # before it`,
		"paging test":                      `error 1: paging: unknown indication "test"; use one of: etws, cmas`,
		"00\nPaging test":                  `00|error 2: paging: unknown indication "test"; use one of: etws, cmas`,
		strings.Repeat("Flood drill\n", 6): "title|title|title|title|title|error 6...",
		"00\nFlood drill":                  "00|error 2...",
	}
	for _, line := range []string{
		"Cell broadcast id=7", "cell broadcast test", "Cell three", "Wran lte.sib12 text", "Sett window=1h", "sett up", "Expct no alert", "Expct alert", "1x warn now", "x warn id=1", "lte.bch test",
		"Title", "PDU 00201100400001z0", "ab cd word", "2026-03-11T05:46:00Z flood drill", "2026-03-11 05:46 flood drill", "1s flood drill", "21 Mar 2026 05:46 powr-off",
	} {
		cases[line] = "error 1..."
	}
	for _, line := range []string{
		"Flood drill, lab 3", "Cell broadcast from lab 3, 2026-03-11", "Warning test", "Test run", "Hex", "Lab:", "The paging test", "Run 20260311", "ab word", "Run 2026-03-11",
	} {
		cases[line+"\n<H>"] = "title|H"
	}
	cases["21 Mar 2026 05:46 flood drill"] = "title"
	check(t, cases)
}

func TestArrays(t *testing.T) {
	check(t, map[string]string{
		"static const u8 a[2] =\n{0x1, /* } */ 0, // }\n0xff # }\n};\nint n = 2;": "0100ff",
		"/* a\n{0x01} */ {{0x02},\n{0x03}}\n// {0x04}":                            "02|03",
		"1s lte.bcch {0x01,\n0x02}":                                               "00:00:01 lte.bcch 0102",
		"{0x01, 2, 3}\n{0x100}\n{}":                                               `error 1: "2" in the array...|error 2: "0x100" in the array...`,
		"{0x01,\n<H>\n{0x02\n{0x03}":                                              "error 1: the array has no closing brace|H|error 3: the array has no closing brace|03",
		"{0x01,\n0x02,0x03,\n0x04,\n0x05}":                                        "0102030405",
		"{ {0x01},\n0x02 }":                                                       "01|02",
		"00\n/* a\n<H>":                                                           "00|error 2: the comment is never closed...",
		"00\nchar *a = \"0102\";\nint main":                                       "00|error 2...|error 3...",
		"{" + strings.Repeat("0,", limits.Record+1) + "}":                         "error 1: the array is longer...",
	})
}

func TestDumps(t *testing.T) {
	const frame = "Frame 1: 2 bytes on wire (16 bits)\n"
	check(t, map[string]string{
		"0000  23 62  #b\n0002  63\n0003\n0000 64\n<H>": "236263|64|H",
		"1s 0000 ab\n*\n0003\n0003":                     "00:00:01 ababab",
		"0000 ab\n0010\n*":                              "ab|0010|error 3...",
		"0010 ab":                                       "0010ab",
		"0000 ab\npower-on\n0010 cd\n0011 ef":           "ab|pwsue.PowerOn|error 3: the dump goes on at offset 0010...",
		"0000 ab\n0005 cd\n0006 ef":                     "error 2: the dump goes on...",
		"  1 0.5 host → host GSMTAP\n0000 ab\n  2 0.75 host → host\n0000 cd\nSome words\n0000 ef": "title|00:00:00.5 ab|00:00:00.75 cd|ef",
		"Frame (1 byte):\n0000 ab\nBits (1 byte):\n0000 cd\nFrame (1 byte):\n0000 ef":             "ab|ef",
		"Mine (1 byte):\n0000 ab": "ab",
		frame + "  Epoch Time: 1774115160.5 seconds\n  x\n  paging\n0000 ab\n" + frame + "  Epoch Arrival Time: 1774115161.0\n  Time: 1.0\n0000 cd\n<H>": "2026-03-21 17:46:00.5 ab|2026-03-21 17:46:01 cd|H",
	})
}

func TestTables(t *testing.T) {
	check(t, map[string]string{
		"No.,Time,Kind,Hex,Note\n1,0,lte.bcch,<H>,\"a, #1\"\n2,60,,\"00 20\",<H>\n3,61,,,\n4,62\n5,63,x,<H>\n6,64,power-on,": "00:00:00 lte.bcch H|00:01:00 0020|error 5: the row ends...|error 6: unknown kind...|00:01:04 pwsue.PowerOn",
		"sep=;\nPDU length;Message;Data;time\n8;hello;<H>;0,5":                                                               "00:00:00.5 H",
		"time,hex\n1,00,20\ntime,hex\n2,Power-Off\n3,set scope":                                                              "00:00:01 0020|00:00:02 pwsue.PowerOff|00:00:03 set scope=true",
		"Cell ID,Time,Hex\n7,1,<H>":                                                    "00:00:01 H",
		"cell\ttime\thex\n7\t1\t<H>":                                                   "00:00:01 H",
		"time,hex\n+1s lte.bcch <H>":                                                   "00:00:01 lte.bcch H",
		"Time,Value,Note\n1,<H>,fine":                                                  "00:00:01 H",
		"1\t0.5\t10.0.0.1\t68\t<H>\n2\t0.6\t\n3\t0.7\t68\t\n4\t0.8\t10":                "00:00:00.5 H|00:00:00.8 10",
		"1s,<H>\n2s,<H> # was,0011223344\n0000 ab\n3s,<H>\n{\n0x01,\n0x02,0000000000}": "00:00:01 H|00:00:02 H|ab|00:00:03 H|error 5...",
		"1\t0.5\t":                      "",
		"00,20\n0020;1100;40\n10\t0020": "0020|0020110040|0020...",
		"1s;lte.bcch;00;20\n2s;lte.bch;<H>\n+1x;<H>\n3s;lte.bcch;\n4s;words": "00:00:01 lte.bcch 0020|error 2: unknown kind...|error 3: \"+1x\" is not a time...|error 4: the hex is missing|error 5...",
		"ab;hex\nlte.bcch;hex":      "error 2...",
		"note;lte.bcch;<H>;message": "lte.bcch H",
		"1s,#1,<H>\n#2s,<H>\n3s,<H>,#note, more\n#DIV/0!,<H>\n####\t<H>\n#N/A,<H>": `00:00:01 H|00:00:03 H|error 4: "#DIV/0!" is not a time...|error 5...|error 6...`,
	})
}

func TestColumnsOfTimes(t *testing.T) {
	cases := map[string]string{
		"time,hex\n,<H>\nsoon,<H>\n\"3,600\",<H>\n\"0,500\",<H>\n2d,<H>\n5:46,<H>": `H|error 3: "soon" is not a time...|error 4: the comma in...|00:00:00.5 H|2d 00:00:00 H|2d 05:46:00 H`,
		"time (ms);delta;hex\n1500;1;<H>":                                          "00:00:01.5 H",
		"frame.time_delta,hex\n1.5,<H>\n+1s,<H>":                                   "00:00:01.5 H|00:00:02.5 H",
		"time,hex\n[min],\n2,<H>":                                                  "00:02:00 H",
		"time,hex\n,ab":                                                            "ab",
		"time_relative,date,hex\n5,2026-03-21 1:00,<H>":                            "00:00:05 H",
		"seconds,hex\n60,<H>":                                                      "00:01:00 H",
		"1.0\t0.5\t<H>\n2.0\t7.5\t<H>\n9.0\t1.5\t<H>":                              "00:00:00.5 H|00:00:07.5 H|00:00:09 H",
		"0,5;<H>\n1.000,5;<H>":                                                     "00:00:00.5 H|00:16:40.5 H",
		"<H>,05:46:00\n+1s,05:46:00":                                               "05:46:00 H|05:46:01 054600",
		"05:46:00,<H>\n05:46:01,00 20 11":                                          "05:46:00 H|05:46:01 002011",
		"time,hex\n46102.25,<H>\n46102.5,<H>":                                      "12:48:22.25 H notice: this time is taken as seconds...|12:48:22.5 H",
		"1,<H>\n2,<H>\n60,<H>\n120,<H>":                                            `H|H|H notice: column 1 ("60") is not read as a time...|H`,
		"0,<H>":                                                                    "H notice: column 1...",
		"Offset;hex\n0,5;<H>":                                                      `H notice: column 1 ("0,5")...`,
		"No.;length;host;hex\n7;8;10.0.0.1:4729;<H>":                               "H",
		"Sat 5:46;<H>":                                                             "H notice: column 1...",
		"1s;<H>\nsoon;<H>\n;<H>":                                                   "00:00:01 H|H notice: this row has no time...|H",
	}
	for _, text := range []string{
		"time,hex\n21 Mar 2026 17:46:00,<H>", "Zeit;hex\n21.03.2026 17:46;<H>", "x;hex\n21.03.2026 17:46;<H>", "x;hex\n1774115160;<H>", "Zeit;Daten\n21.03.2026 17:46;<H>",
		"date,time,hex\n3/21/2026,5:46 PM,<H>", "time,date,hex\n17:46:00,21.03.2026,<H>", "21.03.2026;17:46;<H>", "1774115160000,<H>", "<H>\t1774115160", "0.5\t2026-03-21 17:46:00\t<H>",
		"Mar 21, 2026 17:46:00.000000000 UTC,<H>", "7,Mar 21, 2026 17:46:00 UTC,<H>", "frame.time,data\nMar 21, 2026 18:46:00 CET,<H>", "Saturday, March 21, 2026 5:46 PM,<H>",
		"time,hex\n21/03/2026, 17:46:00,<H>", "2026-03-21 17:46:00,<H>", "\"Mar 21, 2026 17:46:00\",\"<H>\"",
	} {
		cases[text] = "2026-03-21 17:46:00 H"
	}
	cases["date,hex\n21.03.2026,<H>"] = "2026-03-21 00:00:00 H"
	check(t, cases)
}

func TestTheWholeColumnSettlesDayAgainstMonth(t *testing.T) {
	const open = "03/04/2026 5:00;<H>\n"
	check(t, map[string]string{
		open + "power-on\n<H>\n13/04/2026 5:00;<H>\n" + open: "2026-04-03 05:00:00 H|pwsue.PowerOn|H|2026-04-13 05:00:00 H|2026-04-03 05:00:00 H",
		open + "04/13/2026 5:00;<H>\n13/04/2026 5:00;<H>":    "2026-03-04 05:00:00 H|2026-04-13 05:00:00 H|error 3: this date has day and month the other way...",
		open + "04.04.2026 5:00 <H>":                         "error 1: the date is ambiguous...|2026-04-04 05:00:00 H",
	})
	for rows, want := range map[int]string{limits.Unsettled - 1: "2026-04-03 05:00:00 H", limits.Unsettled: "error 1: " + clock.ErrEitherWay.Error()} {
		text := "03/04/2026 5:00 " + pduH + strings.Repeat("\n10", rows-1) + "\n13/04/2026 5:00 10"
		assert.Equal(t, want, statements(t, text, true)[0])
	}
}

func TestSurvey(t *testing.T) {
	const frame, sure, likely, no = "Frame 1: 8 bytes on wire\n  field\n", "sure", "likely", "no"
	const dump, noise = "0000 00 20 11 00\n", "[MAC] up\n"
	for text, want := range map[string]string{
		"<H>\n" + noise + noise: sure, "A title\n<H>\n": sure, "+1h\n": sure, "A title\nset scope\n" + noise + noise: sure, "10\n": sure, dump: sure,
		"cell plmn=440-10\nx\nx\n": sure, "s1ap 00\nx\nx\n": sure, "expect alert\nx\nx\n": sure, "warn nr.sib6 id=1\nx\nx\n": sure, "send nr.sib6 id=1\nx\nx\n": sure,
		frame + dump + frame + dump: sure, frame + frame + dump: likely, frame + dump + frame: likely, frame + "1122\n": likely,
		"A title\n<H>\nx\n": likely, "10\nx\n": likely, dump + "x\n": likely, "x\nx\nx\nlte.bcch 00\n": likely, "x\n0020110\n": likely, "x\nwarn\n": likely, "x\n1x s1ap 00\n": likely,
		"time,hex\nsoon,00\n": likely, "{0x01, 2}\n": likely,
		"": no, "# note\n": no, "A title\n": no, "x\nx\n<H>\n": no, "connect\nx\nx\n": no, "{\"a\": 1}\n": no, "x\ny;z\n": no, frame: no,
		strings.Repeat("x\n", 200) + "lte.bcch 00\n": no,
	} {
		s := trace.Look([]byte(strings.ReplaceAll(text, "<H>", pduH)), true)
		assert.Equal(t, want, map[[2]bool]string{{true, true}: sure, {false, true}: likely, {false, false}: no}[[2]bool{s.Sure(), s.Likely()}], "%.80q", text)
	}
	for _, cut := range []string{"10\n002", "{0x01,\n0x0", "10\n/* a\n", frame + dump + frame} {
		assert.True(t, trace.Look([]byte(cut), false).Sure(), "the head %q is not held against the file", cut)
	}
	assert.Equal(t, 2, trace.Look([]byte("10\nx\ny\n"), true).Fault.Line)
}

func TestReadings(t *testing.T) {
	r := trace.Reading{}
	require.NoError(t, r.Apply(settings.Values{"kind": "NGAP", "per": "aper", "dcs": "0x48"}))
	full := trace.Reading{Kind: pwsue.NGAP, PER: asn1.Aligned, KnowsPER: true, DCS: 0x48, KnowsDCS: true}
	assert.Equal(t, full, r)
	assert.True(t, r.Known())
	assert.Equal(t, pwsue.PDU{Kind: pwsue.NGAP, PER: asn1.Aligned}, trace.Reading{}.Or(r).PDU(nil))
	assert.Equal(t, pwsue.PDU{Kind: pwsue.LTEBCCH}, trace.Reading{Kind: pwsue.LTEBCCH, KnowsPER: true}.Or(r).PDU(nil))
	for _, key := range []string{trace.KindKey, trace.PERKey} {
		open := full
		require.NoError(t, open.Apply(settings.Values{key: "auto"}))
		assert.False(t, open.Known(), key)
		assert.True(t, trace.IsReadingKey(key))
	}
	for _, key := range []string{trace.KindKey, trace.PERKey, trace.DCSKey} {
		assert.Error(t, r.Apply(settings.Values{key: "256"}), key)
	}
	assert.False(t, trace.IsReadingKey("window"))
}

func FuzzParser(f *testing.F) {
	for _, text := range []string{"1s lte.bcch " + pduH, "1\t0.5\t" + pduH + "\n2\t0.6\t" + pduH, "t,hex\n1," + pduH, "03/04/2026 5:00;" + pduH + "\n13/04/2026 5:00;" + pduH} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		trace.Look([]byte(text), false)
		assert.Equal(t, statements(t, text, false), statements(t, text, true))
	})
}
