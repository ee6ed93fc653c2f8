package automata_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A sample is a grammar, and below "====" how it is read, or a part of its error. Its name ends in its flags.
type sample struct {
	name, text, want string
	options          kind.Options
}

func samples(t testing.TB, file string) (all []sample) {
	t.Helper()
	data, err := os.ReadFile("testdata/" + file + ".txtar")
	if err != nil {
		t.Fatal(err)
	}
	for _, part := range txtar.Parse(data).Files {
		s := sample{name: part.Name}
		s.text, s.want, _ = strings.Cut(string(part.Data), "====\n")
		for _, flag := range strings.Split(part.Name, " --")[1:] {
			name, value, _ := strings.Cut(flag, " ")
			*map[string]*string{"format": (*string)(&s.options.Format), "empty": &s.options.Empty, "start": &s.options.Start}[name] = value
		}
		all = append(all, s)
	}
	return all
}

func (s sample) check(t *testing.T, text string) {
	t.Helper()
	read, err := read(text, s.options)
	if wanted, fails := strings.CutPrefix(s.want, "error: "); fails && !strings.Contains(fmt.Sprint(err), strings.TrimSpace(wanted)) {
		t.Errorf("%s: got %v, want %s", s.name, err, wanted)
	} else if !fails && (err != nil || read.Language.Text() != s.want) {
		if err == nil {
			err = fmt.Errorf("\n%s", read.Language.Text())
		}
		t.Errorf("%s: %q: got %v\nwant\n%s", s.name, text, err, s.want)
	}
}

func TestDialects(t *testing.T) {
	t.Parallel()
	for _, file := range []string{"textbook", "own", "bnf", "ebnf", "yacc", "antlr", "jflap", "foreign"} {
		for _, s := range samples(t, file) {
			s.check(t, s.text)
			if strings.HasPrefix(s.want, "error: ") {
				continue
			}
			// As people save it, and as subc prints it.
			s.check(t, "\ufeff"+strings.ReplaceAll(s.text, "\n", "\r\n"))
			s.check(t, "```\n"+s.text+"```")
			printed, _, _ := strings.Cut(s.want, "\n# The start")
			sample{name: s.name + ", printed", want: printed}.check(t, s.want)
		}
	}
}

const documented = "# né\n<list> ::= \"[\" (Item (',' Item)*)? \"]\"  # brackets\nItem → number(value: int)+\n  | <list>\n"

func TestLettersKeepTheirComments(t *testing.T) {
	for _, text := range []string{documented, strings.ReplaceAll(documented, " ", "\u00a0"), strings.ReplaceAll(documented, " ", "\t")} {
		s, answers := solved(t, text, on("[ number number , [ ] ]", "[number,[]]", "[ , ]", "[ nmber ]"), 1e6)
		var got []solve.Verdict
		for _, answer := range answers {
			got = append(got, answer.Verdict)
		}
		if fmt.Sprint(got, s.Language.Letters[0].Comments) != "[accept accept reject reject] [né brackets]" || !strings.Contains(fmt.Sprint(s.Warnings), `did you mean "number"?`) {
			t.Errorf("%q: got %v, %v, %v", text, got, s.Language.Letters, s.Warnings)
		}
	}
}

func TestWordsAreCutIntoLetters(t *testing.T) {
	for _, c := range []struct{ grammar, word, want string }{
		{"S -> 'New York' 'sleeps'", "New York sleeps", "accept"},
		{"S -> go() S | stop()", "go() stop()", "brackets may declare no parameters, or be terminals"},
		{"S -> aX | b", "aX", "X has no rule, and a word holds it"},
		{"S -> 'a' 'b'\nspace -> ' '", "a b", "accept"},
		{"S -> 'a' ' '? 'b'", "a  b", "reject"},
		{"S -> '1' '01' | '10' '0'", "100", "accept"},
		{"S -> '1' '01' | '10' '0'", "10 1", "reject"},
		{"S -> '1' '01' | '10' '0'", "101", `rejected as the letters ["10" "1"], but another way`},
	} {
		_, err := read(c.grammar, on(c.word))
		got := fmt.Sprint(err)
		if err == nil {
			_, answers := solved(t, c.grammar, on(c.word), 1e6)
			got = string(answers[0].Verdict)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%q on %q: got %s", c.grammar, c.word, got)
		}
	}
}

func TestLimitsAreNamed(t *testing.T) {
	t.Parallel()
	var huge, dense, doubling strings.Builder
	for i := range 20_000 {
		fmt.Fprintf(&huge, "V%d -> a V%d b\n", i, i+1)
	}
	for i := range 500 {
		fmt.Fprintf(&dense, "V%d -> V%d V%[1]d | a V%[2]d a | a\n", i, (i+1)%500)
		fmt.Fprintf(&doubling, "v%d = v%d | v%[2]d ;\n", i, i+1)
	}
	for text, want := range map[string]string{
		"S -> 'a' " + strings.Repeat("(", 300) + "'b'" + strings.Repeat(")*", 300): "limit of 200 levels",
		"S -> 'a'" + strings.Repeat("*", 300):                                      "limit of 200 levels",
		"grammar G; s : " + strings.Repeat("(", 300):                               "limit of 200 levels",
		`s = 999 * (999 * (999 * "x")), "y" ;`:                                     "written out, the grammar passes the limit",
		"s = v0 - \"x\" ;\n" + doubling.String():                                   "- is read as an exception only if",
		"s ::= [#x100-#x2000]":                                                     "limit of 2000 letters",
		"%token A\n%%\n" + strings.Repeat("s : A ;\n", 300_000):                    "limit of 2 MiB",
		huge.String():  "passes the limit of 50000 symbols",
		dense.String(): "past the limit of 400",
	} {
		if _, err := read(text, kind.Options{}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%.60q: got %.300v, want %s", text, err, want)
		}
	}
}

