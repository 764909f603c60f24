package storage

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/natefinch/atomic"
)

// Encode returns the bytes of a state file.
func (f *File) Encode() ([]byte, error) {
	var data bytes.Buffer
	err := f.write(&data)
	return data.Bytes(), err
}

// Save replaces the file at path in one step: a crash leaves the old file or the new.
func (f *File) Save(path string) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target // replace the file, not a link to it
	}
	r, w := io.Pipe()
	done := make(chan struct{})
	go func() {
		defer close(done)
		w.CloseWithError(f.write(w))
	}()
	err := atomic.WriteFile(path, r)
	r.CloseWithError(err)
	<-done
	return err
}

func (f *File) write(w io.Writer) error {
	out, sum := bufio.NewWriterSize(w, 64<<10), sha256.New()
	fmt.Fprintf(out, `{"format":%q,"version":%d,"state":`, formatName, Version)
	if err := f.writeBody(io.MultiWriter(out, sum)); err != nil {
		return err
	}
	fmt.Fprintf(out, `,"checksum":%q}`+"\n", checksum(sum.Sum(nil)))
	return out.Flush()
}

// writeBody writes what json.Marshal would, without holding it all: the long lists
// are marshalled with their last item only, and the others are put before it one by one.
func (f *File) writeBody(w io.Writer) (err error) {
	outline, s := *f, splicer{w: w}
	ue := &outline.UE
	pairs, history, updates := cutToLast(&ue.Pairs), cutToLast(&ue.Upper.History), cutToLast(&ue.Upper.Updates)
	if s.rest, err = json.Marshal(&outline); err != nil {
		return err
	}
	if err := errors.Join(splice(&s, "stored_pairs", pairs), splice(&s, "history", history), splice(&s, "updates", updates)); err != nil {
		return err
	}
	_, err = w.Write(s.rest)
	return err
}

func cutToLast[T any](list *[]T) (others []T) {
	last := max(0, len(*list)-1)
	others, *list = (*list)[:last], (*list)[last:]
	return others
}

// splicer is an outline that is being written.
type splicer struct {
	w    io.Writer
	rest []byte
}

// splice writes up to the list of that key, and then the items. No string can be
// taken for the key, as its quotes would be escaped.
func splice[T any](s *splicer, key string, items []T) error {
	if len(items) == 0 {
		return nil
	}
	opening := []byte(`"` + key + `":[`)
	end := bytes.Index(s.rest, opening) + len(opening)
	_, err := s.w.Write(s.rest[:end])
	s.rest = s.rest[end:]
	for i := 0; i < len(items) && err == nil; i++ {
		var item []byte
		if item, err = json.Marshal(&items[i]); err == nil {
			_, err = s.w.Write(append(item, ','))
		}
	}
	return err
}
