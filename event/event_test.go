package event_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/event"
)

func TestEachReasonHasItsKind(t *testing.T) {
	got := map[event.Kind]string{}
	for _, r := range event.Reasons() {
		got[r.Kind()] += " " + r.String()
	}
	assert.Equal(t, map[event.Kind]string{
		event.Discard:  " stored-pair not-acquiring powered-off no-coverage no-search-space barred",
		event.Drop:     " superseded conflict timeout unscheduled cell-change overflow power-off",
		event.Suppress: " duplicate cross-plmn content-id old-update opt-out test usim not-accepted unauthenticated unreadable hidden language empty",
	}, got)
}

func TestNames(t *testing.T) {
	for want, v := range map[string]fmt.Stringer{
		"state": event.State, "error": event.Error, "upper": event.Upper, "barred": event.Barred, "empty": event.Empty, "no-coverage": event.OutOfCoverage, "": event.Kind(200),
	} {
		assert.Equal(t, want, v.String())
	}
	assert.Len(t, event.Kinds(), int(event.State))
}

func TestAStateReadsBack(t *testing.T) {
	var got event.RRCState
	for state := range event.OutOfCoverage + 1 {
		text, err := state.MarshalText()
		require.NoError(t, err)
		require.NoError(t, got.UnmarshalText(text))
		assert.Equal(t, state, got)
	}
	assert.ErrorContains(t, got.UnmarshalText([]byte("asleep")), "idle, inactive")
}

func TestSegments(t *testing.T) {
	for _, c := range []struct {
		event.Segments
		held, missing []int
	}{
		{event.Segments{}, nil, []int{0}},
		{event.Segments{Bits: 0b101}, []int{0, 2}, []int{1, 3}},
		{event.Segments{Bits: 0b100, Total: 3}, []int{2}, []int{0, 1}},
		{event.Segments{Bits: 0b11, Total: 2}, []int{0, 1}, nil},
	} {
		assert.Equal(t, c.held, c.Held())
		assert.Equal(t, c.missing, c.Missing())
		assert.Equal(t, c.missing == nil, c.Complete())
		assert.Equal(t, slices.Contains(c.held, 2), c.Has(2))
	}
}

func TestAppendClearsWhatItReuses(t *testing.T) {
	list := []event.Event{{Message: "old"}}[:0]
	event.Append(&list, event.Stamp{At: 1}, event.RRC, event.Drop)
	event.Append(&list, event.Stamp{At: 2}, event.Upper, event.Alert).Message = "new"
	assert.Equal(t, []event.Event{
		{Stamp: event.Stamp{At: 1}, Layer: event.RRC, Kind: event.Drop}, {Stamp: event.Stamp{At: 2}, Layer: event.Upper, Kind: event.Alert, Message: "new"},
	}, list)
}
