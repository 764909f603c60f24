package input_test

import (
	"errors"
	"fmt"
	"iter"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/input"
)

const primary = "0020110040000180"

// told returns a line for each step and error.
func told(steps iter.Seq2[input.Step, error]) (lines []string) {
	for step, err := range steps {
		switch {
		case errors.Is(err, input.ErrRecord):
			lines = append(lines, err.Error())
		case err != nil:
			lines = append(lines, "refused: "+err.Error())
		case step.Notice != "":
			lines = append(lines, fmt.Sprintf("%s %d notice: %s", step.File, step.At, step.Notice))
		default:
			lines = append(lines, fmt.Sprintf("%s %d %s %T", step.File, step.At, step.Time.Format(time.TimeOnly), step.Input))
		}
	}
	return lines
}

func TestNothingVanishes(t *testing.T) {
	aligned, noVariant := asn1.Aligned, asn1.Variant(9)
	for name, c := range map[string]struct {
		options input.Options
		text    string
		want    []string // how each line begins
	}{
		"inputs":     {text: "1s power-off\n+1s lte.bcch " + primary + "\n+1s expect alert", want: []string{"f 1 00:00:01 pwsue.PowerOff", "f 2 00:00:02 pwsue.Decoded", "f 3 00:00:03 pwsue.Wait"}},
		"bad record": {text: "lte.bcch 00\npower-on", want: []string{"f: line 1: bad record: cannot decode", "f 2 00:00:00 pwsue.PowerOn"}},
		"title":      {text: "Flood drill\npower-on", want: []string{`f 1 notice: "Flood drill" is taken for a title`, "f 2 "}},
		"set lines":  {text: "set window=1h\nset scope\npower-on\nset window=2h", want: []string{"f 2 notice: the file sets scope=true window=1h,", "f 3 00:00:00 pwsue.PowerOn", "f 4 notice: the file sets scope=true window=2h,"}},
		"bad set":    {text: "set opt-out=4370\npower-on", want: []string{"f: line 1: bad record: set:", "f 2 "}},
		"lone page":  {text: "cbs.page 300011130f12c834", want: []string{"f 1 notice: incomplete "}},
		"NB-IoT":     {text: "02040d0000000000000000001400000000\nlte.bcch " + primary, want: []string{"f 2 00:00:00 pwsue.Decoded", "f 2 notice: passed over: 1 NB-IoT."}},
		"refusal":    {text: "only words\n", want: []string{"refused: f: the file"}},
		"kind":       {input.Options{Kind: pwsue.NRSIB6}, "08802000 00c000", []string{"f 1 00:00:00 pwsue.Decoded"}},
		"variant":    {input.Options{PER: &aligned}, "lte.bcch 00", []string{"f: line 1: bad record: cannot decode lte.bcch as aper"}},
		"no kind":    {input.Options{Kind: 200}, primary, []string{"refused: unknown kind"}},
		"no variant": {input.Options{PER: &noVariant}, primary, []string{"refused: there is no PER variant"}},
		"no source":  {input.Options{Source: "pci=x"}, primary, []string{`refused: "x" is not a number`}},
	} {
		got := told(c.options.Read("f", strings.NewReader(c.text)))
		for i := range min(len(got), len(c.want)) {
			got[i] = got[i][:min(len(got[i]), len(c.want[i]))]
		}
		assert.Empty(t, cmp.Diff(c.want, got), name)
	}
}

func alerts(t *testing.T, steps iter.Seq2[input.Step, error]) (all []event.Event) {
	ue, err := pwsue.New(pwsue.Config{})
	require.NoError(t, err)
	for step, err := range steps {
		require.NoError(t, err)
		if step.Config != nil {
			require.NoError(t, ue.Reconfigure(*step.Config))
		}
		for _, e := range step.Feed(ue) {
			if e.Kind == event.Alert {
				all = append(all, e)
			}
		}
	}
	return all
}

func TestASendGivesItsPDUs(t *testing.T) {
	got := alerts(t, input.Options{}.Read("f", strings.NewReader("cell plmn=440-10\n1s send lte.sib12 id=4371 text=Flood")))
	require.Len(t, got, 1)
	assert.Equal(t, cbs.MessageID(4371), got[0].Pair.ID)
}

func TestTheCodingSchemeOfBareData(t *testing.T) {
	data, err := cbs.EncodeText(cbs.DCSDefault, "", "Hochwasser am Rhein")
	require.NoError(t, err)
	german := cbs.DCS(0)
	got := alerts(t, input.Options{DCS: &german}.Read("f", strings.NewReader(fmt.Sprintf("cbs.data %x", data))))
	require.Len(t, got, 1)
	assert.Equal(t, "de", got[0].Contents.Body.Language)
}

func TestLeavingTheLoopStopsTheReading(t *testing.T) {
	for _, line := range []string{"lte.bcch " + primary, "lte.bcch 00", "set scope\npower-on"} {
		steps := 0
		long := new(input.Options).Read("f", strings.NewReader(strings.Repeat(line+"\n", 20_000)))
		for range long { //nolint:errcheck // steps and errors count alike
			if steps++; steps == 3 {
				break
			}
		}
		assert.Equal(t, 3, steps)
	}
}

func TestZeroValues(t *testing.T) {
	assert.Empty(t, input.Step{}.Feed(nil))
	assert.Equal(t, []event.Event{{Stamp: event.Stamp{At: 3}, Kind: event.Notice, Message: "mind"}}, input.Step{At: 3, Notice: "mind"}.Feed(nil))
	assert.Empty(t, told(input.Files()))
	assert.Equal(t, []string{"refused: f: the reader is nil"}, told(input.Options{}.Read("f", nil)))
	assert.Contains(t, told(input.Files("missing.pcap"))[0], "refused: missing.pcap: no such file")
}
