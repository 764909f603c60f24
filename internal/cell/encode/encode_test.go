package encode_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell/encode"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/trace"
)

const (
	japan = "cell plmn=440-10 tac=1 id=7\n"
	page  = "cbs.page 40401112481203a003c103bf03c303bf03c703ae003a002003c003c503c103ba03b103b303b903ac002003ba03bf03bd03c403ac002003c303c403bf03bd002003bf03b903ba03b903c303bc03cc002e0020039103c003bf"
)

func run(e encode.Encoder, input string) (notes []string, err error) {
	r := new(read.Reader)
	r.Each = e.Each(r, func(n *event.Event) { notes = append(notes, n.Message) })
	return notes, r.Stream("input", strings.NewReader(input))
}

// pdus names each PDU of a file, after its time in milliseconds.
func pdus(t *testing.T, file []byte) string {
	t.Helper()
	var all []string
	r := read.Reader{Each: func(rec *read.Record) error {
		require.Nil(t, rec.Note)
		m := rec.Message
		if m == nil {
			return nil
		}
		name := fmt.Sprint("paging ", m.Paging)
		if one := m.SIB1(); one != nil {
			name = fmt.Sprint("cell ", one.Cells[0].Cell.ID, " ", one.Scheduled, map[bool]string{true: " barred"}[one.Barred])
		} else if !m.IsPaging {
			name = m.Blocks[0].Type.String()
		}
		all = append(all, fmt.Sprint(rec.Time.Sub(clock.Epoch).Milliseconds(), " ", name))
		return nil
	}}
	require.NoError(t, r.Stream("output", bytes.NewReader(file)))
	return strings.Join(all, "; ")
}

func TestATraceKeepsEveryStatement(t *testing.T) {
	lines := []string{
		"cell plmn=440-10 tac=1 id=7 authenticated=no barred=yes paging-cycle=320ms si-period=2.56s si-window=5ms",
		"cell snpn=999-99:0000000002a tac=1 id=7", "connect", "connect broadcast=no", "handover plmn=440-10 tac=1 id=8 si-window=40ms",
		"reestablish", "reestablish plmn=440-10 tac=2 id=9", "suspend", "release", "coverage-lost", "coverage-back", "power-off", "power-on",
		"paging etws", "paging cmas", "paging etws cmas", "paging nr", "position 35.5,139", "position unknown", page,
	}
	input := "set window=1h\n"
	for _, line := range lines {
		input += "2026-03-11T05:46:00Z " + line + "\n"
	}
	var out strings.Builder
	e := encode.NewTrace(&out, trace.Reading{})
	_, err := run(e, input+"+1s\nexpect no alert\n")
	require.NoError(t, err)
	assert.Equal(t, input, out.String())
	assert.Equal(t, len(lines), e.Written())
	assert.Empty(t, e.Losses())
}

func TestATraceInEitherVariant(t *testing.T) {
	const want = "0 cell 7 []; 0 lte.sib2; 0 paging {true false}; 20 cell 7 [lte.sib10]; 30 cell 7 []; 1000 nr.sib8"
	const input = japan + "send lte.sib10 id=4352 for=30ms\n1s warn nr.sib8 id=4371\nbad line\n"
	for head, c := range map[string]struct {
		command trace.Reading
		per     string
	}{
		"":               {per: "uper"},
		"set per=aper\n": {per: "aper"},
		"set per=uper\n": {trace.Reading{PER: asn1.Aligned, KnowsPER: true}, "aper"},
	} {
		var out bytes.Buffer
		notes, err := run(encode.NewTrace(&out, c.command), head+input)
		require.NoError(t, err)
		assert.Len(t, notes, 1)
		assert.Equal(t, want, pdus(t, out.Bytes()))
		assert.Contains(t, out.String(), "set acquire=paging\nset per="+c.per+"\n")
		assert.Equal(t, 1, strings.Count(out.String(), "set per"))
	}
}

