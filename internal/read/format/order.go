package format

import (
	"slices"
	"time"
)

// InOrder returns the files that have dates in order of time, and the others in their places.
func InOrder[File any](files []File, began func(File) (t time.Time, dated bool)) []File {
	if len(files) < 2 {
		return files
	}
	times := make([]time.Time, len(files))
	var places []int
	for i, file := range files {
		if t, dated := began(file); dated {
			times[i], places = t, append(places, i)
		}
	}
	ordered := slices.Clone(files)
	for i, from := range slices.SortedStableFunc(slices.Values(places), func(a, b int) int { return times[a].Compare(times[b]) }) {
		ordered[places[i]] = files[from]
	}
	return ordered
}

// Dater is a Stream that can look ahead in a file.
type Dater interface {
	// Began returns the first time in a file that is packed in this one, if that is a date.
	Began(file []byte) (t time.Time, dated bool)
}
