package trace

import "github.com/pwsue/pwsue/internal/cell"

// Air is what a line tells the modelled cell: a warning to send, or else the timing
// of the cell that the line names.
type Air struct {
	Send   *cell.Send
	Timing cell.Timing
}
