package typed

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/pwsue/pwsue/internal/text/english"
)

// Quote quotes the user's text for a message, safely and cut short if it is long.
func Quote(text string) string {
	const most = 40
	if len(text) > 4*most {
		text = text[:4*most+1]
	}
	if runes := []rune(text); len(runes) > most {
		return strconv.Quote(string(runes[:most])) + "..."
	}
	return strconv.Quote(text)
}

// Nearest returns the known word that the given one may be a misspelling of, or "".
func Nearest(word string, known []string) (nearest string) {
	const longest = 64
	if len(word) > longest {
		return ""
	}
	least := min(2+len(word)/4, 4)
	for _, k := range known {
		if d := levenshtein.ComputeDistance(strings.ToLower(word), k); d < least {
			nearest, least = k, d
		}
	}
	return nearest
}

// Unknown is the error for a word that is not one of those known. It suggests the
// nearest, or else lists them.
func Unknown(what, word string, known []string) error {
	if nearest := Nearest(word, known); nearest != "" {
		return fmt.Errorf("unknown %s %s; did you mean %q?", what, Quote(word), nearest)
	}
	return fmt.Errorf("unknown %s %s; use one of: %s", what, Quote(word), strings.Join(known, ", "))
}

// Index returns the position of word among the known ones, whatever its case.
func Index(what, word string, known []string) (int, error) {
	i := slices.IndexFunc(known, func(k string) bool { return strings.EqualFold(k, word) })
	if i < 0 {
		return 0, Unknown(what, word, known)
	}
	return i, nil
}

// Choice returns the one of the choices that has that name.
func Choice[T fmt.Stringer](what, word string, choices []T) (T, error) {
	i, err := Index(what, word, english.Names(choices))
	return choices[i], err
}
