// Package hexdump reads hex as people write it and as tools dump it.
package hexdump

import (
	"encoding/hex"
	"errors"
	"fmt"
	"strings"

	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/text/typed"
)

func isSeparator(r rune) bool { return r == ',' || r == ':' || r == ';' || plain.IsSpace(r) }

// IsDigit reports whether r is a hex digit.
func IsDigit(r rune) bool { return r >= 0 && r < rune(len(isDigit)) && isDigit[r] }

// AllDigits reports whether text is one or more hex digits.
func AllDigits(text string) bool {
	for i := range len(text) {
		if !isDigit[text[i]] {
			return false
		}
	}
	return text != ""
}

// isDigit is a table, as a branch on random digits is mispredicted half the time.
var isDigit = [256]bool{
	'0': true, true, true, true, true, true, true, true, true, true,
	'A': true, true, true, true, true, true,
	'a': true, true, true, true, true, true,
}

// prefixes become a mark that no valid text holds, which opens a group of its own.
var prefixes = strings.NewReplacer("0x", " \x00", "0X", " \x00", `\x`, " \x00")

// Parse reads octets: in either case, run together or in groups, with or without 0x.
func Parse(text string) ([]byte, error) {
	if octets, err := hex.DecodeString(text); err == nil && text != "" {
		return octets, nil
	}
	if octets := evenlySpaced(text); octets != nil {
		return octets, nil
	}
	text = unquote(strings.TrimFunc(text, isSeparator))
	if octets := evenlySpaced(text); octets != nil {
		return octets, nil
	}
	var octets []byte
	for group := range strings.FieldsFuncSeq(prefixes.Replace(text), isSeparator) {
		group, prefixed := strings.CutPrefix(group, "\x00")
		if prefixed && len(group) == 1 {
			group = "0" + group
		}
		var err error
		if octets, err = hex.AppendDecode(octets, []byte(group)); err != nil || group == "" {
			return nil, badGroup(group)
		}
	}
	if octets == nil {
		return nil, errors.New("the hex is missing")
	}
	return octets, nil
}

// unquote takes off the quotes of a string, or of ASN.1's '0A'H.
func unquote(text string) string {
	for _, q := range [][2]string{{`"`, `"`}, {"'", "'H"}, {"'", "'"}, {"b'", "'"}, {"“", "”"}, {"[", "]"}} {
		if inner, ok := strings.CutPrefix(text, q[0]); ok && strings.HasSuffix(inner, q[1]) {
			return strings.TrimSuffix(inner, q[1])
		}
	}
	return text
}

// evenlySpaced reads single octets with one space, colon or dash between them, or returns nil.
func evenlySpaced(text string) []byte {
	if len(text)%3 != 2 || len(text) < 3 || strings.IndexByte(" :-", text[2]) < 0 {
		return nil
	}
	octets := make([]byte, len(text)/3+1)
	for i := range octets {
		high, low := text[3*i], text[3*i+1]
		if !isDigit[high] || !isDigit[low] || i > 0 && text[3*i-1] != text[2] {
			return nil
		}
		octets[i] = value(high)<<4 | value(low)
	}
	return octets
}

func value(digit byte) byte { return digit&0xf + digit>>6*9 }

func badGroup(group string) error {
	if strings.Contains(strings.ToUpper(group), "E+") {
		return fmt.Errorf("%s looks like hex that a spreadsheet turned into a number; export the column as text", typed.Quote(group))
	}
	for _, r := range group {
		if !IsDigit(r) {
			return fmt.Errorf("%s is not hex: %q is not a hex digit", typed.Quote(group), r)
		}
	}
	return fmt.Errorf("the hex %s has an odd number of digits (%d); each octet takes two, so check that it was copied whole", typed.Quote(group), len(group))
}

// Resembles reports whether text was probably meant as hex, readable or not.
func Resembles(text string) bool {
	if AllDigits(text) {
		return true
	}
	digits, others := 0, 0
	for _, r := range prefixes.Replace(text) {
		switch {
		case IsDigit(r):
			digits++
		case r == '.' || r == '/':
			return false // a number, an address or a date
		case r != 0 && !isSeparator(r):
			others++
		}
	}
	return digits > 0 && digits >= 4*others
}
