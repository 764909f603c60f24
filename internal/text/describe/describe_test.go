package describe_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/radio"
)

var (
	noon = time.Date(2026, 3, 11, 12, 0, 0, 0, time.UTC)
	pair = cbs.Pair{ID: 4370, Serial: 0x4002}
	home = radio.Cell{Network: radio.PLMN(262, 1, 2), TAC: 1, ID: 7}
)

// placed makes e one of noon on line 9, which follows from line 3 an hour before.
func placed(e event.Event) *event.Event {
	e.Stamp, e.Earlier, e.Pair, e.Cell = event.Stamp{Time: noon, At: 9}, event.Stamp{Time: noon.Add(-time.Hour), At: 3}, pair, home
	return &e
}

func TestWhy(t *testing.T) {
	soon, late := noon.Add(12*time.Hour-time.Second), noon.Add(12*time.Hour)
	for want, e := range map[string]event.Event{
		"segment 2 is kept; missing: 1, 3 and any after":                                  {Kind: event.Buffer, Segment: 2, Segments: event.Segments{Bits: 5}},
		"the notification goes up":                                                        {Kind: event.Forward, Segments: event.Segments{Bits: 1, Total: 1}},
		"all 2 segments are in, so the message goes up":                                   {Kind: event.Forward, Segments: event.Segments{Bits: 3, Total: 2}},
		"no stored pair matches; the notification goes up and its pair is stored":         {Kind: event.Forward, Stored: true},
		"the pair, stored 1h ago (line 3), is no longer valid":                            {Kind: event.Expire},
		"the pair, stored 1h ago (line 3), gives way to a newer one":                      {Kind: event.Evict},
		"the pair was forwarded 1h ago (line 3) and is still stored, until 23:59:59":      {Kind: event.Discard, Reason: event.StoredPair, Until: soon},
		"this pair was shown 1h ago (line 3); the window lasts until 2026-03-12 00:00:00": {Kind: event.Suppress, Reason: event.Duplicate, Until: late},
		"this pair was received 1h ago (line 3); it was hidden":                           {Kind: event.Suppress, Reason: event.Duplicate, Message: "it was hidden"},
		`Android hides \x1b`: {Kind: event.Suppress, Reason: event.Hidden, Message: "Android hides \x1b"},
		"update number 2 is not 1 to 8 ahead of the one shown 1h ago (line 3)":         {Kind: event.Suppress, Reason: event.OldUpdate},
		"the UE entered a cell, so the unfinished message is lost; segments held: 0-1": {Kind: event.Drop, Reason: event.CellChange, Segments: event.Segments{Bits: 3}},
		"the message is unfinished; segments held: 1; missing: 0":                      {Kind: event.Incomplete, Segments: event.Segments{Bits: 2, Total: 2}},
		"page 2 is missing":                                         {Kind: event.Incomplete, Message: "page 2 is missing"},
		"the serving cell is 262-01, TAC 1, cell 7":                 {Kind: event.Cell},
		"the UE goes from idle to connected":                        {Kind: event.State, To: event.Connected},
		"the UE stays connected":                                    {Kind: event.State, From: event.Connected, To: event.Connected},
		"the UE loses coverage, and hears nothing until it is back": {Kind: event.State, To: event.OutOfCoverage},
		"the UE has coverage again, and is idle":                    {Kind: event.State, From: event.OutOfCoverage},
		"any held message among these is judged again: none":        {Kind: event.Trigger, Contents: &event.Contents{}},
		"any held message among these is judged again: 4370/0x4002": {Kind: event.Trigger, Contents: &event.Contents{Trigger: cbs.Trigger{Pairs: []cbs.Pair{pair}}}},
		`bad\n`: {Kind: event.Error, Message: "bad\n"},
	} {
		assert.Equal(t, want, describe.Unit("line").Why(placed(e)))
	}
	assert.Contains(t, describe.Why(placed(event.Event{Kind: event.Lapse})), "(line or frame 3)")
	assert.Equal(t, "the last", describe.Missing(event.Segments{Bits: 1<<64 - 1}))
}

func TestEveryKindAndReasonHasWordsOfItsOwn(t *testing.T) {
	var events []event.Event
	for _, r := range event.Reasons() {
		events = append(events, event.Event{Kind: r.Kind(), Reason: r})
	}
	for _, k := range event.Kinds() {
		if k != event.Discard && k != event.Drop && k != event.Suppress && k != event.Notice && k != event.Error && k != event.PowerOff {
			events = append(events, event.Event{Kind: k}) // with no contents, as a caller may give it
		}
	}
	said := map[string]bool{}
	for _, e := range events {
		why := describe.Why(&e)
		assert.False(t, why == "" || why[0] == ',' || said[why], "%s: %q", describe.Label(&e), why)
		said[why] = true
	}
}

