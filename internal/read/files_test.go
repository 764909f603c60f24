package read_test

import (
	"archive/tar"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/capture"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/sib"
)

func pcapOf(t *testing.T, pdus ...pwsue.PDU) string {
	file := bytes.NewBuffer(capture.AppendPcapHeader(nil))
	for i, pdu := range pdus {
		require.NoError(t, capture.WritePcapRecord(file, time.Unix(1774115160+int64(i), 0), pdu))
	}
	return file.String()
}

func TestARefusalSaysWhatTheFileLooksLike(t *testing.T) {
	noise := strings.Repeat("[SCHED] slot done\n", 8)
	for text, want := range map[string]string{
		"":                                      "holds no hex and no statement",
		"# only a comment\n":                    "holds no hex and no statement",
		"A title\n":                             "holds no hex and no statement",
		"<html>\n<body>\n":                      "looks like XML or HTML",
		"{\"name\": 1}\n":                       "looks like JSON",
		"[\n\"x\"\n]\n":                         "looks like JSON",
		"%PDF-1.7\nxyz\n":                       "looks like a PDF document",
		"\x89PNG\x00\x00\x00\x00":               "looks like a picture",
		"\x00\x01\x02\x03\xff":                  "If it is one PDU",
		strings.Repeat("\x01\x02\xf3", 1000):    "have that tool export a pcap",
		"ACARAEAAAYA=\nACARAEAQYWI=\n":          "looks like Base64",
		noise + "<A>\n":                         `looks like the log of a tool that is not known, with lines such as "[SCHED] slot done"`,
		strings.Repeat("05:46:00 INFO up\n", 3): "looks like the log",
		"x\ny\nz\n<A>\n":                        "other text with some hex in it (line 1",
		"# note\nwords\nmore\n":                 "words with no hex, and is in no format that pwsue reads (packed files; captures; hex as text;",
		"002011004000018\n":                     "file: line 1: the hex \"002011004000018\" has an odd number",
		"warn\nwarn\nwarn\n":                    "(and the next 2 lines cannot be read either)",
		"03/11/2026 05:46;<A>\n":                "line 1: the date is ambiguous",
		pcapOf(t):                               "this pcap holds no record",
		"02040d0000000000000000001400000000":    "(passed over: 1 NB-IoT). The input holds NB-IoT",
		pcapOf(t, pwsue.PDU{Kind: pwsue.NRDCCH, Octets: []byte{0x10, 0}}): "this pcap holds no LTE or NR broadcast that can be read (passed over: 1 on dedicated channels). Capture",
	} {
		r := readAll(text)
		assert.ErrorContains(t, r.fatal, want, "%.40q", text)
		assert.Empty(t, append(r.errors, r.pdus...), "%.40q", text)
	}
	assert.ErrorContains(t, readFrom(iotest.ErrReader(errors.New("no disk"))).fatal, "file: no disk")
	failsOnce := iotest.TimeoutReader(strings.NewReader(a + "\n"))
	assert.Equal(t, []string{"2: timeout"}, readFrom(failsOnce).errors)
}

func TestAFileIsRecognisedOnce(t *testing.T) {
	const logged = "2022-02-09T22:31:31.796764 [RRC    ] [D] BCCH-DLSCH - Rx systemInformation (8 B)\n    0000: " + spacedB + "\n"
	r := readAll("<A>\n" + logged)
	assert.Len(t, r.errors, 1, "a log's line in a trace")
	assert.Equal(t, []string{"trace or hex"}, r.stats.Formats)

	r = readAll(strings.Repeat("# a long preamble\n", limits.Head/10) + "<A>\n<B>")
	assertBoth(t, r)

	// On a pipe the head grows until it shows the format.
	r = readFrom(io.MultiReader(strings.NewReader("Starting up\n"), pause{}, strings.NewReader(logged)))
	require.NoError(t, r.fatal)
	assert.Equal(t, []string{"lte.bcch uper " + b}, r.pdus)
	assert.Empty(t, r.errors)
}

// pause is a pipe's silence, long enough to be noticed.
type pause struct{}

func (pause) Read([]byte) (int, error) {
	time.Sleep(350 * time.Millisecond)
	return 0, io.EOF
}

