package diag

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/dev/testkit/frames"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
)

var le = binary.LittleEndian

// item is logged a day, a tick and half a tick into GPS time.
func item(code uint16, body string) []byte {
	octets := testkit.Hex(body)
	header := le.AppendUint16(le.AppendUint16(nil, uint16(12+len(octets))), code)
	return append(le.AppendUint64(header, (800*86400+1)<<16|49152/2), octets...)
}

const stamp = "01-07 00:00:00.001875"

func logFrame(item []byte) []byte { return slices.Concat([]byte{0x10, 0}, item[:2], item) }

func hdlc(frame []byte) (framed []byte) {
	for _, b := range le.AppendUint16(slices.Clone(frame), crc16(frame)) {
		if b == hdlcFlag || b == hdlcEscape {
			framed, b = append(framed, hdlcEscape), b^0x20
		}
		framed = append(framed, b)
	}
	return append(framed, hdlcFlag)
}

func counted(frame []byte) []byte {
	return slices.Concat(le.AppendUint16([]byte{0x7e, 1}, uint16(len(frame))), frame, []byte{0x7e})
}

// lte and nr lay out a record from PCI 7 on channel 1300, by the tables of each version.
func lte(version, id int, pdu string) string {
	layout := "%02x 00000000 00 0700 14050000 0000 %02x 00000000 %02x00"
	switch {
	case version < 5:
		layout = "%02x 0000 00 0700 1405 ffff %02x %02x00"
	case version < 8:
		layout = "%02x 0000 00 0700 1405 ffff %02x 00000000 %02x00"
	case version < 25:
		layout = "%02x 0000 00 0700 14050000 0000 %02x 00000000 %02x00"
	case version >= 30:
		layout += "000000"
	}
	return fmt.Sprintf(layout, version, id, len(pdu)/2) + pdu
}

func nr(version, id int, pdu string) string {
	place := "0000000000000000 14050000 000000"
	if version <= 9 {
		place = "14050000 00000000"
	} else if version <= 14 {
		place = "14050000 000000"
	}
	extra := map[int]string{19: "00", 20: "00", 25: "00", 23: "00000000", 24: "00000000", 26: "00000000", 28: "00000000"}[version]
	return fmt.Sprintf("%02x000000 000000 0700 %s %02x 00000000 %02x00 %s%s", version, place, id, len(pdu)/2, extra, pdu)
}

func segment(number int, pdu string) []byte {
	v := item(codeNR, nr(23, 4, pdu))
	v[12+34] = byte(number)
	return v
}

func held(v []byte) string {
	var f format.Frame
	new(Records).Frame(nil, &f, logFrame(v))
	return frames.Held(&f)
}

const source = " pci=7,arfcn=1300"

func TestEveryKnownVersion(t *testing.T) {
	for ids, versions := range map[[2]int][]int{{2, 4}: {2, 3, 4, 6, 7, 8, 13, 22}, {9, 11}: {9, 12}, {2, 5}: {14, 15, 16, 20, 24, 25}, {3, 7}: {19, 26, 27, 29, 30, 31}} {
		for _, version := range versions {
			assert.Equal(t, "lte.bcch aabb"+source, held(item(codeLTE, lte(version, ids[0], "aabb")+"ff")), version)
			assert.Equal(t, "lte.pcch aabb"+source, held(item(codeLTE, lte(version, ids[1], "aabb"))), version)
			assert.Equal(t, "other", held(item(codeLTE, lte(version, ids[1]-1, "aabb"))), version)
		}
	}
	for _, version := range []int{7, 8, 9, 12, 14, 17, 19, 20, 23, 24, 25, 26, 28} {
		assert.Equal(t, "nr.bcch aabb"+source, held(item(codeNR, nr(version, 2, "aabb")+"ff")), version)
		assert.Equal(t, "nr.dcch 00bb"+source, held(item(codeNR, nr(version, 4, "00bb"))), version)
		assert.Equal(t, "other", held(item(codeNR, nr(version, 1, ""))), version)
	}
}

