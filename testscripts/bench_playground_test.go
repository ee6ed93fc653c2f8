package testscripts

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

// editInPage renames a state so many times, and gives the mean milliseconds from an edit's event until the page holds its results.
const editInPage = `(async (edits) => {
  const started = performance.now();
  for (let i = 0; i < edits; i++) {
    const name = "back" + updates;
    const shown = new Promise((resolve) => new MutationObserver((_, observer) => resolve(observer.disconnect())).observe(byId("program"), { childList: true }));
    editor.value = editor.value.replaceAll(/rewind|back\d+/g, name);
    editor.dispatchEvent(new Event("input"));
    await shown;
    if (!program.source.includes(name) || byId("verdict").textContent !== "Accepted") throw new Error("the edit is not answered");
  }
  return (performance.now() - started) / edits;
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
	python, _ := targets.Named("python")
	if _, err = python.Emit(problem.Program, backends.Options{}); err != nil || answers[0].Verdict != solve.Accept {
		b.Fatal(answers, err)
	}
}

func BenchmarkAnEditInThePlayground(b *testing.B) {
	const edits, rounds = 40, 9
	address, text := buildPlayground(b), subc(b, "examples", "palindromes")
	long, _ := palindromePair(1000)
	for _, word := range []string{"abba", long} {
		b.Run(fmt.Sprint(len(word), "-letters"), func(b *testing.B) {
			page := newBrowser(b)
			page.visit(address)
			page.paste("#word", word)
			page.says("Accepted")
			var inPage, native []float64
			for range rounds {
				milliseconds, _ := strconv.ParseFloat(page.evalLater(fmt.Sprint(editInPage, "(", edits, ")")), 64)
				inPage, native = append(inPage, milliseconds), append(native, 1000*medians(edits, func() { editInLibrary(b, text, word) })[0])
			}
			slices.Sort(inPage)
			slices.Sort(native)
			b.ReportMetric(inPage[rounds/2], "ms")
			b.ReportMetric(native[rounds/2], "ms-native")
			atMost(b, "x-native", inPage[rounds/2]/native[rounds/2], 10)
		})
	}
}
