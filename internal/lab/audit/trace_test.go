package audit_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

const ms = time.Millisecond

// The parts that the tests' traces are made of.
const (
	pagedCMAS  = "lte.pcch 0b00"
	pagedETWS  = "lte.pcch 10"
	pagedOther = "lte.pcch 20" // for a change of system information
	damaged    = "lte.bcch 0040"

	sib3Alone = "lte.bcch 000420f01148"
	sib2      = "lte.bcch 00800c61bf648800ca125a0140000801829945aa95dc400e1083c04520" // and SIB3; a paging cycle of 1280 ms
	sib2Slow  = "lte.bcch 00800c61bf668800ca125a0140000801829945aa95dc400e1083c04520" // 2560 ms

	flood   = "warn lte.sib12 id=4370 serial=0x4000 text=Flood"
	floodNR = "warn nr.sib8 id=4370 serial=0x4000 text=Flood"
	fire    = "warn lte.sib12 id=4370 serial=0x4010 text=Fire"
	quake   = "warn lte.sib10 id=4352 serial=0x4000"
	thirds  = flood + " segment-size=28"
)

var (
	usa     = radio.PLMN(310, 410, 3)
	germany = radio.PLMN(262, 1, 2)
	korea   = radio.PLMN(450, 5, 2)
)

// sib1 is a cell's SIB1, with SIB3 in the first SI message and each warning SIB in one of its own.
type sib1 struct {
	rat             radio.RAT
	network         radio.Network
	id              radio.CellID
	lists           []uint8
	period          time.Duration
	barred, onAsked bool
}

func (c sib1) message() *sib.Message {
	rat := cmp.Or(c.rat, radio.LTE)
	m := cell.SIB1(rat, radio.Cell{Network: cmp.Or(c.network, usa), TAC: 1, ID: cmp.Or(c.id, 1)}, rat.SIB(3))
	s := m.SIB1()
	s.Messages = []sib.SIMessage{{Period: 160 * ms, SIBs: 1}}
	for _, n := range c.lists {
		s.Scheduled = append(s.Scheduled, rat.SIB(n))
		s.Messages = append(s.Messages, sib.SIMessage{Period: cmp.Or(c.period, 320*ms), SIBs: 1, NotBroadcasting: c.onAsked})
	}
	if s.Window, s.Barred = 20*ms, c.barred; rat == radio.NR {
		s.Window, s.WindowSlots, s.SCS, s.PagingCycle = 0, 80, 30, 640*ms
	}
	return m
}

func (c sib1) line() string { return hexLine(pwsue.BCCH(cmp.Or(c.rat, radio.LTE)), c.message()) }

func lists(numbers ...uint8) string { return sib1{lists: numbers}.line() }

func listsNR(numbers ...uint8) string { return sib1{rat: radio.NR, lists: numbers}.line() }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func hexLine(kind pwsue.Kind, m *sib.Message) string {
	return fmt.Sprintf("%s %x", kind, must(pwsue.Encode(kind, asn1.Unaligned, m)).Octets)
}

// segments returns a message of so many pages, cut after so many octets.
func segments(t radio.SIB, pages, cut int) (blocks []sib.Block) {
	data := must(cbs.EncodeText(cbs.DCSDefault, "", strings.Repeat("Flood now. ", 8*pages)))
	for n, part := range slices.Collect(slices.Chunk(data, cut)) {
		blocks = append(blocks, sib.Block{Type: t, Segment: sib.Segment{
			Pair: cbs.Pair{ID: 4370, Serial: 0x4000}, Number: uint8(n), Last: (n+1)*cut >= len(data), DCS: cbs.DCSDefault, HasDCS: n == 0, Data: part,
		}})
	}
	return blocks
}

// long returns the SI messages of five pages, cut after so many octets, each with a tail.
func long(t radio.SIB, cut int, tail string) string {
	var lines []string
	for _, b := range segments(t, 5, cut) {
		lines = append(lines, hexLine(pwsue.BCCH(t.RAT()), &sib.Message{Blocks: []sib.Block{b}})+tail)
	}
	return strings.Join(lines, "\n")
}

// dedicated is an RRCReconfiguration with a message that no SI message could hold.
var dedicated = hexLine(pwsue.NRDCCH, &sib.Message{Dedicated: true, Blocks: segments(radio.NRSIB8, 5, 400)})

type trace []string

// play gives each record of the trace to each.
func (lines trace) play(t testing.TB, each func(*read.Record, read.Place) error) {
	t.Helper()
	r := &read.Reader{Stdin: strings.NewReader(strings.Join(lines, "\n") + "\n")}
	require.NoError(t, r.Reading.Apply(settings.Values{"per": "uper"}))
	r.Each = func(rec *read.Record) error {
		if rec.Note != nil && !slices.ContainsFunc(lines, func(line string) bool { return strings.HasSuffix(line, damaged) }) {
			require.NotEqual(t, "error", rec.Note.Kind.String(), "line %d: %s", rec.At, rec.Note.Message)
		}
		return each(rec, r.Place)
	}
	require.NoError(t, r.Files([]string{"-"}))
}

func (lines trace) audit(t testing.TB, command settings.Values) *audit.Report {
	t.Helper()
	a, err := audit.New(command)
	require.NoError(t, err)
	a.Explain = true
	lines.play(t, a.Play)
	return a.Finish()
}

// brief gives each finding as code@line, with a ? where it is only a warning though its code is an error's.
func brief(r *audit.Report) string {
	var all []string
	for f := range r.Findings() {
		text := fmt.Sprintf("%s@%d", f.Code, f.Where.At)
		if f.Code == audit.Incomplete && f.Severity == audit.Warning {
			text += "?"
		}
		all = append(all, text)
	}
	return strings.Join(all, " ")
}

type findingCase struct {
	name  string
	trace trace
	want  string
}

func assertFindings(t *testing.T, cases []findingCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) { require.Equal(t, c.want, brief(c.trace.audit(t, nil))) })
	}
}
