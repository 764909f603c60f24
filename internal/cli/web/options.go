package web

import (
	"fmt"
	"strings"

	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/settings"
)

const sourceKey = "source"

// parseOptions reads NAME=VALUE, --NAME VALUE and switches, so that the advice in an
// error can be typed as it stands. It gives the reader its own, and returns the UE's.
func parseOptions(text string, reader *read.Reader) (values settings.Values, err error) {
	values = settings.Values{}
	for words := strings.Fields(text); len(words) > 0; words = words[1:] {
		name, value, hasValue := strings.Cut(strings.TrimLeft(words[0], "-"), "=")
		setting, unknown := settings.Lookup(name)
		switch {
		case hasValue:
		case unknown == nil && setting.IsSwitch():
			value = "true"
		case len(words) > 1:
			value, words = words[1], words[1:]
		case unknown == nil || name == sourceKey || trace.IsReadingKey(name):
			return nil, fmt.Errorf("%s needs a value; write %[1]s=VALUE", name)
		}
		switch {
		case name == sourceKey:
			reader.Source, err = format.ParseFilter(value)
		case trace.IsReadingKey(name):
			err = reader.Reading.Apply(settings.Values{name: value})
		case unknown != nil:
			return nil, unknown
		default:
			values[setting.Name], err = value, setting.Check(value)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	return values, nil
}
