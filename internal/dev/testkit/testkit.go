// Package testkit holds what the project's own tests share.
package testkit

import (
	"encoding/hex"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
)

// Hex returns the octets of hex that may hold spaces.
func Hex(text string) []byte {
	octets, err := hex.DecodeString(strings.Join(strings.Fields(text), ""))
	if err != nil {
		panic(err)
	}
	return octets
}

// Read returns a file, given from the root of the repository.
func Read(tb testing.TB, name string) []byte {
	tb.Helper()
	data, err := os.ReadFile(corpus.Path(name))
	require.NoError(tb, err)
	return data
}

// Field returns the path of a real recording, which is kept beside the checkout
// and not in it, or skips the test.
func Field(tb testing.TB, name string) string {
	tb.Helper()
	path := corpus.Path("../shared/field/" + name)
	if _, err := os.Stat(path); err != nil {
		tb.Skipf("the field data is not beside the checkout: %v", err)
	}
	return path
}

// Tool returns the path of the first of the programs that is installed, or skips the test.
func Tool(tb testing.TB, names ...string) string {
	tb.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	tb.Skipf("%s is not installed", names[0])
	return ""
}