func TestNames(t *testing.T) {
	paged := radio.CMAS.WithoutSIB()
	for want, e := range map[string]event.Event{
		"lte.sib12 4370/0x4002|WEA Presidential|discard barred": {Kind: event.Discard, Reason: event.Barred, SIB: radio.LTESIB12, Pair: pair},
		"nr.sib8|cell broadcast 0|acquire":                      {Kind: event.Acquire, SIB: radio.NRSIB8},
		"nr.sib8 0/0x4000|cell broadcast 0|alert":               {Kind: event.Alert, SIB: radio.NRSIB8, Pair: cbs.Pair{Serial: 0x4000}},
		"message 4370/0x4002|WEA Presidential|alert":            {Kind: event.Alert, SIB: paged, Pair: pair},
		"message 0/0x0000|cell broadcast 0|alert":               {Kind: event.Alert, SIB: paged},
		"CB data|cell broadcast|alert":                          {Kind: event.Alert, SIB: paged, Pair: cbs.Pair{Serial: 0x4000}},
		"|cell broadcast 0|state inactive":                      {Kind: event.State, To: event.Inactive, Pair: cbs.Pair{Serial: 0x4000}},
	} {
		assert.Equal(t, want, describe.Subject(&e)+"|"+describe.Category(&e)+"|"+describe.Label(&e))
	}
}

func TestShown(t *testing.T) {
	for want, body := range map[string]cbs.Body{
		"[no text]": {}, `a|b\x1b`: {Text: "a\nb\x1b", Data: []byte{1}}, "[1 octet: c0]": {Data: []byte{0xc0}},
	} {
		assert.Equal(t, want, strings.Join(describe.Shown(&event.Event{SIB: radio.NRSIB7, Contents: &event.Contents{Body: body}}), "|"))
	}
	for want, typ := range map[string]cbs.WarningType{"tsunami, user alert": cbs.Tsunami | cbs.UserAlert, "earthquake, popup": cbs.Popup} {
		assert.Equal(t, []string{"[primary notification: " + want + "]"}, describe.Shown(&event.Event{SIB: radio.NRSIB6, Contents: &event.Contents{WarningType: typ}}))
	}
}

var (
	circle = cbs.Shape{Points: []cbs.Point{{Lat: 1.23456789, Lon: 2}}, Radius: 1500}
	// clockwise crosses the date line.
	clockwise = cbs.Shape{Points: []cbs.Point{{Lat: 0, Lon: 179}, {Lat: 1, Lon: 179}, {Lat: 0, Lon: -179}}}
	anti      = cbs.Shape{Points: []cbs.Point{{Lat: 0, Lon: 0}, {Lat: 0, Lon: 1}, {Lat: 1, Lon: 0}}}
)

func TestArea(t *testing.T) {
	area := cbs.Area{Shapes: []cbs.Shape{circle, anti, anti}}
	assert.Len(t, describe.Area(&area), 3)
	area = cbs.Area{Shapes: append(area.Shapes, circle), MaxWait: new(30 * time.Second), Expires: noon, ContentID: &cbs.ContentID{0xab}}
	assert.Equal(t, []string{
		"circle of 1.5 km round 1.235,2.000", "polygon of 3 points from 0.000,0.000", "polygon of 3 points from 0.000,0.000", "1 more shape",
		"wait up to 30s for a position", "expires 2026-03-11T12:00:00Z", "content identifier ab" + strings.Repeat("0", 30),
	}, describe.Area(&area))
}

