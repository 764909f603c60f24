package sctp

import (
	"hash/crc32"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/capture/join"
	"github.com/pwsue/pwsue/internal/read/capture/raw"
)

// association names one direction of an association, whatever addresses it uses.
type association struct{ ports, tag uint32 }

// path is an association between two addresses.
type path struct {
	hosts uint64
	association
}

// flow is the chunks of one direction of an association.
type flow struct {
	key    uint64
	latest int64 // TSN, counted on past 2^32
	// sums tells a retransmission by its contents too, so that a sender which starts
	// again with the same numbers loses no message.
	sums [limits.TSNs]uint32
}

// flows finds a packet's flow. It remembers two generations of paths: when the newer
// is full, those that were not used during it are forgotten.
type flows struct {
	newer, older map[path]*flow
	latest       map[association]*flow
	count        uint64
}

// note takes a DATA chunk from its TSN on, and says where it belongs.
func (fs *flows) note(p path, data raw.View, held *join.Table) (key uint64, tsn int64, again bool) {
	number, sum := data.BE32(0), crc32.ChecksumIEEE(data)|1
	f := fs.newer[p]
	if f == nil {
		f = fs.older[p]
		// A multi-homed sender sends again, or goes on, by another path.
		if twin := fs.latest[p.association]; f == nil && twin != nil {
			if seen := twin.sums[number%limits.TSNs]; seen == sum || held.Holds(twin.key) && (seen == 0 || int32(number-uint32(twin.latest)) > 0) {
				f = twin
			}
		}
		if f == nil {
			fs.count++
			f = &flow{key: fs.count, latest: int64(number)}
		}
		fs.keep(p, f)
	}
	tsn = f.latest + int64(int32(number-uint32(f.latest)))
	seen := &f.sums[number%limits.TSNs]
	again, *seen, f.latest = *seen == sum, sum, max(f.latest, tsn)
	return f.key, tsn, again
}

func (fs *flows) keep(p path, f *flow) {
	if fs.newer == nil || len(fs.newer) == limits.Associations {
		fs.older, fs.newer, fs.latest = fs.newer, map[path]*flow{}, map[association]*flow{}
	}
	fs.newer[p], fs.latest[p.association] = f, f
}
