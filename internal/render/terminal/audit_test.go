package terminal_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/render/terminal"
)

// faultyCell has a warning that is hidden and misplaces its coding scheme, and then a cell with no SIB2.
const faultyCell = `set per=uper
lte.bcch 4049880300010000007820209081853480
lte.bcch 00800c61bf648800ca125a0140000801829945aa95dc400e1083c04520
+1s warn lte.sib12 id=4371 serial=0x4000 text=Hochwasser segment-size=42 dcs-in=all
+1m lte.bcch 404c4282100010000007814601082800
lte.bcch 000420f01148
lte.bcch 000420f01148
lte.bcch 000420f01148
`

func printAudit(t *testing.T, s terminal.Screen, explain bool) string {
	t.Helper()
	a, err := audit.New(nil)
	require.NoError(t, err)
	a.Explain = true
	r := &read.Reader{Stdin: strings.NewReader(faultyCell), Each: func(rec *read.Record) error { return a.Play(rec, read.Place{File: "a\x1b.pws"}) }}
	require.NoError(t, r.Files([]string{"-"}))
	var out strings.Builder
	s.Writer = &out
	terminal.Audit(s, a.Finish(), audit.Summary{Read: "Read.", Found: "Found.", Caveats: []string{"But."}}, explain)
	return out.String()
}

const (
	noSIB2Finding = `a\x1b.pws: line 8: error: no-sib2: lte.sib2 on 310-410
  the cell's first SI message comes again and again without SIB2. Phones that cannot read SIB2 treat the cell as barred, and get no warning from it. Send SIB2 in the first SI message of the scheduling list.

`
	auditSummary = "Read.\nFound.\n  - But.\n"
)

func TestAuditListsFindings(t *testing.T) {
	out := printAudit(t, terminal.Screen{}, false)
	assert.True(t, strings.HasPrefix(out, `a\x1b.pws: line 4: error: dcs-placement: lte.sib12 4371/0x4000 on 262-01`+"\n  segment 1 has"), out)
	assert.Contains(t, out, "line 4: warning: phone-hides: ")
	assert.True(t, strings.HasSuffix(out, noSIB2Finding+auditSummary), out)
}

func TestAuditExplains(t *testing.T) {
	assert.Equal(t, `00:00:01  EU-Alert level 2  (lte.sib12 4371/0x4000 on 262-01, a\x1b.pws: line 4)
  | Hochwasser

  scheduled  yes      SIB1 (line 2) lists SIB12, every 640ms.
  paged      unknown  The input holds no paging.
                      To tell: Capture the PCCH too, from before the warning is sent.
  complete   yes      It is whole at line 4, in 2 segments.
  readable   yes      The CB data is well formed, and Android reads coding scheme 0x0f.
  shown      no       Android in Germany (262) does not show identifier 4371, and has no setting that would. [warning: phone-hides, line 4]
                      To mend: Use an identifier that it shows: 4370, 4372, 4378, 4396.
  delay               best 0.66s, mean 1.63s, worst 2.60s
                      From a paging cycle of 1.28s, an SI period of 640ms, a window of 20ms and 2 segments.
  also                Segment 1 has a dataCodingScheme, which a strict phone may refuse. [error: dcs-placement, line 4]
                      To mend: Send it in segment 0 only.

  => A phone is likely to stay silent: Android hides it.

`+noSIB2Finding+auditSummary, printAudit(t, terminal.Screen{}, true))
}

func TestAuditFitsTheScreen(t *testing.T) {
	for width, row := range map[int]string{80: "\n  scheduled  yes      SIB1", 52: "\n  scheduled  yes      SIB1", 51: "\n  scheduled  yes\n    SIB1"} {
		out := printAudit(t, terminal.Screen{Width: width}, true)
		assert.Contains(t, out, row)
		for line := range strings.Lines(out) {
			assert.LessOrEqual(t, terminal.Width(strings.TrimSuffix(line, "\n")), width, line)
			assert.NotRegexp(t, `^ +\n`, line)
		}
	}
}

func TestAuditInColour(t *testing.T) {
	s := terminal.Screen{Colour: true}
	out := printAudit(t, s, true)
	for text, tone := range map[string]terminal.Tone{
		"yes": terminal.Good, "no": terminal.Bad, "unknown": terminal.Doubt, "error: no-sib2": terminal.Bad, "[warning: phone-hides, line 4]": terminal.Doubt,
	} {
		assert.Contains(t, out, s.Paint(tone, text))
	}
}

func TestDoubtsStandUnderTheirAlert(t *testing.T) {
	var out strings.Builder
	terminal.Doubts(&out, []audit.Doubt{
		{Code: audit.Barred, Words: audit.Words{Problem: "it is barred.", Remedy: "Open it."}},
		{Code: audit.PhoneHides, Words: audit.Words{Problem: "it says \x1b."}},
	})
	assert.Equal(t, "  doubt (barred): it is barred. Open it.\n  doubt (phone-hides): it says \\x1b.\n", out.String())
}
