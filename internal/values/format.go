package values

import (
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// FormatDuration writes a duration as [Duration] reads it, with no zero parts.
func FormatDuration(d time.Duration) string {
	text := ""
	if d >= 2*day {
		if text = fmt.Sprintf("%dd", d/day); d%day == 0 {
			return text
		}
		d %= day
	}
	text += d.String()
	if strings.HasSuffix(text, "m0s") {
		text = strings.TrimSuffix(text, "0s")
	}
	return strings.Replace(text, "h0m", "h", 1)
}

// FormatTime writes a time for a person. An input with no dates runs from the Unix
// epoch, and its times are written as the time since then.
func FormatTime(t time.Time) string {
	const clock = "15:04:05.999"
	switch t = t.UTC(); {
	case t.Year() != 1970:
		return t.Format("2006-01-02 " + clock)
	case t.YearDay() > 1:
		return fmt.Sprintf("%dd %s", t.YearDay()-1, t.Format(clock))
	}
	return t.Format(clock)
}

// Count writes a number and its noun: "1 alert", "2 alerts".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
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

// Unsafe reports whether r could steer a terminal or reorder the text around it.
func Unsafe(r rune) bool {
	return unicode.IsControl(r) || r >= 0x2028 && r <= 0x202e || r >= 0x2066 && r <= 0x2069 || r == 0xfffe || r == 0xffff
}

// Escape writes each unsafe character as a Go escape such as \x1b.
func Escape(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if Unsafe(r) {
			safe.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

// Lines splits a warning's text at its line breaks, and escapes each line.
func Lines(text string) []string {
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	for i := range lines {
		lines[i] = Escape(lines[i])
	}
	return lines
}
