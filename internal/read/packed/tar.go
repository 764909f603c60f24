package packed

import (
	"archive/tar"
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"path"
	"strings"
	"time"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/capture/raw"
	"github.com/pwsue/pwsue/internal/read/format"
)

// isTar wants the octets after the magic word too, which no text has.
func isTar(head []byte) bool {
	magic := raw.View(head).From(257)
	return magic.Begins("ustar\x00") || magic.Begins("ustar  \x00")
}

// untar reads the members. Their names are only shown, never opened.
func untar(in *bufio.Reader, to format.Stream) error {
	archive, held := tar.NewReader(in), members{to: to}
	for {
		header, err := archive.Next()
		if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			if stopped := held.play(); stopped != nil {
				return stopped
			}
			return endOfTar(in, to, err)
		}
		// macOS adds a member named ._NAME for each file's attributes.
		if header.Typeflag != tar.TypeReg || header.Size == 0 || strings.HasPrefix(path.Base(header.Name), "._") {
			continue
		}
		if err := held.add(header, &unpacked{name: "tar", from: archive}); err != nil {
			return err
		}
	}
}

// members holds back as many as fit, since an archive of a folder is in no order.
type members struct {
	to   format.Stream
	list []member
	cost int64
}

type member struct {
	name string
	data []byte
	rest io.Reader // at its end, or its error
}

func (m *members) add(header *tar.Header, file io.Reader) error {
	const overhead = 4096
	cost := min(header.Size, limits.HeldMembers) + int64(len(header.Name)) + overhead
	if m.cost+cost > limits.HeldMembers {
		if err := m.play(); err != nil {
			return err
		}
	}
	if cost > limits.HeldMembers {
		return m.to.Member(header.Name, file)
	}
	data := make([]byte, header.Size)
	n, err := io.ReadFull(file, data)
	m.list, m.cost = append(m.list, member{header.Name, data[:n], &unpacked{err: cmp.Or(err, io.EOF)}}), m.cost+cost
	return nil
}

func (m *members) play() error {
	list := m.list
	if dater, ok := m.to.(format.Dater); ok {
		list = format.InOrder(list, func(file member) (time.Time, bool) { return dater.Began(file.data) })
	}
	m.list, m.cost = nil, 0
	for _, file := range list {
		if err := m.to.Member(file.name, io.MultiReader(bytes.NewReader(file.data), file.rest)); err != nil {
			return err
		}
	}
	return nil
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
