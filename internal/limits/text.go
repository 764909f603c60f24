package limits

// Bounds on telling what a file is.
const (
	Head    = 256 << 10 // octets from which a file's format is told
	Nesting = 4         // archives and compressions, one inside the other
)
