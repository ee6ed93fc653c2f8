package automata_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/ir/automata"
	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

func read(text string, options kind.Options) (*pipeline.Source, error) {
	file, err := source.Read("m", strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	return pipeline.Read(file, options)
}

func on(words ...string) kind.Options { return kind.Options{Options: formats.Options{Words: words}} }

func wordsUpTo(length int) []string {
	words := []string{""}
	for i := 0; len(words[i]) < length; i++ {
		words = append(words, words[i]+"a", words[i]+"b")
	}
	return words
}

// solved answers each word twice, and fails if the reference and the solver differ.
func solved(t *testing.T, text string, options kind.Options, steps int64) (*pipeline.Source, []pipeline.Answer) {
	t.Helper()
	s, err := read(text, options)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	problem, err := s.Lower(t.Context(), lower.Options{})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	answers, err := problem.Solve(t.Context(), machine.Limits{Steps: steps})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	for i, answer := range answers {
		if answer.Verdict.Decided() && answer.Partial {
			t.Fatalf("the solver did not finish %q in\n%s", answer.Input, text)
		}
		if fault := faultOfExplanation(t, problem, i, answer, steps, options.AcceptByStack); fault != "" {
			t.Fatalf("on %q, %s in\n%s", answer.Input, fault, text)
		}
	}
	return s, answers
}

// agree runs random sources, and requires that enough of them take each construction with both verdicts.
func agree(t *testing.T, count, length int, generate func(*rand.Rand, *kind.Options) string, constructions ...string) {
	t.Helper()
	t.Parallel()
	seen := map[string]int{}
	for seed := range uint64(count) {
		options := on(wordsUpTo(length)...)
		s, answers := solved(t, generate(rand.New(rand.NewPCG(seed, 8)), &options), options, 20_000)
		verdicts := map[solve.Verdict]bool{}
		for _, answer := range answers {
			verdicts[answer.Verdict] = true
		}
		for _, construction := range constructions {
			if strings.Contains(s.Construction, construction) && verdicts[solve.Accept] && verdicts[solve.Reject] {
				seen[construction]++
			}
		}
	}
	for _, construction := range constructions {
		if seen[construction] < 5 {
			t.Errorf("only %d sources ran as %s", seen[construction], construction)
		}
	}
}

func pick(random *rand.Rand, from ...string) string { return from[random.IntN(len(from))] }

func spell(random *rand.Rand, longest int, symbols ...string) (text string) {
	for range random.IntN(longest + 1) {
		text += pick(random, symbols...)
	}
	return text
}

// These come out ambiguous, left-recursive, and with empty rules, cycles and useless symbols.
func TestGrammarsAgreeWithEarley(t *testing.T) {
	agree(t, 1200, 5, func(random *rand.Rand, options *kind.Options) string {
		options.Format = automata.Textbook
		text := "S -> " + spell(random, 3, "S", "A", "a", "b")
		for range 1 + random.IntN(5) {
			text += "\n" + pick(random, "S", "S", "A", "A", "B") + " -> " + spell(random, 4, "S", "A", "B", "a", "a", "b", "b")
		}
		return text
	}, "LR(1) parser, in", "DFA", "CYK")
}

// The tail that starts with b makes conflicts, of which some are safe to settle by shifting.
func TestShiftingLosesNoWord(t *testing.T) {
	agree(t, 500, 7, func(random *rand.Rand, options *kind.Options) (text string) {
		options.Format = automata.Textbook
		tail := "b" + spell(random, 2, "S", "A", "a")
		for _, left := range []string{"S", "A", "S"} {
			head := pick(random, left, "a"+spell(random, 2, "S", "A", "a"), spell(random, 2, "S", "A", "a"))
			text += left + " -> " + pick(random, head+" | "+head+tail, head+" | "+head+tail, head+tail, head, "a") + "\n"
		}
		return text
	}, "shifts at each conflict", "CYK")
}

func jflap(random *rand.Rand, kind string, transitions int, fields func() string) string {
	text := "<structure><type>" + kind + `</type><state id="0"><initial/></state><state id="1"/><state id="2"><final/></state>`
	for range 2 + random.IntN(transitions) {
		text += fmt.Sprintf("<transition><from>%d</from><to>%d</to>%s</transition>", random.IntN(3), random.IntN(3), fields())
	}
	return text + "</structure>"
}

func TestFiniteAutomataAgreeWithTheirSearch(t *testing.T) {
	agree(t, 300, 5, func(random *rand.Rand, _ *kind.Options) string {
		return jflap(random, "fa", 7, func() string { return "<read>" + pick(random, "", "a", "b", "ab", "[a-b]") + "</read>" })
	}, "DFA")
}

func TestRegularExpressionsAgreeWithGo(t *testing.T) {
	agree(t, 300, 5, func(random *rand.Rand, options *kind.Options) string {
		options.Format = automata.GoRegex
		return "a?" + spell(random, 5, "a", "b*", "(a|bb)+", ".", "|", "^", "$", `\b`, "[^a]", "(ab?){2,3}", "(?i:A)")
	}, "DFA")
}

func TestPushdownAutomataAgreeWithTheirSearch(t *testing.T) {
	agree(t, 500, 4, func(random *rand.Rand, options *kind.Options) string {
		options.AcceptByStack = random.IntN(2) == 0
		return jflap(random, "pda", 5, func() string {
			return fmt.Sprintf("<read>%s</read><pop>%s</pop><push>%s</push>", pick(random, "", "a", "b", "a", "b", "ab"), pick(random, "", "Z", "X", "XZ"), spell(random, 2, "X", "Z"))
		})
	}, "LR(1)", "CYK")
}

func TestNondeterministicMachinesAgreeWithTheirBranches(t *testing.T) {
	agree(t, 200, 3, func(random *rand.Rand, _ *kind.Options) string {
		// Rules only lead on, or right over a letter, so that the search stays short.
		tapes := 1 + random.IntN(4)/3
		text := fmt.Sprintf(`<structure><type>turing</type><tapes>%d</tapes><state id="0"><initial/></state><state id="1"/><state id="2"/><state id="3"><final/></state>`, tapes)
		for range 5 + random.IntN(5) {
			from := random.IntN(3)
			to, read, move := from+1, pick(random, "a", "b", "", "~"), pick(random, "L", "R", "S")
			if random.IntN(3) == 0 {
				to, read, move = from, pick(random, "a", "b"), "R"
			}
			text += fmt.Sprintf("<transition><from>%d</from><to>%d</to><read>%s</read><write>%s</write><move>%s</move>", from, to, read, pick(random, "a", "b", "", "~"), move)
			if tapes == 2 {
				text += fmt.Sprintf(`<read tape="2">%s</read><write tape="2">%s</write><move tape="2">%s</move>`, pick(random, "", "~"), pick(random, "a", ""), pick(random, "L", "R", "S"))
			}
			text += "</transition>"
		}
		return text + "</structure>"
	}, "search")
}

func TestAnEndlessBranchHidesNoAcceptingOne(t *testing.T) {
	const endless = "start s\naccept y\ninput a b\ns a -> grow a R\ns b -> grow b R\ns a -> t a R\ngrow _ -> grow a R\ngrow a -> grow a R\nt a -> t a R\nt _ -> y _ S"
	if _, answers := solved(t, endless, on(strings.Repeat("a", 20), "b"), 500); answers[0].Verdict != solve.Accept || !strings.Contains(answers[1].Limit, "--max-steps") {
		t.Errorf("got %+v", answers)
	}
}
