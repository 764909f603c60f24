package raw

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/dev/testkit/frames"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
)

func TestWhatLiesPastAViewReadsAsZero(t *testing.T) {
	v := View{1, 2, 3, 4, 5}
	assert.Equal(t, []int{5, 0, 0x0203, 0x0302, 0x0405, 0x0504, 0, 0}, []int{v.U8(4), v.U8(5), v.BE16(1), v.LE16(1), v.BE16(3), v.LE16(3), v.BE16(4), v.LE16(4)})
	assert.Equal(t, []uint32{0x02030405, 0x05040302, 0, 0}, []uint32{v.BE32(1), v.LE32(1), v.BE32(2), v.LE32(2)})
	assert.Equal(t, []View{{4, 5}, {}, {1, 2}, v}, []View{v.From(3), v.From(9), v.UpTo(2), v.UpTo(9)})
	assert.Equal(t, []bool{true, false, false}, []bool{v.Begins("\x01\x02"), v.Begins("\x01\x03"), v[:1].Begins("\x01\x02")})
}

func open(from io.Reader) (*File, *[]string) {
	var said []string
	return &File{In: bufio.NewReaderSize(from, format.BufferSize), Sink: func(f *format.Frame) error {
		said = append(said, string(rune('0'+f.At))+" "+f.Err.Error())
		return nil
	}}, &said
}

func TestHeader(t *testing.T) {
	for _, c := range []struct {
		from io.Reader
		done bool
		said []string
	}{
		{bytes.NewReader([]byte{1, 2}), false, nil},
		{bytes.NewReader(nil), true, nil},
		{bytes.NewReader([]byte{1}), true, []string{"1 the file is cut off*"}},
		{iotest.ErrReader(io.ErrUnexpectedEOF), true, []string{"1 the file is cut off*"}},
		{iotest.ErrReader(errors.New("bad disk")), true, []string{"1 bad disk"}},
	} {
		f, said := open(c.from)
		_, done, err := f.Header(2)
		require.NoError(t, err)
		assert.Equal(t, c.done, done)
		frames.Match(t, c.said, *said)
	}
}

func TestRecord(t *testing.T) {
	const file = 2 * format.BufferSize
	for _, c := range []struct {
		size          int64
		isFrame, done bool
		kept          int
		said          []string
	}{
		{format.BufferSize, true, false, format.BufferSize, nil},
		{format.BufferSize + 1, true, false, 0, []string{"1 *more than the limit*"}},
		{format.BufferSize + 1, false, false, 0, nil},
		{limits.Skip, true, true, 0, []string{"1 *cut off*"}},
		{limits.Skip + 1, true, true, 0, []string{"1 *damaged from here on*"}},
	} {
		f, said := open(bytes.NewReader(make([]byte, file)))
		v, done, err := f.Record(c.size, c.isFrame)
		require.NoError(t, err)
		assert.Len(t, v, c.kept)
		assert.Equal(t, c.done, done)
		frames.Match(t, c.said, *said)
	}
}

func TestSeekFindsAMarkAcrossTheEndOfTheBuffer(t *testing.T) {
	isMark := func(v View) bool { return v.Begins("mark") }
	for _, before := range []int{0, 1, format.BufferSize - 4, format.BufferSize - 2, 2*format.BufferSize + 1} {
		f, said := open(bytes.NewReader(slices.Concat(make([]byte, before), []byte("mark"))))
		done, err := f.Seek(4, 1, isMark)
		require.NoError(t, err)
		rest, _ := io.ReadAll(f.In)
		assert.Equal(t, []any{false, "mark", 0}, []any{done, string(rest), len(*said)}, before)
	}
	for from, want := range map[io.Reader][]string{
		bytes.NewReader([]byte("..mark..")):      nil, // not at a step
		iotest.ErrReader(errors.New("bad disk")): {"1 bad disk"},
	} {
		f, said := open(from)
		done, err := f.Seek(4, 4, isMark)
		require.NoError(t, err)
		assert.True(t, done)
		assert.Equal(t, want, *said)
	}
}
