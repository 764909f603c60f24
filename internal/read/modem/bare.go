package modem

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"io"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/text/coding"
	"github.com/pwsue/pwsue/internal/ue/bare"
	"github.com/pwsue/pwsue/storage"
)

// userOctets returns the user data of each page, or nil unless data is well-formed CB data.
func userOctets(data []byte) (pages [][]byte) {
	if len(data) == 0 || data[0] > mostPages || len(data) != 1+int(data[0])*pageStride {
		return nil
	}
	for rest := data[1:]; len(rest) > 0; rest = rest[pageStride:] {
		if rest[textOctets] > textOctets {
			return nil
		}
		pages = append(pages, rest[:rest[textOctets]])
	}
	return pages
}

// ParseData reads CB data that has nothing around it. With no coding scheme, it takes the
// one that gives the likelier text. The result has no pair yet, and does not alias octets.
func ParseData(octets []byte, dcs *cbs.DCS) (*Page, error) {
	p := &Page{Layout: BareData, Number: 1, Total: 1, Data: bytes.Clone(octets), DCSGuessed: dcs == nil}
	if dcs != nil {
		p.DCS = *dcs
		return p, nil
	}
	pages := userOctets(octets)
	if pages == nil {
		return nil, fmt.Errorf("its %d octets are not a page count and 83 octets a page, so its coding cannot be worked out; give --dcs to see what can be read", len(octets))
	}
	likely, _ := coding.Likeliest(pages)
	p.DCS = cbs.DCS(likely)
	return p, nil
}

// Namer gives bare CB data a pair, so that only equal octets are a repeat. The zero
// value has seen none.
type Namer struct {
	taken map[cbs.Pair]storage.Digest
}

// Pair returns a made-up pair. It comes from the data's digest, so that a later run
// with the same state file finds the same.
func (n *Namer) Pair(data []byte) (cbs.Pair, error) {
	digest := storage.DigestOf(string(data))
	for number := binary.BigEndian.Uint16(digest[:]); ; number++ {
		pair := bare.Pair(number)
		switch holder, taken := n.taken[pair]; {
		case taken && holder != digest:
			continue
		case !taken && len(n.taken) >= limits.BareData:
			return cbs.Pair{}, fmt.Errorf("more than the limit of %d different messages have no pair; split the input", limits.BareData)
		case n.taken == nil:
			n.taken = map[cbs.Pair]storage.Digest{}
		}
		n.taken[pair] = digest
		return pair, nil
	}
}

// Wrapped is a file whose lines together spell one CB data. Each line may pass for a
// PDU, so it is tried before other hex.
var Wrapped format.Format = format.Other{Name: "CB data wrapped over lines", Is: func(head []byte) bool { return unwrap(head) != nil }, Open: readWrapped}

// wrappedSize is more than the longest CB data takes as text, however it is spaced.
const wrappedSize = 16 << 10

// unwrap returns the one CB data that a whole file spells over several lines, or nil.
func unwrap(file []byte) []byte {
	if file = bytes.TrimFunc(file, plain.IsSpace); len(file) >= wrappedSize || !bytes.ContainsAny(file, "\r\n") {
		return nil
	}
	data, err := hex.AppendDecode(nil, bytes.Join(bytes.FieldsFunc(file, plain.IsSpace), nil))
	if err != nil || !IsData(data) {
		return nil
	}
	return data
}

func readWrapped(in *bufio.Reader, to format.Stream) error {
	file, err := io.ReadAll(io.LimitReader(in, wrappedSize))
	f := format.Frame{At: 1, Err: err}
	if f.Found(pwsue.CBSData, unwrap(file)); f.PDU.Octets == nil && err == nil {
		return errors.New("more follows the CB data that is wrapped over the first lines; put each on one line")
	}
	return to.Frame(&f)
}
