package settings

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/text/typed"
	"github.com/pwsue/pwsue/upper"
)

// Values holds settings by name, as they were typed.
type Values map[string]string

const (
	profileName = "profile"
	acquireName = "acquire"
)

type profile struct {
	name    string
	values  Values
	android bool // its upper layer, which is more than settings can make
}

var profiles = []profile{
	{"draft", Values{"stored-pairs": "etws"}, false},
	{"published", Values{"stored-pairs": "none"}, false},
	{"android", Values{"stored-pairs": "none"}, true},
}

// profileOf returns the zero profile for a name that is none.
func profileOf(name string) profile {
	for _, p := range profiles {
		if strings.EqualFold(name, p.name) {
			return p
		}
	}
	return profile{}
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

// CheckForm says what keeps a value from being read, if anything. [Resolve] judges the rest.
func (s *Setting) CheckForm(value string) error { return s.apply(new(config), value) }

// Check says what is wrong with a value, if anything, under any profile but Android.
func (s *Setting) Check(value string) error { return s.CheckUnder("", value) }

// CheckUnder says what is wrong with a value under a profile, if anything.
func (s *Setting) CheckUnder(profile, value string) error {
	var cfg config
	if err := s.apply(&cfg, value); err != nil {
		return err
	}
	return (&upper.Config{OptOut: cfg.Upper.OptOut, Android: profileOf(profile).android}).Check()
}

// Resolve makes the configuration of a file's set lines and a command line, which
// wins. The settings of each win over its own profile.
func Resolve(file, command Values) (cfg pwsue.Config, err error) {
	layers := []Values{command, profileOf(command[profileName]).values, file, nil}
	if command[profileName] == "" {
		layers[3] = profileOf(file[profileName]).values
	}
	for i := range Table {
		s := &Table[i]
		if value, given := first(layers, s.Name); given {
			if err := s.apply(&cfg, value); err != nil {
				return cfg, fmt.Errorf("%s: %w", s.Name, err)
			}
		}
	}
	return cfg, cfg.Check()
}

func first(layers []Values, name string) (value string, given bool) {
	for _, layer := range layers {
		if value, given = layer[name]; given {
			break
		}
	}
	return value, given
}

// GivesAcquire reports whether any of the values says how the UE acquires SIBs.
func GivesAcquire(layers ...Values) bool {
	_, given := first(layers, acquireName)
	return given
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