// accepted lists the short words of a source, in the names of their letters.
func accepted(t *testing.T, s *pipeline.Source, letters []string, length int) (words []string) {
	t.Helper()
	open := []machine.Word{nil}
	for i := 0; i < len(open); i++ {
		if report, _ := s.Machine.Reference.Answer(t.Context(), open[i], machine.Limits{Steps: 1e6}); report.Outcome == machine.Accept {
			var names []string
			for _, symbol := range open[i] {
				names = append(names, s.Machine.Symbols[symbol])
			}
			words = append(words, fmt.Sprintf("%q", names))
		}
		for _, letter := range letters {
			if symbol := slices.Index(s.Machine.Symbols[1:], letter); symbol >= 0 && len(open[i]) < length {
				open = append(open, append(slices.Clip(open[i]), machine.Symbol(symbol+1)))
			}
		}
	}
	return words
}

// requireRoundTrip prints a source's grammar, and requires that to read as the same words. It returns how many it tried.
func requireRoundTrip(t *testing.T, text string, s *pipeline.Source) int {
	t.Helper()
	printed := s.Language.Text()
	again, err := read(printed, kind.Options{})
	if err != nil {
		t.Fatalf("%q\nis printed as\n%s\n%v", text, printed, err)
	}
	letters := s.Machine.Symbols[1:min(len(s.Machine.Symbols), 5)]
	before, after := accepted(t, s, letters, 3), accepted(t, again, letters, 3)
	if !slices.Equal(before, after) {
		t.Fatalf("%q\nis printed as\n%s\nwith the words %v, not %v", text, printed, after, before)
	}
	return len(before)
}

func TestPrintedGrammarsReadBack(t *testing.T) {
	t.Parallel()
	terminals := []string{`"a"`, `'b'`, `"|"`, `"("`, `'"'`, `"\\"`, `" S "`, `"ε"`, `"eps"`, `"#"`, `"->"`, `";"`, `"S"`, `'" x'`, "[0-1]", "#x20", `""`}
	var expression func(random *rand.Rand, depth int) string
	expression = func(random *rand.Rand, depth int) string {
		if depth == 0 {
			return pick(random, append(terminals, "S", "A", "<b c>", "A'", "S", "A")...)
		}
		left, right := expression(random, random.IntN(depth)), expression(random, random.IntN(depth))
		return pick(random, left+" "+right, left+" | "+right, "( "+left+" | "+right+" )", "( "+left+" )"+pick(random, "*", "+", "?"), "[ "+left+" ]", "{ "+left+" }")
	}
	inhabited := 0
	for seed := range uint64(400) {
		random, text := rand.New(rand.NewPCG(seed, 17)), ""
		for _, left := range []string{"S", "A", "<b c>", "A'"} {
			text += left + " ::= " + expression(random, 3) + "\n"
		}
		s, err := read(text, kind.Options{Options: formats.Options{Format: "ebnf"}})
		if err != nil {
			t.Fatalf("%v in\n%s", err, text)
		}
		inhabited += min(requireRoundTrip(t, text, s), 1)
	}
	if inhabited < 200 {
		t.Errorf("only %d grammars had a word", inhabited)
	}
}

// fuzzDialect requires an error, or else a source that reads back, and on whose word the reference and the solver agree.
func fuzzDialect(f *testing.F, format formats.Format, files ...string) {
	f.Helper()
	for _, file := range files {
		for _, s := range samples(f, file) {
			f.Add(s.text, "ab")
		}
	}
	f.Fuzz(func(t *testing.T, text, word string) {
		options := on(word[:min(len(word), 6)])
		options.Format = format
		if s, err := read(text, options); err == nil && s.Language != nil && len(text) < 1500 && len(s.Language.Rules) < 40 {
			requireRoundTrip(t, text, s)
			solved(t, text, options, 1e6)
		}
	})
}

func FuzzGrammar(f *testing.F)  { fuzzDialect(f, "", "textbook", "own", "bnf", "ebnf", "foreign") }
func FuzzTextbook(f *testing.F) { fuzzDialect(f, "textbook", "textbook") }
func FuzzNLTK(f *testing.F)     { fuzzDialect(f, "cfg", "own") }
func FuzzBNF(f *testing.F)      { fuzzDialect(f, "bnf", "bnf") }
func FuzzEBNF(f *testing.F)     { fuzzDialect(f, "ebnf", "ebnf") }
func FuzzYacc(f *testing.F)     { fuzzDialect(f, "yacc", "yacc") }
func FuzzANTLR(f *testing.F)    { fuzzDialect(f, "antlr", "antlr") }
func FuzzJFLAP(f *testing.F)    { fuzzDialect(f, formats.JFLAP, "jflap") }
