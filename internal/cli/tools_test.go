package cli_test

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/dev/testkit/browser"
)

func TestTsharkReadsWhatEncodeWrites(t *testing.T) {
	t.Parallel()
	tshark := testkit.Tool(t, "tshark")
	for _, sib := range []string{"lte.sib11", "lte.sib12", "nr.sib7", "nr.sib8"} {
		pcap, protocol := scratch(t, "out.pcap"), strings.Split(sib, ".")[0]+"-rrc"
		ok(t, fmt.Sprintf("cell plmn=262-01 tac=1 id=7\nwarn %s id=4371 serial=1 text=\"Flood [river]\" segment-size=30\n"+
			"+1s warn %[1]s id=4371 serial=2 text=\"호우 경보\" segment-size=50", sib), "encode", "-o", pcap, "-")
		read := func(args ...string) string {
			out, err := exec.CommandContext(t.Context(), tshark, append([]string{"-2", "-r", pcap}, args...)...).Output()
			require.NoError(t, err)
			return string(out)
		}
		field := protocol + ".warningMessageSegment.decoded_page"
		assert.Equal(t, "Flood [river]\n호우 경보\n", strings.ReplaceAll(read("-Y", field, "-T", "fields", "-e", field), `\r`, ""), sib)
		summary := read()
		assert.Contains(t, summary, map[string]string{"lte-rrc": "SystemInformationBlockType1", "nr-rrc": "SIB1"}[protocol])
		assert.Equal(t, protocol == "lte-rrc", strings.Contains(summary, "Paging"))
		assert.NotContains(t, summary, "Malformed")
	}
}

func TestThePageInABrowser(t *testing.T) {
	t.Parallel()
	tab := browser.Open(t)
	page := scratch(t, "page.html")
	ok(t, fmt.Sprintf("cell plmn=440-10\nposition 35,139\nwarn lte.sib11 id=4352 text=%q circle=35,139,5km every=10m for=7h", browser.Markup), "compare", "--html", page, "-")

	type contents struct {
		Text                                                      string
		Active, Requests, Alerts, Bars, Tags, Shapes, UEs, Astray int
	}
	browser.Do(tab, chromedp.Navigate("file://"+page))
	seen := browser.Eval[contents](tab, `(() => {
		const count = selector => document.querySelectorAll(selector).length
		const astray = text => {
			const inner = text.getBoundingClientRect(), outer = text.ownerSVGElement.getBoundingClientRect()
			return inner.left < outer.left || inner.right > outer.right || inner.top < outer.top || inner.bottom > outer.bottom
		}
		return {
			Text: document.querySelector("blockquote").textContent, Active: count("script, img"),
			Requests: performance.getEntriesByType("resource").length, Alerts: count("path.alert > title"), Bars: count("path.bar > title"),
			Tags: count("path.tag"), Shapes: count("path.shape"), UEs: count("path.ue"), Astray: [...document.querySelectorAll("text")].filter(astray).length,
		}
	})()`)
	assert.Equal(t, contents{Text: browser.Markup, Alerts: 3 + 1, Bars: 3 + 1, Tags: 2, Shapes: 1, UEs: 1}, seen)
}

func TestALargePageStaysSmall(t *testing.T) {
	page := scratch(t, "page.html")
	scenario := "cell plmn=440-10\nwarn lte.sib10 id=4352 every=1s for=6h\nwarn lte.sib11 id=4352 codes=1024 every=20s for=6h circle=1,1,1km text=" + strings.Repeat("<", 1300)
	ok(t, scenario, "compare", "--vary", "profile=draft,published", "--vary", "max-pairs=1,2,900", "--html", page, "-")
	info, err := os.Stat(page)
	require.NoError(t, err)
	assert.Less(t, info.Size(), int64(2_000_000))
}
