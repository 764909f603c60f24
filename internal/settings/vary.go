package settings

import (
	"fmt"
	"strings"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// DefaultVary is what is compared when nothing else is asked for.
const DefaultVary = "validity-policy=last-stored,last-received"

// Variants multiplies out specifications of the form NAME=A,B or NAME=A;B.
func Variants(specs []string) ([]Values, error) {
	if len(specs) == 0 {
		specs = []string{DefaultVary}
	}
	variants := []Values{{}}
	for _, spec := range specs {
		s, choices, err := parseVary(spec)
		if err != nil {
			return nil, fmt.Errorf("--vary %s: %w", typed.Quote(spec), err)
		}
		if _, twice := variants[0][s.Name]; twice {
			return nil, fmt.Errorf("--vary names %s twice; list all its values in one", s.Name)
		}
		if len(variants)*len(choices) > limits.Variants {
			return nil, fmt.Errorf("--vary makes more than the limit of %d variants; vary fewer settings or values", limits.Variants)
		}
		var product []Values
		for _, v := range variants {
			for _, choice := range choices {
				product = append(product, v.With(Values{s.Name: choice}))
			}
		}
		variants = product
	}
	return variants, nil
}

func parseVary(spec string) (*Setting, []string, error) {
	name, list, hasList := strings.Cut(spec, "=")
	s, err := Lookup(strings.TrimLeft(name, "-"))
	if err != nil {
		return nil, nil, err
	}
	if !hasList && s.IsSwitch() {
		list = "false,true"
	} else if !hasList {
		return nil, nil, fmt.Errorf("no values are given; write %s=A,B", s.Name)
	}
	separator := ","
	if strings.Contains(list, ";") {
		separator = ";"
	}
	choices := strings.Split(list, separator)
	for i := range choices {
		choices[i] = strings.TrimSpace(choices[i])
		if err := s.CheckForm(choices[i]); err != nil {
			return nil, nil, err
		}
	}
	return s, choices, nil
}
