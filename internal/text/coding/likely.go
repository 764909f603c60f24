package coding

import (
	"bytes"
	"math"
	"strings"
	"unicode/utf8"
)

// Guess is one way of reading a message's pages.
type Guess struct {
	Alphabet Alphabet
	Prefixed bool
	Text     string
	bits     float64 // how unlikely the text is; see [surprise]
}

// DCS returns the coding scheme that names the guess, and false if none does.
func (g *Guess) DCS() (dcs uint8, exists bool) {
	switch {
	case g.Alphabet == Octets:
		return 0x44, true
	case g.Alphabet == GSM7 && g.Prefixed:
		return 0x10, true
	case g.Alphabet == GSM7:
		return 0x0f, true
	case g.Prefixed:
		return 0x11, g.Alphabet == UCS2
	}
	return 0x48, g.Alphabet == UCS2
}

// String names the alphabet for a sentence.
func (a Alphabet) String() string {
	return [...]string{GSM7: "packed 7-bit", Octets: "8-bit", UCS2: "UCS-2", littleEndian: "little-endian UTF-16"}[a]
}

const (
	// Noise takes 8 bits an octet, and text in the right alphabet 3 to 7.
	plausibleBits = 7.2
	// soundBits is the cost under which a reading is not worth a second look.
	soundBits = 6
	// plainBits is the lead that a reading needs over the one named: odds of a million to one.
	plainBits = 20
	// judgedPages bounds the work on CB data that has more pages than it may.
	judgedPages = 15
)

// Likeliest returns the coding scheme that the pages' user data most likely has, and
// whether it then reads as text at all.
func Likeliest(pages [][]byte) (dcs uint8, plausible bool) {
	best := bestGuess(pages, littleEndian, math.Inf(1))
	dcs, _ = best.DCS()
	return dcs, best.plausible(pages)
}

// Mistaken returns the likely reading of pages that are plainly in another alphabet
// than the one named, in which they read as text.
func Mistaken(named Alphabet, text string, pages [][]byte) (likely Guess, plain bool) {
	pages = pages[:min(len(pages), judgedPages)]
	if named == Octets {
		text = octetText(text)
	}
	// The sender has the benefit of the doubt, up to a point: odd text is still likelier than noise.
	size := octets(pages)
	asNamed := surprise(text, true, 10*size)
	if asNamed <= max(plainBits, soundBits*size) {
		return Guess{}, false
	}
	likely = bestGuess(pages, named, asNamed-plainBits)
	return likely, likely.plausible(pages)
}

func (g *Guess) plausible(pages [][]byte) bool {
	const first = 4 // bits for the choice of script, which weigh on a short text
	return g.Text != "" && g.bits <= plausibleBits*octets(pages)+first
}

// octets counts the user data that is not plainly padding.
func octets(pages [][]byte) (n float64) {
	for _, page := range pages {
		n += float64(len(bytes.TrimRight(page, "\r\x00")))
	}
	return n
}

// bestGuess tries every alphabet but one. It has no text if none costs less than most.
func bestGuess(pages [][]byte, except Alphabet, most float64) Guess {
	best := Guess{bits: most}
	for _, g := range [...]Guess{{Alphabet: GSM7}, {Alphabet: GSM7, Prefixed: true}, {Alphabet: UCS2}, {Alphabet: UCS2, Prefixed: true}, {Alphabet: Octets}, {Alphabet: littleEndian}} {
		if g.Alphabet != except && g.read(pages, best.bits) && g.bits < best.bits {
			best = g
		}
	}
	return best
}

// read reports false if the pages cannot be of this form.
func (g *Guess) read(pages [][]byte, most float64) bool {
	r := Reader{Alphabet: g.Alphabet, Prefixed: g.Prefixed}
	for _, page := range pages[:min(len(pages), judgedPages)] {
		if g.Alphabet == Octets {
			page = bytes.TrimRight(page, "\r\x00")
		}
		if r.Page(page, 0); r.NoPrefix != 0 {
			return false
		}
	}
	if g.Text = r.Text(); g.Alphabet == Octets {
		g.Text = octetText(g.Text)
	}
	g.bits = surprise(g.Text, false, most)
	// What a reading leaves out of the text must be paid for too.
	const odd, prefix, unknownPrefix = 10, 17, 24
	if r.Odd {
		g.bits += odd
	}
	if g.Prefixed && (r.Language == "" || isISO639(r.Language)) {
		g.bits += prefix
	} else if g.Prefixed {
		g.bits += unknownPrefix
	}
	return g.Text != ""
}

// octetText reads UTF-8, or failing that Latin-1.
func octetText(octets string) string {
	if octets = strings.TrimRight(octets, "\r\x00"); utf8.ValidString(octets) {
		return octets
	}
	runes := make([]rune, len(octets))
	for i := range runes {
		runes[i] = rune(octets[i])
	}
	return string(runes)
}
