package csharp

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

const keywords = `
	abstract as base bool break byte case catch char checked class const continue decimal default delegate do double
	else enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is
	lock long namespace new null object operator out override params private protected public readonly ref return sbyte
	sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe
	ushort using virtual void volatile while`

func lacks(program *ir.Program) string {
	const mostArguments = 16
	for _, query := range program.Queries {
		if slices.ContainsFunc(query.Variables, func(v ir.Variable) bool { return v.Bound[0].Form() == ir.FunctionForm }) {
			return "a variable whose bound is a function"
		}
	}
	for function := range emit.Functions(program) {
		if function.Number()-1 > mostArguments {
			return "a function of more than 16 arguments"
		}
	}
	return ""
}

func (s *speller) members(names *emit.Members, members []ir.Member, parameters []string) (spelt []string) {
	for _, member := range members {
		// A property x takes the names get_x and set_x.
		if strings.HasPrefix(member.Name, "get_") || strings.HasPrefix(member.Name, "set_") {
			member.Name = " " + member.Name
		}
		name := names.Of(member)
		switch member.Access {
		case ir.Method:
			takes, returns := s.Signature(member, "%[2]s %[1]s", parameters...)
			spelt = append(spelt, returns+" "+name+"("+strings.Join(takes, ", ")+");")
		case ir.Field:
			spelt = append(spelt, s.Type(member.Type, parameters...)+" "+name+" { get; set; }")
		case ir.ReadOnly:
			spelt = append(spelt, s.Type(member.Type, parameters...)+" "+name+" { get; }")
		case ir.WriteOnly, ir.InstanceField, ir.SharedField, ir.SharedMethod, ir.Constant:
			// The language does not say these, so Fits has refused the program.
		}
	}
	return spelt
}

// constraints makes each variable a reference type, since no other varies. object cannot be a bound.
func (s *speller) constraints(query ir.Query, variables []string) (text string) {
	for place, variable := range query.Variables {
		text += " where " + variables[place] + " : class"
		if variable.Bound[0] != ir.Top {
			text += ", " + s.Type(variable.Bound, variables...)
		}
	}
	return text
}
