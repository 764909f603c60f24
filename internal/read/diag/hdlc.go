package diag

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/capture/raw"
)

// Frames of a .qmdl or .mi2log file end in a CRC and a flag, and escape both marks.
const (
	hdlcFlag   = 0x7e
	hdlcEscape = 0x7d
	crcSize    = 2
)

var crcTable = sync.OnceValue(func() *[256]uint16 {
	var table [256]uint16
	for i := range table {
		crc := uint16(i)
		for range 8 {
			crc = crc>>1 ^ 0x8408*(crc&1)
		}
		table[i] = crc
	}
	return &table
})

func crc16(data []byte) uint16 {
	crc, table := uint16(0xffff), crcTable()
	for _, b := range data {
		crc = crc>>8 ^ table[byte(crc)^b]
	}
	return ^crc
}

// unframe appends a frame's payload to dst, and reports whether its CRC is right.
func unframe(dst, frame []byte) (payload view, sound bool) {
	for {
		i := bytes.IndexByte(frame, hdlcEscape)
		if i < 0 || i+1 == len(frame) {
			break
		}
		dst, frame = append(append(dst, frame[:i]...), frame[i+1]^0x20), frame[i+2:]
	}
	dst = append(dst, frame...)
	end := len(dst) - crcSize
	if end < 1 {
		return dst[:0], false
	}
	return dst[:end], int(crc16(dst[:end])) == view(dst).LE16(end)
}

// isHDLC reports whether a log frame of the right length, or two other sound frames, come early in a file.
func isHDLC(head []byte) bool {
	const tried = 64
	if bytes.IndexByte(head, 0) < 0 { // text
		return false
	}
	sound := 0
	frames := bytes.SplitN(head, []byte{hdlcFlag}, tried)
	for _, frame := range frames[:len(frames)-1] {
		payload, ok := unframe(nil, frame)
		if ok {
			sound++
		}
		if item := logItem(payload); sound == 2 || item != nil && (ok || isLogFrame(payload) && item.LE16(0) == len(item)) {
			return true
		}
	}
	return false
}

var (
	errCRC       = errors.New("the frame's CRC is wrong: it was damaged between the modem and the file, not on the air; log again, with fewer log codes or a better cable")
	errFirstCRC  = errors.New("the first frame's CRC is wrong: the log began in the middle of it, or it is damaged")
	errLongFrame = fmt.Errorf("the frame is longer than the limit of %d octets; it is passed over", limits.Record)
)

func (f *file) hdlc() error {
	var payload view
	for wrongCRC := errFirstCRC; ; wrongCRC = errCRC {
		frame, err := f.In.ReadSlice(hdlcFlag)
		size := len(frame)
		for ; errors.Is(err, bufio.ErrBufferFull) && size <= limits.Skip; size += len(frame) {
			frame, err = f.In.ReadSlice(hdlcFlag)
		}
		var sound bool
		switch {
		case size == 0 && errors.Is(err, io.EOF):
			return nil
		case size > limits.Skip:
			return f.Fail(raw.ErrNoRecord)
		case err != nil:
			return f.Fail(err)
		case size == 1: // a flag may also open a frame
		case size > len(frame):
			err = f.Fail(errLongFrame)
		default:
			if payload, sound = unframe(payload[:0], frame[:size-1]); sound {
				err = f.give(logItem(payload))
			} else {
				err = f.Fail(wrongCRC)
			}
		}
		if err != nil {
			return err
		}
	}
}
