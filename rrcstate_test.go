package pwsue_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/pwsuetest"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
	"github.com/pwsue/pwsue/storage"
	"github.com/pwsue/pwsue/upper"
	"github.com/pwsue/pwsue/vectors"
)

var neighbour = pwsue.Cell{Cell: radio.Cell{Network: japan.Network, TAC: 1, ID: 2}}

// feed returns what the UE made of the last input.
func feed(ue *pwsue.UE, inputs ...pwsue.Input) (labels string) {
	var events []event.Event
	for _, in := range inputs {
		events = ue.Feed(start, 1, in)
	}
	for _, e := range events {
		labels = strings.TrimSpace(labels + " " + e.Kind.String() + " " + e.Reason.String())
	}
	return labels
}

func TestTransitions(t *testing.T) {
	reach := [][]pwsue.Input{
		event.Idle: {}, event.Inactive: {pwsue.Connect{}, pwsue.Suspend{}}, event.Connected: {pwsue.Connect{}}, event.OutOfCoverage: {pwsue.CoverageLost{}},
	}
	for in, want := range map[pwsue.Input]string{ // from each of those; - is an error
		pwsue.Connect{}:           "connected connected connected -",
		pwsue.Suspend{}:           "- - inactive -",
		pwsue.Release{}:           "- idle idle -",
		pwsue.Handover(neighbour): "- - connected -",
		pwsue.Handover{}:          "- - - -",
		pwsue.Reestablish{}:       "- - connected -",
		pwsue.CoverageLost{}:      "no-coverage no-coverage no-coverage no-coverage",
		pwsue.CoverageBack{}:      "- - - idle",
	} {
		var got []string
		for from, inputs := range reach {
			ue := newUE(t, pwsue.Config{})
			feed(ue, append(inputs, japan)...)
			before := ue.State()
			if e := ue.Feed(start, 1, in)[0]; e.Kind == event.Error {
				got = append(got, "-")
				assert.Equal(t, before, ue.State())
			} else {
				got = append(got, e.To.String())
				assert.Equal(t, [2]event.RRCState{event.RRCState(from), ue.RRCState()}, [2]event.RRCState{e.From, e.To})
			}
		}
		assert.Equal(t, want, strings.Join(got, " "), "%T", in)
	}
}

func TestWhatAChangeDoesToAnUnfinishedMessage(t *testing.T) {
	half := pwsuetest.Warning{SIB: radio.NRSIB8, Pair: quake, SegmentSize: 50}.PDUs(t)[0]
	for _, c := range []struct {
		in   pwsue.Input
		want string
	}{
		{pwsue.Suspend{}, "state"}, {pwsue.CoverageLost{}, "state"}, {japan, ""},
		{pwsue.Reestablish{}, "state cell drop cell-change"},
		{pwsue.Handover(japan), "state cell drop cell-change"},
		{pwsue.Handover(neighbour), "state cell drop cell-change"},
		{pwsue.PowerOff{}, "power-off drop power-off"},
		{pwsue.PowerOn{}, "state"},
	} {
		assert.Equal(t, c.want, feed(newUE(t, pwsue.Config{}), japan, pwsue.Connect{}, half, c.in), "%#v", c.in)
	}
}

