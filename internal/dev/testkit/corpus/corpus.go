// Package corpus reads the project's vectors, and the field data beside the
// checkout, for tests and benchmarks. It works only inside the source tree.
package corpus

import (
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/text/typed"
	"github.com/pwsue/pwsue/storage"
)

// Path returns the path of a file, given from the root of the repository.
func Path(name string) string {
	return filepath.Join(root, name)
}

// root is found at the start, before a test can change folder.
var root = func() string {
	dir, _ := os.Getwd()
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
	}
	return dir
}()

// Rows reads a file with a JSON object on each line.
func Rows[T any](path string) (rows []T, err error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close() //nolint:errcheck // only read
	return ReadRows[T](f)
}

// ReadRows reads JSON objects to the end of r.
func ReadRows[T any](r io.Reader) (rows []T, err error) {
	for decoder := json.NewDecoder(r); ; {
		var row T
		if err := decoder.Decode(&row); errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
}

// Vector is a PDU, and what decode --json must say of it.
type Vector struct {
	pwsue.PDU
	Want json.RawMessage
}

// Vectors reads the PDUs of a file such as vectors/pdus.jsonl that it has in that variant.
func Vectors(path string, per asn1.Variant) (vectors []Vector, err error) {
	rows, err := Rows[struct {
		Kind            string
		UPER, APER, Hex storage.Octets
		Want            json.RawMessage
	}](path)
	for _, row := range rows {
		v := Vector{pwsue.PDU{PER: per, Octets: append(row.UPER, row.Hex...)}, row.Want}
		if v.Kind, err = typed.Choice("kind", row.Kind, trace.Kinds); err != nil {
			return nil, err
		}
		if per == asn1.Aligned {
			v.Octets = row.APER
		}
		if len(v.Octets) > 0 {
			vectors = append(vectors, v)
		}
	}
	return vectors, err
}
