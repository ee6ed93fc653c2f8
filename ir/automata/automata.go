// Package automata reads finite automata, regular expressions, pushdown automata
// and context-free grammars, and makes each a machine that parses its word.
//
// The construction follows the language: a minimal DFA, an LR(1) parser, or else
// CYK. Each kind keeps a reference of its own, which shares nothing with those.
package automata

import (
	"fmt"

	"github.com/subtyping-machines/subc/ir/automata/internal/cyk"
	"github.com/subtyping-machines/subc/ir/automata/internal/finite"
	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
	"github.com/subtyping-machines/subc/ir/automata/internal/lr"
	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/source"
)

// A reading is one source on its way to a machine.
type reading struct {
	*scan.Report
	options kind.Options
	letters names.Set
	source  kind.Source
}

// reader makes a Kind's Read out of a function that ends by calling finite or contextFree, unless it meets an error.
func reader(read func(*reading)) func(*source.File, kind.Options) (*kind.Source, error) {
	return func(file *source.File, options kind.Options) (*kind.Source, error) {
		if options.Blank != "" || options.NoInput {
			return nil, fmt.Errorf("%s has no tape, so --blank and --no-input do not apply", file.Name)
		}
		r := &reading{Report: &scan.Report{File: file}, options: options}
		read(r)
		r.RefuseGuess(r.letters.List)
		if r.Failed() {
			return nil, r.Err()
		}
		r.source.Warnings = r.Warnings()
		return &r.source, nil
	}
}

// refuseFlagsOfAutomata is for the sources that have no states.
func (r *reading) refuseFlagsOfAutomata() {
	if len(r.options.Accept) > 0 || r.options.AcceptByStack {
		r.Errorf(source.Pos{}, "--accept and --accept-by are for automata, and this is none")
	}
}

// refuseEmpty is for the notations that have their own empty word.
func (r *reading) refuseEmpty(syntax string) {
	if r.options.Empty != "" && r.options.Empty != "none" {
		r.Errorf(source.Pos{}, "%s says how the empty word is written, so --empty does not apply", syntax)
	}
}

// words starts the machine, now that the alphabet is settled.
func (r *reading) words(own procedure) *machine.Machine {
	m := &machine.Machine{Symbols: append([]string{"□"}, r.letters.List...)}
	for r.letters.Has(m.Symbols[0]) {
		m.Symbols[0] += "□"
	}
	for letter := range r.letters.List {
		m.Input = append(m.Input, machine.Symbol(letter+1))
	}
	m.Reference = reference{own, m}
	r.source.Explainer = reference{own, m}
	r.source.Machine = m
	return m
}

func (r *reading) withinLimits() bool {
	if len(r.letters.List) > notation.MaxLetters && !r.Failed() {
		r.Errorf(source.Start(), "the alphabet passes the limit of %d letters", notation.MaxLetters)
	}
	return !r.Failed()
}

// finite ends the reading of a regular language.
func (r *reading) finite(determinise func() (*finite.DFA, error), own procedure) {
	if !r.withinLimits() {
		return
	}
	dfa, err := determinise()
	if err != nil {
		r.Errorf(source.Start(), "%v", err)
		return
	}
	r.sweep(dfa, r.words(own))
	r.describe(dfa.Grammar(r.letters.List).Trimmed())
}

func (r *reading) sweep(dfa *finite.DFA, m *machine.Machine) {
	dfa.Fill(m)
	r.source.Construction = fmt.Sprintf("a minimal DFA of %d states, in linear depth", len(dfa.Next))
}

// contextFree ends the reading of any other, with the cheapest construction that is right for it.
func (r *reading) contextFree(g *grammar.Grammar, own procedure) {
	if g == nil || g.Size() > grammar.MaxSize {
		r.Errorf(source.Start(), "as a grammar, it passes the limit of %d symbols in all rules", grammar.MaxSize)
	}
	if !r.withinLimits() {
		return
	}
	g.Letters = r.letters.List
	g = g.Trimmed()
	if len(g.Rules) == 0 {
		r.Warnf(source.Start(), "no word at all is in the language")
	}
	r.describe(g)
	m, parser := r.words(own), lr.New(g)
	r.source.Conflict = parser.Conflict
	if parser.Conflict == "" {
		r.source.Editor = parser.Editor(m)
		r.source.Construction = "an LR(1) parser, in linear depth"
		return
	}
	if nfa := finite.FromGrammar(g); nfa != nil {
		if dfa, err := nfa.DFA(len(g.Letters)); err == nil {
			r.sweep(dfa, m)
			return
		}
	}
	if parser.Usable {
		r.source.Editor = parser.Editor(m)
		r.source.Construction = "an LR(1) parser that shifts at each conflict, which provably loses no word, in linear depth"
		return
	}
	var err error
	if r.source.Editor, err = cyk.Editor(g, m); err != nil {
		r.Errorf(source.Start(), "%v; a conflict: %s", err, parser.Conflict)
	}
	r.source.Construction = "CYK, in depth O(n⁴)"
}

func (r *reading) describe(g *grammar.Grammar) {
	r.source.Language = &kind.Language{Rules: g.Rules, Variables: g.Variables, Text: func() string { return notation.FromPlain(g).Text() }}
	for _, name := range r.letters.List {
		r.source.Language.Letters = append(r.source.Language.Letters, kind.Letter{Name: name})
	}
}
