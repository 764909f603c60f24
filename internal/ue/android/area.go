package android

import (
	"encoding/binary"
	"fmt"
	"time"

	"github.com/pwsue/pwsue/cbs"
)

// Area is what Android reads in warning area coordinates.
type Area struct {
	// Shapes has no points for a polygon that encloses nothing.
	Shapes []cbs.Shape
	Wait   *time.Duration // for a position; nil leaves it to the row
	// Ignored says why rule 6 lets the message pass wherever the phone is.
	Ignored Objection
}

const (
	tagWait = iota + 1
	tagPolygon
	tagCircle

	tupleHeader = 2
	ignores     = "Android ignores the area and alerts everywhere in the cell, as "
)

// ReadArea reads warning area coordinates. One bad tuple costs all the others.
func ReadArea(data []byte) (a Area) {
	for len(data) > 0 {
		tuple, objection := nextTuple(data)
		if tuple == nil {
			return Area{Ignored: objection}
		}
		data = data[len(tuple):]
		switch read, _ := cbs.DecodeArea(tuple); {
		case tuple[0]>>4 == tagWait:
			a.Wait = read.MaxWait
		case read.Unreadable:
			a.Shapes = append(a.Shapes, cbs.Shape{})
		default:
			a.Shapes = append(a.Shapes, read.Shapes...)
		}
	}
	if a.NoWait() {
		a.Ignored = Objection{ignores + "its maximum wait for a position is 0", "Give a wait of 1 to 254 seconds, or leave it out."}
	}
	return a
}

// NoWait reports whether the area forbids waiting for a position.
func (a *Area) NoWait() bool { return a.Wait != nil && *a.Wait == 0 }

func nextTuple(data []byte) ([]byte, Objection) {
	tag, length := int(data[0]>>4), 0
	if len(data) >= tupleHeader {
		length = int(binary.BigEndian.Uint16(data) >> 2 & 0x3ff)
	}
	const onePoint = tupleHeader + 6
	switch {
	case tag == 0:
		return nil, Objection{ignores + "it takes zeros for a tuple with an unknown tag", "Do not pad the coordinates."}
	case tag > tagCircle:
		name := map[int]string{4: " (Expiration Time)", 5: " (Content Identifier)"}[tag]
		return nil, Objection{fmt.Sprintf("%sit does not know tag %d%s", ignores, tag, name), "Send only the maximum wait, polygons and circles: tags 1, 2 and 3."}
	case length > len(data), tag == tagWait && length != tupleHeader+1, tag == tagPolygon && length < onePoint, tag == tagCircle && length != tupleHeader+8:
		return nil, Objection{fmt.Sprintf("%sa tuple with tag %d is cut short or has the wrong length", ignores, tag), "Give each tuple's length in octets, its header included."}
	}
	return data[:length], Objection{}
}
