package main

import (
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
	"github.com/pwsue/pwsue/internal/lab/replay"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/sib"
)

// The figures mean what docs/performance.md says only if the load is what it says.
func TestTheDriveTestIsTheSameInEveryForm(t *testing.T) {
	type counts struct{ cells, pagings, warnings, others int }
	for _, as := range []form{asGSMTAP, asExported, asText} {
		path := filepath.Join(t.TempDir(), "drive")
		require.NoError(t, writeFile(path, 3000, driveTest, as))
		var got counts
		seen := map[string]bool{}
		r := read.Reader{Each: func(rec *read.Record) error {
			require.Nil(t, rec.Note)
			switch fresh := !seen[string(rec.PDU.Octets)]; {
			case rec.PDU.Kind == pwsue.LTEPCCH && fresh:
				got.pagings++
			case rec.Message.SIB1() != nil && fresh:
				got.cells++
			case rec.Message.HasWarning():
				got.warnings++
			default:
				got.others++
			}
			seen[string(rec.PDU.Octets)] = true
			return nil
		}}
		require.NoError(t, r.Files([]string{path}))
		assert.Equal(t, counts{cells: 100, pagings: 1600, warnings: 300, others: 1000}, got)
	}
}

func TestOurOwnVectorsCanStandInForTheFieldData(t *testing.T) {
	pool := withoutWarnings(must(corpus.Vectors(corpus.Path("vectors/pdus.jsonl"), asn1.Unaligned)))
	assert.Greater(t, len(pool), 100)
	for _, pdu := range pool {
		var m sib.Message
		require.NoError(t, pdu.Decode(&m))
		assert.False(t, m.HasWarning())
	}
}

func TestARowHasMediansAndTheirRatios(t *testing.T) {
	const ms = time.Millisecond
	r := row{name: "load", frames: 10, cached: timing{took: []time.Duration{9 * ms, 1 * ms, 2 * ms}, megabytes: 7}, uncached: timing{took: []time.Duration{4 * ms}}}
	assert.Equal(t, "| load | 10 | 2ms, 7 MB | 4ms |  |  |  |  |", r.String())
	r.tshark.took = []time.Duration{time.Second}
	assert.Equal(t, "| load | 10 | 2ms, 7 MB | 4ms |  | 1s | 500 | 250 |", r.String())
}

// BenchmarkReplay is for profiles: it leaves out the start of the program and the printing.
func BenchmarkReplay(b *testing.B) {
	for _, c := range cases[:4] {
		b.Run(c.name, func(b *testing.B) {
			path := filepath.Join(b.TempDir(), c.name)
			require.NoError(b, writeFile(path, c.frames, c.pdus, c.as))
			for b.Loop() {
				r := new(read.Reader)
				run := replay.New(r, nil)
				run.Each = func(*replay.Decision) error { return nil }
				require.NoError(b, r.Files([]string{path}))
				require.NoError(b, run.Finish())
			}
		})
	}
}
