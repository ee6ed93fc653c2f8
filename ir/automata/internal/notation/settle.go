package notation

import (
	"maps"
	"slices"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/source"
)

// Settled is a grammar with its start chosen, and its classes, counts and exceptions written out.
type Settled struct {
	start string
	rules []Rule
	// reached marks the variables that the start leads to.
	reached      map[string]bool
	declarations Declarations
}

type settler struct {
	*scan.Report
	rights map[string][]Expr
	// budget is what is left for writing things out. Equal groups become one later, so it is ample.
	budget int
}

// Settle starts the grammar at the given variable, unless that is empty. It returns nil after an error.
func (g *Grammar) Settle(report *scan.Report, start string) *Settled {
	uses := g.uses()
	settled := &Settled{start: g.chooseStart(report, uses, start), declarations: g.Declarations}
	settled.reached = reach(uses, map[string]bool{}, settled.start)
	s := &settler{report, map[string][]Expr{}, 10 * grammar.MaxSize}
	for _, rule := range g.Rules {
		s.rights[rule.Left] = append(s.rights[rule.Left], rule.Right)
	}
	for _, rule := range g.Rules {
		plain := true
		rule.Right.Walk(func(e Expr) { plain = plain && e.Op < Class })
		// What no word uses need not be readable, but its letters are in the alphabet if it is.
		if plain || settled.reached[rule.Left] {
			rule.Right = s.writeOut(rule.Right)
			settled.rules = append(settled.rules, rule)
		}
	}
	if s.budget < 0 {
		report.Errorf(source.Start(), "with its classes and counts written out, the grammar passes the limit of %d symbols",
			grammar.MaxSize)
	}
	if report.Failed() {
		return nil
	}
	return settled
}

func (s *settler) writeOut(e Expr) Expr {
	s.budget--
	if s.budget < 0 {
		return Expr{}
	}
	items := e.Items
	switch e.Op {
	case Unreadable:
		s.ErrorAt(e.At, "%s", e.Text)
		return Expr{}
	case Class, Except:
		return s.oneOf(e)
	case Times:
		e.Op = Sequence
		items = slices.Repeat(e.Items, min(e.Count, s.budget+1))
	case Sequence, Choice, Option, Star, Plus, Letter, Variable:
	}
	e.Items = make([]Expr, len(items))
	for i, item := range items {
		e.Items[i] = s.writeOut(item)
	}
	return e
}

func (s *settler) oneOf(e Expr) Expr {
	letters, isSet := s.letters(e, 0)
	switch {
	case s.budget < 0:
	case len(letters) > MaxLetters:
		s.ErrorAt(e.At, "this set of characters passes the limit of %d letters; list those that are meant", MaxLetters)
	case !isSet:
		s.ErrorAt(e.At, `- is read as an exception only if it takes some letters from a choice of letters that holds them; `+
			`as a terminal it needs quotes: "-"`)
	}
	var items []Expr
	for _, letter := range slices.Sorted(maps.Keys(letters)) {
		items = append(items, Expr{Op: Letter, Text: letter, At: e.At, Comments: e.Comments})
	}
	return Of(Choice, items...)
}

// letters evaluates an expression whose words are all single letters. It stops just past the limit.
func (s *settler) letters(e Expr, depth int) (letters map[string]bool, isSet bool) {
	s.budget--
	if s.budget < 0 || depth > source.MaxNesting {
		return nil, false
	}
	letters = map[string]bool{}
	switch e.Op {
	case Letter:
		letters[e.Text] = true
	case Class:
		for _, bounds := range e.Ranges {
			for c := bounds[0]; c <= bounds[1] && len(letters) <= MaxLetters && s.budget >= 0; c++ {
				letters[string(c)], s.budget = true, s.budget-1
			}
		}
	case Variable:
		return s.letters(Expr{Op: Choice, Items: s.rights[e.Text]}, depth+1)
	case Choice:
		for _, item := range e.Items {
			more, isSet := s.letters(item, depth+1)
			maps.Copy(letters, more)
			if !isSet || len(letters) > MaxLetters {
				return letters, false
			}
		}
	case Except:
		from, fromIsSet := s.letters(e.Items[0], depth+1)
		less, lessIsSet := s.letters(e.Items[1], depth+1)
		before := len(from)
		if before <= MaxLetters {
			maps.DeleteFunc(from, func(letter string, _ bool) bool { return less[letter] })
		}
		// An exception that takes nothing away, or all, is more likely a minus.
		return from, fromIsSet && lessIsSet && len(from) > 0 && len(from) < before
	case Sequence, Option, Star, Plus, Times, Unreadable:
		return nil, false
	}
	return letters, true
}
