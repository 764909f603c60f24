package fields

import (
	"cmp"
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/sib"
)

// verbose is the tree of tshark -V, and of Wireshark's text export: "name: value" on each line.
type verbose struct {
	packets
	lineEnd string // the file's own, to tell from a page's
	added   string // spaces at the end of each line, which an editor must have put there
	inPage  bool
	page    pending
	breaks  string // after the page's text so far
}

func isFrameHeading(line string) bool {
	rest, found := strings.CutPrefix(line, "Frame ")
	return found && rest != "" && isDigit(rest[0]) && strings.Contains(rest, " on wire")
}

// headingKind reports whether a line is the heading of a protocol that can follow a page.
func headingKind(line string) (kind pwsue.Kind, ok bool) {
	switch has := func(heading string) bool { return strings.HasPrefix(line, heading) }; {
	case has("NR Radio Resource Control"):
		return pwsue.NRBCCH, true
	case has("LTE Radio Resource Control"):
		return pwsue.LTEBCCH, true
	case has("S1 Application Protocol"), has("NG Application Protocol"), has("SBc Application Part"), has("Stream Control Transmission Protocol"):
		return 0, true
	}
	return 0, isFrameHeading(line) || strings.HasPrefix(line, "[Malformed Packet") || strings.HasPrefix(line, "No.  ") || line == "BCCH-DL-SCH-Message"
}

func (v *verbose) feed(line plain.Line) {
	if label, _, _ := strings.Cut(line.Text, ":"); strings.Contains(label, noBreakSpace) && (!v.inPage || strings.HasPrefix(label, noBreakSpace)) {
		line.Text = strings.ReplaceAll(line.Text, noBreakSpace, " ")
	}
	if line.Text = strings.TrimSuffix(line.Text, v.added); v.inPage && v.continuesPage(line) {
		return
	}
	if v.lineEnd = line.Break; strings.Contains(line.Text, "erialNumber") || strings.Contains(line.Text, "Serial-Number") {
		v.added = cmp.Or(v.added, line.Text[len(strings.TrimRight(line.Text, " \t")):])
	}
	text := strings.TrimLeftFunc(line.Text, plain.IsSpace)
	if kind, isHeading := headingKind(text); isHeading {
		if isFrameHeading(text) {
			v.beginFrame()
		}
		v.r.origin.Kind = kind
	}
	label, rest, _ := strings.Cut(text, ": ")
	if _, after, hasBits := strings.Cut(label, " = "); hasBits {
		label = after
	}
	switch word, _ := plain.CutWord(rest); {
	case label == "Epoch Time" || label == "Epoch Arrival Time":
		v.time(word)
	case label == "[Protocols in frame":
		v.protocols(strings.TrimSuffix(word, "]"))
	case label == "ARFCN":
		v.label(format.LabelARFCN, word)
	case strings.HasPrefix(label, "[Malformed Packet"):
		v.malformed = line.Number
	case strings.HasPrefix(label, "Decoded Page") && !strings.Contains(label, "["): // unless it is cut too
		v.inPage = true
		v.page.add(rest)
	case label == "[Frame":
		v.fragment(rest)
	case v.open && text != "" && isDigit(text[0]) && text == line.Text:
		v.row(text)
	default:
		v.item(plain.Trim(label), plain.Trim(rest))
	}
}

// item takes a field. What tshark shows in words has its number behind it, in brackets.
func (v *verbose) item(label, rest string) {
	name := strings.TrimSuffix(strings.TrimSuffix(label, " [truncated]"), " […]")
	if name == "" || wordEnd(name) != len(name) {
		return
	}
	if v.r.name(name); v.r.wants() {
		word, _ := plain.CutWord(rest)
		if open := strings.LastIndexByte(rest, '('); open >= 0 && strings.HasSuffix(rest, ")") {
			word = rest[open+1 : len(rest)-1]
		}
		digits := strings.TrimSuffix(strings.TrimSuffix(word, "…"), "...")
		cut := name != label || digits != word
		if v.r.field == period || v.r.field == extendedPeriod {
			digits = strings.TrimSuffix(digits, "s")
		} else if digits == "<MISSING>" {
			digits = ""
		}
		if rest != "" {
			v.r.take(value{text: digits, form: dissected, cut: cut})
		}
	}
	if v.r.field == elementList && v.r.record.request != nil {
		v.r.record.request.announced, _ = numberIn(rest)
	}
	if v.r.field != message {
		v.r.field = unknown
	}
}

// shown returns the SIB or request that the latest octets are of.
func (v *verbose) shown() *shown {
	if q := v.r.record.request; q != nil {
		return &q.shown
	} else if b := v.r.record.lastBlock(); b != nil {
		return &b.shown
	}
	return new(shown)
}

// fragment reads "2, payload: 84-166 (83 bytes)]". A segment that came twice is listed twice.
func (v *verbose) fragment(text string) {
	const longest = 16383
	_, text, _ = strings.Cut(text, "payload: ")
	start, _ := numberIn(text)
	_, text, _ = strings.Cut(text, "(")
	size, _ := numberIn(text)
	if s := v.shown(); start == s.total && size <= longest && len(s.sizes) <= sib.MaxSegment {
		s.sizes, s.total = append(s.sizes, size), s.total+size
	}
}

// row takes the dump that tshark prints of a payload which it does not decode.
func (v *verbose) row(text string) {
	if row, isRow := hexdump.SplitRow(text); isRow && v.payload.Continues(row) {
		_ = v.payload.Add(row) // a damaged one is cut short, and does not decode
	}
}

// continuesPage takes a line of a page's text, whose breaks tshark leaves as they are. The
// tree goes on with an indented line, a heading or a dump.
func (v *verbose) continuesPage(line plain.Line) bool {
	_, isHeading := headingKind(line.Text)
	row, isRow := hexdump.SplitRow(line.Text)
	indent := len(line.Text) - len(strings.TrimLeft(line.Text, " "))
	if isHeading || isRow && row.Opens() || indent >= 8 || indent >= 4 && (v.breaks != "" || strings.Contains(line.Text, ": ")) || strings.HasPrefix(line.Text, "\t\t") {
		v.endPage()
		return false
	}
	if line.Break == v.lineEnd || line.Break == "" {
		line.Break = "\n"
	}
	if plain.Trim(line.Text) != "" {
		v.page.add(v.breaks + line.Break + line.Text)
		v.breaks = ""
	} else if len(v.breaks) < 128 { // no page has as many
		v.breaks += line.Break + line.Text
	}
	return true
}

func (v *verbose) endPage() {
	if text := v.page.take(); v.inPage && v.r.afford(len(text)) {
		s := v.shown()
		s.pages = append(s.pages, text)
	}
	v.inPage, v.breaks = false, ""
}

func (v *verbose) end() {
	v.endPage()
	v.endFrame()
}
