package automata

import (
	"strings"

	"github.com/subtyping-machines/subc/ir/automata/internal/cfg"
	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
	"github.com/subtyping-machines/subc/ir/automata/internal/parsergen"
	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/source"
)

// The dialects of grammars as text, among which CFG picks.
const (
	Textbook formats.Format = "textbook"
	BNF      formats.Format = "bnf"
	EBNF     formats.Format = "ebnf"
	Yacc     formats.Format = "yacc"
	ANTLR    formats.Format = "antlr"
)

// largestText bounds a grammar's file, so that one past the limit on symbols is refused quickly.
const largestText = 2 << 20

// Grammar is the kind of context-free grammars as text, in whichever dialect the evidence shows.
func Grammar() kind.Kind { return dialect(CFG) }

// Dialects holds a kind for each dialect, which only its name selects.
func Dialects() (kinds []kind.Kind) {
	for _, format := range []formats.Format{Textbook, BNF, EBNF, Yacc, ANTLR} {
		kinds = append(kinds, dialect(format))
	}
	return kinds
}

func dialect(format formats.Format) kind.Kind {
	recognises := func(file *source.File) bool {
		file = scan.Sample(file)
		return format == CFG && (parsergen.IsYacc(file) || parsergen.IsANTLR(file) || cfg.Foreign(file) != nil || cfg.Recognises(file))
	}
	return kind.Kind{Format: format, Recognises: recognises, Read: reader(func(r *reading) {
		r.refuseFlagsOfAutomata()
		if g := r.text(format); g != nil {
			r.grammar(g)
			r.checkWords(g, format)
		}
	})}
}

func (r *reading) text(format formats.Format) *notation.Grammar {
	switch {
	case len(r.File.Text) > largestText:
		r.Errorf(source.Start(), "the grammar passes the limit of %d MiB", largestText>>20)
		return nil
	case format == ANTLR || format == CFG && parsergen.IsANTLR(r.File):
		r.refuseEmpty("ANTLR")
		return parsergen.ReadANTLR(r.Report)
	case format == Yacc || format == CFG && parsergen.IsYacc(r.File):
		r.refuseEmpty("yacc")
		return parsergen.ReadYacc(r.Report)
	case format != CFG:
		return cfg.Read(r.Report, cfg.Dialect(format), r.options.Empty)
	}
	if refusal := cfg.Foreign(r.File); refusal != nil {
		r.Errorf(refusal.Pos, "%s", refusal.Message)
		return nil
	}
	return cfg.Read(r.Report, "", r.options.Empty)
}

// grammar ends the reading of one, whatever it was written in.
func (r *reading) grammar(written *notation.Grammar) {
	settled := written.Settle(r.Report, r.options.Start)
	if settled == nil {
		return
	}
	g, letters := settled.Lower(r.Report)
	for _, letter := range letters {
		r.letters.Add(letter.Name)
	}
	if !r.withinLimits() {
		return
	}
	separated := !usesSpace(g)
	r.readWords(separated, false)
	r.checkCuts(g, separated)
	r.contextFree(g, procedure{accepts: g.Derives, explain: g.Explain})
	if !r.Failed() {
		copy(r.source.Language.Letters, letters)
		r.source.Language.Text = settled.Text
		r.source.Language.Types = written.Types
		r.source.Language.StateNames = written.StateNames
	}
}

// checkWords refuses a word that shows a second reading: it holds a variable without a rule, or the brackets of "f()".
func (r *reading) checkWords(g *notation.Grammar, format formats.Format) {
	defined := map[string]bool{}
	words := strings.Join(r.options.Words, " ")
	for _, rule := range g.Rules {
		defined[rule.Left] = true
	}
	for i := 0; i < len(g.Rules) && format == CFG && !r.Failed(); i++ {
		g.Rules[i].Right.Walk(func(e notation.Expr) {
			if e.Op == notation.Variable && !defined[e.Text] && r.letters.Has(e.Text) {
				r.ErrorAt(e.At, `%s has no rule, and a word holds it: it may derive nothing, or be a terminal; `+
					`--format textbook says the first, and quotes, "%[1]s", the second`, e.Text)
			} else if e.Parameters != nil && len(e.Parameters) == 0 && strings.Contains(words, e.Text+"()") {
				r.ErrorAt(e.At, "a word holds %s(), whose brackets may declare no parameters, or be terminals; "+
					"--format ebnf says the first, and --format textbook the second", e.Text)
			}
		})
	}
}
