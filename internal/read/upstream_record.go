package read

import (
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/read/modem"
)

// Upstream is the part of a Record that is not from the air. What it points to may be
// kept: it is never changed.
type Upstream struct {
	// Request is a core network's message, and PDU its octets. The record has no
	// Input: the SIBs that a base station sends for it follow as records of their own.
	Request *station.Request
	// MadeFrom marks such a SIB, and is its request. The input does not show its
	// paging, its SIB1 or how it was cut into segments.
	MadeFrom *station.Request
	// Page is what a modem gave, and PDU its octets. The record's Input is a
	// pwsue.Notification if the page makes its message whole, and else nil.
	Page *modem.Page
}

// UpstreamStats counts the PDUs that are not RRC. Stats.PDUs includes them, and
// leaves out the SIBs that were made from requests.
type UpstreamStats struct {
	Protocols []string // those met, of "SBc-AP", "S1AP" and "NGAP"
	Requests  int      // Write-Replace
	Withheld  int      // requests of which something never goes on the air
	Stops     int
	Responses int

	Pages    int // from a modem, and bare CB data
	Messages int // that they made whole
}
