package limits

// Bounds on the audit and on doubts.
const (
	Findings   = 100_000 // that an audit keeps; any more are only counted
	Doubted    = 2048    // messages that a replay follows at once for their doubts
	HeldOutput = 10_000  // events that wait behind an alert whose paging may yet come
	Revisited  = 64      // messages of a SIB that a later SIB1 or SIB2 is held against

	AuditMemory = 50 << 20 // octets that the audit command tries to stay within

	Excerpt      = 360  // octets of a warning's text in its checklist
	Excerpts     = 1000 // warnings that get so many
	ShortExcerpt = 28   // octets for any more
)
