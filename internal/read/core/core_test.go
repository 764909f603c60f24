package core

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/radio"
)

var unhex = testkit.Hex

// sized puts PER's length before hex, by hand, so that these tests do not rest on Encode.
func sized(value string) string {
	n := len(unhex(value))
	switch {
	case n >= 16384:
		value = strings.ReplaceAll(value, " ", "")
		return "c1" + value[:2*16384] + sized(value[2*16384:])
	case n >= 128:
		return fmt.Sprintf("%04x%s", 0x8000+n, value)
	}
	return fmt.Sprintf("%02x%s", n, value)
}

func ie(id int, value string) string { return fmt.Sprintf("%04x40%s", id, sized(value)) }

func pdu(head string, ies ...string) []byte {
	return unhex(head + "00" + sized(fmt.Sprintf("00%04x%s", len(ies), strings.Join(ies, ""))))
}

var (
	pair    = cbs.Pair{ID: 0x1112, Serial: 0x3001}
	sbcPair = ie(5, "1112") + ie(11, "3001")

	s1Write  = pdu("0024", ie(111, "1112"), ie(112, "3001"), ie(114, "000a"), ie(115, "0003"))
	ngCancel = pdu("0020", ie(35, "1112"), ie(95, "3001"))
	handover = pdu("0000", ie(0, "0001"), ie(8, "0002"))
	uplink   = pdu("000d", ie(0, "0001"))
)

func full(rat radio.RAT, period time.Duration) *station.Request {
	return &station.Request{
		Procedure: station.WriteReplace, RAT: rat, Pair: pair, Period: period, Broadcasts: 0x0102, Concurrent: true,
		WarningType: new(cbs.WarningType(0x0580)), Security: make([]byte, 50), DCS: new(cbs.DCS(0x48)), Contents: []byte{1, 2, 3}, Area: []byte{4, 5},
	}
}

var messages = map[string]struct {
	kind   pwsue.Kind
	octets []byte
	want   *station.Request
}{
	"SBc-AP": {pwsue.SBcAP, pdu("0000", ie(5, "1112"), ie(11, "3001"), ie(14, "ffff"), ie(10, "1000"), ie(7, "0102"), ie(18, "0580"),
		ie(17, strings.Repeat("00", 50)), ie(3, "48"), ie(16, "0002010203"), ie(20, "00"), ie(46, "00010405")), full(radio.LTE, 4096*time.Second)},
	"S1AP out of order, with an empty indicator": {pwsue.S1AP, pdu("0024", ie(142, ""), ie(286, "00010405"), ie(144, "400c20"), ie(119, "0002010203"), ie(118, "48"),
		ie(117, strings.Repeat("00", 50)), ie(116, "0580"), ie(115, "0102"), ie(114, "000a"), ie(112, "3001"), ie(111, "1112")), full(radio.LTE, 2*time.Hour)},
	"NGAP with a list of over 16K": {pwsue.NGAP, pdu("0033", ie(35, "1112"), ie(95, "3001"), ie(122, strings.Repeat("ab", 20000)), ie(87, "80011170"), ie(47, "0102"), ie(125, "0580"),
		ie(124, strings.Repeat("00", 50)), ie(20, "48"), ie(123, "0002010203"), ie(17, "00"), ie(141, "00010405")), full(radio.NR, 70000*time.Second)},
	"SBc-AP with extensions and additions": {
		pwsue.SBcAP, unhex("000000" + sized("c0 0005"+sbcPair+ie(10, "0001")+ie(7, "0000")+ie(21, "0000")+"0001"+ie(38, "00")+ie(47, "00")+"01 01 00")),
		&station.Request{Procedure: station.WriteReplace, RAT: radio.NR, Pair: pair, Period: 4096 * time.Second, Test: true},
	},
	"bare request": {pwsue.S1AP, s1Write, &station.Request{Procedure: station.WriteReplace, RAT: radio.LTE, Pair: pair, Period: 10 * time.Second, Broadcasts: 3}},
	"response":     {pwsue.SBcAP, pdu("2000", ie(5, "1112"), ie(11, "3001"), ie(1, "00")), &station.Request{Procedure: station.WriteReplace, Response: true, RAT: radio.LTE, Pair: pair}},
	"stop all":     {pwsue.SBcAP, pdu("0001", ie(5, "1112"), ie(11, "3001"), ie(27, "00")), &station.Request{Procedure: station.Stop, RAT: radio.LTE, Pair: pair, All: true}},
	"kill all":     {pwsue.S1AP, pdu("002b", ie(111, "1112"), ie(112, "3001"), ie(191, "00")), &station.Request{Procedure: station.Stop, RAT: radio.LTE, Pair: pair, All: true}},
	"cancel all":   {pwsue.NGAP, pdu("0020", ie(35, "1112"), ie(95, "3001"), ie(14, "00")), &station.Request{Procedure: station.Stop, RAT: radio.NR, Pair: pair, All: true}},
	"failure":      {pwsue.NGAP, pdu("4020", ie(35, "1112"), ie(95, "3001")), &station.Request{Procedure: station.Stop, Response: true, RAT: radio.NR, Pair: pair}},
}

