package hexdump_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/internal/read/hexdump"
)

func TestParse(t *testing.T) {
	for _, text := range []string{
		"0a9Fb0", "0a 9F b0", "0a:9f:B0", "0a-9f-b0", " 0a-9f-b0,", "0a9f b0", "0a, 9f;b0", "0a 9f:b0", "0xa,0X9f,0xb0", `"\x0a\x9f\xb0"`, "'0A9FB0'H", "b'0a9fb0'", "'0a9fb0'", "“0a9fb0”", "[0a 9f b0]",
	} {
		octets, err := hexdump.Parse(text)
		assert.NoError(t, err, text)
		assert.Equal(t, []byte{0x0a, 0x9f, 0xb0}, octets, text)
	}
	for text, want := range map[string]string{
		"": "missing", `""`: "missing", "0a9": "odd number of digits (3)", "a 9f": "odd", "0x": "odd", "0a 9g": `'g' is not`, "0a g9": `'g' is not`, "0a-9f b0": `'-' is not`, "0a.9f": `'.' is not`,
		"2.01E+13": "spreadsheet", `"0a`: `'"' is not`, "0é": "'é' is not",
	} {
		_, err := hexdump.Parse(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestResembles(t *testing.T) {
	for text, want := range map[string]bool{"0a9": true, "0a9fz": true, "0a9z": false, "0x0a, 0x9f": true, "12.5": false, "03/11": false, "": false, ", ": false} {
		assert.Equal(t, want, hexdump.Resembles(text), text)
	}
}

// dump returns the octets of the rows, or what is wrong with them.
func dump(text string) string {
	var d hexdump.Dump
	for line := range strings.SplitSeq(text, "\n") {
		row, ok := hexdump.SplitRow(line)
		if line == "*" {
			d.Repeat()
		} else if !ok {
			return "no row"
		} else if err := d.Add(row); err != nil {
			return err.Error()
		}
	}
	return fmt.Sprintf("%x", d.Octets)
}

func TestDumps(t *testing.T) {
	const eight, run = "00 01 02 03 04 05 06 07", "0001020304050607"
	for text, want := range map[string]string{
		"0000  61 62  ab":                         "6162",
		"0000  61 62 20 80  ab ·":                 "61622080",
		"0000  61 62  ac":                         "6162ac",
		"0000  61 62  ab cd":                      "6162abcd",
		"0000  61 62 ab":                          "6162ab",
		"0000  7e 21 7f  ~!.":                     "7e217f",
		"0000  61 62   cd":                        "6162",
		"0000  61 62 |xy|":                        "6162",
		"0x0000:  6162 63":                        "616263",
		"00000000: 6162 63  abc":                  "616263",
		"0000  " + eight + "   " + eight + " xyz": run + run,
		"0000  " + eight + " " + eight + "   ab":  run + run,
		"0000000 " + eight + "\n0000010 ff":       run + "ff",
		"0000 ab cd\n*\n0006 ef\n0007":            "abcdabcdabcdef",
		"0000 ab\n0002 cd":                        "the dump goes on at offset 0002 after 1 octets; a line is missing or damaged",
		"0000 ab\n*\n0002 cd\n0005":               "the dump goes on at offset 0005 after 3 octets; a line is missing or damaged",
		"*\n0002 ab":                              "the dump goes on at offset 0002 after 0 octets; a line is missing or damaged",
		"0000009 ab":                              "the dump goes on at offset 0000009 after 0 octets; a line is missing or damaged",
		"0000 ab\n*\n00040001":                    "the dump is longer than the limit of 262144 octets",
		"0000 ab c":                               `"c" in the dump is not an octet`,
		"0000 ab cdef":                            `"cdef" in the dump is not an octet`,
		"0000 xy":                                 `"xy" in the dump is not an octet`,
		"000 ab":                                  "no row",
		"000000000 ab":                            "no row",
		"0000 abcd":                               "no row",
		"00x0 ab":                                 "no row",
	} {
		assert.Equal(t, want, dump(text), text)
	}
}

func TestOnlyARowAtZeroWithOctetsOpensADump(t *testing.T) {
	for line, want := range map[string][2]bool{"0000 ab": {true, false}, "0010 ab": {false, false}, "0000 ": {false, true}} {
		row, _ := hexdump.SplitRow(line)
		assert.Equal(t, want, [2]bool{row.Opens(), row.Bare()}, line)
	}
}

func TestWhatASlabGivesMayBeKept(t *testing.T) {
	var s hexdump.Slab
	big := make([]byte, 20_000)
	first, second := s.Run("0a9f"), s.Copy([]byte{1, 2})
	for _, text := range []string{"", "fff", "ff ff"} {
		assert.Nil(t, s.Run(text), text)
	}
	assert.Equal(t, [][]byte{{0x0a, 0x9f, 7}, {1, 2}, {3}, big}, [][]byte{append(first, 7), second, s.Run("03"), s.Copy(big)})
}
