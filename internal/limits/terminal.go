package limits

// Bounds on what is printed for a person.
const (
	NotesOfAKind = 10 // errors or notices that say the same but for their values
	KindsOfNote  = 50 // that are told apart
)
