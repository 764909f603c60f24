package reception_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/reception"
	"github.com/pwsue/pwsue/rrc/sib10"
	"github.com/pwsue/pwsue/rrc/sib12"
	"github.com/pwsue/pwsue/sib"
	"github.com/pwsue/pwsue/storage"
)

var (
	start = time.Date(2026, 3, 11, 5, 46, 0, 0, time.UTC)
	quake = cbs.Pair{ID: 4352, Serial: 0x4000}
)

func kinds(rx *reception.Receiver) string {
	var names []string
	for _, e := range rx.Events() {
		names = append(names, e.Kind.String())
	}
	return strings.Join(names, " ")
}

func TestRules(t *testing.T) {
	for want, rules := range map[string]reception.Rules{
		"forward forward forward":               {},
		"forward discard expire forward":        {Draft: true},
		"forward discard discard":               {Draft: true, StoreAgain: true},
		"forward expire forward expire forward": {Draft: true, Validity: storage.For(time.Hour)},
	} {
		rx := reception.New(radio.LTESIB10, rules, nil)
		for i := range 3 {
			rx.Advance(start.Add(time.Duration(i) * 2 * time.Hour))
			sib10.Handle(rx, &sib10.SIB{Pair: quake})
		}
		assert.Equal(t, want, kinds(rx))
		assert.Empty(t, rx.Events())
	}
}

func TestWhatIsForwardedMayBeKept(t *testing.T) {
	var got []reception.Notification
	rx := reception.New(radio.LTESIB12, reception.Rules{}, func(n reception.Notification) { got = append(got, n) })
	for _, data := range []byte{1, 2} {
		sib12.Handle(rx, &sib12.SIB{Pair: quake, Last: true, Data: []byte{data}, Area: []byte{data}})
	}
	assert.Equal(t, []reception.Notification{
		{Pair: quake, NoDCS: true, Data: []byte{1}, Area: []byte{1}}, {Pair: quake, NoDCS: true, Data: []byte{2}, Area: []byte{2}},
	}, got)
}

func TestStepsOutOfTurnDoNothing(t *testing.T) {
	var rx reception.Receiver
	assert.False(t, rx.Buffer(&sib.Segment{Pair: quake}))
	assert.False(t, rx.Buffer(&sib.Segment{Pair: quake, Number: 64}))
	rx.Forward(quake)
	rx.Discard(quake)
	rx.StoreAgain(quake)
	assert.True(t, rx.IsAssembling(quake))
	rx.Release(quake)
	rx.Release(quake)
	assert.False(t, rx.IsAssembling(quake))
	assert.Equal(t, "buffer error", kinds(&rx))
}
