// Package modem reads warnings as a modem hands them to its host (TS 23.041 9.4.1,
// 9.4.2.2), from the logs that quote them, and CB data with nothing around it.
package modem

import (
	"bytes"
	"encoding/binary"
	"fmt"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/radio"
)

// Layout is the form of what a modem gave.
type Layout uint8

// The layouts. Only GSM has several pages to a message.
const (
	GSM Layout = iota + 1
	ETWSPrimary
	UMTS
	BareData // CB data with no pair
)

// String returns the layout's name in JSON.
func (l Layout) String() string { return [...]string{"", "gsm", "etws-primary", "umts", "cb-data"}[l] }

// Page is one PDU from a modem.
type Page struct {
	Layout        Layout
	Pair          cbs.Pair
	Number, Total int // counting from 1

	WarningType cbs.WarningType
	Security    []byte

	DCS        cbs.DCS
	DCSGuessed bool
	Data       []byte // CB data: of this page alone, under GSM
	Area       []byte
}

const (
	headerOctets  = 6
	textOctets    = 82
	pageStride    = textOctets + 1 // in CB data, a length octet follows each page
	gsmOctets     = headerOctets + textOctets
	primaryOctets = headerOctets + cbs.SecurityOctets
	mostPages     = 15
	umtsBroadcast = 1 // the message type
)

// Class returns the kind of notification that the page is part of.
func (p *Page) Class() radio.Class {
	switch {
	case p.Layout == ETWSPrimary:
		return radio.Primary
	case p.Pair.ID.IsETWS():
		return radio.Secondary
	}
	return radio.CMAS
}

// Alphabet names the alphabet of the page's coding scheme.
func (p *Page) Alphabet() string {
	if bits := letterBits(p.DCS); bits < 16 {
		return fmt.Sprintf("%d-bit", bits)
	}
	return "UCS-2"
}

// ParsePage reads a page of any layout that has a pair. The result does not alias octets.
func ParsePage(octets []byte) (*Page, error) {
	if len(octets) < headerOctets {
		return nil, fmt.Errorf("it has %d of the 6 octets of a header", len(octets))
	}
	octets = bytes.Clone(octets)
	if len(octets) > gsmOctets || opensUMTS(octets) {
		return parseUMTS(octets)
	}
	word := func(at int) uint16 { return binary.BigEndian.Uint16(octets[at:]) }
	p := &Page{Layout: GSM, Pair: cbs.Pair{Serial: cbs.Serial(word(0)), ID: cbs.MessageID(word(2))}, Number: 1, Total: 1}
	number, total, rest := int(octets[5]>>4), int(octets[5]&0xf), octets[headerOctets:]
	// A secondary's last page may be as short as a primary, but it gives a total.
	if len(octets) <= primaryOctets && p.Pair.ID.IsETWS() && total == 0 {
		p.Layout, p.WarningType, p.Security = ETWSPrimary, cbs.WarningType(word(4)), rest
		return p, nil
	}
	if number != 0 && total != 0 {
		p.Number, p.Total = number, total
	}
	if p.Number > p.Total {
		return nil, fmt.Errorf("it calls itself page %d of %d", number, total)
	}
	p.DCS = cbs.DCS(octets[4])
	p.Data = pageAsData(p.DCS, rest)
	return p, nil
}

// pageAsData makes CB data of a GSM page's text, which has no length octet and may
// have lost its padding.
func pageAsData(dcs cbs.DCS, text []byte) []byte {
	data := make([]byte, 1+pageStride)
	copy(data[1:], text)
	if data[0], data[pageStride] = 1, byte(len(text)); len(text)%2 != 0 && letterBits(dcs) == 16 {
		data[pageStride]--
	}
	return data
}

// letterBits returns 7, 8 or 16. It asks the encoder, which knows every scheme: eight
// more letters take as many octets as one takes bits.
func letterBits(dcs cbs.DCS) int {
	none, err := cbs.EncodeText(dcs, "en", "")
	if err != nil { // compressed
		return 8
	}
	eight, _ := cbs.EncodeText(dcs, "en", "aaaaaaaa")
	return int(eight[pageStride] - none[pageStride])
}

// opensUMTS tells the start of a UMTS warning, which as a GSM page would have a false pair.
func opensUMTS(octets []byte) bool {
	return len(octets) > headerOctets && octets[0] == umtsBroadcast && cbs.MessageID(binary.BigEndian.Uint16(octets[1:])).IsPWS() &&
		octets[headerOctets] >= 1 && octets[headerOctets] <= mostPages
}

func parseUMTS(octets []byte) (*Page, error) {
	if octets[0] != umtsBroadcast {
		return nil, fmt.Errorf("it has %d octets, but a GSM page has at most 88, and a UMTS message begins with 01", len(octets))
	}
	p := &Page{Layout: UMTS, Number: 1, Total: 1, DCS: cbs.DCS(octets[5]), Data: octets[headerOctets:]}
	p.Pair = cbs.Pair{ID: cbs.MessageID(binary.BigEndian.Uint16(octets[1:])), Serial: cbs.Serial(binary.BigEndian.Uint16(octets[3:]))}
	if len(p.Data) < 1+pageStride {
		return nil, fmt.Errorf("it is a UMTS message that is cut short at %d octets; one page takes 90", len(octets))
	}
	// Android's modems put a little-endian length and the coordinates after the pages.
	if end := 1 + int(p.Data[0])*pageStride; p.Data[0] > 0 && len(p.Data) >= end+2 {
		size, rest := int(binary.LittleEndian.Uint16(p.Data[end:])), p.Data[end+2:]
		if size > 0 && len(rest) > 0 {
			p.Data, p.Area = p.Data[:end], rest[:min(size, len(rest))]
		}
	}
	return p, nil
}