func TestRecordsThatAreNotRead(t *testing.T) {
	for want, v := range map[string][]byte{
		"*LTE*0xB0C0*version 99*": item(codeLTE, "63"), "*NR*0xB821*version 99*": item(codeNR, "63000000"),
		"*inside its header*": item(codeLTE, ""), "*ends inside its header*": item(codeLTE, "1a00"),
		"*its header*": item(codeNR, "09"), "*header*": item(codeNR, "0900000000"),
		"2g_3g": item(codeUMTS, ""), "2g*": item(codeGSM, ""), "other": item(0x1234, ""), "nb_iot": item(codeLTE, lte(26, 45, "")),
		"lte_m": item(codeLTE, lte(26, 4, "")), "dedicated": item(codeNR, nr(9, 4, "28")),
	} {
		frames.Match(t, []string{want}, []string{held(v)})
	}
	var f format.Frame
	new(Records).NR(nil, &f, testkit.Hex(nr(9, 2, "aabb"))[:25])
	assert.Equal(t, []any{errShortRecord, format.Modem}, []any{f.Cut, f.Recorder})
}

func read(t testing.TB, data []byte) (name string, lines []string) {
	found, isRead := frames.Claim(Formats, data).(format.Binary)
	require.True(t, isRead)
	return found.Name, frames.Lines(t, found.Frames, data)
}

func TestSegmentsAreJoined(t *testing.T) {
	_, lines := read(t, slices.Concat(
		segment(1, "00"), segment(2, "aa"), segment(7, "bb"), segment(7, "cc"),
		segment(1, "00"), segment(3, "aa"), segment(1, "01"), segment(1, "02"), segment(7, "03"), segment(1, "04")))
	frames.Match(t, []string{
		"1 fragment", "2 fragment", "3 *nr.dcch 00aabb" + source, "4 *lacks some*",
		"5 fragment", "6 *lacks some*", "7 fragment", "7 *lacks some*", "8 fragment", "9 *nr.dcch 0203" + source, "10 fragment", "10 *lacks some*",
	}, lines)
}

var (
	items = [][]byte{item(codeLTE, lte(26, 3, "7e7d")), item(0x1234, "00"), item(codeNR, nr(9, 2, "aabb"))}
	found = []string{"1 " + stamp + " lte.bcch 7e7d" + source, "2 other", "3 " + stamp + " nr.bcch aabb" + source}
)

type container struct {
	name, header string
	wrap         func(item []byte) []byte
}

var containers = []container{
	{".qmdl or", "", func(v []byte) []byte { return hdlc(logFrame(v)) }},
	{".qmdl or", "7e", func(v []byte) []byte { return hdlc(append(testkit.Hex("9801000001000000"), logFrame(v)...)) }},
	{".qmdl2", "1c000000 02 01 01000000" + strings.Repeat("7e", 18), func(v []byte) []byte { return hdlc(logFrame(v)) }},
	{".qmdl2", "0a000000 01 00 00000000", func(v []byte) []byte { return counted(logFrame(v)) }},
	{"without HDLC", "", func(v []byte) []byte { return counted(logFrame(v)) }},
	{".dlf", "", func(v []byte) []byte { return v }},
	{".hdf", "808182", func(v []byte) []byte { return append(testkit.Hex("01000000 10000000 0007"), logFrame(v)...) }},
}

func (c container) of(items ...[]byte) []byte {
	data := testkit.Hex(c.header)
	for _, v := range items {
		data = append(data, c.wrap(v)...)
	}
	return data
}

func TestContainers(t *testing.T) {
	assert.Equal(t, uint16(0x906e), crc16([]byte("123456789")))
	for _, c := range containers {
		t.Run(c.name, func(t *testing.T) {
			data := c.of(items...)
			name, lines := read(t, data)
			assert.Contains(t, name, c.name)
			assert.Equal(t, found, lines)

			_, lines = read(t, c.of(items[0]))
			assert.Equal(t, found[:1], lines, "one record")
			_, lines = read(t, c.of(slices.Repeat(items[1:2], 7)...))
			assert.Len(t, lines, 7, "no RRC")
			for cut := 1; cut < 20; cut++ {
				_, lines = read(t, data[:len(data)-cut])
				frames.Match(t, []string{found[0], found[1], "3 the file is cut off*"}, lines)
			}

			stop, calls := errors.New("stop"), 0
			assert.Equal(t, stop, frames.Claim(Formats, data).(format.Binary).Frames(frames.Buffered(data), func(*format.Frame) error { calls++; return stop }))
			assert.Equal(t, 1, calls)
		})
	}
}

