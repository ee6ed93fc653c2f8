package grammar

import (
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/internal/telling"
)

// Explain gives a parse tree of a word that the grammar derives. Of any other it says how far it is the start of such a word.
func (g *Grammar) Explain(question telling.Question) *explain.Run {
	run := &explain.Run{Kind: explain.Grammar, Word: question.Spelt()}
	parsed := g
	if question.IsRejected {
		// A rule that derives no word must not count as a way to go on.
		parsed = g.Trimmed()
	}
	p := parsed.parse(question.Word, question.Spend)
	run.Steps = telling.Reading(run.Word, p.read, question.Window)
	if !question.IsRejected {
		if p.read == len(run.Word) && p.whole != nil {
			run.Tree = g.tree(p.whole, question.Window)
		}
		return run
	}
	for letter, name := range g.Letters {
		if len(p.waiting[^letter]) > 0 {
			run.Expected = append(run.Expected, name)
		}
	}
	run.Reason = whyNot(run, p)
	return run
}

func whyNot(run *explain.Run, p parse) string {
	allowed := telling.List(run.Expected, "or")
	switch {
	case p.waiting == nil:
		return "the grammar does not derive the word"
	case allowed == "" && p.whole == nil:
		return "the grammar derives no word at all"
	case allowed == "":
		allowed = "the end of the word"
	case p.whole != nil:
		allowed += ", or the end of the word"
	}
	found := "but the word ends there"
	if p.read < len(run.Word) {
		found = fmt.Sprintf("and not %q", run.Word[p.read])
	}
	return fmt.Sprintf("%s the grammar allows only %s, %s", telling.After(run.Word[:p.read]), allowed, found)
}

// tree lists the nodes under a complete match. The variables that subc has made for groups give their children to their parent.
func (g *Grammar) tree(root *match, window explain.Window) []explain.Node {
	// Rules for the empty word can make a tree exponentially large.
	const mostVisits = 1 << 20
	type visit struct {
		symbol, depth int
		complete      *match
	}
	var nodes []explain.Node
	open := []visit{{complete: root}}
	for visits := 0; len(open) > 0; visits++ {
		if visits == mostVisits {
			return nil
		}
		v := open[len(open)-1]
		open = open[:len(open)-1]
		if v.symbol < 0 || !g.IsGroup[v.symbol] {
			nodes = append(nodes, explain.Node{Number: int64(len(nodes)), Depth: v.depth, Symbol: g.Name(v.symbol), IsLetter: v.symbol < 0})
			v.depth++
		}
		for m := v.complete; m != nil && m.dot > 0; m = m.before {
			open = append(open, visit{g.Rules[m.rule].Right[m.dot-1], v.depth, m.child})
		}
	}
	last := int64(len(nodes) - 1)
	return slices.Clone(slices.DeleteFunc(nodes, func(node explain.Node) bool { return !window.Keeps(node.Number, last) }))
}
