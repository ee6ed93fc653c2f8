package notation

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/kind"
)

type lowering struct {
	*scan.Report
	grammar            grammar.Grammar
	variables, symbols names.Set
	letters            []kind.Letter
}

var suffixes = map[Op]string{Option: "?", Star: "*", Plus: "+"}

// Lower returns plain rules, with a variable for each group, and the terminals.
func (s *Settled) Lower(report *scan.Report) (*grammar.Grammar, []kind.Letter) {
	l := &lowering{Report: report, grammar: grammar.Grammar{IsGroup: map[int]bool{}}}
	l.variables.Add(s.start)
	for _, rule := range s.rules {
		l.variables.Add(rule.Left)
	}
	for _, rule := range s.rules {
		for _, right := range l.choices(rule.Right) {
			l.add(l.variables.Add(rule.Left), right...)
		}
	}
	l.grammar.Variables = l.variables.List
	l.grammar.Letters = l.symbols.List
	return &l.grammar, l.letters
}

func (l *lowering) add(left int, right ...int) {
	l.grammar.Rules = append(l.grammar.Rules, grammar.Rule{Left: left, Right: right})
}

func (l *lowering) choices(e Expr) (choices [][]int) {
	for _, choice := range e.choices() {
		choices = append(choices, l.sequence(choice))
	}
	return choices
}

func (l *lowering) sequence(e Expr) (symbols []int) {
	switch e.Op {
	case Letter:
		return []int{l.letter(e)}
	case Variable:
		return []int{l.variables.Add(e.Text)}
	case Choice:
		return []int{l.helper(l.choices(e), Choice)}
	case Option, Star, Plus:
		return []int{l.helper(l.choices(e.Items[0]), e.Op)}
	case Sequence:
		for _, item := range e.Items {
			symbols = append(symbols, l.sequence(item)...)
		}
	case Class, Times, Except, Unreadable:
		// Settling has written these out.
	}
	return symbols
}

// helper returns the variable for some choices under an operator. It is named after them, so that equal ones are one.
// Repetition is at the left, which an LR parser does with a short stack.
func (l *lowering) helper(choices [][]int, op Op) int {
	const longestName = 80
	var spelt []string
	for _, choice := range choices {
		var words []string
		for _, symbol := range choice {
			if symbol < 0 {
				words = append(words, strconv.Quote(l.letters[^symbol].Name))
			} else {
				words = append(words, l.variables.List[symbol])
			}
		}
		spelt = append(spelt, strings.Join(words, " "))
	}
	name := "(" + strings.Join(spelt, " | ") + ")" + suffixes[op]
	if len(name) > longestName {
		name = fmt.Sprintf("(group %d)%s", len(l.variables.List), suffixes[op])
	}
	if variable, known := l.variables.Find(name); known {
		return variable
	}
	variable := l.variables.Add(name)
	l.grammar.IsGroup[variable] = true
	if op == Star || op == Option {
		l.add(variable)
	}
	for _, choice := range choices {
		if op != Star {
			l.add(variable, choice...)
		}
		if op == Star || op == Plus {
			l.add(variable, append([]int{variable}, choice...)...)
		}
	}
	return variable
}

// letter returns a terminal's symbol, and adds what this mention says about it.
func (l *lowering) letter(e Expr) int {
	const mostComments = 1000
	number := l.symbols.Add(e.Text)
	if number == len(l.letters) {
		l.letters = append(l.letters, kind.Letter{Name: e.Text})
	}
	letter := &l.letters[number]
	for _, comment := range e.Comments {
		if len(letter.Comments) == mostComments {
			break
		} else if !slices.Contains(letter.Comments, comment) {
			letter.Comments = append(letter.Comments, comment)
		}
	}
	if e.Parameters != nil && letter.Parameters != nil && !slices.Equal(letter.Parameters, e.Parameters) {
		l.ErrorAt(e.At, "%s has other parameters earlier in the grammar", letter.Name)
	} else if len(e.Parameters) > 0 {
		letter.Parameters = e.Parameters
	}
	return ^number
}
