package formats_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/source"
)

func read(text string, options formats.Options) (*formats.Loaded, error) {
	file, err := source.Read("m", strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	return formats.Read(file, options)
}

func simulate(loaded *formats.Loaded) machine.Result {
	simulator, err := machine.NewSimulator(loaded.Machine)
	if err != nil {
		panic(err)
	}
	result, err := simulator.Run(context.Background(), loaded.Inputs[0].Word, 300)
	if err != nil {
		panic(err)
	}
	return result
}

// outcome runs a machine and gives "verdict steps tapes", then its warnings; or else its errors.
func outcome(text string, options formats.Options) string {
	loaded, err := read(text, options)
	if err != nil {
		return err.Error()
	}
	result := simulate(loaded)
	got := fmt.Sprintf("%s %d %s;", result.Outcome, result.Steps, strings.Join(loaded.Machine.Tapes(result.Final.Tape), "|"))
	for _, warning := range loaded.Warnings {
		got += "\n" + warning.Error()
	}
	return got
}

// A reading is a file, and what its outcome must contain.
type reading struct {
	name, text string
	options    formats.Options
	want       []string
}

func on(word string) formats.Options { return formats.Options{Words: []string{word}} }

func has(parts ...string) []string { return parts }

func check(t *testing.T, readings []reading) {
	t.Helper()
	for _, r := range readings {
		got := outcome(r.text, r.options)
		for _, want := range r.want {
			if !strings.Contains(got, want) {
				t.Errorf("%s: got\n%s\nwhich lacks %s", r.name, got, want)
			}
		}
	}
}

func ExampleRead() {
	file, _ := source.Read("beaver", strings.NewReader("1RB1LB_1LA1RZ"))
	loaded, _ := formats.Read(file, formats.Options{})
	fmt.Println(loaded.Format, loaded.Machine.States)
	// Output: bbchallenge [A B Z]
}

const native = "# né\nstart s\naccept yes also\ninput a #\ns a -> s # R\ns # -> also # S\ns _ -> yes _ L\n"

func TestNative(t *testing.T) {
	check(t, []reading{
		{"# is a symbol", native, on("a#"), has("accept 2 ##;")},
		{"own word", native + "word aa", formats.Options{}, has("accept 3 ##;")},
		{"undeclared letter", native, on("ab"), has(`holds "b", which is not in the input alphabet: "a", "#"`)},
		{"joining letter", "start s\naccept y\ns a -> y a R", on("z"), has("reject 0 z;", `letter "z"; it joins`)},
		{"no input", "start s\naccept y\ninput\ns a -> y a R", on("a"), has("takes no input")},
		{"quotes", "start \"a b\"\naccept y\nblank \" \"\n\"a b\" \" -> \"a b\" \" R\n\"a b\" \" \" -> y \"\\n\" S", on(`"`), has("accept 2 \"\n;")},
		{"long symbols", "start s\naccept y\ns one -> s two R\ns _ -> y _ S", on("one one"), has("accept 3 two two;")},
		{"overrides", native, formats.Options{Blank: "a", Accept: []string{"s"}, Start: "s"}, has("accept 0 ;")},
		{"unknown override", native, formats.Options{Accept: []string{"yse"}}, has(`--accept: the machine has no state "yse"; did you mean "yes"?`)},
		{"conflict", native + "s a -> s a L", on(""), has(`m:8:1: the machine is nondeterministic: in state "s", the rule "a;a,L"`, "m:5:1: conflicts with")},
		{"all errors", "strat s\ns a -> s a X\ns b -> s b R why\ns c -> s\ns d -> s d R", on(""),
			has(`m:1:1: expected a rule`, `did you mean "start"?`, `m:2:12: the move must be L, R or S, not "X"`, "m:3:14:", "m:4:1:")},
		{"mistyped target", "start scan\naccept done\nscan _ -> dnoe _ R", on(""), has(`m:3:1: warning: state "dnoe" has no rules, so it rejects; did you mean "done"?`)},
		{"a guessed letter", "start s\naccept y\ns \xe9 -> y a R", on("é"), has("m:3:3: this character is not UTF-8: it is 'é' in windows-1252, 'ι' in windows-1253")},
		{"a guessed state", "start \xe9\naccept y\n\xe9 a -> y a R", on("a"), has("accept 1 a;", "m:1:7: warning: this character is not UTF-8")},
		{"no format", "Dear reader", on(""), has("cannot tell the format")},
	})
}

func TestBBChallenge(t *testing.T) {
	check(t, []reading{
		{"with results", "1RB1LB_1LA1RZ Halt 6 4", formats.Options{}, has("accept 6 1111;", "any halt is taken as accepting")},
		{"undefined rule", "1RB1RB_1LA---_------_------_------", formats.Options{}, has("accept 4 11;")},
		{"H in a small machine", "1RB1LB_1LA1RH", on("1"), has("accept 4 111;")},
		{"lax move", "1XB1LB_1LA1RZ", formats.Options{}, has("accept 6", "goes right")},
		{"ragged", "1RB1LB_1LA", formats.Options{}, has("m:1:8: state B has 3 characters")},
		{"digit too large", "1RB1LB_2LA1RZ", formats.Options{}, has("m:1:8:", "digit from 0 to 1")},
	})
}

const morphett = "; né\n0 a x r 0\n0 * y r 0\n0 _ * l 1\n* x * * halt-accept\n* * * * HALT-reject\n"

func TestMorphett(t *testing.T) {
	page := func(program, tape, variant string) string {
		return fmt.Sprintf(`{"program": %q, "initialtape": %q, "initialstate": "go", "variant": %s, "version": 1}`, program, tape, variant)
	}
	const walk = "go a b l go\ngo b c * halt-accept\ngo _ _ * halt-reject"
	check(t, []reading{
		{"priorities", morphett, on("ya"), has("accept 4 yx;", `halting in "halt-accept" is taken`)},
		{"a new letter meets the wildcard", morphett, on("a?"), has("reject 4 xy;")},
		{"head marker", morphett, on("bb*a"), has("accept 3 bbx;")},
		{"space in the input", morphett, on("a a"), has("accept 3 x_a;")},
		{"last duplicate wins", "0 a b r halt\n0 a c r halt !\n---", on("a"), has("accept 1 c;", "m:2:1: warning: this rule overrides", "m:3:1: warning: line skipped")},
		{"stuck beside an accept state", "0 a a r halt-accept", on(""), has("reject 0")},
		{"stuck without one", "0 a a r 1", on("a"), has("accept 1")},
		{"initial tape", "0 a b r 0 ; $INITIAL_TAPE: aa", formats.Options{}, has("accept 2 bb;")},
		{"other start", "q0 a a r halt", on("a"), has("--start")},
		{"two-tape dialect", "0 a _ a a r r 1\n1 _ _ _ _ * * halt", on("a"), has("m:1:11:", "dialect")},
		{"saved page", page(walk, "a", "0"), formats.Options{}, has("reject 2 b;")},
		{"one-way tape", page(walk, "a", "1"), formats.Options{}, has("accept 2 c;")},
		{"one-way tape with a marker", page(walk, "a*a", `"1"`), formats.Options{}, has("accept 3 cb;")},
		{"random choice", page(walk+"\ngo a a r go", "a", "2"), formats.Options{}, has("nondeterministic")},
	})
}

const ugarte = "// né\nname: copy, twice\ninit: copy\naccept: done, other\n\ncopy,-,_\ncopy,-,-,>,>  // - is a symbol too\n\n copy , _ , _\n done,_,_,-,-\n"

func TestUgarte(t *testing.T) {
	check(t, []reading{
		{"two tapes", ugarte, on("--"), has("accept 3 --|--;")},
		{"stuck", ugarte, on("-x"), has("reject 1 -x|-;")},
		{"blank in the input", ugarte, on("-_-"), has("accept 2 -_-|-;")},
		{"accepts only when it stops", "init: a\naccept: a\na,1\nb,1,>", on("1"), has("reject 1", "has rules")},
		{"no accept line", "init: a\na,_\nb,1,>\na,_\nb,2,>", on(""), has("accept 1 2;", "m:4:1: warning: this rule overrides", "any halt")},
		{"errors", "init: a\nacept: b\na,1\nb,1,R\na,0\na,_\nb,11,>", on(""), has(`did you mean "accept"?`, "m:4:5: the move must be", "m:5:1: this rule lacks", `m:7:3: the symbol "11"`)},
	})
}

const yamlMachine = `# né
blank: ' '
start state: scan
synonyms:
  stop: {L: accept}
table:
  scan:
    [0,1]: {write: x, R}
    0: {write: y, R}
    [a,',']: R
    'n,=': {R: Rejected}
    ' ': stop
  accept:
  Rejected:
`

func exported(document string) string {
	return "name: test\nsource code: |\n  " + strings.ReplaceAll(document, "\n", "\n  ") + "\npositions:\n  scan: {x: 1, y: 2}\n"
}

func TestYAML(t *testing.T) {
	small := func(rules string) string { return "blank: _\nstart state: s\ntable:\n  s: " + rules + "\n  t:\n" }
	check(t, []reading{
		{"a group beats a digit", yamlMachine, on("01,"), has("accept 4 xx,;", "overrides the one on line 9")},
		{"by name", yamlMachine, on("="), has("reject 1")},
		{"stuck", yamlMachine, on("?"), has("reject 0")},
		{"export", exported(yamlMachine), on("a"), has("accept 2 a;")},
		{"place in an export", exported(strings.Replace(yamlMachine, "L: accept", "L: acept", 1)), on(""), has(`m:7:15: the state "acept" is not in the table; did you mean "accept"?`)},
		{"octal input", "input: 0110\n" + small("{}"), formats.Options{}, has("accept 0 72;", "quote it")},
		{"zero input", "input: 0\n" + small("{}"), formats.Options{}, has("accept 0 ;")},
		{"not octal", "input: 0189\n" + small("{}"), formats.Options{}, has("accept 0 0189;")},
		{"an accept state that goes on", "blank: _\nstart state: accept\ntable:\n  accept: {a: {R: other}}\n  other: {b: R}", on("a"), has("reject 1")},
		{"alias and merge", "blank: _\nstart state: s\nbase: &base {a: R}\ntable:\n  s: {<<: *base, b: R}", on("ab"), has("accept 2")},
		{"punctuation in flow", small("{[+,'-']: {write: =, R}, _: {write: $, L: t}}# tight"), on("+-"), has("accept 3 ==$;")},
		{"repeated key", small("{1: R, '1': L}"), on(""), has(`m:4:13: the key "1" is repeated`)},
		{"dialect", small("{1: R t, 0: {S: t}}"), on(""), has(`"R t" is not L, R, a synonym`, `not "S"`)},
		{"two moves", small("{1: {L, R}}"), on(""), has("exactly one of L and R")},
		{"missing key", "blank: _\nstart_state: s\ntable:\n  s:", on(""), has(`no "start state"; is it misspelt as "start_state"?`)},
		{"syntax", small("{1: R"), on(""), has("m:5:", "invalid YAML")},
	})
}
