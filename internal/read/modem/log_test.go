package modem

import (
	"bufio"
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
)

// stream keeps the frames of a file.
type stream struct {
	format.Stream
	frames []format.Frame
}

func (s *stream) Frame(f *format.Frame) error {
	s.frames = append(s.frames, *f)
	return nil
}

func readAll(file string) (name string, frames []format.Frame, err error) {
	all := append([]format.Format{Wrapped}, Formats...)
	i := slices.IndexFunc(all, func(f format.Format) bool { return f.Recognises([]byte(file)) })
	if i < 0 {
		return "", nil, nil
	}
	var s stream
	err = all[i].Read(bufio.NewReader(strings.NewReader(file)), &s)
	return all[i].String(), s.frames, err
}

// summary gives a frame as its line and its text, or what is wrong with it.
func summary(f format.Frame) string {
	switch {
	case f.Err != nil:
		return fmt.Sprintf("%d %v", f.At, f.Err)
	case f.Skip != 0:
		return fmt.Sprintf("%d skipped", f.At)
	case f.PDU.Kind == pwsue.CBSData:
		return fmt.Sprintf("%d %s.", f.At, textOf(must(ParseData(f.PDU.Octets, nil))))
	}
	p := must(ParsePage(f.PDU.Octets))
	return fmt.Sprintf("%d %s %d/%d %s.", f.At, p.Pair, p.Number, p.Total, textOf(p))
}

func rows(octets []byte) (text string) {
	for row := range slices.Chunk(octets, logcatRow) {
		text += fmt.Sprintf("D Gsm: SMS CB pdu data: % x \n", row)
	}
	return text
}

type logCase struct {
	file string
	want []string // how each frame's summary begins
}

