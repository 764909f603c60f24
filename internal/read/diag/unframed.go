package diag

import (
	"bytes"
	"errors"
)

// The containers here have no CRC and no escapes. After damage, each looks for the next sure record.

var errDamaged = errors.New("the log is damaged here: no record begins where one should; it is read on from the next that does")

// recover reports damage, and passes over it to the next n octets that begin a record.
func (f *file) recover(n int, begins func(view) bool) (done bool, err error) {
	if err := f.Fail(errDamaged); err != nil {
		return true, err
	}
	_, _ = f.In.Discard(1)
	return f.Seek(n, 1, begins)
}

// A .qmdl2 file has a header: its length, a version, whether HDLC is on, and a list of GUIDs.
const qmdl2Header = 10

func isQMDL2(head []byte) bool {
	const guid, longest = 16, 1 << 16
	v := view(head)
	size, version, guids := v.LE32(0), v.U8(4), v.LE32(6)
	return len(v) >= qmdl2Header && size < longest && (version == 1 || version == 2) && v.U8(5) <= 1 &&
		guids < longest && qmdl2Header+guid*guids <= size
}

func (f *file) qmdl2() error {
	header, done, err := f.Header(qmdl2Header)
	if done {
		return err
	}
	size, isHDLC := header.LE32(0), header.U8(5) != 0
	if _, done, err = f.Record(int64(size), false); done {
		return err
	} else if isHDLC {
		return f.hdlc()
	}
	return f.counted()
}

// With HDLC off, a frame has a flag, a version and its length before it, and a flag after.
const countedHeader = 4

func beginsCounted(v view) bool { return v.U8(0) == hdlcFlag && v.U8(1) == 1 && v.LE16(2) > 0 }

func isCounted(head []byte) bool {
	v := view(head)
	end := countedHeader + v.LE16(2)
	return beginsCounted(v) && v.U8(end) == hdlcFlag && (len(v) < end+1+countedHeader || beginsCounted(v[end+1:]))
}

func (f *file) counted() error {
	// The header alone is too weak a mark to search for.
	beginsLog := func(v view) bool {
		return beginsCounted(v) && (isLogFrame(v[countedHeader:]) || v.U8(countedHeader) == multiRadio)
	}
	for {
		v, done, err := f.Header(countedHeader)
		if done {
			return err
		}
		size := countedHeader + v.LE16(2) + 1
		if beginsCounted(v) {
			if v, done, err = f.Header(size); done {
				return err
			}
		}
		if len(v) == size && v[size-1] == hdlcFlag {
			_, _ = f.In.Discard(size)
			err = f.give(logItem(v[countedHeader : size-1]))
		} else {
			done, err = f.recover(countedHeader+logHeader, beginsLog)
		}
		if done || err != nil {
			return err
		}
	}
}

// isItem reports whether v begins as a log item does: with a length that holds its header, the code of
// some equipment, and a time before 2100.
func isItem(v view) bool {
	const firstCode, lateTime = 0x1000, 3
	return len(v) >= itemHeader && v.LE16(0) >= itemHeader && v.LE16(2) >= firstCode && v.U8(itemHeader-1) < lateTime
}

func isRRCItem(v view) bool { return isItem(v) && isRRC(v) }

// isDLF reports whether a file is log items end to end: several, or at least one with RRC.
func isDLF(head []byte) bool {
	const enough = 6
	v, items := view(head), 0
	for ; items < enough && isItem(v) && v.LE16(0) <= len(v); items++ {
		if isRRC(v) {
			return true
		}
		v = v[v.LE16(0):]
	}
	return items == enough || items > 1 && len(v) == 0
}

func (f *file) dlf() error {
	for {
		v, done, err := f.Header(itemHeader)
		if done {
			return err
		}
		if !isItem(v) {
			done, err = f.recover(itemHeader, isRRCItem)
		} else if v, done, err = f.Record(int64(v.LE16(0)), true); !done {
			err = f.give(v)
		}
		if done || err != nil {
			return err
		}
	}
}

// isLogFrame reports whether v begins with the log command and two equal lengths.
func isLogFrame(v view) bool {
	return v.U8(0) == logCommand && v.U8(1) == 0 && v.LE16(2) == v.LE16(4) && isItem(v.From(commandHeader))
}

// isHDF looks for log frames among other octets: several, or at least one with RRC. The
// layout between them is not published.
func isHDF(head []byte) bool {
	const enough = 4
	frames := 0
	for v := view(head); frames < enough; v = v[1:] {
		at := bytes.IndexByte(v, logCommand)
		if at < 0 {
			return false
		}
		if v = v[at:]; isLogFrame(v) {
			if frames++; isRRC(v[commandHeader:]) {
				break
			}
		}
	}
	return true
}

func (f *file) hdf() error {
	for {
		if done, err := f.Seek(logHeader, 1, isLogFrame); done {
			return err
		}
		v, _, _ := f.Header(logHeader)
		// Of other frames only the header is passed, so that a chance match hides no record.
		size := logHeader
		if isRRC(v[commandHeader:]) {
			size = commandHeader + v.LE16(2)
		}
		v, done, err := f.Record(int64(size), true)
		if !done {
			err = f.give(v[commandHeader:])
		}
		if done || err != nil {
			return err
		}
	}
}
