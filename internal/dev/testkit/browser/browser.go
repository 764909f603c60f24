// Package browser drives Chromium for the tests of pages.
package browser

import (
	"context"
	"os"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/dev/testkit"
)

// Markup is a warning's text that must stay text.
const Markup = `</blockquote></svg><script>document.title='run'</script><img src=x onerror="document.title='run'">`

// Tab is a page in a browser that ends with the test.
type Tab struct {
	T   *testing.T
	Ctx context.Context
}

// Open returns an empty tab, or skips the test if there is no browser.
func Open(t *testing.T) Tab {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testkit.Tool(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.WSURLReadTimeout(time.Minute))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	return Tab{t, ctx}
}

// Do runs an action in the tab, and returns its result.
func Do[T any](tab Tab, action chromedp.Action[T]) T {
	tab.T.Helper()
	result, err := chromedp.Run(tab.Ctx, action)
	require.NoError(tab.T, err)
	return result
}

// Eval returns the value of a script.
func Eval[T any](tab Tab, script string) T {
	tab.T.Helper()
	return Do(tab, chromedp.Evaluate[T](script))
}
