// Package audit judges a network's broadcast, not the UE: what in it breaks the
// rules, what phones will do about that, and how to mend it.
//
// A watcher follows the steps of a UE and raises the faults that keep a warning from
// a phone. [Doubts] is a watcher on a replay's own UE. An [Auditor] is a watcher on a
// UE that hides nothing, with the checks that cost more or need the whole input.
package audit

// Code is a kind of finding.
type Code uint8

// The codes, the doubts first.
const (
	Unscheduled Code = iota
	NoPaging
	Barred
	NotBroadcasting
	Oversize
	NoSIB2
	PhoneHides
	PhoneDrops

	Incomplete
	NeverSent
	WrongSIB
	SerialReuse
	SegmentConflict
	BadCBData
	BadArea
	DCSPlacement
	Interleaved
	UpdateJump
	Expired
	KPAS
	Slow
	SentOnce
	WrongCoding
	Padding
	NoPrefix
	PhoneIgnoresArea
	codeCount
)

// Severity says whether phones will lose or misread a warning for sure.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// effect is what a fault does to the alert.
type effect uint8

const (
	harmless effect = iota
	delays
	garbles
	endangers // it keeps some phones silent
	silences
)

// codes describes each code: the step of a checklist that it fails, if any, and what a verdict says of it.
var codes = [codeCount]struct {
	name     string
	severity Severity
	step     Step
	effect   effect
	cause    string
}{
	Unscheduled:      {"unscheduled", Error, Scheduled, silences, "SIB1 does not schedule it"},
	NoPaging:         {"no-paging", Warning, Paged, silences, "the cell does not page for it"},
	Barred:           {"barred", Error, Scheduled, silences, "the cell is barred"},
	NotBroadcasting:  {"not-broadcasting", Warning, Scheduled, silences, "SIB1 says that it is not broadcast"},
	Oversize:         {"oversize", Error, Complete, silences, "it is too large for the air"},
	NoSIB2:           {"no-sib2", Error, Scheduled, silences, "the cell sends no SIB2"},
	PhoneHides:       {"phone-hides", Warning, Shown, silences, "Android hides it"},
	PhoneDrops:       {"phone-drops", Warning, Readable, silences, "Android cannot read it"},
	Incomplete:       {"incomplete", Error, Complete, silences, "it is never whole"},
	NeverSent:        {"never-sent", Warning, Scheduled, silences, "it never goes on the air"},
	WrongSIB:         {"wrong-sib", Error, "", endangers, "it is in the wrong SIB"},
	SerialReuse:      {"serial-reuse", Error, "", endangers, "its later text passes for a duplicate"},
	SegmentConflict:  {"segment-conflict", Error, "", endangers, "its segments change"},
	BadCBData:        {"bad-cb-data", Error, Readable, garbles, ""},
	BadArea:          {"bad-area", Error, "", harmless, ""},
	DCSPlacement:     {"dcs-placement", Error, "", endangers, "its coding scheme is misplaced"},
	Interleaved:      {"interleaved", Warning, "", endangers, "it is mixed with another message"},
	UpdateJump:       {"update-jump", Warning, "", endangers, "its update number jumps"},
	Expired:          {"expired", Warning, "", harmless, ""},
	KPAS:             {"kpas", Warning, "", endangers, "it breaks the limits of KPAS"},
	Slow:             {"slow", Warning, "", delays, ""},
	SentOnce:         {"sent-once", Warning, "", endangers, "it is on the air too briefly"},
	WrongCoding:      {"wrong-coding", Warning, Readable, garbles, ""},
	Padding:          {"padding", Warning, "", garbles, ""},
	NoPrefix:         {"no-prefix", Warning, "", garbles, ""},
	PhoneIgnoresArea: {"phone-ignores-area", Warning, "", harmless, ""},
}

// Codes returns every code.
func Codes() (all []Code) {
	for c := range codeCount {
		all = append(all, c)
	}
	return all
}

// String returns the code's name, such as "no-paging".
func (c Code) String() string { return codes[c].name }

// MarshalText implements [encoding.TextMarshaler].
func (c Code) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// IsDoubt reports whether the fault keeps from a phone what an ideal receiver shows.
func (c Code) IsDoubt() bool { return c <= PhoneDrops }

// codeSet has a bit for each code.
type codeSet uint32

func (c Code) bit() codeSet { return 1 << c }

func (s codeSet) has(c Code) bool { return s&c.bit() != 0 }
