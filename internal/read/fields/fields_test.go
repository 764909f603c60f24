package fields

import (
	"bufio"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/core"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// words joins the parts whose conditions hold.
type words []string

func (w *words) add(holds bool, form string, values ...any) {
	if holds {
		*w = append(*w, fmt.Sprintf(form, values...))
	}
}

func (w *words) block(b *sib.Block) {
	w.add(true, "%s", b.Type)
	switch p, s, one := &b.Primary, &b.Segment, &b.SIB1; {
	case b.Type.Class() == radio.Primary:
		w.add(true, "%d/%x type=%04x", p.Pair.ID, uint16(p.Pair.Serial), uint16(p.WarningType))
		w.add(len(p.Security) > 0, "security=%d", len(p.Security))
		w.add(p.HasArea, "area=%x", p.Area)
	case b.Type.Class() != radio.NoWarning:
		w.add(true, "%d/%x #%d", s.Pair.ID, uint16(s.Pair.Serial), s.Number)
		w.add(s.Last, "last")
		w.add(true, "data=%x", s.Data)
		w.add(s.HasDCS, "dcs=%02x", uint8(s.DCS))
		w.add(s.HasArea, "area=%x", s.Area)
	case b.Type.Number() == 1:
		for i, l := range append(one.Cells[:len(one.Cells):len(one.Cells)], one.MoreCells...) {
			w.add(i == len(one.Cells), "more")
			w.add(true, "%s/%d/%d", l.Cell.Network, l.Cell.TAC, l.Cell.ID)
			w.add(l.NoTAC, "no-tac")
		}
		w.add(one.Barred, "barred")
		w.add(len(one.Messages) > 0, "%v %v", one.Scheduled, one.Messages)
		w.add(one.Window != 0, "window=%v", one.Window)
		w.add(one.WindowSlots != 0, "slots=%d", one.WindowSlots)
		w.add(one.SCS != 0, "scs=%d", one.SCS)
		w.add(one.PagingCycle != 0, "cycle=%v", one.PagingCycle)
	default:
		w.add(b.SIB2.PagingCycle != 0, "cycle=%v", b.SIB2.PagingCycle)
	}
}

func (w *words) request(pdu pwsue.PDU) {
	q, err := core.Decode(pdu.Kind, pdu.Octets)
	if w.add(err != nil, "%v", err); q == nil {
		return
	}
	w.add(true, "%s %d/%x", core.Title(pdu.Kind, q), q.Pair.ID, uint16(q.Pair.Serial))
	w.add(q.Writes(), "%v x%d", q.Period, q.Broadcasts)
	if q.WarningType != nil {
		w.add(true, "type=%04x", uint16(*q.WarningType))
	}
	w.add(q.DCS != nil, "dcs=%02x", uint8(q.Coding()))
	w.add(len(q.Contents) > 0, "data=%x", q.Contents)
	w.add(len(q.Area) > 0, "area=%x", q.Area)
	w.add(len(q.Security) > 0, "security")
	w.add(q.Concurrent, "concurrent")
	w.add(q.All, "all")
	w.add(q.Test, "test")
	w.add(q.RAT == radio.NR && pdu.Kind == pwsue.SBcAP, "nr")
}

// describe gives a frame in one line. Of an error or a notice it has the cause, and not the remedy.
func describe(f *format.Frame) string {
	var w words
	cause := func(text string) string { return strings.SplitN(text, ";", 2)[0] }
	w.add(f.Notice != "", "notice: %s.", strings.SplitN(cause(f.Notice+";"), ",", 2)[0])
	switch {
	case f.Err != nil:
		return fmt.Sprintf("line %d: %s", f.At, cause(f.Err.Error()))
	case f.Skip != 0:
		return f.Skip.Key()
	case f.PDU.Kind == 0:
		return strings.Join(w, "")
	}
	when, _ := new(clock.Clock).Resolve(f.When)
	w.add(f.When.Given(), "%s", when.Format("01-02 15:04:05.999"))
	w.add(f.Source.Named(), "%s", f.Source)
	w.add(true, "%s:", f.PDU.Kind)
	m := f.Message
	if core.Name(f.PDU.Kind) != "" {
		w.request(f.PDU)
		return strings.Join(w, " ")
	} else if m == nil {
		m = new(sib.Message)
		w.add(f.PDU.Decode(m) != nil, "undecodable")
	}
	w.add(m.Dedicated, "dedicated")
	w.add(m.IsPaging, "%+v", m.Paging)
	for i := range m.Blocks {
		w.block(&m.Blocks[i])
	}
	return strings.Join(w, " ")
}

func readText(syntax Syntax, text string, sink format.Sink) error {
	t := NewText(syntax, Origin{}, sink)
	if err := plain.Lines(bufio.NewReader(strings.NewReader(text)), t.Feed); err != nil {
		return err
	}
	return t.Close()
}

func found(tb testing.TB, syntax Syntax, text string) (lines []string) {
	require.NoError(tb, readText(syntax, text, func(f *format.Frame) error {
		lines = append(lines, describe(f))
		return nil
	}))
	return lines
}

type example struct {
	name, text string
	want       []string
}

// check reads each example with both line ends, in the syntax that it is recognised to be in.
func check(t *testing.T, syntax Syntax, examples []example) {
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			assert.Equal(t, syntax, syntaxOf([]byte(e.text)))
			for _, text := range []string{e.text, strings.ReplaceAll(e.text, "\n", "\r\n")} {
				if diff := cmp.Diff(e.want, found(t, syntax, text)); diff != "" {
					t.Fatalf("(-want +got):\n%s", diff)
				}
			}
		})
	}
}