func TestDecodeAndEncode(t *testing.T) {
	for name, c := range messages {
		t.Run(name, func(t *testing.T) {
			got, err := Decode(c.kind, c.octets)
			require.NoError(t, err)
			assert.Empty(t, cmp.Diff(c.want, got))
			assert.Equal(t, c.kind, Identify(c.octets))

			octets, err := Encode(c.kind, c.want)
			require.NoError(t, err)
			got, err = Decode(c.kind, octets)
			require.NoError(t, err)
			assert.Empty(t, cmp.Diff(c.want, got))
			assert.Equal(t, c.kind, Identify(octets))
		})
	}
}

func TestEncodeWritesOnlyWhatIsGiven(t *testing.T) {
	octets, err := Encode(pwsue.S1AP, &station.Request{Procedure: station.WriteReplace, Pair: pair, Period: 4095 * time.Second, Broadcasts: 3})
	require.NoError(t, err)
	assert.Equal(t, unhex("0024001b 000004 006f00021112 007000023001 007200020fff 007300020003"), octets)

	_, err = Encode(pwsue.NGAP, &station.Request{Procedure: station.WriteReplace, Contents: make([]byte, 9601)})
	assert.ErrorContains(t, err, "Warning Message Contents")
	_, err = Encode(pwsue.LTEBCCH, &station.Request{})
	assert.ErrorIs(t, err, errNoProtocol)
}

func TestOtherProceduresArePassedOver(t *testing.T) {
	for name, c := range map[string]struct {
		kind   pwsue.Kind
		octets []byte
	}{
		"another code":                    {pwsue.S1AP, uplink},
		"another code, cut":               {pwsue.S1AP, uplink[:3]},
		"an S1AP handover among SBc-AP's": {pwsue.SBcAP, handover},
	} {
		q, err := Decode(c.kind, c.octets)
		assert.NoError(t, err, name)
		assert.Nil(t, q, name)
	}
}

func TestDamageIsNamed(t *testing.T) {
	id, number, period, count := ie(111, "1112"), ie(112, "3001"), ie(114, "000a"), ie(115, "0003")
	for want, octets := range map[string][]byte{
		"the type of message: the data ends":                          nil,
		"neither a request nor a response":                            unhex("802400"),
		"the message: the data ends":                                  s1Write[:len(s1Write)-1],
		"an IE's id: the data ends":                                   unhex("002400 03 000001"),
		"the Write-Replace Warning request has no Message Identifier": pdu("0024", period),
		"the Kill request has no Message Identifier":                  pdu("002b"),
		"the Kill response has no Serial Number":                      pdu("202b", id),
		"has no Repetition Period":                                    pdu("0024", id, number, count),
		"has no Number of Broadcasts":                                 pdu("0024", id, number, period),
		"Repetition Period: the value is out of range":                pdu("0024", id, number, ie(114, "1000"), count),
		"Warning Message Contents: the data ends":                     pdu("0024", id, number, period, count, ie(119, "005301")),
	} {
		_, err := Decode(pwsue.S1AP, octets)
		assert.ErrorContains(t, err, want)
	}
	_, err := Decode(pwsue.CBSPage, s1Write)
	assert.ErrorIs(t, err, errNoProtocol)
}

