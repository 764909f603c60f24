package android

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/text/coding"
)

// Objection is something that Android holds against a message. The zero value is none.
type Objection struct {
	Why    string // a sentence, with no capital of its own and no full stop
	Remedy string // a whole sentence: what the sender should change
}

// Text is what Android reads in CB data.
type Text struct {
	Body string
	// Language is whatever stands where one is due, so it need not be a language.
	Language string
}

const (
	pageOctets = 82
	pageStride = pageOctets + 1
	pageRemedy = "Send a page count, then for each page 82 octets and a length octet of at most 82."
)

// refuses applies the part of rule 1 that holds for triggers too.
func refuses(dcs cbs.DCS, data []byte) Objection {
	if what := map[cbs.DCS]string{0x6: "compressed", 0x7: "compressed", 0x9: "with a user data header", 0xe: "WAP"}[dcs>>4]; what != "" {
		return Objection{fmt.Sprintf("Android drops a message with coding scheme 0x%02x (%s)", uint8(dcs), what), "Use 0x0F for 7-bit text, or 0x48 for UCS-2."}
	}
	if len(data) < 1+pageStride {
		return Objection{fmt.Sprintf("Android drops CB data of fewer than 84 octets, and this has %d", len(data)), pageRemedy}
	}
	return Objection{}
}

// ReadText applies rules 1 and 3.
func ReadText(dcs cbs.DCS, data []byte) (t Text, drops Objection) {
	if drops = refuses(dcs, data); drops.Why != "" {
		return Text{}, drops
	}
	count := int(data[0])
	if need := 1 + count*pageStride; len(data) < need {
		return Text{}, Objection{fmt.Sprintf("Android drops CB data that is cut short: a page count of %d needs %d octets, and there are %d", count, need, len(data)), pageRemedy}
	}
	var body strings.Builder
	for i := range count {
		page := data[1+i*pageStride:]
		length := int(page[pageOctets])
		if length > pageOctets {
			return Text{}, Objection{fmt.Sprintf("Android drops CB data with a page length over 82, and page %d gives %d", i+1, length), pageRemedy}
		}
		t = readPage(dcs, page, length)
		if trimmed := strings.TrimRight(t.Body, "\r"); trimmed != "" {
			t.Body = trimmed
		}
		body.WriteString(t.Body)
	}
	return Text{body.String(), t.Language}, Objection{}
}

func readPage(dcs cbs.DCS, page []byte, length int) Text {
	user := page[:length]
	general := dcs>>5 == 2
	switch {
	case dcs == cbs.DCSPrefixedUCS2:
		return Text{utf16Text(user[min(2, length):]), coding.GSMText(coding.Unpack(page[:2]))}
	case dcs>>4 == 1:
		text := []rune(coding.GSMText(coding.Unpack(user)))
		if len(text) < 3 {
			return Text{Body: string(text)}
		}
		return Text{string(text[3:]), string(text[:2])}
	case dcs >= 0x21 && dcs <= 0x23, general && dcs&0x0c == 0x08:
		return Text{utf16Text(user), languageOf(dcs)}
	case general && dcs&0x0c == 0x04, dcs&0xf4 == 0xf4:
		return Text{Body: octetText(user)}
	}
	return Text{coding.GSMText(coding.Unpack(user)), languageOf(dcs)}
}

func languageOf(dcs cbs.DCS) string {
	if language := coding.LanguageOf(uint8(dcs)); language != "no" {
		return language
	}
	return "nb"
}

func utf16Text(octets []byte) string {
	var order binary.ByteOrder = binary.BigEndian
	if rest, marked := bytes.CutPrefix(octets, []byte{0xff, 0xfe}); marked {
		order, octets = binary.LittleEndian, rest
	} else {
		octets = bytes.TrimPrefix(octets, []byte{0xfe, 0xff})
	}
	return string(utf16.Decode(coding.Units(octets, order)))
}

// octetText reads a GSM character in each octet. 0xFF ends the page, and any other
// octet that is no such character is a space.
func octetText(octets []byte) string {
	octets, _, _ = bytes.Cut(octets, []byte{0xff})
	septets := bytes.Clone(octets)
	for i, b := range septets {
		if b > 0x7f {
			septets[i] = ' '
		}
	}
	return coding.GSMText(septets)
}

// ReadTrigger applies rule 1 to a trigger, and reads its list. The list begins after
// the page count and has a length of its own, so the pages do not matter.
func ReadTrigger(dcs cbs.DCS, data []byte) (t cbs.Trigger, drops Objection) {
	if drops = refuses(dcs, data); drops.Why != "" {
		return t, drops
	}
	header, list := binary.BigEndian.Uint16(data[1:]), data[3:]
	entries := (int(header>>5&0x7f) - 2) / 4
	if 4*entries > len(list) {
		return t, Objection{fmt.Sprintf("Android drops a trigger whose list of %d messages runs past its CB data", entries), "Give the trigger's length as 2, and 4 for each message."}
	}
	t.Shared = header>>12 == 2
	for i := range entries {
		entry := binary.BigEndian.Uint32(list[4*i:])
		t.Pairs = append(t.Pairs, cbs.Pair{ID: cbs.MessageID(entry >> 16), Serial: cbs.Serial(entry)})
	}
	return t, Objection{}
}
