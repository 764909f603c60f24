package settings

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// Values holds settings by name, as they were typed.
type Values map[string]string

const profileName = "profile"

var profiles = []struct {
	name   string
	values Values
}{
	{"draft", Values{"stored-pairs": "etws"}},
	{"published", Values{"stored-pairs": "none"}},
	{"android", Values{"stored-pairs": "none", "scope": "true", "window": "24h"}},
}

func profileNames() (names []string) {
	for _, p := range profiles {
		names = append(names, p.name)
	}
	return names
}

// Names returns the names of the settings.
func Names() (names []string) {
	for _, s := range Table {
		names = append(names, s.Name)
	}
	return names
}

// Lookup returns the setting of that name, or an error that suggests one.
func Lookup(name string) (*Setting, error) {
	i, err := typed.Index("setting", name, Names())
	if err != nil {
		return nil, err
	}
	return &Table[i], nil
}

// Check says what is wrong with a value, if anything.
func (s *Setting) Check(value string) error { return s.apply(new(config), value) }

// Resolve makes the configuration of a file's set lines and a command line, which
// wins. The settings of each win over its own profile.
func Resolve(file, command Values) (cfg pwsue.Config, err error) {
	merged := Values{}
	for i, layer := range []Values{file, command} {
		replaced := i == 0 && command[profileName] != ""
		for _, p := range profiles {
			if strings.EqualFold(layer[profileName], p.name) && !replaced {
				maps.Copy(merged, p.values)
			}
		}
		maps.Copy(merged, layer)
	}
	for _, s := range Table {
		if value, given := merged[s.Name]; given {
			if err := s.apply(&cfg, value); err != nil {
				return cfg, fmt.Errorf("%s: %w", s.Name, err)
			}
		}
	}
	return cfg, cfg.Check()
}

// With returns v with the other values on top.
func (v Values) With(other Values) Values {
	merged := Values{}
	maps.Copy(merged, v)
	maps.Copy(merged, other)
	return merged
}

// String writes the values as a set line does, in the order of their names.
func (v Values) String() string {
	var words []string
	for _, name := range slices.Sorted(maps.Keys(v)) {
		words = append(words, name+"="+strings.ReplaceAll(v[name], " ", ""))
	}
	return strings.Join(words, " ")
}
