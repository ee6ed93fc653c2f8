package testscripts

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/dom"
	"github.com/chromedp/chromedp"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

// editInPage renames a state so many times, and gives the median milliseconds from an edit's event until
// the page holds its results.
const editInPage = `(async (edits, pause) => {
  const times = [];
  while (times.length < edits) {
    const name = "back" + updates;
    editor.value = editor.value.replaceAll(/rewind|back\d+/g, name);
    await new Promise((resolve) => setTimeout(resolve, pause));
    const shown = new Promise((resolve) => new MutationObserver((_, observer) => resolve(observer.disconnect())).observe(byId("program"), { childList: true }));
    const started = performance.now();
    editor.dispatchEvent(new Event("input"));
    await shown;
    times.push(performance.now() - started);
    if (!program.source.includes(name) || byId("verdict").textContent !== "Accepted") throw new Error("the edit is not answered");
  }
  return times.sort((a, b) => a - b)[edits >> 1];
})`

func editInLibrary(b *testing.B, text, word string) {
	must := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	file, err := source.Read("palindromes", strings.NewReader(text))
	must(err)
	read, err := pipeline.Read(file, kind.Options{Options: formats.Options{Words: []string{word}}})
	must(err)
	problem, err := read.Lower(b.Context(), lower.Options{})
	must(err)
	answers, err := problem.Solve(b.Context(), machine.Limits{Steps: 1e8})
	must(err)
	// The page asks for this much of a long run.
	window := explain.Window{First: 100, Last: 25}
	_, err = problem.Explain(b.Context(), 0, answers[0], machine.Limits{Steps: 1e8}, window)
	must(err)
	python, _ := targets.Named("python")
	if _, err = python.Emit(problem.Program, backends.Options{}); err != nil || answers[0].Verdict != solve.Accept {
		b.Fatal(answers, err)
	}
}

func BenchmarkAnEditInThePlayground(b *testing.B) {
	// Both sides pause between edits as a very fast typist would, which lets their caches cool alike.
	const edits, pause, rounds = 21, 60, 7
	address, text := buildPlayground(b), subc(b, "examples", "palindromes")
	long, _ := palindromePair(300)
	for _, word := range []string{"abba", long} {
		b.Run(fmt.Sprint(len(word), "-letters"), func(b *testing.B) {
			page := newBrowser(b)
			page.visit(address)
			page.paste("#word", word)
			page.says("Accepted")
			// The driver would otherwise be told of every change to the document.
			if _, err := chromedp.Call(page.ctx, dom.Disable, cdp.Empty{}); err != nil {
				b.Fatal(err)
			}
			var inPage, native []float64
			for range rounds {
				milliseconds, _ := strconv.ParseFloat(page.evalLater(fmt.Sprint(editInPage, "(", edits, ",", pause, ")")), 64)
				seconds := medians(edits, func() { time.Sleep(pause * time.Millisecond) }, func() { editInLibrary(b, text, word) })
				inPage, native = append(inPage, milliseconds), append(native, 1000*seconds[1])
			}
			slices.Sort(inPage)
			slices.Sort(native)
			b.ReportMetric(inPage[rounds/2], "ms")
			b.ReportMetric(native[rounds/2], "ms-native")
			atMost(b, "x-native", inPage[rounds/2]/native[rounds/2], 10)
		})
	}
}
