package scenario

import (
	"encoding/json"
	"io/fs"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/phone"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/vectors"
)

func TestEveryKeyOfTheJSONCanBeExpected(t *testing.T) {
	var tagged, known []string
	for _, f := range reflect.VisibleFields(reflect.TypeFor[describe.EventJSON]()) {
		if name, _, _ := strings.Cut(f.Tag.Get("json"), ","); name != "" && name != "event" && name != "file" {
			tagged = append(tagged, name)
		}
	}
	for _, k := range keys() {
		known = append(known, k.name)
	}
	assert.ElementsMatch(t, tagged, known)
}

// The table must refuse nothing that a UE does.
func TestEveryEventOfTheBuiltInScenariosCanBeExpected(t *testing.T) {
	paths, err := Find(vectors.Scenarios())
	require.NoError(t, err)
	for _, path := range paths {
		source, err := fs.ReadFile(vectors.Scenarios(), path)
		require.NoError(t, err)
		p, seen := phone.New(nil), map[[2]int]bool{}
		expectable := func(events []event.Event) {
			for _, e := range events {
				if once := [2]int{int(e.Kind), e.At}; !seen[once] {
					seen[once] = true
					assertExpectable(t, path, &e)
				}
			}
		}
		require.NoError(t, new(Runner).read(path, source, func(_ *read.Reader, rec *read.Record) error {
			return p.Hear(rec, func(s *phone.Step) error { expectable(s.Events); return nil })
		}))
		ue, err := p.UE()
		require.NoError(t, err)
		expectable(ue.Incomplete())
	}
}

func assertExpectable(t *testing.T, path string, e *event.Event) {
	words, seen := []trace.Word{{Key: e.Kind.String()}}, observed{Event: e}
	for _, k := range keys() {
		w := trace.Word{Key: k.name, Value: seen.value(&branch{key: k.name}), HasValue: true}
		switch {
		case w.Value == "" && (!k.always || !slices.Contains(k.kinds, e.Kind)):
			continue
		case k.name == "area" || k.name == "lists":
			w.Key += "~"
		case json.Valid([]byte(w.Value)):
			w.Value = strings.Trim(w.Value, "[]")
		}
		words = append(words, w)
	}
	x, err := newExpectation(words, new(read.Reader).Clock)
	if assert.NoError(t, err, "%s:%d", path, e.At) {
		var counts index
		matches := counts.add(x.kind, x.conditions)
		counts.see(e, nil)
		assert.Equal(t, 1, matches.count, "%s:%d: %s", path, e.At, x.text)
	}
}
