package formats_test

import (
	"errors"
	"fmt"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/source"
)

type sample struct{ text, word string }

func samples() map[formats.Format][]sample {
	return map[formats.Format][]sample{
		formats.Native:      {{native, "aa#"}},
		formats.YAML:        {{yamlMachine, "01a"}, {exported(yamlMachine), "01a"}},
		formats.JFLAP:       {{blocks(), "acaba"}, {version8(), "~a~"}, {withEdges("<tapes>2</tapes>", edge(0, 2, "a", "~", "R", "~", "b", "L")), "a"}, {withEdges(edge(0, 1, "a,b}w", "", "R"), edge(1, 2, "!", "w", "S")), "ab"}},
		formats.Morphett:    {{morphett, "b*ya"}, {`{"program": "0 a b l 0", "initialtape": "a*a", "variant": 1}`, "a"}},
		formats.Ugarte:      {{ugarte, "--"}},
		formats.Metamath:    {{"!ENTRY = 1 R two 1 L two\ntwo = 1 L !ENTRY 1 R HALT\n", ""}},
		formats.Parsimony:   {{"States: 1\n\nSTART s:\n  a -> s; -; b\n  b -> ERROR; R; a\n  b -> HALT; R; a\n", ""}},
		formats.BBChallenge: {{"1RB1LB_1LA---\n", ""}},
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	replace := func(old, with string) func(string) string {
		return func(text string) string { return strings.ReplaceAll(text, old, with) }
	}
	indentWithTabs := func(spaces int) func(string) string {
		return func(text string) string {
			return regexp.MustCompile(`(?m)^ +`).ReplaceAllStringFunc(text, replace(strings.Repeat(" ", spaces), "\t"))
		}
	}
	for name, save := range map[string]func(string) string{
		"byte-order mark": func(text string) string { return "\ufeff" + text },
		"UTF-16": func(text string) string {
			encoded, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
			return encoded
		},
		"legacy comment": replace("é", "\xe9"), "CRLF": replace("\n", "\r\n"), "CR": replace("\n", "\r"),
		"non-breaking spaces": replace(" ", "\u00a0"), "trailing spaces": replace("\n", " \t\n"), "blank lines": replace("\n", "\n\n"),
		"a Markdown fence": func(text string) string { return "\n```text\n" + text + "\n```\n" },
		"tabs of 2":        indentWithTabs(2), "tabs of 4": indentWithTabs(4), "no final newline": strings.TrimSpace,
	} {
		for format, files := range samples() {
			for _, file := range files {
				want, _, _ := strings.Cut(outcome(file.text, on(file.word)), "\n")
				if got := outcome(save(file.text), on(file.word)); !strings.HasPrefix(got, want) || !strings.HasPrefix(got, "accept") || strings.Contains(got, "UTF-8 and") {
					t.Errorf("%s with %s: got %s, want %s", format, name, got, want)
				}
			}
		}
	}
}

func TestLimits(t *testing.T) {
	aliases := "blank: _\nstart state: s\ntable: {s: }\nl0: &l0 [x]\n"
	for i := 1; i < 40; i++ {
		aliases += fmt.Sprintf("l%d: &l%d [*l%d, *l%d]\n", i, i, i-1, i-1)
	}
	doubling := []string{block(0, "b0", initial), "<b40>" + state(0, initial) + "</b40>"}
	for i := range 40 {
		inner := fmt.Sprint("b", i+1)
		doubling = append(doubling, fmt.Sprintf("<b%d>%s%s%s</b%d>", i, block(0, inner, initial), block(1, inner, ""), edge(0, 1, string(rune('A'+32*8+i)), "a", "R"), i))
	}
	check(t, []reading{
		{"alias bomb", aliases, on(""), has("nodes from aliases")},
		{"alias to itself", "blank: _\nstart state: s\ntable: &t {s: *t}", on(""), has("limit of 200 levels")},
		{"deep YAML", "blank: _\ntable: " + strings.Repeat("[", 300) + strings.Repeat("]", 300), on(""), has("limit of 200 levels")},
		{"entities", `<!DOCTYPE structure [<!ENTITY a "aa">]><structure>&a;</structure>`, on(""), has("entity declarations are not supported")},
		{"deep XML", "<structure>" + strings.Repeat("<a>", 1000), on(""), has("limit of 200 levels")},
		{"a block inside itself", classic(block(0, "b", initial), "<b>", block(0, "b", initial), "</b>"), on(""), has(`the block "b" contains itself`)},
		{"blocks that double", classic(doubling...), on(""), has("limit of")},
	})
}

// fuzzFormat requires a placed error, or else a machine that .tm text keeps whole.
func fuzzFormat(f *testing.F, format formats.Format) {
	f.Helper()
	for _, file := range samples()[format] {
		f.Add(file.text, file.word)
	}
	f.Fuzz(func(t *testing.T, text, word string) {
		if file, err := source.Read("m", strings.NewReader(text)); err == nil {
			_, _ = formats.Detect(file)
		}
		loaded, err := read(text, formats.Options{Format: format, Words: []string{word}})
		if err != nil {
			if _, placed := errors.AsType[*source.Diagnostic](err); !placed || err.Error() == "" {
				t.Fatalf("an error without a place: %v", err)
			}
			return
		}
		// Uncounted rules can run on for seconds.
		if strings.Contains(text, "uncounted") {
			return
		}
		converted := formats.NativeText(loaded.Machine, loaded.Inputs[0].Word)
		again, err := read(converted, formats.Options{})
		if err != nil {
			t.Fatalf("%v\nin\n%s", err, converted)
		}
		if want, got := simulate(loaded), simulate(again); got.Outcome != want.Outcome || got.Steps != want.Steps {
			t.Fatalf("%s after %d steps became %s after %d in\n%s", want.Outcome, want.Steps, got.Outcome, got.Steps, converted)
		}
	})
}

func FuzzNative(f *testing.F)      { fuzzFormat(f, formats.Native) }
func FuzzYAML(f *testing.F)        { fuzzFormat(f, formats.YAML) }
func FuzzJFLAP(f *testing.F)       { fuzzFormat(f, formats.JFLAP) }
func FuzzMorphett(f *testing.F)    { fuzzFormat(f, formats.Morphett) }
func FuzzUgarte(f *testing.F)      { fuzzFormat(f, formats.Ugarte) }
func FuzzBBChallenge(f *testing.F) { fuzzFormat(f, formats.BBChallenge) }
func FuzzMetamath(f *testing.F)    { fuzzFormat(f, formats.Metamath) }
func FuzzParsimony(f *testing.F)   { fuzzFormat(f, formats.Parsimony) }

// BenchmarkTenTimesTheFile reports the time and the memory for 20,000 states, as multiples of those for 2,000.
func BenchmarkTenTimesTheFile(b *testing.B) {
	for _, format := range []struct{ name, head, state, tail string }{
		{"tm", "start q0\naccept q0\n", "q%d a -> q%d b R\n", ""},
		{"yaml", "blank: _\nstart state: q0\ntable:\n", "  q%d:\n    a: {write: b, R: q%d}\n", ""},
		{"jflap", `<structure><type>turing</type><state id="s"><initial/></state>`, `<state id="%[1]d"/><transition><from>%[1]d</from><to>%[2]d</to><read>a</read></transition>`, "</structure>"},
		{"morphett", "", "%d * b r %d\n", ""},
		{"ugarte", "init: q0\n", "q%d,a\nq%d,b,>\n", ""},
		{"two-tapes", "init: q0\n", "q%d,a,_\nq%d,b,a,>,-\n", ""},
	} {
		cost := func(b *testing.B, states int) (seconds, bytes float64) {
			b.Helper()
			var text strings.Builder
			for i := range states {
				fmt.Fprintf(&text, format.state, i, (i+1)%states)
			}
			const repeats = 5
			var before, after runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&before)
			started := time.Now()
			for range repeats {
				if _, err := read(format.head+text.String()+format.tail, formats.Options{}); err != nil {
					b.Fatal(err)
				}
			}
			seconds = time.Since(started).Seconds()
			runtime.ReadMemStats(&after)
			return seconds, float64(after.TotalAlloc - before.TotalAlloc)
		}
		b.Run(format.name, func(b *testing.B) {
			for b.Loop() {
				smallTime, smallMemory := cost(b, 2000)
				largeTime, largeMemory := cost(b, 20_000)
				b.ReportMetric(largeTime/smallTime, "x-time")
				b.ReportMetric(largeMemory/smallMemory, "x-memory")
			}
		})
	}
}
