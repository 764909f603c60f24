// Package core reads and writes the core network's warning procedures: SBc-AP (TS 29.168),
// S1AP (TS 36.413) and NGAP (TS 38.413). The three share one envelope in aligned PER, and
// differ in their numbers.
package core

import (
	"slices"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/radio"
)

// field is an information element that bears on a warning.
type field uint8

const (
	identifier field = iota + 1
	serial
	period
	extendedPeriod
	broadcasts
	warningType
	security
	codingScheme
	contents
	coordinates
	concurrent
	stopAll
	ratSelector // this and the next are extensions of SBc-AP
	testFlag
	fields
)

var fieldNames = [fields]string{
	"an unknown IE", "Message Identifier", "Serial Number", "Repetition Period", "Extended Repetition Period",
	"Number of Broadcasts", "Warning Type", "Warning Security Information", "Data Coding Scheme", "Warning Message Contents",
	"Warning Area Coordinates", "Concurrent Warning Message Indicator", "Stop All Indicator", "RAT Selector", "Test Flag",
}

func (f field) String() string { return fieldNames[f] }

// The bounds of the values.
const (
	mostBroadcasts  = 65535
	mostContents    = 9600
	mostCoordinates = 1024
	leastExtended   = 4096
	mostExtended    = 131071
)

// protocol is the numbers and names of one of the three.
type protocol struct {
	kind               pwsue.Kind
	name, stopName     string
	rat                radio.RAT
	writeReplace, stop uint8          // procedure codes
	ids                [fields]uint16 // 0 where it has no such IE
	mostPeriod         int64
	hasExtensions      bool
}

var protocols = [...]protocol{
	{
		kind: pwsue.SBcAP, name: "SBc-AP", stopName: "Stop Warning", rat: radio.LTE, writeReplace: 0, stop: 1, mostPeriod: 4096, hasExtensions: true,
		ids: [fields]uint16{
			identifier: 5, serial: 11, period: 10, extendedPeriod: 21, broadcasts: 7, warningType: 18, security: 17,
			codingScheme: 3, contents: 16, coordinates: 46, concurrent: 20, stopAll: 27, ratSelector: 38, testFlag: 47,
		},
	},
	{
		kind: pwsue.S1AP, name: "S1AP", stopName: "Kill", rat: radio.LTE, writeReplace: 36, stop: 43, mostPeriod: 4095,
		ids: [fields]uint16{
			identifier: 111, serial: 112, period: 114, extendedPeriod: 144, broadcasts: 115, warningType: 116, security: 117,
			codingScheme: 118, contents: 119, coordinates: 286, concurrent: 142, stopAll: 191,
		},
	},
	{
		kind: pwsue.NGAP, name: "NGAP", stopName: "PWS Cancel", rat: radio.NR, writeReplace: 51, stop: 32, mostPeriod: mostExtended,
		ids: [fields]uint16{
			identifier: 35, serial: 95, period: 87, broadcasts: 47, warningType: 125, security: 124,
			codingScheme: 20, contents: 123, coordinates: 141, concurrent: 17, stopAll: 14,
		},
	},
}

func protocolOf(kind pwsue.Kind) *protocol {
	for i := range protocols {
		if protocols[i].kind == kind {
			return &protocols[i]
		}
	}
	return nil
}

// procedure returns what a code stands for, or 0 if it is no warning procedure.
func (p *protocol) procedure(code uint8) station.Procedure {
	switch code {
	case p.writeReplace:
		return station.WriteReplace
	case p.stop:
		return station.Stop
	}
	return 0
}

// field returns what an IE's id stands for, or 0.
func (p *protocol) field(id uint16) field { return field(max(0, slices.Index(p.ids[:], id))) }

// Name returns the name of a kind's protocol, or "" if it is none of the three.
func Name(kind pwsue.Kind) string {
	if p := protocolOf(kind); p != nil {
		return p.name
	}
	return ""
}

// Title names a message as its protocol does, as in "Kill response".
func Title(kind pwsue.Kind, q *station.Request) string {
	name := "Write-Replace Warning"
	if p := protocolOf(kind); p != nil && q.Procedure == station.Stop {
		name = p.stopName
	}
	if q.Response {
		return name + " response"
	}
	return name + " request"
}

// IEName returns the name of a protocol's IE that bears on a warning, or "".
func IEName(kind pwsue.Kind, id uint16) string {
	if p := protocolOf(kind); p != nil && p.field(id) != 0 {
		return p.field(id).String()
	}
	return ""
}

// ProcedureOf returns the warning procedure that a code stands for, or 0.
func ProcedureOf(kind pwsue.Kind, code uint8) station.Procedure {
	if p := protocolOf(kind); p != nil {
		return p.procedure(code)
	}
	return 0
}
