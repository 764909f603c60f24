package limits

// Bounds on text logs and decoded text.
const (
	NamedMessage = 1 << 20 // octets of names and values kept for one message
	CutSegments  = 1024    // segments of tshark -V that wait for their decoded pages
	CutMessages  = 64      // messages rebuilt from those, kept for their repeats
	LogEntries   = 64      // entries that wait for another layer's dump, or for their JSON
)
