package testscripts

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

type browser struct {
	testing.TB
	ctx context.Context
}

var local = regexp.MustCompile(`^(file|data|blob):`)

func newBrowser(t testing.TB) browser {
	t.Helper()
	need(t, "chromium")
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.WindowSize(1100, 700), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.WSURLReadTimeout(time.Hour))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, stopBrowser := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), options...)
	var faults atomic.Int32
	ctx, closeTab := chromedp.NewContext(ctx, chromedp.WithListener(func(event any) {
		if thrown, ok := event.(*runtime.EventExceptionThrown); ok {
			t.Log(thrown.ExceptionDetails.Exception.Description)
			faults.Add(1)
		} else if sent, ok := event.(*network.EventRequestWillBeSent); ok && !local.MatchString(sent.Request.URL) {
			t.Log("a request for", sent.Request.URL)
			faults.Add(1)
		}
	}))
	t.Cleanup(func() {
		closeTab()
		stopBrowser()
		if faults.Load() > 0 {
			t.Error("a page threw an error or went online")
		}
	})
	return browser{t, ctx}
}

func (b browser) do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, actions...); err != nil {
		b.Fatal(err)
	}
}

// open has subc write a page, loads it, and returns its size.
func (b browser) open(args ...string) int {
	b.Helper()
	page := filepath.Join(b.TempDir(), "page.html")
	subc(b, append(args, "--html", page)...)
	b.do(chromedp.Navigate("file://" + page))
	return len(readFile(b, page))
}

func (b browser) eval(expression string) string {
	b.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	if err != nil {
		b.Fatal(expression, err)
	}
	return value
}

// evalLater is eval for a promise.
func (b browser) evalLater(expression string) string {
	b.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("("+expression+").then(String)", chromedp.EvalAwaitPromise))
	if err != nil {
		b.Fatal(expression, err)
	}
	return value
}

func (b browser) shows(selector string, wants ...string) {
	b.Helper()
	got := b.eval("document.querySelector('" + selector + "').textContent")
	for _, want := range wants {
		if !strings.Contains(got, want) {
			b.Errorf("%s shows %.300q, without %q", selector, got, want)
		}
	}
}

func (b browser) style(selector, property string) string {
	return b.eval("getComputedStyle(document.querySelector('" + selector + "'))." + property)
}

const markup = `</script><img/src=x/onerror=alert(1)>`

func markupMachine(t testing.TB) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "<b>m.tm")
	writeFile(t, path, "start "+markup+"\naccept yes\n"+markup+" < -> yes & R\n"+markup+" _ -> no _ R\n")
	return path
}

func TestRunPage(t *testing.T) {
	t.Parallel()
	b := newBrowser(t)
	b.open("run", "palindromes", "abba")
	b.shows("#tape .scanned", "a", "pick")
	b.shows("#rule", "Super", "rule 1")
	b.do(chromedp.KeyEvent(kb.ArrowRight))
	b.shows("#rule", "Var")
	b.do(chromedp.KeyEvent(kb.ArrowDown), chromedp.KeyEvent(kb.ArrowDown), chromedp.KeyEvent(kb.ArrowUp))
	b.shows("#position", "deduction 3 of 64")
	b.shows("#tape .scanned", "b", "carryA")

	colours := map[string]bool{}
	for _, scheme := range []string{"light", "dark"} {
		media := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}}
		if _, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, media); err != nil {
			t.Fatal(err)
		}
		colours[b.style("body", "backgroundColor")] = true
		for inTape, inQuery := range map[string]string{".cell": ".cell", ".end": ".end", ".state": ".reading"} {
			if colours[b.style("#tape "+inTape, "color")] = true; b.style("#tape "+inTape, "color") != b.style("#query "+inQuery, "color") {
				t.Errorf("%s: the colours of %s do not match", scheme, inTape)
			}
		}
	}
	if len(colours) != 8 {
		t.Errorf("the two schemes share colours: %v", colours)
	}

	b.do(chromedp.KeyEvent(" "))
	if _, err := chromedp.Run(b.ctx, chromedp.Poll[bool]("position > 3")); err != nil {
		t.Error("playing does not move:", err)
	}
	b.do(chromedp.KeyEvent(kb.End))
	b.shows("#play", "Play")
	b.shows("#query", "Top")
	b.shows("#rule", "accept")

	b.open("run", "anbn", "aab", "--encoding", "grigore")
	b.shows("#tape .scanned", "a", "first")
	b.do(chromedp.KeyEvent(kb.End))
	b.shows("#rule", "reject")
	b.shows("#tape .scanned", "_", "last")

	b.open("run", "bb5", "--encoding", "compact", "--pack", "auto")
	b.eval("goToStep(100_000)")
	b.shows("#narration", "This run is long")
	b.shows("#query", "Esc")
	b.shows("#tape", "1")

	if size := b.open("run", "bb2x4"); size > 120_000 {
		t.Errorf("the page of 3.9 million steps has %d bytes", size)
	}
	b.do(chromedp.KeyEvent(kb.End))
	b.shows("#query", "Top")

	b.open("run", "infinite", "--max-steps", "50")
	b.do(chromedp.KeyEvent(kb.End))
	b.shows("#rule", "unknown")

	b.open("run", markupMachine(t), "<")
	b.shows("#tape .scanned", markup)
	if count := b.eval("document.querySelectorAll('img, b').length"); count != "0" {
		t.Errorf("%s elements came from the user's text", count)
	}
}

func TestMatrixPages(t *testing.T) {
	t.Parallel()
	need(t, "mcs", "pyrefly", "zuban")
	b := newBrowser(t)
	b.open("check", markupMachine(t), "<", "a"+markup, "--checker", "mcs")
	b.shows("tbody", markup, "accept", "reject", "agrees")
	b.do(chromedp.Focus(chromedp.CSS("tbody tr:last-child button")), chromedp.KeyEvent(kb.Enter))
	b.shows("dialog[open]", "mcs", "error CS0", "interface N")
	b.do(chromedp.KeyEvent(kb.Escape))
	if count := b.eval("document.querySelectorAll('dialog[open], img, b').length"); count != "0" {
		t.Errorf("%s elements should not be there", count)
	}

	b.open("probe", "--checker", "pyrefly")
	b.do(chromedp.Click(chromedp.CSS("td.bad button")))
	b.shows("dialog[open]", "bad-return", "def query1")

	b.open("fuzz", "--generator", "2", "--cases", "60", "--checker", "zuban,mcs", "-o", t.TempDir())
	b.shows("article", "taken for a cycle", "right on it: mcs")
	b.do(chromedp.Click(chromedp.CSS("article button")))
	b.shows("dialog[open]", "zuban check", "Given")
}

func TestCensusPage(t *testing.T) {
	t.Parallel()
	need(t, "pyrefly", "zuban")
	b := newBrowser(t)
	b.open("census", "record", "member", "--checker", "pyrefly,zuban", "-o", t.TempDir())
	b.shows(".scores", "8,190 pairs", "98.1%", "110 wrongly accepted")
	b.shows("#record article", "is not assignable to", "class Source(TypedDict", "typing specification", "accepts it", "rejects it")
	b.do(chromedp.Click(chromedp.CSS(`button[data-family="record"][data-checker="pyrefly"]`)))
	if shown := b.eval("[...document.querySelectorAll('article')].filter(pair => pair.checkVisibility()).length"); shown != "1" {
		t.Errorf("%s pairs are shown for pyrefly's one", shown)
	}
}
