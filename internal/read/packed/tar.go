package packed

import (
	"archive/tar"
	"bufio"
	"errors"
	"io"
	"path"
	"strings"

	"github.com/pwsue/pwsue/internal/read/capture/raw"
	"github.com/pwsue/pwsue/internal/read/format"
)

// isTar wants the octets after the magic word too, which no text has.
func isTar(head []byte) bool {
	magic := raw.View(head).From(257)
	return magic.Begins("ustar\x00") || magic.Begins("ustar  \x00")
}

// untar reads the members in the archive's order. Their names are only shown, never opened.
func untar(in *bufio.Reader, to format.Stream) error {
	archive := tar.NewReader(in)
	for {
		header, err := archive.Next()
		if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return endOfTar(in, to, err)
		}
		// macOS adds a member named ._NAME for each file's attributes.
		if header.Typeflag != tar.TypeReg || header.Size == 0 || strings.HasPrefix(path.Base(header.Name), "._") {
			continue
		}
		member := &unpacked{name: "tar", from: archive}
		if err := to.Member(header.Name, member); err != nil {
			return err
		}
	}
}

// endOfTar reads on to the end, where any compression around the archive has its checksum.
func endOfTar(in *bufio.Reader, to format.Stream, err error) error {
	if errors.Is(err, io.EOF) {
		_, err = io.CopyN(io.Discard, in, format.BufferSize)
	}
	if err == nil || errors.Is(err, io.EOF) {
		return nil
	}
	return to.Frame(&format.Frame{Err: worded("tar", err)})
}
