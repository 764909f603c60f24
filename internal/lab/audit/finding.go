// Package audit judges a network's broadcast, not the UE: what in it breaks the
// rules, what phones will do about that, and how to mend it.
package audit

import (
	"fmt"
	"slices"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/radio"
)

// Code is a kind of finding.
type Code string

// The codes.
const (
	Incomplete      Code = "incomplete"
	Unscheduled     Code = "unscheduled"
	WrongSIB        Code = "wrong-sib"
	SerialReuse     Code = "serial-reuse"
	SegmentConflict Code = "segment-conflict"
	BadCBData       Code = "bad-cb-data"
	BadArea         Code = "bad-area"
	DCSPlacement    Code = "dcs-placement"
	NoPaging        Code = "no-paging"
	Interleaved     Code = "interleaved"
	UpdateJump      Code = "update-jump"
	Expired         Code = "expired"
	KPAS            Code = "kpas"
)

var (
	errorCodes   = []Code{Incomplete, Unscheduled, WrongSIB, SerialReuse, SegmentConflict, BadCBData, BadArea, DCSPlacement}
	warningCodes = []Code{NoPaging, Interleaved, UpdateJump, Expired, KPAS}
)

// Codes returns every code.
func Codes() []Code { return slices.Concat(errorCodes, warningCodes) }

// Severity says whether phones will lose or misread a warning for sure.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// Finding is one fault of one message.
type Finding struct {
	Code     Code          `json:"code"`
	Severity Severity      `json:"severity"`
	At       int           `json:"at"`
	File     string        `json:"file,omitempty"`
	Time     string        `json:"time"`
	SIB      radio.SIB     `json:"sib"`
	Network  radio.Network `json:"network,omitzero"`
	cbs.Pair
	Message string `json:"message"`

	Place read.Place `json:"-"`
	order int
}

// spot is where in the input something was seen.
type spot struct {
	event.Stamp
	place read.Place
	order int
}

// find records a finding, unless the message has had one of that code.
func (a *Auditor) find(m *message, code Code, where spot, text string) *Finding {
	if slices.Contains(m.found, code) {
		return new(Finding)
	}
	m.found = append(m.found, code)
	severity := Error
	if slices.Contains(warningCodes, code) {
		severity = Warning
	}
	a.findings = append(a.findings, Finding{
		Code: code, Severity: severity, At: where.At, Time: describe.Timestamp(where.Time), Place: where.place, order: where.order,
		SIB: m.sib, Network: m.network, Pair: m.pair, Message: text,
	})
	return &a.findings[len(a.findings)-1]
}

func sibName(t radio.SIB) string { return fmt.Sprintf("SIB%d", t.Number()) }