func TestWhatACaptureHolds(t *testing.T) {
	for name, c := range map[string]struct{ input, want, loss string }{
		"paging and SIB1 before each transmission": {japan + "warn lte.sib12 id=4371 segment-size=42 every=1s for=2s",
			"0 paging {false true}; 0 cell 7 [lte.sib12]; 0 lte.sib12; 0 lte.sib12; 1000 paging {false true}; 1000 cell 7 [lte.sib12]; 1000 lte.sib12; 1000 lte.sib12", ""},
		"the input's own paging": {japan + "paging etws\nwarn lte.sib10 id=4352\nlte.pcch 10\nlte.sib10 0440100000600000",
			"0 paging {true false}; 0 cell 7 [lte.sib10]; 0 lte.sib10; 0 paging {true false}; 0 cell 7 [lte.sib10]; 0 lte.sib10", ""},
		"the input's own SIB1": {"lte.bcch 4051002100010000007800009010a280\nwarn lte.sib11 id=4352", "0 cell 7 [lte.sib11]; 0 lte.sib11", ""},
		"a SIB1 in each new cell": {japan + "warn nr.sib6 id=4352\n" + japan + "1s connect\nhandover plmn=440-10 id=8\nreestablish\n2s reestablish plmn=440-10 id=9",
			"0 cell 7 [nr.sib6]; 0 nr.sib6; 1000 cell 8 [nr.sib6]; 2000 cell 9 [nr.sib6]", "RRC states"},
		"no LTE in an SNPN":  {japan + "warn lte.sib10 id=4352\ncell snpn=999-99:0000000002a", "0 paging {true false}; 0 cell 7 [lte.sib10]; 0 lte.sib10", ""},
		"LTE's barring":      {"cell plmn=440-10 barred=yes\nwarn lte.sib10 id=4352", "0 paging {true false}; 0 cell 0 [lte.sib10] barred; 0 lte.sib10", ""},
		"not NR's":           {"cell plmn=440-10 barred=yes\nsend nr.sib6 id=4352 for=1ms paged=no", "0 cell 0 []; 1 cell 0 []", "MIB"},
		"no short message":   {japan + "send nr.sib6 id=4352 for=30ms", "20 cell 7 [nr.sib6]; 30 cell 7 []", "short message"},
		"nor a line for one": {japan + "paging nr\nwarn nr.sib6 id=4352", "0 cell 7 [nr.sib6]; 0 nr.sib6", "short message"},
		"a warn after a send": {japan + "send lte.sib10 id=4352 for=1ms paged=no\n1s warn lte.sib12 id=4371",
			"0 cell 7 []; 0 lte.sib2; 1 cell 7 []; 1000 paging {false true}; 1000 cell 7 [lte.sib12]; 1000 lte.sib12", ""},
		"a test cell":       {"warn nr.sib6 id=4352", "0 cell 1 [nr.sib6]; 0 nr.sib6", "001-01"},
		"no power":          {"paging etws\npower-off", "0 paging {true false}", "power"},
		"no authentication": {"paging etws\ncell plmn=440-10 authenticated=no", "0 paging {true false}", "authenticated"},
		"no modem's page":   {"paging etws\n" + page, "0 paging {true false}", "modem pages"},
	} {
		t.Run(name, func(t *testing.T) {
			var out bytes.Buffer
			e := encode.NewPcap(&out)
			_, err := run(e, c.input)
			require.NoError(t, err)
			assert.Equal(t, c.want, pdus(t, out.Bytes()))
			assert.Equal(t, strings.Count(c.want, ";")+1, e.Written())
			if c.loss == "" {
				assert.Empty(t, e.Losses())
			} else if assert.Len(t, e.Losses(), 1) {
				assert.Contains(t, e.Losses()[0], c.loss)
			}
		})
	}
}

func TestACellThatFitsNoSIB1StopsACapture(t *testing.T) {
	_, err := run(encode.NewPcap(new(bytes.Buffer)), "cell plmn=440-10 tac=65536\nwarn lte.sib10 id=4352")
	assert.ErrorContains(t, err, "line 2: the cell cannot be an LTE cell")
}

func TestWiresharkReadsTheTiming(t *testing.T) {
	tshark := testkit.Tool(t, "tshark")
	var out bytes.Buffer
	_, err := run(encode.NewPcap(&out), "cell plmn=440-10 paging-cycle=640ms si-period=160ms si-window=10ms\n"+
		"send lte.sib10 id=4352 for=200ms\nsend nr.sib8 id=4371 for=200ms")
	require.NoError(t, err)
	path := filepath.Join(t.TempDir(), "send.pcap")
	require.NoError(t, os.WriteFile(path, out.Bytes(), 0o600))
	tree, err := exec.CommandContext(t.Context(), tshark, "-V", "-r", path).Output()
	require.NoError(t, err)
	var found []string
	for line := range strings.Lines(string(tree)) {
		for _, name := range []string{"si-Periodicity", "si-WindowLength", "defaultPagingCycle", "Malformed"} {
			if i := strings.Index(line, name); i >= 0 {
				found = append(found, strings.TrimSpace(line[i:]))
			}
		}
	}
	slices.Sort(found)
	assert.Equal(t, []string{"defaultPagingCycle: rf64 (1)", "si-Periodicity: rf16 (1)", "si-WindowLength: ms10 (3)", "si-WindowLength: s10 (1)"}, slices.Compact(found))
}
