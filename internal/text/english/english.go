// Package english writes counts and lists as they stand in a sentence.
package english

import (
	"fmt"
	"strconv"
	"strings"
)

// Count writes a number and its noun: "1 alert", "2 alerts".
func Count(n int, noun string) string { return strconv.Itoa(n) + " " + Plural(n, noun) }

// Plural returns the noun as it stands after that number.
func Plural(n int, noun string) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}

// Numbers writes ascending numbers with runs joined: "0-3, 5".
func Numbers(list []int) string {
	var runs []string
	for i := 0; i < len(list); i++ {
		first := i
		for i+1 < len(list) && list[i+1] == list[i]+1 {
			i++
		}
		if runs = append(runs, strconv.Itoa(list[first])); i > first {
			runs[len(runs)-1] += "-" + strconv.Itoa(list[i])
		}
	}
	return strings.Join(runs, ", ")
}

// Names returns the names of the values.
func Names[T fmt.Stringer](list []T) []string {
	names := make([]string, len(list))
	for i, v := range list {
		names[i] = v.String()
	}
	return names
}

// List joins words as a sentence does: "a, b and c".
func List(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}
