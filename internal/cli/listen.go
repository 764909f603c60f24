package cli

import (
	"cmp"
	"context"
	"fmt"
	"net"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/capture"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/text/english"
)

const loopback = "127.0.0.1"

func (a *app) listenCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "listen",
		Short:   "Replay live GSMTAP, mac-lte and mac-nr UDP",
		Long:    "Print each alert as it comes, and the summary on Ctrl-C. A datagram's time is when it arrives.",
		Example: "  pwsue listen\n  pwsue listen --addr 127.0.0.1:5847 --state ue.json",
		Args:    cobra.NoArgs,
	}
	addr := cmd.Flags().String("addr", net.JoinHostPort(loopback, strconv.Itoa(capture.GSMTAPPort)), "the `HOST:PORT` to bind; without a host, loopback")
	p := &replayer{app: a, reader: &read.Reader{Place: read.Place{InFrames: true}}}
	p.addFlags(cmd)
	addSource(cmd, &p.reader.Source)
	p.settings = addSettings(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if err := p.begin(); err != nil {
			return err
		}
		if err := p.run.Check(); err != nil { // bad settings stop it now, not at the first frame
			return err
		}
		if err := a.finishReading(p.reader, (&listener{replayer: p}).listen(a.untilInterrupt(cmd), withHost(*addr))); err != nil {
			return err
		}
		return p.finish()
	}
	return cmd
}

// withHost puts loopback before a bare port, which would otherwise mean every interface.
func withHost(addr string) string {
	if port := strings.TrimPrefix(addr, ":"); strings.Trim(port, "0123456789") == "" {
		return net.JoinHostPort(loopback, port)
	}
	return addr
}

// listener plays datagrams as they come.
type listener struct {
	*replayer
	frames, dropped, saved int
}

func (l *listener) listen(ctx context.Context, addr string) error {
	in, err := receive(ctx, addr)
	if err != nil {
		return fmt.Errorf("%w; give another HOST:PORT with --addr", err)
	}
	defer in.conn.Close() //nolint:errcheck // only read
	l.say(fmt.Sprintf("listening on %s; Ctrl-C ends with a summary", in.conn.LocalAddr()))
	ticks := time.NewTicker(100 * time.Millisecond)
	defer ticks.Stop()
	for err == nil {
		select {
		case d, more := <-in.queue:
			if !more {
				return cmp.Or(in.err, l.sayDropped(in.dropped()), l.reader.End())
			}
			if in.played(d); len(in.queue) > 0 {
				err = l.play(d)
			} else {
				err = cmp.Or(l.play(d), l.show())
			}
		case <-ticks.C:
			if err = l.sayDropped(in.dropped()); err == nil && len(in.queue) == 0 {
				err = l.run.Tick(time.Now())
			}
			err = cmp.Or(err, l.show())
		}
	}
	return err
}

func (l *listener) play(d datagram) error {
	l.frames++
	f := capture.Frame{Frame: format.Frame{At: l.frames, When: clock.At(d.came)}}
	f.Datagram(d.octets)
	return l.reader.Frame(&f.Frame)
}

// show prints what is known, and saves the state after an alert, so that a kill does
// not make the next run alert again.
func (l *listener) show() error {
	if alerts := l.run.Tally.Done.Kinds[event.Alert]; alerts > l.saved && !l.run.Holds() {
		l.saved = alerts
		return l.save()
	}
	return l.out.Flush()
}

// sayDropped gives an error for the datagrams dropped since the last, and counts each as a record not read.
func (l *listener) sayDropped(total int) error {
	n := total - l.dropped
	if n <= 0 {
		return nil
	}
	l.dropped, l.reader.Stats.Errors = total, l.reader.Stats.Errors+n
	return l.reader.Each(&read.Record{Stamp: l.run.End(), Note: &event.Event{Stamp: l.run.End(), Kind: event.Error, Message: fmt.Sprintf(
		"dropped %s that came faster than pwsue could take them, and may hold a warning; send only broadcast channels, or record a pcap and replay that",
		english.Count(n, "datagram"))}})
}
