package limits

// Bounds on what is printed for a person.
const (
	NotesOfAKind = 10 // errors or notices that say the same but for their values
	KindsOfNote  = 50 // that are told apart
)

// Followed is the number of messages of which a summary knows whether they were ever whole.
const Followed = 50_000

// Bounds on the datagrams that listen has received and not yet played.
const (
	QueuedDatagrams = 1 << 16
	QueuedOctets    = 16 << 20
)

// Conditions is the number of fields on an expect line.
const Conditions = 64

// StateMemory is the heap at which a run with a state file collects garbage early.
const StateMemory = 44 << 20
