package trace

import (
	"slices"
	"strings"

	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
)

// row finds the PDU among the cells that are left. A row without one, as tshark
// prints for other traffic, says nothing.
func (s *Statement) row(cells []string, slab *hexdump.Slab) (err error) {
	const longestNumber = 9
	// Most rows end in the hex, after at most a frame number.
	if n := len(cells); n == 1 || n == 2 && isDecimal(cells[0]) && len(cells[0]) < min(len(cells[1]), longestNumber+1) {
		if s.Octets = slab.Run(cells[n-1]); s.Octets != nil {
			return nil
		}
	}
	joined := plain.Trim(strings.Join(cells, " "))
	if first, _ := plain.CutWord(joined); isCommandName(first) && (commands[first] != nil || !slices.ContainsFunc(cells, hexdump.Resembles)) {
		return s.commandInAnyCase(joined, false)
	}
	for len(cells) > 0 && cells[0] == "" {
		cells = cells[1:]
	}
	if len(cells) > 1 && isDecimal(cells[0]) && len(cells[0]) <= longestNumber && !areGroups(cells) {
		cells = cells[1:] // the frame number
		joined = plain.Trim(strings.Join(cells, " "))
	}
	if joined == "" && s.Kind == 0 {
		return nil
	}
	hex := joined
	if len(cells) > 1 && !areGroups(cells) {
		longest := longestHex(cells)
		if cells[len(cells)-1] == "" && !strings.ContainsAny(joined, `"'`) && len(longest) <= longestNumber && (longest == "" || isDecimal(longest)) && s.Kind == 0 {
			return nil
		} else if longest != "" {
			hex = longest
		}
	}
	if s.Kind == 0 {
		return s.pdu(hex)
	}
	s.Octets, err = hexdump.Parse(hex)
	return err
}

func longestHex(cells []string) (longest string) {
	for _, cell := range cells {
		if len(cell) >= len(longest) && hexdump.Resembles(cell) {
			longest = cell
		}
	}
	return longest
}

// areGroups reports whether the cells are the groups of one run of hex: none is longer than the first.
func areGroups(cells []string) bool {
	return len(cells) > 1 && cells[1] != "" && len(cells[0])%2 == 0 && !slices.ContainsFunc(cells, func(cell string) bool {
		return len(cell) > len(cells[0]) || cell != "" && !hexdump.Resembles(cell)
	})
}
