package settings

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/text/typed"
)

type category struct{ name, identifiers string }

// The identifiers after each comma are those of a second language.
var categories = []category{
	{"etws", "4352-4359"}, {"earthquake", "4352"}, {"tsunami", "4353"},
	{"extreme", "4371-4372,4384-4385"}, {"severe", "4373-4378,4386-4391"}, {"amber", "4379,4392"},
	{"public-safety", "4396,4397"}, {"monthly-test", "4380,4393"}, {"exercise", "4381,4394"},
	{"operator", "4382,4395"}, {"state-local-test", "4398,4399"},
	{"eu-level-2", "extreme"}, {"eu-level-3", "severe"}, {"eu-level-4", "public-safety"}, {"eu-amber", "amber"}, {"eu-info", "6400"},
	{"kpas-class-1", "extreme,severe,amber"},
}

// mandatory names are known only so that asking for one gets the right refusal.
var mandatory = []category{{"presidential", "4370"}, {"eu-level-1", "4370"}, {"kpas-class-0", "4370"}}

func categoryNames() (names []string) {
	for _, c := range categories {
		names = append(names, c.name)
	}
	return names
}

func identifierList(text string) ([]cbs.MessageID, error) {
	if isNone(text) {
		return nil, nil
	}
	return identifiers(text)
}

func identifiers(text string) ([]cbs.MessageID, error) {
	const most = 256
	if strings.Count(text, ",") >= most {
		return nil, fmt.Errorf("the list has more than %d items; use ranges", most)
	}
	runs, err := typed.List(text, identifierRun)
	return slices.Concat(runs...), err
}

func identifierRun(item string) (run []cbs.MessageID, err error) {
	if item == "" || item[0] < '0' || item[0] > '9' {
		for _, c := range slices.Concat(categories, mandatory) {
			if strings.EqualFold(item, c.name) {
				return identifiers(c.identifiers)
			}
		}
		return nil, typed.Unknown("category", item, categoryNames())
	}
	from, to, isRange := strings.Cut(item, "-")
	if !isRange {
		to = from
	}
	first, errFirst := typed.Uint(from, 0xffff)
	last, errLast := typed.Uint(to, 0xffff)
	if errFirst != nil || errLast != nil || first > last {
		return nil, fmt.Errorf("%s is not an identifier or a range of them, such as 4379 or 4373-4378", typed.Quote(item))
	}
	for id := first; id <= last; id++ {
		run = append(run, cbs.MessageID(id))
	}
	return run, nil
}
