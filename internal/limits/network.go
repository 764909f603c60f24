package limits

// Bounds on core-network requests and modem pages.
const (
	OnAir      = 256    // messages that requests keep on the air of one technology
	Repeats    = 65_536 // of those messages, before the least time between two repeats doubles
	Unfinished = 256    // messages of which a modem has given only some pages
	BareData   = 16_384 // distinct CB data without a pair that are told apart
)
