package emit

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/ir/kind"
)

// parameters names those of a state's class, with the given stems: one for each way out, or else the one for what done returns.
func (s *States) parameters(number int, result, out string) (names []string) {
	if s.States[number].Parameters == 0 {
		return []string{result}
	}
	for place := range s.States[number].Parameters {
		names = append(names, out+Ordinal(place))
	}
	return names
}

// Ordinal tells apart the second and later of something.
func Ordinal(place int) string {
	if place == 0 {
		return ""
	}
	return strconv.Itoa(place + 1)
}

// arguments treats what done returns as the one way out of a state that is within nothing.
func (s *States) arguments(t kind.Term) []kind.Term {
	if s.States[t.State].Parameters == 0 {
		return []kind.Term{{State: ^0}}
	}
	return t.Arguments
}

func (s *States) spell(t kind.Term, parameters []string, brackets Punctuation) string {
	if t.State < 0 {
		return parameters[^t.State]
	}
	var arguments []string
	for _, argument := range s.arguments(t) {
		arguments = append(arguments, s.spell(argument, parameters, brackets))
	}
	return s.Classes[t.State] + List(brackets(0, 1), arguments, brackets(1, 1))
}

// A Making is how a language writes a state. A state holds the calls so far, and for each way out a function of those.
type Making struct {
	// Out names such a function by its ordinal, and Leave applies it.
	// New makes a class of its arguments, and Lambda a function of a variable and a value.
	Out, Leave, New, Lambda string
	// Result and Outer are the stems of the parameters' names.
	Result, Outer string
	Arguments     Punctuation
	// Doc makes any text safe in a comment.
	Doc func(string) string
}

// value spells the making of a term from the calls so far.
func (s *States) value(t kind.Term, calls string, m Making, depth int) string {
	if t.State < 0 {
		return fmt.Sprintf(m.Leave, fmt.Sprintf(m.Out, Ordinal(^t.State)), calls)
	}
	arguments, later := []string{calls}, "later"+Ordinal(depth)
	for _, argument := range s.arguments(t) {
		if argument.State < 0 {
			arguments = append(arguments, fmt.Sprintf(m.Out, Ordinal(^argument.State)))
		} else {
			arguments = append(arguments, fmt.Sprintf(m.Lambda, later, s.value(argument, later, m, depth+1)))
		}
	}
	return fmt.Sprintf(m.New, s.Classes[t.State], strings.Join(arguments, ", "))
}

// Next says in a sentence which calls may follow a term.
func (s *States) Next(t kind.Term) string {
	if t.State < 0 {
		return "Closes the nesting, and goes on where it was opened."
	}
	var next []string
	for _, move := range s.States[t.State].Moves {
		next = append(next, s.Calls[move.Letter])
	}
	if s.States[t.State].Whole {
		next = append(next, "done")
	}
	if last := len(next) - 1; last > 0 {
		return "Next: " + strings.Join(next[:last], ", ") + " or " + next[last] + "."
	}
	return "Next: " + cmp.Or(strings.Join(next, ""), "nothing") + "."
}

// about says in a sentence where in a chain a state is.
func (s *States) about(number int) string {
	calls := []string{"start"}
	for _, letter := range s.States[number].Reached {
		calls = append(calls, s.Calls[letter])
	}
	const longest = 8
	if len(calls) > longest {
		calls = append([]string{"..."}, calls[len(calls)-longest:]...)
	}
	return "The state after " + strings.Join(calls, ", ") + ", and after any calls that allow the same."
}

// A StateClass is a state, for a template. M is the language's signature of a method.
type StateClass[M any] struct {
	Name, About      string
	Parameters, Outs []string
	Methods          []StateMethod[M]
	Whole            bool
}

// A StateMethod is a move.
type StateMethod[M any] struct {
	Signature          M
	Doc, Result, Value string
}

// StateClasses spells every state, given each letter's signature.
func StateClasses[M any](s *States, signatures []M, m Making) (classes []StateClass[M]) {
	for number, state := range s.States {
		class := StateClass[M]{
			Name:       s.Classes[number],
			About:      s.about(number),
			Parameters: s.parameters(number, m.Result, m.Outer),
			Whole:      state.Whole,
		}
		for place := range class.Parameters {
			class.Outs = append(class.Outs, "out"+Ordinal(place))
		}
		for _, move := range state.Moves {
			doc := m.Doc(strings.Join(append(slices.Clip(s.Methods[move.Letter].Comments), s.Next(move.To)), " "))
			returns := s.spell(move.To, class.Parameters, m.Arguments)
			value := s.value(move.To, "call", m, 0)
			class.Methods = append(class.Methods, StateMethod[M]{signatures[move.Letter], doc, returns, value})
		}
		classes = append(classes, class)
	}
	return classes
}