func TestFilesArePlayedInOrderOfTime(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"noon": "Drill three\n2026-03-21T12:00:00Z power-on", "dawn": "power-on\n2026-03-21T06:00:00Z power-on", "same": "2026-03-21T06:00:00Z power-on",
		"evening": pcapOf(t, pwsue.PDU{Kind: pwsue.LTEBCCH, Octets: testkit.Hex(a)}), "plain": "power-on", "clock": "01:00:00 power-on", "empty": "",
	} {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	}
	for given, want := range map[string]string{
		"evening noon dawn":          "dawn noon evening",
		"plain noon clock same dawn": "plain same clock dawn noon",
		"noon - dawn":                "dawn standard input noon",
		"noon empty dawn":            "dawn noon, empty: the file holds no hex",
		"dawn missing":               ", missing: no such file",
		"dawn .":                     ", . is a folder",
	} {
		var played []string
		r := &read.Reader{Stdin: strings.NewReader("2020-01-01T00:00:00Z power-on")}
		r.Each = func(*read.Record) error {
			if len(played) == 0 || played[len(played)-1] != r.Place.File {
				played = append(played, r.Place.File)
			}
			return nil
		}
		err := r.Files(strings.Fields(given))
		order, fault, fails := strings.Cut(want, ", ")
		if assert.Equal(t, order, strings.Join(played, " ")); fails {
			assert.ErrorContains(t, err, fault)
		} else {
			assert.NoError(t, err)
		}
	}
	calls, enough := 0, errors.New("enough")
	r := read.Reader{Each: func(*read.Record) error { calls++; return enough }}
	require.ErrorIs(t, r.Files([]string{"plain", "plain"}), enough)
	assert.Equal(t, 1, calls)
}

