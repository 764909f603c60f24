// Package packed opens compressed files and archives, or names them. All is unpacked
// as a stream, on the goroutine that reads.
package packed

import (
	"bufio"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/capture/raw"
	"github.com/pwsue/pwsue/internal/read/format"
)

// Formats lists the ways in which a file may be packed.
var Formats = []format.Format{
	// An archive begins with a member's name, which may look like any magic number.
	format.Other{Name: "tar", Is: isTar, Open: untar},
	compressed("gzip", format.Begins("\x1f\x8b"), func(in io.Reader) (io.Reader, error) { return gzip.NewReader(in) }),
	compressed("bzip2", isBzip2, func(in io.Reader) (io.Reader, error) { return bzip2.NewReader(in), nil }),
	compressed("lz4", isLZ4, func(in io.Reader) (io.Reader, error) { return lz4.NewReader(in), nil }),
	compressed("zstd", isZstd, openZstd),
	refused("PK\x03\x04", "a zip archive or a spreadsheet"),
	refused("\xfd7zXZ", "xz-compressed"),
	refused("7z\xbc\xaf", "a 7z archive"),
	refused("Rar!\x1a\x07", "a RAR archive"),
}

func refused(magic, what string) format.Format {
	return format.Refused(what, format.Begins(magic), "the file is "+what+"; unpack or export it first (gzip, bzip2, lz4, zstd and tar are read as they are)")
}

// isBzip2 looks past the magic number, which is text, to that of a block or of the end.
func isBzip2(head []byte) bool {
	v := raw.View(head)
	return v.Begins("BZh") && v.U8(3) >= '1' && v.U8(3) <= '9' && (v.From(4).Begins("1AY&SY") || v.From(4).Begins("\x17rE8P\x90"))
}

func isLZ4(head []byte) bool {
	const frame, legacy = 0x184d2204, 0x184c2102
	magic := firstFrame(head)
	return magic == frame || magic == legacy
}

func isZstd(head []byte) bool { return firstFrame(head) == 0xfd2fb528 }

// firstFrame returns the magic number after any frames that lz4 and zstd both skip, as pzstd writes.
func firstFrame(v raw.View) uint32 {
	const skippable, header = 0x184d2a5, 8
	for v.LE32(0)>>4 == skippable {
		v = v.From(header + int(min(v.LE32(4), uint32(len(v)))))
	}
	return v.LE32(0)
}

func openZstd(in io.Reader) (io.Reader, error) {
	// With one worker the decoder starts no goroutine, and so needs no Close.
	return zstd.NewReader(in, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(limits.ZstdWindow), zstd.WithDecoderMaxMemory(limits.ZstdWindow))
}

func compressed(name string, is func([]byte) bool, open func(io.Reader) (io.Reader, error)) format.Format {
	return format.Other{Name: name, Is: is, Open: func(in *bufio.Reader, to format.Stream) error {
		inner, err := open(in)
		if err != nil {
			return fmt.Errorf("the %s header is damaged: %w", name, err)
		}
		return to.Inner(name, &unpacked{name: name, from: inner})
	}}
}

// unpacked words a library's errors for a user.
type unpacked struct {
	name string
	from io.Reader
	err  error
}

func (u *unpacked) Read(p []byte) (n int, _ error) {
	if u.err == nil { // not every library repeats its error
		n, u.err = u.from.Read(p)
		u.err = worded(u.name, u.err)
	}
	return n, u.err
}

// damage is an error that has its words already.
type damage struct{ error }

func worded(name string, err error) error {
	switch {
	case err == nil || err == io.EOF || errors.As(err, new(damage)): //nolint:errorlint // lz4 wraps io.EOF to say that data is missing
		return err
	case errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return damage{fmt.Errorf("the zstd data needs more than the limit of %d MiB to unpack; unpack it first, with zstd -d --long=31", limits.ZstdWindow>>20)}
	}
	// The cause is not wrapped, as the readers above would take an unexpected end for their own.
	return damage{errors.New("the " + name + " data is cut off or damaged here (" + err.Error() + "); all before it was read")}
}