func TestDamageIsAnErrorThatCostsOnlyItsRecord(t *testing.T) {
	for _, c := range containers[:6] { // .hdf has other octets between its records anyway
		data := slices.Concat(c.of(items[0], items[0]), []byte("\x00\x00 noise \x7e"), c.wrap(items[2]))
		_, lines := read(t, data)
		frames.Match(t, []string{found[0], "2 *", "3 *damaged*", "4" + found[2][1:]}, lines)
	}
	long := slices.Concat(hdlc(logFrame(items[0])), make([]byte, 2*limits.Record), []byte{hdlcFlag}, hdlc(logFrame(items[2])))
	_, lines := read(t, long)
	frames.Match(t, []string{found[0], "2 *limit*", found[2]}, lines)
}

func TestALogWithNoSoundCRCIsNotTakenForHDF(t *testing.T) {
	data := hdlc(logFrame(items[2]))
	data[len(data)-2] ^= 1
	_, lines := read(t, slices.Repeat(data, 2))
	frames.Match(t, []string{"1 *began in the middle*", "2 the frame's CRC is wrong*"}, lines)
}

func TestTwoSoundFramesOfAnyCommandMakeALog(t *testing.T) {
	one := hdlc([]byte{0x73, 0, 0})
	assert.Equal(t, []bool{false, true}, []bool{isHDLC(one), isHDLC(slices.Repeat(one, 2))})
}

func TestSamsungIsNamed(t *testing.T) {
	record := testkit.Hex("0600 397f 01020304")
	for data, want := range map[string]bool{
		string(record): true, "head" + string(slices.Repeat(record, 2)): true, "9\x7f9\x7f" + string(slices.Repeat(record, 3)) + "cut": true,
		"head" + string(record): false, string(slices.Repeat(record, 2)) + "more": false,
	} {
		assert.Equal(t, want, isSDM([]byte(data)), "%q", data)
	}
	assert.ErrorContains(t, frames.Claim(Formats, record).Read(nil, nil), "scat -t sec")
}

func TestOtherFilesAreNotClaimed(t *testing.T) {
	text := strings.Repeat("a ~ b ~ 0020110040000180 9\n", 4000)
	files := [][]byte{nil, []byte(text), make([]byte, 4096), []byte(strings.Join(strings.Split(text, ""), "\x00")), bytes.Repeat([]byte{0x10, 0}, 4096)}
	random := rand.NewChaCha8([32]byte{1})
	for i := range 300 {
		files = append(files, make([]byte, 1<<(4+i%13)))
		_, _ = random.Read(files[len(files)-1])
	}
	for i, data := range files {
		assert.Nil(t, frames.Claim(Formats, data), i)
	}
}

func TestARecordAllocatesNothing(t *testing.T) {
	for _, c := range containers {
		reader := frames.Claim(Formats, c.of(items...)).(format.Binary).Frames
		allocations := func(data []byte) float64 {
			in := bufio.NewReaderSize(nil, format.BufferSize)
			return testing.AllocsPerRun(1, func() {
				in.Reset(bytes.NewReader(data))
				_ = reader(in, func(*format.Frame) error { return nil })
			})
		}
		assert.Equal(t, allocations(c.of(items...)), allocations(c.of(slices.Repeat(items, 100)...)), c.name)
	}
}

func FuzzLogs(f *testing.F) {
	for _, c := range containers {
		f.Add(c.of(append(items, segment(1, "00"), segment(7, "aa"))...))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, c := range Formats {
			if binary, isRead := c.(format.Binary); c.Recognises(data) && isRead {
				assert.LessOrEqual(t, len(frames.Lines(t, binary.Frames, data)), len(data))
			}
		}
	})
}