func archived(t *testing.T, members ...string) []byte {
	var archive bytes.Buffer
	w := tar.NewWriter(&archive)
	for i, text := range members {
		require.NoError(t, w.WriteHeader(&tar.Header{Name: fmt.Sprint("m", i), Size: int64(len(text))}))
		_, err := io.WriteString(w, text)
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return archive.Bytes()
}

func TestTheFilesOfAnArchive(t *testing.T) {
	capture := string(gzipped(t, []byte(pcapOf(t, pwsue.PDU{Kind: pwsue.LTEBCCH, Octets: testkit.Hex(b)}))))
	r := readFrom(bytes.NewReader(gzipped(t, archived(t, "Read me\n", capture, "lte.bcch "+a))))
	require.NoError(t, r.fatal)
	assert.Equal(t, []string{"file/m1: frame 1", "file/m2: line 1"}, r.places)
	assert.Equal(t, []string{"pcap", "trace or hex"}, r.stats.Formats)
	assert.Contains(t, r.notices[0], "passed over: the file holds no hex")
	assert.True(t, r.stats.Unread())

	assert.ErrorContains(t, readFrom(bytes.NewReader(archived(t, "Read me\n"))).fatal, "holds no file that can be read")

	r = readFrom(bytes.NewReader(archived(t, "1s power-on\n0880200000c000\n0880200800c000", a)))
	require.NoError(t, r.fatal)
	assert.Len(t, r.errors, 1, "a member that fails half way is an error")

	packed := []byte(a)
	for range limits.Packings {
		packed = gzipped(t, packed)
	}
	assert.Len(t, readFrom(bytes.NewReader(packed)).pdus, 1)
	assert.ErrorContains(t, readFrom(bytes.NewReader(gzipped(t, packed))).fatal, "past the limit")
}

func TestAnInterruptEndsTheInput(t *testing.T) {
	blocked, writer := io.Pipe()
	defer writer.Close() //nolint:errcheck // it lets the abandoned reads go
	primary := pwsue.PDU{Kind: pwsue.LTEBCCH, Octets: testkit.Hex(a)}
	twoFrames := pcapOf(t, primary, primary)
	for name, c := range map[string]struct {
		from io.Reader
		most int
	}{
		"in a line":    {io.MultiReader(strings.NewReader("1s lte.bcch "+a+"\n2s lte.bcch "+a), blocked), 1},
		"in a frame":   {io.MultiReader(strings.NewReader(twoFrames[:len(twoFrames)-3]), blocked), 1},
		"in a file":    {strings.NewReader(strings.Repeat("lte.bcch "+a+"\n", 100_000)), 50_000},
		"among rounds": {strings.NewReader("warn nr.sib6 id=1 every=1ms for=1h"), 100_000},
	} {
		stop := make(chan struct{})
		r := &read.Reader{Stop: stop}
		r.Each = func(rec *read.Record) error {
			if assert.Nil(t, rec.Note, name); r.Stats.PDUs == 1 {
				close(stop)
			}
			return nil
		}
		require.NoError(t, r.Stream("pipe", c.from), name)
		require.NoError(t, r.End())
		assert.LessOrEqual(t, r.Stats.PDUs, c.most, name)
		assert.True(t, r.Stats.Interrupted && r.Stats.Unread(), name)
	}

	stop, ticks := make(chan struct{}), 0
	r := &read.Reader{Stop: stop, Stdin: blocked, Tick: func(_, size int64) {
		if ticks++; ticks == 2 && size < 0 { // the second comes while the read is blocked
			close(stop)
		}
	}}
	require.NoError(t, r.Files([]string{"-", os.DevNull}), "an input that was stopped before it began is not refused")
}

func TestBothCoresGiveWhatOneDoes(t *testing.T) {
	var pdus []pwsue.PDU
	var text strings.Builder
	for i := range 12_000 {
		pdu := pwsue.PDU{Kind: pwsue.LTEPCCH, Octets: testkit.Hex(fmt.Sprintf("%02x01%08x00", 0x40|i&0x10, i))}
		if i%3 == 0 {
			pdu = pwsue.PDU{Kind: pwsue.LTEBCCH, Octets: testkit.Hex([]string{fmt.Sprintf("00201100%04x0180", i), sib1, sib3, "0020"}[i/3%4])}
		}
		pdus = append(pdus, pdu)
		fmt.Fprintf(&text, "+1s %s %x\n", pdu.Kind, pdu.Octets)
	}
	for _, file := range []string{text.String(), pcapOf(t, pdus...)} {
		path := filepath.Join(t.TempDir(), "file")
		require.NoError(t, os.WriteFile(path, []byte(file), 0o600))
		var kept []read.Record
		var done, size int64
		r := read.Reader{Tick: func(d, s int64) { done, size = d, s }, Each: func(rec *read.Record) error {
			kept = append(kept, *rec)
			return nil
		}}
		require.NoError(t, r.Files([]string{path}))
		assert.Equal(t, [2]int64{int64(len(file)), int64(len(file))}, [2]int64{done, size})
		require.Len(t, kept, len(pdus))
		for i, rec := range kept {
			var want sib.Message
			if pdus[i].Decode(&want) != nil {
				require.NotNil(t, rec.Note)
			} else if rec.At != i+1 || !reflect.DeepEqual(pdus[i], rec.PDU) || !reflect.DeepEqual(want.Clone(), rec.Message) {
				require.Failf(t, "wrong record", "%d: %+v", i+1, rec)
			}
		}
	}
}

func TestFrames(t *testing.T) {
	pci := func(n uint32) (s format.Source) {
		s.Set(format.LabelPCI, n)
		return s
	}
	good, bad := pwsue.PDU{Kind: pwsue.LTEBCCH, Octets: testkit.Hex(a)}, pwsue.PDU{Kind: pwsue.LTEBCCH, Octets: []byte{0}}
	at := func(second int64) clock.When { return clock.At(time.Unix(second, 0)) }
	cut := errors.New("cut")
	var told []string
	r := read.Reader{Each: func(rec *read.Record) error {
		what := fmt.Sprint(rec.Message != nil && rec.Message.Dedicated)
		if rec.Note != nil {
			what = rec.Note.Message[:3]
		}
		told = append(told, fmt.Sprint(rec.At, " ", rec.Time.Unix(), " ", what))
		return nil
	}}
	var err error
	r.Source, err = format.ParseFilter("pci=7")
	require.NoError(t, err)
	for i, f := range []format.Frame{
		{When: at(1), PDU: good, Source: pci(7), Cut: cut},
		{When: at(9), PDU: good, Source: pci(8)},
		{When: at(9), Skip: format.Uplink},
		{PDU: good, Notice: "hey", Recorder: format.OAI},
		{When: at(2), Skip: format.Uplink, Notice: "hoy"},
		{Notice: "hiy"},
		{PDU: bad, Source: pci(7), Cut: cut},
		{PDU: bad},
		{Err: errors.New("bad")},
		{When: at(1 << 40), PDU: good},
		{PDU: bad, Message: &sib.Message{Dedicated: true, IsPaging: true}},
	} {
		f.At = i + 1
		require.NoError(t, r.Frame(&f))
	}
	assert.Equal(t, []string{"1 1 false", "4 1 hey", "4 1 false", "5 2 hoy", "6 2 hiy", "7 2 cut", "8 2 can", "9 2 bad", "10 2 the", "11 2 true"}, told)
	want := read.Stats{PDUs: 3, Errors: 4, Cuts: 1, Cut: cut, Recorder: format.OAI, Sources: []format.Source{pci(7), pci(8)}, Last: r.Stats.Last}
	want.Skipped[format.Uplink], want.Skipped[format.OtherSource] = 2, 1
	assert.Equal(t, want, r.Stats)
}

func TestUnread(t *testing.T) {
	var s read.Stats
	s.Skipped[format.Uplink] = 1
	assert.False(t, s.Unread())
	s.Skipped[format.BadCRC] = 1
	assert.True(t, s.Unread())
	assert.True(t, (&read.Stats{Errors: 1}).Unread())
}

func TestPlaces(t *testing.T) {
	assert.Equal(t, "a: line 7|frame 7|a", read.Place{File: "a"}.Of(7)+"|"+read.Place{InFrames: true}.Of(7)+"|"+read.Place{File: "a"}.Of(0))
}

func TestWhatIsNoRegularFileIsReadAsAPipe(t *testing.T) {
	assert.ErrorContains(t, new(read.Reader).Files([]string{os.DevNull}), "holds no hex")

	var size int64
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("file", []byte("power-on"), 0o600))
	r := read.Reader{Each: func(*read.Record) error { return nil }, Tick: func(_, s int64) { size = s }}
	require.NoError(t, r.Files([]string{"file"}))
	assert.EqualValues(t, len("power-on"), size)
}
