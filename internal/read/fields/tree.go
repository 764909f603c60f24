package fields

import (
	"strings"

	"github.com/pwsue/pwsue/internal/read/plain"
)

// tree is a protocol tester's: "+-name ::= TYPE [value]", where a long value is wrapped.
type tree struct {
	r       *reader
	form    form
	awaited bool // the latest name's value has not ended
	opened  bool // its bracket has come
	value   pending
}

func isTreeMark(r rune) bool {
	return strings.ContainsRune("+-|`\\│├└─", r) || plain.IsSpace(r)
}

func (t *tree) feed(line plain.Line) {
	name, rest, isItem := strings.Cut(line.Text, "::=")
	if !isItem {
		t.take(line.Text)
		return
	}
	if t.end(); strings.Contains(rest, "OPTIONAL:Omit") {
		return
	}
	if name = strings.TrimFunc(name, isTreeMark); name != "" {
		t.r.name(name)
	}
	kind, _ := plain.CutWord(rest)
	t.form, t.awaited = untyped, kind != "SEQUENCE" && kind != "CHOICE" && t.r.wants()
	switch kind {
	case "INTEGER":
		t.form = integer
	case "OCTET":
		t.form = hexadecimal
	}
	t.take(rest[strings.LastIndexByte(rest, ')')+1:]) // a constraint may hold brackets too
}

func (t *tree) take(text string) {
	if t.awaited && !t.opened {
		_, text, t.opened = strings.Cut(text, "[")
	}
	if !t.opened {
		return
	}
	text, _, closed := strings.Cut(text, "]")
	if t.value.add(strings.TrimFunc(text, isTreeMark)); closed {
		t.r.value(t.value.take(), t.form)
		t.awaited, t.opened = false, false
	}
}

func (t *tree) end() {
	if t.opened {
		t.r.value(t.value.take()+"…", t.form)
	}
	t.awaited, t.opened = false, false
}
