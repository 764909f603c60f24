package diag

import (
	"bufio"
	"bytes"

	"github.com/pwsue/pwsue/internal/read/capture/raw"
	"github.com/pwsue/pwsue/internal/read/format"
)

// Formats lists the logs, those with the surest marks first.
var Formats = []format.Format{
	format.Binary{Name: "Qualcomm .qmdl2 log", Is: isQMDL2, Frames: reading((*file).qmdl2)},
	format.Binary{Name: "Qualcomm log without HDLC", Is: isCounted, Frames: reading((*file).counted)},
	format.Binary{Name: "Qualcomm .qmdl or .mi2log log", Is: isHDLC, Frames: reading((*file).hdlc)},
	format.Binary{Name: "Qualcomm .dlf log", Is: isDLF, Frames: reading((*file).dlf)},
	format.Refused("Samsung .sdm log", isSDM,
		"the file is the log of a Samsung Exynos (Shannon) modem, which is not read; convert it with SCAT: scat -t sec -d FILE.sdm -F out.pcap"),
	format.Binary{Name: "Qualcomm .hdf log", Is: isHDF, Frames: reading((*file).hdf)},
}

// file is a log that is being read.
type file struct {
	raw.File
	records Records
	frame   format.Frame
}

func reading(container func(*file) error) func(*bufio.Reader, format.Sink) error {
	return func(in *bufio.Reader, sink format.Sink) error {
		f := &file{File: raw.File{In: in, Sink: sink}}
		if err := container(f); err != nil {
			return err
		}
		return f.giveLost(f.records.End(nil))
	}
}

// give hands on the next frame, which holds that item or none.
func (f *file) give(item view) error {
	f.frame = format.Frame{At: f.Next()}
	if err := f.giveLost(f.records.item(nil, &f.frame, item)); err != nil {
		return err
	}
	return f.Sink(&f.frame)
}

func (f *file) giveLost(lost []format.Frame) (err error) {
	for i := 0; i < len(lost) && err == nil; i++ {
		err = f.Sink(&lost[i])
	}
	return err
}

// isSDM looks for records of a length and two fixed octets, end to end: three, or all
// that the file has. A header may come first.
func isSDM(head []byte) bool {
	const mark, enough = "\x39\x7f", 3
	for start := 0; start+2 <= len(head); start++ {
		found := bytes.Index(head[start+2:], []byte(mark))
		if found < 0 {
			break
		}
		start += found
		v, records := view(head[start:]), 0
		for ; records < enough && v.From(2).Begins(mark) && 2+v.LE16(0) <= len(v); records++ {
			v = v[2+v.LE16(0):]
		}
		if records == enough || len(v) == 0 && (start == 0 || records > 1) {
			return true
		}
	}
	return false
}
