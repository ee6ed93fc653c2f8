package python

import (
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// In the structural spelling, "A x : B C D x" becomes
//
//	class B(Protocol[T]):
//	    def as_B(self, x: T) -> None: ...
//	class A_(Generic[T]):
//	    def as_A(self, x: T) -> None: ...
//	    def as_B(self, x: C[D_[T]]) -> None: ...
//
// A protocol has one method that no other has, so matching it is one Super and one Var.
func structural() backends.Variant {
	return backends.Variant{Spelling: backends.Structural, Fits: emit.FitsStructural, Spell: spellStructural}
}

func spellStructural(program *ir.Program, _ *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
	program, used := emit.Separate(program)
	s := newSpeller(program, "Protocol")
	s.Header(fileName, options, "zuban check %s", "No class inherits from another. A class C_ stands on the subtype side, and the\n"+
		"protocol C on the supertype side.")
	s.Lines("from __future__ import annotations\n\nfrom typing import Generic, Protocol, TypeVar")
	s.typeVariables()
	for _, class := range used {
		param := strings.Join(s.parameters(class), "")
		marker := "Protocol"
		if len(program.Classes[class].Bases) > 0 {
			marker = "Generic"
		}
		switch {
		case param != "":
			s.Line("class ", s.Names.Of(class), "(", marker, "[", param, "]):")
		case marker == "Protocol":
			s.Line("class ", s.Names.Of(class), "(Protocol):")
		default:
			s.Line("class ", s.Names.Of(class), ":")
		}
		for _, member := range emit.Offers(program, class) {
			argument := ""
			if len(member) > 1 {
				argument = s.spellType(member[1:], param)
			}
			s.Line("    ", method(s.Names.Of(member[0]), program.Classes[member[0]], argument))
		}
	}
	spans := s.queries(options)
	return s.String(), spans
}

// method spells one that uses a type as the variance of its class says.
func method(name string, of ir.Class, argument string) string {
	parameters, result := "self", "None"
	if !of.Nullary && of.Variance != ir.Covariant {
		parameters += ", x: " + argument
	}
	if !of.Nullary && of.Variance != ir.Contravariant {
		result = argument
	}
	return "def as_" + name + "(" + parameters + ") -> " + result + ": raise NotImplementedError"
}
