package limits

// Bounds on telling what a file is, and how it is meant.
const (
	Head            = 256 << 10 // octets from which its format is told
	Samples         = 64        // PDUs from which the kind of its hex is told
	Unsettled       = 100_000   // lines that wait for a date to show whether day or month comes first
	UnsettledOctets = 16 << 20  // octets in the PDUs of those lines
)
