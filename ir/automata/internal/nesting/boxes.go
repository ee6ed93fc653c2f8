package nesting

import (
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/source"
)

// A box is some symbols that were cut out of a rule. It takes their place as one more letter.
type box struct {
	inside []int
	// variable has the one rule from which further boxes can be cut.
	variable int
	// name is that of a variable, and rule the one that it was cut from, as it was written.
	name, rule string
}

// boxed is a grammar whose variable 0 is spare. Its first box is the whole word.
type boxed struct {
	grammar.Grammar
	// letters counts the real ones.
	letters int
	boxes   []box
	// written holds the text of each rule.
	written []string
}

func newBoxed(language *kind.Language) *boxed {
	g := &boxed{letters: len(language.Letters)}
	g.Variables = append([]string{""}, language.Variables...)
	for _, letter := range language.Letters {
		g.Letters = append(g.Letters, letter.Name)
	}
	hasLetter := make([]bool, len(g.Variables))
	for _, rule := range language.Rules {
		shifted := grammar.Rule{Left: rule.Left + 1, Right: slices.Clone(rule.Right)}
		words := []string{g.Name(shifted.Left), "->"}
		for i, symbol := range rule.Right {
			if symbol >= 0 {
				shifted.Right[i]++
			}
			words = append(words, g.Name(shifted.Right[i]))
		}
		g.Rules = append(g.Rules, shifted)
		g.written = append(g.written, source.Printable(strings.Join(words, " ")))
	}
	for grew := true; grew; {
		grew = false
		for _, rule := range slices.Backward(g.Rules) {
			if !hasLetter[rule.Left] && slices.ContainsFunc(rule.Right, func(symbol int) bool { return symbol < 0 || hasLetter[symbol] }) {
				hasLetter[rule.Left], grew = true, true
			}
		}
	}
	// A variable that derives only the empty word would hide that a recursion is at the end of its rule.
	for r, rule := range g.Rules {
		g.Rules[r].Right = slices.DeleteFunc(rule.Right, func(symbol int) bool { return symbol >= 0 && !hasLetter[symbol] })
	}
	g.boxOf([]int{1}, "", "")
	return g
}

// boxOf returns the letter of a box. Equal ones are one.
func (g *boxed) boxOf(inside []int, name, rule string) int {
	at := slices.IndexFunc(g.boxes, func(other box) bool { return other.name != "" && slices.Equal(other.inside, inside) })
	if at < 0 {
		at = len(g.boxes)
		g.boxes = append(g.boxes, box{slices.Clone(inside), len(g.Variables), name, rule})
		g.Letters = append(g.Letters, name)
		g.Rules = append(g.Rules, grammar.Rule{Left: len(g.Variables), Right: slices.Clone(inside)})
		g.written = append(g.written, rule)
		g.Variables = append(g.Variables, name)
	}
	return ^(g.letters + at)
}

func (g *boxed) isBox(symbol int) bool { return symbol < 0 && ^symbol >= g.letters }

// cut makes a box of a rule's symbols from one place up to another.
// It is named after the first variable in it that was written as one, or else the rule's own.
func (g *boxed) cut(r, from, to int) {
	rule, name := g.Rules[r], "Group"
	for _, symbol := range append(slices.Clone(rule.Right[from:to]), rule.Left) {
		if symbol >= 0 && !strings.HasPrefix(g.Name(symbol), "(") {
			name = g.Name(symbol)
			break
		}
	}
	letter := g.boxOf(rule.Right[from:to], name, g.written[r])
	g.Rules[r].Right = slices.Concat(rule.Right[:from], []int{letter}, rule.Right[to:])
}

func needsMore(rule, why string) error {
	return fmt.Errorf("the rule %s needs more than a class for each state: %s", rule, why)
}

// makeRegular cuts boxes out, from the innermost variables on, until none embeds itself.
func (g *boxed) makeRegular(w way) error {
	roles := g.roles()
	for set := g.embedding(); set != nil; set = g.embedding() {
		switch {
		case len(g.boxes) > MaxStates:
			return errTooLarge
		case w.regularFirst && g.linearise(set):
		case w.brackets && roles.cut(g, set), !w.brackets && g.cutBetweenLetters(set):
		case !w.regularFirst && g.linearise(set), g.cutVariables(set):
		default:
			return needsMore(g.written[g.embeddingRule(set)], "no call opens and closes its recursion")
		}
	}
	return nil
}

// oneLetterVariables marks the variables whose words are one letter each, as that of a group such as (rp | rb).
func (g *boxed) oneLetterVariables() func(symbol int) bool {
	longer := make([]bool, len(g.Variables))
	for grew := true; grew; {
		grew = false
		for _, rule := range g.Rules {
			if !longer[rule.Left] && (len(rule.Right) != 1 || rule.Right[0] >= 0 && longer[rule.Right[0]] || g.isBox(rule.Right[0])) {
				longer[rule.Left], grew = true, true
			}
		}
	}
	return func(symbol int) bool { return symbol < 0 && !g.isBox(symbol) || symbol >= 0 && !longer[symbol] }
}

// cutBetweenLetters boxes each recursion from after the nearest letter before it to the nearest after it.
func (g *boxed) cutBetweenLetters(set variables) (changed bool) {
	isOneLetter := g.oneLetterVariables()
	for r := range g.Rules {
		opener, recurs := -1, false
		for at := 0; at < len(g.Rules[r].Right) && set[g.Rules[r].Left]; at++ {
			switch right := g.Rules[r].Right; {
			case set[right[at]]:
				recurs = true
			case !isOneLetter(right[at]):
			case recurs && opener >= 0:
				g.cut(r, opener+1, at+1)
				// The letter that closes one box may open the next.
				at = opener + 1
				opener++
				recurs = false
				changed = true
			default:
				opener, recurs = at, false
			}
		}
	}
	return changed
}

// cutVariables boxes whole variables, as List in "Items -> List Items". Their own last letter must then close them.
func (g *boxed) cutVariables(set variables) (changed bool) {
	nullable := g.Nullable()
	for r, rule := range g.Rules {
		for at := 0; at+1 < len(rule.Right) && set[rule.Left]; at++ {
			if symbol := rule.Right[at]; set[symbol] && !nullable[symbol] && (at > 0 || symbol != rule.Left) {
				g.cut(r, at, at+1)
				changed = true
			}
		}
	}
	return changed
}
