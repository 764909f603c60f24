package clock

import (
	"strconv"
	"strings"
	"time"

	"github.com/pwsue/pwsue/internal/text/times"
)

// Parse reads one time in any of the forms of a trace, or as Wireshark shows it.
func Parse(text string) (w When, ok bool) {
	switch {
	case text == "":
		return When{}, false
	case text[0] == '+':
		if w, ok = seconds(text[1:]); ok && w.form == fromStart {
			return When{form: fromPrevious, offset: w.offset}, true
		}
		d, err := times.Duration(text[1:])
		return When{form: fromPrevious, offset: d}, err == nil
	case looksLikeDate(text):
		t, ok := writtenDate(text)
		return At(t), ok
	case strings.Count(text, ":") == 2:
		t, err := time.Parse("15:04:05", text)
		return When{form: timeOfDay, offset: t.Sub(t.Truncate(24 * time.Hour))}, err == nil
	}
	if w, ok = seconds(text); ok {
		return w, true
	}
	if !strings.ContainsAny(text[len(text)-1:], "smhd") && text != "0" {
		return When{}, false
	}
	d, err := times.Duration(text)
	return When{form: fromStart, offset: d}, err == nil
}

// ParseDate reads a full date and time, and keeps its zone.
func ParseDate(text string) (t time.Time, ok bool) {
	if looksLikeDate(text) {
		return writtenDate(text)
	}
	w, ok := seconds(text)
	return Epoch.Add(w.offset), ok && w.form == absolute
}

func beginsWithWord(text string) bool { return text != "" && (text[0] < '0' || text[0] > '9') }

func looksLikeDate(text string) bool {
	return beginsWithWord(text) || len(text) > 10 && (text[4] == '-' || text[4] == '/')
}

func writtenDate(text string) (time.Time, bool) {
	if beginsWithWord(text) {
		return date(strings.Join(strings.Fields(text), " "), "Jan 2, 2006 15:04:05 MST", "Jan 2, 2006 15:04:05")
	}
	iso := strings.ReplaceAll(text[:10], "/", "-") + "T" + strings.ReplaceAll(strings.ToUpper(text[11:]), " ", "")
	return date(strings.TrimSuffix(iso, "UTC"), time.RFC3339, "2006-01-02T15:04:05", "2006-01-02T15:04:05Z0700", "2006-01-02T15:04Z07:00", "2006-01-02T15:04")
}

func date(text string, layouts ...string) (time.Time, bool) {
	for _, layout := range layouts {
		// In UTC, so that a zone's name never means what this machine takes it for.
		if t, err := time.ParseInLocation(layout, text, time.UTC); err == nil {
			return t, true
		}
	}
	return time.Time{}, false
}

// seconds reads a number with a decimal point. tshark prints both the seconds
// since the first frame and those since 1970; three years and more are the latter.
func seconds(text string) (When, bool) {
	const digits, unixFrom = 9, 100_000_000
	whole, fraction, found := strings.Cut(text, ".")
	if !found || strings.Trim(fraction, "0123456789") != "" {
		return When{}, false
	}
	s, err := strconv.ParseUint(whole, 10, 62)
	ns, _ := strconv.Atoi((fraction + "000000000")[:digits])
	if s >= unixFrom {
		return At(time.Unix(int64(s), int64(ns))), err == nil
	}
	return When{form: fromStart, offset: time.Duration(s)*time.Second + time.Duration(ns)}, err == nil
}
