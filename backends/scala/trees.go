package scala

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// reservedMembers holds the keywords, and the methods that every trait has.
const reservedMembers = `
	abstract case catch class def do else enum export extends false final finally for forSome given if implicit import
	lazy macro match new null object override package private protected return sealed super then this throw trait true
	try type val var while with yield asInstanceOf clone eq equals finalize getClass hashCode isInstanceOf ne notify
	notifyAll synchronized toString wait`

func lacks(program *ir.Program) string {
	if slices.ContainsFunc(program.Cycles(ir.Alias), func(cycle int) bool { return cycle != 0 }) {
		return "an alias that recurs"
	}
	return ""
}

func tuple(place, arity int) string {
	switch arity {
	case 0:
		return "EmptyTuple"
	case 1:
		return emit.Listed("Tuple1[", "]")(place, arity)
	default:
		return emit.Listed("(", ")")(place, arity)
	}
}

func function(place, arity int) string {
	if place == arity {
		return ""
	}
	return emit.Listed("(", ") => ")(place, arity-1)
}

func (s *speller) member(member ir.Member, parameters []string) string {
	name := s.members.Of(member)
	var keyword string
	switch member.Access {
	case ir.Method:
		takes, returns := s.Signature(member, "%s: %s", parameters...)
		return "def " + name + "(" + strings.Join(takes, ", ") + "): " + returns
	case ir.Field:
		keyword = "var "
	case ir.ReadOnly:
		keyword = "val "
	case ir.WriteOnly, ir.InstanceField, ir.SharedField, ir.SharedMethod, ir.Constant:
		// The language does not say these, so Fits has refused the program.
	}
	// After an underscore, a colon would be a part of the name.
	if strings.HasSuffix(name, "_") {
		name += " "
	}
	return keyword + name + ": " + s.Type(member.Type, parameters...)
}
