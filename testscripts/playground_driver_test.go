package testscripts

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	chrome "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// buildPlayground returns the address of the page, which is alone in its folder.
func buildPlayground(t testing.TB) string {
	t.Helper()
	need(t, "chromium")
	page := filepath.Join(t.TempDir(), "subc.html")
	if output, err := exec.CommandContext(t.Context(), "go", "run", "../cmd/playground", page).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return "file://" + page
}

func quoted(text string) string {
	literal, _ := json.Marshal(text)
	return string(literal)
}

// await has the patience that a slow host needs, and ends a test whose page is wrong.
func (b browser) await(condition string) {
	b.Helper()
	if _, err := chromedp.Run(b.ctx, chromedp.Poll[bool]("!!("+condition+")", chromedp.WithPollingInterval(5*time.Millisecond), chromedp.WithPollingTimeout(5*time.Minute))); err != nil {
		b.Fatalf("%s: %v; the page says %q", condition, err, b.eval("byId('answer').textContent"))
	}
}

// says waits until the page has answered its last change.
func (b browser) says(wants ...string) {
	b.Helper()
	b.await(`!waitTimer && !byId("verdict").textContent.endsWith("…")`)
	b.shows("#answer", wants...)
}

func (b browser) visit(address string, wants ...string) {
	b.Helper()
	b.do(chromedp.Navigate(address))
	b.says(wants...)
}

// paste puts a text in the place of a field's, as the keyboard would.
func (b browser) paste(selector, text string) {
	b.Helper()
	b.do(chromedp.Focus(chromedp.CSS(selector)))
	b.eval("document.activeElement.select()")
	if text == "" {
		b.do(chromedp.KeyEvent(kb.Backspace))
	} else if _, err := chromedp.Call(b.ctx, input.InsertText, input.InsertTextParams{Text: text}); err != nil {
		b.Fatal(err)
	}
}

func (b browser) choose(id, value string) {
	b.Helper()
	b.eval(`byId("` + id + `").value = ` + quoted(value) + `, ["input", "change"].map((type) => byId("` + id + `").dispatchEvent(new Event(type)))`)
}

func (b browser) upload(path string) {
	b.Helper()
	absolute, _ := filepath.Abs(path)
	before := b.eval("updates")
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{absolute}))
	b.await("updates > " + before)
	b.says()
}

func (b browser) download(name string) string {
	b.Helper()
	dir := b.TempDir()
	if _, err := chromedp.Call(b.ctx, chrome.SetDownloadBehavior, chrome.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: dir}); err != nil {
		b.Fatal(err)
	}
	b.shows("#download", name)
	b.do(chromedp.Click(chromedp.CSS("#download")))
	for deadline := time.Now().Add(5 * time.Minute); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if info, err := os.Stat(filepath.Join(dir, name)); err == nil && info.Size() > 0 {
			break
		}
	}
	return filepath.Join(dir, name)
}
