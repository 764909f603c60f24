package radio

import (
	"fmt"
	"strconv"
	"strings"
)

// Network is a PLMN or an SNPN. The zero value is a network not yet known.
type Network struct {
	mcc, mnc  uint16
	mncDigits uint16
	private   uint16 // no padding, so that the whole hashes as one run of memory
	nid       uint64
}

// PLMN returns the public network of that country code and network code. The
// network code has 2 or 3 digits: 01 and 001 are different networks.
func PLMN(mcc, mnc uint16, mncDigits int) Network {
	return Network{mcc: mcc, mnc: mnc, mncDigits: uint16(mncDigits)}
}

// SNPN returns the stand-alone private network of a PLMN identity and a 44-bit NID.
func SNPN(plmn Network, nid uint64) Network {
	plmn.private, plmn.nid = 1, nid
	return plmn
}

// ParseNetwork reads a PLMN such as "440-10" or an SNPN such as "999-99:0000000002a".
func ParseNetwork(text string) (Network, error) {
	plmn, nidText, isSNPN := strings.Cut(text, ":")
	mccText, mncText, _ := strings.Cut(plmn, "-")
	mcc, isMCC := number(mccText, 10, 3, 3)
	mnc, isMNC := number(mncText, 10, 2, 3)
	nid, isNID := number(nidText, 16, 1, 11)
	if !isMCC || !isMNC || isSNPN && !isNID {
		return Network{}, fmt.Errorf("%q is not a network; write MCC-MNC as in 440-10, or MCC-MNC:NID as in 999-99:0000000002a", text)
	}
	n := PLMN(uint16(mcc), uint16(mnc), len(mncText))
	if isSNPN {
		n = SNPN(n, nid)
	}
	return n, nil
}

func number(digits string, base, fewest, most int) (n uint64, ok bool) {
	n, err := strconv.ParseUint(digits, base, 64)
	return n, err == nil && fewest <= len(digits) && len(digits) <= most
}

// Known reports whether n is a network at all.
func (n Network) Known() bool { return n.mncDigits != 0 }

// MCC returns the mobile country code.
func (n Network) MCC() uint16 { return n.mcc }

// MNC returns the mobile network code and its number of digits.
func (n Network) MNC() (mnc uint16, digits int) { return n.mnc, int(n.mncDigits) }

// NID returns the network identifier of an SNPN, and false for a PLMN.
func (n Network) NID() (nid uint64, isSNPN bool) { return n.nid, n.private != 0 }

// InJapan reports whether n is a PLMN with MCC 440 or 441.
func (n Network) InJapan() bool { return n.private == 0 && (n.mcc == 440 || n.mcc == 441) }

// InKorea reports whether n has MCC 450.
func (n Network) InKorea() bool { return n.mcc == 450 }

// InEurope reports whether n has an MCC of the European zone, 200 to 299.
func (n Network) InEurope() bool { return n.mcc/100 == 2 }

// String returns the form that [ParseNetwork] reads, or "" if n is not known.
func (n Network) String() string {
	if !n.Known() {
		return ""
	}
	text := fmt.Sprintf("%03d-%0*d", n.mcc, int(n.mncDigits), n.mnc)
	if n.private != 0 {
		text += fmt.Sprintf(":%011x", n.nid)
	}
	return text
}

// MarshalText implements [encoding.TextMarshaler].
func (n Network) MarshalText() ([]byte, error) { return []byte(n.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (n *Network) UnmarshalText(text []byte) (err error) {
	*n = Network{}
	if len(text) > 0 {
		*n, err = ParseNetwork(string(text))
	}
	return err
}

// TAC is a tracking area code: 16 bits on LTE, 24 on NR.
type TAC uint32

// CellID is a cell identity: 28 bits on LTE, 36 on NR.
type CellID uint64

// Cell is a serving cell. The zero value is a cell not yet known.
type Cell struct {
	Network Network `json:"network,omitzero"`
	TAC     TAC     `json:"tac,omitzero"`
	ID      CellID  `json:"id,omitzero"`
}

// Known reports whether c is a cell at all.
func (c Cell) Known() bool { return c.Network.Known() }
