package capture

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
)

// Frames of a .qmdl or .mi2log file end in a CRC and a flag, and escape both marks.
const (
	hdlcFlag   = 0x7e
	hdlcEscape = 0x7d
)

var crcTable = func() (table [256]uint16) {
	for i := range table {
		crc := uint16(i)
		for range 8 {
			crc = crc>>1 ^ 0x8408*(crc&1)
		}
		table[i] = crc
	}
	return table
}()

func crc16(data []byte) uint16 {
	crc := uint16(0xffff)
	for _, b := range data {
		crc = crc>>8 ^ crcTable[byte(crc)^b]
	}
	return ^crc
}

// unframe appends a frame's payload to dst, and reports whether its CRC is right.
func unframe(dst, frame []byte) (payload view, ok bool) {
	for i := 0; i < len(frame); i++ {
		b := frame[i]
		if b == hdlcEscape && i+1 < len(frame) {
			i++
			b = frame[i] ^ 0x20
		}
		dst = append(dst, b)
	}
	end := len(dst) - 2
	if end < 1 {
		return dst[:0], false
	}
	return dst[:end], int(crc16(dst[:end])) == view(dst).le16(end)
}

// isDiag reports whether a file that begins with head is a Qualcomm diagnostic
// log: whether a sound log record, or two other sound frames, come early in it.
func isDiag(head []byte) bool {
	const tried = 64
	sound := 0
	frames := bytes.SplitN(head, []byte{hdlcFlag}, tried)
	for _, frame := range frames[:len(frames)-1] {
		if payload, ok := unframe(nil, frame); ok {
			if sound++; sound == 2 || logRecord(payload) != nil {
				return true
			}
		}
	}
	return false
}

// readDiag reads a Qualcomm diagnostic log.
func readDiag(r *bufio.Reader, sink format.Sink) error {
	rs := records{r: r, sink: sink}
	var payload view
	for {
		raw, err := r.ReadSlice(hdlcFlag)
		size := len(raw)
		for ; errors.Is(err, bufio.ErrBufferFull) && size <= limits.Skip; size += len(raw) {
			raw, err = r.ReadSlice(hdlcFlag)
		}
		switch {
		case size == 0 && errors.Is(err, io.EOF):
			return nil
		case size > limits.Skip:
			return rs.fail(errors.New("no frame ends for a long way, so the file is damaged from here on; all before it were read"))
		case err != nil:
			return rs.fail(err)
		case size == 1: // a flag may also open a frame
			continue
		}
		f := rs.next()
		var sound bool
		if size > len(raw) {
			f.Err = fmt.Errorf("the frame is longer than the limit of %d octets; it is passed over", limits.Record)
		} else if payload, sound = unframe(payload[:0], raw[:size-1]); sound {
			f.diag(payload)
		} else {
			f.Skip = format.BadCRC
		}
		if err := sink(&f.Frame); err != nil {
			return err
		}
	}
}
