package parsergen

import (
	"maps"
	"slices"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
	"github.com/subtyping-machines/subc/ir/automata/internal/lr"
	"github.com/subtyping-machines/subc/ir/internal/names"
)

// checkAssociativity refuses a %nonassoc that takes words away: one whose level is both
// a token's and a rule's at a conflict. Its other uses, as for a unary minus, only pick a parse.
func (r *yaccReader) checkAssociativity(start string) {
	if !slices.Contains(slices.Collect(maps.Values(r.nonassociative)), true) || !r.defined[start] {
		return
	}
	var variables, tokens names.Set
	variables.Add(start)
	g, levels := &grammar.Grammar{}, make([]int, len(r.alternatives))
	for i, a := range r.alternatives {
		rule := grammar.Rule{Left: variables.Add(a.left.Value)}
		for _, symbol := range a.symbols {
			if r.defined[symbol.Value] {
				rule.Right = append(rule.Right, variables.Add(symbol.Value))
			} else {
				rule.Right, levels[i] = append(rule.Right, ^tokens.Add(r.token(symbol.Value))), r.levels[r.token(symbol.Value)]
			}
		}
		if g.Rules = append(g.Rules, rule); a.precedence != "" {
			levels[i] = r.levels[r.token(a.precedence)]
		}
	}
	g.Variables, g.Letters = variables.List, tokens.List
	clashes, complete := lr.Clashes(g)
	if !complete {
		r.ErrorAt(0, "the grammar is too large to tell whether its %%nonassoc takes words away")
	}
	for _, clash := range clashes {
		if token := tokens.List[clash.Letter]; r.nonassociative[levels[clash.Rule]] && r.levels[token] == levels[clash.Rule] {
			a := r.alternatives[clash.Rule]
			r.ErrorAt(append(a.symbols, a.left)[0].Pos.Offset, "%%nonassoc forbids %s after this choice, which takes words from the grammar, and subc does not follow that; with %%left they stay", token)
			return
		}
	}
}