func logCases() map[string]map[string]logCase {
	page := gsm("4001 1112 01 11", "Run")
	whole, short := fmt.Sprintf("%X", page), fmt.Sprintf("%X", page[:9])
	const (
		run      = "4370/0x4001 1/1 Run."
		header   = "D Gsm: header=SmsCbHeader{GS=1}\n"
		manager  = "ModemManager[1]: <debug> [ttyUSB2/at] "
		routed   = "<<<<<<   type       = \"Transfer Route MT Message\" (0x11)\n"
		value    = "<<<<<<   value      = "
		shortQMI = "09:00:40:01:11:12:01:11:D2:BA:BB\n"
	)
	wrapped := fmt.Sprintf("%x", data(1, sentence))
	return map[string]map[string]logCase{
		"AT transcript": {
			"among other codes": {"AT+CNMI=2\r\nOK\r\n+CBM: 88\r\n\r\n" + whole + "\r\n+CMT: ,24\r\n" + whole + "\r\n+CBM:9\r\n" + short, []string{"3 " + run, "8 " + run}},
			"counted in digits": {"+CBM: 18\n" + short, []string{"1 " + run}},
			"behind a time":     {"[12:00:01.5] RX +CBM: 9\n[12:00:01.6] RX " + short + "\n[12:00:02.5] RX +CBM: 9\n" + short, []string{"1 " + run, "3 " + run}},
			"behind an arrow":   {"<- +CBM: 9\n<-\n<- " + short, []string{"1 " + run}},
			"commented out":     {"AT+CSQ\n# +CBM: 9\n# " + short + "\n+CBM: 9\n" + short, []string{"4 " + run}},
			"damage costs a page": {"+CBM: 88\n" + short + "\n+CBM: 9\nOK\n+CBM: x\n+CBM: 1,2\n+CBM: 9\n+CBM: 9\n" + short + "\n+CBM: 9", []string{
				"1 +CBM announces 88 octets and the next line has 9", "3 the line after +CBM is not", "5 +CBM gives neither", "6 +CBM gives neither",
				"7 no page follows", "8 " + run, "10 no page follows",
			}},
			"text mode": {"+CBM: 16385,4370,1,1,2\r\nGo \r\n\r\n+4 C: cold \r\n\r\n+CREG: 1\r\nnot text\r\n+CBM: 16385,4370,1,0,0\r\nRun\r\nOK\r\n+CBM: 16385,4370,1,15,15\r\nRun\r\nat+csq", []string{
				"1 4370/0x4001 1/2 Go \n\n+4 C: cold .", "8 " + run, "11 4370/0x4001 15/15 Run.",
			}},
			"text mode in hex": {"+CBM: 16385,4370,72,1,1\n044F0434000D\n+CBM: 16385,4370,1,1,1\n00520075006E000D\n+CBM: 16385,4370,1,1,1\n1234", []string{
				"1 4370/0x4001 1/1 яд.", "3 " + run, "5 4370/0x4001 1/1 1234.",
			}},
			"text mode with a prefix": {"+CBM: 16385,4370,16,1,1\nen\rRun", []string{"1 " + run}},
			"bad text": {"+CBM: 1,2,256,1,1\na\n+CBM: 1,2,1,16,1\na\n+CBM: 1,2,1,1,16\na\n+CBM: 1,2,1,1,1\n\n+CBM: 1,2,1,1,1\n" + strings.Repeat("z", 94), []string{
				"1 cannot read the page after +CBM: its coding", "3 cannot read", "5 cannot read", "7 cannot read the page after +CBM: it has no text", "9 cannot read the page after +CBM: its text does not fit",
			}},
		},
		"ModemManager log": {
			"quoted": {manager + "--> 'AT+CBM:<CR>'\n" + manager + "<-- '<CR><LF>+CBM: 88<CR><LF>" + whole + "<CR><LF>'", []string{"2 " + run}},
			"in pieces": {manager + "<-- '<CR><LF>+CBM: 88<CR><LF>" + whole[:9] + "'\nModemManager[1]: signal\n" + manager + "<-- '" + whole[9:] + "<CR>'\n" + manager + "<-- '<LF>+CBM: 9<CR><LF>" + short + "'",
				[]string{"1 " + run, "4 " + run}},
			"QMI":           {routed + value + "00:FF:FF:FF:FF:07:" + shortQMI + routed + value + "00:FF:FF:FF:FF:06:" + shortQMI, []string{"2 " + run}},
			"a lone value":  {value + "01\n" + value + "00:00:00:00:00:07:FF:FF:01\n" + value + "00:FF:FF:FF:FF:07:" + shortQMI, []string{"3 " + run}},
			"another TLV":   {"<<<<<<   type       = \"Other\" (0x12)\n" + value + "00:FF:FF:FF:FF:07:" + shortQMI + value + "00:FF:FF:FF:FF:07:" + shortQMI, []string{"3 " + run}},
			"the ETWS TLV":  {"<<<<<<   type       = \"ETWS Message\" (0x13)\n" + value + "01:" + shortQMI, []string{"2 " + run}},
			"cut or hidden": {value + "00:FF:FF:FF:FF:07:58:00:40:...\n" + routed + value + "###\n" + routed + value + "00:FF:FF:FF:FF:07:00:01", []string{"1 the QMI value announces a page of 88 octets and holds 1", "3 skipped", "5 the QMI value"}},
		},
		"Android log": {
			"header first":    {header + rows(page[:16]) + header + rows(page[:9]), []string{"2 " + run, "5 " + run}},
			"pasted":          {header + strings.ReplaceAll(rows(page[:9]), " ", "\u00a0"), []string{"2 " + run}},
			"header last":     {rows(page[:16]) + header + rows(page[:16]) + header, []string{"1 " + run, "4 " + run}},
			"no headers":      {rows(page) + rows(page[:9]) + rows(slices.Concat(unhex("01 1112 4001 01"), data(1, "Run"))), []string{"1 " + run, "12 " + run, "14 " + run}},
			"not verbose":     {header + header, []string{"2 skipped", "2 skipped"}},
			"a row is spoilt": {header + rows(page[:8]) + "SMS CB pdu data: zz\nSMS CB pdu data: zz\n" + rows(page[:3]) + header + rows(page[:9]), []string{"3 cannot read this row", "7 " + run}},
		},
		"CB data wrapped over lines": {
			"at odd digits": {wrapped[:43] + "\r\n" + wrapped[43:86] + " \r\n" + wrapped[86:] + "\r\n", []string{"1 " + sentence + "."}},
		},
		"": {
			"CB data on a line":    {wrapped + "\n", nil},
			"two of them":          {wrapped + "\n" + wrapped, nil},
			"a trace that names":   {"# from +CBM: 88\nwarn lte.sib12 text=\"AT+CSCB ModemManager[\"\n", nil},
			"wrapped, and not hex": {wrapped[:43] + "\nz" + wrapped[44:], nil},
		},
	}
}

