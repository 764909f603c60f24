package main

import (
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
)

// country is a choice of SIM. Its network picks the country's row of Android's table.
type country struct{ Name, Network string }

// anyCarrier is a network code that has no row of its own in any country.
const anyCarrier = "-99"

func countries() (list []country, err error) {
	table, err := os.ReadFile(corpus.Path("internal/ue/android/countries.tsv"))
	for line := range strings.Lines(string(table)) {
		cells := strings.Split(line, "\t")
		if len(cells) < 2 || !unicode.IsDigit(rune(line[0])) {
			continue
		}
		c := country{cells[1], cells[0] + anyCarrier}
		if strings.Contains(cells[0], "-") {
			c = country{cells[1] + ", " + cells[0], cells[0]}
		}
		// A carrier is listed only if its country has no row.
		if !slices.ContainsFunc(list, func(old country) bool { return old.Name == cells[1] }) {
			list = append(list, c)
		}
	}
	slices.SortStableFunc(list, func(a, b country) int { return strings.Compare(a.Name, b.Name) })
	return list, err
}