func TestWhoHearsWhat(t *testing.T) {
	type inputs = []pwsue.Input
	sib1 := func(rat radio.RAT, barred bool) pwsue.Input {
		all := radio.WarningSIBs()
		one := sib.SIB1{Cells: []sib.Listing{{Cell: japan.Cell}}, Scheduled: all[:], Barred: barred}
		return pwsue.Decoded{Message: &sib.Message{Blocks: []sib.Block{{Type: rat.SIB(1), SIB1: one}}}}
	}
	primary := func(typ radio.SIB, dedicated bool) pwsue.Input {
		return pwsue.Decoded{Message: &sib.Message{Dedicated: dedicated, Blocks: []sib.Block{{Type: typ, Primary: sib.Primary{Pair: cbs.Pair{ID: 4353}}}}}}
	}
	lte, nr, dedicated := primary(radio.LTESIB10, false), primary(radio.NRSIB6, false), primary(radio.NRSIB6, true)
	lte1, nr1, barred1 := sib1(radio.LTE, false), sib1(radio.NR, false), sib1(radio.LTE, true)
	page, deaf, fromModem := pwsue.Paging{ETWS: true}, pwsue.Connect{NoBroadcast: true}, pwsue.Notification{SIB: radio.LTESIB10, Pair: cbs.Pair{ID: 4353}}
	const shown, off = "forward alert", "discard not-acquiring"
	for name, c := range map[string]struct {
		inputs
		want string
	}{
		"not paged":                  {inputs{lte1, lte}, off},
		"paged":                      {inputs{page, lte1, lte}, shown},
		"paged for CMAS":             {inputs{pwsue.Paging{CMAS: true}, lte1, lte}, off},
		"NR has one indication":      {inputs{pwsue.Paging{CMAS: true}, nr1, nr}, shown},
		"a short message":            {inputs{pwsue.ShortMessage{}, nr1, nr}, shown},
		"is not LTE's":               {inputs{pwsue.ShortMessage{}, lte1, lte}, off},
		"a change of state":          {inputs{pwsue.Connect{}, pwsue.Release{}, nr1, nr}, off},
		"no search space":            {inputs{deaf, page, nr1, nr}, "discard no-search-space"},
		"leaves LTE alone":           {inputs{deaf, page, lte1, lte}, shown},
		"its end":                    {inputs{deaf, pwsue.Suspend{}, nr1, nr}, shown},
		"its end by a cell":          {inputs{deaf, neighbour, nr1, nr}, shown},
		"no coverage":                {inputs{pwsue.CoverageLost{}, dedicated}, "discard no-coverage"},
		"coverage back":              {inputs{pwsue.CoverageLost{}, pwsue.CoverageBack{}, nr1, nr}, shown},
		"barred":                     {inputs{page, barred1, lte}, "discard barred"},
		"barred by a cell line":      {inputs{pwsue.Cell{Cell: japan.Cell, Barred: true}, page, nr1, nr}, "discard barred"},
		"barred but connected":       {inputs{pwsue.Connect{}, page, barred1, lte}, shown},
		"the end of barring":         {inputs{barred1, lte1, lte}, shown},
		"dedicated":                  {inputs{deaf, dedicated}, shown},
		"dedicated, switched off":    {inputs{pwsue.PowerOff{}, dedicated}, "discard powered-off"},
		"from a modem":               {inputs{fromModem}, "alert"},
		"from a modem, switched off": {inputs{pwsue.PowerOff{}, fromModem}, "discard powered-off"},
	} {
		ue := newUE(t, pwsue.Config{Acquisition: pwsue.AcquireOnPaging})
		feed(ue, pwsuetest.SIB1(t, radio.LTE, japan.Cell), pwsuetest.SIB1(t, radio.NR, japan.Cell))
		before, last := c.inputs[:len(c.inputs)-1], c.inputs[len(c.inputs)-1]
		feed(ue, before...)
		resumed := newUE(t, pwsue.Config{Acquisition: pwsue.AcquireOnPaging})
		require.NoError(t, resumed.Restore(ue.State()))
		if in, isPDU := last.(pwsue.Decoded); isPDU && !in.Message.Dedicated {
			listening, _ := ue.Listening(in.Message.Blocks[0].Type)
			assert.Equal(t, c.want == shown, listening, name)
		}
		assert.Equal(t, c.want, feed(ue, last), name)
		assert.Equal(t, c.want, feed(resumed, last), name+", from a saved state")
	}
	assert.Equal(t, shown, feed(new(pwsue.UE), barred1, lte), "the ideal receiver takes no notice of barring")
}

func TestListeningForSIB1(t *testing.T) {
	ue := newUE(t, pwsue.Config{Acquisition: pwsue.AcquireOnPaging})
	for _, c := range []struct {
		in   pwsue.Input
		want bool
	}{{pwsue.Wait{}, false}, {japan, true}, {pwsue.CoverageLost{}, false}} {
		feed(ue, c.in)
		_, got := ue.Listening(radio.NRSIB8)
		assert.Equal(t, c.want, got, "%T", c.in)
	}
}

func TestTheNetworkTakenFromASIB1(t *testing.T) {
	cell := func(mnc uint16) radio.Cell { return radio.Cell{Network: radio.PLMN(262, mnc, 2), TAC: radio.TAC(mnc)} }
	one := sib.SIB1{Cells: []sib.Listing{{Cell: cell(1)}, {Cell: cell(2)}}, MoreCells: []sib.Listing{{Cell: cell(3)}}}
	for _, c := range []struct{ plmn, home, want uint16 }{{3, 2, 3}, {1, 2, 1}, {9, 2, 2}, {9, 8, 1}} {
		ue := newUE(t, pwsue.Config{Network: cell(c.plmn).Network, Upper: upper.Config{Home: cell(c.home).Network}})
		feed(ue, pwsue.Decoded{Message: &sib.Message{Blocks: []sib.Block{{Type: radio.LTESIB1, SIB1: one}}}})
		assert.Equal(t, cell(c.want), ue.Serving(radio.LTE).Cell)
	}
}

func TestReconfigureKeepsWhatTheUEKnows(t *testing.T) {
	ue, pdu := newUE(t, pwsue.Config{}), pwsuetest.Warning{SIB: radio.LTESIB10, Pair: quake}.PDUs(t)[0]
	feed(ue, pdu)
	require.Error(t, ue.Reconfigure(pwsue.Config{StoredPairs: pwsue.StoreNone, Eviction: 7}))
	assert.Equal(t, "discard stored-pair", feed(ue, pdu))
	require.NoError(t, ue.Reconfigure(pwsue.Config{Validity: storage.For(0)}))
	assert.Equal(t, "expire forward suppress duplicate", feed(ue, pdu))
}

func TestScenarios(t *testing.T) { pwsuetest.RunFS(t, vectors.Scenarios()) }