func TestLogs(t *testing.T) {
	for wantFormat, cases := range logCases() {
		for name, c := range cases {
			t.Run(name, func(t *testing.T) {
				gotFormat, frames, err := readAll(c.file)
				require.NoError(t, err)
				assert.Equal(t, wantFormat, gotFormat)
				var got []string
				for i, f := range frames {
					if got = append(got, summary(f)); i < len(c.want) && strings.HasPrefix(got[i], c.want[i]) {
						got[i] = c.want[i]
					}
				}
				assert.Equal(t, c.want, got)
			})
		}
	}
}

func TestALogWithNoPageSaysWhatToChange(t *testing.T) {
	for file, want := range map[string]string{
		"AT+CSQ\nOK\n":                  "AT+CNMI",
		"ModemManager[1]: started\n":    "--debug",
		"--------- beginning of main\n": "verbose",
	} {
		_, _, err := readAll(file)
		assert.ErrorContains(t, err, want)
	}
}

func TestTimes(t *testing.T) {
	for name, c := range map[string]struct{ lines, want []string }{
		"ModemManager": {[]string{"Mar 11 05:46:40 host ModemManager[6]: <debug> [1773208001.500000] x"}, []string{"2026-03-11 05:46:41.5"}},
		"a date":       {[]string{"[2026-03-11 05:46:40.25] x", "2026-03-11T08:00:00+01:00 x", "none"}, []string{"2026-03-11 05:46:40.25", "2026-03-11 07:00:00", "2026-03-11 07:00:00"}},
		"a time":       {[]string{"05:46:40 x", "25:00:00 x"}, []string{"1970-01-01 05:46:40", "1970-01-01 05:46:40"}},
		"logcat": {[]string{"03-11 05:46:40.1  1 x", "03-14 05:00:00.0 x", "03-14 04:00:00.0 x", "03-14 06:00:00.0 x"},
			[]string{"1970-01-01 05:46:40.1", "1970-01-04 05:00:00", "1970-01-04 05:00:00", "1970-01-04 06:00:00"}},
		"New Year":     {[]string{"Dec 31 23:00:00 x", "Jan  2 01:00:00 x"}, []string{"1970-01-01 23:00:00", "1970-01-03 01:00:00"}},
		"February":     {[]string{"02-28 23:00:00 x", "03-01 01:00:00 x"}, []string{"1970-01-01 23:00:00", "1970-01-02 01:00:00"}},
		"its leap day": {[]string{"02-28 23:00:00 x", "02-29 01:00:00 x", "03-01 01:00:00 x"}, []string{"1970-01-01 23:00:00", "1970-01-02 01:00:00", "1970-01-03 01:00:00"}},
	} {
		var reader times
		var line clock.Clock
		var got []string
		for _, text := range c.lines {
			got = append(got, must(line.Resolve(reader.of(text))).Format("2006-01-02 15:04:05.99"))
		}
		assert.Equal(t, c.want, got, name)
	}
}

func TestAQMIValueHasTheTimeOfItsMessage(t *testing.T) {
	_, frames, err := readAll("ModemManager[6]: [1773208000.100000] received\n<<<<<<   value      = 00:FF:FF:FF:FF:07:06:00:30:00:11:00:05:80\n")
	require.NoError(t, err)
	assert.Equal(t, int64(1773208000), must(new(clock.Clock).Resolve(frames[0].When)).Unix())
}

func FuzzLogs(f *testing.F) {
	for _, cases := range logCases() {
		for _, c := range cases {
			f.Add([]byte(c.file))
		}
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		_, frames, _ := readAll(string(file))
		for _, frame := range frames {
			require.True(t, frame.Err != nil || frame.Skip != 0 || frame.PDU.Kind != 0)
			require.True(t, frame.At >= 1 && frame.At <= 1+bytes.Count(file, []byte("\n"))+bytes.Count(file, []byte("\r")))
		}
	})
}
