// Package notation is the one model of a grammar that every dialect is read into:
// rules whose right sides are expressions. It lowers them to plain rules, and prints them in subc's own form.
//
// Settling first writes out classes, counts and exceptions, so that [a-c] becomes a choice of three letters. Lowering then gives each
// group a variable. From S -> a b*, it makes S -> a H, with H -> ε and H -> H b.
package notation

import (
	"fmt"

	"github.com/subtyping-machines/subc/ir/kind"
)

// MaxLetters bounds an alphabet.
const MaxLetters = 2000

// An Op is a kind of expression.
type Op int

// The kinds. The zero Expr is the empty word.
const (
	Sequence Op = iota
	Choice
	Option
	Star
	Plus
	// Letter and Variable are named by Text. A variable without a rule derives nothing.
	Letter
	Variable
	// Class is any one character of Ranges.
	Class
	// Times is its one item, Count times over.
	Times
	// Except is its first item, less the letters of its second.
	Except
	// Unreadable is an error, with the message Text, if the start can reach it.
	Unreadable
)

// An Expr is a right side, or a part of one.
type Expr struct {
	Op    Op
	Text  string
	Items []Expr
	// At is an offset in the file's text.
	At     int
	Ranges [][2]rune
	Count  int
	// Parameters and Comments are what this mention says about a letter.
	Parameters []kind.Parameter
	Comments   []string
}

// A Rule is one of a variable's definitions.
type Rule struct {
	Left     string
	Right    Expr
	At       int
	Comments []string
}

// A Grammar has at least one rule.
type Grammar struct {
	Rules []Rule
	// Start is empty if the file does not say. StartAt is where it does.
	Start   string
	StartAt int
	// Rivals holds the rules that could each be the start, if the notation leaves several.
	Rivals []Rule
	Declarations
}

// Declarations are for a fluent library.
type Declarations struct {
	Types      []kind.Type
	StateNames []kind.StateName
}

// Of applies an operator to some items.
func Of(op Op, items ...Expr) Expr {
	if (op == Sequence || op == Choice) && len(items) == 1 {
		return items[0]
	}
	return Expr{Op: op, Items: items}
}

// Refusal is what subc cannot read, or not in one way only.
func Refusal(at int, format string, args ...any) Expr {
	return Expr{Op: Unreadable, At: at, Text: fmt.Sprintf(format, args...)}
}

// Walk visits the expression and all inside it.
func (e Expr) Walk(visit func(Expr)) {
	visit(e)
	for _, item := range e.Items {
		item.Walk(visit)
	}
}

// choices lists the alternatives of an expression, of which most have one.
func (e Expr) choices() []Expr {
	if e.Op == Choice {
		return e.Items
	}
	return []Expr{e}
}

// uses lists, for each variable with a rule, those that its rules mention.
func (g *Grammar) uses() map[string][]string {
	uses := map[string][]string{}
	for _, rule := range g.Rules {
		mentioned := uses[rule.Left]
		rule.Right.Walk(func(e Expr) {
			if e.Op == Variable {
				mentioned = append(mentioned, e.Text)
			}
		})
		uses[rule.Left] = mentioned
	}
	return uses
}

// reach adds to a set the variables that some lead to, themselves included.
func reach(edges map[string][]string, reached map[string]bool, from ...string) map[string]bool {
	for open := append([]string(nil), from...); len(open) > 0; open = open[1:] {
		if !reached[open[0]] {
			reached[open[0]] = true
			open = append(open, edges[open[0]]...)
		}
	}
	return reached
}

// Holding returns a test of whether an expression can lead to a letter that passes the given one.
func (g *Grammar) Holding(test func(letter string) bool) func(Expr) bool {
	users, holders := map[string][]string{}, map[string]bool{}
	holds := func(e Expr) (found bool) {
		e.Walk(func(part Expr) {
			found = found || part.Op == Letter && test(part.Text) || part.Op == Variable && holders[part.Text]
		})
		return found
	}
	for user, used := range g.uses() {
		for _, variable := range used {
			users[variable] = append(users[variable], user)
		}
	}
	var direct []string
	for _, rule := range g.Rules {
		if holds(rule.Right) {
			direct = append(direct, rule.Left)
		}
	}
	reach(users, holders, direct...)
	return holds
}
