package limits

// Bounds on core-network requests and modem pages.
const (
	OnAir      = 256    // messages that requests keep on the air
	Repeats    = 65_536 // SI messages that they repeat, before the least time between two repeats doubles
	Unfinished = 256    // messages of which a modem has given only some pages
	BareData   = 10_000 // distinct CB data without a pair that are told apart
	Catalogued = 4096   // different warnings that encode --fields lists
)
