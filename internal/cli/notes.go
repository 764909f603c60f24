package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/render/terminal"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/text/safe"
)

// noteKind is the notices or errors that say the same but for their values.
type noteKind struct {
	kind    event.Kind
	pattern string
	count   int
	// The last that was printed, and the last of all.
	printed, latest spot
}

type spot struct {
	read.Place
	at int
}

// sayEvent writes a notice or an error, unless enough of its kind have been written.
func (c *console) sayEvent(place read.Place, e *event.Event) {
	k := c.kindOfNote(e)
	if k.count, k.latest = k.count+1, (spot{place, e.At}); k.count > limits.NotesOfAKind {
		return
	}
	text := e.Message
	if about := describe.Subject(e); about != "" {
		text = about + ": " + text
	}
	k.printed = k.latest
	c.sayNote(place.Of(e.At), e.Kind, text)
}

func (c *console) sayNote(where string, kind event.Kind, text string) {
	tone := terminal.Doubt
	if kind == event.Error {
		tone = terminal.Bad
	}
	if where != "" {
		where = safe.Escape(where) + ": "
	}
	_ = c.out.Flush()
	c.stderr.Wrap("", "    ", where+c.stderr.Paint(tone, kind.String()+":")+" "+safe.Escape(text))
}

func (c *console) kindOfNote(e *event.Event) *noteKind {
	find := func(pattern string) int {
		return slices.IndexFunc(c.notes, func(k noteKind) bool { return k.kind == e.Kind && k.pattern == pattern })
	}
	pattern := patternOf(e.Message)
	i := find(pattern)
	if i < 0 && len(c.notes) >= limits.KindsOfNote {
		pattern = anyPattern
		i = find(pattern)
	}
	if i < 0 {
		i, c.notes = len(c.notes), append(c.notes, noteKind{kind: e.Kind, pattern: pattern})
	}
	return &c.notes[i]
}

// anyPattern is that of all the kinds past the limit. No message has it.
const anyPattern = "0"

// patternOf leaves out what is quoted, and each word with a digit.
func patternOf(message string) string {
	var pattern strings.Builder
	var quote rune
	for word := range strings.FieldsSeq(message) {
		if quote == 0 && strings.ContainsAny(word[:1], `"'`) {
			quote, word = rune(word[0]), word[1:]
		}
		if quote != 0 {
			if strings.ContainsRune(strings.ReplaceAll(strings.ReplaceAll(word, `\\`, ""), `\`+string(quote), ""), quote) {
				quote = 0
			}
		} else if !strings.ContainsAny(word, "0123456789") {
			pattern.WriteString(strings.TrimSuffix(word, "s")) // 1 octet, 2 octets
		}
	}
	return pattern.String()
}

// sayUnsaid counts the notices and errors that were left out since it was last called.
func (c *console) sayUnsaid() {
	for _, k := range c.notes {
		if k.count <= limits.NotesOfAKind {
			continue
		}
		where := ""
		if k.latest.File == k.printed.File && k.printed.at > 0 {
			where, k.printed.File, k.latest.File = k.printed.File, "", ""
		}
		like := "like the one on " + k.printed.Of(k.printed.at)
		if k.pattern == anyPattern {
			like = "of other kinds"
		}
		c.sayNote(where, k.kind, fmt.Sprintf("%d more %s, up to %s (%d in all); replay --json lists each",
			k.count-limits.NotesOfAKind, like, k.latest.Of(k.latest.at), k.count))
	}
	c.notes = nil
}
