package cli_test

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
)

// timingKeys are those of SIB1 and SIB2 that have vectors of their own.
var timingKeys = regexp.MustCompile(`,"(barred|si_\w+|scs_khz|paging_cycle_ms|not_broadcasting)":(\[[^]]*]|[\w.]+)`)

func assertDecodes(t *testing.T, path string, per asn1.Variant) {
	vectors, err := corpus.Vectors(path, per)
	require.NoError(t, err)
	var trace strings.Builder
	for _, v := range vectors {
		fmt.Fprintf(&trace, "%s %x\n", v.Kind, v.Octets)
	}
	got := rows[map[string]json.RawMessage](t, ok(t, trace.String(), "decode", "--json", "--per", per.String(), "-"))
	require.Len(t, got, len(vectors))
	for i, v := range vectors {
		for _, extra := range []string{"at", "time", "kind", "per"} {
			delete(got[i], extra)
		}
		printed, err := json.Marshal(got[i])
		require.NoError(t, err)
		require.JSONEq(t, string(v.Want), timingKeys.ReplaceAllString(string(printed), ""), "%s %x", v.Kind, v.Octets)
	}
}

func TestPDUVectors(t *testing.T) {
	assertDecodes(t, corpus.Path("vectors/pdus.jsonl"), asn1.Unaligned)
	assertDecodes(t, corpus.Path("vectors/pdus.jsonl"), asn1.Aligned)
}

type replayCase struct {
	Args     []string
	Trace    string
	Forwards []int
	Alerts   []event
}

func replayCases(t *testing.T) []replayCase {
	cases, err := corpus.Rows[replayCase](corpus.Path("vectors/replays.jsonl"))
	require.NoError(t, err)
	require.Len(t, cases, 120)
	return cases
}

func TestReplayVectors(t *testing.T) {
	for n, c := range replayCases(t) {
		events := replay(t, c.Trace, append(c.Args, "-")...)
		forwards, alerts := []int{}, []event{}
		for _, e := range only(events, "forward") {
			forwards = append(forwards, e.At)
		}
		for _, e := range only(events, "alert") {
			alerts = append(alerts, event{At: e.At, Pair: e.Pair, Text: e.Text})
		}
		assert.Equal(t, c.Forwards, forwards, "case %d", n+1)
		assert.Equal(t, c.Alerts, alerts, "case %d", n+1)
	}
}

func TestCaptureVectors(t *testing.T) {
	const lte, nr = "4371 Flood", "4372 호우"
	for name, want := range map[string][]string{
		"amarisoft.log": {lte, nr}, "exported-rrc.pcap": {lte, nr}, "exported-udp.pcap": {nr}, "gsmtap2-cooked.pcap": {lte},
		"gsmtap2-ip.pcap": {lte}, "gsmtap3-ethernet.pcap": {lte, nr}, "mac-dlt147.pcap": {lte}, "mac-dlt149.pcap": {lte, nr},
		"mac-dlt157.pcap": {nr}, "mac-ip.pcap": {lte, nr}, "srsran.log": {lte},
	} {
		var got []string
		for _, e := range only(replay(t, string(testkit.Read(t, "vectors/captures/"+name)), "-"), "alert") {
			got = append(got, fmt.Sprint(e.ID, " ", strings.Fields(e.Text)[0]))
		}
		assert.Equal(t, want, got, name)
	}
}

func TestFieldSystemInformation(t *testing.T) {
	assertDecodes(t, testkit.Field(t, "ota.jsonl"), asn1.Unaligned)
}

func TestFieldWarnings(t *testing.T) {
	warnings, err := corpus.Rows[struct {
		Name, Text, Language string
		PDUs                 []string
	}](testkit.Field(t, "warnings.jsonl"))
	require.NoError(t, err)
	for _, w := range warnings {
		if alerts := only(replay(t, strings.Join(w.PDUs, "\n"), "-"), "alert"); assert.Len(t, alerts, 1, w.Name) {
			assert.Equal(t, w.Text, alerts[0].Text, w.Name)
			assert.Equal(t, w.Language, alerts[0].Language, w.Name)
		}
	}
}

func TestFieldFiles(t *testing.T) {
	files, err := corpus.Rows[struct {
		File  string
		BCCH  int
		Cells []json.RawMessage
	}](testkit.Field(t, "files.jsonl"))
	require.NoError(t, err)
	type pdu struct {
		Kind string
		SIBs []struct {
			Networks  []string
			TAC, Cell int
		}
	}
	for _, f := range files {
		pdus := rows[pdu](t, ok(t, "", "decode", "--json", testkit.Field(t, f.File)))
		pdus = slices.DeleteFunc(pdus, func(p pdu) bool { return p.Kind == "lte.pcch" })
		assert.Len(t, pdus, f.BCCH, f.File)
		var cells []json.RawMessage
		for _, p := range pdus {
			if one := p.SIBs[0]; one.Networks != nil {
				cells = append(cells, fmt.Appendf(nil, "[%q,%d,%d]", one.Networks[0], one.TAC, one.Cell))
			}
		}
		assert.Subset(t, f.Cells, cells, f.File)
		assert.Subset(t, cells, f.Cells, f.File)
		assert.Empty(t, only(replay(t, "", testkit.Field(t, f.File)), "alert", "error"), f.File)
	}
}
