// Package packed opens compressed files and archives, or names them.
package packed

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"github.com/pwsue/pwsue/internal/read/format"
)

// Formats lists the ways in which a file may be packed.
var Formats = []format.Format{
	format.Other{Name: "gzip", Is: format.Begins("\x1f\x8b"), Open: gunzip},
	refused("PK\x03\x04", "a zip archive or a spreadsheet"),
	refused("\xfd7zXZ", "xz-compressed"),
	refused("\x28\xb5\x2f\xfd", "zstd-compressed"),
	refused("BZh9", "bzip2-compressed"),
	refused("7z\xbc\xaf", "a 7z archive"),
}

func refused(magic, what string) format.Format {
	return format.Refused(what, format.Begins(magic), "the file is "+what+"; unpack or export it first (of packed files only gzip is read as it is)")
}

func gunzip(in *bufio.Reader, to format.Stream) error {
	inner, err := gzip.NewReader(in)
	if err != nil {
		return fmt.Errorf("the gzip header is damaged: %w", err)
	}
	return to.Inner("gzipped", gunzipped{inner})
}

// gunzipped words gzip's errors for a user.
type gunzipped struct{ io.Reader }

func (g gunzipped) Read(p []byte) (int, error) {
	n, err := g.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = errors.New("the gzip data is cut off or damaged here (" + err.Error() + "); all before it was read")
	}
	return n, err
}
