package testscripts

import (
	"fmt"
	"net/url"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/subtyping-machines/subc/ir/machine"
)

func TestPlayground(t *testing.T) {
	t.Parallel()
	address := buildPlayground(t)
	for name, test := range map[string]func(browser, string){
		"examples": playExamples, "downloads": playDownloads, "errors": playErrors, "links": playLinks, "endless": playEndless, "keys": playKeys, "corpus": playCorpus,
		"released links": playReleasedLinks, "python": playPython, "diagrams": playDiagrams, "stories": playStories,
	} {
		t.Run(name, func(t *testing.T) {
			if name == "corpus" || name == "downloads" {
				takesLong(t)
			}
			b := newBrowser(t)
			b.visit(address, "Accepted", "subc’s own solver", "No type checker runs")
			test(b, address)
		})
	}
}

func playExamples(b browser, _ string) {
	b.await("position > 0")
	b.shows("#tape", "b")
	b.shows("#query", "L_b")
	for _, example := range machine.Examples() {
		// These two take seconds, and have their own test.
		if example.Name == "bb5" || example.Name == "infinite" {
			continue
		}
		b.choose("example", example.Name)
		b.says()
		args := []string{"run", example.Name}
		if word := b.eval("byId('word').value"); word != "" {
			args = append(args, word)
		}
		if want := subcJSON[struct{ Verdict string }](b, args...).Verdict; b.eval("byId('answer').dataset.verdict") != want {
			b.Errorf("%v: the command says %s, and the page %s", args, want, b.eval("byId('answer').textContent"))
		}
	}
	b.choose("example", "streams")
	b.says("Rejected")
	b.shows("#proofs", "Recurs", "Litter <: Stream[Animal]")
	b.choose("target", "java")
	b.says()
	b.shows("#remarks", "java")
	b.choose("target", "typescript")
	b.choose("example", "palindromes")
	b.says("Accepted")
	b.shows("#remarks", "tsc accepts silently")
}

func playPython(b browser, _ string) {
	b.paste("#source", "def f(x: list[bool], y: Missing):\n    a: list[int] = x\n    b: object = x\n    c: int = y\n")
	b.says("Rejected", "Line 2")
	b.shows("#proofs", "Line 2", "list is invariant", "Line 3", "every value is an object", "Line 4", "Missing is not defined")
	b.shows("#gutter .marked", "2")
	b.choose("target", "java")
	b.says()
	b.shows("#remarks", "line 4 is left out")
	b.paste("#source", "def f(x: int) -> int\n    return x\n")
	b.says("No verdict", "Line 1")
}

// Each download is the command's own program, and the page's command gives its verdict.
func playDownloads(b browser, _ string) {
	need(b, "mypy")
	jflap, grammar := "testdata/inputs/guess.jff", filepath.Join(b.TempDir(), "source.cfg")
	writeFile(b, grammar, "S -> ( S ) S | ε\n")
	for _, test := range []struct {
		load                       func()
		source, name, word, others string
	}{
		{func() {}, "palindromes", "palindromes.py", "abbba", "abab"},
		{func() { b.upload(jflap) }, jflap, "guess.py", "aa", "b"},
		{func() { b.paste("#source", readFile(b, grammar)) }, grammar, "source.py", "(())", "(()"},
	} {
		test.load()
		for word, verdict := range map[string]string{test.word: "Accepted", test.others: "Rejected"} {
			b.paste("#word", word)
			b.says(verdict)
			path := b.download(test.name)
			if readFile(b, path) != subc(b, "compile", test.source, word, "-o", "-") {
				b.Errorf("%s on %s is not the command's program", test.name, word)
			}
			command := exec.CommandContext(b.Context(), "sh", "-c", b.eval("byId('command').textContent"))
			command.Dir = filepath.Dir(path)
			output, _ := command.CombinedOutput()
			if !strings.Contains(string(output), map[string]string{"Accepted": "Success", "Rejected": "Incompatible"}[verdict]) {
				b.Errorf("%s on %s: the page says %s, and mypy %s", test.name, word, verdict, output)
			}
		}
	}
}

func playErrors(b browser, _ string) {
	b.do(chromedp.Focus(chromedp.CSS("#source")), chromedp.KeyEvent(strings.Repeat(kb.ArrowDown, 7)+kb.End+" x"))
	b.says("No verdict", "Line 8")
	b.shows("#gutter .marked", "8")
	if b.eval("byId('written').inert") != "true" {
		b.Error("the old program is still on offer")
	}
	b.do(chromedp.Click(chromedp.CSS("#problems button")), chromedp.KeyEvent(kb.End+kb.Backspace+kb.Backspace))
	b.says("Accepted")
	b.paste("#word", "abc")
	b.says("No verdict", `"c"`)

	// It is too deep for a browser's stack.
	deep, aliases := filepath.Join(b.TempDir(), "deep.sub"), "class Box[+T]\nclass A9000\nquery A0 <: Top\n"
	for i := range 9000 {
		aliases += fmt.Sprintf("alias A%d = Box[A%d]\n", i, i+1)
	}
	writeFile(b, deep, aliases)
	b.upload(deep)
	b.says("No verdict", "could not finish")

	greek := filepath.Join(b.TempDir(), "greek.cfg")
	writeFile(b, greek, "S -> \xe1 S \xe2 | c\n")
	b.upload(greek)
	b.says("No verdict", "--charset")
	b.do(chromedp.Click(chromedp.CSS("#reading summary")))
	b.paste("#charset", "windows-1253")
	b.paste("#word", "αcβ")
	b.says("Accepted")
	if text := b.eval("editor.value"); !strings.Contains(text, "α S β") {
		b.Errorf("the editor holds %q", text)
	}
}

