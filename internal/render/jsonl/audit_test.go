package jsonl_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/render/jsonl"
)

func auditOf(t *testing.T, trace string) *audit.Report {
	t.Helper()
	a, err := audit.New(nil)
	require.NoError(t, err)
	a.Explain = true
	r := &read.Reader{Stdin: strings.NewReader(trace), Each: func(rec *read.Record) error { return a.Play(rec, read.Place{File: "a.pws"}) }}
	require.NoError(t, r.Files([]string{"-"}))
	return a.Finish()
}

func auditLines(t *testing.T, trace string, explain, nameFiles bool) []string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, jsonl.Audit(&out, auditOf(t, trace), explain, nameFiles))
	return strings.Split(strings.TrimSpace(out.String()), "\n")
}

const slowPrimary = "cell plmn=440-10 tac=1 id=7 paging-cycle=2560ms si-period=2560ms\nsend lte.sib10 id=4352 serial=0x4000 for=9s\n"

func TestAuditFindings(t *testing.T) {
	lines := auditLines(t, "warn lte.sib12 id=4352 serial=0x4000\n", false, true)
	require.Len(t, lines, 1)
	assert.Regexp(t, `^{"code":"wrong-sib","severity":"error","at":1,"file":"a.pws","time":"1970-01-01T00:00:00Z","sib":"lte.sib12","message_id":4352,"serial":16384,"message":"identifier .* Send it in .*"}$`, lines[0])

	lines = auditLines(t, "set per=uper\nlte.bcch 404c4282100010000007814601082800\n"+strings.Repeat("lte.bcch 000420f01148\n", 3), true, false)
	require.Len(t, lines, 1)
	assert.Contains(t, lines[0], `"at":5,"time":"1970-01-01T00:00:00Z","sib":"lte.sib2","network":"310-410","message":`, "a cell's own finding has no pair")
}

func TestAuditChecklists(t *testing.T) {
	line := auditLines(t, slowPrimary, true, false)[1]
	for _, part := range []string{
		`{"event":"warning","at":2,`,
		`"message_id":4352,"serial":16384,"category":"ETWS earthquake","checks":{"scheduled":"yes","paged":"yes","complete":"yes","readable":"yes","shown":"yes"},`,
		`"delay":{"best":0.02,"mean":2.59,"worst":5.16},"phone_alerts":"yes","why":"A new`,
		`"evidence":{"scheduled":"SIB1 (line 2) lists`,
		`"},"findings":["slow"]}`,
	} {
		assert.Contains(t, line, part)
	}
	assert.NotContains(t, line, "remedies")

	line = auditLines(t, "warn lte.sib12 id=4370\n", true, false)[0]
	assert.Contains(t, line, `"checks":{"scheduled":"unknown","paged":"unknown","complete":"yes","readable":"yes","shown":"unknown"},"phone_alerts"`)
	assert.Contains(t, line, `"remedies":{"scheduled":"Capture SIB1 too."`)
}

func TestAuditStopsWhereWritingFails(t *testing.T) {
	r, w := io.Pipe()
	require.NoError(t, r.Close())
	assert.ErrorIs(t, jsonl.Audit(w, auditOf(t, slowPrimary), false, false), io.ErrClosedPipe)
	assert.ErrorIs(t, jsonl.Audit(w, auditOf(t, "warn lte.sib12 id=4370\n"), true, false), io.ErrClosedPipe)
}
