package cli_test

import (
	"net"
	"regexp"
	"runtime"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/dev/testkit"
)

var quakeDatagram = append([]byte("mac-lte"), testkit.Hex("010104 01 0020110040000180")...)

// listen starts the command on a free port of loopback, and returns a way to send to it.
func listen(t *testing.T, args ...string) (l *live, send func([]byte)) {
	l = start(t, append([]string{"listen", "--addr", ":0"}, args...)...)
	line := l.line(t)
	addr := regexp.MustCompile(`127\.0\.0\.1:\d+`).FindString(line)
	require.NotEmpty(t, addr, "a bare port must bind loopback: %s", line)
	conn, err := net.Dial("udp", addr)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, conn.Close()) })
	return l, func(datagram []byte) {
		_, err := conn.Write(datagram)
		require.NoError(t, err)
	}
}

func TestListenAlertsAtOnceAndSumsUpAtTheEnd(t *testing.T) {
	state := scratch(t, "ue.json")
	l, send := listen(t, "--state", state)
	send([]byte("noise"))
	send(quakeDatagram)
	assert.Contains(t, l.line(t), "ETWS earthquake  (lte.sib10 4352/0x4000, frame 2)")

	rest, status := l.end(t)
	assert.Zero(t, status)
	assert.Contains(t, rest, "Passed over: 1 other traffic.\n1 alert")
	assert.Len(t, only(replay(t, "+1s 0020110040000180", "--state", state, "-"), "discard"), 1)
}

func TestListenAccountsForEveryDatagramThatItDrops(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux counts what a socket drops")
	}
	const flood = 4000
	l, send := listen(t)
	send(quakeDatagram)
	_, err := l.Peek(1) // the alert
	require.NoError(t, err)
	send(append([]byte("mac-lte"), testkit.Hex("010104 01 0020110040100180")...)) // nobody reads this one, so listen stalls
	time.Sleep(200 * time.Millisecond)
	for range flood {
		send(make([]byte, 8000))
	}
	rest, status := l.end(t)
	assert.Equal(t, 1, status)
	assert.Regexp(t, `error: dropped \d+ datagrams`, rest)
	counts := regexp.MustCompile(`Passed over: (\d+) other traffic. (\d+) records could not be read`).FindStringSubmatch(rest)
	require.NotNil(t, counts, rest)
	played, _ := strconv.Atoi(counts[1])
	dropped, _ := strconv.Atoi(counts[2])
	assert.Equal(t, flood, played+dropped)
}

func TestListenGivesAnAlertWhosePagingNeverComes(t *testing.T) {
	t.Parallel()
	l, send := listen(t)
	for _, frame := range []string{
		"010104 01 404c4282100010000007814601082800", // SIB1 with no warning
		"010101 01 20", // paging with no indication
		"010104 01 404c428210001000000781461908084e428214d000", // SIB1 with SIB10
	} {
		send(append([]byte("mac-lte"), testkit.Hex(frame)...))
	}
	send(quakeDatagram)
	defer time.AfterFunc(time.Minute, func() { t.Error("the alert waits for more input"); l.interrupt() }).Stop()
	assert.Contains(t, l.line(t), "ETWS earthquake")
	rest, _ := l.end(t)
	assert.Contains(t, rest, "doubt (no-paging)")
}
