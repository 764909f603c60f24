// Package limits holds every bound on size in one place. docs/limits.md says what
// happens past each.
package limits

// Bounds on the input.
const (
	Line     = 1 << 20    // octets in a line of text
	Record   = 256 << 10  // octets in a captured frame or a PDU
	Skip     = 1 << 30    // octets passed over in one line or record, after gzip too
	WarnPDUs = 10_000_000 // PDUs that one warn line makes
	Warns    = 10_000     // warn lines repeating at once
	Scenario = 64 << 20   // octets in a file that test runs
)

// Bounds on what a UE remembers.
const (
	Assemblies = 64     // unfinished messages per CMAS SIB
	MaxPairs   = 65_536 // the largest max-pairs
	Stores     = 4096   // stores of pairs: one per network and SIB type
	History    = 50_000 // shown messages
	Updates    = 50_000 // update numbers
	Held       = 1024   // messages held by the geo-fence
	Shapes     = 256    // shapes in one area
)

// Bounds on the tools.
const (
	Variants  = 32          // UEs side by side
	Simulated = 1_000_000   // inputs that simulate holds in memory
	UEs       = 100_000_000 // that simulate plays to
	Audited   = 50_000      // messages that audit follows at once
)
