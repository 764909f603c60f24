// Package capture finds PDUs in what labs record: pcap and pcapng files, and UDP
// datagrams. RRC is in unaligned PER here, as on the air.
package capture

import (
	"errors"
	"fmt"

	"github.com/pwsue/pwsue/internal/read/capture/join"
	"github.com/pwsue/pwsue/internal/read/capture/raw"
	"github.com/pwsue/pwsue/internal/read/diag"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/sctp"
)

// Formats lists the captures, and then the modems' logs, whose marks are weaker.
var Formats = append([]format.Format{
	format.Binary{Name: "pcap", Is: isPcap, Frames: readPcap},
	format.Binary{Name: "pcapng", Is: isPcapng, Frames: readPcapng},
	format.Refused("another capture format", isForeign,
		"the file is a capture of snoop, Network Monitor, Sniffer or a K12 tester; convert it with: editcap -F pcapng FILE out.pcapng"),
}, diag.Formats...)

func isForeign(head []byte) bool {
	v := view(head)
	return v.Begins("snoop\x00\x00\x00") || v.Begins("GMBU\x00") || v.Begins("TRSNIFF data") || v.Begins("XCP\x00") ||
		v.Begins("\x00\x00\x02\x00\x12\x05\x00\x10")
}

type view = raw.View

// Frame is a frame whose framings are being taken off. To join fragments and see all
// that a packet bundles, keep one for a whole input: set the inner Frame anew for each
// packet, call Give after it, and End at the end.
type Frame struct {
	format.Frame
	// before is what comes ahead of the inner Frame: bundled PDUs, and errors found late.
	before []format.Frame

	tunnels      int
	addresses    view // of the innermost IP header
	pduAddresses view // those of the latest datagram that held a PDU
	kept         *kept
}

// kept is what few captures need, and they from one packet to the next.
type kept struct {
	ip       join.Table
	datagram []byte
	sctp     sctp.Reader
	diag     diag.Records
	bearers  bearers
	sib1     []byte
}

func (f *Frame) state() *kept {
	if f.kept == nil {
		f.kept = new(kept)
	}
	return f.kept
}

// Give hands on all that the latest packet held.
func (f *Frame) Give(sink format.Sink) error {
	if len(f.before) > 0 {
		if err := f.giveBefore(sink); err != nil {
			return err
		}
	}
	return sink(&f.Frame)
}

func (f *Frame) giveBefore(sink format.Sink) (err error) {
	for i := 0; i < len(f.before) && err == nil; i++ {
		err = sink(&f.before[i])
	}
	f.before = f.before[:0]
	return err
}

// End hands on a frame for each message that is left unfinished.
func (f *Frame) End(sink format.Sink) error {
	if f.kept == nil {
		return nil
	}
	f.kept.ip.End()
	f.lostDatagrams()
	f.before = f.kept.bearers.end(f.kept.diag.End(f.kept.sctp.End(f.before)))
	return f.giveBefore(sink)
}

// bundled takes the frames that a packet gave, appended to those before it. The last
// takes the packet's place.
func (f *Frame) bundled(frames []format.Frame) {
	if last := len(frames) - 1; last >= len(f.before) {
		f.Frame, frames = frames[last], frames[:last]
	}
	f.before = frames
}

var errSnapped = errors.New("the capture kept only the start of this frame; capture again with a larger snap length (tcpdump -s 0)")

func (f *Frame) fail(err error) { f.Skip, f.Err = 0, err }

func (f *Frame) short(header string) {
	if f.Cut != nil {
		f.fail(fmt.Errorf("the frame ends inside its %s header: %w", header, f.Cut))
	} else {
		f.fail(fmt.Errorf("the frame ends inside its %s header, so it is damaged", header))
	}
}
