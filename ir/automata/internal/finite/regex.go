package finite

import (
	"fmt"
	"maps"
	"regexp"
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
)

// A Regex is an expression in Go's syntax that must match a whole word.
type Regex struct {
	program *syntax.Prog
	matcher *regexp.Regexp
}

// NewRegex compiles an expression.
func NewRegex(expression string) (*Regex, error) {
	tree, err := syntax.Parse(expression, syntax.Perl)
	if err != nil {
		return nil, err
	}
	r := &Regex{}
	if r.program, err = syntax.Compile(tree.Simplify()); err != nil {
		return nil, err
	}
	if len(r.program.Inst) > grammar.MaxSize {
		return nil, fmt.Errorf("with its repeats written out, the expression passes the limit of %d symbols", grammar.MaxSize)
	}
	r.matcher, err = regexp.Compile(`\A(?:` + tree.String() + `)\z`)
	return r, err
}

// Letters lists the characters that the expression names. A class of very many, such as . or [^a], names none.
func (r *Regex) Letters() []string {
	const largestClass = 256
	named := map[rune]bool{}
	for _, inst := range r.program.Inst {
		if len(inst.Rune) == 1 {
			for c := inst.Rune[0]; inst.MatchRune(c) && !named[c]; c = unicode.SimpleFold(c) {
				named[c] = true
			}
			continue
		}
		var class []rune
		for pair := range slices.Chunk(inst.Rune, 2) {
			for c := pair[0]; c <= pair[1] && len(class) <= largestClass; c++ {
				class = append(class, c)
			}
		}
		for i := 0; i < len(class) && len(class) <= largestClass; i++ {
			named[class[i]] = true
		}
	}
	var letters []string
	for _, c := range slices.Sorted(maps.Keys(named)) {
		letters = append(letters, string(c))
	}
	return letters
}

// Matches is the reference: Go's own matcher.
func (r *Regex) Matches(word string) bool { return r.matcher.MatchString(word) }

// DFA returns the minimal automaton over the given characters.
func (r *Regex) DFA(letters []string) (*DFA, error) {
	step := func(set []int, letter int) []int { return r.step(set, letters[letter]) }
	return determinise(len(letters), r.start(), step, r.isFinal)
}

// A state of the expression is a set. It holds the kind of the last character, which assertions such as \b look at,
// and then the instructions that come next. The kinds are negative, and so stay first when a set is sorted.
const (
	afterNothing = -1 - iota
	afterNewline
	afterWordCharacter
	afterOther
)

// contextOf says which assertions hold between a set and the next character, which is -1 at the end.
func contextOf(set []int, next rune) syntax.EmptyOp {
	examples := [...]rune{-1, '\n', 'a', ' '}
	return syntax.EmptyOpContext(examples[-1-set[0]], next)
}

func (r *Regex) start() []int { return []int{afterNothing, r.program.Start} }

func (r *Regex) step(set []int, letter string) []int {
	c, _ := utf8.DecodeRuneInString(letter)
	next := []int{afterOther}
	if c == '\n' {
		next[0] = afterNewline
	} else if syntax.IsWordChar(c) {
		next[0] = afterWordCharacter
	}
	for _, inst := range r.closure(set[1:], contextOf(set, c)) {
		if inst.Op != syntax.InstMatch && inst.MatchRune(c) {
			next = append(next, int(inst.Out))
		}
	}
	return next
}

func (r *Regex) isFinal(set []int) bool {
	matches := func(inst *syntax.Inst) bool { return inst.Op == syntax.InstMatch }
	return slices.ContainsFunc(r.closure(set[1:], contextOf(set, -1)), matches)
}

// closure returns the instructions that read or match, of those that are reached without reading.
func (r *Regex) closure(set []int, context syntax.EmptyOp) (reached []*syntax.Inst) {
	seen := map[int]bool{}
	for open := slices.Clone(set); len(open) > 0; {
		pc := open[len(open)-1]
		open = open[:len(open)-1]
		if seen[pc] {
			continue
		}
		seen[pc] = true
		switch inst := &r.program.Inst[pc]; inst.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			open = append(open, int(inst.Out), int(inst.Arg))
		case syntax.InstCapture, syntax.InstNop:
			open = append(open, int(inst.Out))
		case syntax.InstEmptyWidth:
			if syntax.EmptyOp(inst.Arg)&^context == 0 {
				open = append(open, int(inst.Out))
			}
		case syntax.InstFail:
		default:
			reached = append(reached, inst)
		}
	}
	return reached
}