func playLinks(b browser, address string) {
	const state = `JSON.stringify([editor.value, byId("word").value, optionFields.map((f) => f.value), byId("program").textContent, byId("answer").textContent])`
	b.upload(markupMachine(b))
	b.paste("#word", "<")
	b.choose("encoding", "compact")
	b.choose("pack", "2")
	b.choose("spelling", "inferred")
	b.says("Accepted")
	b.await(`location.hash.includes("inferred")`)
	b.do(chromedp.Click(chromedp.CSS("#copy-link")))
	b.await(`byId("toast").textContent`)
	b.shows("#toast", "is copied")
	link, other := b.eval("location.href"), newBrowser(b.TB)
	other.visit(link, "Accepted")
	other.shows("#tape", markup)
	if got, want := other.eval(state), b.eval(state); got != want {
		b.Errorf("the link opens\n%s\nand not\n%s", got, want)
	}
	other.choose("example", "anbn")
	other.await(`location.hash.includes("anbn")`)
	other.eval("history.back()")
	other.await(`editor.value.includes("onerror")`)
	other.paste("#source", "class A\nquery A <: A\n"+markup)
	other.says("No verdict")
	if count := other.eval("document.querySelectorAll('img, b').length"); count != "0" {
		b.Errorf("%s elements came from the user's text", count)
	}

	other.do(chromedp.Navigate("about:blank"))
	other.visit(link[:len(link)-20], "Accepted")
	other.shows("#toast", "damaged")
	bomb := b.evalLater(`fragmentOf({name: "", source: new Blob([new Uint8Array(80e6).fill(32)]), word: null, options: {}})`)
	other.do(chromedp.Navigate("about:blank"))
	other.visit(address+bomb, "No verdict", "32 MiB")
}

// Each row has a link that a release made, with the verdict and the download that its page showed.
func playReleasedLinks(b browser, address string) {
	lists, _ := filepath.Glob("testdata/released/*/links.tsv")
	if len(lists) == 0 {
		b.Fatal("no link is stored")
	}
	for _, list := range lists {
		for row := range strings.Lines(readFile(b, list)) {
			fields := strings.Split(strings.TrimSpace(row), "\t")
			verdict, download, fragment := fields[0], fields[1], fields[2]
			b.do(chromedp.Navigate("about:blank"))
			b.visit(address + fragment)
			b.shows("#download", download)
			if got := b.eval("byId('answer').dataset.verdict"); got != verdict {
				b.Errorf("%s: got %s", row, got)
			}
			stored, _ := url.ParseQuery(fragment[1:])
			for id := range stored {
				if id != "name" && id != "source" && b.eval("byId('"+id+"').value") != stored.Get(id) {
					b.Errorf("%s: the field %s is lost", row, id)
				}
			}
		}
	}
}

func playEndless(b browser, _ string) {
	b.choose("example", "loop")
	b.says("Never ends")
	// No run of this many steps ends within the test, so only a cancelled one lets the next answer through.
	b.do(chromedp.Click(chromedp.CSS("#reading summary")))
	b.paste("#steps", "900000000000000000")
	b.paste("#source", "start r\naccept y\ninput 0 1\nr 0 -> r 0 R\nr 1 -> r 1 R\nr _ -> c _ L\nc 1 -> c 0 L\nc 0 -> r 1 R\nc _ -> r 1 R\n")
	b.paste("#word", "0")
	b.await(`byId("verdict").textContent === "Running…"`)
	b.do(chromedp.KeyEvent("1010"))
	if word, verdict := b.eval("byId('word').value"), b.eval("byId('verdict').textContent"); word != "01010" || verdict != "Running…" {
		b.Errorf("the word is %s, and the verdict %s", word, verdict)
	}
	b.paste("#steps", "5,000")
	b.says("No answer", "limit of 5000 steps")
	b.choose("example", "infinite")
	b.says("No answer", "limit of 100000000 deductions")
}

func playKeys(b browser, _ string) {
	var stops []string
	for range 30 {
		b.do(chromedp.KeyEvent(kb.Tab))
		stops = append(stops, b.eval("document.activeElement.id"))
	}
	for _, id := range []string{"example", "open", "source", "word", "encoding", "run", "target", "download"} {
		if !strings.Contains(" "+strings.Join(stops, " ")+" ", " "+id+" ") {
			b.Errorf("Tab does not reach %s: %q", id, stops)
		}
	}
	b.do(chromedp.Focus(chromedp.CSS("#run")), chromedp.KeyEvent(kb.End))
	b.shows("#rule", "accept")
	b.do(chromedp.Focus(chromedp.CSS("#word")), chromedp.KeyEvent(kb.Home))
	b.shows("#position", "64 of 64")

	before := b.style("body", "backgroundColor")
	b.do(chromedp.Focus(chromedp.CSS("#theme")), chromedp.KeyEvent(kb.Enter), chromedp.EmulateViewport(320, 640))
	if width := b.eval("document.documentElement.scrollWidth <= 320"); b.style("body", "backgroundColor") == before || width != "true" {
		b.Error("the theme has not changed, or the page is wider than a phone")
	}
}

func playCorpus(b browser, _ string) {
	need(b, "corpus", "automata")
	for _, in := range []func(string) string{inCorpus, inAutomata} {
		open := ""
		for _, row := range strings.Split(strings.TrimSpace(readFile(b, in("cases.tsv"))), "\n")[1:] {
			fields := strings.Split(row, "\t")
			if fields[0] != open {
				open = fields[0]
				b.upload(in(open))
			}
			b.paste("#word", fields[1])
			if b.says(); b.eval("byId('answer').dataset.verdict") != strings.Replace(fields[2], "halt", "accept", 1) {
				b.Errorf("%s: %s", row, b.eval("byId('answer').textContent"))
			}
		}
	}
}
