package cli

import (
	"bytes"
	"cmp"
	"context"
	"net"
	"sync/atomic"
	"time"

	"github.com/pwsue/pwsue/internal/limits"
)

// receiver empties a socket into a queue, so that a slow terminal or disk neither
// loses datagrams nor shifts their times.
type receiver struct {
	conn  *net.UDPConn
	queue chan datagram
	err   error // why the queue was closed, unless it was asked for

	queued, refused atomic.Int64 // octets in the queue; datagrams that found it full
}

type datagram struct {
	came   time.Time
	octets []byte
}

// receive binds the address, and fills the queue until ctx ends.
func receive(ctx context.Context, addr string) (*receiver, error) {
	conn, err := new(net.ListenConfig).ListenPacket(context.WithoutCancel(ctx), "udp", addr)
	if err != nil {
		return nil, err
	}
	r := &receiver{conn: conn.(*net.UDPConn), queue: make(chan datagram, limits.QueuedDatagrams)}
	_ = r.conn.SetReadBuffer(4 << 20) // for bursts; the system may grant less
	go r.fill(ctx)
	return r, nil
}

func (r *receiver) fill(ctx context.Context) {
	defer close(r.queue)
	// Once ctx ends, what has already come is still taken: until a pause, or for a second.
	const pause, longest = 50 * time.Millisecond, time.Second
	defer context.AfterFunc(ctx, func() { _ = r.conn.SetReadDeadline(time.Now().Add(pause)) })()
	var ended time.Time
	buffer := make([]byte, 64<<10)
	for ended.IsZero() || time.Since(ended) < longest {
		n, err := r.conn.Read(buffer)
		if err != nil {
			if ctx.Err() == nil {
				r.err = err
			}
			return
		}
		r.put(datagram{time.Now(), bytes.Clone(buffer[:n])})
		if ctx.Err() != nil {
			ended = cmp.Or(ended, time.Now())
			_ = r.conn.SetReadDeadline(time.Now().Add(pause))
		}
	}
}

func (r *receiver) put(d datagram) {
	if len(r.queue) == cap(r.queue) || r.queued.Load() > limits.QueuedOctets {
		r.refused.Add(1)
		return
	}
	r.queued.Add(int64(len(d.octets)))
	r.queue <- d
}

func (r *receiver) played(d datagram) { r.queued.Add(-int64(len(d.octets))) }

// dropped counts the datagrams that the queue or the system had no room for.
func (r *receiver) dropped() int { return int(r.refused.Load()) + droppedBySystem(r.conn) }