func TestGuess(t *testing.T) {
	changed := func(at int, to byte) []byte {
		octets := bytes.Clone(s1Write)
		octets[at] = to
		return octets
	}
	noise := unhex("0020110040000180")
	for name, c := range map[string]struct {
		samples [][]byte
		want    pwsue.Kind
	}{
		"nothing":                        {nil, 0},
		"a warning settles the others":   {[][]byte{uplink, handover, ngCancel, s1Write}, pwsue.NGAP},
		"no warning":                     {[][]byte{handover}, pwsue.S1AP},
		"a code without its pair":        {[][]byte{pdu("0020", ie(35, "00"))}, pwsue.S1AP},
		"half of the pair":               {[][]byte{pdu("0020", ie(95, "0001"))}, pwsue.NGAP},
		"the shortest":                   {[][]byte{pdu("0001", ie(1, ""))}, pwsue.S1AP},
		"half fit":                       {[][]byte{noise, ngCancel}, pwsue.NGAP},
		"fewer fit":                      {[][]byte{noise, ngCancel, noise}, 0},
		"an octet after the PDU":         {[][]byte{append(bytes.Clone(s1Write), 0)}, 0},
		"IEs that the count leaves out":  {[][]byte{changed(6, 3)}, 0},
		"padding bits after the outcome": {[][]byte{changed(0, 1)}, 0},
		"padding bits after criticality": {[][]byte{changed(2, 1)}, 0},
	} {
		assert.Equal(t, c.want, Guess(c.samples), name)
	}
	for _, octets := range [][]byte{nil, {0}, handover, uplink, s1Write[:20]} {
		assert.Zero(t, Identify(octets))
	}
}

func TestNoiseNeverFits(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	for i := range 20_000 {
		octets := make([]byte, 11+i%100)
		_, _ = random.Read(octets)
		octets[0], octets[2], octets[3] = 0, 0, byte(len(octets)-4) // the outer length is given away
		require.Zero(t, Guess([][]byte{octets}), "%x", octets)
	}
}

func TestNames(t *testing.T) {
	assert.Equal(t, []string{"SBc-AP", "S1AP", "NGAP", ""}, []string{Name(pwsue.SBcAP), Name(pwsue.S1AP), Name(pwsue.NGAP), Name(pwsue.CBSData)})
	assert.Equal(t, []string{"Serial Number", "", "", ""}, []string{IEName(pwsue.NGAP, 95), IEName(pwsue.NGAP, 0), IEName(pwsue.S1AP, 95), IEName(0, 95)})
	assert.Equal(t, []station.Procedure{station.Stop, 0, 0}, []station.Procedure{ProcedureOf(pwsue.S1AP, 43), ProcedureOf(pwsue.NGAP, 43), ProcedureOf(0, 43)})
	assert.Equal(t, "PWS Cancel request", Title(pwsue.NGAP, &station.Request{Procedure: station.Stop}))
}

// What decodes must encode, and decode again the same.
func FuzzDecode(f *testing.F) {
	for _, c := range messages {
		if len(c.octets) < 1000 {
			f.Add(c.octets)
		}
	}
	f.Fuzz(func(t *testing.T, octets []byte) {
		Guess([][]byte{octets})
		for _, p := range &protocols {
			q, _ := Decode(p.kind, octets)
			if q == nil {
				continue
			}
			if q.Security = nil; !q.Writes() {
				q.Period, q.Broadcasts = 0, 0
			}
			written, err := Encode(p.kind, q)
			require.NoError(t, err)
			again, err := Decode(p.kind, written)
			require.NoError(t, err)
			require.Equal(t, q, again)
		}
	})
}
