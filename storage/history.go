package storage

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/radio"
)

// Shown is the record of a message that the user was shown. It holds what any
// duplicate rule needs, so that the rules can change between runs. Android also
// records what it holds or hides, which is then marked Unshown.
type Shown struct {
	event.Stamp
	SIB       radio.SIB      `json:"sib"`
	Unshown   bool           `json:"unshown,omitzero"`
	Pair      cbs.Pair       `json:"pair"`
	Cell      radio.Cell     `json:"cell,omitzero"`
	Content   Digest         `json:"content"`
	Language  string         `json:"language,omitempty"`
	ContentID *cbs.ContentID `json:"content_id,omitempty"`
	Expires   time.Time      `json:"expires,omitzero"`
}

// Digest stands for a message's content. State files hold digests, so the way
// they are made is part of the format.
type Digest [16]byte

// DigestOf returns the first half of the content's SHA-256.
func DigestOf(content string) Digest {
	sum := sha256.Sum256([]byte(content))
	return Digest(sum[:len(Digest{})])
}

// MarshalText implements [encoding.TextMarshaler].
func (d Digest) MarshalText() ([]byte, error) { return Octets(d[:]).MarshalText() }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (d *Digest) UnmarshalText(text []byte) error {
	if len(text) != hex.EncodedLen(len(d)) {
		return fmt.Errorf("a digest has %d octets", len(d))
	}
	_, err := hex.Decode(d[:], text)
	return err
}

// History is the shown messages, oldest first. It is swept only each time that it
// has grown by a share, which costs each message constant time. The zero value is empty.
type History struct {
	Records []Shown
	kept    int // by the last sweep
}

// mostRecords is the limit, and what may come between two sweeps.
const mostRecords = limits.History + limits.History/8

// Add appends a record.
func (h *History) Add(record Shown) {
	h.reserve(1)
	h.Records = append(h.Records, record)
}

// reserve takes all the room at once for a list that gets long, as growing it in
// steps would hold two large copies at a time.
func (h *History) reserve(more int) {
	if need := len(h.Records) + more; need > cap(h.Records) && need > mostRecords/8 && need <= mostRecords {
		h.Records = append(make([]Shown, 0, mostRecords), h.Records...)
	}
}

// Load appends copies of the records.
func (h *History) Load(records []Shown) {
	h.reserve(len(records))
	h.Records = append(h.Records, records...)
}

// Crowded reports whether it is time for a sweep.
func (h *History) Crowded() bool {
	const least = 1024
	return len(h.Records) >= min(max(2*h.kept, least), mostRecords)
}

// Sweep removes the dead records, and then the oldest live ones that are over the
// limit. It returns how many live ones it removed. With a nil test none is dead.
func (h *History) Sweep(dead func(*Shown) bool) (lost int) {
	live := h.Records[:0]
	for i := range h.Records {
		if dead == nil || !dead(&h.Records[i]) {
			live = append(live, h.Records[i])
		}
	}
	lost = max(0, len(live)-limits.History)
	h.Records = slices.Delete(live, 0, lost)
	h.kept = len(h.Records)
	return lost
}

// Clear removes every record.
func (h *History) Clear() { *h = History{Records: h.Records[:0]} }
