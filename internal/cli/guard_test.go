package cli_test

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/dev/testkit"
)

const quakeScenario = "warn lte.sib10 id=4352\nexpect alert\n"

// enterLab makes a folder with a file of each kind the current one.
func enterLab(t *testing.T) {
	files := map[string]string{
		"a.pws": quakeScenario, "b.pws": quakeScenario, "suite/c.pws": quakeScenario, "scenario.txt": "\ufeff+1s expect alert # why\n",
		"faulty.pws": "wran lte.sib10\n", "broken.pws": "warn lte.sib12 id=99999\n", "wide.txt": "\xff\xfee\x00x\x00p\x00e\x00c\x00t\x00 \x00a\x00\n\x00",
		"trace.txt": "0020110040000180\n", "setup.txt": "set scope=true\n", "bare.txt": "04401000006000\n", "table.csv": "time,what\n", "enb.log": "nothing yet\n",
		"lab.bin": string(testkit.Read(t, "vectors/captures/mac-ip.pcap")), "cut.pcap": "x", "modem.sdm": "\x10\x00\x39\x7f\x00\x00\x01\x02",
		"enb.txt": string(testkit.Read(t, "vectors/captures/srsran.log")), "own.log": "lte.bcch 0020110040000180\n",
		"notes.txt": "we will send it on Monday\n", "empty.pcap": "\n", "old.html": "<!doctype html><title>warn</title>\nsend",
	}
	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir("suite", 0o755))
	for name, content := range files {
		require.NoError(t, os.WriteFile(name, []byte(content), 0o644))
	}
	ok(t, "", "replay", "--state", "ue.json", "--pcap", "own.pcapng", "trace.txt")
}

func contents(t *testing.T) map[string]string {
	all := map[string]string{}
	require.NoError(t, filepath.WalkDir(".", func(path string, _ os.DirEntry, err error) error {
		data, _ := os.ReadFile(path) // a folder or a link to nothing counts by its name
		all[path] = string(data)
		return err
	}))
	return all
}

func assertRefused(t *testing.T, cases map[string]string) {
	before := contents(t)
	for command, want := range cases {
		o := run("", strings.Fields(command)...)
		assert.Equal(t, 2, o.status, command)
		assert.Contains(t, o.stderr, want, command)
		assert.Empty(t, o.stdout, command)
		require.Empty(t, cmp.Diff(before, contents(t)), command)
	}
}

func TestNoOutputDestroysAFile(t *testing.T) {
	enterLab(t)
	assertRefused(t, map[string]string{
		"test --junit a.pws b.pws":                    "a.pws holds a scenario, which --junit would replace",
		"test --junit suite/c.pws suite":              "both read and written",
		"test --junit faulty.pws a.pws":               "holds a scenario",
		"replay --html lab.bin trace.txt":             "holds a capture,",
		"replay --html cut.pcap trace.txt":            "holds a capture,",
		"replay --html own.pcapng trace.txt":          "holds a capture that pwsue annotated",
		"replay --svg modem.sdm trace.txt":            "other binary data",
		"replay --html ue.json trace.txt":             "holds a UE's state",
		"replay --html scenario.txt trace.txt":        "holds a scenario",
		"replay --html wide.txt trace.txt":            "holds a scenario",
		"replay --html setup.txt trace.txt":           "holds a trace",
		"replay --html bare.txt trace.txt":            "holds a trace",
		"replay --html table.csv trace.txt":           "holds a trace",
		"replay --pcap enb.log trace.txt":             "holds a log",
		"replay --pcap lab.bin trace.txt":             "holds a capture,",
		"replay --pcap own.pcapng own.pcapng":         "both read and written",
		"replay --state trace.txt a.pws":              "holds a trace",
		"replay --state notes.txt a.pws":              "not a state file",
		"replay --state - a.pws":                      "cannot hold the state",
		"replay --state new --html ./new a.pws":       "--state and --html both name",
		"replay --html old.html --svg old.html a.pws": "both name",
		"replay --html - --svg - a.pws":               "both name",
		"replay --html suite a.pws":                   "is a folder",
		"replay --html nowhere/x.html a.pws":          "there is no folder nowhere",
		"replay --pcap own.pcapng missing.pws":        "no such file",
		"compare --html trace.txt a.pws":              "holds a trace",
		"audit --html lab.bin a.pws":                  "holds a capture",
		"simulate --html b.pws a.pws":                 "holds a scenario",
		"encode -o b.pws a.pws":                       "holds a scenario",
		"encode -o lab.bin a.pws":                     "holds a capture",
		"encode -o enb.txt a.pws":                     "holds a log",
		"encode -o ue.json a.pws":                     "holds a UE's state",
		"encode -o trace.txt broken.pws":              "line 1",
	})
}

func TestNoOutputDestroysAFileThroughALink(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("links need privileges on Windows")
	}
	enterLab(t)
	for link, target := range map[string]string{"soft": "trace.txt", "suite/dangling": "../new", "here": ".", "loop": "loop", "suite/d.pws": "../notes.txt"} {
		require.NoError(t, os.Symlink(target, link))
	}
	require.NoError(t, os.Link("trace.txt", "hard"))
	assertRefused(t, map[string]string{
		"encode -o soft trace.txt":                       "both read and written",
		"encode -o hard trace.txt":                       "both read and written",
		"test --junit notes.txt suite":                   "both read and written",
		"replay --html soft a.pws":                       "holds a trace",
		"replay --html suite/dangling --svg new a.pws":   "both name",
		"replay --html here/suite/x --svg suite/x a.pws": "both name",
		"replay --html loop a.pws":                       "cannot be written",
		"replay --state /dev/null a.pws":                 "cannot hold the state",
	})

	ok(t, "", "replay", "--html", "suite/dangling", "--svg", "suite/new", "a.pws")
	assert.Contains(t, contents(t)["new"], "<!DOCTYPE html>", "the link stays, and what it names is made")
	require.NoError(t, os.Chmod("new", 0o640))
	ok(t, "", "replay", "--svg", "new", "a.pws")
	info, err := os.Stat("suite/dangling")
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o640), info.Mode())
	assert.Contains(t, ok(t, "", "replay", "--html", os.DevNull, "--svg", os.DevNull, "a.pws"), "1 alert")
}

func TestAnOutputReplacesItsOwnKindAndLeavesNothingElse(t *testing.T) {
	enterLab(t)
	for command, target := range map[string]string{
		"replay --html old.html a.pws":   "old.html",
		"test --junit notes.txt a.pws":   "notes.txt",
		"replay --pcap own.pcapng a.pws": "own.pcapng",
		"replay --pcap empty.pcap a.pws": "empty.pcap",
		"encode -o cut.pcap a.pws":       "cut.pcap",
		"encode -o own.log a.pws":        "own.log",
		"encode -o trace.txt a.pws":      "trace.txt",
		"replay --state ue.json a.pws":   "ue.json",
	} {
		before := contents(t)
		ok(t, "", strings.Fields(command)...)
		after := contents(t)
		assert.NotEqual(t, before[target], after[target], command)
		before[target] = after[target]
		assert.Empty(t, cmp.Diff(before, after), command)
	}
}

func TestACaptureOnStandardOutputIsNotSpoiltByText(t *testing.T) {
	o := run(quakeScenario, "replay", "--pcap", "-", "-")
	assert.Contains(t, o.stderr, "1 alert")
	assert.Contains(t, ok(t, o.stdout, "replay", "-"), "\nRead 1 PDU: 1 SI holding 1 warning SIB.\n1 alert")
}
