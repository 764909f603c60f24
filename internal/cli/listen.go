package cli

import (
	"context"
	"fmt"
	"net"
	"os"
	"os/signal"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/capture"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
)

const loopback = "127.0.0.1"

func (a *app) listenCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "listen",
		Short: "Replay live GSMTAP, mac-lte and mac-nr UDP",
		Long:  "Print each alert as it comes, and the summary on Ctrl-C. A datagram's time is when it arrives.",
		Args:  cobra.NoArgs,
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
		ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
		defer stop()
		if err := a.finishReading(p.reader, p.listen(ctx, withHost(*addr))); err != nil {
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

func (p *replayer) listen(ctx context.Context, addr string) error {
	conn, err := new(net.ListenConfig).ListenPacket(ctx, "udp", addr)
	if err != nil {
		return fmt.Errorf("%w; give another HOST:PORT with --addr", err)
	}
	defer conn.Close() //nolint:errcheck // only read
	if udp, ok := conn.(*net.UDPConn); ok {
		_ = udp.SetReadBuffer(4 << 20) // for bursts; the system may grant less
	}
	// The deadline leaves a moment for datagrams that have already come.
	defer context.AfterFunc(ctx, func() { _ = conn.SetReadDeadline(time.Now().Add(50 * time.Millisecond)) })()
	p.say(fmt.Sprintf("listening on %s; Ctrl-C ends with a summary", conn.LocalAddr()))

	datagram := make([]byte, 64<<10)
	for number := 1; ; number++ {
		n, _, err := conn.ReadFrom(datagram)
		if err != nil && ctx.Err() != nil {
			return nil
		} else if err != nil {
			return err
		}
		alerts := p.run.Tally.Done.Kinds[event.Alert]
		f := capture.Frame{Frame: format.Frame{At: number, When: clock.At(time.Now())}}
		f.Datagram(datagram[:n])
		if err := p.reader.Frame(&f.Frame); err != nil {
			return err
		}
		if err = p.out.Flush(); p.run.Tally.Done.Kinds[event.Alert] > alerts {
			err = p.save() // so that a kill does not make the next run alert again
		}
		if err != nil {
			return err
		}
	}
}
