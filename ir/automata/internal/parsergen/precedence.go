package parsergen

import (
	"maps"
	"slices"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
	"github.com/subtyping-machines/subc/ir/automata/internal/lr"
	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/source"
)

// subc goes by the rules alone. Where they have a conflict, bison's parser keeps one
// way to go on, by precedence or by default, and can lose the words that need the other.

// readPrecedence comes after all aliases are known, since a line may use one before it is declared.
func (r *yaccReader) readPrecedence(declarations []declaration) {
	for i, declared := range declarations {
		if !declared.givesPrecedence() {
			continue
		}
		level := i + 1
		r.nonassociative[level] = declared.Directive == "%nonassoc" || declared.Directive == "%binary"
		for _, argument := range declared.Arguments {
			if text := argument.Token.Value; text != "" && !isNumber(text) {
				r.levels[r.token(text)] = level
			}
		}
	}
}

// checkConflicts refuses a %nonassoc that surely takes words away: one whose level
// is both a token's and a rule's at a conflict. Any other conflict gets a warning.
func (r *yaccReader) checkConflicts(start string) {
	const mayDiffer = "so bison's parser may take fewer words than the rules do, by which subc goes"
	if !r.defined[start] {
		return
	}
	g, levels := r.plainRules(start)
	clashes, complete := lr.Clashes(g)
	if !complete && slices.Contains(slices.Collect(maps.Values(r.nonassociative)), true) {
		r.ErrorAt(0, "the grammar is too large to tell whether its %%nonassoc takes words away")
	} else if !complete {
		r.Warnf(source.Start(), "the grammar is too large to search for conflicts, %s", mayDiffer)
	}
	for _, clash := range clashes {
		if clash.Shifts && r.nonassociative[levels[clash.Rule]] && r.levels[g.Letters[clash.Letter]] == levels[clash.Rule] {
			r.ErrorAt(r.alternatives[clash.Rule].offset(), "%%nonassoc forbids %s after this choice, which takes words from the grammar, "+
				"and subc does not follow that; with %%left they stay", g.Letters[clash.Letter])
			return
		}
	}
	if len(clashes) > 0 {
		r.Warnf(r.File.PosAt(r.alternatives[clashes[0].Rule].offset()), "there is a conflict at the end of this choice, %s", mayDiffer)
	}
}

func (a alternative) offset() int {
	if len(a.symbols) == 0 {
		return a.left.Pos.Offset
	}
	return a.symbols[0].Pos.Offset
}

// plainRules returns a rule for each alternative, and its level: that of its %prec, or else of its last token.
func (r *yaccReader) plainRules(start string) (*grammar.Grammar, []int) {
	var variables, tokens names.Set
	variables.Add(start)
	g := &grammar.Grammar{}
	levels := make([]int, len(r.alternatives))
	for i, a := range r.alternatives {
		rule := grammar.Rule{Left: variables.Add(a.left.Value)}
		for _, symbol := range a.symbols {
			if r.defined[symbol.Value] {
				rule.Right = append(rule.Right, variables.Add(symbol.Value))
				continue
			}
			token := r.token(symbol.Value)
			rule.Right = append(rule.Right, ^tokens.Add(token))
			levels[i] = r.levels[token]
		}
		g.Rules = append(g.Rules, rule)
		if a.precedence != "" {
			levels[i] = r.levels[r.token(a.precedence)]
		}
	}
	g.Variables, g.Letters = variables.List, tokens.List
	return g, levels
}
