package sibcodec

import (
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/radio"
)

// ReadPLMN reads a PLMN-Identity. One without an MCC takes that of the one before it.
func ReadPLMN(r *asn1.Reader, before radio.Network) radio.Network {
	mcc := before.MCC()
	if r.Bool("plmn-Identity") {
		mcc = readDigits(r, "mcc", 3)
	} else if !before.Known() {
		r.Fail("mcc", "the first network has no country code")
	}
	digits := 2 + int(r.Bits("mnc", 1))
	return radio.PLMN(mcc, readDigits(r, "mnc", digits), digits)
}

func readDigits(r *asn1.Reader, field string, n int) (number uint16) {
	packed := r.Bits(field, 4*n)
	for n--; n >= 0; n-- {
		digit := uint16(packed >> (4 * uint(n)) & 0xf)
		if digit > 9 {
			r.Fail(field, "a digit is above 9")
		}
		number = 10*number + digit
	}
	return number
}

// WritePLMN writes the PLMN-Identity of a network.
func WritePLMN(w *asn1.Writer, n radio.Network) {
	mnc, digits := n.MNC()
	w.Bool(true)
	writeDigits(w, n.MCC(), 3)
	w.Int("mnc", int64(digits), 2, 3)
	writeDigits(w, mnc, digits)
}

func writeDigits(w *asn1.Writer, number uint16, n int) {
	if n > 0 {
		writeDigits(w, number/10, n-1)
		w.Bits(uint64(number%10), 4)
	}
}