func TestJSON(t *testing.T) {
	const message = `"network":"262-01","message_id":4370,"serial":16386,`
	const alert = `"event":"alert","tac":1,"cell":7,"category":"EU-Alert level 1",` + message
	for want, e := range map[string]event.Event{
		`"event":"state","network":"262-01","from":"idle","to":"inactive"`: {Kind: event.State, To: event.Inactive},
		`"event":"cell","network":"262-01","tac":1,"cell":7`:               {Kind: event.Cell},
		`"event":"notice","network":"262-01","message":"m"`:                {Kind: event.Notice, Message: "m"},
		message + `"event":"suppress","reason":"empty","sib":"nr.sib8","until":"2026-03-11T12:00:00Z","clause":"c"`: {
			Kind: event.Suppress, Reason: event.Empty, SIB: radio.NRSIB8, Message: "m", Until: noon, Clause: "c"},
		message + `"event":"incomplete","held":[1],"missing":[0],"segments":2`: {
			Kind: event.Incomplete, SIB: radio.CMAS.WithoutSIB(), Message: "m", Segments: event.Segments{Bits: 2, Total: 2}},
		message + `"event":"buffer","sib":"nr.sib8","segment_number":0,"held":[0],"missing":[1]`: {Kind: event.Buffer, SIB: radio.NRSIB8, Segments: event.Segments{Bits: 1}},
		message + `"event":"forward","sib":"nr.sib8","segments":1`:                               {Kind: event.Forward, SIB: radio.NRSIB8, Segments: event.Segments{Bits: 1, Total: 1}},
		message + `"event":"trigger","sib":"nr.sib8","category":"EU-Alert level 1","lists":[{"message_id":1,"serial":0}]`: {
			Kind: event.Trigger, SIB: radio.NRSIB8, Contents: &event.Contents{Trigger: cbs.Trigger{Pairs: []cbs.Pair{{ID: 1}}}}},
		alert + `"sib":"lte.sib10","warning_type":"0280","warning":"tsunami","user_alert":false,"popup":true,"security":"ab` + strings.Repeat("0", 98) + `"`: {
			Kind: event.Alert, SIB: radio.LTESIB10, Security: &event.Security{0xab}, Contents: &event.Contents{WarningType: cbs.Tsunami | cbs.Popup}},
		alert + `"sib":"nr.sib8","dcs":0,"language":"de","text":"t","area":{"type":"FeatureCollection","features":[
			{"type":"Feature","geometry":{"type":"Point","coordinates":[2,1.234568]},"properties":{"radius_m":1500}},
			{"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[179,0],[-179,0],[179,1],[179,0]]]},"properties":{}},
			{"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1],[0,0]]]},"properties":{}}]}`: {
			Kind: event.Alert, SIB: radio.NRSIB8, Contents: &event.Contents{Body: cbs.Body{Language: "de", Text: "t"}, Area: cbs.Area{Shapes: []cbs.Shape{circle, clockwise, anti}}}},
	} {
		j := describe.NewEventJSON(placed(e))
		assert.Equal(t, e.Kind != event.Notice, j.Why != "", want)
		j.Why = ""
		got, err := json.Marshal(j)
		require.NoError(t, err)
		assert.JSONEq(t, `{"time":"2026-03-11T12:00:00Z","at":9,"layer":"input","earlier":{"time":"2026-03-11T11:00:00Z","at":3},`+want+"}", string(got))
	}
	got, err := json.Marshal(describe.NewEventJSON(&event.Event{Kind: event.Cell, Message: "m"}))
	require.NoError(t, err)
	assert.JSONEq(t, `{"time":"","at":0,"layer":"input","event":"cell","message":"m"}`, string(got))
}

func TestRepeatsAreFolded(t *testing.T) {
	events := map[rune]event.Event{
		'b': {Kind: event.Buffer}, 'B': {Kind: event.Buffer, Segment: 1}, 'f': {Kind: event.Forward}, 'F': {Kind: event.Forward, Stored: true}, 'a': {Kind: event.Alert},
		'd': {Kind: event.Discard, Reason: event.StoredPair}, 'D': {Kind: event.Discard, Reason: event.StoredPair, Earlier: event.Stamp{Time: noon}},
		'n': {Kind: event.Discard, Reason: event.Barred},
	}
	for input, want := range map[string]string{
		"dd":       "1 2",
		"ddd":      "1 2 3",
		"dddd":     "1 3x2[2 discard stored-pair] 4",
		"dDdDd":    "1 2 4x2[2 discard stored-pair] 5",
		"dndnnd":   "1 2 5x3[1 discard stored-pair 2 discard barred] 6",
		"bBfbBfbB": "1 2 3 7x4[3 buffer 1 forward] 8",
		"bfbbf":    "1 2 4x2[2 buffer] 5",
		"aaaa":     "1 2 3 4",
		"FFFF":     "1 2 3 4",
		"ddddaddd": "1 3x2[2 discard stored-pair] 4 5 6 7 8",
	} {
		var got []string
		folder := describe.Folder{Each: func(s *describe.Step) {
			if got = append(got, fmt.Sprint(s.At)); s.Repeats > 0 {
				got[len(got)-1] += fmt.Sprintf("x%d%v", s.Repeats, s.Folded)
			}
		}}
		for i, letter := range input {
			e := events[letter]
			e.At = i + 1
			folder.Write(&e)
		}
		folder.Flush()
		assert.Equal(t, want, strings.Join(got, " "), input)
	}
}
