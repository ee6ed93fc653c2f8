package automata_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/ir/automata"
	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/source"
)

func statesOf(t *testing.T, text string) (*kind.Language, []kind.State, error) {
	t.Helper()
	file, _ := source.Read("t.cfg", strings.NewReader(text))
	read, err := automata.Grammar().Read(file, kind.Options{})
	if err != nil {
		return nil, nil, err
	}
	states, err := automata.States(read.Language)
	return read.Language, states, err
}

// prefixes returns a grammar of the starts of a trimmed one's words. Each variable gets a twin, which derives the starts of its own.
func prefixes(language *kind.Language) *grammar.Grammar {
	count, g := len(language.Variables), &grammar.Grammar{}
	for _, rule := range language.Rules {
		whole := slices.Clone(rule.Right)
		for i, symbol := range whole {
			if symbol >= 0 {
				whole[i] += count
			}
		}
		g.Rules = append(g.Rules, kind.Rule{Left: rule.Left + count, Right: whole}, kind.Rule{Left: rule.Left})
		for i, symbol := range rule.Right {
			g.Rules = append(g.Rules, kind.Rule{Left: rule.Left, Right: append(slices.Clone(whole[:i]), symbol)})
		}
	}
	return g
}

// walk follows random chains, and asks Earley's parser at each step which calls can follow, and whether the word is whole.
func walk(t *testing.T, random *rand.Rand, text string, language *kind.Language, states []kind.State) (deepest int) {
	t.Helper()
	words, starts, always := &grammar.Grammar{Rules: language.Rules}, prefixes(language), func() bool { return true }
	for range 8 {
		var word []int
		for at := (kind.Term{}); len(word) < 14; {
			state := states[at.State]
			if state.Whole != words.Derives(word, always) {
				t.Fatalf("%s\nafter %v, done is wrong", text, word)
			}
			for letter := range language.Letters {
				if slices.ContainsFunc(state.Moves, func(move kind.Move) bool { return move.Letter == letter }) != starts.Derives(append(slices.Clip(word), letter), always) {
					t.Fatalf("%s\nafter %v, letter %d is wrong", text, word, letter)
				}
			}
			if len(state.Moves) == 0 {
				break
			}
			move := state.Moves[random.IntN(len(state.Moves))]
			word, at = append(word, move.Letter), move.To.With(at.Arguments)
			deepest = max(deepest, strings.Count(fmt.Sprint(at), "[{"))
		}
	}
	return deepest
}

// nested returns an expression in which a variable recurs only between a letter that opens and one that closes, unless it is wild.
func nested(random *rand.Rand, depth, own int, inside, wild bool) string {
	part := func(inside bool) string { return nested(random, depth-1, own, inside, wild) }
	switch choice := random.IntN(9); {
	case depth > 0 && choice < 2:
		return fmt.Sprintf(`"%c" %s "%c"`, "(["[random.IntN(2)], part(true), ")]"[random.IntN(2)])
	case depth > 0 && choice < 4:
		return part(inside) + " " + part(inside)
	case depth > 0 && choice == 4:
		return "(" + part(inside) + " | " + part(inside) + ")"
	case depth > 0 && choice == 5:
		return "(" + part(inside) + ")" + string("?*+"[random.IntN(3)])
	case random.IntN(2) == 0 && (inside || wild):
		return fmt.Sprint("V", random.IntN(3))
	case random.IntN(3) == 0 && own < 2:
		return fmt.Sprint("V", own+1)
	default:
		return `"` + string("abc"[random.IntN(3)]) + `"`
	}
}

func TestTheStatesAllowJustTheWordsAndTheirStarts(t *testing.T) {
	seeds := 120
	if testing.Short() {
		seeds = 30
	}
	built, deep, refused := 0, 0, 0
	for seed := range uint64(seeds) {
		random, text, wild := rand.New(rand.NewPCG(seed, 20)), "%start V0\n", seed%3 == 0
		for own := range 3 {
			text += fmt.Sprintf("V%d -> %s | %s | \"c\"\n", own, nested(random, 3, own, false, wild), nested(random, 2, own, false, wild))
		}
		language, states, err := statesOf(t, text)
		if err != nil && !wild && !strings.Contains(err.Error(), "more than 1000 states") {
			t.Errorf("%v in\n%s", err, text)
		}
		if err != nil {
			refused++
		} else if built++; walk(t, random, text, language, states) > 2 {
			deep++
		}
	}
	if t.Log(built, deep, refused); built < seeds*3/4 || deep < seeds/5 || refused < seeds/24 {
		t.Errorf("%d were built, %d nest deeply, and %d were refused", built, deep, refused)
	}
}

func TestStatesAreFewOrTheRuleIsShown(t *testing.T) {
	for text, want := range map[string]string{
		`S -> ("a" | "b")* "a" "b" "b"`:                                          "4",
		`E -> E "+" E | "x"`:                                                     "2",
		`S -> "a" S | S "b" | "c"`:                                               "2",
		`S -> S S | "(" S ")" | ε`:                                               "2",
		`S -> "a" S "b" | ε`:                                                     "4",
		"L -> \"(\" I\nI -> \")\" | \"x\" I | L I":                               "4",
		`V -> "[" "]" | "[" V ("," V)* "]" | "x"`:                                "5",
		`S -> "if" S "then" S ("else" S)? "fi" | "x"`:                            "8",
		"E -> C (\"or\" C)*\nC -> \"not\" E | \"(\" E \")\" | \"x\"":             "4",
		`S -> "a" S "a" | "b" S "b" | ε`:                                         "the rule S -> a S a needs more",
		`S -> "a" S "b"? | "c"`:                                                  `the rule S -> a S ("b")? needs more`,
		`S -> ("a" | "b")* "a"` + strings.Repeat(` ("a" | "b")`, 11):             "more than 1000 states",
		"%state Odd = a b\nS -> \"a\"* \"c\" \"b\"":                              `1:8: no word starts with "a b"`,
		"%state One = a\n%state Two = a a\nS -> \"a\"+":                          "2:8: these calls lead to the state that is named One",
		"%type P = python: os.system('x')\nS -> a(p: P)":                         `1:7: "os.system('x')" is not the name of a type in python`,
		"%type P = python: list['exit()']\nS -> a(p: P)":                         "is not the name of a type in python",
		"%type P = python: typing.Literal['a' + exit()]\nS -> a(p: P)":           "is not the name of a type in python",
		"%type P = python: [int]\nS -> a(p: P)":                                  "is not the name of a type in python",
		"%type P = java: a.B<C> {}\nS -> a(p: P)":                                "is not the name of a type in java",
		"S -> a(p: int..., q: int)":                                              "only the last parameter can be variadic",
		"%type P = python: list[a.B | None]; java: a.B<C[], D>\nS -> a(p: P...)": "2",
	} {
		language, states, err := statesOf(t, text)
		if got := fmt.Sprint(len(states)); err == nil && got != want || err != nil && (len(want) < 3 || !strings.Contains(err.Error(), want)) {
			t.Errorf("%s: got %s states, %v; want %s", text, got, err, want)
		} else if err == nil {
			walk(t, rand.New(rand.NewPCG(1, 1)), text, language, states)
		}
	}
}
