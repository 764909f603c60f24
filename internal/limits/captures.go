package limits

// Bounds on captures and packed files.
const (
	Packings   = 4        // layers of compression and archive around a file
	ZstdWindow = 32 << 20 // octets that a zstd stream may look back

	Unjoined       = 256     // messages whose IP, or SCTP, fragments are held at once
	Fragments      = 1024    // fragments of one message
	UnjoinedOctets = 4 << 20 // octets in all the IP, or SCTP, fragments that are held
	Associations   = 4096    // directions of SCTP associations whose TSNs are remembered
	TSNs           = 4096    // the latest TSNs remembered of each
)
