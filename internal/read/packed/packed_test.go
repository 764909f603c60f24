package packed

import (
	"archive/tar"
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/dev/testkit/frames"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
)

// stream notes the files that come out.
type stream struct {
	format.Stream
	lines []string
	stop  error
}

func (s *stream) Inner(packing string, file io.Reader) error { return s.Member(packing, file) }

func (s *stream) Member(name string, file io.Reader) error {
	in := bufio.NewReaderSize(io.LimitReader(file, 1<<20), format.BufferSize)
	head, _ := in.Peek(512)
	if inner := frames.Claim(Formats, head); inner != nil && len(s.lines) < 8 {
		s.lines = append(s.lines, name)
		return inner.Read(in, s)
	}
	data, err := io.ReadAll(in)
	if s.lines = append(s.lines, name+": "+string(data)); err != nil {
		s.lines = append(s.lines, err.Error())
	}
	return s.stop
}

// Began takes a digit for a date.
func (s *stream) Began(file []byte) (time.Time, bool) {
	if len(file) == 0 || file[0] < '0' || file[0] > '9' {
		return time.Time{}, false
	}
	return time.Unix(int64(file[0]), 0), true
}

func (s *stream) Frame(f *format.Frame) error {
	s.lines = append(s.lines, f.Err.Error())
	return nil
}

func unpack(data []byte) []string {
	var s stream
	if found := frames.Claim(Formats, data); found != nil {
		if err := found.Read(frames.Buffered(data), &s); err != nil {
			return append(s.lines, "refused: "+err.Error())
		}
	}
	return s.lines
}

func through[W io.WriteCloser](open func(io.Writer) W) func([]byte) []byte {
	return func(data []byte) []byte {
		var file bytes.Buffer
		w := open(&file)
		_, _ = w.Write(data)
		_ = w.Close()
		return file.Bytes()
	}
}

var (
	gzipped = through(gzip.NewWriter)
	lz4ed   = through(lz4.NewWriter)
	zstded  = through(func(w io.Writer) *zstd.Encoder {
		encoder, _ := zstd.NewWriter(w, zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(1<<16))
		return encoder
	})
	text = []byte("hello")
	// Go has no writer for this one.
	bzipped = testkit.Hex("425a68313141592653591931653d00000081000244a000219a68334d07338bb9229c28480c98b29e80")
)

// tarred takes names and contents in turn. A name that ends in / is a folder.
func tarred(form tar.Format, members ...string) []byte {
	var file bytes.Buffer
	w := tar.NewWriter(&file)
	for i := 0; i < len(members); i += 2 {
		_ = w.WriteHeader(&tar.Header{Name: members[i], Size: int64(len(members[i+1])), Format: form})
		_, _ = io.WriteString(w, members[i+1])
	}
	_ = w.Close()
	return file.Bytes()
}

func TestCompression(t *testing.T) {
	for name, data := range map[string][]byte{"gzip": gzipped(text), "bzip2": bzipped, "lz4": lz4ed(text), "zstd": zstded(text)} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, []string{name + ": hello"}, unpack(data))
			assert.Equal(t, []string{name + ": hellohello"}, unpack(slices.Repeat(data, 2)), "one after another")
			for kept := 10; kept < len(data); kept++ {
				assert.Contains(t, strings.Join(unpack(data[:kept]), "\n"), "the "+name+" data is cut off or damaged", kept)
			}
		})
	}
	frames.Match(t, []string{"refused: the gzip header is damaged*"}, unpack([]byte("\x1f\x8b")))
}

func TestSkippableFramesMayComeFirst(t *testing.T) {
	skippable := testkit.Hex("502a4d18 02000000 aabb")
	assert.Equal(t, []string{"zstd: hello"}, unpack(slices.Concat(skippable, skippable, zstded(text))))
	assert.Equal(t, []string{"lz4: hello"}, unpack(slices.Concat(skippable, lz4ed(text))))
	assert.Empty(t, unpack(testkit.Hex("502a4d18 ffffffff")))
}

func TestTheWindowOfZstdIsBounded(t *testing.T) {
	withWindow := func(log int) []byte { return testkit.Hex(fmt.Sprintf("28b52ffd 00 %02x 290000 %x", (log-10)<<3, text)) }
	require.Equal(t, 1<<25, limits.ZstdWindow)
	assert.Equal(t, []string{"zstd: hello"}, unpack(withWindow(25)))
	frames.Match(t, []string{"zstd: ", "*limit of 32 MiB*zstd -d*"}, unpack(withWindow(26)))
}

func TestTar(t *testing.T) {
	for _, form := range []tar.Format{tar.FormatUSTAR, tar.FormatGNU, tar.FormatPAX} {
		data := tarred(form, "BZh91AY&SY", "one", "logs/", "", "logs/._a", "attributes", "empty", "", "../b.gz", string(gzipped(text)))
		assert.Equal(t, []string{"zstd", "BZh91AY&SY: one", "../b.gz", "gzip: hello"}, unpack(zstded(data)), form)
	}
}

func TestMembersThatFitInMemoryArePlayedInOrderOfTime(t *testing.T) {
	half := strings.Repeat("x", limits.HeldMembers/2)
	var names []string
	for _, line := range unpack(tarred(tar.FormatGNU, "a", "4", "b", "3"+half, "c", "2"+half, "d", "1", "e", "0"+half+half, "f", "0")) {
		names = append(names, line[:1])
	}
	assert.Equal(t, []string{"b", "a", "d", "c", "e", "f"}, names)
}

func TestADamagedTarIsAnErrorEvenIfItsMemberIsPassedOver(t *testing.T) {
	data := tarred(tar.FormatGNU, "a", "one", "b", "two")
	frames.Match(t, []string{"a: one", "the tar data is cut off*"}, unpack(data[:1100]))
	frames.Match(t, []string{"a: one", "b: t", "the tar data is cut off*", "the tar data is cut off*"}, unpack(data[:1537]))
	packed := gzipped(data)
	packed[len(packed)-5] ^= 1
	frames.Match(t, []string{"gzip", "a: one", "b: two", "the gzip data*checksum*"}, unpack(packed))

	s := stream{stop: errors.New("stop")}
	assert.Equal(t, s.stop, untar(frames.Buffered(data), &s))
	assert.Len(t, s.lines, 1)
}

func TestWhatIsNotUnpacked(t *testing.T) {
	for head, want := range map[string]string{"PK\x03\x04": "zip", "\xfd7zXZ\x00": "xz", "7z\xbc\xaf": "7z", "Rar!\x1a\x07": "RAR"} {
		frames.Match(t, []string{"refused: *" + want + "*unpack*"}, unpack([]byte(head)))
	}
	for _, text := range []string{"BZh9 is a title", "BZh01AY&SY", "BZh:1AY&SY", strings.Repeat(" ", 257) + "ustar  \n"} {
		assert.Nil(t, frames.Claim(Formats, []byte(text)), text)
	}
	assert.True(t, isBzip2([]byte("BZh9\x17rE8P\x90")), "empty")
}

func FuzzPacked(f *testing.F) {
	for _, data := range [][]byte{gzipped(text), bzipped, lz4ed(text), zstded(text), tarred(tar.FormatUSTAR, "a", "one")} {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if found := frames.Claim(Formats[1:], data); found != nil && !isTar(data) {
			assert.NotEmpty(t, unpack(data), "neither unpacked nor refused")
		} else {
			unpack(data)
		}
	})
}
