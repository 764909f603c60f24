package pcapng

import (
	"encoding/binary"
	"time"

	"github.com/pwsue/pwsue/internal/read/capture"
)

// The blocks are laid out here, as gopacket's writer would add its own start-up time to every run.
const (
	blockSection   = 0x0a0d0d0a
	blockInterface = 1
	blockPacket    = 6

	optionEnd         = 0
	optionComment     = 1
	optionApplication = 4
	optionResolution  = 9

	longestOption = 1<<16 - 1
)

// application marks a file as this package's.
const application = "pwsue replay"

var order = binary.LittleEndian

func appendHeader(dst []byte) []byte {
	const byteOrderMagic, version, unknownLength, nanoseconds = 0x1a2b3c4d, 1, 1<<32 - 1, "\x09"
	start := len(dst)
	dst = appendWords(dst, blockSection, 0, byteOrderMagic, version, unknownLength, unknownLength)
	dst = endBlock(appendOption(dst, optionApplication, []byte(application)), start)
	start = len(dst)
	dst = appendWords(dst, blockInterface, 0, capture.LinkExported, 0)
	return endBlock(appendOption(dst, optionResolution, []byte(nanoseconds)), start)
}

func appendPacket(dst []byte, t time.Time, packet, comment []byte) []byte {
	start, ticks, size := len(dst), uint64(t.UnixNano()), uint32(len(packet))
	dst = appendWords(dst, blockPacket, 0, 0, uint32(ticks>>32), uint32(ticks), size, size)
	return endBlock(appendOption(appendPadded(dst, packet), optionComment, comment), start)
}

func endBlock(dst []byte, start int) []byte {
	size := uint32(len(dst) - start + 8)
	order.PutUint32(dst[start+4:], size)
	return appendWords(dst, optionEnd, size)
}

func appendOption(dst []byte, code uint16, value []byte) []byte {
	return appendPadded(order.AppendUint16(order.AppendUint16(dst, code), uint16(len(value))), value)
}

func appendPadded(dst, value []byte) []byte {
	return append(append(dst, value...), make([]byte, -len(value)&3)...)
}

func appendWords(dst []byte, words ...uint32) []byte {
	for _, word := range words {
		dst = order.AppendUint32(dst, word)
	}
	return dst
}
