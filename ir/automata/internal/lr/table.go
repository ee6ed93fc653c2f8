package lr

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
)

// A Parser is the outcome of the construction.
type Parser struct {
	*automaton
	// reductions holds the rule for each state and next letter, where it does not shift.
	reductions map[[2]int]int
	// Conflict shows why the grammar is not LR(1). It is empty if it is.
	Conflict string
	// Usable says that the parser takes exactly the grammar's words: there is no conflict, or shifting provably settles each.
	Usable bool
	// standIn holds for each letter, and for the end, the one that the parser reads in its place.
	standIn []int
}

// New builds the smallest parser that will do for a trimmed grammar.
func New(g *grammar.Grammar) *Parser {
	g, standIn := withoutLexicon(g)
	p := smallest(g)
	p.standIn = append(slices.Clip(standIn), p.end())
	return p
}

func smallest(g *grammar.Grammar) *Parser {
	merged := newParser(g, true)
	if merged.Conflict == "" {
		return merged
	}
	canonical := newParser(g, false)
	if canonical.Conflict == "" || canonical.Usable && !merged.Usable {
		return canonical
	}
	// Only a conflict of the canonical parser is the grammar's own.
	if canonical.work < maxWork {
		merged.Conflict = canonical.Conflict
	}
	return merged
}

func newParser(g *grammar.Grammar, merging bool) *Parser {
	p := &Parser{automaton: newAutomaton(g), reductions: map[[2]int]int{}}
	p.Usable = p.build(merging)
	if !p.Usable {
		p.Conflict = "the grammar is too large to tell"
		return p
	}
	for number, s := range p.states {
		for _, it := range s.closure.items() {
			for letter := 0; letter <= p.end() && len(p.rest(it)) == 0; letter++ {
				if s.closure[it].Bit(letter) == 1 {
					p.reduce(number, it, letter)
				}
			}
		}
	}
	return p
}

func (p *Parser) reduce(number int, complete item, letter int) {
	s, key := p.states[number], [2]int{number, letter}
	if _, shifts := s.next[^letter]; shifts {
		shifting := slices.DeleteFunc(s.closure.items(), func(it item) bool { return len(p.rest(it)) == 0 || p.rest(it)[0] != ^letter })
		p.conflict(letter, complete, shifting[0], p.Usable && p.shiftingIsSafe(complete, shifting, letter))
	} else if other, taken := p.reductions[key]; taken {
		p.conflict(letter, item{other, len(p.Rules[other].Right)}, complete, false)
	} else {
		p.reductions[key] = complete.rule
	}
}

// conflict keeps the first, or the first that cannot be settled.
func (p *Parser) conflict(letter int, a, b item, settled bool) {
	if p.Conflict == "" || p.Usable && !settled {
		next := p.Letters[letter]
		if letter != p.end() {
			next = strconv.Quote(next)
		}
		p.Conflict = fmt.Sprintf("before %s, both %s and %s", next, p.describe(a), p.describe(b))
	}
	p.Usable = p.Usable && settled
}

func (p *Parser) describe(it item) string {
	rule := p.Rules[it.rule]
	var names []string
	for _, symbol := range rule.Right {
		names = append(names, p.Name(symbol))
	}
	action := "shift"
	if it.dot == len(rule.Right) {
		action = "reduce"
	}
	return fmt.Sprintf("%s %s -> %s", action, p.Variables[rule.Left], strings.Join(slices.Insert(names, it.dot, "•"), " "))
}

// shiftingIsSafe knows the conflict of the dangling else, and of operators without a precedence.
// Say the letter only ever starts an optional tail, the same in all rules, and a tail taken here
// leads back to where the parser is or to where it would reduce. Then a parse that reduces, and takes
// the tail further out, can as well take it here and reduce afterwards.
func (p *Parser) shiftingIsSafe(complete item, shifting []item, letter int) bool {
	repeats := func(rule grammar.Rule, dot int) bool { return dot == 1 && rule.Right[0] == rule.Left }
	endsAt := func(short, long grammar.Rule, dot int) bool {
		return short.Left == long.Left && slices.Equal(short.Right, long.Right[:dot])
	}
	tail := p.rest(shifting[0])
	for _, rule := range p.Rules {
		for dot, symbol := range rule.Right {
			if symbol != ^letter {
				continue
			}
			optional := repeats(rule, dot) || slices.ContainsFunc(p.byLeft[rule.Left], func(r int) bool {
				return endsAt(p.Rules[r], rule, dot)
			})
			if !optional || !slices.Equal(rule.Right[dot:], tail) {
				return false
			}
		}
	}
	return slices.ContainsFunc(shifting, func(it item) bool {
		return repeats(p.Rules[it.rule], it.dot) || endsAt(p.Rules[complete.rule], p.Rules[it.rule], it.dot)
	})
}
