package cli_test

import (
	"bufio"
	"context"
	"io"
	"net"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/cli"
	"github.com/pwsue/pwsue/internal/dev/testkit"
)

func TestListenAlertsAtOnceAndSumsUpAtTheEnd(t *testing.T) {
	state := scratch(t, "ue.json")
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	printed, out := io.Pipe()
	go func() {
		assert.Zero(t, cli.Main(ctx, []string{"listen", "--addr", ":0", "--state", state}, nil, out, out))
		assert.NoError(t, out.Close())
	}()
	lines := bufio.NewReader(printed)
	line, err := lines.ReadString('\n')
	require.NoError(t, err)
	addr := regexp.MustCompile(`127\.0\.0\.1:\d+`).FindString(line)
	require.NotEmpty(t, addr, "a bare port must bind loopback: %s", line)

	conn, err := net.Dial("udp", addr)
	require.NoError(t, err)
	for _, datagram := range [][]byte{[]byte("noise"), append([]byte("mac-lte"), testkit.Hex("010104 01 0020110040000180")...)} {
		_, err = conn.Write(datagram)
		require.NoError(t, err)
	}
	require.NoError(t, conn.Close())
	line, err = lines.ReadString('\n')
	require.NoError(t, err)
	assert.Contains(t, line, "ETWS earthquake  (lte.sib10 4352/0x4000, frame 2)")

	interrupt()
	rest, err := io.ReadAll(lines)
	require.NoError(t, err)
	assert.Contains(t, string(rest), "Passed over: 1 other traffic.\n1 alert")
	assert.Len(t, only(replay(t, "+1s 0020110040000180", "--state", state, "-"), "discard"), 1)
}
