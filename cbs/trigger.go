package cbs

import (
	"bytes"
	"encoding/binary"
	"fmt"
)

// Trigger is the content of a geo-fencing trigger, identifier 4400.
type Trigger struct {
	// Shared marks type 2: the messages are tested against the union of their areas.
	Shared bool
	Pairs  []Pair
}

const (
	triggerHeader   = 2
	triggerEntry    = 4
	maxTriggerPairs = (pageOctets - triggerHeader) / triggerEntry
)

// DecodeTrigger reads a trigger from its CB data.
func DecodeTrigger(data []byte) (Trigger, []Flaw) {
	var f flaws
	if pages := splitPages(data, &f); pages != nil {
		data = bytes.Join(pages, nil)
	}
	if len(data) < triggerHeader {
		f.breach("the trigger has no header")
		return Trigger{}, f
	}
	header := binary.BigEndian.Uint16(data)
	length := int(header >> 5 & 0x7f)
	if length > len(data) || length%triggerEntry != triggerHeader {
		f.breach("the trigger gives its length as %d, which is not 2 plus 4 a message within its %d octets", length, len(data))
	}
	t := Trigger{Shared: header>>12 == 2}
	for at := triggerHeader; at+triggerEntry <= min(length, len(data)); at += triggerEntry {
		entry := binary.BigEndian.Uint32(data[at:])
		t.Pairs = append(t.Pairs, Pair{MessageID(entry >> 16), Serial(entry)})
	}
	return t, f
}

// Encode returns the trigger as CB data.
func (t Trigger) Encode() ([]byte, error) {
	if len(t.Pairs) > maxTriggerPairs {
		return nil, fmt.Errorf("a trigger lists at most %d messages, not %d", maxTriggerPairs, len(t.Pairs))
	}
	kind := uint16(1)
	if t.Shared {
		kind = 2
	}
	user := binary.BigEndian.AppendUint16(nil, kind<<12|uint16(triggerHeader+triggerEntry*len(t.Pairs))<<5)
	for _, p := range t.Pairs {
		user = binary.BigEndian.AppendUint32(user, uint32(p.ID)<<16|uint32(p.Serial))
	}
	return joinPages([]page{paddedPage(user, 0)})
}
