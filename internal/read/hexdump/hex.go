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
func IsDigit(r rune) bool {
	return r >= '0' && r <= '9' || r >= 'a' && r <= 'f' || r >= 'A' && r <= 'F'
}

// AllDigits reports whether text is one or more hex digits.
func AllDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return !IsDigit(r) })
}

// prefixes become a mark that no valid text holds, which opens a group of its own.
var prefixes = strings.NewReplacer("0x", " \x00", "0X", " \x00", `\x`, " \x00")

// Parse reads octets: in either case, run together or in groups, with or without 0x.
func Parse(text string) ([]byte, error) {
	if octets, err := hex.DecodeString(text); err == nil && text != "" {
		return octets, nil
	}
	text = unquote(strings.TrimFunc(text, isSeparator))
	if isDashed(text) {
		text = strings.ReplaceAll(text, "-", " ")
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

func isDashed(text string) bool {
	for i := 2; i < len(text); i += 3 {
		if text[i] != '-' {
			return false
		}
	}
	return len(text)%3 == 2
}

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
