// Package cfg reads the grammars that people write for people: course notation, subc's own form, NLTK, BNF and EBNF.
//
// They share a layout, rules of the form "left arrow right", and real files mix them. They differ in which marks
// are operators, and each dialect is a file that decides that. The line "S -> aSb | ε  # balanced" is read in five steps:
//
//  1. The comment is set aside, and the rest is found to be a rule for S.
//  2. Its right side is cut into the tokens "aSb", "|" and "ε".
//  3. The dialect makes "|" an operator.
//  4. What is left becomes symbols: the letter a, the variable S, the letter b, and the empty word.
//  5. One parser, for all dialects, makes the expression.
//
// Where the evidence leaves two readings, that is an error, which names the line and the flag that settles it.
package cfg

import (
	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/kind"
)

// A Dialect is one that the user can force. It then settles every doubt but that about the empty word.
type Dialect string

// The dialects. The zero value goes by evidence alone.
const (
	Textbook Dialect = "textbook"
	BNF      Dialect = "bnf"
	EBNF     Dialect = "ebnf"
)

// A grammarFile is a file on its way to a grammar. Offsets are those of the file's text.
type grammarFile struct {
	*scan.Report
	forced Dialect
	// empty is the symbol of --empty or of the header.
	empty string
	page
	header header
	rules  []*rule
	// arrow is the one that most rules have, and terminated says that they end in ; or a full stop.
	arrow      string
	terminated bool
	// strays counts the lines that belong to nothing, and firstStray says that the file starts with one.
	strays     int
	firstStray bool
	variables  lexicon
	// tight says that each character is a symbol.
	tight bool
	// hasParameters shows subc's own form.
	hasParameters bool
	// hasCompounds says that some variable has a name such as VP/NP.
	hasCompounds bool
	types        []kind.Type
	stateNames   []kind.StateName
	// ruleless holds the capitals that are variables by that alone.
	ruleless map[string]bool
}

type rule struct {
	left string
	// The rule starts at at, and its right side runs from from to to.
	at, from, to int
	tokens       []token
}

// Read returns the grammar of a file, or nil after an error.
func Read(report *scan.Report, forced Dialect, empty string) *notation.Grammar {
	s := layOut(report, forced)
	if empty != "" {
		s.empty = empty
	}
	if len(s.rules) == 0 && !s.Failed() {
		s.ErrorAt(0, "the grammar has no rule")
	}
	steps := []func(){
		s.tokenise, s.checkNesting, s.checkComments, s.dropWeights, s.findOperators, s.findEmptyWords,
		s.checkBars, s.checkLeadingBars, s.cutSymbols, s.checkSlips, s.checkOtherSeparators,
	}
	for _, step := range steps {
		if s.Failed() {
			return nil
		}
		step()
	}
	g := &notation.Grammar{
		Start:        s.header.start,
		StartAt:      s.header.startAt,
		Declarations: notation.Declarations{Types: s.types, StateNames: s.stateNames},
	}
	for _, r := range s.rules {
		g.Rules = append(g.Rules, notation.Rule{Left: r.left, Right: s.expression(r), At: r.at, Comments: s.commentsAt(r.at)})
	}
	if s.Failed() {
		return nil
	}
	return g
}

func (s *grammarFile) findOperators() {
	switch s.tight = s.isTight(); {
	case s.forced == Textbook:
	case s.forced == EBNF, s.forced == "" && s.isISO(), s.quotesItsTerminals():
		s.readAsEBNF()
	default:
		s.readUnquoted()
	}
}
