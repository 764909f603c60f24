package upper_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	_ "github.com/pwsue/pwsue/internal/dev/testkit/seeded"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
	"github.com/pwsue/pwsue/upper"
)

var (
	start    = time.Date(2026, 3, 11, 0, 0, 0, 0, time.UTC)
	networks = []radio.Network{radio.PLMN(262, 1, 2), radio.PLMN(262, 2, 2), radio.PLMN(440, 10, 2)}
)

// message is a notification, with what it was made from.
type message struct {
	upper.Notification
	text, language string
	area           cbs.Area
}

func (m *message) encode(t require.TestingT) *upper.Notification {
	var err error
	m.DCS = cbs.ChooseDCS(m.text, m.language)
	m.Data, err = cbs.EncodeText(m.DCS, m.language, m.text)
	require.NoError(t, err)
	m.Area, err = m.area.Encode()
	require.NoError(t, err)
	return &m.Notification
}

func newLayer(t require.TestingT, cfg upper.Config) *upper.Layer {
	l, err := upper.New(cfg)
	require.NoError(t, err)
	return l
}

// repeats is the duplicate rules of docs/rules.md, word for word and with no index.
func repeats(cfg *upper.Config, record, m *message) bool {
	window := storage.For(upper.Window(m.Cell.Network))
	if record.SIB == radio.LTESIB11 {
		window = cfg.SecondaryWindow.Or(window)
	}
	end := window.From(record.Time)
	if expires := record.area.Expires; cfg.ContentID && expires.After(record.Time) {
		end.Time = expires
	} else if cfg.ContentID && !expires.IsZero() && !expires.Equal(m.area.Expires) {
		return false
	}
	sameText := record.text == m.text
	switch {
	case end.Passed(m.Time):
		return false
	case cfg.ContentID && record.area.ContentID != nil && m.area.ContentID != nil:
		if record.language == "" || m.language == "" {
			return *record.area.ContentID == *m.area.ContentID && sameText
		}
		return *record.area.ContentID == *m.area.ContentID && record.language == m.language
	case record.Cell.Network != m.Cell.Network:
		return cfg.CrossPLMN && sameText
	}
	return record.Pair == m.Pair && (sameText || !cfg.CompareContent) && (record.Cell == m.Cell || !cfg.Scope)
}

func TestTheIndexAgreesWithAScanOfTheHistoryAsTheRulesChange(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		flag := func(name string) bool { return rapid.Bool().Draw(t, name) }
		draw := func() upper.Config {
			return upper.Config{
				CompareContent: flag("content"), Scope: flag("scope"), CrossPLMN: flag("cross"), ContentID: flag("id"),
				SecondaryWindow: rapid.SampledFrom([]storage.Period{{}, storage.For(time.Hour), storage.Forever()}).Draw(t, "window"),
			}
		}
		cfg := draw()
		layer, now := newLayer(t, cfg), start
		var shown []*message
		for range 150 {
			pick := func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "") }
			if pick(20) == 19 {
				cfg = draw()
				require.NoError(t, layer.Reconfigure(cfg))
			}
			now = now.Add(time.Duration(pick(4)*pick(4)) * 20 * time.Minute)
			m := &message{text: fmt.Sprint(pick(2)), language: []string{"", "en", "de"}[pick(3)]}
			m.Time, m.SIB, m.Pair = now, radio.LTESIB11+radio.SIB(pick(2)), cbs.Pair{ID: 4371, Serial: cbs.Serial(pick(3))}
			m.Cell = radio.Cell{Network: networks[pick(3)], ID: radio.CellID(pick(2))}
			m.area.ContentID = []*cbs.ContentID{nil, nil, {1}, {2}}[pick(4)]
			if n := pick(8); n > 3 {
				m.area.Expires = start.Add(time.Duration(n-4) * 20 * time.Hour)
			}
			want := event.Alert
			for _, record := range shown {
				if repeats(&cfg, record, m) {
					want = event.Suppress
				}
			}
			require.Equal(t, want, layer.Receive(nil, m.encode(t))[0].Kind)
			if want == event.Alert {
				shown = append(shown, m)
			}
		}
	})
}

func distinct(n int, payload *upper.Notification) *upper.Notification {
	payload.Time, payload.SIB, payload.Cell.Network = start, radio.LTESIB12, networks[0]
	payload.Pair = cbs.Pair{ID: cbs.MessageID(5000 + n>>12), Serial: cbs.Serial(n << 4)}
	return payload
}

func TestLimitsCostTheOldestAndNeverANewWarning(t *testing.T) {
	outside := cbs.Area{Shapes: []cbs.Shape{{Points: []cbs.Point{{Lat: 50}}, Radius: 1}}}
	for name, c := range map[string]struct {
		cfg   upper.Config
		area  cbs.Area
		count int
		kind  event.Kind
	}{
		"history": {count: limits.History*9/8 + 1, kind: event.Alert},
		"updates": {cfg: upper.Config{UpdateWindow: true, Window: storage.For(0)}, count: limits.Updates + 1, kind: event.Alert},
		"hidden":  {cfg: upper.Config{Android: true, Window: storage.For(0)}, count: limits.Hidden + 2, kind: event.Suppress},
		"held":    {area: outside, count: limits.Held + 1, kind: event.Hold},
	} {
		layer, payload := newLayer(t, c.cfg), (&message{text: "x", area: c.area}).encode(t)
		layer.SetPosition(&cbs.Point{})
		counts := map[event.Kind]int{}
		for n := range c.count {
			for _, e := range layer.Receive(nil, distinct(n, payload)) {
				counts[e.Kind]++
			}
		}
		assert.Equal(t, map[event.Kind]int{c.kind: c.count, event.Notice: 1}, counts, name)
		assert.Equal(t, c.kind, layer.Receive(nil, distinct(0, payload))[0].Kind, name)
	}
}

func TestUnreadableMessagesAreNotAlike(t *testing.T) {
	layer := newLayer(t, upper.Config{CompareContent: true})
	for _, data := range [][]byte{{0xff, 1}, {0xff, 2}} {
		assert.Equal(t, event.Alert, layer.Receive(nil, distinct(0, &upper.Notification{Data: data}))[0].Kind)
	}
}