func fuzz(f *testing.F, syntax Syntax, examples []example) {
	for _, e := range examples {
		f.Add(e.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		syntaxOf([]byte(text))
		require.NoError(t, readText(syntax, text, func(frame *format.Frame) error {
			require.Positive(t, frame.At)
			require.NotEmpty(t, describe(frame))
			return nil
		}))
	})
}

type stream struct {
	format.Stream
	frames int
}

func (s *stream) Frame(*format.Frame) error {
	s.frames++
	return nil
}

func open(text string) (name string, frames int, err error) {
	for _, f := range Formats {
		if f.Recognises([]byte(text)) {
			var s stream
			err = f.Read(bufio.NewReader(strings.NewReader(text)), &s)
			return f.String(), s.frames, err
		}
	}
	return "", 0, nil
}

func TestOtherFilesAreNotClaimed(t *testing.T) {
	for _, text := range []string{
		"", "0020110040000180\n", "lte.bcch 0020110040000180\n", "BCCH-DL-SCH-Message\n0020110040000180\n",
		"uint8_t sib12[] = {0x00, 0x20};\n", "sib12 = {0x00, 0x20};\n", "# sib10 { messageIdentifier '1100'H }\n",
		"systemInformation: 0020110040000180\n", "serialNumber '11'H\n", "message: hello (1)\n", "Frame 1: a picture\n",
		"frame.time,lte-rrc.messageIdentifier_r9,data\n", `"frame.time","lte-rrc.messageIdentifier_r9"` + "\n", `{"message": "messageIdentifier"}`,
		"<html><field name=\"a.b\"/></html>", "12:00:00.000 0x00 0x20\n", "2026 Mar 11 05:46:40 0020110040000180\n",
		"see urn:oasis:names:tc:emergency:cap:1.2\n", "warning_type 0x580\n",
	} {
		name, _, _ := open(text)
		assert.Empty(t, name, text)
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		`<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">`:                      "CAP alert.*Write-Replace",
		"<feed>\n<cap:alert\n xmlns:cap='urn:oasis:names:tc:emergency:cap:1.1'>":    "CAP alert",
		"<pdml><packet></packet></pdml>":                                            "tshark -T pdml.*the capture itself",
		"Frame 1: 60 bytes on wire (480 bits)\nAddress Resolution Protocol\n":       "tshark -V.*the capture itself",
		"value UL-DCCH-Message ::= { message c1 : measurementReport : { a 1 } }":    "value notation.*no SIB",
		"2026 Mar 11  05:46:40.000  [00]  0xB193  LTE ML1 Serving Cell Meas\nRSRP ": "0xB0C0",
	} {
		_, _, err := open(text)
		require.Error(t, err, text)
		assert.Regexp(t, want, err.Error())
	}
}

func TestWhatMayHideAWarningIsLeftToItsHint(t *testing.T) {
	name, frames, err := open("value BCCH-DL-SCH-Message-NB ::= { message c1 : systemInformation-r13 : { sib2-r13 { } } }")
	assert.Equal(t, []any{"ASN.1 value notation", 1, nil}, []any{name, frames, err})
}

func TestAnExportThatQuotesCAPIsNoCAP(t *testing.T) {
	name, frames, err := open("<pdml>\n<packet><field xmlns='urn:oasis:names:tc:emergency:cap:1.2'/></packet>" + xerSIB6)
	assert.Equal(t, []any{"XML (XER, tshark -T pdml)", 2, nil}, []any{name, frames, err})
}

func TestTheSinkStopsTheReading(t *testing.T) {
	stop, calls := errors.New("stop"), 0
	err := readText(Notation, strings.Repeat(primary+"\n", 5), func(*format.Frame) error {
		calls++
		return stop
	})
	assert.Equal(t, []any{stop, 1}, []any{err, calls})
}

func TestLimitsCostOnlyTheirMessage(t *testing.T) {
	const root = "BCCH-DL-SCH-Message ::= { message c1 : systemInformation : {\n"
	tooLarge := "the message's fields take more than the limit of 1048576 octets"
	for name, c := range map[string]struct{ text, want string }{
		"many SIBs":    {strings.Repeat("sib3 { } sib4 { } ", 600), tooLarge},
		"a long value": {"sib8 { messageIdentifier '" + strings.Repeat(strings.Repeat("1", 1<<16)+"\n", 20) + "'H }", tooLarge},
		"a long line":  {strings.Repeat("x", limits.Line+1), "longer than the limit"},
	} {
		lines := found(t, Notation, root+c.text+"\n"+root+primary)
		require.Len(t, lines, 2, name)
		assert.Contains(t, lines[0], c.want, name)
		assert.Equal(t, "lte.bcch: lte.sib10 4352/4000 type=0180", lines[1], name)
	}
}

func TestNestingCostsNoMemory(t *testing.T) {
	text := NewText(Notation, Origin{}, func(*format.Frame) error { return nil })
	line := plain.Line{Number: 1, Text: strings.Repeat("next { ", 1000)}
	assert.Zero(t, testing.AllocsPerRun(10, func() { _ = text.Feed(line) }))
}

func TestMessagesAreEncodedWhereTheyCanBe(t *testing.T) {
	var got []string
	require.NoError(t, readText(Notation, primary+"\nmessage c1: systemInformation: { systemInformation-r8 { sib3 { } "+primary+
		"} }\nmessage c1: systemInformation: { systemInformation-r8 { sib3 { } } }", func(f *format.Frame) error {
		got = append(got, fmt.Sprintf("%d %s %x", f.At, f.PDU.Kind, f.PDU.Octets))
		return nil
	}))
	assert.Equal(t, []string{"1 lte.sib10 04401000006000", "2 lte.bcch 0020110040000180", "3 lte.bcch "}, got)
}
