// Package station is a base station's part in a public warning: what it puts on the
// air for the core network's requests, and when (TS 36.413 8.12, TS 23.041 9.1.3.4.2).
package station

import (
	"bytes"
	"fmt"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/radio"
)

// Procedure is what the core network asks for.
type Procedure uint8

// The procedures that bear on what is broadcast.
const (
	WriteReplace Procedure = iota + 1
	Stop                   // Kill in S1AP, PWS Cancel in NGAP
)

// Request is a message of one of those procedures, in one form for SBc-AP, S1AP and NGAP.
type Request struct {
	Procedure Procedure
	// Response marks an answer, which repeats the pair and starts nothing.
	Response bool
	RAT      radio.RAT
	Pair     cbs.Pair

	Period      time.Duration // whole seconds
	Broadcasts  int
	Concurrent  bool
	WarningType *cbs.WarningType
	Security    []byte
	DCS         *cbs.DCS
	Contents    []byte // CB data
	Area        []byte

	All  bool // a Stop is for every message, whatever its pair
	Test bool // SBc-AP's test flag: answer as usual, and broadcast nothing
}

// Writes reports whether q asks for a broadcast.
func (q *Request) Writes() bool { return q.Procedure == WriteReplace && !q.Response }

// Warnings returns the notifications that q holds, primary first, whether or not
// they would go on the air.
func (q *Request) Warnings() (all []cell.Warning) {
	if !q.Writes() {
		return nil
	}
	if q.WarningType != nil {
		all = append(all, cell.Warning{SIB: sibOf(q.RAT, radio.Primary), Pair: q.Pair, WarningType: *q.WarningType})
	}
	if len(q.Contents) > 0 {
		all = append(all, cell.Warning{SIB: sibOf(q.RAT, q.class()), Pair: q.Pair, DCS: q.Coding(), Data: q.Contents, Area: q.Area})
	}
	return all
}

// Coding returns the coding scheme of the contents, which is 0x0F if q gives none.
func (q *Request) Coding() cbs.DCS {
	if q.DCS == nil {
		return cbs.DCSDefault
	}
	return *q.DCS
}

// class chooses the SIB for the contents, which no request names.
func (q *Request) class() radio.Class {
	if id := q.Pair.ID; id.IsETWS() || q.WarningType != nil && !id.IsCMAS() {
		return radio.Secondary
	}
	return radio.CMAS
}

func sibOf(rat radio.RAT, class radio.Class) radio.SIB {
	for _, s := range radio.WarningSIBs() {
		if s.RAT() == rat && s.Class() == class {
			return s
		}
	}
	return 0
}

// Withheld says why the contents of a Write-Replace request, or all of it, never go
// on the air, and what to change. It returns "" if all that q holds goes out.
func (q *Request) Withheld() string {
	switch {
	case !q.Writes():
		return ""
	case q.Test:
		return "it has the test flag, so the network answers as usual and broadcasts nothing; leave the flag out"
	case len(q.Contents) == 0 && q.WarningType == nil:
		return "it has neither a Warning Type nor contents; add one or both"
	case len(q.Contents) == 0:
		return ""
	case q.Period == 0 && q.Broadcasts != 1:
		return fmt.Sprintf("a Repetition Period of 0 goes only with a Number of Broadcasts of 1, and it asks for %d (TS 36.413 8.12.1.3); give a period", q.Broadcasts)
	case q.Broadcasts == 0 && !q.Concurrent:
		return "a Number of Broadcasts of 0 means until stopped only with the Concurrent Warning Message Indicator (TS 36.413 8.12.1.3); add that, or give a number"
	}
	return ""
}

// Notices returns what a user should be told of q, whatever else is on the air.
func (q *Request) Notices() []string {
	switch why := q.Withheld(); {
	case why != "" && q.WarningType != nil && q.Airs(radio.Primary):
		return []string{fmt.Sprintf("the request for %s sends its primary, but its contents never go on the air: %s", q.Pair, why)}
	case why != "":
		return []string{fmt.Sprintf("the request for %s never goes on the air: %s", q.Pair, why)}
	case q.Writes() && len(q.Contents) > 0 && q.DCS == nil:
		return []string{fmt.Sprintf("the request for %s has contents and no Data Coding Scheme; 0x0F (7-bit) is assumed, but a base station may send nothing", q.Pair)}
	}
	return nil
}

// Airs reports whether that notification of q goes on the air. Period and number do
// not bind a primary.
func (q *Request) Airs(class radio.Class) bool {
	return q.Writes() && !q.Test && (class == radio.Primary || q.Withheld() == "")
}

// says reports whether q holds nothing that the earlier request does not.
func (q *Request) says(earlier *Request) bool {
	sameType := q.WarningType == nil || earlier.WarningType != nil && *q.WarningType == *earlier.WarningType
	return sameType && (len(q.Contents) == 0 ||
		q.Coding() == earlier.Coding() && bytes.Equal(q.Contents, earlier.Contents) && bytes.Equal(q.Area, earlier.Area))
}
