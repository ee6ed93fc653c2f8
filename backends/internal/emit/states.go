package emit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/ir"
)

// Camel joins the words of a name, each with a capital.
func Camel(name string) (camel string) {
	for word := range strings.FieldsFuncSeq(name, func(r rune) bool { return !isAlphanumeric(r) }) {
		camel += strings.ToUpper(word[:1]) + word[1:]
	}
	return camel
}

// States spells the states of a library, given the names of its methods.
type States struct {
	backends.API
	// Classes holds the name of each state, and Calls that of each letter's method.
	Classes, Calls []string
}

// NewStates names each state that the user has not:
// after the variable that it is within, and as few of the last calls as tell it from the others.
func NewStates(api backends.API, calls, reserved []string) (*States, error) {
	s := &States{API: api, Classes: make([]string, len(api.States)), Calls: calls}
	names := NewNames(&ir.Program{}, "Object", reserved...)
	for number, state := range api.States {
		if state.Name != "" {
			s.Classes[number] = names.Fresh(state.Name)
			if s.Classes[number] != state.Name {
				return nil, fmt.Errorf("a state cannot be named %s, which the library needs for something else", state.Name)
			}
		}
	}
	const mostCalls = 4
	for count := range mostCalls + 1 {
		wanted := make([]string, len(api.States))
		claims := map[string]int{}
		for number := range api.States {
			wanted[number] = s.describe(number, count)
			claims[strings.ToLower(wanted[number])]++
		}
		for number, name := range wanted {
			first := slices.Index(wanted, name) == number && (count == 0 || count >= len(api.States[number].Reached))
			if s.Classes[number] == "" && (claims[strings.ToLower(name)] == 1 || first || count == mostCalls) {
				s.Classes[number] = names.Fresh(name)
			}
		}
	}
	return s, nil
}

func (s *States) describe(number, count int) (name string) {
	state := s.States[number]
	if state.Whole && len(state.Moves) == 0 {
		return "Complete"
	}
	if state.Parameters > 0 {
		name = "In" + Camel(state.Within)
	}
	if last := state.Reached[max(len(state.Reached)-count, 0):]; len(last) > 0 {
		name += "After"
		for _, letter := range last {
			name += Camel(s.Calls[letter])
		}
	}
	return cmp.Or(name, "Start")
}
