// Package telling words the parts of a run alike for every kind of source.
package telling

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/explain"
)

// Empty is how JFLAP writes the empty word in a label.
const Empty = "λ"

// longestRun is the number of letters that a sentence or a step spells out.
const longestRun = 24

// A Question asks an automaton or a grammar to explain its run on a word.
type Question struct {
	// Word holds places in Letters.
	Word    []int
	Letters []string
	explain.Window
	IsRejected bool
	// Spend is asked before each piece of work, and the search gives up if it says no.
	Spend func() bool
}

// Spelt returns the letters of the word.
func (q Question) Spelt() []string { return Names(q.Word, q.Letters) }

// Word joins letters, with spaces between them if one is longer than a character.
func Word(letters []string) string {
	if slices.ContainsFunc(letters, func(letter string) bool { return utf8.RuneCountInString(letter) > 1 }) {
		return strings.Join(letters, " ")
	}
	return strings.Join(letters, "")
}

// Start spells the first letters of a word.
func Start(letters []string) string {
	if len(letters) > longestRun {
		return Word(letters[:longestRun]) + "…"
	}
	return Word(letters)
}

// After says how much of a word has been read, as the start of a sentence.
func After(letters []string) string {
	switch {
	case len(letters) == 0:
		return "at the start of the word"
	case len(letters) > longestRun:
		return fmt.Sprintf("after %d letters, which end in %q,", len(letters), Word(letters[len(letters)-longestRun/2:]))
	default:
		return fmt.Sprintf("after %q", Word(letters))
	}
}

// List quotes the first few of some names, and joins them with commas and a last word such as "or".
func List(names []string, conjunction string) string {
	const longest = 12
	var items []string
	for _, name := range names[:min(len(names), longest)] {
		items = append(items, strconv.Quote(name))
	}
	if len(names) > longest {
		items = append(items, fmt.Sprint(len(names)-longest, " others"))
	}
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// Names returns those of some numbered things.
func Names(numbers []int, names []string) []string {
	named := make([]string, len(numbers))
	for i, number := range numbers {
		named[i] = names[number]
	}
	return named
}

// Reading has a step for each letter that is read, for a source that has no states.
func Reading(word []string, read int, window explain.Window) (steps []explain.Step) {
	for at := range read + 1 {
		if window.Keeps(int64(at), int64(read)) {
			steps = append(steps, explain.Step{Number: int64(at), Read: at, Rest: Start(word[at:])})
		}
	}
	return steps
}

// Stuck says where a Turing machine has stopped, given the symbol under each head. It goes after the subject of a sentence.
func Stuck(state string, symbols ...string) string {
	noun := "symbol"
	if len(symbols) > 1 {
		noun = "symbols"
	}
	return fmt.Sprintf("stopped in the state %q, which does not accept and has no rule for the %s %s", state, noun, List(symbols, "and"))
}
