package limits

// Bounds on the modelled cell.
const (
	Windows = 1_000_000 // that a UE reads before repeats which change nothing are skipped
	Hazards = 1_000_000 // of one kind that simulate expects to befall a UE while a send is on the air
)
