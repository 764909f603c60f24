package fields

import (
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// form is what a syntax says about how a value is written.
type form uint8

const (
	untyped form = iota // a word, or digits whose number tells bits from hex
	binary
	hexadecimal
	integer
	dissected // by tshark: hex, or the number of an integer, an enumerated value or a list's items
)

// value is a field as the export has it. The zero value is a field that is absent.
type value struct {
	name  string // as written
	line  int
	text  string
	form  form
	given bool // a value followed the name
	cut   bool // the export left its end out
}

func (v *value) present() bool { return v.line != 0 }

// fault is an error that has a line of its own.
type fault struct {
	line int
	err  error
}

// converter reads values and keeps the first fault, so that its user checks once.
type converter struct{ fault }

func (c *converter) fail(line int, err error) {
	if c.err == nil {
		c.fault = fault{line, err}
	}
}

func (c *converter) bad(v *value, want string) {
	c.fail(v.line, fmt.Errorf("%s is %s, which is not %s; check that the text was copied whole", v.name, typed.Quote(v.text), want))
}

func digitsOf(text string) string {
	return strings.Map(func(r rune) rune {
		if r == ':' || plain.IsSpace(r) {
			return -1
		}
		return r
	}, strings.TrimPrefix(text, "0x"))
}

// bits reads a bit string of that size. Hex has its padding bits at the end.
func (c *converter) bits(v *value, size int) uint64 {
	digits := digitsOf(v.text)
	n, err := uint64(0), errors.ErrUnsupported
	switch padding := 4*len(digits) - size; {
	case v.form == integer:
		return c.number(v, 1<<size-1)
	case len(digits) == size && (v.form == binary || v.form == untyped):
		n, err = strconv.ParseUint(digits, 2, 64)
	case v.form != binary && padding >= 0 && padding < 8:
		n, err = strconv.ParseUint(digits, 16, 64)
		n >>= padding
	}
	if err != nil {
		c.bad(v, fmt.Sprintf("%d bits", size))
	}
	return n
}

func (c *converter) number(v *value, most uint64) uint64 {
	n, err := typed.Uint(v.text, most)
	if err != nil {
		c.bad(v, fmt.Sprintf("a number from 0 to %d", most))
	}
	return n
}

// octets reads an octet string, or as much of it as a cut one shows.
func (c *converter) octets(v *value) []byte {
	digits := digitsOf(v.text)
	if v.cut {
		digits = digits[:len(digits)&^1]
	}
	octets, err := hex.DecodeString(digits)
	switch i := strings.IndexFunc(digits, func(r rune) bool { return !hexdump.IsDigit(r) }); {
	case v.present() && !v.given, v.form == binary:
		c.bad(v, "hex")
	case strings.Contains(digits, "...") || strings.Contains(digits, "…"):
		c.fail(v.line, fmt.Errorf("%s is cut short; export it whole, or bring the hex, capture or binary log that it was decoded from", v.name))
	case i >= 0:
		c.fail(v.line, fmt.Errorf("%s is not hex from %s on; check that the text was copied whole", v.name, typed.Quote(digits[i:])))
	case err != nil:
		c.fail(v.line, fmt.Errorf("%s has an odd number of hex digits (%d); check that it was copied whole", v.name, len(digits)))
	}
	if len(octets) == 0 {
		return nil
	}
	return octets
}

// choice reads an enumerated value and returns its index.
func (c *converter) choice(v *value, words ...string) int {
	if v.form == dissected {
		return int(c.number(v, uint64(len(words)-1)))
	}
	i := slices.IndexFunc(words, func(word string) bool { return strings.EqualFold(word, v.text) })
	if i < 0 {
		c.bad(v, strings.Join(words, " or "))
	}
	return max(i, 0)
}

// step reads an enumerated value that stands for a number, such as rf16. It is 0 if absent.
func (c *converter) step(v *value, steps ...int) int {
	if !v.present() {
		return 0
	} else if v.form == dissected {
		return steps[c.number(v, uint64(len(steps)-1))]
	}
	n, _ := numberIn(v.text)
	if !slices.Contains(steps, n) {
		c.bad(v, "one of its values")
	}
	return n
}

// numberIn returns the first number in a word, and what follows it.
func numberIn(word string) (n int, rest string) {
	word = strings.TrimLeftFunc(word, func(r rune) bool { return r < '0' || r > '9' })
	rest = strings.TrimLeft(word, "0123456789")
	n, _ = strconv.Atoi(word[:len(word)-len(rest)])
	return n, rest
}
