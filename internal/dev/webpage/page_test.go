package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/cli"
	"github.com/pwsue/pwsue/internal/dev/testkit/browser"
	"github.com/pwsue/pwsue/radio"
)

func TestEachCountryIsOfferedOnce(t *testing.T) {
	list, err := countries()
	require.NoError(t, err)
	assert.Contains(t, list, country{"Germany", "262-99"})
	assert.Contains(t, list, country{"Poland, 260-02", "260-02"})
	assert.Len(t, slices.DeleteFunc(slices.Clone(list), func(c country) bool { return !strings.HasPrefix(c.Name, "United States") }), 1)
	for _, c := range list {
		_, err := radio.ParseNetwork(c.Network)
		assert.NoError(t, err)
	}
}

// open loads the page, which takes too long to build for every run of the tests.
// It returns the requests that are made from then on.
func open(t *testing.T) (tab browser.Tab, requests chan string) {
	path := os.Getenv("PWSUE_PAGE")
	if path == "" {
		t.Skip("PWSUE_PAGE does not name a built page; scripts/release builds one")
	}
	tab, requests = browser.Open(t), make(chan string, 100)
	browser.Do(tab, chromedp.EmulateViewport(375, 700))
	browser.Do(tab, chromedp.Navigate("file://"+path))
	require.NoError(t, chromedp.Listen(tab.Ctx, func(ev any) {
		if sent, ok := ev.(*network.EventRequestWillBeSent); ok && !strings.HasPrefix(sent.Request.URL, "blob:") && !strings.HasPrefix(sent.Request.URL, "data:") {
			requests <- sent.Request.URL
		}
	}))
	return tab, requests
}

// answer waits for the job under way, and returns the status and the report.
func answer(tab browser.Tab) string {
	return browser.Do(tab, chromedp.Poll[string](`$("stop").hidden && $("status").textContent + $("report").textContent`,
		chromedp.WithPollingInterval(20*time.Millisecond), chromedp.WithPollingTimeout(3*time.Minute)))
}

func TestTheSampleByKeyboardOnAPhonesScreen(t *testing.T) {
	tab, requests := open(t)
	for range 7 {
		browser.Do(tab, chromedp.KeyEvent("\t"))
	}
	require.Equal(t, "sample", browser.Eval[string](tab, `document.activeElement.id`))
	browser.Do(tab, chromedp.KeyEvent("\r"))
	got := answer(tab)
	for _, want := range []string{"Flood warning", "2 alerts", "might not show this", "phone-hides", "scheduled"} {
		assert.Contains(t, got, want)
	}
	assert.Equal(t, "report", browser.Eval[string](tab, `document.activeElement.id`))
	assert.LessOrEqual(t, browser.Eval[int](tab, `document.documentElement.scrollWidth`), 375)

	browser.Do(tab, chromedp.SetValue("#profile", "android"))
	assert.Contains(t, answer(tab), "Not shown")
	browser.Do(tab, chromedp.SetValue("#country", "310-99"))
	assert.NotContains(t, answer(tab), "Not shown")
	assert.Empty(t, requests)
}

func TestMarkupStaysText(t *testing.T) {
	tab, requests := open(t)
	browser.Do(tab, chromedp.SetValue("#text", fmt.Sprintf("warn lte.sib12 id=4370 text=%q\n<img src=x>", browser.Markup)))
	browser.Do(tab, chromedp.Click("#run"))
	assert.Contains(t, answer(tab), browser.Markup)
	assert.Zero(t, browser.Eval[int](tab, `document.querySelectorAll("#report script, img").length`))
	assert.NotEqual(t, "run", browser.Eval[string](tab, `document.title`))

	browser.Do(tab, chromedp.SetValue("#options", "<b>=1"))
	browser.Do(tab, chromedp.Click("#run"))
	assert.Contains(t, answer(tab), `unknown setting "<b>"`)
	assert.Empty(t, requests)
}

func TestALargeCaptureIsReadOffThePagesThread(t *testing.T) {
	tab, _ := open(t)
	path := filepath.Join(t.TempDir(), "large.pcap")
	scenario := strings.NewReader("2026-03-11T05:46:00Z cell plmn=262-01\nsend lte.sib12 id=4370 text=Large for=2h")
	require.Zero(t, cli.Main(t.Context(), []string{"encode", "-o", path, "-"}, scenario, io.Discard, io.Discard))
	info, err := os.Stat(path)
	require.NoError(t, err)
	require.Greater(t, info.Size(), int64(20e6))

	browser.Do(tab, chromedp.SetUploadFiles("#file", []string{path}))
	// The page can only see the work half done, and stop it, if its own thread is free.
	browser.Do(tab, chromedp.Poll[bool](`$("progress").value > 0 && $("progress").value < 1 && ($("stop").click(), true)`,
		chromedp.WithPollingInterval(time.Millisecond), chromedp.WithPollingTimeout(time.Minute)))
	assert.Equal(t, "Stopped.", answer(tab))
	browser.Do(tab, chromedp.Click("#run"))
	assert.Contains(t, answer(tab), "1 alert")
}
