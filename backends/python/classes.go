package python

import (
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

func (s *speller) class(class ir.Symbol, bases []ir.Type) {
	name, parameters := s.Names.Of(class), s.parameters(class)
	groups := groupsOf(s.Program, bases)
	if groups == nil || s.trees != nil {
		s.declare(class, name, s.spellBases(class, bases))
		return
	}
	var helpers []string
	for i, group := range groups {
		helper := s.Names.Fresh(name + "_bases" + strconv.Itoa(i+1))
		s.declare(class, helper, s.spellBases(class, group))
		helpers = append(helpers, helper+emit.List("[", parameters, "]"))
	}
	s.declare(class, name, helpers)
}

// spellBases adds Protocol, or else Generic if there is a parameter, in its place in the resolution order.
func (s *speller) spellBases(class ir.Symbol, bases []ir.Type) []string {
	var spelt []string
	generic, parameters := 0, s.parameters(class)
	for _, base := range bases {
		var arguments []string
		for _, argument := range s.Program.Arguments(base) {
			arguments = append(arguments, s.deferred(argument, parameters))
		}
		spelt = append(spelt, s.Names.Of(base[0])+emit.List("[", arguments, "]"))
		if s.order.generic[base[0]] {
			generic = len(spelt)
		}
	}
	if s.inferring {
		parameters = nil
	}
	if s.Program.Is(class, ir.Protocol) {
		return append(spelt, "Protocol"+emit.List("[", parameters, "]"))
	}
	if len(parameters) == 0 {
		return spelt
	}
	return slices.Insert(spelt, generic, "Generic"+emit.List("[", parameters, "]"))
}

// deferred makes a string of a type that may name what comes later.
func (s *speller) deferred(t ir.Type, parameters []string) string {
	if len(t) == 1 && t[0] < 0 {
		return s.spellType(t, parameters...)
	}
	return `"` + s.spellType(t, parameters...) + `"`
}

// declare writes a class, or one of its helpers, under the given name.
func (s *speller) declare(class ir.Symbol, name string, bases []string) {
	head, body := "class "+name, s.members(class)
	if s.inferring {
		head += emit.List("[", s.parameters(class), "]")
		body = append(body, s.witness(class, name)...)
	}
	if len(bases) <= 2 {
		head += emit.List("(", bases, ")")
	} else {
		head += "(\n    " + strings.Join(bases, ",\n    ") + ",\n)"
	}
	if len(body) == 0 {
		s.Lines(head + ": ...")
	} else {
		s.Lines(head + ":\n" + strings.Join(body, "\n"))
	}
}

// members makes each argument positional, so that only its type counts.
func (s *speller) members(class ir.Symbol) (lines []string) {
	parameters := s.parameters(class)
	for _, member := range s.Program.Classes[class].Members {
		body, result := ": raise NotImplementedError", member.Type
		if member.Access == ir.Method {
			result = s.Program.Arguments(result)[result[0].Number()-1]
		}
		// An empty body could be said to return.
		if s.Program.Is(class, ir.Protocol) && (result[0].Form() == ir.ParamForm || !s.trees.isBottom(result)) {
			body = ": ..."
		}
		switch name := s.trees.members.Of(member); member.Access {
		case ir.Method:
			takes, returns := s.Signature(member, "%s: %s", parameters...)
			lines = append(lines, "    def "+name+"(self"+emit.List(", ", takes, ", /")+") -> "+returns+body)
		case ir.Field:
			lines = append(lines, "    "+name+": "+s.Type(member.Type, parameters...))
		case ir.ReadOnly:
			lines = append(lines, "    @property", "    def "+name+"(self) -> "+s.Type(member.Type, parameters...)+body)
		case ir.WriteOnly, ir.InstanceField, ir.SharedField, ir.SharedMethod, ir.Constant:
			// This backend does not write these, so Fits has refused the program.
		}
	}
	return lines
}
