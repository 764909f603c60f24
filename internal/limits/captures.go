package limits

// Bounds on captures and packed files.
const (
	Packings    = 4        // layers of compression and archive around a file
	ZstdWindow  = 32 << 20 // octets that a zstd stream may look back
	HeldMembers = 16 << 20 // octets of a tar's members that are held to be put in order of time
	Tunnels     = 8        // IP headers in one frame

	Fragments      = 4096    // held at once, of IP, of SCTP and of RLC
	FragmentOctets = 4 << 20 // in those
	FragmentAge    = 10_000  // frames for which an IP or RLC fragment waits for the others
	Associations   = 1024    // directions of SCTP associations that are followed at once
	TSNs           = 1024    // the latest chunks of each, among which a retransmission is known
)
