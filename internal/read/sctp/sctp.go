// Package sctp takes the messages of the core network's protocols out of SCTP
// packets (RFC 9260): bundled, fragmented or sent again.
package sctp

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/capture/join"
	"github.com/pwsue/pwsue/internal/read/capture/raw"
	"github.com/pwsue/pwsue/internal/read/format"
)

const (
	packetHeader = 12
	chunkHeader  = 4
	dataHeader   = 16

	chunkData        = 0
	chunkInterleaved = 64 // I-DATA, of RFC 8260

	flagLast  = 1
	flagFirst = 2
)

// Reader follows the associations of one capture. The zero value is ready.
type Reader struct {
	flows     flows
	fragments join.Table
	joined    []byte
}

// packet is the one being read.
type packet struct {
	frame               *format.Frame
	path                path
	source, destination int
}

var (
	errChunk       = errors.New("an SCTP chunk's length does not fit its packet, so the rest of the packet is damaged")
	errInterleaved = errors.New("the message is in SCTP I-DATA chunks, which are not read; export the PDUs from Wireshark instead")
)

// Packet appends to frames a copy of f for each message that a packet completes, and for each
// fault; they are valid until the next packet. It sets f.Skip to what the packet is if it
// gives none. Hosts is a key for the two addresses, in order.
func (r *Reader) Packet(frames []format.Frame, f *format.Frame, hosts uint64, v raw.View) []format.Frame {
	p := packet{f, path{hosts, association{v.BE32(0), v.BE32(4)}}, v.BE16(0), v.BE16(2)}
	r.joined, r.fragments.Shared, f.Skip = r.joined[:0], true, format.OtherTraffic
	// The protocol of the latest chunk stands for those that cannot be seen.
	protocol := carried(0, p.source, p.destination)
	for v = v.From(packetHeader); len(v) > 0; v = v.From((v.BE16(2) + 3) &^ 3) {
		kind, size := v.U8(0), v.BE16(2)
		if kind == chunkData && len(v) >= dataHeader {
			protocol = carried(v.BE32(12), p.source, p.destination)
		} else if kind == chunkData && f.Cut != nil {
			return p.fail(frames, f.Cut)
		}
		switch {
		case size < chunkHeader || size > len(v) || kind == chunkData && size < dataHeader:
			return p.damaged(frames, protocol, cmp.Or(f.Cut, errChunk))
		case kind == chunkInterleaved:
			return p.damaged(frames, protocol, errInterleaved)
		case kind == chunkData:
			frames = r.data(frames, &p, protocol, v[:size])
		}
	}
	if f.Cut != nil {
		return p.damaged(frames, protocol, f.Cut)
	}
	return frames
}

// damaged reports a fault, unless it is in a protocol that is not read anyway.
func (p *packet) damaged(frames []format.Frame, protocol int, err error) []format.Frame {
	if protocols[protocol].kind == 0 {
		p.frame.Skip = protocols[protocol].skip
		return frames
	}
	return p.fail(frames, err)
}

func (p *packet) fail(frames []format.Frame, err error) []format.Frame {
	return append(frames, format.Frame{At: p.frame.At, When: p.frame.When, Err: err})
}

func (r *Reader) data(frames []format.Frame, p *packet, protocol int, chunk raw.View) []format.Frame {
	if protocols[protocol].kind == 0 {
		if protocol == other {
			return frames
		}
		return p.message(frames, protocol, nil)
	}
	flags, message := chunk.U8(1), []byte(chunk[dataHeader:])
	flow, tsn, again := r.flows.note(p.path, chunk[chunkHeader:], &r.fragments)
	if again {
		p.frame.Skip = format.Retransmitted
		return frames
	}
	if flags&(flagFirst|flagLast) == flagFirst|flagLast {
		return p.message(frames, protocol, message)
	}
	p.frame.Skip = format.Fragment
	start := len(r.joined)
	var whole bool
	r.joined, whole = r.fragments.Add(r.joined, join.Fragment{
		Key: flow, Start: tsn, End: tsn + 1, First: flags&flagFirst != 0, Last: flags&flagLast != 0,
		Data: message, At: p.frame.At, Tag: uint64(protocol),
	})
	switch frames, message = r.losses(frames), r.joined[start:]; {
	case len(message) > limits.Record:
		return p.fail(frames, fmt.Errorf("the SCTP message has %d octets, more than the limit of %d; it is passed over", len(message), limits.Record))
	case whole:
		return p.message(frames, protocol, message)
	}
	return frames
}

func (p *packet) message(frames []format.Frame, protocol int, message []byte) []format.Frame {
	frames = append(frames, format.Frame{At: p.frame.At, When: p.frame.When})
	protocols[protocol].Fill(&frames[len(frames)-1], message)
	return frames
}

// End appends an error for each message that is unfinished.
func (r *Reader) End(frames []format.Frame) []format.Frame {
	r.fragments.End()
	return r.losses(frames)
}

func (r *Reader) losses(frames []format.Frame) []format.Frame {
	for _, loss := range r.fragments.Lost() {
		err := loss.Err("an SCTP message of "+protocols[loss.Tag].name, "capture again, from before it is sent until after")
		frames = append(frames, format.Frame{At: loss.At, Err: err})
	}
	return frames
}
